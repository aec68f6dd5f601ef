use proptest::prelude::*;

use super::{import, to_jff};
use crate::base::{Budget, Word};
use crate::formats::text::{Context, read};
use crate::language::{Language, Model};
use crate::testing::{brute, for_all, generate, model};

fn imported(xml: &str, splits_lists: bool) -> Model {
    let text = import(xml, splits_lists).unwrap().text;
    read(&text, &Context::default()).document.unwrap_or_else(|errors| panic!("{text}{errors:?}")).model
}

fn verdicts(model: &Model, words: &[Word]) -> Vec<bool> {
    let language = Language::of(model, &Budget::default()).unwrap();
    words.iter().map(|word| language.contains(word, &Budget::default()).unwrap()).collect()
}

#[test]
fn export_then_import_keeps_the_language() {
    let others = [
        "tm:tapes: 2; tape: one-way; alphabet: a b; p a,_ -> p a,X1 R,R; p b,_ -> q b,_ R,L; q _,X1 -> y _,_ S,S",
        "unrestricted:S -> aSB | ab; bB -> bb",
        "mealy:p a/01 -> q; q b/ε -> p",
        "moore:output: p/0, q/1; p a -> q",
        "lsystem:axiom: b; a -> ab; b -> a",
    ];
    let models = prop_oneof![
        generate::nfa().prop_map(Model::Nfa),
        generate::regex().prop_map(|regex| Model::Regex(regex, model("word:ab").alphabet())),
        generate::grammar().prop_map(Model::Grammar),
        generate::pda().prop_map(Model::Pda),
        prop::sample::select(others.to_vec()).prop_map(model),
    ];
    for_all(400, models, |model| {
        let xml = to_jff(&model, &Budget::default()).unwrap();
        assert_eq!(
            verdicts(&imported(&xml, false), &brute::all_words(4)),
            verdicts(&model, &brute::all_words(4)),
            "{xml}"
        );
    });
}

#[test]
fn a_list_is_one_string_unless_it_is_split_and_a_range_is_a_choice() {
    let xml = "<structure><type>fa</type><state id='4'><initial/></state><state id='1'><final/></state>
        <transition><from>4</from><to>1</to><read>0,1</read></transition><transition><from>1</from><to>1</to><read>x[a-c]</read></transition></structure>";
    let words = ["0,1", "0", "0,1b", "1c"].map(Word::from);
    assert!(import(xml, false).unwrap().has_lists);
    assert_eq!(
        [false, true].map(|splits| verdicts(&imported(xml, splits), &words)),
        [[true, false, true, false], [false, true, false, true]]
    );
}

#[test]
fn blocks_wildcards_and_variables_are_written_out() {
    let rule = |from, to, read, write, shift| {
        format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write><move>{shift}</move></transition>"
        )
    };
    let skip = format!("<skip><state id='0'><initial/><final/></state>{}</skip>", rule(0, 0, "!", "~", "R"));
    let rules = [rule(0, 1, "a,b}w", "w", "R"), rule(1, 2, "", "w", "S")].concat();
    let xml = format!(
        "<structure><type>turingbb</type><automaton><state id='0'><initial/></state><block id='1'><tag>skip</tag></block><state id='2'><final/></state>{rules}{skip}</automaton></structure>"
    );
    let outcome = imported(&xml, false).device().unwrap().runner()(&Word::from("baa"), &Budget::default());
    assert_eq!(outcome.result(), Some(&Word::from("baab")));
    assert!(
        import(&xml.replace("<tag>skip", "<tag>automaton"), false)
            .is_err_and(|reason| reason.message.contains("contains itself"))
    );
}

#[test]
fn version_8_is_read() {
    let state = "<name>p</name><id>0</id>";
    let parts = ["state_set", "start_state", "final_states"]
        .map(|part| format!("<structure type='{part}'><state>{state}</state></structure>"))
        .concat();
    let xml = format!(
        "<structure type='editor_panel'><structure type='fsa'>{parts}<structure type='transition_set'><fsa_trans><input>a</input><from>{state}</from><to>{state}</to></fsa_trans></structure></structure></structure>"
    );
    assert_eq!(verdicts(&imported(&xml, false), &["aa".into(), "b".into()]), [true, false]);
}

#[test]
fn version_8_expressions_may_have_long_symbols() {
    let xml = "<structure type='regex' mode='Multi-Char Default mode'><structure type='exp'><exp>(if + id)* i</exp></structure></structure>";
    let words = [&["id", "if", "i"][..], &["i", "f", "i"]]
        .map(|word| word.iter().map(|name| crate::base::Symbol::new(name)).collect());
    assert_eq!(verdicts(&imported(xml, false), &words), [true, false]);
}

#[test]
fn a_context_rule_applies_only_beside_its_neighbours_and_is_exported_again() {
    let rule = |left, right| format!("<production><left>{left}</left><right>{right}</right></production>");
    let xml = format!(
        "<structure><type>lsystem</type><axiom>b a a</axiom>{}{}</structure>",
        rule("1 b a", "b"),
        rule("b", "a")
    );
    let system = imported(&xml, false);
    assert_eq!(
        verdicts(&system, &["baa", "aba", "aab", "aaa", "abb", "bba"].map(Word::from)),
        [true, true, true, true, false, false]
    );
    assert_eq!(imported(&to_jff(&system, &Budget::default()).unwrap(), false), system);
}
