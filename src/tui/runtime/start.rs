//! Builds the app from the command line and the saved work.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use crate::base::Limits;
use crate::course::Course;
use crate::course::saved::{Settings, Store};
use crate::tui::app::App;
use crate::tui::look::Themes;
use crate::tui::navigation::screen_for;
use crate::tui::screen::{Destination, Message, Shared};
use crate::tui::screens::CourseScreen;

#[derive(Default)]
pub struct Options {
    pub path: Option<PathBuf>,
    pub ascii: bool,
    pub colourless: bool,
    pub limits: Limits,
}

pub fn start_app(options: &Options, store: &mut Store) -> Result<App> {
    let first = match &options.path {
        Some(path) => screen_for(Destination::Path(path.clone()), store)?,
        None => Box::new(CourseScreen::new(Arc::new(Course::bundled()))),
    };
    let settings: Settings = store.load();
    let themes = Themes::find(&store.root().join("themes"), options.ascii, options.colourless);
    let chosen =
        settings.theme.as_ref().and_then(|name| themes.load(name).map_err(|error| store.notices.push(error)).ok());
    let theme = Arc::new(chosen.unwrap_or_else(|| themes.default_theme()));
    let mut app = App::new(Shared { themes, theme, progress: store.load(), settings }, first);
    store.notices.drain(..).for_each(|notice| app.update(Message::Notice(notice)));
    Ok(app)
}
