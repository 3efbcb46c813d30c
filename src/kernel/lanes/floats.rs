//! Exact modular arithmetic on vectors of doubles, by fused multiply-add.
//!
//! One kernel serves AVX-512 and AVX2, and odd and even moduli. Every value is an integer, and a
//! reduced one is below m in magnitude.

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, Select};

use super::Lanes;
use crate::support::MAX_TABLE_ORDER;

/// A sum that starts here stays a multiple of 2^46 while its products total at most 2^96.
const SPLIT: f64 = (3u128 << 97) as f64;
/// The low part of a product is at most 2^45, so this many add up exactly.
const MAX_PRODUCTS: usize = 128;
const _: () = assert!(2 * MAX_TABLE_ORDER <= MAX_PRODUCTS);
/// Adding this rounds a value below 2^51 in magnitude to an integer.
const ROUND: f64 = (3u64 << 51) as f64;

pub(crate) struct Floats<S: Simd> {
    simd: S,
    m: f64,
    reciprocal: f64,
}

impl<S: Simd> Floats<S> {
    /// `None` unless brackets up to `growth`·m and sums up to `growth`·m² stay exact.
    pub(crate) fn new(simd: S, m: u64, growth: u64) -> Option<Self> {
        let quotient = u128::from(m) * u128::from(growth);
        let fits = quotient <= 1 << 50 && quotient * u128::from(m) <= 1 << 96;
        fits.then(|| Self { simd, m: m as f64, reciprocal: 1.0 / m as f64 })
    }

    /// The lanes whose word has the given bit set.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn bit(&self, words: &[u64], bit: usize) -> <Self as Select>::Bit {
        let lanes = words.iter().rfold(0, |mask, word| mask << 1 | word >> bit & 1);
        SimdMask::from_bitmask(self.simd, lanes)
    }
}

impl<S: Simd> Arithmetic for Floats<S> {
    type Elem = S::f64s;
    /// [`SPLIT`] plus the high parts of the products, and their low parts.
    type Sum = [S::f64s; 2];

    #[cfg_attr(optimized, inline(always))]
    fn add(&self, a: &S::f64s, b: &S::f64s) -> S::f64s {
        *a + *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn sub(&self, a: &S::f64s, b: &S::f64s) -> S::f64s {
        *a - *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn neg(&self, a: &S::f64s) -> S::f64s {
        -*a
    }

    #[cfg_attr(optimized, inline(always))]
    fn product(&self, a: &S::f64s, b: &S::f64s) -> Self::Sum {
        let high = a.mul_add_precise(*b, SPLIT);
        [high, a.mul_add_precise(*b, self.fill(SPLIT) - high)]
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_product(&self, [high, low]: Self::Sum, a: &S::f64s, b: &S::f64s) -> Self::Sum {
        let next = a.mul_add_precise(*b, high);
        [next, low + a.mul_add_precise(*b, high - next)]
    }

    /// The quotient is at most 2^50, so two roundings move it by about 1/4, and the remainder is
    /// below 0.76·m. Before `low` is added it is an integer below 2^53, and so exact.
    #[cfg_attr(optimized, inline(always))]
    fn reduce(&self, [high, low]: Self::Sum) -> S::f64s {
        let high = high - SPLIT;
        let quotient = (high + low).mul_add_precise(self.reciprocal, ROUND) - ROUND;
        quotient.mul_add_precise(-self.m, high) + low
    }
}

impl<S: Simd> Select for Floats<S> {
    type Bit = <S::f64s as SimdBase<S>>::Mask;

    #[cfg_attr(optimized, inline(always))]
    fn select(&self, bit: Self::Bit, one: S::f64s, zero: S::f64s) -> S::f64s {
        fearless_simd::Select::select(bit, one, zero)
    }
}

impl<S: Simd> Lanes for Floats<S> {
    type Word = u64;
    type Lane = f64;
    const WIDTH: usize = S::f64s::LEN;

    #[cfg_attr(optimized, inline(always))]
    fn enter(&self, word: u64) -> f64 {
        word as i64 as f64
    }

    #[cfg_attr(optimized, inline(always))]
    fn leave(&self, lane: f64) -> u64 {
        let residue = lane + if lane < 0.0 { self.m } else { 0.0 };
        (residue + ROUND).to_bits() - ROUND.to_bits()
    }

    #[cfg_attr(optimized, inline(always))]
    fn fill(&self, lane: f64) -> S::f64s {
        S::f64s::splat(self.simd, lane)
    }

    #[cfg_attr(optimized, inline(always))]
    fn lane(x: &mut S::f64s, i: usize) -> &mut f64 {
        &mut x.as_mut_slice()[i]
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        self.simd.vectorize(work)
    }
}
