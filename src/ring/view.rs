//! Lets generic code take a fast path for a built-in ring, without `unsafe` or `'static` bounds.

use super::Modulo;
#[cfg(feature = "std")]
use crate::{BigInt, BigModulo, BigUint, Integers};

/// A ring with elements `E`, seen as what it is.
pub enum View<'a, E> {
    /// Only the methods of `Ring` are known.
    Opaque,
    Modulo(&'a Modulo, Same<E, u64>),
    Wrapping32(Same<E, u32>),
    Wrapping64(Same<E, u64>),
    Wrapping128(Same<E, u128>),
    #[cfg(feature = "std")]
    Integers(&'a Integers, Same<E, BigInt>),
    #[cfg(feature = "std")]
    BigModulo(&'a BigModulo, Same<E, BigUint>),
}

/// Proof that `E` is `T`: identity functions between them.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "most fast paths need a heap"))]
pub struct Same<E, T> {
    pub(crate) slice: fn(&[E]) -> &[T],
    pub(crate) slice_mut: fn(&mut [E]) -> &mut [T],
    pub(crate) elem: fn(T) -> E,
    #[cfg(feature = "std")]
    pub(crate) elems: fn(Vec<T>) -> Vec<E>,
}

impl<T> Same<T, T> {
    pub(crate) const PROOF: Self = Self {
        slice: |x| x,
        slice_mut: |x| x,
        elem: |x| x,
        #[cfg(feature = "std")]
        elems: |x| x,
    };
}
