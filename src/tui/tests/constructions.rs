//! The construction stepper in each of its layouts, my turn in it, and building without typing rules.

use crossterm::event::{MouseButton, MouseEventKind};
use insta::assert_snapshot;

use super::driver::Driver;
use super::screens::{ENDS_IN_AB, EXPRESSIONS, PALINDROMES};

const REDUNDANT: &str = "start: 1\naccept: 3, 4\n1 a -> 2\n1 b -> 3\n2 a -> 1\n2 b -> 4\n3 a, b -> 4\n4 a, b -> 3\n";

fn stepped(name: &str, text: &str, keys: &str, steps: usize) -> Driver {
    let mut app = Driver::document(name, text);
    app.keys(&format!("k{keys}<Enter>{}", "<Right>".repeat(steps)));
    app
}

#[test]
fn every_layout() {
    assert_snapshot!("subsets", stepped("a.nfa", ENDS_IN_AB, "subset", 5).screen());
    assert_snapshot!("subsets picture", stepped("a.nfa", ENDS_IN_AB, "subset", 5).keys("v").screen());
    assert_snapshot!("partitions", stepped("a.dfa", REDUNDANT, "partitions", 3).screen());
    assert_snapshot!("pairs", stepped("a.dfa", REDUNDANT, "pairs", 2).screen());
    assert_snapshot!(
        "product",
        stepped(
            "a.nfa",
            ENDS_IN_AB,
            "intersection<Enter>dfa:start: e; accept: e; e a -> o; o a -> e; e b -> e; o b -> o",
            4
        )
        .screen()
    );
    assert_snapshot!("thompson", stepped("a.re", "(a+b)*", "to-nfa", 4).screen());
    assert_snapshot!("elimination", stepped("a.nfa", ENDS_IN_AB, "elimination", 3).screen());
    assert_snapshot!("paths", stepped("a.nfa", ENDS_IN_AB, "paths", 11).screen());
    assert_snapshot!("rounds", stepped("a.cfg", EXPRESSIONS, "reduce", 3).screen());
    assert_snapshot!("rules", stepped("a.cfg", EXPRESSIONS, "left rec", 3).screen());
    assert_snapshot!(
        "cyk",
        stepped("a.cfg", "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a", "cyk<Enter>baaba", 13).screen()
    );
    assert_snapshot!("moves", stepped("a.pda", PALINDROMES, "empty stack", 2).screen());
    assert_snapshot!("simulation", stepped("a.cfg", "S -> aSb | ε", "simulate<Enter>aabb", 6).screen());
}

#[test]
fn the_learner_fills_the_subset_table_in_an_order_of_their_own() {
    let mut app = stepped("a.nfa", ENDS_IN_AB, "subset", 0);
    app.keys("mp<Enter>")
        .shows("Where does {p} go on a?")
        .keys("<Down>")
        .shows("Where does {p} go on b?")
        .keys("p<Enter>q<Enter>");
    assert_snapshot!("wrong cell", app.shows("see where p goes on a").screen());
    app.keys(",p<Enter><Up>r p<Enter><Tab><Tab><Tab><Enter>").shows("kind: dfa").shows("3 states");
}

#[test]
fn the_learner_chooses_the_order_of_elimination_and_gives_any_equivalent_regex() {
    let mut app = stepped("a.nfa", ENDS_IN_AB, "elimination", 0);
    app.keys("m3<Enter>")
        .shows("label of q → out once r is gone")
        .keys("bb<Enter>")
        .shows("That misses b")
        .keys("<BS> + {}<Enter>");
    app.shows("Which state goes next?").keys("<Esc><End>").shows("(a + b)*ab");
}

#[test]
fn a_refusal_and_an_ambiguous_word() {
    stepped("a.cfg", EXPRESSIONS, "intersection<Enter>grammar:S -> (S) | n", 0).shows("not closed under intersection");
    stepped("a.cfg", "E -> E+E | n", "ambiguous", 0)
        .keys("<End>")
        .shows("n+n+n has two trees")
        .keys("w")
        .shows("Second tree");
}

#[test]
fn a_machine_is_built_by_keys_and_each_edit_undoes_in_one_step() {
    let mut app = Driver::course();
    app.keys("ndeterministic<Enter><Esc>bam<Down><Enter>a<Enter><Right>frend<Enter>mend<Enter>a,b<Enter>");
    assert_snapshot!("building", app.screen());
    app.keys("<C-z>").shows("q0 a -> end");
    assert!(!app.screen().contains("end a, b"));
    app.keys("<Left>x<Enter>")
        .shows("states: q0, end")
        .keys("<Right>s<Left>d<Esc>")
        .shows("start: end")
        .shows("All its words: ε");
}

#[test]
fn a_machine_is_built_by_mouse_in_the_diagram_and_the_table() {
    let mut app = Driver::document("a.nfa", &format!("// mine\n{ENDS_IN_AB}"));
    let (from, to, left) = (app.find("║ r"), app.find("│ q ├"), MouseButton::Left);
    app.mouse(MouseEventKind::Down(left), from)
        .mouse(MouseEventKind::Drag(left), to)
        .mouse(MouseEventKind::Up(left), to);
    app.keys("c<Enter>").shows("r c -> q").shows("// mine").click("a,b╮").keys("<Down><Enter>").shows("p a -> p");
    app.keys("t").click("-    r").shows("A move from q on a, to").keys("<Enter>").shows("q a -> p");
}

#[test]
fn a_finished_worksheet_becomes_the_answer_and_help_with_it_is_recorded() {
    let file = "format = 1\ntitle = 'T'\ntask = 'convert'\nprompt = 'P'\nconstruction = 'determinize'\nanswer = 'dfa'\ngiven = 'nfa: start: p; accept: q; p a -> p, q'";
    for (steps, was_helped) in [("p<Enter>p q<Enter>p q<Enter>", false), ("p<Enter><Tab>p q<Enter>", true)] {
        let mut app = Driver::document("a.toml", file);
        app.keys("g").keys(steps).shows("use as answer").keys("<Enter>").shows("Correct, and proved");
        let progress = std::fs::read_to_string(app.home.path().join("progress.toml")).unwrap();
        assert_eq!(progress.contains("solution_viewed = true"), was_helped);
    }
}

#[test]
fn a_prompt_stays_open_on_a_mistake_and_a_tree_is_exported_from_its_stepper() {
    let mut app = Driver::document("a.cfg", "S -> aSb | ε");
    app.keys("mab<Enter>").shows("put its kind first").keys("<Home>word:<Enter>").shows("Both have ab.").keys("q");
    let file = app.home.path().join("tree.dot");
    app.keys("rab<Enter>xgraphviz<Enter>").paste(file.to_str().unwrap()).keys("<Enter>");
    assert!(std::fs::read_to_string(file).unwrap().contains("ordering=out"));
}
