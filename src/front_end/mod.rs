//! What a command, a notebook or another language needs: text in, a ring chosen at run time, and
//! text out. The manual has [a page](crate::manual::front_ends) on it.

mod any_matrix;
mod any_sequence;
mod c;
mod characteristic;
mod expression;
mod formula;
mod matrix_text;
mod rows;
mod solution;
mod term_list;
mod term_value;

pub use self::{
    any_matrix::AnyMatrix,
    any_sequence::{AnyGuess, AnySequence},
    c::{c_function, check_c_name},
    expression::{Expression, Notation},
    formula::{Formula, parse_integer},
    rows::DoublingRows,
    solution::{ExactPart, FactoredSeries, QuasiPolynomial, Solution, Surd},
    term_list::TermList,
    term_value::TermValue,
};
