//! Every example in the README and in `docs/` is held against the product.
//!
//! With `UPDATE_DOCS=1` the output of commands and the screens are written into the pages instead.

use std::path::Path;
use std::process::Command;

use crate::support::{Terminal, ask};

/// Keys, and a text that shows once they have had their effect. Layouts and summaries come from other threads.
type Stretch = (&'static str, &'static str);

/// The name of each screen that a page shows, and the way to it.
#[rustfmt::skip]
const SCREENS: &[(&str, &[Stretch])] = &[
    ("workbench", &[
        ("/automata/contains-aba\r", "Your DFA"),
        ("\x01\x1b[200~start: q0\raccept: q3\rq0 a -> q1\rq0 b -> q0\rq1 a -> q0\rq1 b -> q2\rq2 a -> q3\rq2 b -> q0\rq3 a, b -> q3\x1b[201~", "─▶│ q0"),
        ("", "8 rules"),
        ("\x1bc", "Wrongly"),
    ]),
    ("stepper", &[
        ("/pushdown-automata/anbn\r\x01p a Z -> p A\rp a A -> p AA\rp b A -> q eps\rq b A -> q eps\x1braabb\r", "step 0 of"),
        ("\x1b[C\x1b[C\x1b[C", "step 3 of"),
    ]),
];

fn screen(name: &str) -> String {
    let (_, way) = SCREENS.iter().find(|screen| screen.0 == name).unwrap();
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &[], (80, 24));
    terminal.sees("Chapters");
    way.iter().for_each(|(keys, effect)| _ = terminal.send(keys).sees(effect));
    // Opening and closing the help makes sure that nothing is still on its way to the screen.
    terminal.send("?").sees(" Help ").sees("Esc close").send("q").sees("? help  q back").text()
}

/// Runs the lines that begin with `$` in `folder`, and gives them with their output.
fn session(block: &str, folder: &Path) -> String {
    let programs = Path::new(env!("CARGO_BIN_EXE_kleene")).parent().unwrap();
    let run = |line: &str| {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(folder).env("KLEENE_HOME", folder.join(".home"));
        let output =
            shell.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap())).output().unwrap();
        let lines = String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect::<String>();
        format!("$ {line}\n{lines}")
    };
    block.lines().filter_map(|line| line.strip_prefix("$ ")).map(run).collect()
}

/// What a fenced block should hold. One whose label has a file name is also saved for the commands that follow.
fn held(label: &str, block: &str, folder: &Path) -> String {
    let (language, name) = label.split_once(' ').unwrap_or((label, ""));
    let path = folder.join(if name.is_empty() { format!("example.{language}") } else { name.to_owned() });
    match language {
        "console" => return session(block, folder),
        "text" if name.starts_with("screen ") => return screen(&name["screen ".len()..]),
        "sh" | "text" if name.is_empty() => return block.to_owned(),
        _ => std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(&path, block)).unwrap(),
    }
    if language != "text" && (language != "toml" || block.contains("task =")) {
        let reply = ask(if language == "toml" { "verify" } else { "info" }, &[path.to_str().unwrap()]);
        assert!(reply["status"] == 0 && reply["notes"].is_null(), "{block}\n{reply}");
    }
    block.to_owned()
}

#[test]
fn the_examples_in_the_docs_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    for page in pages.chain([root.join("README.md")]) {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        let rewrite = |(index, part): (usize, &str)| match part.split_once('\n').filter(|_| index % 2 == 1) {
            Some((label, block)) => format!("{label}\n{}", held(label, block, folder.path())),
            None => part.to_owned(),
        };
        let truth = text.split("```").enumerate().map(rewrite).collect::<Vec<_>>().join("```");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&page, truth).unwrap();
        } else if let Some((written, true_line)) =
            text.lines().zip(truth.lines()).find(|(written, true_line)| written != true_line)
        {
            panic!("{} is out of date; run the tests with UPDATE_DOCS=1.\n- {written}\n+ {true_line}", page.display());
        }
        for link in text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
            .filter(|link| link.ends_with(".md"))
        {
            assert!(page.with_file_name(link).exists(), "{} links to {link}", page.display());
        }
    }
}
