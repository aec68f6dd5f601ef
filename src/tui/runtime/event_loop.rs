//! Carries out effects and draws. It sleeps until a message or a timer is due, so an idle app uses no CPU.

use std::collections::{HashMap, VecDeque};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::disk::{Disk, Job};
use super::start::{Options, start_app};
use super::terminal::{FullScreen, listen};
use crate::base::{Budget, Control, Limits, spawn_worker};
use crate::course::saved::Store;
use crate::formats::printable;
use crate::tui::app::App;
use crate::tui::screen::{Effect, Message, ScreenId, Urgency, Work};

/// Keys wait this long for a task, so that one typed ahead reaches the screen that the task opens.
const PATIENCE: Duration = Duration::from_millis(100);

/// Background work waits this long, so that on a machine with few cores the terminal can first show the key.
const HEAD_START: Duration = Duration::from_millis(3);
const PAUSE: Duration = Duration::from_millis(50);

struct Runtime<'a> {
    app: App,
    disk: &'a Disk,
    limits: Limits,
    sender: Sender<Message>,
    receiver: Receiver<Message>,
    /// Messages that have arrived and not been handled.
    held: VecDeque<Message>,
    timers: HashMap<ScreenId, Instant>,
}

pub fn run(options: &Options) -> Result<()> {
    let mut store = Store::usual()?;
    let app = start_app(options, &mut store)?;
    let (sender, receiver) = mpsc::channel();
    let disk = Disk::start(store, sender.clone())?;
    let mut runtime = Runtime {
        app,
        disk: &disk,
        limits: options.limits,
        sender,
        receiver,
        held: VecDeque::new(),
        timers: HashMap::new(),
    };
    let outcome = catch_unwind(AssertUnwindSafe(|| runtime.run()));
    drop(runtime);
    for (key, text) in disk.finish() {
        writeln!(std::io::stdout(), "The draft {} could not be saved. Here it is:\n{}", key.name(), printable(&text))
            .ok();
    }
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

impl Runtime<'_> {
    fn run(&mut self) -> Result<()> {
        let mut screen = FullScreen::enter()?;
        listen(&self.sender)?;
        while self.carry_out_effects()? {
            // Keys that are already waiting are all handled before the next frame.
            self.held.extend(self.receiver.try_iter());
            if self.held.is_empty() {
                screen.0.draw(|frame| {
                    if let Some(cursor) = self.app.draw(frame.buffer_mut()) {
                        frame.set_cursor_position(cursor);
                    }
                })?;
                if !self.carry_out_effects()? {
                    break;
                }
            }
            let message = self.held.pop_front().unwrap_or_else(|| self.wait());
            self.app.update(message);
        }
        Ok(())
    }

    fn wait(&mut self) -> Message {
        let Some((&id, &due)) = self.timers.iter().min_by_key(|&(_, due)| due) else {
            return self.receiver.recv().unwrap_or(Message::Terminate);
        };
        self.receiver.recv_timeout(due.saturating_duration_since(Instant::now())).unwrap_or_else(|_| {
            self.timers.remove(&id);
            Message::Tick(id)
        })
    }

    /// `false` once the app has asked to quit.
    fn carry_out_effects(&mut self) -> Result<bool> {
        let mut goes_on = true;
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Quit => goes_on = false,
                Effect::Wake(id, wait) => drop(self.timers.insert(id, Instant::now() + wait)),
                Effect::SaveDraft(key, text) => self.disk.send(Job::Draft(key, text)),
                Effect::Keep(keep) => self.disk.send(Job::Other(Box::new(|store| {
                    keep(store).unwrap_or_else(|error| store.notices.push(format!("{error:#}")));
                }))),
                Effect::Disk(work) => {
                    let (reply, answer) = mpsc::channel();
                    self.disk.send(Job::Other(Box::new(move |store| drop(reply.send(work(store))))));
                    self.held.push_front(answer.recv()?);
                }
                Effect::Work { control, urgency, work } => {
                    self.spawn(control, urgency, work)?;
                    if urgency == Urgency::Awaited {
                        self.await_task();
                    }
                }
            }
        }
        Ok(goes_on)
    }

    fn spawn(&self, control: Arc<Control>, urgency: Urgency, work: Work<Option<Message>>) -> Result<()> {
        let (sender, limits) = (self.sender.clone(), self.limits);
        spawn_worker(move || {
            match urgency {
                Urgency::Awaited => {}
                Urgency::Soon => std::thread::sleep(HEAD_START),
                Urgency::AtAPause => std::thread::sleep(PAUSE),
            }
            if urgency != Urgency::Awaited && control.is_cancelled() {
                return;
            }
            let messages = match catch_unwind(AssertUnwindSafe(|| work(&Budget::new(limits, control.clone())))) {
                Ok(message) => [message.filter(|_| !control.is_cancelled()), None],
                Err(_) => {
                    let apology = "Kleene failed on this input. That is a fault in Kleene, not in your work.";
                    [Some(Message::TaskDone(control, Box::new(|_, _| {}))), Some(Message::Notice(apology.to_owned()))]
                }
            };
            messages.into_iter().flatten().for_each(|message| drop(sender.send(message)));
        })?;
        Ok(())
    }

    fn await_task(&mut self) {
        let deadline = Instant::now() + PATIENCE;
        while let Ok(message) = self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            if matches!(message, Message::TaskDone(..)) {
                return self.held.push_front(message);
            }
            self.held.push_back(message);
        }
    }
}
