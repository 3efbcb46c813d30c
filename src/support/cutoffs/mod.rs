//! Every size at which one method takes over from another. None changes a result.
//!
//! They were measured with the benchmarks in `benches`, unless they say that they are estimates.

mod big_numbers;
#[cfg(feature = "std")]
mod matrices;
mod precision;

#[cfg(feature = "std")]
pub(crate) use self::matrices::*;
pub(crate) use self::{big_numbers::*, precision::*};

/// Whether a vector holds only two doubles. The cutoffs for that case come from `benches/arm/estimate`.
const NEON: bool = cfg!(target_arch = "aarch64");

// Terms and batches.

/// A jump costs about as much as this many windows of single steps. This is an estimate.
pub(crate) const WINDOWS_PER_JUMP: usize = 128;
/// From this many terms a table takes under half the time of single calls, at orders 2 to 8.
pub(crate) const MIN_TABLE_BATCH: usize = 256;
/// Below this many, the table of a fixed modulus is faster than building another. This is an estimate.
pub(crate) const MIN_BATCH_BESIDE_FIXED_TABLE: usize = 1 << 12;
/// A product modulo g sums up to 2d − 1 terms, and a sum on lanes has room for 128.
pub(crate) const MAX_TABLE_ORDER: usize = 64;
/// Fewer terms would leave too many lanes idle.
pub(crate) const MIN_BATCH_ON_LANES: usize = if NEON { 16 } else { 4 };
/// Whether one term of a run-time rule takes lanes at all. Bostan–Mori on words has fewer products.
pub(crate) const TERM_TAKES_LANES: bool = !NEON;
/// Above this order, rows for each back end would cost more build time than they are worth.
pub(crate) const MAX_ORDER_ON_LANES: usize = 16;
/// Bostan–Mori takes transforms above these lengths, for each unit of the cost of their basis.
pub(crate) const MAX_FRACTION_ON_LANES: usize = 80;
pub(crate) const MAX_FRACTION_ON_WORDS: usize = 36;
/// Shorter fractions leave too many lanes idle.
pub(crate) const MIN_FRACTION_ON_LANES: usize = 6;
/// Up to this order, a run-time rule of words runs the rows. Higher ones would take long to build.
pub(crate) const MAX_RUN_TIME_ROWS: usize = 6;
/// Above this order Bostan–Mori beats those rows for one term, if a product takes two words.
pub(crate) const MAX_WIDE_TERM_ROWS: usize = 4;
/// Modulo a number of more limbs than this, residues on lanes beat those rows from order 2.
pub(crate) const MAX_LIMBS_FOR_ROWS: usize = 4;
/// Up to this order a stream of words spreads its lags out by this factor, so that no term waits.
pub(crate) const MAX_SPREAD_ORDER: usize = 4;
pub(crate) const SPREAD: usize = 8;
/// Shorter blocks of a stream do not repay the spreading.
pub(crate) const MIN_SPREAD_BLOCK: usize = 65;
/// Up to this order a dense rule steps by its list of lags, and not by a sum over two slices. The second
/// is for wrapping sums, which run on vectors and must wait for the latest terms to be stored.
pub(crate) const MAX_LISTED_ORDER: [usize; 2] = [16, 64];
/// From this shortest lag, a stream of wrapping half words multiplies on vectors.
pub(crate) const MIN_MULTIPLYING_LAG: usize = 32;
/// A rule is sparse if at most one in this many of its coefficients is not 0.
pub(crate) const SPARSE_SHARE: usize = 4;
/// A longer index climbs the rows in parts of this many bits, with a checkpoint after each: milliseconds at
/// the highest order.
pub(crate) const CLIMBED_BITS: usize = 1 << 13;
/// Up to this order, a table of x^d, …, x^(2d − 1) on lanes beats transforms for a window, and up to the
/// second Bostan–Mori for one term.
pub(crate) const MAX_POWER_ORDER_ON_LANES: usize = 96;
pub(crate) const MAX_TERM_ORDER_ON_LANES: usize = 24;
/// Up to this order a rule with few lags squares term by term, sooner than Bostan–Mori halves.
pub(crate) const MAX_SPARSE_POWER_ORDER: usize = 255;
/// A whole window by fast products costs as much as this many steps of a dense rule: in most rings, in
/// wrapping words, and in wrapping double words.
pub(crate) const STEPS_PER_LEAP: [usize; 3] = [256, 1024, 8192];
/// A squaring by transforms costs as much as this many products of a step, for each coefficient.
pub(crate) const TRANSFORM_PRODUCTS: u64 = 24;
/// Steps copy a window of words first if it has fewer than this many for each of their products.
pub(crate) const COPIES_PER_PRODUCT: usize = 12;
/// A stream of words or floats computes this many terms ahead at first, and at most the second number.
pub(crate) const STREAM_BLOCK: [usize; 2] = [8, 512];

// Polynomials.

/// Transforms pay from this many coefficients in the shorter factor, for each unit of the cost of
/// their basis. This is an estimate.
pub(crate) const MIN_TRANSFORM_LEN: usize = 32;
/// The same for wrapping words, whose sums need no reduction.
pub(crate) const MIN_WRAPPING_TRANSFORM_LEN: usize = 128;
/// Large elements are packed into one integer from this many coefficients. This is an estimate.
pub(crate) const MIN_PACKED_LEN: usize = 32;
/// The same for wrapping double words, whose own products are cheap.
pub(crate) const MIN_PACKED_WRAPPING_LEN: usize = 2048;
/// A word of a packed product costs about as much as this many products of words.
pub(crate) const PACKED_WORD_COST: f64 = 8.0;
/// Over GF(2), Karatsuba's method is used above this many words. This is an estimate.
pub(crate) const MAX_CARRYLESS_WORDS: usize = 16;
/// Berlekamp–Massey halves longer runs, on 6,500 to 10,000 terms modulo primes of 30 and 60 bits.
pub(crate) const MAX_PLAIN_RUN: usize = 256;
/// Up to this step, `every` takes fewer products by passing over each term than by leaps.
pub(crate) const MAX_WALKED_STEP: u64 = 64;
/// Up to this order the characteristic polynomial of a matrix takes at most 6,000 products, however
/// large the entries are. A search over the integers would take one pass for each word of its result.
pub(crate) const MAX_DIRECT_ORDER: usize = 12;

// Periods.

/// The most degrees that one search tests together. A search takes as long as some 30 products.
pub(crate) const MAX_DEGREE_BLOCK: usize = 32;
/// From this order on, one long power of packed bits is much cheaper than the search through all degrees.
pub(crate) const MIN_PACKED_ORDER: usize = 256;

// Threads, from work that takes several times as long as waking one.

/// The terms of a batch times d²: about 0.1 ms.
pub(crate) const MIN_THREADED_BATCH: usize = 1 << 15;
/// The packs of a transform: about 0.1 ms.
pub(crate) const MIN_THREADED_PACKS: usize = 1 << 12;
/// The digits of an exact operand.
pub(crate) const MIN_THREADED_DIGITS: usize = 1 << 12;
