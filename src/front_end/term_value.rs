//! A term in whichever ring its sequence has.

use std::fmt;

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use crate::algebra::significant::{check_digits, fraction_in_digits};
use crate::kernel::to_decimal;
use crate::ring::Fraction;

/// A term of an [`AnySequence`](super::AnySequence). `Display` is fast for long numbers too.
#[derive(Clone, Debug)]
pub enum TermValue {
    /// A residue modulo a number of at most 2^64.
    Word(u64),
    /// An exact integer, or a residue modulo a larger number.
    Integer(BigInt),
    /// An exact term that is not an integer.
    Fraction(Fraction),
}

impl TermValue {
    /// The value as a decimal, as [`Algebra::nth_in_digits`](crate::Algebra::nth_in_digits) writes it.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `digits` is from 1 to 2^22.
    pub fn in_digits(&self, digits: usize) -> Result<String, Error> {
        check_digits(digits).map(|()| fraction_in_digits(&self.to_fraction(), digits))
    }

    pub(super) fn to_fraction(&self) -> Fraction {
        match self {
            Self::Word(word) => BigInt::from(*word).into(),
            Self::Integer(integer) => integer.clone().into(),
            Self::Fraction(value) => value.clone(),
        }
    }
}

impl From<u64> for TermValue {
    fn from(word: u64) -> Self {
        Self::Word(word)
    }
}

impl From<BigUint> for TermValue {
    fn from(residue: BigUint) -> Self {
        Self::Integer(residue.into())
    }
}

impl From<BigInt> for TermValue {
    fn from(integer: BigInt) -> Self {
        Self::Integer(integer)
    }
}

impl From<Fraction> for TermValue {
    fn from(value: Fraction) -> Self {
        if value.is_integer() { Self::Integer(value.into_raw().0) } else { Self::Fraction(value) }
    }
}

impl fmt::Display for TermValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Integer(integer) => f.write_str(&to_decimal(integer)),
            Self::Fraction(value) => {
                write!(f, "{}/{}", to_decimal(value.numer()), to_decimal(value.denom()))
            }
        }
    }
}
