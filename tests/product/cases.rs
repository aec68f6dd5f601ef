//! Runs the cases in `tests/cases`. Each has a `doc` or a `file`, perhaps passed through the constructions in
//! `convert`, and then any of the expectations below.

use std::path::Path;

use serde_json::{Value, json};

use crate::support::ask;

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

fn encoded(text: &str, encoding: Option<&str>) -> Vec<u8> {
    match encoding {
        Some("utf-8-sig") => format!("\u{feff}{text}").into_bytes(),
        Some("utf-16") => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Some("cp1250") => encoding_rs::WINDOWS_1250.encode(text).0.into_owned(),
        _ => text.into(),
    }
}

/// The document that a case is about.
fn document(case: &Value, folder: &Path) -> String {
    let write = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.join(name), bytes).unwrap();
        folder.join(name).to_str().unwrap().to_owned()
    };
    let file = &case["file"];
    let written =
        || write(file["name"].as_str().unwrap(), &encoded(file["text"].as_str().unwrap(), file["encoding"].as_str()));
    let mut doc = case["doc"].as_str().map_or_else(written, str::to_owned);
    for step in case["convert"].as_array().into_iter().flatten() {
        let mut arguments = step.as_str().map_or_else(|| texts(step), |name| vec![name]);
        arguments.insert(1, &doc);
        let reply = ask("convert", &arguments);
        doc = write(
            "converted.txt",
            reply["text"].as_str().unwrap_or_else(|| panic!("{}: {reply}", case["name"])).as_bytes(),
        );
    }
    doc
}

fn check(case: &Value) {
    let folder = tempfile::tempdir().unwrap();
    let doc = document(case, folder.path());
    let on = |command: &str, more: &[&str]| ask(command, &[&[doc.as_str()], more].concat());
    let holds = |reply: Value, expected: Value| {
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&reply[key], value, "{key} in {}: {reply}", case["name"]);
        }
    };
    let run = |word: &str| on("run", &["--", word])["results"][0].clone();
    let other = |value: &Value| value.as_str().or(value[0].as_str()).unwrap().to_owned();
    for (key, value) in case.as_object().unwrap() {
        match key.as_str() {
            "name" | "doc" | "file" | "convert" | "result" | "metric" => {}
            "accepts" | "rejects" | "unknown" => texts(value)
                .into_iter()
                .for_each(|word| holds(run(word), json!({ "verdict": key.trim_end_matches('s') }))),
            "outputs" => value
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(word, output)| holds(run(word), json!({ "output": output }))),
            "steps" => {
                value.as_object().unwrap().iter().for_each(|(word, steps)| holds(run(word), json!({ "steps": steps })))
            }
            "words" | "only_words" => {
                let count = texts(value).len() + usize::from(key == "only_words");
                holds(on("words", &["-n", &count.to_string()]), json!({ "words": value }));
            }
            "info" => holds(on("info", &[]), value.clone()),
            "forms" | "not_forms" => {
                let info = on("info", &[]);
                assert!(
                    texts(value).iter().all(|form| texts(&info["forms"]).contains(form) == (key == "forms")),
                    "{}: {info}",
                    case["name"]
                );
            }
            "note" => assert!(on("info", &[])["notes"].to_string().contains(&other(value)), "{}", case["name"]),
            "equals" => holds(on("equiv", &[&other(value)]), json!({ "verdict": "equal", "status": 0 })),
            "differs" => holds(
                on("equiv", &[&other(value)]),
                json!({ "verdict": "different", "witness": value[1], "status": 1 }),
            ),
            "agrees" => {
                let reply = on("equiv", &[&other(value)]);
                assert!(
                    reply["verdict"] == "equal" || (reply["status"] == 3 && reply["checked_up_to"].as_u64() >= Some(6)),
                    "{}: {reply}",
                    case["name"]
                );
            }
            "distance" => holds(
                on("distance", &[&other(value), "--metric", case["metric"].as_str().unwrap_or("edit")]),
                json!({ "distance": value[1] }),
            ),
            "similarity" => {
                holds(on("similarity", &[&other(value)]), json!({ "similarity": value[1], "attained": value[2] }))
            }
            "exercise" => {
                let path = folder.path().join("exercise.toml");
                std::fs::write(&path, other(value)).unwrap();
                holds(ask("check", &[path.to_str().unwrap(), &doc]), case["result"].clone());
            }
            "refused" => {
                let by = texts(&value["by"]);
                let reply = on(by.first().unwrap_or(&"info"), by.get(1..).unwrap_or_default());
                let message = reply["error"]["message"].to_string().to_lowercase();
                let is_placed = value["line"].is_null() || reply["error"]["line"] == value["line"];
                let mentions_all = texts(&value["mentions"]).iter().all(|part| message.contains(&part.to_lowercase()));
                assert!(reply["status"] == 2 && is_placed && mentions_all, "{}: {reply}", case["name"]);
            }
            unknown => panic!("unknown key {unknown}"),
        }
    }
}

macro_rules! suites {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let suite: Value = toml::from_str(include_str!(concat!("../cases/", stringify!($name), ".toml"))).unwrap();
            suite["case"].as_array().unwrap().iter().for_each(check);
        }
    )*};
}

suites!(core, files, constructions, languages, proofs, distances, machines);
