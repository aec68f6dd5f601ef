//! The vocabulary every other layer shares: symbols, words, names, budgets.

mod account;
mod alphabet;
mod board;
mod branches;
mod budget;
mod choices;
mod fingerprint;
pub mod graph;
mod id;
mod names;
pub mod phrase;
mod question;
mod random;
mod steps;
mod symbol;
mod threads;
mod word;
mod word_sets;

pub use alphabet::Alphabet;
pub use board::{Board, aligned};
pub use branches::{Branch, BranchTree, Fate};
pub use budget::{Budget, Control, Exhausted, Limited, Limits};
pub use choices::{Choice, Choices, Least};
pub use fingerprint::fingerprint;
pub use id::StateId;
pub(crate) use id::id_type;
pub use names::Names;
pub use question::{Expected, Question, Reasoned};
pub use random::Random;
pub use steps::{CellKey, Change, Joining, Stage, Step, Steps};
pub use symbol::Symbol;
pub use threads::{STACK_BYTES, spawn_worker};
pub use word::Word;
pub use word_sets::{WordSet, WordSets};
