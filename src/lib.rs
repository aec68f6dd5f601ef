//! Kleene, a full-screen terminal tutor for automata and formal languages.
//!
//! The stable interface is the command line, its JSON and its file formats. This library offers only the entry
//! point, so that everything behind it stays free to change.

mod base;
mod cli;
mod compare;
mod computation;
mod constructions;
mod context_free;
mod course;
mod diagram;
mod distance;
mod formats;
#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(all(test, not(fuzzing)))]
mod fuzzing;
mod language;
mod regular;
mod set_builder;
#[cfg(test)]
mod testing;
mod tui;

use std::ffi::OsString;
use std::process::ExitCode;

use cli::Invocation;

/// Runs Kleene as the `kleene` program does. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let worker = base::spawn_worker(move || match cli::invoke(arguments) {
        Invocation::Finished(status) => status,
        Invocation::App { path, ascii, limits } => {
            let colourless = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
            let outcome = tui::run(&tui::Options { path, ascii, colourless, limits });
            outcome.map_or_else(|error| cli::report_failure(&error, false), |()| ExitCode::SUCCESS)
        }
    });
    match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => cli::report_failure(&error.into(), false),
    }
}
