//! Eager Montgomery arithmetic: any odd word modulus, every value below it.

use core::hint::{black_box, select_unpredictable};

use super::{Modulus, WideSum};
use crate::{Arithmetic, Select, WorkingForm};

/// Arithmetic modulo an odd word. An element x is held as x·2^128, and a factor as x·2^64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Montgomery {
    pub(super) modulus: Modulus,
    /// 1/m modulo 2^64.
    pub(super) inverse: u64,
}

impl Montgomery {
    /// `None` for an even modulus.
    #[inline]
    pub const fn new(modulus: Modulus) -> Option<Self> {
        let m = modulus.get();
        if m & 1 == 0 {
            return None;
        }
        // 3m xor 2 is right to 5 bits, and each round squares the error.
        let mut inverse = m.wrapping_mul(3) ^ 2;
        let mut error = 1u64.wrapping_sub(m.wrapping_mul(inverse));
        let mut bits = 5;
        while bits < 64 {
            inverse = inverse.wrapping_mul(error.wrapping_add(1));
            error = error.wrapping_mul(error);
            bits *= 2;
        }
        Some(Self { modulus, inverse })
    }

    /// A residue in the form of a factor.
    #[inline]
    pub const fn factor(&self, residue: u64) -> u64 {
        self.modulus.reduce_apart(residue, 0)
    }

    /// A residue in the form of an element.
    #[inline]
    pub const fn enter(&self, residue: u64) -> u64 {
        self.factor(self.factor(residue))
    }

    /// The residue that an element stands for.
    #[inline]
    pub const fn leave(&self, x: u64) -> u64 {
        self.redc(self.redc(x as u128) as u128)
    }

    /// `a·b/2^64 mod m`, for m < 2^62. Both factors and the result are below 2m.
    #[inline(always)]
    pub fn lazy_mul(&self, a: u64, b: u64) -> u64 {
        let t = u128::from(a) * u128::from(b);
        (t >> 64) as u64 + self.modulus.get() - self.cancel(t as u64)
    }

    /// `t/2^64 mod m`. It is reduced if t < m·2^64, and fits a word in any case.
    #[inline(always)]
    pub const fn redc(&self, t: u128) -> u64 {
        self.modulus.sub((t >> 64) as u64, self.cancel(t as u64))
    }

    /// `sum/2^128 mod m`. With n products of residues the first quotient is at most n·m²/2^64 + m,
    /// which is below m·2^64.
    #[inline(always)]
    pub const fn reduce_sum(&self, sum: WideSum) -> u64 {
        let high = (sum.top as u128) << 64 | sum.low >> 64;
        self.redc(high + (self.modulus.get() - self.cancel(sum.low as u64)) as u128)
    }

    /// The high word, below m, of the multiple of m whose low word is `low`.
    #[inline(always)]
    const fn cancel(&self, low: u64) -> u64 {
        ((low.wrapping_mul(self.inverse) as u128 * self.modulus.get() as u128) >> 64) as u64
    }
}

impl Arithmetic for Montgomery {
    type Elem = u64;
    type Sum = WideSum;

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(self.modulus.get() - b);
        select_unpredictable(borrow, a.wrapping_add(*b), difference)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        select_unpredictable(borrow, difference.wrapping_add(self.modulus.get()), difference)
    }

    #[inline(always)]
    fn scale(&self, factor: &u64, a: &u64) -> u64 {
        self.redc(u128::from(*factor) * u128::from(*a))
    }

    #[inline(always)]
    fn product(&self, a: &u64, b: &u64) -> WideSum {
        WideSum { low: u128::from(*a) * u128::from(*b), top: black_box(0) }
    }

    /// The check cannot fail, which the opaque start of `top` hides from the optimiser. Without it the
    /// optimiser gathers all carries to vectorise them: slower code, and seconds to build.
    #[inline(always)]
    fn add_product(&self, sum: WideSum, a: &u64, b: &u64) -> WideSum {
        let (low, carry) = sum.low.overflowing_add(u128::from(*a) * u128::from(*b));
        WideSum { low, top: sum.top.checked_add(carry.into()).unwrap() }
    }

    #[inline(always)]
    fn reduce(&self, sum: WideSum) -> u64 {
        self.reduce_sum(sum)
    }
}

impl Select for Montgomery {
    type Bit = bool;

    #[inline(always)]
    fn select(&self, bit: bool, one: u64, zero: u64) -> u64 {
        select_unpredictable(bit, one, zero)
    }
}

impl WorkingForm for Montgomery {
    type Value = u64;

    #[inline]
    fn enter(&self, x: &u64) -> u64 {
        self.enter(self.modulus.reduce(*x))
    }
    #[inline]
    fn enter_factor(&self, x: &u64) -> u64 {
        self.factor(self.modulus.reduce(*x))
    }
    #[inline]
    fn leave(&self, x: u64) -> u64 {
        self.leave(x)
    }
}

/// [`Montgomery`] arithmetic on sums of two words, which leaves registers free. An element x is held
/// as x·2^(64·`ROUNDS`). One round reduces a single product, and two reduce any sum that fits.
#[derive(Clone, Copy, Debug)]
pub struct ShortSums<const ROUNDS: usize>(pub Montgomery);

impl<const ROUNDS: usize> Arithmetic for ShortSums<ROUNDS> {
    type Elem = u64;
    type Sum = u128;

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }
    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(a, b)
    }
    #[inline(always)]
    fn product(&self, a: &u64, b: &u64) -> u128 {
        u128::from(*a) * u128::from(*b)
    }
    #[inline(always)]
    fn add_product(&self, sum: u128, a: &u64, b: &u64) -> u128 {
        sum + self.product(a, b)
    }
    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        (1..ROUNDS).fold(self.0.redc(sum), |x, _| self.0.redc(x.into()))
    }
}

impl WorkingForm for ShortSums<1> {
    type Value = u64;

    #[inline]
    fn enter(&self, x: &u64) -> u64 {
        self.0.enter_factor(x)
    }
    #[inline]
    fn leave(&self, x: u64) -> u64 {
        self.0.redc(x.into())
    }
    /// `c` comes off the high word while the reduction is still busy with the low one.
    #[inline]
    fn mul_sub(&self, a: &u64, b: &u64, c: &u64) -> u64 {
        let product = self.product(a, b);
        let high = self.sub(&((product >> 64) as u64), c);
        self.0.redc(u128::from(high) << 64 | u128::from(product as u64))
    }
}
