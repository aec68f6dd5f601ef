//! The one place where bytes become text.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Mutex;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252};

use super::problem::Problem;

pub const MAX_DOCUMENT_BYTES: usize = 64 << 20;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("There is no such file. Check the name and the folder.")]
    Missing,
    #[error("This is a folder. Name a file in it.")]
    Folder,
    #[error("The file cannot be read: {0}.")]
    Io(#[from] std::io::Error),
    #[error("The file is larger than 64 MiB, the limit for a document.")]
    TooLarge,
    #[error("This is not a text file. Save it as plain text, in UTF-8.")]
    Binary,
    #[error("The file is empty. Save it again from JFLAP.")]
    EmptyJflap,
    #[error("{}", .0.without_file())]
    Jflap(Problem),
}

/// What the user has said that files are in, where they are not UTF-8 and have no mark.
static ASSUMED: Mutex<Option<&'static Encoding>> = Mutex::new(None);

/// Holds for every file that is read from now on. The error is a message.
pub fn assume_encoding(label: Option<&str>) -> Result<(), String> {
    let named = |label: &str| {
        [label.to_owned(), format!("windows-{label}"), label.replace("latin-", "latin")]
            .iter()
            .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
    };
    let encoding = label
        .map(|label| {
            named(label).ok_or(format!("There is no encoding `{label}`. Try windows-1250, windows-1252 or utf-16le."))
        })
        .transpose()?;
    ASSUMED.lock().into_iter().for_each(|mut assumed| *assumed = encoding);
    Ok(())
}

/// Western European only if letters such as à and ñ occur, and none that is typical of Czech or Slovak.
fn likely_code_page(bytes: &[u8]) -> (&'static Encoding, &'static str) {
    let has = |telling: &[u8]| bytes.iter().any(|byte| telling.contains(byte));
    let is_western = has(b"\xe0\xf1\xea\xe3\xf5\xe5\xe6\xfb\xbf\xa1") && !has(b"\x8a\x8d\x8e\x9a\x9d\x9e\xbe\xf8\xec");
    if is_western { (WINDOWS_1252, "Windows-1252") } else { (WINDOWS_1250, "Windows-1250") }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    /// Says which encoding was assumed, if the file did not show it.
    pub note: Option<String>,
}

pub fn read_file(path: &Path) -> Result<Decoded, ReadError> {
    match File::open(path) {
        _ if path.is_dir() => Err(ReadError::Folder),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Err(ReadError::Missing),
        file => read_stream(file?),
    }
}

pub fn read_stream(stream: impl Read) -> Result<Decoded, ReadError> {
    let mut bytes = Vec::new();
    stream.take(MAX_DOCUMENT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_DOCUMENT_BYTES {
        return Err(ReadError::TooLarge);
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let (text, note) = match marked {
        Some(encoding) => (encoding.decode(&bytes).0.into_owned(), None),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let (assumed, (likely, name)) =
                    (ASSUMED.lock().ok().and_then(|assumed| *assumed), likely_code_page(error.as_bytes()));
                let assumed = assumed.or_else(|| declared_in_xml(error.as_bytes()));
                let note = assumed
                    .is_none()
                    .then(|| format!("The file is not UTF-8, so it was read as {name}. --encoding names another."));
                (assumed.unwrap_or(likely).decode(error.as_bytes()).0.into_owned(), note)
            }
        },
    };
    if text.contains('\0') {
        return Err(ReadError::Binary);
    }
    Ok(Decoded { text: with_unix_line_ends(text), note })
}

/// A declaration of UTF-8 or UTF-16 is passed over, since the bytes have shown it to be wrong.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.windows(8).any(|word| word == b"encoding"))?;
    Encoding::for_label_no_replacement(parts.next()?)
        .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

/// Text that is mostly ASCII has a zero in every other byte of its UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros_at = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| zeros_at(parity) * 5 > sample.len())
        .map(|found| found.1)
}

pub fn with_unix_line_ends(text: String) -> String {
    let other_ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains('\r') || (!text.is_ascii() && text.contains(other_ends)) {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(other_ends, "\n")
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let files = [
            "\u{feff}start: č\r\n".as_bytes().to_vec(),
            utf16(u16::to_le_bytes, "\u{feff}start: č\r"),
            utf16(u16::to_be_bytes, "start: č\n"),
            b"start: \xe8\n".to_vec(),
        ];
        for bytes in &files {
            assert_eq!(read_stream(bytes.as_slice()).unwrap().text, "start: č\n");
        }
        assert!(read_stream(files[3].as_slice()).unwrap().note.unwrap().contains("1250"));
    }

    #[test]
    fn the_encoding_that_xml_declares_wins_over_a_guess() {
        let read = read_stream(&b"<?xml version='1.0' encoding='ISO-8859-1'?>\xe8"[..]).unwrap();
        assert!(read.text.ends_with('è') && read.note.is_none());
    }

    #[test]
    fn a_picture_is_not_taken_for_text() {
        assert!(matches!(read_stream(&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..]), Err(ReadError::Binary)));
    }
}
