//! A sequence whose ring is chosen at run time.

use std::fmt;

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use super::TermValue;
use crate::algebra::growth::stretches::{sum_in_digits, terms_in_digits};
use crate::algebra::{Algebra, Guess, Period};
use crate::ring::{
    BigModulo, Fraction, Integers, Modulo, Rationals, Ring, Wrapping, check_denominator, images,
    modulus,
};
use crate::sequence::{IntegerSequence, Plan, Recurrence, Sequence};
use crate::support::{Integer, to_bigint, with_int};

/// A sequence of exact numbers or of residues, in the fastest ring for them. `Display` writes its
/// equation, as that of a [`Recurrence`] does.
///
/// ```
/// use linrec::front_end::AnySequence;
/// use linrec::prelude::*;
///
/// let powers = Recurrence::new(Rationals, [3], [1])?;
/// assert_eq!(AnySequence::new(&powers, None)?.term(-2)?.to_string(), "1/9");
/// assert_eq!(AnySequence::new(&powers, Some(&10u8.into()))?.term(-2)?.to_string(), "9");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnySequence(pub(super) InRing);

#[derive(Clone, Debug)]
pub(super) enum InRing {
    Integers(Recurrence<Integers>),
    Rationals(Recurrence<Rationals>),
    Modulo(Recurrence<Modulo>),
    BigModulo(Recurrence<BigModulo>),
    Wrapping(Recurrence<Wrapping<u64>>),
    /// Modulo 2^65 to 2^128. The terms are the low bits of those of `wide`. Its period may be longer,
    /// and its initial values may break the rule in the high bits, so `reduced` is kept too.
    LowBits {
        wide: Recurrence<Wrapping<u128>>,
        mask: u128,
        reduced: Recurrence<BigModulo>,
    },
}

/// Evaluates `$body` for the sequence in its true ring.
macro_rules! in_ring {
    ($any:expr, $sequence:ident => $body:expr) => {
        match &$any.0 {
            InRing::Integers($sequence) => $body,
            InRing::Rationals($sequence) => $body,
            InRing::Modulo($sequence) => $body,
            InRing::Wrapping($sequence) => $body,
            InRing::BigModulo($sequence) | InRing::LowBits { reduced: $sequence, .. } => $body,
        }
    };
}

/// The result of [`AnySequence::guess`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyGuess {
    /// A sequence with the fewest initial values that gives the terms.
    pub sequence: AnySequence,
    /// The number of those initial values. Twice as many terms determine the rule.
    pub initial_values: usize,
    /// How many further terms confirm the rule, or `None` if other rules as short fit too.
    pub spare_terms: Option<usize>,
}

impl AnySequence {
    /// The sequence `exact` modulo `modulus`, or as it is.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`], or [`Error::NoInverse`] if a denominator has none.
    pub fn new(exact: &Recurrence<Rationals>, modulus: Option<&BigUint>) -> Result<Self, Error> {
        let Some(modulus) = modulus else {
            let integers = exact.try_over(Integers).map(InRing::Integers);
            return Ok(Self(integers.unwrap_or_else(|_| InRing::Rationals(exact.clone()))));
        };
        // `Modulo` lets its words wrap for the factor 2^k of a modulus, and has shorter transforms.
        if let Ok(word) = u64::try_from(modulus) {
            return Ok(Self(InRing::Modulo(exact.try_over(Modulo::new(word)?)?)));
        }
        let big = || exact.try_over(BigModulo::new(modulus)?);
        Ok(Self(match (modulus.count_ones(), modulus.bits() - 1) {
            (1, 64) => InRing::Wrapping(exact.try_over(Wrapping::new())?),
            (1, bits @ ..=128) => InRing::LowBits {
                wide: exact.try_over(Wrapping::new())?,
                mask: u128::MAX >> (128 - bits),
                reduced: big()?,
            },
            _ => InRing::BigModulo(big()?),
        }))
    }

    /// The shortest rule for `terms`, which start at the index `offset`: exact, or modulo a prime.
    ///
    /// ```
    /// use linrec::front_end::AnySequence;
    /// use linrec::prelude::*;
    ///
    /// let terms = [8, 12, 18, 27].map(|term| Ratio::from(BigInt::from(term)));
    /// let guess = AnySequence::guess(&terms, 1, None)?;
    /// assert_eq!(guess.sequence.term(5)?.to_string(), "81/2");
    /// assert_eq!(guess.spare_terms, Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new) and [`Recurrence::guess`].
    pub fn guess(
        terms: &[Fraction],
        offset: i64,
        modulus: Option<&BigUint>,
    ) -> Result<AnyGuess, Error> {
        terms.iter().try_for_each(check_denominator::<Rationals>)?;
        let Some(modulus) = modulus else {
            let guess = Recurrence::guess(Rationals, terms.iter().cloned())?.with_offset(offset);
            return Ok(AnyGuess::new(Self::new(&guess, None)?, &guess));
        };
        match u64::try_from(modulus) {
            Ok(word) => guess_modulo(Modulo::new(word)?, terms, offset, InRing::Modulo),
            Err(_) => guess_modulo(BigModulo::new(modulus)?, terms, offset, InRing::BigModulo),
        }
    }

    /// The index of the first initial value.
    pub fn offset(&self) -> i64 {
        in_ring!(self, sequence => sequence.offset())
    }

    /// The term at any index. Below the offset, a sequence of integers may have fractions.
    ///
    /// # Errors
    /// As [`Sequence::try_nth`].
    pub fn term(&self, index: impl Integer) -> Result<TermValue, Error> {
        self.term_at(&with_int(&index, to_bigint))
    }

    // Not generic, so that the engines of all rings are compiled once, in this crate.
    fn term_at(&self, index: &BigInt) -> Result<TermValue, Error> {
        match &self.0 {
            InRing::Integers(integers) => match integers.try_nth(index) {
                Err(Error::NotDivisible) => integers.over(Rationals).try_nth(index).map(Into::into),
                result => result.map(Into::into),
            },
            InRing::LowBits { wide, mask, reduced } if *index >= reduced.offset().into() => {
                wide.try_nth(index).map(|term| BigInt::from(term & mask).into())
            }
            _ => in_ring!(self, sequence => sequence.try_nth(index).map(Into::into)),
        }
    }

    /// The choices that [`term`](Self::term) makes.
    pub fn plan(&self, index: &BigInt) -> Plan {
        match &self.0 {
            InRing::LowBits { wide, .. } if *index >= wide.offset().into() => {
                Plan::of_term(wide, index)
            }
            _ => in_ring!(self, sequence => Plan::of_term(sequence, index)),
        }
    }

    /// The endless iterator of the terms from any index.
    ///
    /// # Errors
    /// As [`Sequence::try_nth`].
    pub fn terms_from(
        &self,
        index: impl Integer,
    ) -> Result<Box<dyn Iterator<Item = TermValue> + Send>, Error> {
        self.stream_at(&with_int(&index, to_bigint))
    }

    fn stream_at(&self, index: &BigInt) -> Result<TermStream, Error> {
        match &self.0 {
            InRing::Integers(integers) => match integers.try_terms_from(index) {
                Err(Error::NotDivisible) => {
                    integers.over(Rationals).try_terms_from(index).map(boxed)
                }
                result => result.map(boxed),
            },
            &InRing::LowBits { ref wide, mask, .. } if *index >= wide.offset().into() => {
                Ok(boxed(wide.try_terms_from(index)?.map(move |term| BigInt::from(term & mask))))
            }
            _ => in_ring!(self, sequence => sequence.try_terms_from(index).map(boxed)),
        }
    }

    /// The term as a decimal of `digits` significant digits.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] with a modulus, and otherwise as [`Algebra::nth_in_digits`].
    pub fn term_in_digits(&self, index: &BigInt, digits: usize) -> Result<String, Error> {
        self.exact(NO_DECIMALS)?.nth_in_digits(index, digits)
    }

    /// The endless iterator of [`term_in_digits`](Self::term_in_digits) from any index.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] with a modulus.
    pub fn terms_in_digits(
        &self,
        index: &BigInt,
        digits: usize,
    ) -> Result<impl Iterator<Item = Result<String, Error>> + Send + use<>, Error> {
        Ok(terms_in_digits(self.exact(NO_DECIMALS)?, index.clone(), digits))
    }

    /// The sum of the terms from `first` to `last`, or of all from `first` on.
    ///
    /// # Errors
    /// As [`Algebra::try_sum`] and [`Algebra::infinite_sum`], or [`Error::InvalidArgument`] for an
    /// infinite sum with a modulus.
    pub fn sum(&self, first: &BigInt, last: Option<&BigInt>) -> Result<TermValue, Error> {
        let Some(last) = last else {
            let exact = self.exact("a sum of residues needs a last index")?;
            let (total, offset) = (exact.infinite_sum()?, BigInt::from(exact.offset()));
            let earlier = Rationals.add(&total, &exact.try_sum(first.clone()..offset.clone())?);
            return Ok(Rationals.sub(&earlier, &exact.try_sum(offset..first.clone())?).into());
        };
        let range = || first.clone()..=last.clone();
        match (&self.0, in_ring!(self, sequence => sequence.try_sum(range()).map(Into::into))) {
            (InRing::Integers(integers), Err(Error::NotDivisible)) => {
                integers.over(Rationals).try_sum(range()).map(Into::into)
            }
            (_, result) => result,
        }
    }

    /// The [`sum`](Self::sum) as a decimal of `digits` significant digits, however long it is exactly.
    ///
    /// # Errors
    /// As [`sum`](Self::sum) and [`term_in_digits`](Self::term_in_digits).
    pub fn sum_in_digits(
        &self,
        first: &BigInt,
        last: Option<&BigInt>,
        digits: usize,
    ) -> Result<String, Error> {
        sum_in_digits(&self.exact(NO_DECIMALS)?, first, last, digits)
    }

    /// The number that the terms tend to.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] with a modulus, and otherwise as [`Algebra::limit_at_infinity`].
    pub fn limit_at_infinity(&self) -> Result<TermValue, Error> {
        self.exact("a limit needs exact terms, not residues")?.limit_at_infinity().map(Into::into)
    }

    /// The position in `list` of the first number that is not the term from the index `first` on, and
    /// that term. With a modulus, the numbers count as their residues.
    ///
    /// # Errors
    /// As [`terms_from`](Self::terms_from).
    pub fn first_difference(
        &self,
        first: &BigInt,
        list: &[Fraction],
    ) -> Result<Option<(usize, TermValue)>, Error> {
        let modulus = in_ring!(self, sequence => modulus(sequence.ring())).map(BigInt::from);
        let differ = |x: &Fraction, term: Fraction| match &modulus {
            Some(modulus) => (x.numer() - term.numer() * x.denom()) % modulus != BigInt::ZERO,
            None => x.numer() != term.numer() || x.denom() != term.denom(),
        };
        let mut terms = (0..list.len()).zip(self.stream_at(first)?);
        Ok(terms.find(|(position, term)| differ(&list[*position], term.to_fraction())))
    }

    /// The sequence in fractions. `refusal` is the text of the error, if it has a modulus.
    fn exact(&self, refusal: &'static str) -> Result<Recurrence<Rationals>, Error> {
        match &self.0 {
            InRing::Integers(integers) => Ok(integers.over(Rationals)),
            InRing::Rationals(fractions) => Ok(fractions.clone()),
            _ => Err(Error::InvalidArgument(refusal)),
        }
    }

    /// When and how the residues repeat.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] without a modulus, and otherwise as [`Algebra::period`].
    pub fn period(&self) -> Result<Period, Error> {
        self.period_with_factors(&[])
    }

    /// The same, with the help of factors that are hard to find.
    ///
    /// # Errors
    /// As [`period`](Self::period) and [`Algebra::period_with_factors`].
    pub fn period_with_factors(&self, factors: &[BigInt]) -> Result<Period, Error> {
        match &self.0 {
            InRing::Integers(_) | InRing::Rationals(_) => {
                Err(Error::InvalidArgument("a period needs a modulus"))
            }
            InRing::Modulo(sequence) => sequence.period_with_factors(factors),
            InRing::Wrapping(sequence) => sequence.period_with_factors(factors),
            InRing::BigModulo(reduced) | InRing::LowBits { reduced, .. } => {
                reduced.period_with_factors(factors)
            }
        }
    }

    /// Whether the characteristic polynomial is primitive. There need be no `factors`.
    ///
    /// # Errors
    /// As [`Algebra::has_primitive_polynomial_with_factors`].
    pub fn has_primitive_polynomial(&self, factors: &[BigInt]) -> Result<bool, Error> {
        match &self.0 {
            InRing::Integers(_) | InRing::Rationals(_) => {
                Err(Error::InvalidArgument("a primitive polynomial needs a modulus"))
            }
            InRing::Modulo(sequence) => sequence.has_primitive_polynomial_with_factors(factors),
            InRing::BigModulo(sequence) => sequence.has_primitive_polynomial_with_factors(factors),
            InRing::Wrapping(_) | InRing::LowBits { .. } => Err(Error::CompositeModulus),
        }
    }

    /// The least index, from the offset on, at which these consecutive terms start. With a modulus, they
    /// stand for their residues.
    ///
    /// # Errors
    /// As [`Algebra::index_of_terms`], or [`Error::NoInverse`] if a denominator has none.
    pub fn index_of_terms(&self, terms: &[Fraction]) -> Result<Option<BigInt>, Error> {
        fn modular<R: Ring<Elem: Integer>>(
            a: &Recurrence<R>,
            terms: &[Fraction],
        ) -> Result<Option<BigInt>, Error> {
            a.index_of_terms(images(a.ring(), terms)?)
        }
        terms.iter().try_for_each(check_denominator::<Rationals>)?;
        match &self.0 {
            InRing::Integers(sequence) => sequence.over(Rationals).index_of_terms(terms),
            InRing::Rationals(sequence) => sequence.index_of_terms(terms),
            InRing::Modulo(sequence) => modular(sequence, terms),
            InRing::Wrapping(sequence) => modular(sequence, terms),
            InRing::BigModulo(reduced) | InRing::LowBits { reduced, .. } => modular(reduced, terms),
        }
    }
}

impl fmt::Display for AnySequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        in_ring!(self, sequence => sequence.fmt(f))
    }
}

const NO_DECIMALS: &str = "decimals need exact terms, not residues";

type TermStream = Box<dyn Iterator<Item = TermValue> + Send>;

fn boxed(terms: impl Iterator<Item: Into<TermValue>> + Send + 'static) -> TermStream {
    Box::new(terms.map(Into::into))
}

impl AnyGuess {
    fn new<R: Ring>(sequence: AnySequence, guess: &Guess<R>) -> Self {
        let spare_terms = guess.is_determined().then(|| guess.spare_terms());
        Self { sequence, initial_values: guess.init().len(), spare_terms }
    }
}

fn guess_modulo<R: Ring<Elem: Integer>>(
    ring: R,
    terms: &[Fraction],
    offset: i64,
    wrap: fn(Recurrence<R>) -> InRing,
) -> Result<AnyGuess, Error> {
    let residues = images(&ring, terms)?;
    let guess = Recurrence::guess(ring, residues)?.with_offset(offset);
    Ok(AnyGuess::new(AnySequence(wrap(Recurrence::clone(&guess))), &guess))
}
