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

pub(crate) use budget::WorkMeter;
pub(crate) use form::{NormalForm, ShiftedTerm, nonlinear};
pub(crate) use rule::SolvedRule;
pub(crate) use series::generating_function;
pub(crate) use system::equations;
pub(crate) use table::SequenceTable;

use crate::error::CompileError;
use crate::error::CompileErrorKind::LimitExceeded;

/// The largest order, lag, and exponent of a number or of x.
pub(crate) const MAX_ORDER: usize = 1 << 20;
/// The most initial values, exceptional ones included.
pub(crate) const MAX_VALUES: usize = 2 * MAX_ORDER;
/// The largest exponent of a sum, a symbol or the index.
pub(crate) const MAX_DEGREE: usize = 1 << 10;

pub(crate) fn too_long() -> CompileError {
    LimitExceeded.error(format!(
        "this passes a limit: the order may be {MAX_ORDER} at most, with {MAX_VALUES} initial \
         values"
    ))
}
