//! Numbers a + b·√d with rational a and b.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::front_end::Expression;
use crate::kernel::lcm;
use crate::ring::Fraction;

/// The number `rational` + `irrational`·√`radicand`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Surd {
    /// The part without a root.
    pub rational: Fraction,
    /// The factor of the root.
    pub irrational: Fraction,
    /// It has no square factor. A negative one gives a complex number.
    pub radicand: i64,
}

// Only surds with one radicand are combined.
impl Surd {
    pub(super) fn from_fraction(rational: Fraction, radicand: i64) -> Self {
        Self { rational, irrational: Fraction::zero(), radicand }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self {
            rational: &self.rational + &other.rational,
            irrational: &self.irrational + &other.irrational,
            radicand: self.radicand,
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let square = &self.irrational * &other.irrational * BigInt::from(self.radicand);
        Self {
            rational: &self.rational * &other.rational + square,
            irrational: &self.rational * &other.irrational + &self.irrational * &other.rational,
            radicand: self.radicand,
        }
    }

    pub(super) fn power(&self, exponent: u64) -> Self {
        let one = Self::from_fraction(Fraction::one(), self.radicand);
        (0..exponent).fold(one, |power, _| power.times(self))
    }
}

/// Over one denominator, as in `(1 + sqrt(5))/2`.
impl From<&Surd> for Expression {
    fn from(surd: &Surd) -> Self {
        let unit = if surd.radicand < 0 { Self::symbol("i") } else { 1.into() };
        let root = match i128::from(surd.radicand).abs() {
            1 => unit,
            size => unit.times(Self::Call("sqrt", Self::from(size).into())),
        };
        let denominator = lcm(surd.rational.denom(), surd.irrational.denom());
        let whole = |part: &Fraction| Self::from(&(part * &denominator));
        let parts = [(whole(&surd.rational), 1.into()), (whole(&surd.irrational), root)];
        Self::combination(parts).over((&denominator).into())
    }
}
