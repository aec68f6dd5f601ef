//! `kleene equiv`

use anyhow::{Result, bail};
use serde_json::{Value, json};

use super::input::Session;
use super::reply::{Reply, Status};
use crate::compare::{
    Comparison, Method, OutputComparison, Proof, Side, Tested, Witness, compare, compare_outputs, result_of,
};
use crate::computation::Device;
use crate::language::{Language, Model};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "DOC")]
    left: String,
    #[arg(value_name = "DOC")]
    right: String,
    /// Compare the outputs of two Turing machines, and not their languages
    #[arg(long)]
    outputs: bool,
}

type Finding = (Status, &'static str, Value, String);

fn undecided(tested: Tested, notes: &mut Vec<String>) -> Finding {
    notes.extend(tested.stopped_by.map(|limit| limit.to_string()).into_iter().chain(tested.unsettled.clone()));
    let sentence = format!("They agree on {}, but that is not a proof.", tested.extent());
    (Status::Undecided, "undecided", json!({ "method": "testing", "checked_up_to": tested.checked_up_to() }), sentence)
}

fn equal(proof: Proof) -> Finding {
    (Status::Yes, "equal", json!({ "method": proof.name() }), format!("Proved. {}", proof.explanation()))
}

fn compare_functions(devices: [&Device; 2], session: &mut Session) -> Result<Finding> {
    Ok(match compare_outputs(devices, &session.budget)? {
        OutputComparison::Equal => equal(Proof::by(Method::Automata)),
        OutputComparison::Undecided(tested) => undecided(tested, &mut session.notes),
        OutputComparison::Different(word, outcomes) => {
            let [first, second] = [0, 1].map(|side| result_of(devices[side], &outcomes[side]));
            let outputs = [0, 1].map(|side| outcomes[side].result().map(|output| devices[side].spell(output)));
            (
                Status::No,
                "different",
                json!({ "witness": devices[0].spell(&word), "outputs": outputs }),
                format!("On {} the first {first} and the second {second}.", devices[0].show(&word)),
            )
        }
    })
}

fn compare_languages([left, right]: &[Model; 2], session: &mut Session) -> Result<Finding> {
    let budget = &session.budget;
    Ok(match compare(&Language::of(left, budget)?, &Language::of(right, budget)?, budget)? {
        Comparison::Equal(proof) => equal(proof),
        Comparison::Undecided(tested) => undecided(tested, &mut session.notes),
        Comparison::Different(Witness { word, accepted_by, is_first }) => {
            let (has, lacks) = if accepted_by == Side::Left { ("first", "second") } else { ("second", "first") };
            let rank =
                if is_first { "No shorter word tells them apart." } else { "A shorter word may also tell them apart." };
            let json = json!({ "witness": word.text(), "accepted_by": accepted_by, "shortest": is_first });
            (Status::No, "different", json, format!("{word} is in the {has} language and not in the {lacks}. {rank}"))
        }
    })
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let models = session.models(&self.left, &self.right)?;
        let are_functions = self.outputs || models.iter().any(|model| model.function().is_some());
        let (status, verdict, mut json, sentence) =
            match models.each_ref().map(|model| model.device().filter(|device| device.has_output())) {
                [Some(left), Some(right)] if are_functions => compare_functions([left, right], session)?,
                _ if self.outputs => bail!("--outputs needs two machines that write something."),
                writers => {
                    session.notes.extend(
                        writers
                            .iter()
                            .all(Option::is_some)
                            .then(|| "The languages are compared. --outputs compares what is written.".to_owned()),
                    );
                    compare_languages(&models, session)?
                }
            };
        json["verdict"] = verdict.into();
        Ok(Reply::new(status, json, vec![format!("{}  {sentence}", status.paint(verdict))]))
    }
}
