//! `kleene words`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::Word;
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
        let language = Language::of(&session.model(&self.doc)?, &session.budget)?;
        let words = language.first_words(self.count, self.max_length.unwrap_or(usize::MAX), &session.budget)?;
        if language.is_empty() {
            session.notes.push("The language has no words.".to_owned());
        }
        let json = json!({ "words": words.iter().map(Word::text).collect::<Vec<_>>() });
        Ok(Reply::new(Status::Yes, json, words.iter().map(Word::to_string).collect()))
    }
}
