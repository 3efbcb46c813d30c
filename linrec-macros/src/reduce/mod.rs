//! Equations, systems and generating functions → one homogeneous spec.

mod budget;
mod form;
mod sparse;

pub(crate) use budget::Budget;
pub(crate) use form::{Form, Term};

use crate::spec::Value;

/// The largest order, lag, and exponent of a number or of x.
pub(crate) const MAX_ORDER: usize = 1 << 20;
/// The most initial values, exceptional ones included.
pub(crate) const MAX_VALUES: usize = 2 * MAX_ORDER;
/// The largest exponent of a sum, a symbol or the index.
pub(crate) const MAX_DEGREE: usize = 1 << 10;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why there is no spec. Sequences go by their numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Error {
    /// The [`Budget`] is spent.
    TooMuchWork,
    /// Past [`MAX_ORDER`] or [`MAX_VALUES`].
    TooLong,
    /// A value has a degree above [`MAX_DEGREE`] in the symbols.
    DegreeTooHigh,
    /// A product of two terms.
    Nonlinear,
    /// A term times a function of the index.
    VariableCoefficient,
    /// The coefficient of this term is not an integer once the rule is solved for its newest term.
    FractionalCoefficient(Term),
    /// The part of an equation without terms is not an integer at this value of the index.
    FractionalForcing { sequence: usize, n: i128 },
    /// The rules need each other's values in a circle.
    Circular { sequence: usize },
    /// A value is needed, and neither given nor defined by a rule.
    Missing { sequence: usize, index: i128 },
    /// A given value is not the `expected` one of its rule.
    Contradiction { sequence: usize, index: i128, expected: Value },
    /// A generating function has a pole at 0.
    Pole,
    /// A generating function's series does not have integer coefficients.
    FractionalSeries,
}
