use std::process::{Command, Stdio};

use serde_json::Value;

pub fn kleene() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    command
        .stdin(Stdio::null())
        .env_remove("NO_COLOR")
        .env("KLEENE_HOME", concat!(env!("CARGO_TARGET_TMPDIR"), "/unused-home"));
    command
}

/// A command's JSON reply, with its exit code under `status`.
pub fn ask(command: &str, arguments: &[&str]) -> Value {
    let output = kleene().args([command, "--json"]).args(arguments).output().unwrap();
    let mut reply: Value =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{command} {arguments:?}: {output:?}"));
    reply["status"] = output.status.code().into();
    reply
}
