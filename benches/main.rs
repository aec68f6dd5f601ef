//! `cargo bench` runs every group, and `cargo bench -- NAME` the ones named.

mod app;
mod engines;
mod peers;
mod proofs;
mod reading;
mod support;

const GROUPS: &[(&str, fn())] = &[
    ("app", app::run),
    ("proofs", proofs::run),
    ("distances", engines::distances),
    ("machines", engines::machines),
    ("grading", engines::grading),
    ("minimising", peers::minimising),
    ("comparing", peers::comparing),
    ("parsing", peers::parsing),
    ("reading", reading::run),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in GROUPS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
    {
        // A child's peak memory begins as its parent's, so each group gets a fresh parent.
        if wanted.len() == 1 {
            println!("\n{name}");
            run();
        } else {
            assert!(std::process::Command::new(std::env::current_exe().unwrap()).arg(name).status().unwrap().success());
        }
    }
}
