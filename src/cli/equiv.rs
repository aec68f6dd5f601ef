//! `kleene equiv`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::compare::{Comparison, Side, Witness, compare};
use crate::language::Language;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "DOC")]
    left: String,
    #[arg(value_name = "DOC")]
    right: String,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let [left, right] = session.models(&self.left, &self.right)?;
        let budget = &session.budget;
        let (status, verdict, mut json, sentence) =
            match compare(&Language::of(&left, budget)?, &Language::of(&right, budget)?, budget)? {
                Comparison::Equal(proof) => (
                    Status::Yes,
                    "equal",
                    json!({ "method": proof.name() }),
                    format!("Proved. {}", proof.explanation()),
                ),
                Comparison::Different(Witness { word, accepted_by, is_first }) => {
                    let (has, lacks) =
                        if accepted_by == Side::Left { ("first", "second") } else { ("second", "first") };
                    let rank = if is_first {
                        "No shorter word tells them apart."
                    } else {
                        "A shorter word may also tell them apart."
                    };
                    let json = json!({ "witness": word.text(), "accepted_by": accepted_by, "shortest": is_first });
                    (
                        Status::No,
                        "different",
                        json,
                        format!("{word} is in the {has} language and not in the {lacks}. {rank}"),
                    )
                }
                Comparison::Undecided(tested) => {
                    session.notes.extend(tested.stopped_by.map(|limit| limit.to_string()));
                    let sentence = format!("They agree on {}, but that is not a proof.", tested.extent());
                    (
                        Status::Undecided,
                        "undecided",
                        json!({ "method": "testing", "checked_up_to": tested.checked_up_to() }),
                        sentence,
                    )
                }
            };
        json["verdict"] = verdict.into();
        Ok(Reply::new(status, json, vec![format!("{}  {sentence}", status.paint(verdict))]))
    }
}
