//! `kleene info`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::phrase;
use crate::language::Properties;

#[derive(clap::Args)]
pub struct Arguments {
    doc: String,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let properties = Properties::of(&session.model(&self.doc)?, &session.budget)?;
        let kind = phrase::capitalised(&properties.kind.with_article());
        let mut lines =
            vec![format!("{kind} over {}: {}.", phrase::set(&properties.alphabet), properties.phrases().join(", "))];
        lines.extend(
            properties
                .forms
                .iter()
                .map(|forms| format!("It is {}.", phrase::list(forms.iter().map(|form| form.wording().0), "and"))),
        );
        Ok(Reply::new(Status::Yes, json!(properties), lines))
    }
}
