//! The cutoffs of exact terms, of products of integers, and of big moduli.

use super::NEON;

// Exact terms.

/// The highest order for the ladder, and for the analyses whose cost is cubic in the order.
pub(crate) const SMALL_ORDER: usize = 128;
/// Above this order, a copy of the rows for words would cost more build time than it is worth.
pub(crate) const MAX_ORDER_ON_WORDS: usize = 8;
/// Single steps beat squaring modulo g while they take fewer products than this for each unit of the
/// order, on sparse rules of orders 200 and 5000.
pub(crate) const STEP_PRODUCTS_PER_ORDER: u64 = 128;
/// At small orders, all the squarings together cost about this many times d² products of full size.
pub(crate) const SQUARINGS_COST: u64 = 4;
/// One division of power series beats those squarings up to the end of this many windows.
pub(crate) const MAX_SERIES_WINDOWS: u64 = 2;
/// The reductions cost about as much as a window of this many bits, or of the second number times d² if
/// that is more.
pub(crate) const ANALYSIS_COST: f64 = (1 << 17) as f64;
pub(crate) const ANALYSIS_COST_PER_PAIR: f64 = 16.0;
/// The same for the estimate of the dominant root.
pub(crate) const ESTIMATE_COST: f64 = (1 << 20) as f64;
/// The same for the search for degenerate roots: the bits of a term, for each unit of the order.
pub(crate) const DEGENERACY_COST: f64 = (1 << 13) as f64;
/// A window of fewer bits is computed and measured in well under a second, so no residues rule it out.
pub(crate) const MIN_RULED_OUT_BITS: f64 = (1 << 24) as f64;
/// Residues of as many bits as the limit cost less than an exact term that is this many times as long.
pub(crate) const MIN_RULED_OUT_EXCESS: f64 = 16.0;
/// The steps backwards that are taken singly, before any analysis. Most rules that fail do so at once.
pub(crate) const SINGLE_STEPS_BACK: u64 = 32;
/// This many steps, and products in all, may be taken without an estimate of their size. The coefficients
/// must fit a word, and the initial values this many.
pub(crate) const MAX_UNCHECKED_STEPS: u64 = 1 << 13;
pub(crate) const MAX_UNCHECKED_PRODUCTS: u64 = 1 << 17;
pub(crate) const MAX_UNCHECKED_WORDS: u64 = 16;
/// Up to this order `try_nth_as` first tries integers of 128 bits. It is the highest that has emitted rows.
pub(crate) const MAX_CHECKED_ORDER: usize = 32;
/// `try_nth_as` computes terms of up to this many bits sooner than it rules them out.
pub(crate) const CHEAP_BITS: u64 = 1 << 12;
/// A rule without a table of leading windows takes this many single steps for each unit of its order.
pub(crate) const START_STEPS_PER_ORDER: usize = 8;

// Products of integers.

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
/// A single product pays for its conversions as a step does on digits of this many bits.
pub(crate) const SINGLE_PRODUCT_WIDTH: u32 = 64;
/// Changing the base costs about as much as this many more bits in each digit would save in one step.
pub(crate) const CHANGE_OF_BASE_COST: u64 = 16;
/// A truncated transform costs more for each point. So a whole one serves up to this many packs, and
/// wherever truncation would save at most one part in the second number.
pub(crate) const MAX_UNTRUNCATED_PACKS: usize = 32;
pub(crate) const TRUNCATION_PARTS: usize = 8;
/// Without vector instructions, long multiplication goes on this many times as far: near its limit.
pub(crate) const PORTABLE_SLOWDOWN: usize = 2;
/// Up to this many decimal digits, `to_string` is as fast as halving.
pub(crate) const MAX_PLAIN_DECIMALS: usize = 32_000;
/// Up to this precision, a reciprocal comes from one long division.
pub(crate) const MAX_DIVISION_BITS: u64 = 4096;

// Big moduli.

/// Above this many limbs, a whole product and a division beat the scalar Montgomery kernel.
pub(crate) const MAX_SCALAR_LIMBS: usize = 128;
/// Scaling by a factor up to this magnitude doubles and adds. That is at most seven sums, which are
/// linear in the length where a product is quadratic.
pub(crate) const MAX_SMALL_FACTOR: i64 = 16;
/// A constant of up to this many bits leaves a short quotient, which is quicker than two full products.
pub(crate) const MAX_SHORT_CONSTANT_BITS: u64 = 64;
/// From this many limbs PRAC beats the ladder: on an index that fits a word, and on a longer one
/// without IFMA and with it.
pub(crate) const MIN_CHAIN_LIMBS: [usize; 3] = [8, 16, 48];
/// For any Q, doublings beat the rows if a Lucas index has a trailing zero for every so many bits.
pub(crate) const BITS_PER_DOUBLING: usize = 3;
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
/// A polynomial of more residues than this would take over a gigabyte on lanes.
pub(crate) const MAX_POLYNOMIAL_RESIDUES: usize = 1 << 23;
