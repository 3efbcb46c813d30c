//! Equations, systems and generating functions → one homogeneous spec.

mod boundary;
mod budget;
mod calls;
mod cases;
mod factor;
mod fit;
mod forcing;
mod form;
mod length;
mod rational;
mod residues;
mod roots;
mod rule;
mod series;
mod sparse;
mod system;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use budget::WorkMeter;
use budget::{WORD, add_monomial, divide, power, too_much_work};
pub(crate) use calls::{CallTable, Halves, IndexFunction};
pub(crate) use cases::cases;
pub(crate) use form::{NormalForm, ShiftedTerm, nonlinear};
use rational::over_common_denominator;
pub(crate) use rational::{RationalValue, clear_denominators, spec_of};
pub(crate) use roots::square_root;
pub(crate) use rule::{SolvedRule, TermSpans};
pub(crate) use series::generating_function;
use sparse::{Monomial, SparsePoly, SparseSum};
pub(crate) use system::equations;
pub(crate) use table::SequenceTable;

use crate::{LimitExceeded, Result};

/// The largest order, lag, and exponent of a number or of x.
pub(crate) const MAX_ORDER: usize = 1 << 20;
/// The most initial values, exceptional ones included.
pub(crate) const MAX_VALUES: usize = 2 * MAX_ORDER;
/// The largest exponent of a sum, a symbol or the index.
pub(crate) const MAX_DEGREE: usize = 1 << 10;

/// `length`, if it is at most `limit`, which is [`MAX_ORDER`] or [`MAX_VALUES`].
pub(crate) fn check_length(length: impl TryInto<usize>, limit: usize) -> Result<usize> {
    length.try_into().ok().filter(|&length| length <= limit).ok_or_else(|| {
        LimitExceeded.error(format!(
            "this passes a limit: the order may be {MAX_ORDER} at most, with {MAX_VALUES} initial \
             values"
        ))
    })
}
