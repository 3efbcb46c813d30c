//! Exact modular arithmetic on vectors of doubles, by fused multiply-add.
//!
//! One kernel serves AVX-512, AVX2 and NEON, and odd and even moduli. Every value is an integer, and a
//! reduced one is below m in magnitude.

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, Select};

use super::Lanes;
use crate::support::MAX_TABLE_ORDER;

/// A sum that starts here stays a multiple of 2^46 while its products total at most 2^96.
const SPLIT: f64 = (3u128 << 97) as f64;
/// The low part of a product is at most 2^45, so this many add up exactly.
pub(crate) const MAX_LANE_PRODUCTS: usize = 128;
const _: () = assert!(2 * MAX_TABLE_ORDER <= MAX_LANE_PRODUCTS);
/// Adding this rounds a value below 2^51 in magnitude to an integer.
const ROUND: f64 = (3u64 << 51) as f64;

/// A vector of doubles.
pub(crate) trait Doubles<S: Simd>:
    SimdFloat<S, Element = f64> + Send + Sync + 'static
{
}

impl<S: Simd, V: SimdFloat<S, Element = f64> + Send + Sync + 'static> Doubles<S> for V {}

/// Arithmetic with a modulus for each lane.
#[derive(Clone, Copy)]
pub(crate) struct ResiduesInDoubles<S: Simd, V = <S as Simd>::f64s> {
    pub(crate) simd: S,
    pub(crate) m: V,
    pub(crate) reciprocal: V,
}

/// Whether brackets up to `growth`·m and sums up to `growth`·m² stay exact.
#[inline]
pub(crate) const fn fits_lanes(m: u64, growth: u64) -> bool {
    let quotient = m as u128 * growth as u128;
    quotient <= 1 << 50 && quotient * m as u128 <= 1 << 96
}

impl<S: Simd, V: Doubles<S>> ResiduesInDoubles<S, V> {
    /// The same modulus in all lanes, if it [fits](fits_lanes).
    pub(crate) fn new(simd: S, m: u64, growth: u64) -> Option<Self> {
        let [m, reciprocal] = fits_lanes(m, growth).then(|| [m as f64, 1.0 / m as f64])?;
        Some(Self { simd, m: V::splat(simd, m), reciprocal: V::splat(simd, reciprocal) })
    }

    /// One modulus for each lane. Each must [fit](fits_lanes).
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn with_moduli(simd: S, m: V) -> Self {
        Self { simd, m, reciprocal: V::splat(simd, 1.0) / m }
    }

    /// Reduces an integer of up to 2^50·m.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn shorten(&self, x: V) -> V {
        (x.mul_add_precise(self.reciprocal, ROUND) - ROUND).mul_add_precise(-self.m, x)
    }

    /// Adds two sums. Together they must have at most [`MAX_LANE_PRODUCTS`] products.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn merge(&self, a: [V; 2], b: [V; 2]) -> [V; 2] {
        [a[0] + (b[0] - SPLIT), a[1] + b[1]]
    }

    /// `sum` plus the products of `count` pairs. Two sums take turns, so that each waits half as long.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn add_products(
        &self,
        mut sum: [V; 2],
        count: usize,
        pair: impl Fn(usize) -> [V; 2],
    ) -> [V; 2] {
        let mut other = self.empty_sum();
        for i in 0..count / 2 {
            let [[a, b], [c, d]] = [pair(2 * i), pair(2 * i + 1)];
            (other, sum) = (self.add_product(other, &a, &b), self.add_product(sum, &c, &d));
        }
        if count % 2 == 1 {
            let [a, b] = pair(count - 1);
            other = self.add_product(other, &a, &b);
        }
        self.merge(sum, other)
    }

    /// The sum of no products.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn empty_sum(&self) -> [V; 2] {
        [V::splat(self.simd, SPLIT), V::splat(self.simd, 0.0)]
    }
}

impl<S: Simd, V: Doubles<S>> Arithmetic for ResiduesInDoubles<S, V> {
    type Elem = V;
    /// [`SPLIT`] plus the high parts of the products, and their low parts.
    type Sum = [V; 2];

    #[cfg_attr(optimized, inline(always))]
    fn add(&self, a: &V, b: &V) -> V {
        *a + *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn sub(&self, a: &V, b: &V) -> V {
        *a - *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn neg(&self, a: &V) -> V {
        -*a
    }

    #[cfg_attr(optimized, inline(always))]
    fn product(&self, a: &V, b: &V) -> Self::Sum {
        let high = a.mul_add_precise(*b, SPLIT);
        [high, a.mul_add_precise(*b, V::splat(self.simd, SPLIT) - high)]
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_product(&self, [high, low]: Self::Sum, a: &V, b: &V) -> Self::Sum {
        let next = a.mul_add_precise(*b, high);
        [next, low + a.mul_add_precise(*b, high - next)]
    }

    /// As [`reduce`](Self::reduce) of a product. The rounding error adds at most m/8.
    #[cfg_attr(optimized, inline(always))]
    fn mul(&self, a: &V, b: &V) -> V {
        let high = *a * *b;
        self.shorten(high) + a.mul_sub_precise(*b, high)
    }

    /// The quotient is at most 2^50, so two roundings move it by about 1/4, and the remainder is
    /// below 0.76·m. Before `low` is added it is an integer below 2^53, and so exact.
    #[cfg_attr(optimized, inline(always))]
    fn reduce(&self, [high, low]: Self::Sum) -> V {
        let high = high - SPLIT;
        let quotient = (high + low).mul_add_precise(self.reciprocal, ROUND) - ROUND;
        quotient.mul_add_precise(-self.m, high) + low
    }
}

impl<S: Simd, V: Doubles<S>> Select for ResiduesInDoubles<S, V> {
    type Bit = V::Mask;

    #[cfg_attr(optimized, inline(always))]
    fn select(&self, bit: Self::Bit, one: V, zero: V) -> V {
        fearless_simd::Select::select(bit, one, zero)
    }
}

impl<S: Simd, V: Doubles<S>> Lanes for ResiduesInDoubles<S, V> {
    type Word = u64;
    type Lane = f64;
    const WIDTH: usize = V::LEN;

    #[cfg_attr(optimized, inline(always))]
    fn enter(&self, word: u64) -> f64 {
        word as i64 as f64
    }

    #[cfg_attr(optimized, inline(always))]
    fn store(&self, x: V, out: &mut [u64]) {
        let biased = self.select(x.simd_lt(0.0), x + self.m, x) + ROUND;
        for (word, lane) in out.iter_mut().zip(biased.as_slice()) {
            *word = lane.to_bits() - ROUND.to_bits();
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn fill(&self, lane: f64) -> V {
        V::splat(self.simd, lane)
    }

    #[cfg_attr(optimized, inline(always))]
    fn lane(x: &mut V, i: usize) -> &mut f64 {
        &mut x.as_mut_slice()[i]
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        self.simd.vectorize(work)
    }
}
