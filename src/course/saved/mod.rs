//! The learner's drafts, progress and settings.
//!
//! Every file has a format number and is replaced atomically. A damaged file is set aside, a newer one is left
//! alone, and two running copies take turns under a lock and change only what they mean to.

mod drafts;
mod files;
mod records;
mod store;
#[cfg(test)]
mod tests;

pub use drafts::DraftKey;
pub use files::write_atomically;
pub use records::{Progress, Record, Settings, Standing};
pub use store::Store;
