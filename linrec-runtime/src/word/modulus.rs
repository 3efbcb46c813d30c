//! Plain residues modulo any word. Constant and run-time moduli share these kernels.

use crate::{Arithmetic, Int};

/// A modulus from 1 to `u64::MAX`, with the reciprocal that replaces division.
///
/// Arguments named `a` and `b` must be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus {
    m: u64,
    shift: u32,
    /// ⌊(2^128 − 1) / (m·2^shift)⌋ − 2^64.
    reciprocal: u64,
}

impl Modulus {
    /// `None` for 0.
    #[inline]
    pub const fn new(m: u64) -> Option<Self> {
        if m == 0 {
            return None;
        }
        let shift = m.leading_zeros();
        let normal = m << shift;
        // Subtracting 2^64·normal first keeps the quotient in a word: one hardware division.
        let reciprocal = (join(!normal, u64::MAX) / normal as u128) as u64;
        Some(Self { m, shift, reciprocal })
    }

    /// The modulus.
    #[inline]
    pub const fn get(&self) -> u64 {
        self.m
    }

    /// `(high·2^64 + low) mod m`, for `high < m`: Algorithm 4 of Möller and Granlund, "Improved
    /// division by invariant integers".
    #[inline]
    pub const fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let normal = self.m << self.shift;
        let shifted = join(high, low) << (self.shift % 64);
        let estimate = (self.reciprocal as u128 * (shifted >> 64)).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (shifted as u64).wrapping_sub(quotient.wrapping_mul(normal));
        let rest = rest.wrapping_add(normal & mask(rest > estimate as u64));
        (if rest >= normal { rest - normal } else { rest }) >> self.shift
    }

    /// `x mod m`.
    #[inline]
    pub const fn reduce(&self, x: u64) -> u64 {
        if x < self.m { x } else { self.reduce_apart(0, x) }
    }

    /// A number below 2m that is congruent to `x`, for m < 2^63: Barrett's method.
    #[inline(always)]
    pub const fn reduce_nearly(&self, x: u64) -> u64 {
        let reciprocal = (join(1, self.reciprocal) >> (64 - self.shift)) as u64;
        x - ((x as u128 * reciprocal as u128) >> 64) as u64 * self.m
    }

    /// [`reduce_pair`](Self::reduce_pair) for set-up code, where copies would only slow users' builds.
    #[inline(never)]
    pub(super) const fn reduce_apart(&self, high: u64, low: u64) -> u64 {
        self.reduce_pair(high, low)
    }

    /// `x mod m`, from 0 to m − 1.
    #[inline]
    pub const fn reduce_signed(&self, x: i64) -> u64 {
        let magnitude = self.reduce(x.unsigned_abs());
        if x < 0 { self.neg(magnitude) } else { magnitude }
    }

    /// `x mod m`, from 0 to m − 1.
    #[inline]
    pub const fn reduce_int(&self, x: Int<'_>) -> u64 {
        let (mut rest, mut limbs) = match x.magnitude() {
            [] => return 0,
            [small @ ..256] => (self.reduce(*small), [].as_slice()),
            // Comparing with m first would be a branch that is hard to predict.
            limbs => (0, limbs),
        };
        while let [lower @ .., limb] = limbs {
            rest = self.reduce_apart(rest, *limb);
            limbs = lower;
        }
        if x.is_negative() { self.neg(rest) } else { rest }
    }

    /// `sum mod m`, for a sum of products of residues.
    #[inline]
    pub const fn reduce_sum(&self, sum: WideSum) -> u64 {
        let mut high = (sum.low >> 64) as u64;
        // The first test depends on m alone, so that large moduli do not mispredict.
        if self.shift < 8 || sum.top > 0 || high >= self.m {
            high = self.reduce_pair(sum.top, high);
        }
        self.reduce_pair(high, sum.low as u64)
    }

    /// `a + b`.
    #[inline]
    pub const fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.m - b)
    }

    /// `a − b`. Here `b` may be m.
    #[inline]
    pub const fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(self.m & mask(a < b))
    }

    /// `−a`.
    #[inline]
    pub const fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a · b`.
    #[inline]
    pub const fn mul(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * b as u128;
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    /// `a^exponent`.
    pub const fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = self.reduce(1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            a = self.mul(a, a);
            exponent >>= 1;
        }
        power
    }

    /// `1/a`, if `a` is a unit: the extended Euclidean algorithm.
    pub const fn inverse(&self, a: u64) -> Option<u64> {
        // Each remainder r is congruent to s·a.
        let (mut r, mut next_r) = (self.m, a);
        let (mut s, mut next_s) = (0, self.reduce(1));
        while next_r != 0 {
            let quotient = self.reduce(r / next_r);
            (r, next_r) = (next_r, r % next_r);
            (s, next_s) = (next_s, self.sub(s, self.mul(quotient, next_s)));
        }
        if r == 1 { Some(s) } else { None }
    }

    /// The representative of `a` nearest to zero.
    #[inline]
    pub const fn centre(&self, a: u64) -> i64 {
        a.wrapping_sub(self.m & mask(a > self.m / 2)) as i64
    }
}

impl Arithmetic for Modulus {
    type Elem = u64;
    type Sum = WideSum;

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.sub(*a, *b)
    }

    #[inline(always)]
    fn product(&self, a: &u64, b: &u64) -> WideSum {
        WideSum::ZERO.add_product(*a, *b)
    }

    #[inline(always)]
    fn add_product(&self, sum: WideSum, a: &u64, b: &u64) -> WideSum {
        sum.add_product(*a, *b)
    }

    #[inline(always)]
    fn reduce(&self, sum: WideSum) -> u64 {
        self.reduce_sum(sum)
    }
}

/// A sum of fewer than 2^64 products of words.
#[derive(Clone, Copy, Debug)]
pub struct WideSum {
    pub(super) low: u128,
    pub(super) top: u64,
}

impl WideSum {
    /// The sum, if it is below 256.
    #[inline(always)]
    pub const fn to_tiny(self) -> Option<u64> {
        if self.top == 0 && self.low < 256 { Some(self.low as u64) } else { None }
    }

    /// The empty sum.
    pub const ZERO: Self = Self { low: 0, top: 0 };

    /// `self + a·b`.
    #[inline(always)]
    #[must_use]
    pub const fn add_product(self, a: u64, b: u64) -> Self {
        let (low, carry) = self.low.overflowing_add(a as u128 * b as u128);
        Self { low, top: self.top + carry as u64 }
    }
}

#[inline(always)]
const fn join(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
const fn mask(condition: bool) -> u64 {
    (condition as u64).wrapping_neg()
}
