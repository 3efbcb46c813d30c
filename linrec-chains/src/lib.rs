//! Lucas chains, after Peter L. Montgomery, "Evaluating recurrences of form
//! X(m+n) = f(X(m), X(n), X(m−n)) via Lucas chains". Section, theorem and table numbers are his.
//!
//! Each method is written once, over [`Differential`]. Running it on a recorder turns it into data.
//! PRAC needs no heap, and the searches need the feature `alloc`.
//!
//! Depend on `linrec`. Only what it re-exports from here is stable.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod binary;
mod differential;
#[cfg(feature = "alloc")]
mod exhaustive;
mod natural;
mod prac;
#[cfg(feature = "alloc")]
mod search;
#[cfg(feature = "alloc")]
mod steps;

pub use differential::{Differential, LucasChain};
pub use natural::{GoldenSection, Natural, golden_section, small_factors};
pub use prac::{Prac, RuleSet, prac};
#[cfg(feature = "alloc")]
pub use {
    binary::binary,
    exhaustive::shortest,
    search::{StepCosts, best, best_cfrc, cfrc},
    steps::{Step, Steps},
};
