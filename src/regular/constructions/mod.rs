//! The textbook constructions on finite automata and regexes. Each takes `Steps` to tell what it does.

mod cleaning;
mod combining;
mod determinizing;
mod elimination;
mod homomorphisms;
mod partitions;
mod products;
mod quotients;
mod telling;
mod thompson;

pub use cleaning::{canonical, complete, remove_epsilon, trim, without_unreachable};
pub use combining::{Style, concat, repeat, reverse, side_by_side, union};
pub use determinizing::{complement, determinize, power_set};
pub use elimination::{by_elimination, by_paths};
pub use homomorphisms::{preimage, substitute};
pub use partitions::{classes_by_pairs, classes_by_rounds, merge_classes};
pub use products::{Combination, product, rotate, shuffle};
pub use quotients::{End, quotient, quotient_automaton, words_leading_to};
pub use telling::{begin_table, snapshot};
pub use thompson::thompson;
