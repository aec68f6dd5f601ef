//! Parts that screens are built from. None of them knows any theory.

mod branches;
mod editor;
mod editor_view;
mod footer;
mod grid;
mod list;
mod machine_view;
mod picture_view;
mod rules;
mod sheet;
mod strips;
mod tapes;
mod turtle;

pub use branches::{draw_branches, outline};
pub use editor::Editor;
pub use editor_view::EditorView;
pub use footer::Footer;
pub use grid::Grid;
pub use list::{ListCursor, scroll_of_key, scroll_of_mouse};
pub use machine_view::{Hit, Lighting, MachineView};
pub use picture_view::{Look, PictureView};
pub use rules::{form_spans, grammar_lines};
pub use sheet::Sheet;
pub use strips::{draw_input, progress_bar};
pub use tapes::{draw_listing, draw_strips};
pub use turtle::{dot_marker, draw_turtle};
