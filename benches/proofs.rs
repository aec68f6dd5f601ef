//! Refuting, proving and giving up, on the pairs of the test suite.

use std::time::Duration;

use crate::support::{kleene, measure, percentile, report, report_run};

/// Equal, but beyond every prover: the words that are not of the form ww.
const HARD_PAIR: [&str; 2] =
    ["grammar:S -> A | B | AB | BA; A -> a | XAX; B -> b | XBX; X -> a | b", "lang:complement({w w | w in {a,b}*})"];

pub fn run() {
    let suite: serde_json::Value = toml::from_str(include_str!("../tests/cases/proofs.toml")).unwrap();
    let times_of = |other: &dyn Fn(&serde_json::Value) -> Option<&str>, verdict: &str| -> Vec<Duration> {
        let pairs =
            suite["case"].as_array().unwrap().iter().filter_map(|case| Some((case["doc"].as_str()?, other(case)?)));
        let runs = pairs.map(|(one, other)| measure(&mut kleene(&["equiv", one, other]), 3));
        runs.filter(|run| run.output.starts_with(verdict)).map(|run| run.time).collect()
    };
    let mut refutations = times_of(&|case| case.get("differs")?[0].as_str(), "different");
    let count = format!("{} near misses", refutations.len());
    report("slowest refutation", percentile(&mut refutations, 100), &count);
    let mut proofs = times_of(&|case| case.get("equals")?.as_str(), "equal");
    let count = format!("{} pairs proved", proofs.len());
    report("median proof", percentile(&mut proofs, 50), &count);
    report("slowest proof", percentile(&mut proofs, 100), "");
    let run = measure(&mut kleene(&["equiv", HARD_PAIR[0], HARD_PAIR[1]]), 1);
    assert!(run.output.starts_with("undecided"));
    report_run("giving up", &run);
}
