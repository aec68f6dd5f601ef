//! Context-free grammars and pushdown automata.

mod ambiguity;
mod analysis;
mod binary;
mod blocks;
mod cheapest;
pub mod constructions;
mod derivation;
mod earley;
mod forms;
mod grammar;
mod linear;
mod parikh;
mod pda;
mod pda_run;
mod self_embedding;
mod semilinear;
mod slices;
mod tidying;
mod triples;
mod unambiguity;

pub use ambiguity::{Ambiguity, ambiguity, second_tree};
pub use binary::{Alternatives, BinaryGrammar};
pub use blocks::Blocks;
pub use cheapest::{Arc, Crossing, Triple, word_outside};
pub use derivation::{Derivation, Order, ParseTree};
pub use earley::Parser;
pub use forms::Form;
pub use grammar::{Grammar, Item, Nonterminal, Rule, RuleId};
pub use linear::linear_to_nfa;
pub use pda::{Acceptance, MoveId, Pda, PdaMove, Top};
pub use pda_run::PdaRun;
pub use self_embedding::regular_automaton;
pub use slices::GrammarSlices;
pub use triples::TripleGrammar;
