//! The notation as a whole: printing parses back, spellings agree, and errors say where and how to fix.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::document::Context;
use super::parse::{read, split_kind};
use super::print::print;
use crate::base::{Alphabet, Budget, Names, Symbol, Word};
use crate::compare::{Comparison, compare};
use crate::context_free::Item;
use crate::formats::diagnostic::Diagnostic;
use crate::language::{Kind, Language, Model};
use crate::regular::{Dfa, Nfa};
use crate::testing::{brute, for_all, generate, model};

const ODD_NAMES: &[&str] = &[
    "q0'", "0", "Č", "{q0,q1}", "{q0}", "[02]", "(p,r)", "∅", "-", "a b", "q_1", "#", "d", "x;y", "start", "*", "a-b",
    "ε", "->",
];
const ODD_SYMBOLS: &[&str] = &[
    "a", "0", "Z", "Z0", "id", ",", "|", "ε", "(", ")", "'", "\"", " ", "$", "#", "-", ">", "/", ";", "+", "{", "č",
    "_", "\\", "<", "S", ".", "eps", "²", "∅", ":",
];

fn odd_symbols() -> impl Strategy<Value = Vec<Symbol>> {
    subsequence(ODD_SYMBOLS, 4).prop_shuffle().prop_map(|texts| texts.into_iter().map(Symbol::new).collect())
}

/// Replaces a, b, A and Z.
fn respell(symbol: Symbol, odd: &[Symbol]) -> Symbol {
    odd["abAZ".find(symbol.as_char().unwrap()).unwrap()]
}

fn reread(model: &Model) -> Model {
    let text = print(model);
    read(&text, &Context::default()).document.unwrap_or_else(|errors| panic!("{text}\n{errors:?}")).model
}

/// The lines of the printed text with their lists sorted, which do not depend on how states are numbered.
fn facts(model: &Model) -> BTreeSet<BTreeSet<String>> {
    let parts = |line: &str| line.replace(" -> ", ", ").replace(": ", ", ").split(", ").map(str::to_owned).collect();
    print(model).lines().map(parts).collect()
}

fn assert_round_trip(model: &Model) {
    let back = reread(model);
    assert_eq!(facts(&back), facts(model), "{}", print(model));
    let words = |model| Language::of(model, &Budget::default()).unwrap().first_words(30, 6, &Budget::default());
    assert_eq!(
        (words(&back), back.alphabet(), back.state_count()),
        (words(model), model.alphabet(), model.state_count())
    );
}

#[test]
fn printed_automata_parse_back() {
    for_all(600, (generate::nfa(), subsequence(ODD_NAMES, 5).prop_shuffle(), odd_symbols()), |(plain, names, odd)| {
        let mut nfa =
            Nfa::with_states(odd[..2].iter().copied().collect(), names[..plain.state_count()].iter().collect());
        plain.starts().iter().for_each(|&state| nfa.add_start(state));
        plain.accepting_states().for_each(|state| nfa.set_accepting(state, true));
        plain.transitions().for_each(|t| nfa.add_move(t.from, t.label.map(|symbol| respell(symbol, &odd)), t.to));
        Dfa::from_nfa(&nfa).into_iter().for_each(|dfa| assert_round_trip(&Model::Dfa(dfa)));
        assert_round_trip(&Model::Nfa(nfa));
    });
}

#[test]
fn printed_regexes_match_the_same_words() {
    for_all(400, generate::regex(), |regex| {
        let Model::Regex(back, _) = reread(&Model::Regex(regex.clone(), generate::alphabet())) else { panic!() };
        for word in brute::all_words(4) {
            assert_eq!(brute::regex_matches(&back, &word), brute::regex_matches(&regex, &word), "{regex}");
        }
    });
    for_all(300, odd_symbols(), |odd| {
        assert_round_trip(&Model::Regex(crate::regular::Regex::word(&odd), odd.iter().copied().collect()));
    });
}

#[test]
fn printed_grammars_parse_back() {
    let names =
        subsequence(&["S", "S'", "S1", "A", "AS", "q0", "Expr", "<a list>", "[p,Z,q]", "σ"][..], 3).prop_shuffle();
    for_all(600, (generate::grammar(), names, odd_symbols()), |(mut grammar, names, odd)| {
        grammar.names = names.iter().collect::<Names>();
        grammar.alphabet = odd[..2].iter().copied().collect();
        for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
            *item = item.terminal().map_or(*item, |symbol| Item::Terminal(respell(symbol, &odd)));
        }
        assert_round_trip(&Model::Grammar(grammar));
    });
}

#[test]
fn printed_pdas_parse_back() {
    for_all(
        600,
        (generate::pda(), subsequence(ODD_NAMES, 3).prop_shuffle(), odd_symbols()),
        |(mut pda, names, odd)| {
            pda.names = names.iter().collect();
            pda.alphabet = odd[..2].iter().copied().collect();
            let strings = pda.moves.iter_mut().flat_map(|rule| [&mut rule.input, &mut rule.pop, &mut rule.push]);
            for string in strings.chain([&mut pda.initial_stack]) {
                *string = string.iter().map(|&symbol| respell(symbol, &odd)).collect();
            }
            assert_round_trip(&Model::Pda(pda));
        },
    );
}

#[test]
fn no_text_makes_a_parser_panic_or_point_outside_it() {
    let fragments = vec![
        "a",
        "S",
        "q0",
        " ",
        "\n",
        "\t",
        ";",
        ",",
        "|",
        "->",
        "→",
        "(",
        ")",
        "{",
        "}",
        "[",
        "]",
        "<",
        ">",
        "'",
        "\"",
        "δ",
        "=",
        "ε",
        "*",
        "+",
        "^",
        "²",
        "-",
        "\\",
        "\\to",
        "$",
        "_",
        "č",
        "\u{30c}",
        "∈",
        " in ",
        "for",
        "start:",
        "accept:",
        "alphabet:",
        "stack:",
        "//",
        "# ",
        ":",
        "syntax: unix\n",
        "{a^n|",
        "{w|",
        "w",
        "n",
        " is ",
        " mod ",
        "|w|",
        "^R",
        "≤",
        "#",
        "\u{1b}",
        "1",
        "∅",
        "Σ",
        ".",
        "&",
    ];
    for_all(6000, (select(Kind::all().collect::<Vec<_>>()), vec(select(fragments), 0..14)), |(kind, parts)| {
        let text = parts.concat();
        let reading = read(&text, &Context::of_kind(kind));
        let diagnostics = reading.document.map_or_else(|errors| errors, |document| document.notes);
        for span in diagnostics.iter().map(|found| found.span).chain(reading.marks.iter().map(|mark| mark.span)) {
            assert!(text.get(span.range()).is_some());
        }
    });
}

#[test]
fn other_spellings_mean_the_same() {
    let pairs = [
        ("nfa:start: p; accept: q; p-a->q; p --b--> q; q ∈ d(q, c); delta(q,d) ∋ q", "regex:(a+b)(c+d)*"),
        ("nfa:Q = {p, q}; Σ = {a, b}; A = (Q, Σ, δ, p, F); F = {q}; p Σ -> q", "regex:a+b"),
        ("nfa:start: p; accept: p; p ab -> p", "regex:(ab)*"),
        ("nfa:# p a -> p\nstart: p // here\naccept: #\np b -> #\n# c -> #", "regex:bc*"),
        ("nfa:δ  a  ε\n->* p  q  -\n q  -  p", "regex:a*"),
        ("dfa:   | a b\n---+----\n→p | q -\n*q | - p", "regex:a(ba)*"),
        ("dfa:a\tb\n→ p\tq\t\n← q\t\tp", "regex:a(ba)*"),
        ("dfa: & a & b \\\\ \\hline\n$\\to q_0$ & $q_1$ & \\\\\n$*q_1$ & & $q_0$ \\\\", "regex:a(ba)*"),
        ("dfa:start: (p,r); accept: {(q, r)}; (p,r) ( -> (q,r); ((q,r), )) -> (p,r)", "regex:'('(')''(')*"),
        ("dfa:start: {0}; accept: {0,1}; {0} a -> {0, 1}", "word:a"),
        ("dfa:start: p; accept: q; δ(p,a) = q, δ(q,b) = p", "regex:a(ba)*"),
        ("dfa:  a\n->p q\nq* p", "regex:a(aa)*"),
        ("grammar:P = {S -> aA, A -> b | ε}", "regex:ab?"),
        ("grammar:1. S -> aA\n(2) A -> b | ε;", "regex:ab?"),
        ("regex:(a+b)+ ∪ eps", "regex:(a|b)*"),
        ("regex:alphabet: a b; aΣ²", "regex:a(a+b)^2"),
        ("regex:syntax: textbook; [a.b]+c+", "regex:ab+cc*"),
        ("regex:syntax: unix; alphabet: a b c; [^a]{1,2}.", "regex:(b+c)(b+c)?(a+b+c)"),
        ("regex:alphabet: if id; if id*", "regex:'if''id'*"),
        ("grammar:E -> 'id'E'; E' -> +a'|'bE' | eps", "regex:'id'('+'a'|'b)*"),
        ("grammar:S -> NP VP; NP -> N; VP -> V P; N -> n; V -> v; P -> p", "word:nvp"),
        ("grammar:S -> aA,\nA -> b |\n c", "regex:a(b+c)"),
        ("grammar:G = ({S, X}, {a, B}, P, X); S -> a; X -> SB", "regex:aB"),
        ("grammar:[p, Z, q] -> a[p,A,q], [p,A,q] -> {;}", "regex:a'{'';''}'"),
        ("pda:p x Z -> p Z, for x in {a, b}; p, c, Z -> q, ε | r Z; δ(r,ε,Z) = {(q,ε), (r,Z)}", "regex:(a+b)*c"),
        ("pda:stack: Z0'; p a Z0' -> p AZ0'; p b AZ0' -> p eps", "word:ab"),
    ];
    let budget = Budget::default();
    for (written, plain) in pairs {
        let [left, right] = [written, plain].map(|inline| Language::of(&model(inline), &budget).unwrap());
        assert!(matches!(compare(&left, &right, &budget).unwrap(), Comparison::Equal(_)), "{written}");
    }
}

#[test]
fn words_are_split_by_longest_match() {
    let alphabet: Alphabet = ["i", "if", "f"].map(Symbol::new).into_iter().collect();
    assert_eq!(super::symbols::read_word("ifi f", &alphabet).to_string(), "if i f");
    assert_eq!(super::symbols::read_word("eps", &alphabet), Word::default());
}

#[test]
fn errors_and_notes_name_the_place_and_the_remedy() {
    let texts = [
        "dfa:strat: p\np a -> q, r\np ε -> q\np ab -> q\np -> q\nq a ->",
        "dfa:alphabet: a\nstart: p, q\naccept: pp\np b -> q\nq a -> p q a -> q",
        "nfa:start: p\naccept: ql\np a b -> q1",
        "nfa:start: p\naccept: ql\np ab -> q1",
        "nfa:   a  b\n→ p  q\n  q  p  p",
        "nfa:p a -> q",
        "nfa:start: p\np a q",
        "regex:0+1+",
        "regex:a.b + [ab]",
        "regex:(a|b)+c",
        "regex:a(b + )",
        "regex:a + | b)",
        "regex:Σ*a",
        "regex:a^n",
        "grammar:S -> aSBC | aBC\nCB -> BC\naB -> ab",
        "grammar:S -> aB |\nS = b\nS -> a A -> b",
        "grammar:S -> 0S1 | B\nS1 -> 1",
        "pda:p a -> q A\np a Z -> q\naccept by: luck\nsyntax: unix",
        "pda:accept: empty stack\np a,b Z -> p Z",
        "pda:p a A -> f pop\np y Z0 -> p AZ0, for x in {b}",
        "pda:p a A -> f ε\np b Z0 -> p AZ0",
        "pda:p a Z -> p AZ\np b A -> p ε",
        "nfa:start q0\nq0 a => q1",
        "nfa:start: q0\nq0 a|b -> q1.\nq1 a -> q1 # done",
        "regex:0^21^2",
        "regex:(0 U 1, 2)*Φ",
        "grammar:Expr -> Term + Expr | ∈ | b²\nTerms -> y.",
        "grammar:S -> aSb / ab",
        "pda:kind: pad",
        "pda:// nothing",
    ];
    let mut report = String::new();
    for inline in texts {
        let (kind, text) = split_kind(inline).unwrap();
        let found: Vec<Diagnostic> =
            read(text, &Context::of_kind(kind)).document.map_or_else(|errors| errors, |document| document.notes);
        report += &format!("{inline:?}\n");
        for diagnostic in found {
            let (line, column) = diagnostic.span.position(text);
            report += &format!("  {line}:{column} {:?}: {}\n", diagnostic.severity, diagnostic.sentences());
        }
    }
    insta::assert_snapshot!(report);
}

#[test]
fn tables_from_spreadsheets_markdown_and_latex_mean_the_same() {
    let wanted = facts(&model("nfa:start: e; accept: e; e a -> o; e b -> e, o; o a -> e"));
    for table in [
        ",a,b\n->*e,o,\"e,o\"\no,e,",
        "state;a;b\n->*e;o;e,o\no;e;-",
        "sep=;\n;;a;b\n<->;e;o;{e,o}\n;o;e;",
        "\"\",\"a\",\"b\"\n\"->*e\",\"o\",\"e,o\"\n\"o\",\"e\",\"\"",
        "```nfa\n| | a | b |\n|-|-|-|\n| →*e | o | e,o |\n| o | e | |\n```",
        "& a & b \\\\\n$\\leftrightarrow$ e & o & e,o \\\\\no & e & --",
    ] {
        assert_eq!(facts(&model(&format!("nfa:{table}"))), wanted, "{table}");
    }
}

#[test]
fn an_exported_table_reads_back() {
    for_all(300, (generate::nfa(), odd_symbols()), |(plain, odd)| {
        let mut nfa = Nfa::with_states(odd[..2].iter().copied().collect(), plain.names().clone());
        plain.starts().iter().for_each(|&start| nfa.add_start(start));
        plain
            .transitions()
            .for_each(|step| nfa.add_move(step.from, step.label.map(|letter| respell(letter, &odd)), step.to));
        let table = crate::base::aligned(&super::spelling::table_rows(&nfa)).join("\n");
        assert_eq!(facts(&model(&format!("nfa:{table}"))), facts(&Model::Nfa(nfa)), "{table}");
    });
}

#[test]
fn plain_rules_are_read_as_they_would_be_with_other_spacing() {
    let name = || select(vec!["p", "q1", "Q1", "q01", "7", "d", "eps"]);
    for_all(
        300,
        (vec((name(), select(vec!["a", "b", "0", "l"]), name()), 1..8), select(vec![Kind::Dfa, Kind::Nfa])),
        |(rules, kind)| {
            let reading = |gap: &str| {
                let rules: String =
                    rules.iter().map(|(from, letter, to)| format!("{from} {letter}{gap}-> {to}\n")).collect();
                let reading = read(&format!("start: p\naccept: q1\n{rules}"), &Context::of_kind(kind));
                (reading.marks, reading.document.map(|document| (document.model, document.notes)))
            };
            assert_eq!(reading(" "), reading("\t"));
        },
    );
}

#[test]
fn a_short_text_that_stands_for_too_much_meets_the_size_limit() {
    let list = |prefix: &str| crate::base::phrase::join((0..3000).map(|number| format!("{prefix}{number}")), ", ");
    for (kind, text) in [
        (Kind::Nfa, format!("alphabet: {0}\nstart: p\np {0} -> {1}", list("s"), list("q"))),
        (Kind::Regex, format!("alphabet: {}\n{}", list("s"), "Σ".repeat(2000))),
        (Kind::Lang, format!("{}{}{}", "(".repeat(400), "a".repeat(20_000), ")".repeat(400))),
    ] {
        let errors = read(&text, &Context::of_kind(kind)).document.unwrap_err();
        assert!(errors[0].sentences().ends_with("the size limit. --max-size raises it."), "{kind:?}: {errors:?}");
    }
}

#[test]
fn a_likely_misreading_gets_a_note() {
    for (kind, text, wanted) in [
        (Kind::Grammar, "S -> a A_1 | b; A -> c", Some("A1 has no rules")),
        (Kind::Grammar, "S -> a A_1 | 1; A_1 -> c", None),
        (Kind::Lang, "ends with ab", Some("This is read letter by letter")),
    ] {
        let notes = read(text, &Context::of_kind(kind)).document.unwrap().notes;
        assert_eq!(notes.first().map(|note| &note.message[..wanted.map_or(0, str::len)]), wanted, "{text}");
    }
}
