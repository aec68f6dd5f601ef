//! `kleene convert`

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::{Stage, Steps, aligned};
use crate::constructions::{CONSTRUCTIONS, Construction, Needs, Operands};
use crate::formats::text::{print, read_map};
use crate::language::Model;

#[derive(clap::Args)]
pub struct Arguments {
    /// The construction, such as minimize or cnf
    #[arg(value_name = "OP", requires = "doc")]
    name: Option<String>,
    doc: Option<String>,
    /// The second operand, or a word
    #[arg(value_name = "DOC")]
    second: Option<String>,
    /// What letters stand for: 'a=01,b=ε', or a language as in 'a=regex:0*1'
    #[arg(long)]
    map: Option<String>,
    /// The most steps, for cook-levin
    #[arg(long, value_name = "N")]
    bound: Option<usize>,
    /// Tell each step, in comments before the result
    #[arg(long)]
    steps: bool,
}

fn usage(construction: &Construction) -> String {
    let more = match construction.needs {
        Needs::Nothing => "",
        Needs::Document => " DOC",
        Needs::Word => " WORD",
        Needs::BoundedWord => " WORD --bound N",
        Needs::Map => " --map MAP",
    };
    format!("{} DOC{more}", construction.name)
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let Some((name, doc)) = self.name.as_ref().zip(self.doc.as_ref()) else {
            let rows: Vec<[String; 2]> =
                CONSTRUCTIONS.iter().map(|known| [usage(known), known.title.to_owned()]).collect();
            let names: Vec<&str> = CONSTRUCTIONS.iter().map(|known| known.name).collect();
            return Ok(Reply::new(Status::Yes, json!({ "constructions": names }), aligned(&rows)));
        };
        let construction = Construction::named(name).map_err(|error| anyhow!(error))?;
        let operands = match (construction.needs, &self.second, &self.map) {
            (Needs::Nothing, None, None) => session.model(doc)?.into(),
            (Needs::Map, None, Some(map)) => {
                Operands { map: read_map(map).map_err(|error| anyhow!(error))?, ..session.model(doc)?.into() }
            }
            (Needs::Document, Some(second), None) => {
                let [first, second] = session.models(doc, second)?;
                Operands { second: Some(second), ..first.into() }
            }
            (Needs::Word | Needs::BoundedWord, Some(word), None) => {
                let first = session.model(doc)?;
                Operands {
                    second: Some(Model::Word(session.word(word.strip_prefix("word:").unwrap_or(word), &first))),
                    bound: self.bound,
                    ..first.into()
                }
            }
            _ => bail!("The operands do not fit. Write: kleene convert {}", usage(construction)),
        };
        let steps = if self.steps { Steps::on(Vec::new()) } else { Steps::off() };
        let outcome = construction.apply(&operands, steps, &session.budget)?;
        let mut comments = Vec::new();
        for stage in &outcome.stages {
            comments.push(format!("{}:", stage.title));
            for (sentences, number) in stage.account().iter().zip(1..) {
                let lead = |place| if place == 0 { format!("{number}.") } else { "  ".to_owned() };
                comments.extend(
                    sentences.iter().enumerate().map(|(place, sentence)| format!("{} {sentence}", lead(place))),
                );
            }
            comments.push(String::new());
        }
        comments.extend(outcome.conclusion.clone().filter(|_| !self.steps));
        let text = print(&outcome.model);
        if session.wants_json {
            let steps: Vec<String> =
                outcome.stages.iter().flat_map(Stage::account).map(|sentences| sentences.join(" ")).collect();
            session.notes.extend(outcome.conclusion);
            return Ok(Reply::new(
                Status::Yes,
                json!({ "kind": outcome.model.kind(), "text": text, "steps": steps }),
                Vec::new(),
            ));
        }
        let lines = comments.iter().map(|comment| format!("// {comment}").trim_end().to_owned()).chain([text]);
        Ok(Reply::new(Status::Yes, json!({}), lines.collect()))
    }
}
