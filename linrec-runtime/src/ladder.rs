//! The doubling ladder: from the window at k to the window at 2k + bit, for each bit of the index.

use core::array::from_fn;

use crate::{Arithmetic, Int, Rows, Select, WorkingForm};

/// Up to this order a selecting step computes all d + 1 rows. Above it, `double` and one step of
/// the rule are nearly as fast, and build in half the time. Measured at order 8.
const ALL_ROWS_MAX_ORDER: usize = 5;

/// The furthest window of `leading` on the way to `steps ≥ 0`, and how many low bits remain from
/// there. At least `least` do.
#[inline(always)]
pub fn leading_window<'a>(
    leading: &'a [i64],
    order: usize,
    steps: Int<'_>,
    least: usize,
) -> (&'a [i64], usize) {
    let tabulated_bits = (leading.len() - order + 1).ilog2() as usize;
    let remaining = steps.bits().saturating_sub(tabulated_bits).max(least);
    let k = match *steps.magnitude() {
        [word] => word.unbounded_shr(remaining as u32) as usize,
        _ => (remaining..steps.bits()).rev().fold(0, |k, i| 2 * k + usize::from(steps.bit(i))),
    };
    (&leading[k..k + order], remaining)
}

/// A climb from a known window of the basis sequence.
#[derive(Clone, Copy, Debug)]
pub struct Climb<'a, T, const D: usize> {
    /// The constants of the rows.
    pub factors: &'a [T; D],
    /// c1, …, cd.
    pub coeffs: &'a [T; D],
    /// The window at `steps >> remaining`.
    pub start: &'a [T; D],
    /// The index to reach.
    pub steps: Int<'a>,
    /// How many low bits of `steps` are left to climb.
    pub remaining: usize,
}

impl<T: Clone, const D: usize> Climb<'_, T, D> {
    /// The window at `steps`, by only the d rows that each bit needs: for costly products.
    pub fn branching<F: Rows<D>>(&self, ring: &impl Arithmetic<Elem = T>) -> [T; D] {
        let bits = self.steps.ladder_bits(self.remaining);
        bits.fold(self.start.clone(), |x, bit| F::step(ring, self.factors, &x, bit))
    }

    /// The window at `steps`, in a working form and without a branch on the bits.
    #[inline]
    pub fn selecting<F: Rows<D>, R>(&self, ring: &R) -> [T; D]
    where
        R: WorkingForm<Value = T> + Select<Bit = bool>,
    {
        let factors = &from_fn(|i| ring.enter_factor(&self.factors[i]));
        // Where a step computes all rows, it does not read the coefficients.
        let coeffs = &if D <= ALL_ROWS_MAX_ORDER {
            *factors
        } else {
            from_fn(|i| ring.enter(&self.coeffs[i]))
        };
        let start = &from_fn(|i| ring.enter(&self.start[i]));
        let climb = Climb { factors, coeffs, start, steps: self.steps, remaining: self.remaining };
        selecting_steps::<F, R, D>(ring, &climb).map(|x| ring.leave(x))
    }
}

// Out of line, so that each form is compiled once and keeps its own registers.
#[inline(never)]
fn selecting_steps<F: Rows<D>, R: Select<Bit = bool>, const D: usize>(
    ring: &R,
    climb: &Climb<'_, R::Elem, D>,
) -> [R::Elem; D] {
    let (mut rule, mut window) = (*climb.coeffs, *climb.start);
    rule.reverse();
    for bit in climb.steps.ladder_bits(climb.remaining) {
        window = selecting_step::<F, R, D>(ring, climb.factors, &rule, &window, bit);
    }
    window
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
