//! Every size at which one method takes over from another. None changes a result.
//!
//! They were measured with the benchmarks in `benches`, unless they say that they are estimates.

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

// Exact terms.

/// The highest order for the ladder, and for the analyses whose cost is cubic in the order.
pub(crate) const SMALL_ORDER: usize = 128;
/// Above this order, a copy of the rows for words would cost more build time than it is worth.
pub(crate) const MAX_ORDER_ON_WORDS: usize = 8;
/// Single steps beat squaring modulo g while they take fewer products than this for each unit of the
/// order, on sparse rules of orders 200 and 5000.
pub(crate) const STEP_PRODUCTS_PER_ORDER: u64 = 128;
/// The reductions cost about as much as a window of this many bits, or of 16·d² if that is more.
pub(crate) const ANALYSIS_COST: f64 = (1 << 17) as f64;
/// The same for the estimate of the dominant root.
pub(crate) const ESTIMATE_COST: f64 = (1 << 20) as f64;
/// The same for the search for degenerate roots: the bits of a term, for each unit of the order.
pub(crate) const DEGENERACY_COST: f64 = (1 << 13) as f64;
/// This many steps, and products in all, may be taken without an estimate of their size. The coefficients
/// must fit a word, and the initial values this many.
pub(crate) const MAX_UNCHECKED_STEPS: u64 = 1 << 13;
pub(crate) const MAX_UNCHECKED_PRODUCTS: u64 = 1 << 17;
pub(crate) const MAX_UNCHECKED_WORDS: u64 = 16;
/// Up to this order `try_nth_as` first tries integers of 128 bits. It is the highest that has emitted rows.
pub(crate) const MAX_CHECKED_ORDER: usize = 32;
/// `try_nth_as` computes terms of up to this many bits sooner than it rules them out.
pub(crate) const CHEAP_BITS: u64 = 1 << 12;
/// Transforms beat long multiplication from `BASE + SHARED / outputs` digits, at orders 2 to 32.
pub(crate) const TRANSFORM_DIGITS_BASE: usize = 14;
pub(crate) const TRANSFORM_DIGITS_SHARED: usize = 172;
/// Long multiplication runs on lanes from the first of these lengths, if its last step reaches the second.
pub(crate) const MIN_DIGITS_ON_LANES: [usize; 2] = [17, 26];
/// On lanes it goes on this many times as far.
pub(crate) const LANE_SPEED_UP: usize = if NEON { 2 } else { 4 };
/// Above this gain, the digits that lanes can hold are too narrow to pay. This is an estimate.
pub(crate) const MAX_GAIN_ON_LANES: u64 = 1 << 16;
/// Above this many digits in all, the registers of a tape are reused, to stay in the cache.
pub(crate) const MAX_LOOSE_DIGITS: usize = 1 << 15;
/// Reusing fewer registers than this would cost more time than it saves memory.
pub(crate) const MAX_LOOSE_REGISTERS: usize = 32;
/// A rule without a table of leading windows takes this many single steps for each unit of its order.
pub(crate) const START_STEPS_PER_ORDER: usize = 8;
/// Without vector instructions, long multiplication goes on this many times as far: near its limit.
pub(crate) const PORTABLE_SLOWDOWN: usize = 2;
/// Up to this many decimal digits, `to_string` is as fast as halving.
pub(crate) const MAX_PLAIN_DECIMALS: usize = 32_000;

// Floats. These are estimates.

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

// Big moduli.

/// Above this many limbs, three Karatsuba products beat the scalar Montgomery kernel.
pub(crate) const MAX_SCALAR_LIMBS: usize = 128;
/// Scaling by a factor up to this magnitude doubles and adds. That is at most seven sums, which are
/// linear in the length where a product is quadratic.
pub(crate) const MAX_SMALL_FACTOR: i64 = 16;
/// From this many limbs PRAC beats the ladder: on an index that fits a word, and on a longer one
/// without IFMA and with it.
pub(crate) const MIN_CHAIN_LIMBS: [usize; 3] = [8, 16, 48];
/// Inverting the discriminant saves one product for each bit of a Lucas index. It pays from this
/// many bits, and for a discriminant as long as the modulus from this many more.
pub(crate) const INVERSE_MIN_BITS: usize = 64;
pub(crate) const FULL_INVERSE_BITS: u64 = 1024;
/// From this many limbs, and in a task of this many products, residues on lanes beat the scalar kernel.
/// With NEON they never do.
pub(crate) const MIN_RESIDUE_LIMBS: usize = if NEON { MAX_RESIDUE_LIMBS + 1 } else { 13 };
pub(crate) const MIN_RESIDUE_PRODUCTS: usize = 256;
/// Above this many limbs, the matrix of a system of residues outgrows the cache.
pub(crate) const MAX_RESIDUE_LIMBS: usize = 128;
/// Up to this order, polynomials of residues are multiplied term by term.
pub(crate) const MAX_PLAIN_RESIDUE_ORDER: usize = 40;

// Threads, from work that takes several times as long as waking one.

/// The terms of a batch times d²: about 0.1 ms.
pub(crate) const MIN_THREADED_BATCH: usize = 1 << 15;
/// The packs of a transform: about 0.1 ms.
pub(crate) const MIN_THREADED_PACKS: usize = 1 << 12;
/// The digits of an exact operand.
pub(crate) const MIN_THREADED_DIGITS: usize = 1 << 12;
