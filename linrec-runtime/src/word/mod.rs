//! Arithmetic on machine words.

mod fixed;
mod jump;
mod layout;
mod lazy;
mod modulus;
mod montgomery;
mod powers;
mod wrapping;

pub use fixed::Fixed;
pub use jump::{Jump, SplitModulus};
pub use layout::Layout;
pub use modulus::{Modulus, WideSum};
pub use montgomery::Montgomery;
pub use powers::Powers;
pub use wrapping::{Word, Wrap};
