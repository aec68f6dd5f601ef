//! `kleene run`

use anyhow::Result;
use serde_json::{Value, json};

use super::input::Session;
use super::reply::{Reply, Status};
use crate::computation::{Device, Ending, Outcome};
use crate::language::{Kind, Language, Model, Trace};

const MOST_NOTES: usize = 40;

#[derive(clap::Args)]
pub struct Arguments {
    doc: String,
    /// The empty word is '' or ε
    #[arg(value_name = "WORD", required_unless_present = "file", allow_negative_numbers = true)]
    words: Vec<String>,
    /// Read more words from a file, one to a line
    #[arg(long = "words", value_name = "FILE")]
    file: Option<String>,
    /// Tell each step
    #[arg(long)]
    trace: bool,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let model = session.model(&self.doc)?;
        let language = Language::of(&model, &session.budget)?;
        let runner = model.device().map(Device::runner);
        let listed = self.file.as_ref().map(|file| session.input(file, Kind::Word)).transpose()?;
        let listed = listed.iter().flat_map(|input| input.text.lines()).map(str::trim).filter(|line| !line.is_empty());
        let (mut results, mut lines, mut status) = (Vec::new(), Vec::new(), Status::Yes);
        for text in self.words.iter().map(String::as_str).chain(listed) {
            let (word, budget) = (session.word(text, &model), session.budget.renewed());
            let run = match (&runner, &language) {
                (Some(runner), _) => runner(&word, &budget),
                (None, language) => match language.contains(&word, &budget) {
                    Ok(accepted) => Ending::unless((!accepted).then(String::new)).into(),
                    Err(limit) if limit.is_about_one_word() => Ending::Unknown(limit).into(),
                    Err(limit) => return Err(limit.into()),
                },
            };
            let (outcome, verdict) = match run.ending.accepted() {
                Ok(true) => (Status::Yes, "accept"),
                Ok(false) => (Status::No, "reject"),
                Err(_) => (Status::Undecided, "unknown"),
            };
            let mut result = json!({ "word": model.spell(&word), "verdict": verdict });
            let details = add_details(&run, &model, &mut result);
            lines.push(format!("{}  {}{details}", outcome.paint(verdict), model.show(&word)));
            if session.wants_json
                && matches!(run.ending, Ending::Loops | Ending::Unknown(_))
                && session.notes.len() < MOST_NOTES
            {
                session.notes.push(format!("{}: {}", model.show(&word), run.ending.sentence()));
            }
            if self.trace && (outcome != Status::Undecided || run.steps.is_some()) {
                let account = Trace::of(&model, &word, &budget)?.account(&word, &budget)?;
                lines.extend(account.iter().map(|line| format!("  {line}")));
                result["trace"] = json!(account);
            }
            results.push(result);
            if outcome != Status::Yes && status != Status::No {
                status = outcome;
            }
        }
        Ok(Reply::new(status, json!({ "results": results }), lines))
    }
}

/// Adds what a machine's run has besides its verdict to the JSON, and gives the same as text.
fn add_details(run: &Outcome, model: &Model, result: &mut Value) -> String {
    let mut details = Vec::new();
    if let Some(output) = &run.output {
        result["output"] = model.spell(output).into();
        details.push(format!("output {}", model.show(output)));
    }
    let logarithmic = [0, 1].map(|place| run.logarithmic.map(|costs| costs[place]));
    for (name, figure) in
        [("steps", run.steps), ("space", run.space), ("log_time", logarithmic[0]), ("log_space", logarithmic[1])]
    {
        if let Some(figure) = figure {
            result[name] = figure.into();
            details.push(format!("{} {figure}", name.replace('_', " ")));
        }
    }
    let mut text = if details.is_empty() { String::new() } else { format!("  ({})", details.join(", ")) };
    if run.ending != Ending::Accepts && run.ending != Ending::Rejects(String::new()) {
        result["reason"] = run.ending.sentence().into();
        text += &format!("  {}", run.ending.sentence());
    }
    text
}
