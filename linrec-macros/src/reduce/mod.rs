//! Equations, systems and generating functions → one homogeneous spec.

mod budget;
mod factor;
mod form;
mod rule;
mod series;
mod sparse;
mod system;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use budget::Budget;
pub(crate) use form::{Form, Term};
pub(crate) use rule::Rule;
pub(crate) use series::generating_function;
pub(crate) use system::{Sequence, equations};
pub(crate) use table::Run;

use crate::spec::SpecValue;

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
    /// The term that a rule should define drops out of it.
    Cancels(Term),
    /// The coefficient of this term is not an integer once the rule is solved for its newest term.
    FractionalCoefficient(Term),
    /// The first index does not fit an `i64`.
    OffsetTooLarge,
    /// Something is wrong with one value of one sequence.
    At { sequence: usize, index: i128, fault: Fault },
    /// The rule of this sequence needs, through others, the value that it defines or a later one.
    Circular { sequence: usize },
    /// A generating function has a pole at 0.
    Pole,
    /// A generating function's series does not have integer coefficients.
    FractionalSeries,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// It is needed, and neither given nor defined by the rule.
    Missing,
    /// It is given twice, differently.
    Conflict,
    /// It is given, but the rule makes it this.
    Contradiction(SpecValue),
    /// The rule does not make it an integer.
    Fractional,
}
