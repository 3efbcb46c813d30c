//! The errors of the reduction, in words.

use super::token::{Token, error};
use crate::reduce::{self, Error, MAX_DEGREE, MAX_ORDER, MAX_VALUES};

pub(super) trait Explain<T> {
    /// Blames `tokens` for an error.
    fn explain(self, tokens: &[Token]) -> syn::Result<T>;
}

impl<T> Explain<T> for reduce::Result<T> {
    fn explain(self, tokens: &[Token]) -> syn::Result<T> {
        self.map_err(|cause| error(tokens, message(&cause)))
    }
}

/// What can be said without the names of the sequences.
fn message(cause: &Error) -> String {
    match cause {
        Error::TooMuchWork => "this is too large to work out at build time: compute the \
                               coefficients at run time, and use `Recurrence::new`"
            .into(),
        Error::TooLong => format!(
            "this passes a limit: the order may be {MAX_ORDER} at most, with {MAX_VALUES} initial \
             values"
        ),
        Error::DegreeTooHigh => {
            format!("this multiplies more than {MAX_DEGREE} run-time values together")
        }
        Error::Nonlinear => "this is nonlinear: a term can only be multiplied by a constant".into(),
        Error::VariableCoefficient => {
            "this coefficient depends on the index: a term can only be multiplied by a constant"
                .into()
        }
        Error::Cancels(_) => "this term cancels out, so the rule does not define it".into(),
        Error::FractionalCoefficient(_) => "once the rule is solved for its newest term, the \
                                            coefficient that comes from this term is not an integer"
            .into(),
        Error::OffsetTooLarge => "the first index must fit an `i64`".into(),
        Error::At { index, .. } => format!("the value at the index {index} cannot be worked out"),
        Error::Circular { .. } => {
            "this rule is circular: through the other rules, a value depends on itself or a \
             later one"
                .into()
        }
        Error::Pole => "the denominator vanishes at 0, so this is not a power series".into(),
        Error::FractionalSeries => "the coefficients of this series are not integers: in lowest \
                                    terms, the denominator must be 1 or -1 at 0"
            .into(),
    }
}
