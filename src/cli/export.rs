//! `kleene export`

use anyhow::{Result, anyhow};
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::formats::{Format, export};

#[derive(clap::Args)]
pub struct Arguments {
    doc: String,
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Format,
    /// Export the derivation tree of this word
    #[arg(long)]
    word: Option<String>,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let model = session.model(&self.doc)?;
        let word = self.word.as_ref().map(|text| session.word(text, &model));
        let text = export(&model, word.as_ref(), self.to, &session.budget).map_err(|reason| anyhow!(reason))?;
        Ok(Reply::new(Status::Yes, json!({ "text": text }), vec![text]))
    }
}
