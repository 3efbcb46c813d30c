//! The algebra of sequences: guessing, combining and describing them, their growth and their period.

mod budget;
mod combine;
mod describe;
mod equation;
mod fraction;
mod growth;
mod guess;
mod matrix;
mod methods;
mod period;
mod rings;

pub use describe::GeneratingFunction;
pub use growth::{ClosedForm, Root};
pub use guess::Guess;
pub use methods::Algebra;
pub use num_complex::Complex64;
pub use period::Period;
pub(crate) use {
    describe::power_sums,
    guess::{minimal_rule, shortest_rule},
};
