//! What a command answers, in words and in JSON, and the exit status that goes with it.

use std::io::Write;
use std::process::ExitCode;

use serde_json::{Value, json};

use crate::formats::{Problem, printable};

pub const BAD_INPUT: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Yes = 0,
    No = 1,
    Undecided = 3,
}

impl Status {
    pub fn yes_if(condition: bool) -> Self {
        if condition { Status::Yes } else { Status::No }
    }

    /// `word` in this status's colour, which the output stream strips where it is not wanted.
    pub fn paint(self, word: &str) -> String {
        let colour = match self {
            Status::Yes => 32,
            Status::No => 31,
            Status::Undecided => 33,
        };
        format!("\x1b[1;{colour}m{word}\x1b[0m")
    }
}

pub struct Reply {
    status: Status,
    json: Value,
    lines: Vec<String>,
    notes: Vec<String>,
}

impl Reply {
    pub fn new(status: Status, json: Value, lines: Vec<String>) -> Self {
        Self { status, json, lines, notes: Vec::new() }
    }

    pub fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }

    /// A closed pipe ends quietly; any other failure to write is reported.
    pub fn send(mut self, as_json: bool) -> ExitCode {
        let written = if as_json {
            if !self.notes.is_empty() {
                self.json["notes"] = json!(self.notes);
            }
            write_json(&self.json)
        } else {
            for note in &self.notes {
                writeln!(anstream::stderr(), "\x1b[1mnote:\x1b[0m {}", printable(note)).ok();
            }
            let mut text = if self.lines.len() == 1 { self.lines.remove(0) } else { self.lines.join("\n") };
            text.extend((!text.is_empty() && !text.ends_with('\n')).then_some('\n'));
            if text.contains('\x1b') {
                anstream::stdout().write_all(text.as_bytes())
            } else {
                std::io::stdout().write_all(text.as_bytes())
            }
        };
        match written {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                report_failure(&anyhow::anyhow!("The output cannot be written: {error}."), false)
            }
            _ => (self.status as u8).into(),
        }
    }
}

fn write_json(json: &Value) -> std::io::Result<()> {
    let mut text = format!("{json}\n");
    // JSON lets these stand, but a terminal may act on them.
    let is_control = |character: char| matches!(character, '\x7f'..='\u{9f}');
    if text.contains(is_control) {
        let escaped = |character: char| {
            if is_control(character) { format!("\\u{:04x}", u32::from(character)) } else { character.into() }
        };
        text = text.chars().map(escaped).collect();
    }
    std::io::stdout().write_all(text.as_bytes())
}

pub fn report_failure(error: &anyhow::Error, as_json: bool) -> ExitCode {
    let problem = error.downcast_ref::<Problem>();
    let message = printable(&format!("{error:#}")).into_owned();
    if as_json {
        let located = problem.into_iter().flat_map(|problem| {
            problem.errors.iter().map(|found| {
                let message = format!("{} {}", found.message, found.remedy);
                json!({ "message": message.trim_end(), "line": found.line, "column": found.column, "file": problem.file })
            })
        });
        let mut errors: Vec<Value> = located.collect();
        let mut first = if errors.is_empty() {
            json!({ "message": message, "line": null, "column": null })
        } else {
            errors.remove(0)
        };
        if !errors.is_empty() {
            first["more"] = errors.into();
        }
        write_json(&json!({ "error": first })).ok();
    } else {
        let text = problem.map_or_else(|| format!("{} {message}", Status::No.paint("error:")), Problem::render);
        writeln!(anstream::stderr(), "{text}").ok();
    }
    BAD_INPUT.into()
}
