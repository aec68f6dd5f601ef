//! `kleene verify`

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::base::phrase;
use crate::course::verify;

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of exercises; the bundled course if left out
    dir: Option<PathBuf>,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let course = session.course(self.dir.as_deref())?;
        let found = verify(&course, &session.budget);
        let unsolved = course.exercises().filter(|(_, exercise)| exercise.solution.is_none());
        session.notes.extend(unsolved.map(|(_, exercise)| format!("{} has no solution to check.", exercise.id)));
        let mut lines = found.problems.clone();
        lines.extend(
            found.undecided.iter().map(|id| format!("{id}: The solution passed every test, but is not proved.")),
        );
        let (checked, problems) =
            (phrase::count(found.checked, "exercise"), phrase::count(found.problems.len(), "problem"));
        lines.push(format!("{checked} checked, {} only tested, {problems}.", found.undecided.len()));
        let json = json!({ "checked": found.checked, "undecided": found.undecided.len(), "problems": found.problems });
        Ok(Reply::new(Status::yes_if(found.problems.is_empty()), json, lines))
    }
}
