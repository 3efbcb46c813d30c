//! A number-theoretic transform on vectors of doubles, modulo primes below 2^49.
//!
//! [`Field`] transforms, and [`Lanes`] is the arithmetic on its points. [`Basis`] combines as many
//! fields as the products modulo any word need.

mod basis;
mod butterflies;
mod field;
mod graeffe;
mod lanes;
mod roots;
mod spectrum;
#[cfg(test)]
mod tests;
mod truncated;

pub(crate) use basis::{Basis, WordModulus};
pub(crate) use field::{Field, PRIMES, fitting_len};
pub(crate) use graeffe::halve_index;
pub(crate) use lanes::{LANES, Lanes, Pack, Vector, vectorized};
pub(crate) use spectrum::Spectrum;

/// Threads are used from this many packs, whose transform takes about 20 µs: several times the cost
/// of waking a thread.
const MIN_THREADED_LEN: usize = 1 << 10;

/// Works on each item, which takes about as long as a transform of `len` packs:
/// on threads with the feature `parallel`.
pub(crate) fn for_each<T: Send>(
    len: usize,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    crate::threads::Threads::when(len >= MIN_THREADED_LEN).for_each(items.into_iter(), work);
}
