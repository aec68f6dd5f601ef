//! The task types. A new one is a file here and a row in `TASK_TYPES`.

mod compute;
mod construct;
mod derive;
mod fooling;
mod invariants;
mod number;
mod pumping;
mod quiz;
#[cfg(test)]
mod tests;
mod witness;
mod words;

use super::task::Task;
use crate::formats::{Diagnostic, TomlFile};

type Load = fn(&TomlFile) -> Result<Box<dyn Task>, Diagnostic>;

pub struct TaskType {
    pub name: &'static str,
    /// The keys that it reads, besides those of every exercise.
    pub keys: &'static [&'static str],
    pub load: Load,
}

const fn row(name: &'static str, keys: &'static [&'static str], load: Load) -> TaskType {
    TaskType { name, keys, load }
}

pub const TASK_TYPES: &[TaskType] = &[
    row("construct", &["answer", "alphabet", "reference", "require", "examples"], construct::load),
    row(
        "convert",
        &["answer", "alphabet", "construction", "given", "second", "map", "require"],
        construct::load_conversion,
    ),
    row("derive", &["alphabet", "given", "word", "order"], derive::load),
    row("words", &["alphabet", "given", "first", "inside", "outside"], words::load),
    row("witness", &["alphabet", "given", "second", "property", "prefixes", "shortest"], witness::load),
    row(
        "number",
        &["alphabet", "given", "second", "reference", "measure", "length", "word", "metric", "construction"],
        number::load,
    ),
    row("invariants", &["alphabet", "given"], invariants::load),
    row("pumping", &["alphabet", "reference", "lemma"], pumping::load),
    row("fooling", &["alphabet", "reference", "size", "family"], fooling::load),
    row("compute", &["answer", "alphabet", "reference", "inputs", "max_steps", "examples"], compute::load),
    row("quiz", &["options", "classes"], quiz::load),
];
