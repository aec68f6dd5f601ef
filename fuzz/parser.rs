//! Fuzzes the parser that the variable `PARSER` names.

#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER names the parser to fuzz"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| kleene::fuzzing::try_parser(&PARSER, bytes));
