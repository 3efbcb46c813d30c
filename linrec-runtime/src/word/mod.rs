//! Arithmetic on machine words.

mod fixed;
mod layout;
mod lazy;
mod modulus;
mod montgomery;
mod powers;
mod split;
mod wrapping;

pub use fixed::Fixed;
pub use layout::TableLayout;
pub use modulus::{Modulus, WideSum};
pub use montgomery::{Montgomery, ShortSums};
pub use powers::Powers;
pub use split::SplitModulus;
pub use wrapping::Wrap;
