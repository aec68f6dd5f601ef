//! `kleene check`

use anyhow::Result;

use super::input::Session;
use super::reply::{Reply, Status};
use crate::course::{Answer, CheckError, Verdict, clues};
use crate::language::Kind;

#[derive(clap::Args)]
pub struct Arguments {
    /// An exercise file, or the id of a bundled exercise
    exercise: String,
    /// The answer
    doc: String,
    /// Say more about a wrong answer, such as where one change would repair it
    #[arg(long)]
    explain: bool,
    /// As --explain, and say what that change is
    #[arg(long)]
    reveal: bool,
}

impl Arguments {
    pub fn perform(&self, session: &mut Session) -> Result<Reply> {
        let exercise = session.exercise(&self.exercise)?;
        let input = session.input(&self.doc, exercise.task.answer_kind().unwrap_or(Kind::Word))?;
        let mut grade =
            match exercise.task.check(Answer { text: &input.text, kind: input.kind, is_brief: false }, &session.budget)
            {
                Ok(grade) => grade,
                Err(CheckError::Answer(errors)) => return Err(input.problem(&errors).into()),
                Err(CheckError::Exercise(errors)) => return Err(exercise.problem(&errors).into()),
                Err(CheckError::Limit(limit)) => return Err(limit.into()),
            };
        if let Some(mistake) = grade.mistake.as_ref().filter(|_| self.explain || self.reveal) {
            let shown = clues(mistake, &session.budget.renewed())?
                .into_iter()
                .filter(|clue| self.reveal || !clue.gives_answer_away);
            grade.feedback.extend(shown.map(|clue| clue.sentence));
        }
        session.add_notes_on(&input, &exercise.task.context());
        let status = match grade.verdict {
            Verdict::Correct => Status::Yes,
            Verdict::Incorrect => Status::No,
            Verdict::PassedTests | Verdict::GaveUp => Status::Undecided,
        };
        let lines = std::iter::once(status.paint(grade.verdict.name())).chain(grade.feedback.iter().cloned());
        Ok(Reply::new(status, grade.to_json(), lines.collect()))
    }
}
