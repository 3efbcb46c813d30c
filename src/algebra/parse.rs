//! A sequence from the text of its formula.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use linrec_compiler::{ParsedText, Spec, SpecValue, parse_text_modulo};
use num_bigint::{BigInt, BigUint};

use crate::ring::{BigModulo, Integers, Modulo, Rationals, Ring, lowest_terms};
use crate::sequence::Recurrence;

/// Why a text gives no [`Recurrence`], or no number or list. `Display` names the cause.
///
/// ```
/// use linrec::prelude::*;
///
/// let text = "a(n) = a(n-1) + cos(n), a(0) = 1";
/// let error = text.parse::<Recurrence<Integers>>().unwrap_err();
/// assert_eq!(&text[error.span()], "cos");
/// assert!(error.to_string().contains("not supported"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
    span: Range<usize>,
}

impl ParseError {
    /// The bytes of the text that are to blame. The range is empty if that is the text as a whole.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    pub(crate) fn new(message: impl ToString) -> Self {
        Self::at(message, 0..0)
    }

    pub(crate) fn at(message: impl ToString, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// Reads a formula without fractions or a modulus. The manual's page on
/// [text](crate::manual::text) has the forms.
///
/// ```
/// use linrec::prelude::*;
///
/// let fib: Recurrence<Integers> = "Expansion of x/(1 − x − x²).".parse()?;
/// assert_eq!(fib.nth(10), 55.into());
/// # Ok::<(), linrec::ParseError>(())
/// ```
impl FromStr for Recurrence<Integers> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let spec = without_modulus(text)?;
        if spec.has_fractions() {
            return Err(ParseError::new("this sequence has fractions: parse it over `Rationals`"));
        }
        bind(Integers, &spec, |ring, value, _| ring.integer(value))
    }
}

/// Reads a formula without a modulus.
impl FromStr for Recurrence<Rationals> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        over_rationals(&without_modulus(text)?)
    }
}

/// Reads a formula with a modulus, which is below 2^64.
impl FromStr for Recurrence<Modulo> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (spec, modulus) = with_modulus(text)?;
        let large = |_| ParseError::new("this modulus is 2^64 or more: parse it over `BigModulo`");
        let ring = Modulo::new(modulus.try_into().map_err(large)?).map_err(ParseError::new)?;
        bind(ring, &spec, |ring, value, _| ring.integer(value))
    }
}

/// Reads a formula with a modulus.
impl FromStr for Recurrence<BigModulo> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (spec, modulus) = with_modulus(text)?;
        let ring = BigModulo::new(modulus).map_err(ParseError::new)?;
        bind(ring, &spec, |ring, value, _| ring.integer(value))
    }
}

pub(crate) fn read(
    text: &str,
    default_offset: Option<i64>,
    wanted_modulus: Option<&BigUint>,
) -> Result<ParsedText, ParseError> {
    parse_text_modulo(text, default_offset, wanted_modulus)
        .map_err(|error| ParseError::at(error.message, error.span))
}

pub(crate) fn over_rationals(spec: &Spec) -> Result<Recurrence<Rationals>, ParseError> {
    bind(Rationals, spec, |_, top, bottom| lowest_terms(top, bottom))
}

fn without_modulus(text: &str) -> Result<Spec, ParseError> {
    let ParsedText { spec, modulus, .. } = read(text, None, None)?;
    let message = "this formula has a modulus: parse it over `Modulo` or `BigModulo`";
    modulus.is_none().then_some(spec).ok_or_else(|| ParseError::new(message))
}

fn with_modulus(text: &str) -> Result<(Spec, BigUint), ParseError> {
    let ParsedText { spec, modulus, .. } = read(text, None, None)?;
    let message = "this ring needs a modulus: add the key `modulus = m`";
    Ok((spec, modulus.ok_or_else(|| ParseError::new(message))?))
}

/// `element` takes a numerator and a denominator into the ring.
fn bind<R: Ring>(
    ring: R,
    spec: &Spec,
    element: impl Fn(&R, &BigInt, &BigInt) -> R::Elem,
) -> Result<Recurrence<R>, ParseError> {
    let list = |values: &[SpecValue], denominator| {
        let numerators =
            values.iter().map(|value| value.as_integer().expect("a text has no symbols"));
        numerators.map(|numerator| element(&ring, numerator, denominator)).collect()
    };
    let (coeffs, init) =
        (list(&spec.coeffs, &spec.denominators[0]), list(&spec.init, &spec.denominators[1]));
    let sequence = Recurrence::from_elements(ring, coeffs, init).map_err(ParseError::new)?;
    Ok(sequence.with_offset(spec.offset))
}
