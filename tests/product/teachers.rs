//! Grading a class, starting a course, and files as people have them.

use std::fs;

use serde_json::json;

use crate::support::{ask, kleene};

#[test]
fn a_class_is_graded_grouped_and_written_for_a_spreadsheet() {
    let folder = tempfile::tempdir().unwrap();
    let right = "start: e; accept: e; e a -> o; o a -> e; e b -> e; o b -> o";
    let jff = ask("export", &[&format!("dfa:{right}"), "--to", "jff"])["text"].as_str().unwrap().to_owned();
    let files: [(&str, &[u8]); 5] = [
        ("=1+1.dfa", b"start: p; accept: p; p a, b -> p"),
        ("b.dfa", b"start: x; accept: x, y; x a, b -> y; y a, b -> x"),
        ("c.jff", jff.as_bytes()),
        ("d.dfa", b"\x89PNG\0\0\0\0\x01"),
        ("e.dfa", b"p a ->"),
    ];
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let reply = ask("grade", &["regex:(b + ab*a)*", folder.path().to_str().unwrap()]);
    assert_eq!(reply["summary"], json!({ "correct": 1, "incorrect": 2, "undecided": 0, "error": 2 }));
    assert_eq!((reply["groups"][0].as_array().unwrap().len(), &reply["results"][0]["witness"]), (2, &json!("a")));

    kleene()
        .args(["grade", "finite-automata/even-as", "=1+1.dfa", "--csv", "marks.csv"])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(fs::read_to_string(folder.path().join("marks.csv")).unwrap().contains("\n'=1+1.dfa,incorrect,a,reject,"));
}

#[test]
fn a_new_course_verifies_and_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let course = folder.path().join("course");
    let course = course.to_str().unwrap();
    assert_eq!(ask("new", &[course])["status"], 0);
    assert_eq!((&ask("verify", &[course])["checked"], &ask("new", &[course])["status"]), (&json!(1), &json!(2)));
    let standing = kleene().args(["progress", course, "--json"]).env("KLEENE_HOME", folder.path()).output().unwrap();
    assert!(String::from_utf8(standing.stdout).unwrap().contains("\"untouched\""));
}

#[test]
fn the_assumed_encoding_is_named_and_can_be_overridden() {
    let file = tempfile::Builder::new().suffix(".word").tempfile().unwrap();
    let words = |bytes: &[u8], flags: &[&str]| {
        fs::write(file.path(), bytes).unwrap();
        let reply = ask("words", &[&[file.path().to_str().unwrap()], flags].concat());
        (reply["words"][0].clone(), reply["notes"].to_string())
    };
    assert!(matches!(words(b"\xe8\xf8", &[]), (word, note) if word == "čř" && note.contains("Windows-1250")));
    assert!(matches!(words(b"\xe8\xe0", &[]), (word, note) if word == "èà" && note.contains("Windows-1252")));
    assert_eq!(words(b"\xe8\xec", &["--encoding", "1252"]), (json!("èì"), "null".to_owned()));
}

#[test]
fn an_exercise_file_survives_a_word_processor() {
    let file = tempfile::Builder::new().suffix(".toml").tempfile().unwrap();
    let text = "```toml\nformat\u{a0}= 1\ntitle = “A”\ntask = “construct”\nanswer = “regex”\nprompt = „Only a’s“\nreference = “regex: a∗”\n```";
    fs::write(file.path(), text).unwrap();
    assert_eq!(ask("check", &[file.path().to_str().unwrap(), "regex:(a + aa)*"])["verdict"], "correct");
}

#[test]
fn completions_and_the_manual_name_the_commands() {
    for arguments in [&["completions", "bash"][..], &["man"]] {
        assert!(String::from_utf8(kleene().args(arguments).output().unwrap().stdout).unwrap().contains("similarity"));
    }
}

#[test]
fn a_wildcard_of_jflap_reads_symbols_that_its_file_never_mentions() {
    let folder = tempfile::tempdir().unwrap();
    let rule = |from, to, read| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>~</write></transition>")
    };
    let states = "<state id='0'><initial/></state><state id='1'/><state id='2'><final/></state>";
    let file = folder.path().join("second-is-a.jff");
    std::fs::write(
        &file,
        format!("<structure><type>turing</type>{states}{}{}</structure>", rule(0, 1, "~"), rule(1, 2, "a")),
    )
    .unwrap();
    let file = file.to_str().unwrap();
    assert_eq!(ask("run", &[file, "ba", "xa"])["status"], 0);
    assert_eq!(ask("equiv", &[file, "regex:(a+b)a(a+b)*"])["verdict"], "undecided");
    assert_eq!(ask("grade", &["regex:aa(a+b)*", file])["results"][0]["witness"], "ba");
}

#[test]
fn a_fault_in_a_jflap_file_has_its_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (second_line, column) in [("  <transition/></structure>", 3), ("<state id=1/></structure>", 11)] {
        std::fs::write(&file, format!("\n<structure><type>fa</type>\n{second_line}")).unwrap();
        let error = &ask("info", &[file.path().to_str().unwrap()])["error"];
        assert_eq!((&error["line"], &error["column"]), (&3.into(), &column.into()), "{error}");
    }
}

#[test]
fn grading_groups_across_kinds_passes_notes_on_and_spares_the_answers() {
    let folder = tempfile::tempdir().unwrap();
    let answers: [(&str, &[u8]); 3] =
        [("1.regex", b"(aa+b)*"), ("2.grammar", b"S -> SS | aa | b | eps"), ("3.regex", b"// \xe8\n(b+ab*a)*")];
    answers.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let (class, first) = (folder.path().to_str().unwrap(), folder.path().join("1.regex"));
    let reply = ask("grade", &["regex:(b+ab*a)*", class]);
    assert_eq!(reply["groups"][0].as_array().unwrap().len(), 2);
    assert!(reply["results"][2]["notes"][0].as_str().unwrap().contains("Windows-1250"));
    assert_eq!(ask("grade", &["regex:a", class, "--csv", first.to_str().unwrap()])["status"], 2);
    assert_eq!(std::fs::read(first).unwrap(), answers[0].1);
}

#[cfg(unix)]
#[test]
fn the_name_of_an_answer_cannot_act_on_the_terminal_or_fake_a_row() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a\ncorrect\t\x1b[2J\u{9b}.regex"), "b").unwrap();
    for (flags, lines) in [(&[][..], 3), (&["--json"], 1)] {
        let output =
            crate::support::kleene().args(["grade", "regex:a"]).arg(folder.path()).args(flags).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert_eq!(text.matches(char::is_control).collect::<String>(), "\n".repeat(lines), "{text}");
    }
}
