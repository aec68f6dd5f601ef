//! The stack of screens, and the update that turns a message into effects.

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::dialogs::{help, palette, theme_menu};
use super::keymap::{Command, Key};
use super::look::{Surface, styled};
use super::navigation;
use super::screen::{Context, Destination, Effect, Message, Mode, Request, Screen, ScreenId, Shared, Urgency};
use super::widgets::Footer;
use crate::base::Control;

const SMALLEST: (u16, u16) = (40, 12);
const SPINNER_PERIOD: Duration = Duration::from_millis(120);
/// The app's own timer; screens are numbered from 1.
const APP: ScreenId = ScreenId(0);

struct Task {
    screen: ScreenId,
    label: String,
    control: Arc<Control>,
    ticks: usize,
}

#[derive(Default)]
pub struct App {
    shared: Shared,
    screens: Vec<(ScreenId, Box<dyn Screen>)>,
    opened: usize,
    task: Option<Task>,
    notices: Vec<String>,
    footer: Footer,
    pub effects: Vec<Effect>,
}

impl App {
    pub fn new(shared: Shared, first: Box<dyn Screen>) -> Self {
        let mut app = Self { shared, ..Self::default() };
        app.handle(APP, Request::Push(first));
        app
    }

    pub fn update(&mut self, message: Message) {
        let Some(&(top, _)) = self.screens.last() else { return };
        match message {
            Message::Input(Event::Key(key)) if key.kind != KeyEventKind::Release => self.key(key),
            Message::Input(Event::Paste(text)) => self.with_screen(top, |screen, cx| screen.paste(&text, cx)),
            Message::Input(Event::Mouse(mouse)) => match self.footer.command_at(Position::new(mouse.column, mouse.row))
            {
                Some(command) if matches!(mouse.kind, MouseEventKind::Down(_)) => self.perform(command),
                _ => self.with_screen(top, |screen, cx| screen.mouse(mouse, cx)),
            },
            Message::Input(_) | Message::Redraw => {}
            Message::Call(id, callback) => self.with_screen(id, callback),
            Message::TaskDone(control, callback) => {
                if let Some(task) = self.task.take_if(|task| Arc::ptr_eq(&task.control, &control)) {
                    self.with_screen(task.screen, callback);
                }
            }
            Message::Tick(APP) => {
                if let Some(task) = &mut self.task {
                    task.ticks += 1;
                    self.effects.push(Effect::Wake(APP, SPINNER_PERIOD));
                }
            }
            Message::Tick(id) => self.with_screen(id, |screen, cx| screen.tick(cx)),
            Message::Notice(notice) => self.handle(APP, Request::Say(notice)),
            Message::Terminate => self.effects.push(Effect::Quit),
        }
    }

    fn key(&mut self, key: KeyEvent) {
        let Some((top, mode)) = self.screens.last().map(|(id, screen)| (*id, screen.mode())) else { return };
        self.notices.clear();
        // A terminal sends Alt+x as Esc, x. Ctrl+Alt is AltGr on Windows, and is left for the editor.
        let is_after_escape = matches!(key.code, KeyCode::Char(' '..='~') | KeyCode::Enter | KeyCode::Tab);
        if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT && is_after_escape {
            if mode != Mode::Commands {
                self.key(KeyCode::Esc.into());
            }
            return self.key(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT));
        }
        if key.code == KeyCode::Esc && mode != Mode::Editing && self.task.is_some() {
            self.handle(APP, Request::CancelTask);
            return self.notices.push("Cancelled.".to_owned());
        }
        let mut is_taken = false;
        self.with_screen(top, |screen, cx| is_taken = screen.key(key, cx));
        let bound = self.commands().into_iter().find(|command| command.entry().keys.contains(&Key::of(key)));
        if let Some(command) = bound.filter(|_| !is_taken) {
            self.perform(command);
        }
    }

    fn commands(&self) -> Vec<Command> {
        let Some((_, screen)) = self.screens.last() else { return Vec::new() };
        let mut commands = screen.commands();
        if matches!(screen.mode(), Mode::Commands | Mode::Editing) {
            commands.extend([Command::Theme, Command::Palette, Command::Help]);
            commands.push(if self.screens.len() > 1 { Command::Back } else { Command::Leave });
        }
        commands.push(Command::Quit);
        commands
    }

    fn perform(&mut self, command: Command) {
        let Some(&(top, _)) = self.screens.last() else { return };
        let commands = self.commands();
        self.with_screen(top, |screen, cx| match command {
            Command::Palette => cx.push(palette(cx.id, &commands, screen.more_actions(), perform_common)),
            Command::Help => cx.push(help(&commands, screen, &cx.shared.theme)),
            _ => perform_common(command, screen, cx),
        });
    }

    fn with_screen(&mut self, id: ScreenId, act: impl FnOnce(&mut dyn Screen, &mut Context)) {
        let Some((_, screen)) = self.screens.iter_mut().find(|(other, _)| *other == id) else { return };
        let mut cx = Context { shared: &mut self.shared, id, requests: Vec::new() };
        act(screen.as_mut(), &mut cx);
        for request in cx.requests {
            self.handle(id, request);
        }
    }

    fn handle(&mut self, from: ScreenId, request: Request) {
        match request {
            Request::Push(screen) => {
                self.opened += 1;
                self.screens.push((ScreenId(self.opened), screen));
                self.with_screen(ScreenId(self.opened), |screen, cx| screen.tick(cx));
            }
            Request::Close => {
                self.screens.retain(|(id, _)| *id != from);
                self.task.take_if(|task| task.screen == from).inspect(|task| task.control.cancel());
                match self.screens.last() {
                    Some(&(uncovered, _)) => self.effects.push(Effect::Wake(uncovered, Duration::ZERO)),
                    None => self.effects.push(Effect::Quit),
                }
            }
            Request::Open(destination) => self.open(from, destination, false),
            Request::Replace(destination) => self.open(from, destination, true),
            Request::Call(id, callback) => self.with_screen(id, callback),
            Request::Say(notice) if !self.notices.contains(&notice) => self.notices.push(notice),
            Request::Say(_) => {}
            Request::Task(label, work) => {
                self.handle(from, Request::CancelTask);
                let control = Arc::new(Control::default());
                self.task = Some(Task { screen: from, label, control: control.clone(), ticks: 0 });
                let ticket = control.clone();
                let work = Box::new(move |budget: &_| Some(Message::TaskDone(ticket, work(budget))));
                self.effects.extend([
                    Effect::Work { control, urgency: Urgency::Awaited, work },
                    Effect::Wake(APP, SPINNER_PERIOD),
                ]);
            }
            Request::CancelTask => drop(self.task.take().inspect(|task| task.control.cancel())),
            Request::Effect(effect) => self.effects.push(effect),
        }
    }

    fn open(&mut self, from: ScreenId, destination: Destination, replaces: bool) {
        self.with_screen(from, |_, cx| {
            cx.disk(
                |store| navigation::screen_for(destination, store),
                move |screen| {
                    Box::new(move |_, cx| match screen {
                        Ok(screen) => cx
                            .requests
                            .extend([Request::Push(screen)].into_iter().chain(replaces.then_some(Request::Close))),
                        Err(error) => cx.say(format!("{error:#}")),
                    })
                },
            );
        });
    }

    /// Draws a frame, and gives the place of the cursor if it shows.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let (area, theme) = (buffer.area, self.shared.theme.clone());
        let mut surface = Surface { buffer, theme: &theme, cursor: None, is_clipped: false };
        surface.clear(area);
        if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
            let message =
                format!("Too small: Kleene needs {}×{}. Your work is safe. Ctrl+Q quits.", SMALLEST.0, SMALLEST.1);
            surface.text(area, &[message.into()]);
            self.footer = Footer::default();
        } else {
            self.draw_screens(&mut surface, area);
        }
        surface.finish();
        surface.cursor
    }

    fn draw_screens(&mut self, surface: &mut Surface, area: Rect) {
        let (body, footer) =
            (Rect { height: area.height - 1, ..area }, Rect { y: area.bottom() - 1, height: 1, ..area });
        let lowest = self.screens.iter().rposition(|(_, screen)| screen.mode() != Mode::Dialog).unwrap_or(0);
        for id in self.screens[lowest..].iter().map(|(id, _)| *id).collect::<Vec<_>>() {
            surface.cursor = None;
            self.with_screen(id, |screen, cx| screen.draw(surface, body, cx));
        }
        let theme = surface.theme;
        if let Some(task) = self.task.as_ref().filter(|task| task.ticks > 0) {
            let activity = Some(task.control.activity()).filter(|activity| !activity.is_empty());
            let doing = format!(
                " {} {}{}",
                ['|', '/', '-', '\\'][task.ticks % 4],
                task.label,
                activity.map_or("…".to_owned(), |it| format!(": {it}"))
            );
            surface.split_row(
                footer,
                0,
                styled(doing, theme.unsure).into(),
                &Line::from(vec![styled("Esc", theme.key), " cancel ".into()]),
            );
            self.footer = Footer::default();
        } else {
            let is_editing = self.screens.last().is_some_and(|(_, screen)| screen.mode() == Mode::Editing);
            self.footer = Footer::draw(surface, footer, &self.commands(), is_editing);
        }
        if !self.notices.is_empty() {
            let notices: Vec<Line> = self.notices.iter().map(|notice| notice.as_str().into()).collect();
            let rows = surface.wrapped(&notices, area.width - 4);
            let height = (rows.len().max(2) as u16 + 2).min(body.height);
            let place = Rect { y: body.bottom() - height, height, ..body };
            let place = surface.clear_across(place);
            let inside = surface.pane(place, "Note", true);
            surface.rows(inside.inner(ratatui::layout::Margin::new(1, 0)), &rows, &mut 0);
        }
    }
}

/// Performs any command but the palette, which itself comes back here.
fn perform_common(command: Command, screen: &mut dyn Screen, cx: &mut Context) {
    match command {
        Command::Quit | Command::Leave => cx.effect(Effect::Quit),
        Command::Back | Command::Cancel | Command::Close => cx.close(),
        Command::Theme => cx.push(theme_menu(cx.id, cx.shared)),
        Command::Help => cx.push(help(&screen.commands(), screen, &cx.shared.theme)),
        _ => screen.perform(command, cx),
    }
}
