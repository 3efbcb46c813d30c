//! The cutoffs of floats. These are estimates.

/// What the bound on the error of a power of x costs beyond its arithmetic, in products of two numbers.
pub(crate) const FLOAT_POWER_SET_UP: u64 = 1000;
/// From this many bits, a short exact term is tried before any run.
pub(crate) const MIN_BITS_FOR_EXACT_FIRST: u64 = 1024;
/// Up to this many steps, balls take single ones and stay exact where they can. Further on, digits are faster.
pub(crate) const MAX_STEPS_IN_BALLS: u64 = 64;
/// A stream passes over this many terms sooner than it jumps.
pub(crate) const MAX_FLOAT_STEPS_PER_JUMP: i128 = 1 << 12;
/// Where pairs of doubles do not get far, a stream proves this many terms at a time, and twice as many each
/// time up to the second number.
pub(crate) const PROVED_BLOCK: [usize; 2] = [8, 1 << 11];
