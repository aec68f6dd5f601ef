//! What letters stand for: `a=01, b=ε` for a homomorphism, and `a=regex:0*1` for a language.

use super::document::Context;
use super::parse::{read, split_kind};
use super::piece::Piece;
use crate::base::Symbol;
use crate::language::{Kind, Model};

/// The error is a message with its remedy.
pub fn read_map(text: &str) -> Result<Vec<(Symbol, Model)>, String> {
    let mut entries: Vec<(Piece, Piece)> = Vec::new();
    let whole = Piece::whole(text);
    for part in whole.parts(|character| matches!(character, ',' | '\n')).filter(|part| !part.trim().is_empty()) {
        let entry = part
            .cut(&["=", "↦"])
            .map(|(letter, _, image)| (letter.trimmed(), image))
            .filter(|(letter, _)| letter.fields().count() == 1);
        match (entry, entries.last_mut()) {
            (Some(entry), _) => entries.push(entry),
            // A comma within a document belongs to it.
            (None, Some((_, image))) if split_kind(image).is_some() => *image = whole.to(part.end().at).from(image.at),
            (None, _) => {
                return Err(format!(
                    "`{}` does not say what a letter stands for. Write it as in a=01, b=ε.",
                    part.trimmed()
                ));
            }
        }
    }
    let mut map: Vec<(Symbol, Model)> = Vec::new();
    for (letter, image) in entries {
        let symbol = Symbol::new(letter.unquoted().unwrap_or(&letter));
        if map.iter().any(|(known, _)| *known == symbol) {
            return Err(format!("{symbol} is given two images. Keep one."));
        }
        let (kind, text) = split_kind(&image).unwrap_or((Kind::Word, &image));
        let document = read(text, &Context::of_kind(kind)).document;
        map.push((
            symbol,
            document.map_err(|errors| format!("In the image of {symbol}: {}", errors[0].sentences()))?.model,
        ));
    }
    if map.is_empty() { Err("No letter is given an image. Write them as in a=01, b=ε.".to_owned()) } else { Ok(map) }
}
