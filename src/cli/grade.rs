//! `kleene grade`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::phrase;
use crate::course::saved::write_atomically;
use crate::course::{Answer, Marked, Marker, Reference, answer_files, common_mistakes, mark_all};
use crate::formats::printable_line;
use crate::formats::text::split_kind;
use crate::language::Kind;

const VERDICTS: [&str; 4] = ["correct", "incorrect", "undecided", "error"];

#[derive(clap::Args)]
pub struct Arguments {
    /// An exercise file, the id of a bundled exercise, or a document with the right language
    exercise: String,
    /// Answers, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Also write the results for a spreadsheet
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

/// A leading apostrophe keeps a spreadsheet from taking a cell for a formula.
fn inert(cell: &str) -> String {
    let guarded =
        |part: &str| format!("{}{part}", if part.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" });
    // Where the list separator is a semicolon, a spreadsheet begins a cell after each.
    phrase::join(printable_line(cell).split(';').map(guarded), ";")
}

fn write_csv(path: &Path, rows: &[Marked], groups: &[Vec<usize>]) -> Result<()> {
    let mut group_of = vec![String::new(); rows.len()];
    groups
        .iter()
        .zip(1..)
        .for_each(|(members, number): (_, usize)| members.iter().for_each(|&row| group_of[row] = number.to_string()));
    // With a byte-order mark, spreadsheets take the file for UTF-8.
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    writer.write_record(["file", "verdict", "witness", "expected", "group", "feedback"])?;
    for (row, group) in rows.iter().zip(group_of) {
        let witness = row.witness.as_deref().map_or("", |word| if word.is_empty() { "ε" } else { word });
        writer.write_record(
            [
                &row.file,
                row.verdict,
                witness,
                row.expected.unwrap_or_default(),
                &group,
                &phrase::join(row.feedback.iter().chain(&row.notes), " "),
            ]
            .map(inert),
        )?;
    }
    write_atomically(path, &String::from_utf8(writer.into_inner()?)?)
        .with_context(|| format!("{} cannot be written", path.display()))
}

impl Arguments {
    fn marker(&self, session: &mut Session) -> Result<Box<Marker>> {
        let path = Path::new(&self.exercise);
        let is_document = if path.is_file() {
            path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("toml"))
        } else {
            split_kind(&self.exercise).is_some() || Kind::of_path(path).is_some()
        };
        if is_document {
            let reference = Reference::new(&[session.model(&self.exercise)?], &session.budget)?;
            return Ok(Box::new(move |answer: Answer, budget| reference.check(answer, budget)));
        }
        let exercise = session.exercise(&self.exercise)?;
        exercise.task.audit(&session.budget).map_err(|error| anyhow!(exercise.describe(&error)))?;
        Ok(Box::new(move |answer: Answer, budget| exercise.task.check(answer, budget)))
    }

    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let is_document = |path: &&PathBuf| {
            Kind::of_path(path).is_some()
                || path
                    .extension()
                    .is_some_and(|own| own.eq_ignore_ascii_case("jff") || own.eq_ignore_ascii_case("toml"))
        };
        if let Some(document) = self.csv.as_ref().filter(is_document).filter(|path| path.exists()) {
            bail!(
                "The results would overwrite {}, which is a document. Name a file such as marks.csv after --csv.",
                document.display()
            );
        }
        let (marker, mut files) = (self.marker(session)?, answer_files(&self.paths));
        let own: Vec<PathBuf> = self
            .csv
            .iter()
            .map(PathBuf::as_path)
            .chain([Path::new(&self.exercise)])
            .filter_map(|path| path.canonicalize().ok())
            .collect();
        files.retain(|file| {
            self.paths.contains(file)
                || !own.iter().any(|own| {
                    own.file_name() == file.file_name() && file.canonicalize().is_ok_and(|file| file == *own)
                })
        });
        session.notes.extend(files.is_empty().then(|| "No answers were found there.".to_owned()));
        let bar = indicatif::ProgressBar::new(files.len() as u64);
        let rows = mark_all(&files, &marker, session.reading, &session.budget, &|| bar.inc(1));
        bar.finish_and_clear();
        let groups = common_mistakes(&rows, &session.budget);
        self.csv.iter().try_for_each(|path| write_csv(path, &rows, &groups))?;

        let counts = VERDICTS.map(|verdict| rows.iter().filter(|row| row.verdict == verdict).count());
        let status = if counts[1] + counts[3] > 0 {
            Status::No
        } else if counts[2] > 0 {
            Status::Undecided
        } else {
            Status::Yes
        };
        let files_of = |members: &[usize]| members.iter().map(|&row| rows[row].file.as_str()).collect::<Vec<_>>();
        if session.wants_json {
            let summary: serde_json::Map<_, _> =
                VERDICTS.iter().zip(counts).map(|(verdict, count)| (verdict.to_string(), count.into())).collect();
            return Ok(Reply::new(
                status,
                json!({ "results": rows, "summary": summary, "groups": groups.iter().map(|members| files_of(members)).collect::<Vec<_>>() }),
                Vec::new(),
            ));
        }
        let mut lines: Vec<String> = rows
            .iter()
            .flat_map(|row| {
                let first = row.feedback.first().filter(|_| row.verdict != "correct").map_or("", |first| first);
                let notes = row.notes.iter().map(|note| format!("{:9}  note: {note}", ""));
                std::iter::once(format!("{:9}  {}  {first}", row.verdict, row.file)).chain(notes)
            })
            .collect();
        lines.push(String::new());
        lines.push(format!(
            "{}: {}.",
            phrase::count(rows.len(), "answer"),
            phrase::join(VERDICTS.iter().zip(counts).map(|(verdict, count)| format!("{count} {verdict}")), ", ")
        ));
        lines.extend(groups.iter().map(|members| {
            format!(
                "{} share a mistake: {}. {}",
                members.len(),
                phrase::shortened(&files_of(members).join(", "), 200),
                rows[members[0]].feedback.last().map_or("", |last| last)
            )
        }));
        Ok(Reply::new(status, json!({}), lines.iter().map(|line| printable_line(line)).collect()))
    }
}
