//! Fast arithmetic on plain numbers. Nothing here knows of rings or sequences.

mod digits;
mod divisors;
pub(crate) mod gf2;
mod lanes;
mod limbs;
mod ntt;
mod panels;
mod primes;
mod residue_system;
mod tape;
mod wide_floats;

pub use self::digits::to_decimal;
pub(crate) use self::{
    digits::*, divisors::*, lanes::*, limbs::*, ntt::*, panels::*, primes::*,
    residue_system::ResidueSystem, tape::*, wide_floats::*,
};
