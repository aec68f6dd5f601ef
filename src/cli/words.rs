//! `kleene words`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};

use crate::language::Language;

#[derive(clap::Args)]
pub struct Arguments {
    doc: String,
    /// How many words to list at most
    #[arg(short = 'n', value_name = "N", default_value_t = 20)]
    count: usize,
    /// List no word with more letters than this
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let model = session.model(&self.doc)?;
        let language = Language::of(&model, &session.budget)?;
        let listing = language.listing(self.count, self.max_length.unwrap_or(usize::MAX), &session.budget)?;
        let (words, status) = (
            listing.words,
            if listing.stopped_at.is_some() || listing.has_gaps { Status::Undecided } else { Status::Yes },
        );
        session.notes.extend(
            listing.stopped_at.map(|length| format!("The search gave up at length {length}. There may be more words.")),
        );
        session.notes.extend(listing.has_gaps.then(|| "Some words could not be decided, and are left out.".to_owned()));
        if language.is_empty() == Some(true) {
            session.notes.push("The language has no words.".to_owned());
        }
        let json = json!({ "words": words.iter().map(|word| model.spell(word)).collect::<Vec<_>>() });
        Ok(Reply::new(status, json, words.iter().map(|word| model.show(word)).collect()))
    }
}
