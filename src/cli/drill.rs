//! `kleene drill`

use anyhow::{Result, anyhow};
use serde_json::json;

use super::reply::{Reply, Status};
use crate::course::Drill;

#[derive(clap::Args)]
pub struct Arguments {
    /// determinize, minimize, to-nfa, to-regex, description, words, reduce, cnf, cyk or distance
    kind: String,
    /// The same seed gives the same problem everywhere
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
}

impl Arguments {
    pub fn perform(&self) -> Result<Reply> {
        let text = Drill::named(&self.kind).map_err(|reason| anyhow!(reason))?.text(self.level, self.seed)?;
        Ok(Reply::new(Status::Yes, json!({ "text": text }), vec![text]))
    }
}
