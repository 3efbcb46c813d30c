//! Closed forms: exact where each root is rational or quadratic, and otherwise rounded.

mod exact;
mod factored;
mod quasi_polynomial;
mod rounded;
mod surd;

use linrec_runtime::Error;

pub use self::{
    exact::ExactPart, factored::FactoredSeries, quasi_polynomial::QuasiPolynomial, surd::Surd,
};
use super::Expression;
use crate::algebra::Algebra;
use crate::algebra::fraction::lead;
use crate::ring::Rationals;
use crate::sequence::{Recurrence, Sequence};

/// From a start further out than this, the closed form counts from that start. Its coefficients
/// would otherwise be huge or tiny.
const MAX_PLAIN_START: u128 = 16;

/// The closed form of a sequence: a(n + `shift`) = Σ P(n)·rootⁿ, with a polynomial P for each root.
///
/// ```
/// use linrec::front_end::{Expression, Notation, Solution};
/// use linrec::prelude::*;
///
/// let jacobsthal = Solution::new(&Recurrence::new(Rationals, [1, 2], [0, 1])?)?;
/// assert!(jacobsthal.exact.is_some());
/// let sum = Expression::Sum(jacobsthal.summands()?);
/// assert_eq!(sum.to_string(), "2^n/3 - (-1)^n/3");
/// assert_eq!(sum.written(Notation::Latex), r"\frac{2^{n}}{3} - \frac{\left(-1\right)^{n}}{3}");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// It is 0, unless the rule starts to hold far from the index 0.
    pub shift: i128,
    /// The least n at which the form holds, if the sequence has terms before it.
    pub holds_from: Option<i64>,
    /// The part of each root, the largest first, if all are rational or quadratic and their numbers
    /// are small. These parts are proved.
    pub exact: Option<Vec<ExactPart>>,
    rounded: Vec<rounded::RootPart>,
}

impl Solution {
    /// Solves the shortest rule of `sequence`.
    ///
    /// # Errors
    /// As [`Algebra::minimal`] and [`Algebra::approx_closed_form`].
    pub fn new(sequence: &Recurrence<Rationals>) -> Result<Self, Error> {
        let sequence = sequence.minimal()?;
        let leading = lead(&sequence) as i64;
        let (shift, sequence) = match i128::from(sequence.offset()) + i128::from(leading) {
            start if start.unsigned_abs() <= MAX_PLAIN_START => (0, sequence),
            start => (start, sequence.with_offset(-leading)),
        };
        let form = sequence.approx_closed_form()?;
        let (first, rounded) = (form.first_index(), form.parts());
        let holds_from = (first > sequence.offset()).then_some(first);
        Ok(Self { shift, holds_from, exact: exact::parts(&sequence, first, &rounded), rounded })
    }

    /// One summand in `n` for each root. Without [`exact`](Self::exact) parts they are rounded to 15
    /// digits, and two conjugate roots give one summand, with a cosine and a sine.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a rounded number is past the range of `f64`.
    pub fn summands(&self) -> Result<Vec<Expression>, Error> {
        match &self.exact {
            Some(parts) => Ok(parts.iter().map(|part| part.summand()).collect()),
            None => rounded::summands(&self.rounded),
        }
    }

    /// The size of the largest part in words, such as `like n^2`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if its root is past the range of `f64`.
    pub fn growth(&self) -> Result<String, Error> {
        rounded::growth(&self.rounded)
    }
}
