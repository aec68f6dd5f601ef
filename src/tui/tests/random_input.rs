//! Seeded keys, pastes, clicks and sizes. Nothing may panic, and no control character may reach the screen.

use crossterm::event::{MouseButton, MouseEventKind};

use super::driver::Driver;
use super::screens::{ENDS_IN_AB, EXPRESSIONS, PALINDROMES};
use crate::base::Random;
use crate::course::Course;

/// No key here saves a file, which would land outside the temporary folder.
#[rustfmt::skip]
const KEYS: &[&str] = &[
    "<Esc>", "<Esc>", "<Enter>", "<Enter>", "<Tab>", "<Up>", "<Down>", "<Left>", "<Right>", "<Right>", "<Home>",
    "<End>", "<BS>", "<Del>", "<C-z>", "<C-y>", "<C-a>", "a", "b", "c", "e", "g", "h", "l", "m", "n", "q", "r", "t",
    "w", "z", " ", "?", "/", "1", "2", "+", "<A-r>ab<Enter>", "<A-c>", "<A-k><Enter>",
    "<A-k><Down><Down><Down><Enter>m", "<A-b>", "v", "d", "f", "<A-x><Enter><Esc>", "<A-g>",
];
const PASTES: &[&str] =
    &["\u{1b}[2J\u{7}", "漢字 a -> 🙂\r", "c\u{30c}\tx\u{200b}", "\nq a -> p\n", "\nS -> SS | a\n", "\u{202e}"];

#[test]
fn no_input_and_no_size_breaks_the_app() {
    let course = Course::bundled();
    let mut exercises: Vec<_> = course.exercises().map(|(_, exercise)| exercise).collect();
    exercises.sort_by_key(|exercise| exercise.task_name);
    exercises.dedup_by_key(|exercise| exercise.task_name);
    for seed in 0..72 {
        let mut random = Random::seeded(seed);
        let documents = [
            ("a.nfa", ENDS_IN_AB),
            ("a.pda", PALINDROMES),
            ("a.cfg", EXPRESSIONS),
            ("a.re", "(a+b)*a"),
            ("a.lang", "{a^n b^n}"),
            ("a.tm", "p a -> p b R\np _ -> y _ S"),
            ("a.ram", "READ\nWRITE\nHALT"),
            ("a.lsystem", "axiom: F\nF -> F+F"),
            ("a.pcp", "a/ab, bb/b"),
            ("a.mealy", "p a/1 -> p"),
        ];
        let mut app = match (documents.get(seed as usize % 12), exercises.get(seed as usize % 12)) {
            (_, Some(exercise)) if seed >= 48 => Driver::exercise(&format!("{} {}", exercise.id, exercise.title)),
            (Some((name, text)), _) => Driver::document(name, text),
            (None, _) => Driver::course(),
        };
        for _ in 0..120 {
            let place = (random.below(90) as u16, random.below(30) as u16);
            let clicks = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::Drag(MouseButton::Left),
                MouseEventKind::Up(MouseButton::Left),
                MouseEventKind::ScrollDown,
            ];
            match random.below(20) {
                0 => app.size = (1 + place.0, 1 + place.1),
                1 => app.size = (40 + place.0 / 8, 12 + place.1 / 8),
                2 => _ = app.paste(random.pick(PASTES).unwrap()),
                3 if place.1 + 1 < app.size.1 => _ = app.mouse(*random.pick(&clicks).unwrap(), place),
                4 => _ = app.wait(),
                _ => _ = app.keys(random.pick(KEYS).unwrap()),
            }
            assert!(!app.screen().contains(|glyph: char| glyph.is_control() && glyph != '\n'), "seed {seed}");
        }
    }
}
