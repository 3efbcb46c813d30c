//! A sequence in whichever ring the command line asks for, and its terms as text.

use std::fmt;

use linrec::prelude::*;

use crate::formula::Fraction;

/// A term in any of the rings.
pub enum TermValue {
    Word(u64),
    Integer(BigInt),
    /// It is not an integer.
    Fraction(Fraction),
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

pub type TermStream = Box<dyn Iterator<Item = TermValue>>;

/// What the subcommands need of a sequence, whatever its ring.
pub trait AnySequence {
    fn term(&self, index: &BigInt) -> Result<TermValue, Error>;
    fn stream(&self, from: &BigInt) -> Result<TermStream, Error>;
    fn repetition(&self) -> Result<Period, Error>;
}

impl<R: Ring<Elem: Into<TermValue>> + 'static> AnySequence for Recurrence<R> {
    fn term(&self, index: &BigInt) -> Result<TermValue, Error> {
        self.try_nth(index).map(Into::into)
    }

    fn stream(&self, from: &BigInt) -> Result<TermStream, Error> {
        Ok(Box::new(self.try_terms_from(from)?.map(Into::into)))
    }

    fn repetition(&self) -> Result<Period, Error> {
        self.period()
    }
}

/// A sequence of integers, whose terms below the offset may be fractions.
pub struct IntegersOrFractions(pub Recurrence<Integers>);

impl AnySequence for IntegersOrFractions {
    fn term(&self, index: &BigInt) -> Result<TermValue, Error> {
        match self.0.term(index) {
            Err(Error::NotDivisible) => self.0.over(Rationals).term(index),
            result => result,
        }
    }

    fn stream(&self, from: &BigInt) -> Result<TermStream, Error> {
        match self.0.stream(from) {
            Err(Error::NotDivisible) => self.0.over(Rationals).stream(from),
            result => result,
        }
    }

    fn repetition(&self) -> Result<Period, Error> {
        self.0.repetition()
    }
}
