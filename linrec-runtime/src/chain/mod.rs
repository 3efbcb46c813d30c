//! Lucas chains, after Peter L. Montgomery, "Evaluating recurrences of form
//! X(m+n) = f(X(m), X(n), X(m−n)) via Lucas chains". Section, theorem and table numbers are his.
//!
//! Each method is written once, over [`Differential`]. Running it on a recorder turns it into data.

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
pub use natural::{Natural, Section, golden_section};
pub use prac::{Prac, Rules, prac};
#[cfg(feature = "alloc")]
pub use {
    binary::binary,
    exhaustive::shortest,
    search::{Costs, best, best_cfrc, cfrc},
    steps::{Step, Steps},
};
