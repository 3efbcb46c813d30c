//! The compiler of `linrec`: spec → rows, as plain data.
//!
//! This crate is internal to `linrec` and has no stable API. Depend on `linrec` instead.

pub mod rows;
mod spec;

pub use spec::{Spec, SpecValue};
