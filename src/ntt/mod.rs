//! A number-theoretic transform on vectors of doubles, modulo primes below 2^49.
//!
//! [`Field`] transforms, and [`Lanes`] is the arithmetic on its points.
#![allow(dead_code)]

mod butterflies;
mod field;
mod lanes;
mod roots;
#[cfg(test)]
mod tests;
mod truncated;

#[allow(unused_imports)]
pub(crate) use field::{Field, PRIMES, fitting_len};
#[allow(unused_imports)]
pub(crate) use lanes::{LANES, Lanes, Pack, Vector, vectorized};
