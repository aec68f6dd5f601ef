//! Every screen as a snapshot, and what its keys do.

use insta::assert_snapshot;

use super::driver::Driver;
use crate::tui::runtime::Options;

pub const ENDS_IN_AB: &str = "start: p\naccept: r\np a, b -> p\np a -> q\nq b -> r\n";
pub const PALINDROMES: &str = "start: p\nstack: Z\naccept: f\np a ε -> p a\np b ε -> p b\np ε ε -> q ε\nq a a -> q ε\nq b b -> q ε\nq ε Z -> f Z\n";
pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n\n";

#[test]
fn the_course_and_its_dialogs() {
    let mut app = Driver::course();
    assert_snapshot!("course", app.screen());
    assert_snapshot!("search", app.keys("/even number").screen());
    assert_snapshot!("help", app.keys("<Enter><Esc>?").screen());
    assert_snapshot!("palette", app.keys("<Esc>:").screen());
}

#[test]
fn an_exercise_from_a_wrong_answer_to_a_proof_and_back_next_time() {
    let mut app = Driver::exercise("even number of a");
    app.paste("accept: even\neven a -> odd\nodd a -> even\neven b -> even\nodd b -> even");
    assert_snapshot!("wrong", app.keys("<A-c>").screen());
    assert_snapshot!("counterexample", app.keys("w<End>").screen());
    app.keys("qe<BS><BS><BS><BS>").shows("Line 6: The rule does not say where it leads.");
    assert_snapshot!("error", app.screen());
    app.keys("odd<Esc>h").shows("Hint 1 of 2").keys("c").shows("✓ Correct, and proved.");
    let mut app = app.restarted(None);
    app.shows("✓ An even number").shows("c Next: ").keys("<Enter>").shows("odd b -> odd");
}

#[test]
fn a_verdict_does_not_outlive_an_edit_and_the_solution_is_recorded() {
    let mut app = Driver::exercise("even number of a");
    app.keys("<Esc>a<Down><Enter>c").shows("Correct").keys("<C-z>");
    assert!(!app.screen().contains("Correct") && !app.screen().contains("odd b"));
    app.keys("q").shows("proved correct · after viewing the solution");
}

#[test]
fn each_kind_of_document() {
    assert_snapshot!("nfa table", Driver::document("a.nfa", ENDS_IN_AB).keys("t").screen());
    assert_snapshot!("pda", Driver::document("a.pda", PALINDROMES).screen());
    assert_snapshot!("regex", Driver::document("a.regex", "(a + b)*abb + eps").screen());
    assert_snapshot!("grammar", Driver::document("a.cfg", EXPRESSIONS).screen());
    assert_snapshot!("blank", Driver::course().keys("npush<Enter>").screen());
    let mut wide = Driver::document("a.nfa", ENDS_IN_AB);
    wide.size = (160, 30);
    assert_snapshot!("wide", wide.screen());
}

#[test]
fn the_steppers() {
    assert_snapshot!(
        "nfa run",
        Driver::document("a.nfa", ENDS_IN_AB).keys("raab<Enter><Right><Right><Right>").screen()
    );
    assert_snapshot!(
        "pda run",
        Driver::document("a.pda", PALINDROMES).keys("rabba<Enter><Right><Right><Right><Right>").screen()
    );
    assert_snapshot!("derivation", Driver::document("a.cfg", EXPRESSIONS).keys("rn+n*n<Enter>o<End><Left>").screen());
    assert_snapshot!("two trees", Driver::document("a.cfg", "E -> E+E | n").keys("rn+n+n<Enter><End>").screen());
    assert_snapshot!("no derivation", Driver::document("a.cfg", EXPRESSIONS).keys("rn+)<Enter><End>").screen());
}

#[test]
fn playing_goes_on_by_itself_and_stops_at_the_end() {
    let mut app = Driver::document("a.nfa", ENDS_IN_AB);
    app.keys("rab<Enter> ").shows("step 0 of 3").wait().shows("step 1 of 3").shows("playing");
    app.wait().wait().wait().shows("step 3 of 3").shows("paused").shows("Accepted");
}

#[test]
fn my_turn_in_runs_and_derivations() {
    let mut nfa = Driver::document("a.nfa", ENDS_IN_AB);
    nfa.keys("rab<Enter>mq<Enter>").shows("look again at the moves from p on a").keys(" p<Enter>{r, p}<Enter>");
    nfa.shows("Is the word accepted?").keys("<Enter>").shows("that was the last step");

    let mut pda = Driver::document("a.pda", PALINDROMES);
    pda.keys("raa<Enter>m2<Enter>")
        .shows("That move reads b, and a comes next.")
        .keys("3<Enter>")
        .shows("no run from (q, aa, Z) accepts");
    assert_snapshot!("my turn", pda.keys("1<Enter>").screen());

    let mut grammar = Driver::document("a.cfg", "E -> E+E | n");
    grammar.keys("rn+n+n<Enter>m2<Enter>").shows("That gives n, from which n+n+n cannot be derived.");
    for choice in ["1", "2"] {
        grammar.keys(&format!("<Esc><Home>m1<Enter>{choice}<Enter>")).shows(if choice == "1" {
            "of E+E+E?"
        } else {
            "of n+E?"
        });
    }
}

#[test]
fn a_blank_document_is_kept_then_saved_and_nothing_is_overwritten_unasked() {
    let mut app = Driver::course();
    app.keys("nregular<Enter>(ab)*");
    let mut app = app.restarted(None);
    let path = app.home.path().join("mine.regex");
    std::fs::write(&path, "old").unwrap();
    let save = format!("s{}<Enter>", path.with_extension("").display());
    app.keys("<Left><End><Right><Enter>")
        .shows("(ab)*")
        .keys("<Esc>")
        .keys(&save)
        .shows("mine.regex already exists")
        .keys("<Enter>");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    app.keys(&save).keys("<Down><Enter>eb");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "(ab)*");
    app.restarted(Some(path)).shows("(ab)*b").shows("unsaved edits to this file are restored");
}

#[test]
fn the_mouse_opens_places_the_cursor_and_presses_footer_keys() {
    let mut app = Driver::course();
    app.click("Finite automata")
        .click("An even number")
        .click("An even number")
        .click("even  ")
        .keys("un")
        .shows("start: uneven")
        .click("hint")
        .shows("Hint 1");
}

#[test]
fn ascii_spells_the_arrow_keys() {
    let mut app = Driver::document_with("a.pda", PALINDROMES, Options { ascii: true, ..Options::default() });
    assert!(app.keys("rabba<Enter>").screen().contains("<- -> step"), "{}", app.screen());
}

#[test]
fn ascii_is_all_ascii() {
    let mut app = Driver::document_with("a.pda", PALINDROMES, Options { ascii: true, ..Options::default() });
    for keys in ["", "t", "rabba<Enter><End>", "?"] {
        assert!(app.keys(keys).screen().is_ascii(), "{}", app.screen());
    }
}
