//! The textbook constructions on grammars and PDAs. Each takes `Steps` to tell what it does.

mod automata;
mod cleaning;
mod closure;
mod cyk;
mod left_recursion;
mod machines;
mod pda_accounts;
mod relay;
mod shortening;
mod telling;

pub use automata::{automaton_to_grammar, tell_linear_to_automaton};
pub use cleaning::{reduce, remove_epsilon_rules, remove_unit_rules};
pub use closure::{Operation, combine, reverse, rotate, substitute};
pub use cyk::cyk;
pub use left_recursion::{by_left_corners, has_left_recursion, remove_left_recursion, terminals_first};
pub use machines::{automaton_to_pda, grammar_to_pda, pda_to_grammar, with_acceptance};
pub use pda_accounts::{tell_conflicts, tell_simulation};
pub use relay::Relay;
pub use shortening::{lift_terminals, shorten_nullable_rules, shorten_rules};
