//! Modular arithmetic on eight doubles at a time.
//!
//! A residue is any integer-valued double in its class. Bounds are stated in units of U = 2^49, or
//! of the modulus p ≤ U. Plain `+` and `−` are exact up to 16·U.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

/// The number of points in a [`Pack`] or a [`Vector`], on every back end.
pub(crate) const LANES: usize = 8;

/// Points in registers.
pub(crate) type Vector<S> = f64x8<S>;

/// Points in memory, on one cache line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Pack(pub(crate) [f64; LANES]);

impl Pack {
    pub(crate) const ZERO: Self = Self([0.0; LANES]);
}

impl<S: Simd> From<Vector<S>> for Pack {
    #[cfg_attr(optimized, inline(always))]
    fn from(vector: Vector<S>) -> Self {
        Self(vector.into())
    }
}

/// Adding and subtracting this rounds a double below 2^51 in magnitude to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// A word below 2^52, added to this, is the mantissa of the sum.
const MANTISSA: f64 = (1u64 << 52) as f64;

/// Whether the back end has a fused multiply-add. On x86, those with more than 128 bits do.
pub(super) const fn is_fused<S: Simd>() -> bool {
    cfg!(target_arch = "aarch64") || (cfg!(x86) && size_of::<S::f64s>() > 16)
}

/// Arithmetic modulo any p from 1 to 2^49.
#[derive(Clone, Copy)]
pub(crate) struct VectorModulus<S: Simd> {
    pub(crate) simd: S,
    modulus: Vector<S>,
    reciprocal: Vector<S>,
}

impl<S: Simd> VectorModulus<S> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(simd: S, modulus: u64) -> Self {
        let modulus = modulus as i64 as f64;
        let reciprocal = Vector::splat(simd, 1.0 / modulus);
        Self { simd, modulus: Vector::splat(simd, modulus), reciprocal }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn load(self, pack: &Pack) -> Vector<S> {
        Vector::load_array_ref(self.simd, &pack.0)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn splat(self, value: f64) -> Vector<S> {
        Vector::splat(self.simd, value)
    }

    /// A residue below p in each lane, as at most p/2 in magnitude.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn constant(self, residue: u64) -> Vector<S> {
        self.reduce(self.splat(residue as i64 as f64))
    }

    /// Words below 2^52, unreduced.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn enter(self, words: u64x8<S>) -> Vector<S> {
        Vector::from_bits(words | MANTISSA.to_bits()) - MANTISSA
    }

    /// The residues from 0 to p − 1, for `a` as in [`reduce`](Self::reduce).
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn leave(self, a: Vector<S>) -> u64x8<S> {
        let a = self.reduce(a);
        self.words(a.simd_lt(0.0).select(a + self.modulus, a))
    }

    /// Integers from 0 to 2^52 − 1, unreduced.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn words(self, a: Vector<S>) -> u64x8<S> {
        (a + MANTISSA).to_bits() ^ MANTISSA.to_bits()
    }

    /// At most p/2 + 2 in magnitude, for |a| ≤ 15·U and |a| ≤ 2^51·p.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn reduce(self, a: Vector<S>) -> Vector<S> {
        (-self.quotient(a)).mul_add(self.modulus, a)
    }

    /// `a · b`, at most (1/2 + t/8)·p in magnitude, for |a·b| ≤ t·p·U and t < 4.
    ///
    /// The rounded product and the reciprocal are each off by a factor of at most 1 + 2^−53, so the
    /// quotient is within 1/2 + t/8 of a·b/p. Both parts of the remainder are integers below 2^53,
    /// which a fused multiply-add gives exactly.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn mul(self, a: Vector<S>, b: Vector<S>) -> Vector<S> {
        if const { !is_fused::<S>() } {
            return self.mul_by_words(a, b);
        }
        let high = a * b;
        (-self.quotient(high)).mul_add_precise(self.modulus, high) + a.mul_sub_precise(b, high)
    }

    #[cfg_attr(optimized, inline(always))]
    fn quotient(self, a: Vector<S>) -> Vector<S> {
        a.mul_add(self.reciprocal, ROUNDER) - ROUNDER
    }

    /// The remainder is small, so the low words of the products determine it. Copies of this in each
    /// butterfly would take longer to build than both other back ends.
    #[inline(never)]
    fn mul_by_words(self, mut a: Vector<S>, b: Vector<S>) -> Vector<S> {
        let (modulus, reciprocal) = (self.modulus[0] as i64, self.reciprocal[0]);
        for (a, &b) in a.iter_mut().zip(b.iter()) {
            let quotient = *a * b * reciprocal;
            debug_assert!(quotient.abs() < MANTISSA / 2.0, "the operands are too large");
            let product = (*a as i64).wrapping_mul(b as i64);
            *a = product.wrapping_sub((quotient as i64).wrapping_mul(modulus)) as f64;
        }
        self.reduce(a)
    }
}
