//! The command, as a user runs it.

mod emit;
mod errors;
mod evaluate;
mod guess;
mod index;
mod info;
mod library;
mod reference;
mod rows;
mod run;
mod samples;
mod terms;
