use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::base::{Budget, Limits};
use crate::course::saved::Store;
use crate::tui::app::App;
use crate::tui::runtime::{Options, start_app};
use crate::tui::screen::{Effect, Message, ScreenId};

pub struct Driver {
    app: App,
    store: Store,
    pub home: TempDir,
    pub size: (u16, u16),
    pub has_quit: bool,
    /// Screens that wait for time to pass.
    sleepers: Vec<ScreenId>,
}

impl Driver {
    pub fn course() -> Self {
        Self::start(tempfile::tempdir().unwrap(), Options::default())
    }

    pub fn exercise(search: &str) -> Self {
        let mut driver = Self::course();
        driver.keys(&format!("/{search}<Enter>"));
        driver
    }

    /// Opens a file with this name and text, and leaves the editor.
    pub fn document(name: &str, text: &str) -> Self {
        Self::document_with(name, text, Options::default())
    }

    pub fn document_with(name: &str, text: &str, options: Options) -> Self {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join(name);
        std::fs::write(&path, text).unwrap();
        let mut driver = Self::start(home, Options { path: Some(path), ..options });
        driver.keys("<Esc>");
        driver
    }

    pub fn start(home: TempDir, options: Options) -> Self {
        let mut store = Store::at(home.path());
        let app = start_app(&options, &mut store).unwrap();
        let mut driver = Self { app, store, home, size: (80, 24), has_quit: false, sleepers: Vec::new() };
        driver.screen();
        driver
    }

    pub fn restarted(self, path: Option<PathBuf>) -> Self {
        Self::start(self.home, Options { path, ..Options::default() })
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        self.app.update(Message::Input(event));
        self.screen();
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()))
    }

    /// Letters are typed; `<Enter>`, `<C-z>` and the like are keys.
    pub fn keys(&mut self, script: &str) -> &mut Self {
        use KeyCode::*;
        let named = [
            ("Enter", Enter),
            ("Esc", Esc),
            ("Tab", Tab),
            ("Up", Up),
            ("Down", Down),
            ("Left", Left),
            ("Right", Right),
            ("Home", Home),
            ("End", End),
            ("BS", Backspace),
            ("Del", Delete),
        ];
        let mut rest = script;
        while let Some(first) = rest.chars().next() {
            let name = rest.strip_prefix('<').and_then(|after| after.split_once('>')).map_or("", |(name, _)| name);
            let chord =
                |prefix, modifiers| Some(KeyEvent::new(Char(name.strip_prefix(prefix)?.chars().next()?), modifiers));
            let special = named.iter().find(|(known, _)| *known == name).map(|&(_, code)| KeyEvent::from(code));
            let special =
                special.or_else(|| chord("C-", KeyModifiers::CONTROL)).or_else(|| chord("A-", KeyModifiers::ALT));
            rest = &rest[if special.is_some() { name.len() + 2 } else { first.len_utf8() }..];
            self.send(Event::Key(special.unwrap_or(Char(first).into())));
        }
        self
    }

    /// The column and row at which a text first shows.
    pub fn find(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found =
            screen.lines().zip(0..).find_map(|(line, row)| Some((line[..line.find(text)?].width() as u16, row)));
        found.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"))
    }

    pub fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    pub fn click(&mut self, text: &str) -> &mut Self {
        let place = self.find(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place).mouse(MouseEventKind::Up(MouseButton::Left), place)
    }

    /// Lets every timer that is set run out, once.
    pub fn wait(&mut self) -> &mut Self {
        std::mem::take(&mut self.sleepers).into_iter().for_each(|id| self.app.update(Message::Tick(id)));
        self.screen();
        self
    }

    /// Whether there were any.
    fn carry_out_effects(&mut self) -> bool {
        let effects = std::mem::take(&mut self.app.effects);
        let had_any = !effects.is_empty();
        for effect in effects {
            let mut message = None;
            match effect {
                Effect::Work { control, work, .. } => message = work(&Budget::new(Limits::default(), control)),
                Effect::Disk(work) => message = Some(work(&mut self.store)),
                Effect::Keep(keep) => keep(&mut self.store).unwrap(),
                Effect::SaveDraft(key, text) => self.store.save_draft(&key, &text).unwrap(),
                Effect::Wake(id, wait) if wait.is_zero() => message = Some(Message::Tick(id)),
                Effect::Wake(id, _) => self.sleepers.extend(Some(id).filter(|id| !self.sleepers.contains(id))),
                Effect::Quit => self.has_quit = true,
            }
            let notices: Vec<_> = self.store.notices.drain(..).map(Message::Notice).collect();
            message.into_iter().chain(notices).for_each(|message| self.app.update(message));
        }
        had_any
    }

    /// The frame once everything has settled.
    pub fn buffer(&mut self) -> Buffer {
        loop {
            while self.carry_out_effects() {}
            let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
            self.app.draw(&mut buffer);
            if self.app.effects.is_empty() {
                return buffer;
            }
        }
    }

    pub fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned() + "\n"
        };
        buffer.content.chunks(self.size.0.into()).map(row).collect()
    }

    /// Asserts that a text shows, however it is wrapped within a pane that is as wide as the screen.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let flowed = screen.split([' ', '\n', '│']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        assert!(screen.contains(text) || flowed.contains(text), "no {text:?} in\n{screen}");
        self
    }
}
