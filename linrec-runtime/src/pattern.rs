//! The one definition of the doubling rows. The macro and the rows of a run-time rule both walk it.
//!
//! They are those of Khomovsky, "Efficient computation of terms of linear recurrence sequences of
//! any order", in one closed form. With x_a = X(k+a), c_0 = −1 and w(a,b) = c_(d+r−1−a−b), which is
//! 0 outside 0…d:
//!
//! ```text
//! X(2k+r) = Σ_{a,b < r} w(a,b)·x_a·x_b − Σ_{r ≤ a,b < d} w(a,b)·x_a·x_b
//! ```
//!
//! Both sums are symmetric and triangular, so they factor into products x_a·(2·t_1 + … +
//! 2·t_(n−1) + t_n), where t_n is the summand in x_a. One more summand gives a bracket of the
//! neighbouring row. A *sweep* is such a run of summands.

use core::ops::Range;

/// A window entry times plus or minus a coefficient, as one summand of a sweep.
#[derive(Clone, Copy, Debug)]
pub struct Summand {
    /// The a of x_a.
    pub entry: usize,
    /// The position of the coefficient in c1, …, cd. `None` stands for 1.
    pub coeff: Option<usize>,
    /// Whether it is subtracted.
    pub negative: bool,
    /// Whether a sweep begins here.
    pub is_first: bool,
    /// The r of the row X(2k+r) that gains x_a times the bracket that ends here.
    pub row: Option<usize>,
}

/// Visits each summand that the `rows` of this order need. They lie within 0 to d.
#[inline(always)]
pub fn walk(order: usize, rows: Range<usize>, mut visit: impl FnMut(Summand)) {
    for first in 0..order {
        let summand = |entry, lag: usize, negative, r| Summand {
            entry,
            coeff: lag.checked_sub(1),
            negative,
            is_first: entry == first,
            row: rows.contains(&r).then_some(r),
        };
        for a in first..rows.end.saturating_sub(first + 1) {
            visit(summand(a, order + first - a, false, first + a + 1));
        }
        for a in (order + rows.start - first - 1..first + 1).rev() {
            visit(summand(a, first - a, a != first, first + a + 1 - order));
        }
    }
}
