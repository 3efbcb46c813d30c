//! Lazy signed Montgomery arithmetic: brackets are never reduced, and a row is reduced once.
//!
//! Window entries are at most B = (m + 1)/2 in magnitude, and factors are plain signed integers.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::Montgomery;
use crate::{Arithmetic, Growth, Select, WorkingForm};

/// Arithmetic modulo an odd word with sums of type `S`. An element x is held as x·2^(bits of S).
pub(super) struct Lazy<S> {
    odd: Montgomery,
    sum: PhantomData<S>,
}

/// A signed integer of one or two words that holds a row.
pub(super) trait Accumulator: Sized {
    const WORDS: usize;
    /// No row may pass this.
    const MAX_ROW: u128;

    fn product(a: i64, b: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    /// `self/2^(64·(WORDS − 1)) mod m`.
    fn to_word(self, odd: &Montgomery) -> i64;
}

/// `t/2^64 mod m`. The multiple of m taken off is at most 2^63·m, so the result is at most
/// |t|/2^64 + m/2.
#[inline(always)]
fn signed_redc(t: i128, odd: &Montgomery) -> i64 {
    let quotient = (t as i64).wrapping_mul(odd.inverse as i64);
    let multiple = i128::from(quotient) * i128::from(odd.modulus.get() as i64);
    (t >> 64) as i64 - (multiple >> 64) as i64
}

impl Accumulator for i64 {
    const WORDS: usize = 1;
    const MAX_ROW: u128 = i64::MAX as u128;

    #[inline(always)]
    fn product(a: i64, b: i64) -> i64 {
        a * b
    }

    #[inline(always)]
    fn plus(self, other: i64) -> i64 {
        self + other
    }

    #[inline(always)]
    fn to_word(self, _: &Montgomery) -> i64 {
        self
    }
}

impl Accumulator for i128 {
    const WORDS: usize = 2;
    /// The first reduction then gives less than 2^62 + m/2, which fits a word.
    const MAX_ROW: u128 = (1 << 126) - 1;

    #[inline(always)]
    fn product(a: i64, b: i64) -> i128 {
        i128::from(a) * i128::from(b)
    }

    /// The check cannot fail. It keeps the optimiser from moving all additions behind all products,
    /// which spills them.
    #[inline(always)]
    fn plus(self, other: i128) -> i128 {
        self.checked_add(other).unwrap()
    }

    #[inline(always)]
    fn to_word(self, odd: &Montgomery) -> i64 {
        signed_redc(self, odd)
    }
}

impl<S: Accumulator> Lazy<S> {
    /// `None` if rows of this growth could overflow, with factors up to `factor` ≥ 1 in magnitude.
    #[inline]
    pub(super) fn new(odd: Montgomery, growth: Growth, factor: u64) -> Option<Self> {
        let m = i64::try_from(odd.modulus.get()).ok()?;
        let entry = m / 2 + 1;
        let scaled = entry.checked_mul(factor.checked_pow(growth.degree)?.try_into().ok()?)?;
        scaled.checked_mul(growth.bracket as i64)?;
        let row = (scaled as u128 * entry as u128).checked_mul(growth.row.into())?;
        (row <= S::MAX_ROW).then_some(Self { odd, sum: PhantomData })
    }
}

impl<S: Accumulator> Arithmetic for Lazy<S> {
    type Elem = i64;
    type Sum = S;

    #[inline(always)]
    fn add(&self, a: &i64, b: &i64) -> i64 {
        a + b
    }

    #[inline(always)]
    fn sub(&self, a: &i64, b: &i64) -> i64 {
        a - b
    }

    #[inline(always)]
    fn scale(&self, factor: &i64, a: &i64) -> i64 {
        factor * a
    }

    #[inline(always)]
    fn product(&self, a: &i64, b: &i64) -> S {
        S::product(*a, *b)
    }

    #[inline(always)]
    fn add_product(&self, sum: S, a: &i64, b: &i64) -> S {
        sum.plus(S::product(*a, *b))
    }

    #[inline(always)]
    fn reduce(&self, sum: S) -> i64 {
        sum.to_word(&self.odd)
    }
}

impl<S: Accumulator> Select for Lazy<S> {
    type Bit = bool;

    #[inline(always)]
    fn select(&self, bit: bool, one: i64, zero: i64) -> i64 {
        select_unpredictable(bit, one, zero)
    }

    #[inline(always)]
    fn finish(&self, row: i64) -> i64 {
        signed_redc(row.into(), &self.odd)
    }
}

impl<S: Accumulator> WorkingForm for Lazy<S> {
    type Value = u64;

    #[inline]
    fn enter(&self, &x: &u64) -> i64 {
        let modulus = &self.odd.modulus;
        modulus.centre((0..S::WORDS).fold(modulus.reduce(x), |x, _| self.odd.factor(x)))
    }

    #[inline]
    fn enter_factor(&self, &x: &u64) -> i64 {
        self.odd.modulus.centre(self.odd.modulus.reduce(x))
    }

    #[inline]
    fn leave(&self, x: i64) -> u64 {
        // Reducing so small a value gives at most m/2 + B/2^64, which is below m.
        let signed = self.finish(self.mul(&x, &1));
        (signed + (self.odd.modulus.get() as i64 & signed >> 63)) as u64
    }
}
