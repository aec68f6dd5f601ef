//! Finite automata and regular expressions.

mod dfa;
mod enumerate;
mod equivalence;
mod minimal;
mod nfa;
mod regex;
mod run;
mod subsets;

pub use dfa::Dfa;
pub use enumerate::{RegularSlices, first_words};
pub use equivalence::{Search, first_difference};
pub use minimal::minimal_dfa;
pub use nfa::{Nfa, Transition};
pub use regex::Regex;
pub use run::{Frame, FrameKind, NfaRun};
pub use subsets::Subsets;
