//! Distances, machines, and the task types.

use insta::assert_snapshot;

use super::driver::Driver;
use crate::course::Course;

const MIRROR: &str = include_str!("../../../docs/examples/mirror.tm");

#[test]
fn two_documents_are_compared_and_their_table_is_filled_in() {
    let mut app = Driver::document("a.regex", "c(ab)*");
    assert_snapshot!("compare", app.keys("<Esc>m").paste("regex:da*").keys("<Enter>").screen());
    app.keys("mhamming<Enter>").shows("Distance (hamming): 1").keys("tm5<Enter>").shows("Not quite");
    app.keys("<BS>1<Enter>").shows("that was the last step");
}

#[test]
fn a_turing_machine_stops_at_a_breakpoint_and_is_plotted() {
    let mut app = Driver::document("a.tm", MIRROR);
    assert_snapshot!("turing run", app.keys("<Esc>rabcba<Enter>bmatch<Enter>g").screen());
    app.keys("<End>").shows("Accepted").keys("q");
    assert_snapshot!("costs", app.keys("g").screen());
}

#[test]
fn the_examples_open_and_the_puzzle_can_be_won() {
    assert_snapshot!("plant", Driver::course().keys("xplant<Enter>").screen());
    assert_snapshot!(
        "ram run",
        Driver::course().keys("xadds<Enter><Esc>r4 5<Enter><Right><Right><Right><Right>").screen()
    );
    let mut app = Driver::course();
    app.keys("xpuzzle<Enter><Esc>gh")
        .shows("beginning with 3")
        .keys("323")
        .shows("ahead by")
        .keys("1")
        .shows("The rows match");
}

#[test]
fn an_exercise_of_each_type_is_solved_by_keys() {
    let (course, mut solved) = (Course::bundled(), Vec::new());
    for (_, exercise) in course.exercises() {
        if !solved.contains(&exercise.task_name) && exercise.starter.is_empty() {
            solved.push(exercise.task_name);
            let mut app = Driver::exercise(&format!("{} {}", exercise.id, exercise.title));
            app.paste(exercise.solution.as_deref().unwrap()).keys("<Esc>c");
            assert!(
                ["✓ Correct", "≈ Passed every test"].iter().any(|verdict| app.screen().contains(verdict)),
                "{}",
                app.screen()
            );
        }
    }
    assert_eq!(solved.len(), 11, "{solved:?}");
}

#[test]
fn the_pumping_game_explains_a_lost_round_on_either_side() {
    let file = "format = 1\ntitle = 'Blocks'\ntask = 'pumping'\nprompt = 'Regular?'\nlemma = 'regular'\nreference = 'lang: {a^n b^n}'";
    let mut app = Driver::document("a.toml", file);
    assert_snapshot!("pumping game", app.keys("<Esc>gno<Enter>a^p b^p<Enter>1<Enter>").screen());
    app.keys("0<Enter>")
        .shows("you win this round")
        .keys("<Enter>yes<Enter>2<Enter>")
        .shows("I play ab.")
        .keys("|a|b<Enter>")
        .shows("No split of this word survives");
}

#[test]
fn a_drill_that_went_wrong_comes_first_in_review_and_search_knows_czech() {
    let mut app = Driver::course();
    assert_snapshot!("drill", app.keys("ddistance<Enter><Enter>0<Esc>c").shows("too small").screen());
    app.keys("qv<Enter><Enter>").shows("Edit distance, level 1, seed 1");
    Driver::course().keys("/zasobnikovy automat").shows("Pushdown automata");
}
