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

use crate::Arithmetic;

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

/// Runs the d rows from `bit` on, for a rule that is known only at run time. `add_product` gets the
/// position of a row among them, and for each of its products an entry and the one or two parts of
/// its bracket.
#[inline(always)]
pub fn run<R: Arithmetic>(
    ring: &R,
    coeffs: &[R::Elem],
    x: &[R::Elem],
    bit: bool,
    mut add_product: impl FnMut(usize, &R::Elem, &R::Elem, Option<&R::Elem>),
) {
    let (first_row, mut sweep) = (usize::from(bit), None);
    walk(
        x.len(),
        first_row..first_row + x.len(),
        #[inline(always)]
        |summand| {
            let entry = &x[summand.entry];
            let term =
                summand.coeff.map_or_else(|| entry.clone(), |j| ring.scale(&coeffs[j], entry));
            let before = sweep.take().filter(|_| !summand.is_first);
            let after = match (&before, summand.negative) {
                (None, false) => term,
                (None, true) => ring.neg(&term),
                (Some(before), false) => ring.add(before, &term),
                (Some(before), true) => ring.sub(before, &term),
            };
            if let Some(row) = summand.row {
                add_product(row - first_row, entry, &after, before.as_ref());
            }
            sweep = Some(after);
        },
    );
}
