//! `kleene run`

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::language::{Kind, Language, Trace};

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
        let listed = self.file.as_ref().map(|file| session.input(file, Kind::Word)).transpose()?;
        let listed = listed.iter().flat_map(|input| input.text.lines()).map(str::trim).filter(|line| !line.is_empty());
        let (mut results, mut lines, mut status) = (Vec::new(), Vec::new(), Status::Yes);
        for text in self.words.iter().map(String::as_str).chain(listed) {
            let word = session.word(text, language.alphabet());
            let budget = session.budget.renewed();
            let (outcome, verdict) = match language.contains(&word, &budget) {
                Ok(true) => (Status::Yes, "accept"),
                Ok(false) => (Status::No, "reject"),
                Err(limit) if limit.is_about_one_word() => {
                    session.notes.push(format!("{word}: {limit}"));
                    (Status::Undecided, "unknown")
                }
                Err(limit) => return Err(limit.into()),
            };
            let mut result = json!({ "word": word.text(), "verdict": verdict });
            lines.push(format!("{}  {word}", outcome.paint(verdict)));
            if self.trace && outcome != Status::Undecided {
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
