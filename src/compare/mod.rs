//! Comparing any two languages: a proof, a witness, or an account of how far the search went.

mod agreement;
mod equivalence;
mod outputs;
mod proof;
mod provers;
mod refute;
mod relation;
mod trials;
mod verdict;

pub use agreement::{Certainty, agreement};
pub use equivalence::compare;
pub use outputs::{OutputComparison, compare_outputs, gives, result_of};
pub use refute::{Differences, differences};
pub use relation::{early_common_word, relation};
pub use verdict::{Comparison, Method, Proof, Side, Tested, Witness};
