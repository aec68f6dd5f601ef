//! `kleene progress`

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::aligned;
use crate::course::Exercise;
use crate::course::saved::{Progress, Standing, Store};

const COLUMNS: [(&str, Standing); 4] = [
    ("proved", Standing::Proved),
    ("tested", Standing::PassedTests),
    ("solution viewed", Standing::SolutionViewed),
    ("started", Standing::Started),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of exercises; the bundled course if left out
    dir: Option<PathBuf>,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let (course, mut store) = (session.course(self.dir.as_deref())?, Store::usual()?);
        let progress: Progress = store.load();
        session.notes.append(&mut store.notices);
        let record = |exercise: &Exercise| progress.record(&course.work_key(exercise), exercise);
        let row = |title: &str, standings: Vec<Standing>| {
            let counts = COLUMNS.map(|(_, wanted)| standings.iter().filter(|&&standing| standing == wanted).count());
            std::iter::once(title.to_owned())
                .chain(counts.into_iter().chain([standings.len()]).map(|count| count.to_string()))
                .collect::<Vec<_>>()
        };
        let header = [""].into_iter().chain(COLUMNS.map(|column| column.0)).chain(["of"]).map(str::to_owned).collect();
        let chapters = course.chapters.iter().map(|chapter| {
            row(&chapter.title, chapter.exercises.iter().map(|exercise| record(exercise).standing).collect())
        });
        let rows: Vec<Vec<String>> = std::iter::once(header)
            .chain(chapters)
            .chain([row("All", course.exercises().map(|(_, exercise)| record(exercise).standing).collect())])
            .collect();
        let entry = |exercise: &Exercise| {
            let record = record(exercise);
            json!({ "id": exercise.id, "standing": record.standing, "solution_viewed": record.solution_viewed })
        };
        Ok(Reply::new(
            Status::Yes,
            json!({ "exercises": course.exercises().map(|(_, exercise)| entry(exercise)).collect::<Vec<_>>() }),
            aligned(&rows),
        ))
    }
}
