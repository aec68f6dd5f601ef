//! Holds a course to its promises: every file loads, every solution passes, every starter fails.

use super::catalog::Course;
use super::exercise::Exercise;
use super::grade::Verdict;
use super::task::CheckError;
use crate::base::Budget;

#[derive(Debug, Default)]
pub struct Verification {
    pub checked: usize,
    /// The ids of exercises whose solution passed every test without being proved.
    pub undecided: Vec<String>,
    pub problems: Vec<String>,
}

pub fn verify(course: &Course, budget: &Budget) -> Verification {
    let mut verification = Verification { problems: course.broken.clone(), ..Verification::default() };
    for (_, exercise) in course.exercises() {
        verification.checked += 1;
        let problems = verify_one(exercise, &mut verification.undecided, &budget.renewed());
        let problems = problems.unwrap_or_else(|error| vec![exercise.describe(&error)]);
        verification.problems.extend(problems.into_iter().map(|problem| format!("{}: {problem}", exercise.id)));
    }
    verification
}

fn verify_one(exercise: &Exercise, undecided: &mut Vec<String>, budget: &Budget) -> Result<Vec<String>, CheckError> {
    let mut problems = exercise.task.audit(budget)?;
    if let Some(solution) = &exercise.solution {
        match exercise.task.check(solution.as_str().into(), budget) {
            Ok(grade) if grade.verdict == Verdict::Correct => {}
            Ok(grade) if grade.verdict == Verdict::PassedTests => undecided.push(exercise.id.clone()),
            Ok(grade) => problems.push(format!("The solution does not pass. {}", grade.feedback.join(" "))),
            Err(CheckError::Answer(errors)) => problems.extend(errors.iter().map(|error| {
                format!(
                    "Line {} of the solution cannot be read. {}",
                    error.span.position(solution).0,
                    error.sentences()
                )
            })),
            Err(error) => return Err(error),
        }
    }
    let starter = exercise.task.check(exercise.starter.as_str().into(), budget);
    if starter.is_ok_and(|grade| matches!(grade.verdict, Verdict::Correct | Verdict::PassedTests)) {
        problems.push("The starter already passes, so there is nothing left to do.".to_owned());
    }
    Ok(problems)
}
