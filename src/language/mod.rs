//! Every kind of model under one type, and the language that any of them describes.

mod compiled;
mod kind;
mod model;
mod properties;
mod trace;

pub use compiled::{Language, Slices};
pub use kind::Kind;
pub use model::Model;
pub use properties::Properties;
pub use trace::{Trace, explain_failed_parse};
