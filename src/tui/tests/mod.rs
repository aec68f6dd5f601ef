//! The app driven by key scripts, with its effects carried out on the spot.

mod beyond;
mod constructions;
mod driver;
mod homework;
mod random_input;
mod screens;
