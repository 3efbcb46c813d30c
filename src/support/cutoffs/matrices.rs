//! The cutoffs of matrices. Costs count products in a dense matrix, and are estimates.

/// On lanes, a product with an entry of a sparse matrix costs this much.
pub(crate) const GATHER_COST: u64 = 6;
/// What a product of a matrix and a vector costs for each row, beside its products.
pub(crate) const MATRIX_STEP_COST: f64 = 8.0;
/// Up to this many rows, a matrix of words is not laid out for lanes.
pub(crate) const MAX_PLAIN_ROWS: usize = 12;
/// From this many steps, a walk looks for a rule on its way.
pub(crate) const MIN_SEARCHED_STEPS: f64 = 128.0;
/// It first does so with this many terms, and again each time that they have doubled.
pub(crate) const FIRST_SEARCHED_TERMS: usize = 32;
/// A rule is tried on the vectors once this many terms confirm it.
pub(crate) const SPARE_TERMS: usize = 16;
/// A walk keeps at least this many of its vectors, however sparse the matrix is.
pub(crate) const MIN_KEPT_VECTORS: usize = 32;
/// Exact powers take a rule beyond this index for each row.
pub(crate) const MAX_EXACT_SQUARED_INDEX: f64 = 16.0;
/// Pairs of doubles are tried while the bits that are wanted and those of the index add up to at most this.
pub(crate) const MAX_PAIRED_BITS: u64 = 106;
/// The cost of a product that takes threads, and that of the part that a thread takes at a time.
pub(crate) const MIN_THREADED_PRODUCTS: u64 = 1 << 19;
pub(crate) const MATRIX_TASK_PRODUCTS: u64 = 1 << 17;
