//! Small screens that are drawn over another and hand it their result.

mod file_write;
mod frame;
mod general;
mod menu;
mod page;
mod prompt;

pub use file_write::FileWrite;
pub use general::{help, palette, theme_menu};
pub use menu::Menu;
pub use page::Page;
pub use prompt::Prompt;
