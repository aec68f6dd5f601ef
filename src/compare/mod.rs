//! Comparing any two languages: a proof, a witness, or an account of how far the search went.

mod equivalence;
mod refute;
mod verdict;

pub use equivalence::compare;
pub use refute::differences;
pub use verdict::{Comparison, Method, Side, Witness};
