//! The command line's contract: exit codes, streams and limits.

use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use crate::support::{ask, kleene};

#[test]
fn the_bundled_course_verifies() {
    let reply = ask("verify", &[]);
    assert_eq!((&reply["problems"], &reply["status"]), (&json!([]), &json!(0)));
    assert_eq!(reply["checked"], ask("list", &[])["exercises"].as_array().unwrap().len());
    assert!(reply["notes"].is_null(), "every exercise has a solution");
}

#[test]
fn verify_finds_each_kind_of_problem() {
    let folder = tempfile::tempdir().unwrap();
    let head = "format = 1\ntitle = 'T'\ntask = 'construct'\nanswer = 'regex'\nprompt = 'P'\nreference = 'regex: a*'\n";
    for (name, rest) in
        [("a", "solution = 'aa*'"), ("b", "starter = 'a*'"), ("c", "examples = { in = ['b'] }"), ("d", "hint = 1")]
    {
        std::fs::write(folder.path().join(format!("{name}.toml")), format!("{head}{rest}")).unwrap();
    }
    let reply = ask("verify", &[folder.path().to_str().unwrap()]);
    let problems = reply["problems"].to_string();
    assert!(
        ["solution does not pass", "starter already passes", "example b", "`hints`"]
            .iter()
            .all(|part| problems.contains(part)),
        "{problems}"
    );
    assert_eq!((&reply["checked"], &reply["status"]), (&json!(3), &json!(1)));
}

#[test]
fn errors_go_to_standard_error_with_a_caret_and_without_colour_in_a_pipe() {
    let output = kleene().args(["info", "dfa:start: p\np a ->"]).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        said.contains("<dfa>:2:5") && said.contains("^^") && said.contains("help:") && !said.contains('\x1b'),
        "{said}"
    );
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert_eq!(ask("run", &[])["status"], 2);
}

#[test]
fn without_a_terminal_the_commands_are_named() {
    let output = kleene().output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("run, words, info"));
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn standard_input_is_a_document_and_a_closed_pipe_ends_quietly() {
    let mut child = kleene()
        .args(["words", "-", "-n", "100000"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"kind: regex\n(a+b)*").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn any_letter_takes_the_other_operands_alphabet() {
    assert_eq!(ask("equiv", &["regex:Σ*a", "regex:(a+b)*a"])["verdict"], "equal");
    assert_eq!(ask("info", &["regex:Σ*a"])["status"], 2);
}

#[test]
fn giving_up_is_undecided_and_names_the_flag() {
    let reply = ask(
        "equiv",
        &[
            "dfa:start: p; accept: p q r; p a -> q; q a -> r; r a -> p",
            "dfa:start: p; accept: p; p a -> p",
            "--max-size",
            "2",
        ],
    );
    assert_eq!((&reply["verdict"], &reply["status"]), (&json!("undecided"), &json!(3)));
    assert!(reply["notes"].to_string().contains("--max-size"));
    assert_eq!(ask("info", &["regex:((a^9999)^9999)^9999", "--max-size", "1000"])["status"], 2);
}

#[test]
fn each_requirement_is_enforced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("exercise.toml");
    let cases = [
        (
            "complete = true",
            "dfa:start: p; accept: p; p a -> p",
            "dfa:start: p; accept: p; p a -> p; p b -> x; x a, b -> x",
        ),
        ("minimal = true", "dfa:start: p; accept: p q; p a -> q; q a -> p", "dfa:start: p; accept: p; p a -> p"),
        ("epsilon_free = true", "nfa:start: p; accept: p; p a -> q; q ε -> p", "nfa:start: p; accept: p; p a -> p"),
        ("form = 'gnf'", "grammar:S -> aS | ε", "grammar:S -> aA | a | ε; A -> aA | a"),
        ("unambiguous = true", "grammar:S -> aS | a | ε", "grammar:S -> aS | ε"),
        ("accept_by = 'empty stack'", "pda:accept: p; p a Z -> p Z", "pda:p a Z -> p Z; p ε Z -> p ε"),
        ("deterministic = true", "pda:accept: p; p a Z -> p Z; p a Z -> q Z", "pda:accept: p; p a Z -> p Z"),
    ];
    for (requirement, breaking, keeping) in cases {
        let kind = breaking.split(':').next().unwrap();
        let text = format!(
            "format = 1\ntitle = 'T'\ntask = 'construct'\nanswer = '{kind}'\nprompt = 'P'\nalphabet = ['a', 'b']\nreference = 'regex: a*'\n[require]\n{requirement}"
        );
        std::fs::write(&path, text).unwrap();
        let [broken, kept] = [breaking, keeping].map(|answer| ask("check", &[path.to_str().unwrap(), answer]));
        assert!(
            broken["verdict"] == "incorrect" && broken["witness"].is_null() && kept["verdict"] != "incorrect",
            "{broken}\n{kept}"
        );
    }
}
