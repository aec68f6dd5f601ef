//! Takes over the terminal and gives it back, however the program ends.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event, MouseEventKind,
};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::tui::screen::Message;

pub struct FullScreen(pub Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl FullScreen {
    pub fn enter() -> io::Result<Self> {
        let screen = Self(Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))?);
        let (report, owner) = (std::panic::take_hook(), thread::current().id());
        // A panic on a worker is caught and shown in the app; only one here ends it.
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == owner {
                restore();
                report(panic);
            }
        }));
        enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
        // Older Windows consoles lack it, and then paste as keys.
        execute!(io::stdout(), EnableBracketedPaste).ok();
        Ok(screen)
    }
}

impl Drop for FullScreen {
    fn drop(&mut self) {
        self.0.backend_mut().flush().ok();
        // Otherwise ratatui shows the cursor itself, and panics if it cannot say that the terminal is gone.
        self.0.show_cursor().ok();
        if !thread::panicking() {
            restore();
        }
    }
}

fn restore() {
    execute!(io::stdout(), DisableBracketedPaste).ok();
    execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show).ok();
    disable_raw_mode().ok();
}

/// Sends keys, and the signals that ask the program to end, to the event loop.
pub fn listen(sender: &Sender<Message>) -> io::Result<()> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        let (mut signals, sender) =
            (signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?, sender.clone());
        thread::Builder::new()
            .spawn(move || signals.forever().try_for_each(|_| sender.send(Message::Terminate).ok()))?;
    }
    let sender = sender.clone();
    thread::Builder::new().spawn(move || {
        while let Ok(event) = crossterm::event::read() {
            if !matches!(event, Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved) {
                sender.send(Message::Input(event)).ok();
            }
        }
        sender.send(Message::Terminate).ok();
    })?;
    Ok(())
}
