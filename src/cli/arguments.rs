//! The table of commands and the flags that they share.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Result, anyhow};
use clap::{CommandFactory, Parser, Subcommand};

use super::input::Session;
use super::reply::{BAD_INPUT, Reply, Status, report_failure};

use crate::base::{Budget, Control, Limits, phrase};
use crate::formats::{ReadOptions, assume_encoding, assume_limits};

const AFTER_HELP: &str = "\
A DOC is a path, - for standard input, or KIND:TEXT such as 'regex:(a+b)*abb'.
Exit status: 0 yes or done, 1 no, 2 bad input or over a limit, 3 undecided or unknown.";

/// A full-screen tutor for automata and formal languages. Without a command it opens the course.
#[derive(Parser)]
#[command(name = "kleene", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// An exercise file, a folder of them, or a document to open
    path: Option<PathBuf>,
    /// Reply in JSON
    #[arg(long, global = true)]
    json: bool,
    /// Draw with ASCII characters only
    #[arg(long, global = true)]
    ascii: bool,
    /// What files are in if they are not UTF-8, such as windows-1252
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
    /// Read a JFLAP label such as 0,1 as a choice
    #[arg(long, global = true)]
    split_labels: bool,
    /// The most states or rules that a construction may build
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_size as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..2_000_000_000))]
    max_size: u32,
    /// The most steps that a machine may take on one word
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_steps)]
    max_steps: u64,
}

#[derive(Subcommand)]
enum Command {
    /// Run or derive words
    Run(super::run::Arguments),
    /// List words, shortest first
    Words(super::words::Arguments),
    /// Show a document's size and properties
    Info(super::info::Arguments),
    /// Compare two languages
    Equiv(super::equiv::Arguments),
    /// Check an answer to an exercise
    Check(super::check::Arguments),
    /// Check many answers
    Grade(super::grade::Arguments),
    /// Print a document as a figure, a table or a JFLAP file
    Export(super::export::Arguments),
    /// Apply a construction; without arguments, list them
    Convert(super::convert::Arguments),
    /// The least cost from a word of one language to a word of another
    Distance(super::distance::DistanceArguments),
    /// How similar the words of two languages can be
    Similarity(super::distance::SimilarityArguments),
    /// A machine's worst time and space for each length of input
    Cost(super::cost::Arguments),
    /// Print a generated exercise
    Drill(super::drill::Arguments),
    /// List exercises
    List(super::list::Arguments),
    /// Check that exercises load, solutions pass and starters fail
    Verify(super::verify::Arguments),
    /// Start a course folder
    New(super::new::Arguments),
    /// Show your standing
    Progress(super::progress::Arguments),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

impl Command {
    fn perform(&self, session: &mut Session) -> Result<Reply> {
        match self {
            Command::Run(arguments) => arguments.perform(session),
            Command::Words(arguments) => arguments.perform(session),
            Command::Info(arguments) => arguments.perform(session),
            Command::Equiv(arguments) => arguments.perform(session),
            Command::Check(arguments) => arguments.perform(session),
            Command::Convert(arguments) => arguments.perform(session),
            Command::Distance(arguments) => arguments.perform(session),
            Command::Similarity(arguments) => arguments.perform(session),
            Command::Cost(arguments) => arguments.perform(session),
            Command::Drill(arguments) => arguments.perform(),
            Command::Grade(arguments) => arguments.perform(session),
            Command::Export(arguments) => arguments.perform(session),
            Command::New(arguments) => arguments.perform(),
            Command::Progress(arguments) => arguments.perform(session),
            Command::Completions { shell } => {
                generated(|text| clap_complete::Generator::try_generate(shell, &built_definition(), text))
            }
            Command::Man => generated(|text| clap_mangen::Man::new(built_definition()).render(text)),
            Command::List(arguments) => arguments.perform(session),
            Command::Verify(arguments) => arguments.perform(session),
        }
    }
}

fn built_definition() -> clap::Command {
    let mut definition = Arguments::command().bin_name("kleene");
    definition.build();
    definition
}

fn generated(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Result<Reply> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    let text = String::from_utf8(bytes)?;
    Ok(Reply::new(Status::Yes, serde_json::json!({ "text": text }), vec![text]))
}

pub enum Invocation {
    Finished(ExitCode),
    /// No command was given, and there is a terminal for the full-screen app.
    App {
        path: Option<PathBuf>,
        ascii: bool,
        limits: Limits,
    },
}

pub fn invoke(words: Vec<OsString>) -> Invocation {
    let arguments = match Arguments::try_parse_from(&words) {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() && words.iter().any(|word| word == "--json") => {
            let said = error.to_string();
            let lines = said.lines().take_while(|line| !line.is_empty()).map(str::trim);
            return Invocation::Finished(report_failure(
                &anyhow!(phrase::join(lines, " ").replace("error: ", "")),
                true,
            ));
        }
        Err(error) => {
            error.print().ok();
            return Invocation::Finished(if error.use_stderr() { BAD_INPUT.into() } else { ExitCode::SUCCESS });
        }
    };
    let Arguments { command, path, json, ascii, encoding, split_labels, max_size, max_steps } = arguments;
    if let Err(reason) = assume_encoding(encoding.as_deref()) {
        return Invocation::Finished(report_failure(&anyhow!(reason), json));
    }
    let limits = Limits { max_size: max_size as usize, max_steps };
    assume_limits(limits);
    let outcome = match (command, path) {
        (Some(command), None) => {
            let control = Arc::new(Control::default());
            let mut session =
                Session::new(Budget::new(limits, control.clone()), json, ReadOptions { splits_lists: split_labels });
            // `grade` has a bar of its own.
            let reply = if let Command::Grade(_) = command {
                command.perform(&mut session)
            } else {
                with_progress(&control, || command.perform(&mut session))
            };
            reply.map(|reply| reply.with_notes(session.notes))
        }
        (Some(_), Some(path)) => Err(anyhow!("The command comes first: put {} after it.", path.display())),
        (None, path) => match refusal_to_open(path.as_ref()) {
            Some(reason) => Err(anyhow!(reason)),
            None => return Invocation::App { path, ascii, limits },
        },
    };
    Invocation::Finished(outcome.map_or_else(|error| report_failure(&error, json), |reply| reply.send(json)))
}

fn refusal_to_open(path: Option<&PathBuf>) -> Option<String> {
    let definition = Arguments::command();
    let commands = || definition.get_subcommands().map(clap::Command::get_name);
    if let Some(missing) = path.filter(|path| !path.exists() && crate::language::Kind::of_path(path).is_none()) {
        let guess = phrase::nearest(&missing.to_string_lossy(), commands());
        let remedy = guess
            .map_or("`kleene --help` lists the commands.".to_owned(), |name| format!("Did you mean `kleene {name}`?"));
        return Some(format!("There is no file, folder or command `{}`. {remedy}", missing.display()));
    }
    (!std::io::stdout().is_terminal() || !std::io::stdin().is_terminal()).then(|| {
        format!(
            "The tutor needs a terminal. These commands work without one: {}. See `kleene --help`.",
            phrase::list(commands(), "and")
        )
    })
}

/// Shows what the work is doing, on a terminal and once it has taken long enough to be noticed.
fn with_progress<T>(control: &Control, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            let spinner = indicatif::ProgressBar::new_spinner();
            let mut wait = Duration::from_millis(400);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                spinner.set_message(control.activity());
                spinner.tick();
                wait = Duration::from_millis(100);
            }
            spinner.finish_and_clear();
        });
        work()
    })
}
