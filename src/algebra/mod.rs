//! The algebra of sequences: guessing, combining and describing them, their growth and their period.

mod by_matrix;
mod combine;
mod describe;
mod equation;
pub(crate) mod fraction;
pub(crate) mod growth;
mod guess;
mod guess_in_floats;
mod in_balls;
mod index;
mod matrix;
mod methods;
#[cfg(feature = "parse")]
pub(crate) mod parse;
mod period;
pub(crate) mod significant;
mod transfer;

pub use describe::GeneratingFunction;
pub use growth::{ClosedForm, RealNumbers, Root};
pub use guess::Guess;
pub use methods::Algebra;
pub use num_complex::Complex64;
#[cfg(feature = "parse")]
pub use parse::ParseError;
pub use period::Period;
pub use transfer::TransferMatrix;
