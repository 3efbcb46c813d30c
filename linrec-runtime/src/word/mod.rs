//! Arithmetic on machine words.

mod jump;
mod lazy;
mod modulus;
mod montgomery;
mod wrapping;

pub use jump::{Jump, SplitModulus};
pub use modulus::{Modulus, WideSum};
pub use montgomery::Montgomery;
pub use wrapping::{Word, Wrap};
