//! Holds a course to its promises: every file loads, every solution passes, every starter fails.

use super::catalog::{Course, Example};
use super::exercise::Exercise;
use super::grade::Verdict;
use super::task::CheckError;
use crate::base::{Budget, Steps};
use crate::constructions::Operands;
use crate::formats::text::read_input;
use crate::language::{Model, Trace};

#[derive(Debug, Default)]
pub struct Verification {
    pub checked: usize,
    /// The ids of exercises whose solution passed every test without being proved.
    pub undecided: Vec<String>,
    pub problems: Vec<String>,
}

pub fn verify(course: &Course, budget: &Budget) -> Verification {
    let mut verification = Verification { problems: course.broken.clone(), ..Verification::default() };
    for (chapter, example) in
        course.chapters.iter().flat_map(|chapter| chapter.examples.iter().map(move |example| (chapter, example)))
    {
        verification.problems.extend(
            try_example(example, &budget.renewed())
                .err()
                .map(|reason| format!("{}, example \"{}\": {reason}", chapter.id, example.title)),
        );
    }
    for (_, exercise) in course.exercises() {
        verification.checked += 1;
        let problems = verify_one(exercise, &mut verification.undecided, &budget.renewed());
        let problems = problems.unwrap_or_else(|error| vec![exercise.describe(&error)]);
        verification.problems.extend(problems.into_iter().map(|problem| format!("{}: {problem}", exercise.id)));
    }
    verification
}

fn try_example(example: &Example, budget: &Budget) -> Result<(), String> {
    let (model, construction) = example.parts()?;
    let word = read_input(&example.word, &model);
    match construction {
        Some(construction) => construction
            .apply(&Operands { second: Some(Model::Word(word)), ..model.into() }, Steps::off(), budget)
            .map(drop)
            .map_err(|refusal| refusal.to_string()),
        None => Trace::of(&model, &word, budget).map(drop).map_err(|limit| limit.to_string()),
    }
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
