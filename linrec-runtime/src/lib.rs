//! What emitted rows run on: their traits, the doubling ladder, word arithmetic and the tables of a
//! fixed modulus. Nothing here needs a heap.
//!
//! Depend on `linrec`. Only what it re-exports from here is stable.
#![no_std]

mod arithmetic;
mod error;
mod int;
mod ladder;
pub mod pattern;
mod rows;
#[cfg(feature = "simd")]
pub mod simd;
pub mod word;

pub use arithmetic::{Arithmetic, Select, WorkingForm};
pub use error::{Budget, Error};
pub use int::Int;
pub use ladder::{Climb, leading_window, selecting_step};
pub use rows::{Growth, Rows};
