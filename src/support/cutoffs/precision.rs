//! The cutoffs of floats. These are estimates.

/// What the bound on the error of a power of x costs beyond its arithmetic, in products of two numbers.
pub(crate) const FLOAT_POWER_SET_UP: u64 = 1000;
/// From this many bits, a short exact term is tried before any run.
pub(crate) const MIN_BITS_FOR_EXACT_FIRST: u64 = 1024;
/// A term is short if it has no more bits than this beyond those that are wanted, and this many more for each
/// unit of the order.
pub(crate) const SHORT_TERM_BITS: u64 = 1 << 12;
pub(crate) const SHORT_TERM_BITS_PER_LAG: u64 = 64;
/// Where no run meets the goal, a window of up to this many bits is computed exactly.
pub(crate) const MAX_EXACT_WINDOW_BITS: u64 = 1 << 26;
/// From an index of this many bits, a proof that the terms have died out is tried before any run.
pub(crate) const MIN_BITS_FOR_DECAY_FIRST: u64 = 65;
/// Up to this many steps, balls take single ones and stay exact where they can. Further on, digits are faster.
pub(crate) const MAX_STEPS_IN_BALLS: u64 = 64;
/// A stream passes over this many terms sooner than it jumps.
pub(crate) const MAX_FLOAT_STEPS_PER_JUMP: i128 = 1 << 12;
/// Where pairs of doubles do not get far, a stream proves this many terms at a time, and twice as many each
/// time up to the second number.
pub(crate) const PROVED_BLOCK: [usize; 2] = [8, 1 << 11];
/// Pairs have not got far if they stop within this many terms.
pub(crate) const MIN_PAIRED_STEPS: i128 = 256;
/// After a skip of more terms than this, a stream proves only one window.
pub(crate) const MAX_SKIP_FOR_BLOCK: i128 = 64;

// The envelope for all indices.

/// It comes from the power of x with this many bits.
pub(crate) const PROBE_BITS: u32 = 24;
/// Its rate doubles the true one over this many steps. Fewer would lose more with each step, and more
/// would raise its gain.
pub(crate) const SLACK_STEPS: f64 = 8192.0;
/// The digits to try for it.
pub(crate) const PROBE_LENS: [usize; 3] = [4, 10, 30];

// Leading digits.

/// Terms with this many bits more than the digits need are computed exactly at once.
pub(crate) const SHORT_DECIMAL_BITS: u64 = 1 << 12;
/// Terms of up to this many bits are computed exactly if nothing else settles them.
pub(crate) const LONG_DECIMAL_BITS: u64 = 1 << 25;
