//! The program in a real pseudo-terminal, and what a terminal would show of it.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    #[allow(dead_code, reason = "the benchmarks share this file, and only keep the terminal open")]
    pub master: Box<dyn MasterPty + Send>,
    pub parser: vt100::Parser,
    input: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

impl Terminal {
    pub fn start(home: &Path, arguments: &[&str], size: (u16, u16)) -> Self {
        Self::running(CommandBuilder::new(env!("CARGO_BIN_EXE_kleene")), home, arguments, size)
    }

    /// `setup` is run first, by the shell that then becomes the program.
    #[allow(dead_code, reason = "the benchmarks share this file")]
    pub fn start_after(setup: &str, home: &Path, arguments: &[&str], size: (u16, u16)) -> Self {
        let mut shell = CommandBuilder::new("sh");
        shell.args(["-c", &format!("{setup}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_kleene")]);
        Self::running(shell, home, arguments, size)
    }

    fn running(mut command: CommandBuilder, home: &Path, arguments: &[&str], (cols, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        command.args(arguments);
        command.cwd(home);
        command.env("KLEENE_HOME", home);
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                sender.send(buffer[..count].to_vec()).ok();
            }
        });
        Self {
            child,
            input: pair.master.take_writer().unwrap(),
            master: pair.master,
            parser: vt100::Parser::new(rows, cols, 0),
            output,
        }
    }

    /// `\x1b` before a letter is Alt, which also stands for Esc and that letter.
    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.input.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn text(&self) -> String {
        let screen = self.parser.screen();
        screen.rows(0, screen.size().1).map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(Instant::now() < deadline, "waited in vain for {what}:\n{}", self.text());
            if let Ok(bytes) = self.output.recv_timeout(Duration::from_millis(20)) {
                self.parser.process(&bytes);
            }
        }
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.text().contains(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
