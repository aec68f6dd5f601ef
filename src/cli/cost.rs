//! `kleene cost`

use anyhow::{Result, bail};
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::aligned;
use crate::computation::{CostRow, Costs, Device};
use crate::language::Model;

#[derive(clap::Args)]
pub struct Arguments {
    /// One or more Turing machines or RAM programs
    #[arg(value_name = "DOC", required = true)]
    docs: Vec<String>,
    #[arg(long, value_name = "N", default_value_t = Costs::USUAL_LENGTH as u8)]
    max_length: u8,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let (mut machines, mut lines) = (Vec::new(), Vec::new());
        for doc in &self.docs {
            let Model::Device(device @ (Device::Turing(_) | Device::Ram(_))) = session.model(doc)? else {
                bail!("Costs are measured for Turing machines and RAM programs.")
            };
            let costs = Costs::of(&device, self.max_length.into(), &session.budget.renewed())?;
            let row = |row: &CostRow| {
                json!({
                    "length": row.length, "steps": row.steps, "space": row.space, "logarithmic": row.logarithmic,
                    "word": device.spell(&row.slowest), "exhaustive": row.is_exhaustive,
                })
            };
            machines.push(json!({ "rows": costs.rows.iter().map(row).collect::<Vec<_>>(), "time": costs.time_class(), "space": costs.space_class() }));
            lines.extend(aligned(&costs.table(&device)).into_iter().chain(costs.sentences()));
        }
        Ok(Reply::new(Status::Yes, json!({ "machines": machines }), lines))
    }
}
