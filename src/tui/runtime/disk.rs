//! The thread that owns the saved work, so that a slow disk never delays a key.

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::base::spawn_worker;
use crate::course::saved::{DraftKey, Store};
use crate::tui::screen::Message;

/// A draft is written this long after the first key that changed it.
const SAVE_DELAY: Duration = Duration::from_millis(250);

pub enum Job {
    Draft(DraftKey, String),
    Other(Box<dyn FnOnce(&mut Store) + Send>),
}

pub type Unsaved = HashMap<DraftKey, String>;

pub struct Disk {
    jobs: Sender<Job>,
    thread: JoinHandle<Unsaved>,
}

impl Disk {
    pub fn start(store: Store, messages: Sender<Message>) -> std::io::Result<Self> {
        let (jobs, queue) = mpsc::channel();
        Ok(Self { jobs, thread: spawn_worker(move || serve(store, &queue, &messages))? })
    }

    pub fn send(&self, job: Job) {
        self.jobs.send(job).ok();
    }

    /// Waits until everything is written, and gives the drafts that could not be.
    pub fn finish(self) -> Unsaved {
        drop(self.jobs);
        self.thread.join().unwrap_or_default()
    }
}

fn serve(mut store: Store, queue: &Receiver<Job>, messages: &Sender<Message>) -> Unsaved {
    let mut unsaved = Unsaved::new();
    let mut due: Option<Instant> = None;
    let mut has_complained = false;
    loop {
        let job = match due {
            Some(due) => queue.recv_timeout(due.saturating_duration_since(Instant::now())),
            None => queue.recv().map_err(RecvTimeoutError::from),
        };
        if let Ok(Job::Draft(key, text)) = job {
            unsaved.insert(key, text);
            if Instant::now() < *due.get_or_insert(Instant::now() + SAVE_DELAY) {
                continue;
            }
            save(&mut unsaved, &mut store, &mut has_complained);
        } else {
            // Whatever comes next may read a draft.
            save(&mut unsaved, &mut store, &mut has_complained);
            match job {
                Ok(Job::Other(work)) => work(&mut store),
                Err(RecvTimeoutError::Disconnected) => return unsaved,
                _ => {}
            }
        }
        due = None;
        store.notices.drain(..).for_each(|notice| drop(messages.send(Message::Notice(notice))));
    }
}

/// A draft that cannot be written stays in `unsaved`, and is tried again with the next one.
fn save(unsaved: &mut Unsaved, store: &mut Store, has_complained: &mut bool) {
    unsaved.retain(|key, text| {
        let Err(error) = store.save_draft(key, text) else { return false };
        if !std::mem::replace(has_complained, true) {
            store
                .notices
                .push(format!("{error:#}. Save to a file with s; otherwise the text is printed when you quit."));
        }
        true
    });
    *has_complained &= !unsaved.is_empty();
}
