//! Every kind of model under one type, and the language that any of them describes.

mod compiled;
mod kind;
mod listing;
mod model;
mod properties;
mod trace;

pub use compiled::Language;
pub use kind::Kind;
pub use listing::{Listing, Slices};
pub use model::Model;
pub use properties::Properties;
pub use trace::{Trace, explain_decision, explain_failed_parse};
