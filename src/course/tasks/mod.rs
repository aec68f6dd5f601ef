//! The task types. A new one is a file here and a row in `TASK_TYPES`.

mod construct;

use super::task::Task;
use crate::formats::{Diagnostic, TomlFile};

pub struct TaskType {
    pub name: &'static str,
    /// The keys that it reads, besides those of every exercise.
    pub keys: &'static [&'static str],
    pub load: fn(&TomlFile) -> Result<Box<dyn Task>, Diagnostic>,
}

pub const TASK_TYPES: &[TaskType] = &[TaskType { name: "construct", keys: construct::KEYS, load: construct::load }];
