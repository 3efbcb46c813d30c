//! Numbers a + b·√d with rational a and b.

use std::fmt;

use linrec::prelude::*;
use num_integer::Integer as _;
use num_traits::{One, Zero};

use crate::formula::Fraction;
use crate::notation::{grouped, linear_combination};

/// A negative `radicand` gives a complex number. Only surds with one radicand are combined.
#[derive(Clone, Debug, PartialEq)]
pub struct Surd {
    pub rational: Fraction,
    pub irrational: Fraction,
    pub radicand: i64,
}

impl Surd {
    pub fn from_fraction(rational: Fraction, radicand: i64) -> Self {
        Self { rational, irrational: Fraction::zero(), radicand }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self {
            rational: &self.rational + &other.rational,
            irrational: &self.irrational + &other.irrational,
            radicand: self.radicand,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let square = &self.irrational * &other.irrational * BigInt::from(self.radicand);
        Self {
            rational: &self.rational * &other.rational + square,
            irrational: &self.rational * &other.irrational + &self.irrational * &other.rational,
            radicand: self.radicand,
        }
    }

    /// `None` for a negative power of zero.
    pub fn power(&self, exponent: i64) -> Option<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let one = Self::from_fraction(Fraction::one(), self.radicand);
        Some((0..exponent.unsigned_abs()).fold(one, |power, _| power.times(&base)))
    }

    fn inverse(&self) -> Option<Self> {
        let conjugate = Self { irrational: -&self.irrational, ..self.clone() };
        let norm = Some(self.times(&conjugate).rational).filter(|norm| !norm.is_zero())?;
        Some(conjugate.times(&Self::from_fraction(norm.recip(), self.radicand)))
    }
}

/// Over one denominator, as in `(1 + sqrt(5))/2`.
impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = match self.radicand {
            -1 => "i".to_owned(),
            radicand if radicand.is_negative() => format!("i*sqrt({})", radicand.abs()),
            radicand => format!("sqrt({radicand})"),
        };
        let denominator = self.rational.denom().lcm(self.irrational.denom());
        let whole = |part: &Fraction| (part * &denominator).to_string();
        let parts = [(whole(&self.rational), String::new()), (whole(&self.irrational), root)];
        match linear_combination(parts) {
            numerator if denominator.is_one() => f.write_str(&numerator),
            numerator => write!(f, "{}/{denominator}", grouped(&numerator)),
        }
    }
}
