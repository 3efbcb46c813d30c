//! Fast arithmetic on plain numbers. Nothing here knows of rings or sequences.

pub(crate) mod digits;
pub(crate) mod gf2;
pub(crate) mod lanes;
pub(crate) mod limbs;
pub(crate) mod ntt;
pub(crate) mod primes;
pub(crate) mod tape;
