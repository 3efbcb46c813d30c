//! The doubling ladder: from the window at k to the window at 2k + bit, for each bit of the index.

use crate::{Arithmetic, Int, Rows, Select};

/// Up to this order a selecting step computes all d + 1 rows. Above it, `double` and one step of
/// the rule are nearly as fast, and build in half the time. Measured at order 8.
const ALL_ROWS_MAX_ORDER: usize = 5;

/// The furthest tabulated window on the way to `steps ≥ 0`, and how many low bits remain from there.
#[inline]
pub fn leading_window<F: Rows<D>, const D: usize>(steps: Int<'_>) -> (&'static [i64], usize) {
    let tabulated_bits = (F::LEADING.len() - D + 1).ilog2() as usize;
    let remaining = steps.bits().saturating_sub(tabulated_bits);
    let k = match *steps.magnitude() {
        [word] => word.unbounded_shr(remaining as u32) as usize,
        _ => (remaining..steps.bits()).rev().fold(0, |k, i| 2 * k + usize::from(steps.bit(i))),
    };
    (&F::LEADING[k..k + D], remaining)
}

/// Climbs with only the d rows that each bit needs: for rings with costly products.
pub fn branching<F: Rows<D>, R: Arithmetic, const D: usize>(
    ring: &R,
    factors: &[R::Elem; D],
    window: [R::Elem; D],
    bits: impl Iterator<Item = bool>,
) -> [R::Elem; D] {
    bits.fold(window, |x, bit| {
        if bit { F::double_plus_one(ring, factors, &x) } else { F::double(ring, factors, &x) }
    })
}

/// One step without a branch. `rule` holds cd, …, c1 in the form of window entries.
#[inline(always)]
pub fn selecting_step<F: Rows<D>, R: Select, const D: usize>(
    ring: &R,
    factors: &[R::Elem; D],
    rule: &[R::Elem; D],
    window: &[R::Elem; D],
    bit: R::Bit,
) -> [R::Elem; D] {
    let mut rows = F::double(ring, factors, window);
    if const { D <= ALL_ROWS_MAX_ORDER } {
        // The optimiser drops the d − 1 rows that are not used, and shares the brackets.
        let last_row = F::double_plus_one(ring, factors, window)[D - 1];
        // It would also hoist `bit` out of a loop, as a branch.
        macro_rules! select {
            ($($i:literal)*) => {$(
                if $i < D {
                    rows[$i] = ring.finish(ring.select(bit, *rows.get($i + 1).unwrap_or(&last_row), rows[$i]));
                }
            )*};
        }
        const { assert!(ALL_ROWS_MAX_ORDER == 5) };
        select!(0 1 2 3 4);
    } else {
        for row in &mut rows {
            *row = ring.finish(*row);
        }
        let last_row = ring.finish(ring.inner(rule, &rows));
        for i in 0..D {
            rows[i] = ring.select(bit, *rows.get(i + 1).unwrap_or(&last_row), rows[i]);
        }
    }
    rows
}
