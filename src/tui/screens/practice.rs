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
        let (misses, destination) = (
            progress.record(&course.work_key(exercise), exercise).misses,
            Destination::Exercise(course.clone(), exercise.clone()),
        );
        (
            misses,
            Action::new(
                format!("{}: {}", chapter.title, exercise.title),
                wrong(misses),
                Box::new(|_, cx| cx.open(destination)),
            ),
        )
    });
    let drills = DRILLS.iter().map(|drill| {
        let misses =
            progress.under(&format!("{}/{}/", Course::of_drills().key, drill.name)).map(|record| record.misses).sum();
        (misses, drill_action::<S>(drill, if misses > 0 { wrong(misses) } else { "drill".to_owned() }))
    });
    let mut offers: Vec<(usize, Action)> = exercises.filter(|offer| offer.0 > 0).chain(drills).collect();
    offers.sort_by_key(|offer| Reverse(offer.0));
    cx.push(Menu::new(cx.id, "Review", offers.into_iter().map(|offer| offer.1).collect()));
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
