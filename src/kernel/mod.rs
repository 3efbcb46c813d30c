//! Fast arithmetic on plain numbers. Nothing here knows of rings or sequences.

mod digits;
mod divisors;
mod floats;
pub(crate) mod gf2;
mod lanes;
mod limbs;
mod ntt;
mod primes;
mod residues;
mod tape;

pub use self::digits::to_decimal;
pub(crate) use self::{
    digits::*, divisors::*, floats::*, lanes::*, limbs::*, ntt::*, primes::*,
    residues::ResidueSystem, tape::*,
};
