//! Comparing any two languages: a proof, a witness, or an account of how far the search went.

mod agreement;
mod equivalence;
mod proof;
mod provers;
mod refute;
mod verdict;

pub use agreement::{Certainty, agreement};
pub use equivalence::compare;
pub use refute::{Differences, differences};
pub use verdict::{Comparison, Proof, Side, Witness};
