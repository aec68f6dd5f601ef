//! Tests of the built program, in one binary so that it is linked once.

mod cases;
mod commands;
#[cfg(unix)]
mod docs;
#[cfg(unix)]
mod journeys;
mod layers;
#[cfg(unix)]
mod saving;
mod support;
mod teachers;
