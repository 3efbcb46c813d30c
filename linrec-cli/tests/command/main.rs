//! The command, as a user runs it.

mod check;
mod emit;
mod errors;
mod evaluate;
mod guess;
mod index;
mod info;
mod library;
mod notations;
mod power;
mod reference;
mod rows;
mod run;
mod samples;
mod sums;
mod terms;
