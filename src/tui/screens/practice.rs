//! Drills, the review of what went wrong, and the examples of a lesson.

use std::cmp::Reverse;
use std::sync::Arc;

use super::stepper::{Source, open_construction};
use crate::base::phrase;
use crate::constructions::{Construction, Operands};
use crate::course::saved::Standing;
use crate::course::{Course, DRILLS, Drill, Example, LEVELS};
use crate::formats::text::{Document, read_input};
use crate::language::Model;
use crate::tui::dialogs::Menu;
use crate::tui::screen::{Action, Context, Destination, Screen, callback};

/// Opens the first seed of this level that has not been done.
pub fn open_drill<S: Screen>(drill: &'static Drill, level: u8, cx: &mut Context) {
    let course = Arc::new(Course::of_drills());
    let is_open = |&seed: &u64| {
        cx.shared
            .progress
            .under(&format!("{}/{}", course.key, drill.id(level, seed)))
            .next()
            .is_none_or(|record| record.standing < Standing::SolutionViewed)
    };
    let seed = (1..).find(is_open).unwrap_or(1);
    cx.task(
        "Drawing a problem",
        move |_| drill.exercise(level, seed),
        |_: &mut S, drawn, cx| match drawn {
            Ok(exercise) => cx.open(Destination::Exercise(course, exercise.into())),
            Err(reason) => cx.say(reason),
        },
    );
}

fn drill_action<S: Screen>(drill: &'static Drill, detail: String) -> Action {
    let level = move |level: u8| {
        Action::new(format!("Level {level}"), "", callback(move |_: &mut S, cx| open_drill::<S>(drill, level, cx)))
    };
    Action::new(
        drill.title,
        detail,
        callback(move |_: &mut S, cx| cx.push(Menu::new(cx.id, drill.title, LEVELS.map(level).collect()))),
    )
}

pub fn ask_for_drill<S: Screen>(cx: &mut Context) {
    cx.push(Menu::new(
        cx.id,
        "Drills",
        DRILLS.iter().map(|drill| drill_action::<S>(drill, drill.name.to_owned())).collect(),
    ));
}

pub fn review<S: Screen>(course: &Arc<Course>, cx: &mut Context) {
    let (progress, wrong) = (&cx.shared.progress, |misses| phrase::count(misses, "wrong answer"));
    let exercises = course.exercises().map(|(chapter, exercise)| {
        let record = progress.record(&course.work_key(exercise), exercise);
        let (is_done, destination) =
            (record.standing.is_done(), Destination::Exercise(course.clone(), exercise.clone()));
        let detail = format!("{}{}", if is_done { "solved after " } else { "" }, wrong(record.misses));
        let action = Action::new(
            format!("{}: {}", chapter.title, exercise.title),
            detail,
            Box::new(|_, cx| cx.open(destination)),
        );
        (is_done, record.misses, action)
    });
    let drills = DRILLS.iter().map(|drill| {
        let misses =
            progress.under(&format!("{}/{}/", Course::of_drills().key, drill.name)).map(|record| record.misses).sum();
        (false, misses, drill_action::<S>(drill, wrong(misses)))
    });
    let mut offers: Vec<_> = exercises.chain(drills).filter(|&(_, misses, _)| misses > 0).collect();
    if offers.is_empty() {
        return cx.say("There is nothing to review: no answer has been wrong yet. For practice, d opens the drills.");
    }
    offers.sort_by_key(|&(is_done, misses, _)| (is_done, Reverse(misses)));
    cx.push(Menu::new(cx.id, "Review", offers.into_iter().map(|(.., action)| action).collect()));
}

pub fn open_example<S: Screen>(example: &Example, cx: &mut Context) {
    let (model, construction): (Model, Option<&Construction>) = match example.parts() {
        Ok(parts) => parts,
        Err(reason) => return cx.say(reason),
    };
    let word = read_input(&example.word, &model);
    match construction {
        Some(construction) => {
            open_construction::<S>(construction, Operands { second: Some(Model::Word(word)), ..model.into() }, cx)
        }
        None => Source { document: Document { model, notes: Vec::new(), origins: Vec::new() }.into(), text: "".into() }
            .open(word, None, cx, |_: &mut S, _| {}),
    }
}
