//! `kleene run`

use anyhow::Result;
use serde_json::{Value, json};

use super::input::Session;
use super::reply::{Reply, Status};
use crate::computation::{Device, Ending, Outcome};
use crate::formats::Input;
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
        let input = session.input(&self.doc, Kind::Regex)?;
        let list = self.file.as_ref().map(|file| session.input(file, Kind::Word)).transpose()?;
        let listed = list.iter().flat_map(|list| list.text.lines()).map(str::trim).filter(|line| !line.is_empty());
        let model = session.model_for_words(&input, self.words.iter().map(String::as_str).chain(listed.clone()))?;
        let language = Language::of(&model, &session.budget)?;
        let runner = model.device().map(Device::runner);
        session.notes.extend(list.as_ref().and_then(|list| remark_on_list(list, &model)));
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
                let trace = Trace::of(&model, &word, &budget)?;
                let account: Vec<String> =
                    trace.stand_in(&model).into_iter().chain(trace.account(&word, &budget)?).collect();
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

fn remark_on_list(list: &Input, model: &Model) -> Option<String> {
    let has_columns = model.kind() != Kind::Ram && list.text.lines().any(|line| line.trim().contains('\t'));
    let remark = match list.text.trim() {
        "" => "It has no words. The empty word is written ε.",
        _ if has_columns => {
            "It has several columns, and each line is run whole as one word. Keep only the column of words."
        }
        words if words.contains("\n\n") => "Blank lines are skipped. The empty word is written ε.",
        _ => return None,
    };
    Some(format!("{}: {remark}", list.name))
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
