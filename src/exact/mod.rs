//! Exact terms.

mod integers;

pub use integers::Integers;
