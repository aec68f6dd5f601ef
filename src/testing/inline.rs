use crate::formats::text::{Context, read, split_kind};
use crate::language::Model;

/// The model of a `KIND:TEXT` that must be free of errors.
pub fn model(inline: &str) -> Model {
    let (kind, text) = split_kind(inline).unwrap();
    read(text, &Context::of_kind(kind)).document.unwrap_or_else(|errors| panic!("{inline}\n{errors:?}")).model
}
