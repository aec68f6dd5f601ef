use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

pub struct Measured {
    pub time: Duration,
    pub megabytes: f64,
    pub output: String,
}

pub fn kleene(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    command.args(arguments);
    command
}

/// The run with the median time. Output goes to a file, as it would in use.
pub fn measure(command: &mut Command, runs: usize) -> Measured {
    let mut all: Vec<Measured> = (0..runs)
        .map(|_| {
            let file = tempfile::NamedTempFile::new().unwrap();
            let start = Instant::now();
            let usage = command
                .stdin(Stdio::null())
                .stdout(file.reopen().unwrap())
                .stderr(Stdio::null())
                .spawn()
                .unwrap()
                .wait4()
                .unwrap();
            let time = start.elapsed();
            let mut output = Vec::new();
            std::io::Read::read_to_end(&mut std::io::Read::take(file, 1 << 20), &mut output).unwrap();
            Measured {
                time,
                megabytes: usage.rusage.maxrss as f64 / 1e6,
                output: String::from_utf8_lossy(&output).into_owned(),
            }
        })
        .collect();
    all.sort_by_key(|run| run.time);
    all.swap_remove(runs / 2)
}

pub fn percentile(times: &mut [Duration], percent: usize) -> Duration {
    times.sort();
    times[(times.len() - 1) * percent / 100]
}

pub fn report(what: &str, time: Duration, more: &str) {
    println!("{what:<66} {:>9.1} ms  {more}", time.as_secs_f64() * 1e3);
}

pub fn report_run(what: &str, run: &Measured) {
    report(what, run.time, &format!("{:.0} MB", run.megabytes));
}
