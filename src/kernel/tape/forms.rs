//! Rows of order 2, run on unknowns. On short integers a tape would cost more than its products.

use linrec_runtime::{Arithmetic, reduced_sums};

/// The weights of x0², x0·x1 and x1². A bracket has those of x0 and x1 in their place, and a factor
/// has only the first.
pub(crate) type QuadraticForm = [i64; 3];

/// Polynomials in x0 and x1 whose monomials all have one degree.
pub(super) struct InTwoUnknowns;

impl Arithmetic for InTwoUnknowns {
    type Elem = QuadraticForm;
    type Sum = QuadraticForm;

    #[inline]
    fn add(&self, a: &[i64; 3], b: &[i64; 3]) -> [i64; 3] {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
    }

    #[inline]
    fn sub(&self, a: &[i64; 3], b: &[i64; 3]) -> [i64; 3] {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
    }

    #[inline]
    fn product(&self, a: &[i64; 3], b: &[i64; 3]) -> [i64; 3] {
        [a[0] * b[0], a[0] * b[1] + a[1] * b[0], a[1] * b[1]]
    }

    reduced_sums!();
}
