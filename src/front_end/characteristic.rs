//! A rule that is given by its characteristic polynomial.

use num_traits::One;

use super::Formula;
use crate::algebra::{Algebra, GeneratingFunction, ParseError};
use crate::poly::basis_window;
use crate::ring::Rationals;
use crate::sequence::Recurrence;

/// A polynomial is read as the generating function of its coefficients.
const KEY: &str = "gf = ";

impl Formula {
    /// The basis sequence of the rule whose characteristic polynomial is `text`.
    ///
    /// ```
    /// use linrec::front_end::Formula;
    ///
    /// assert_eq!(Formula::parse_polynomial("x^2 - x - 1")?.sequence()?.term(10)?.to_string(), "55");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no polynomial in x of degree 1 or more, or its leading coefficient is not 1.
    pub fn parse_polynomial(text: &str) -> Result<Self, ParseError> {
        let refusal = |message: String| ParseError::at(message, 0..text.len());
        let series = Self::parse(&format!("{KEY}{text}"), None).map_err(|error| {
            let [start, end] =
                [error.span().start, error.span().end].map(|i| i.saturating_sub(KEY.len()));
            ParseError::at(error.to_string(), start..end)
        })?;
        let GeneratingFunction { mut numerator, denominator, offset } =
            series.exact.generating_function();
        let is_plain = series.ignored.is_empty() && series.modulus.is_none();
        let is_polynomial = is_plain && denominator.len() == 1 && offset == 0;
        let is_monic = numerator.pop().is_some_and(|leading| leading.is_one());
        if !is_polynomial || !is_monic || numerator.is_empty() {
            return Err(refusal(
                "this is no polynomial of degree 1 or more with the leading coefficient 1".into(),
            ));
        }
        let coeffs = numerator.iter().rev().map(|c| -c).collect();
        let rule =
            Recurrence::from_elements(Rationals, coeffs, basis_window(&Rationals, numerator.len()));
        rule.map(Self::from).map_err(|error| refusal(error.to_string()))
    }
}
