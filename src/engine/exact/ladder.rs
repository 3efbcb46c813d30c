//! The rows over the integers: on words, then on digits by long multiplication, then in transforms.
//!
//! They are those that the macro emitted, or for any other rule the same pattern laid out in loops.

use std::cell::Cell;

use linrec_runtime::{Int, leading_window};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::sequence::ExactSequence;
use super::{EmittedRows, size};
use crate::engine::rows::{read_terms, weight};
use crate::kernel::digits::schoolbook::{self, Schoolbook};
use crate::kernel::digits::transform::{self, Transforms};
use crate::kernel::digits::{Digits, short};
use crate::kernel::tape::{ErasedRows, MergeSpace, Replay, Tape};
use crate::ring::{Integers, Ring};
use crate::support::simd::Backend;

/// The largest gain of a tape. Digits get narrower as the gain grows.
const MAX_GAIN: u64 = (1 << 40) - 1;
/// The buffers of the last step are allocated this many steps ahead.
const LOOKAHEAD: usize = 4;

/// A bound on the gain of the rows, unless the coefficients are too big to be weights.
#[inline]
pub(super) fn row_gain(coeffs: &[BigInt]) -> Option<u64> {
    // In one row, c(j) is the weight of at most d monomials.
    within_gain(norm(coeffs)? + 1, coeffs.len() as u64)
}

/// The sum of the magnitudes, if each is small enough for a weight.
#[inline]
fn norm(values: &[BigInt]) -> Option<u64> {
    values.iter().map(|x| x.magnitude().to_u64().filter(|&x| x <= MAX_GAIN)).sum()
}

#[inline]
fn within_gain(a: u64, b: u64) -> Option<u64> {
    a.max(1).checked_mul(b).filter(|&gain| gain <= MAX_GAIN)
}

#[inline]
fn word(value: &BigInt) -> i64 {
    value.to_i64().expect("the gain bounds it")
}

/// Writes a(n), a(n + 1), …, for a rule with this [`row_gain`].
pub(super) fn on_digits(seq: ExactSequence<'_>, gain: u64, n: Int<'_>, out: &mut [BigInt]) {
    thread_local! {
        /// Allocating the buffers would take longer than a short term does.
        static SPARE: Cell<Option<Box<Ladder>>> = const { Cell::new(None) };
    }
    let mut ladder = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
    ladder.climb(seq, gain, n, out);
    // A thread that is ending needs no spare.
    let _ = SPARE.try_with(|spare| spare.set(Some(ladder)));
}

/// Writes a(n), a(n + 1), …, for coefficients of any size.
pub(super) fn on_integers(
    seq: ExactSequence<'_>,
    &(rows, factors): &EmittedRows<'_>,
    n: Int<'_>,
    out: &mut [BigInt],
) {
    let (start, remaining) = leading_window(rows.leading, seq.order(), n, 1);
    let start: Vec<_> = start.iter().map(|&x| BigInt::from(x)).collect();
    let mut basis = vec![BigInt::ZERO; seq.order()];
    Integers.run_task(&Replay::new(rows, [factors, &start], &[], n, remaining), &mut basis);
    write_terms(seq, basis, out);
}

/// Writes the terms from k, given the window of X at k.
fn write_terms(seq: ExactSequence<'_>, mut basis: Vec<BigInt>, out: &mut [BigInt]) {
    let weights =
        Vec::from_iter((0..seq.order()).map(|j| weight(&Integers, seq.coeffs, seq.window, j)));
    read_terms(&Integers, [seq.coeffs, &weights], &mut basis, out);
}

/// The buffers of a climb. None of them grows with the terms beyond the reach of long multiplication.
#[derive(Default)]
struct Ladder {
    factors: Vec<i64>,
    /// The e(j) with a(k) = Σ e(j)·X(k + j), if the last step is to give just that term.
    weights: Vec<i64>,
    /// The window, while it fits: in two's complement.
    words: Vec<u128>,
    /// The factors likewise, and room for the next window.
    spare_words: Vec<u128>,
    digits: Digits,
    tape: Tape,
    merge_space: MergeSpace,
    schoolbook: Schoolbook,
}

impl Ladder {
    fn climb(&mut self, seq: ExactSequence<'_>, row_gain: u64, n: Int<'_>, out: &mut [BigInt]) {
        let order = seq.order();
        let (rows, factors) =
            seq.rows.copied().unwrap_or_else(|| (ErasedRows::of_order(order), seq.coeffs));
        self.factors.clear();
        self.factors.extend(factors.iter().map(word));
        let last_gain = if out.len() == 1 { self.weigh(seq, row_gain) } else { None };
        if last_gain.is_none() {
            self.weights.clear();
        }
        let gain = last_gain.unwrap_or(row_gain);

        let mut remaining = self.climb_on_words(&rows, order, gain, n);
        if remaining == 0 && last_gain.is_some() {
            let summands = self.weights.iter().zip(&self.words);
            out[0] = summands.map(|(&e, x)| i128::from(e) * x.cast_signed()).sum::<i128>().into();
            return;
        }
        self.digits.set_words(&self.words, schoolbook::digit_width(gain));
        while let Some(step) = rows.as_forms
            && remaining > 0
            && self.digits.len <= short::MAX_LEN
        {
            remaining -= 1;
            match (step(&self.factors, n.bit(remaining)), &self.weights[..]) {
                ([a, b], [e, f]) if remaining == 0 => {
                    short::apply(&[[0, 1, 2].map(|i| e * a[i] + f * b[i])], &mut self.digits)
                }
                (forms, _) => short::apply(&forms, &mut self.digits),
            }
        }
        while remaining > 0 && !transform::pays(self.outputs(remaining - 1).max(2), self.digits.len)
        {
            remaining -= 1;
            self.record(&rows, n, remaining);
            self.schoolbook.apply(&mut self.tape, &mut self.digits);
        }
        let long = (remaining > 0).then(|| self.climb_in_transforms(&rows, gain, n, remaining));
        let x = long.as_ref().unwrap_or(&self.digits);
        if last_gain.is_some() {
            out[0] = x.to_integer(0);
        } else {
            let basis = (0..order).map(|i| x.to_integer(i)).collect();
            drop(long);
            write_terms(seq, basis, out);
        }
    }

    /// Finds the weights, and bounds the gain of the last step, if the initial values are small enough.
    fn weigh(&mut self, seq: ExactSequence<'_>, row_gain: u64) -> Option<u64> {
        within_gain(norm(seq.window)?, row_gain)?;
        let weights = &mut self.weights;
        weights.clear();
        weights.extend(seq.window.iter().rev().map(word));
        for j in 0..weights.len() {
            weights[j] -=
                seq.coeffs.iter().zip(&weights[j + 1..]).map(|(c, a)| word(c) * a).sum::<i64>();
        }
        within_gain(weights.iter().map(|e| e.unsigned_abs()).sum(), row_gain)
    }

    /// Climbs while the results stay below 2^126, and returns how many bits remain.
    fn climb_on_words(&mut self, rows: &ErasedRows, order: usize, gain: u64, n: Int<'_>) -> usize {
        self.words.clear();
        let mut remaining = n.bits();
        if rows.leading.is_empty() {
            self.words.extend((0..order).map(|i| u128::from(i + 1 == order)));
        } else {
            let start;
            (start, remaining) = leading_window(rows.leading, order, n, 1);
            self.words.extend(start.iter().map(|&x| x as u128));
        }
        self.spare_words.resize(2 * order, 0);
        self.spare_words.iter_mut().zip(&self.factors).for_each(|(x, &factor)| *x = factor as u128);
        let most = 1 << ((125 - gain.ilog2()) / 2);
        while let Some(step) = rows.on_words
            && remaining > 0
            && self.words.iter().all(|x| x.cast_signed().abs() < most)
        {
            remaining -= 1;
            let (factors, next) = self.spare_words.split_at_mut(order);
            step(factors, &self.words, next, n.bit(remaining));
            self.words.iter_mut().zip(next).for_each(|(x, next)| *x = *next);
        }
        remaining
    }

    /// The number of results of the step that has `later` more after it.
    fn outputs(&self, later: usize) -> usize {
        if later == 0 && !self.weights.is_empty() { 1 } else { self.words.len() }
    }

    /// Runs the rows of that step onto the tape.
    fn record(&mut self, rows: &ErasedRows, n: Int<'_>, later: usize) {
        rows.record(self.words.len(), &self.factors, n.bit(later), &mut self.tape);
        if later == 0 && !self.weights.is_empty() {
            self.tape.merge(&self.weights, &mut self.merge_space);
        }
    }

    #[inline(never)]
    fn climb_in_transforms(
        &mut self,
        rows: &ErasedRows,
        gain: u64,
        n: Int<'_>,
        steps: usize,
    ) -> Digits {
        let (mut transforms, mut x) =
            (Transforms::new(Backend::best()), std::mem::take(&mut self.digits));
        for later in (0..steps).rev() {
            // A step doubles the length, give or take a few digits.
            let (bits, doublings) = ((x.len as u64 + 2) * u64::from(x.width), later.min(32));
            let last_bits = bits.saturating_mul(1 << doublings).min(size::MAX_TERM_BITS);
            let width = transform::widest_digits(gain, last_bits);
            // Changing the base costs about as much as 16 more bits in each digit would save in one step.
            let is_worthwhile =
                later + 1 == steps && u64::from(width.saturating_sub(x.width)) << doublings > 16;
            if is_worthwhile || !transform::safe_widths(gain, x.len).contains(&x.width) {
                x = x.with_width(width);
            }
            if later == LOOKAHEAD.min(steps - 1) {
                let len = (x.len + 2) << later;
                transforms.reserve(x.count, x.count, len / 2);
                transforms.reserve(x.count, self.outputs(0), len);
            }
            self.record(rows, n, later);
            transforms.apply(&mut self.tape, &mut x);
        }
        x
    }
}
