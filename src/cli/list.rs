//! `kleene list`

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::input::Session;
use super::reply::{Reply, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of exercises; the bundled course if left out
    dir: Option<PathBuf>,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let course = session.course(self.dir.as_deref())?;
        session.notes.extend(course.broken.iter().cloned());
        let width = course.exercises().map(|(_, exercise)| exercise.id.chars().count()).max().unwrap_or(0).min(60);
        let (mut exercises, mut lines) = (Vec::new(), Vec::new());
        for chapter in &course.chapters {
            lines.push(chapter.title.clone());
            for exercise in &chapter.exercises {
                let (id, title, task, answer) =
                    (&exercise.id, &exercise.title, exercise.task_name, exercise.task.answer_kind());
                lines.push(format!(
                    "  {id:width$}  {:10}  {title}",
                    answer.filter(|_| task == "construct").map_or(task, |kind| kind.name())
                ));
                exercises
                    .push(json!({ "id": id, "title": title, "chapter": chapter.id, "task": task, "answer": answer }));
            }
        }
        Ok(Reply::new(Status::Yes, json!({ "exercises": exercises }), lines))
    }
}
