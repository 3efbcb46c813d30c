//! The algebra of sequences: guessing, combining and describing them, their growth and their period.

mod combine;
mod describe;
mod equation;
mod fraction;
mod growth;
mod guess;
mod matrix;
mod methods;
mod period;

pub use describe::GeneratingFunction;
pub use growth::{ClosedForm, Root};
pub use guess::Guess;
pub use methods::Algebra;
pub use num_complex::Complex64;
pub use period::Period;
