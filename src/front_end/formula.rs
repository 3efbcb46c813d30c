//! All that the text of a formula or of a number says.

use std::ops::Range;

use linrec_compiler::{ParsedText, parse_number};
use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use super::AnySequence;
use crate::algebra::parse::{ParseError, over_rationals, read};
use crate::ring::Rationals;
use crate::sequence::Recurrence;
use crate::sequence::decimal::is_natural;

/// A [formula](crate::manual::text), before any ring is chosen for it.
///
/// ```
/// use linrec::front_end::Formula;
///
/// let formula = Formula::parse("Pell numbers: coeffs = [2, 1], modulus = 100", None)?;
/// assert!(formula.text[formula.ignored[0].clone()].starts_with("Pell numbers"));
/// assert_eq!(formula.sequence()?.term(7)?.to_string(), "69");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formula {
    /// The text as it was given.
    pub text: String,
    /// The sequence, not reduced. If the text has a modulus, its fractions have become residues.
    pub exact: Recurrence<Rationals>,
    /// Whether only the residues of `exact` have a meaning: each rule is a remainder, or the
    /// formula was worked out in the ring of its modulus.
    pub is_modular: bool,
    /// The modulus of the text. A front end may set it, where the text has none.
    pub modulus: Option<BigUint>,
    /// The prose that was skipped, in bytes of the text.
    pub ignored: Vec<Range<usize>>,
}

impl Formula {
    /// Reads a formula. `default_offset` is its first index, where the text does not fix one.
    ///
    /// # Errors
    /// If the text has no reading, or more than one, or is past a limit.
    pub fn parse(text: &str, default_offset: Option<i64>) -> Result<Self, ParseError> {
        Self::parse_modulo(text, default_offset, None)
    }

    /// The same, with a `modulus` for a text that states none. A formula that is too large for the
    /// integers is then worked out in that ring.
    ///
    /// ```
    /// use linrec::front_end::Formula;
    ///
    /// let formula = Formula::parse_modulo("3^n for n >= 10000000000", None, Some(&7_u8.into()))?;
    /// assert_eq!(formula.sequence()?.term(10_000_000_000_u64)?.to_string(), "4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`Formula::parse`].
    pub fn parse_modulo(
        text: &str,
        default_offset: Option<i64>,
        modulus: Option<&BigUint>,
    ) -> Result<Self, ParseError> {
        let ParsedText { spec, modulus: own, is_modular, ignored } =
            read(text, default_offset, modulus)?;
        let modulus = own.or(modulus.cloned());
        Ok(Self {
            text: text.to_owned(),
            exact: over_rationals(&spec)?,
            is_modular,
            modulus,
            ignored,
        })
    }

    /// The sequence modulo the modulus, or the exact one if there is none.
    ///
    /// # Errors
    /// As [`AnySequence::new`].
    pub fn sequence(&self) -> Result<AnySequence, Error> {
        AnySequence::new(&self.exact, self.modulus.as_ref())
    }
}

/// The text is the equation of the sequence.
impl From<Recurrence<Rationals>> for Formula {
    fn from(exact: Recurrence<Rationals>) -> Self {
        Self {
            text: exact.to_string(),
            exact,
            is_modular: false,
            modulus: None,
            ignored: Vec::new(),
        }
    }
}

/// Reads arithmetic whose value is an integer, such as `10^18`, `1e9+7` or `2**127-1`.
///
/// ```
/// use linrec::front_end::parse_integer;
///
/// assert_eq!(parse_integer("10^9+7"), Ok(1_000_000_007.into()));
/// assert!(parse_integer("1/2").is_err() && parse_integer("10.000").is_err());
/// ```
///
/// # Errors
/// If the text is no such arithmetic, is ambiguous, or gives a number that is too large.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    if text.trim().trim_start_matches('-').strip_suffix(".000").is_some_and(is_natural) {
        return Err(ParseError::at("its point may separate thousands", 0..text.len()));
    }
    parse_number(text).map_err(|error| ParseError::at(error.message, error.span))
}
