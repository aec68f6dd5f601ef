//! Finite automata and regular expressions.

mod compact;
mod congruence;
pub mod constructions;
mod dfa;
mod enumerate;
mod equivalence;
mod inclusions;
mod minimal;
mod nfa;
mod number_sets;
mod regex;
mod run;
mod simplify;
mod small_subsets;
mod subsets;

pub use dfa::Dfa;
pub use enumerate::{RegularSlices, first_words};
pub use equivalence::{Search, first_difference};
pub use minimal::{minimal_dfa, minimized};
pub use nfa::{Nfa, Transition};
pub use number_sets::{NumberSet, Relation};
pub use regex::Regex;
pub use run::{FrameKind, NfaRun};
