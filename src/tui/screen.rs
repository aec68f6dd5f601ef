//! What a screen is, and what it may ask for. Asking only records an effect; the runtime carries it out.

use std::any::Any;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

use super::keymap::Command;
use super::look::{Surface, Theme, Themes};
use crate::base::{Budget, Control};
use crate::course::saved::{DraftKey, Progress, Record, Settings, Store};
use crate::course::{Course, Exercise, Homework};
use crate::language::Kind;

pub trait Screen: Any + Send {
    /// The commands that work now, the most useful first.
    fn commands(&self) -> Vec<Command>;

    fn perform(&mut self, command: Command, cx: &mut Context);

    fn draw(&mut self, surface: &mut Surface, area: Rect, cx: &mut Context);

    /// Sees each key before the keymap does; `true` keeps it.
    fn key(&mut self, _key: KeyEvent, _cx: &mut Context) -> bool {
        false
    }

    fn paste(&mut self, _text: &str, _cx: &mut Context) {}

    fn mouse(&mut self, _event: MouseEvent, _cx: &mut Context) {}

    /// Called when the screen is opened, and when a wait that it asked for is over.
    fn tick(&mut self, _cx: &mut Context) {}

    fn mode(&self) -> Mode {
        Mode::Commands
    }

    /// The kind of document whose notation the help should explain.
    fn notation(&self) -> Option<Kind> {
        None
    }

    /// Marks, and keys that are not commands, with their meanings, for the help.
    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// Palette entries that depend on what is open.
    fn more_actions(&self) -> Vec<Action> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Single letters are commands.
    Commands,
    /// Letters go to an editor, and are commands after Esc.
    Editing,
    /// Only the screen's own commands work.
    Asking,
    /// As `Asking`, and drawn over the screen below.
    Dialog,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ScreenId(pub usize);

/// Something to do to a screen, in the update loop.
pub type Callback = Box<dyn FnOnce(&mut dyn Screen, &mut Context) + Send>;

pub fn callback<S: Screen>(act: impl FnOnce(&mut S, &mut Context) + Send + 'static) -> Callback {
    Box::new(|screen, cx| {
        if let Some(screen) = (screen as &mut dyn Any).downcast_mut() {
            act(screen, cx);
        }
    })
}

/// An entry of a menu or of the palette.
pub struct Action {
    pub title: String,
    /// Shown dimly at the right.
    pub detail: String,
    /// Words that say what it is, and count as much as its title.
    pub tags: String,
    /// More words that find it.
    pub keywords: String,
    pub act: Callback,
}

impl Action {
    pub fn new(title: impl Into<String>, detail: impl Into<String>, act: Callback) -> Self {
        Self { title: title.into(), detail: detail.into(), tags: String::new(), keywords: String::new(), act }
    }
}

pub enum Destination {
    Exercise(Arc<Course>, Arc<Exercise>),
    Path(PathBuf),
    Untitled(DraftKey),
    /// A new document that begins with this text.
    New(Kind, String),
    /// The language of the homework.
    Homework,
    Answer(Arc<Homework>, AnswerIn),
}

pub enum AnswerIn {
    Draft(Kind),
    File(PathBuf),
}

pub type Work<T> = Box<dyn FnOnce(&Budget) -> T + Send>;
pub type DiskWork<T> = Box<dyn FnOnce(&mut Store) -> T + Send>;

/// Handled by the app, between screens.
pub enum Request {
    Push(Box<dyn Screen>),
    Close,
    Open(Destination),
    /// Opens in place of the asking screen.
    Replace(Destination),
    Call(ScreenId, Callback),
    Say(String),
    Task(String, Work<Callback>),
    CancelTask,
    Effect(Effect),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    /// A quick result is taken before the next key.
    Awaited,
    Soon,
    /// The last such work was outdated before it ended, so this waits for a pause in the typing.
    AtAPause,
}

/// Handled by the runtime.
pub enum Effect {
    /// Runs on a worker thread.
    Work {
        control: Arc<Control>,
        urgency: Urgency,
        work: Work<Option<Message>>,
    },
    /// Uses the disk, and answers before the next key.
    Disk(DiskWork<Message>),
    /// Writes in the background.
    Keep(DiskWork<anyhow::Result<()>>),
    SaveDraft(DraftKey, String),
    Wake(ScreenId, Duration),
    Quit,
}

pub enum Message {
    Input(crossterm::event::Event),
    Call(ScreenId, Callback),
    TaskDone(Arc<Control>, Callback),
    Tick(ScreenId),
    Notice(String),
    Redraw,
    /// The process was told to end, or its terminal is gone.
    Terminate,
}

/// What all screens see.
#[derive(Default)]
pub struct Shared {
    pub themes: Themes,
    pub theme: Arc<Theme>,
    pub progress: Progress,
    pub settings: Settings,
}

pub struct Context<'a> {
    pub shared: &'a mut Shared,
    pub id: ScreenId,
    pub requests: Vec<Request>,
}

impl Context<'_> {
    pub fn push(&mut self, screen: impl Screen) {
        self.requests.push(Request::Push(Box::new(screen)));
    }

    pub fn close(&mut self) {
        self.requests.push(Request::Close);
    }

    pub fn open(&mut self, destination: Destination) {
        self.requests.push(Request::Open(destination));
    }

    /// A line above the footer, until the next key.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.requests.push(Request::Say(sentence.into()));
    }

    pub fn effect(&mut self, effect: Effect) {
        self.requests.push(Request::Effect(effect));
    }

    pub fn wake_in(&mut self, wait: Duration) {
        self.effect(Effect::Wake(self.id, wait));
    }

    /// Work that the learner waits for: it shows its progress, and Esc or the next task cancels it.
    pub fn task<S: Screen, T: Send + 'static>(
        &mut self,
        label: &str,
        work: impl FnOnce(&Budget) -> T + Send + 'static,
        then: impl FnOnce(&mut S, T, &mut Context) + Send + 'static,
    ) {
        let work = move |budget: &Budget| {
            let result = work(budget);
            callback(move |screen, cx| then(screen, result, cx))
        };
        self.requests.push(Request::Task(label.to_owned(), Box::new(work)));
    }

    pub fn cancel_task(&mut self) {
        self.requests.push(Request::CancelTask);
    }

    pub fn disk<T: Send + 'static>(
        &mut self,
        work: impl FnOnce(&mut Store) -> T + Send + 'static,
        then: impl FnOnce(T) -> Callback + Send + 'static,
    ) {
        let id = self.id;
        self.effect(Effect::Disk(Box::new(move |store| Message::Call(id, then(work(store))))));
    }

    /// Changes the settings here and on disk.
    pub fn change_settings(&mut self, change: impl Fn(&mut Settings) + Send + 'static) {
        change(&mut self.shared.settings);
        self.effect(Effect::Keep(Box::new(move |store| store.change(change).map(drop))));
    }

    /// Changes an exercise's record here and on disk.
    pub fn change_record(
        &mut self,
        key: String,
        exercise: Arc<Exercise>,
        change: impl Fn(&mut Record) + Send + 'static,
    ) {
        self.shared.progress.change(&key, &exercise, &change);
        let keep = move |store: &mut Store| {
            store.change(|progress: &mut Progress| progress.change(&key, &exercise, change)).map(drop)
        };
        self.effect(Effect::Keep(Box::new(keep)));
    }
}
