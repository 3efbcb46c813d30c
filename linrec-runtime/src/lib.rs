//! The heap-free core of `linrec`: word arithmetic, the doubling ladder and Lucas chains.
//!
//! Depend on `linrec`. Only what it re-exports from here is stable.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod arithmetic;
pub mod chain;
mod error;
mod int;
pub mod ladder;
mod rows;
pub mod word;

pub use arithmetic::{Arithmetic, Select};
pub use error::Error;
pub use int::Int;
pub use rows::{Growth, Rows};
