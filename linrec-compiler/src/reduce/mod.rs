//! Equations, systems and generating functions → one homogeneous spec.

mod boundary;
mod budget;
mod calls;
mod cases;
mod convolution;
mod factor;
mod fit;
mod forcing;
mod form;
mod length;
mod lifting;
mod listed;
mod rational;
mod residues;
mod ring;
mod roots;
mod rule;
mod series;
mod solved;
mod sparse;
mod spectrum;
mod system;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use budget::{MAX_DEGREE, MAX_ORDER, MAX_VALUES, WorkMeter, check_length};
use budget::{WORD, add_monomial, divide, power, too_much_work};
pub(crate) use calls::{CallTable, Halves, IndexFunction, outer_index};
pub(crate) use cases::cases;
pub(crate) use form::{NormalForm, ShiftedTerm, nonlinear};
use rational::over_common_denominator;
pub(crate) use rational::{RationalValue, clear_denominators, spec_of};
pub(crate) use ring::ResidueRing;
pub(crate) use rule::{SolvedRule, TermSpans};
pub(crate) use series::{from_lowest_power, generating_function};
use sparse::{Monomial, SparsePoly, SparseSum};
pub(crate) use system::equations;
pub(crate) use table::SequenceTable;
