//! A real rule in floating-point numbers, where each result comes with a bound on its error.

mod circle;
mod list;
mod matrix;
mod pair;
mod paired_steps;
mod powers;
mod steps;

pub(crate) use self::list::{FLOAT_DIGIT_BITS, FloatList, MAX_FLOAT_DIGITS};
pub(crate) use self::matrix::{FloatBlock, FloatMatrix};
pub(crate) use self::pair::{Pair, SMALL_PART_BITS, SMALL_PART_ERROR_BITS, TIE_BITS};
pub(crate) use self::paired_steps::PairedSteps;
pub(crate) use self::powers::FloatPower;
pub(crate) use self::steps::{Envelope, FloatRule};
