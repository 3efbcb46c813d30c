//! A number-theoretic transform on vectors of doubles, modulo primes below 2^49.
//!
//! [`Field`] transforms, and [`VectorModulus`] is the arithmetic on its points. [`FieldBasis`]
//! combines as many fields as the products modulo any word need.

mod basis;
mod butterflies;
mod field;
mod halving;
mod lanes;
mod roots;
mod spectrum;
#[cfg(test)]
mod tests;
mod truncated;

use crate::support::MIN_THREADED_PACKS;
pub(crate) use crate::support::vectorized;

pub(crate) use basis::{FieldBasis, WordModulus};
pub(crate) use field::{Field, PRIMES, fitting_len};
pub(crate) use halving::halve_index;
pub(crate) use lanes::{LANES, Pack, Vector, VectorModulus};
pub(crate) use spectrum::Spectrum;

/// Works on each item, which takes about as long as a transform of `len` packs:
/// on threads with the feature `parallel`.
fn for_each<T: Send>(len: usize, items: impl IntoIterator<Item = T>, work: impl Fn(T) + Sync) {
    crate::support::Threads::when(len >= MIN_THREADED_PACKS).for_each(items.into_iter(), work);
}
