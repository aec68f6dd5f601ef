//! `kleene info`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::phrase;
use crate::formats::text::written_description;
use crate::language::{Model, Properties};

#[derive(clap::Args)]
pub struct Arguments {
    doc: String,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let model = session.model(&self.doc)?;
        let properties = Properties::of(&model, &session.budget)?;
        let kind = phrase::capitalised(&properties.kind.with_article());
        let mut lines =
            vec![format!("{kind} over {}: {}.", phrase::set(&properties.alphabet), properties.phrases().join(", "))];
        lines.extend(properties.classification());
        if let Model::Lang(description) = &model {
            lines.push(format!(
                "It is read as {}{}.",
                written_description(description),
                description.legend().map(|legend| format!(", with {legend}")).unwrap_or_default()
            ));
        }
        Ok(Reply::new(Status::Yes, json!(properties), lines))
    }
}
