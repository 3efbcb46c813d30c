//! Words that wrap, on lanes.

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;

use super::Lanes;

const LOW_HALF: u64 = u32::MAX as u64;

/// Arithmetic modulo 2^64. Few vector units multiply whole words, so a product is two of half words.
#[derive(Clone, Copy)]
pub(crate) struct WrappingLanes<S>(pub(crate) S);

impl<S: Simd> Arithmetic for WrappingLanes<S> {
    type Elem = S::u64s;
    /// The whole products of the low halves, and the low halves of both products of a low and a high half.
    type Sum = (S::u64s, S::u32s);

    #[cfg_attr(optimized, inline(always))]
    fn add(&self, a: &S::u64s, b: &S::u64s) -> S::u64s {
        *a + *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn sub(&self, a: &S::u64s, b: &S::u64s) -> S::u64s {
        *a - *b
    }

    #[cfg_attr(optimized, inline(always))]
    fn product(&self, &a: &S::u64s, &b: &S::u64s) -> Self::Sum {
        let swapped: S::u32s = (a << 32 | a >> 32).bitcast();
        ((a & LOW_HALF) * (b & LOW_HALF), swapped * b.bitcast::<S::u32s>())
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_product(&self, sum: Self::Sum, a: &S::u64s, b: &S::u64s) -> Self::Sum {
        let (low, cross) = self.product(a, b);
        (sum.0 + low, sum.1 + cross)
    }

    #[cfg_attr(optimized, inline(always))]
    fn reduce(&self, (low, cross): Self::Sum) -> S::u64s {
        let cross: S::u64s = cross.bitcast();
        low + (cross << 32) + (cross & !LOW_HALF)
    }
}

impl<S: Simd> Lanes for WrappingLanes<S> {
    type Word = u64;
    type Lane = u64;
    const WIDTH: usize = S::u64s::LEN;

    #[cfg_attr(optimized, inline(always))]
    fn enter(&self, word: u64) -> u64 {
        word
    }

    #[cfg_attr(optimized, inline(always))]
    fn store(&self, x: S::u64s, out: &mut [u64]) {
        out.iter_mut().zip(x.as_slice()).for_each(|(word, lane)| *word = *lane);
    }

    #[cfg_attr(optimized, inline(always))]
    fn fill(&self, lane: u64) -> S::u64s {
        S::u64s::splat(self.0, lane)
    }

    #[cfg_attr(optimized, inline(always))]
    fn lane(x: &mut S::u64s, i: usize) -> &mut u64 {
        &mut x.as_mut_slice()[i]
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        self.0.vectorize(work)
    }
}
