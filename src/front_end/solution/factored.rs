//! A generating function with its denominator in factors.

use linrec_runtime::Error;

use crate::algebra::growth::factors::factors;
use crate::algebra::{Algebra, GeneratingFunction};
use crate::front_end::Expression;
use crate::ring::{Fraction, Rationals};
use crate::sequence::Recurrence;

/// A generating function, and the factors of its denominator over the fractions.
///
/// ```
/// use linrec::front_end::{Expression, FactoredSeries, Formula};
///
/// let series = FactoredSeries::new(&Formula::parse("floor(n^2/4)", None)?.exact)?;
/// assert_eq!(Expression::from(&series).to_string(), "x^2/((1 - x)^3*(1 + x))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactoredSeries {
    /// The generating function.
    pub series: GeneratingFunction<Fraction>,
    /// Each factor, with its constant term 1 first, and its exponent. Their product is the denominator.
    pub factors: Vec<(Vec<Fraction>, usize)>,
    /// If not, one factor was too long to search, and may split further.
    pub is_complete: bool,
}

impl FactoredSeries {
    /// Factors the denominator of the rule as it stands.
    ///
    /// # Errors
    /// [`Error::OverBudget`] if clearing its fractions needs more memory than the system grants.
    pub fn new(sequence: &Recurrence<Rationals>) -> Result<Self, Error> {
        let (factors, is_complete) = factors(sequence.coeffs())?;
        Ok(Self { series: sequence.generating_function(), factors, is_complete })
    }
}

impl From<&FactoredSeries> for Expression {
    fn from(FactoredSeries { series, factors, .. }: &FactoredSeries) -> Self {
        let powers = factors.iter().map(|(p, k)| Self::rising(p, 0).power((*k as i128).into()));
        Self::rising(&series.numerator, series.offset).over(powers.fold(1.into(), Self::times))
    }
}
