//! The rows over the integers: on words, then on digits by long multiplication, then in transforms.
//!
//! They are those that the macro emitted, or for any other rule the same pattern laid out in loops.

use std::cell::Cell;

use linrec_runtime::{Int, leading_window};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::long::{DigitLadder, LadderSteps, step_product};
use super::sequence::ExactSequence;
use crate::kernel::{ErasedRows, IntegerProduct, Multipliers, Replay};
use crate::ring::{Integers, Ring};
use crate::support::START_STEPS_PER_ORDER;

/// The largest gain of a tape. Digits get narrower as the gain grows.
const MAX_GAIN: u64 = (1 << 40) - 1;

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
        static SPARE: Cell<Option<Box<DigitLadder>>> = const { Cell::new(None) };
    }
    let mut ladder = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
    // With a constant order, the loops unroll. At higher orders the products outweigh them.
    match seq.order() {
        2 => climb(&mut ladder, seq, gain, n, out, (&mut [0; 4], &mut [0; 2])),
        d => climb(&mut ladder, seq, gain, n, out, (&mut vec![0; 2 * d], &mut vec![0; d])),
    }
    // A thread that is ending needs no spare.
    let _ = SPARE.try_with(|spare| spare.set(Some(ladder)));
}

/// Writes a(n), a(n + 1), …, by emitted rows with coefficients of any size.
pub(super) fn on_integers(seq: ExactSequence<'_>, n: Int<'_>, out: &mut [BigInt]) {
    let (rows, factors) = rows_of(seq);
    let (start, remaining) = leading_window(rows.leading, seq.order(), n, 1);
    let start: Vec<_> = start.iter().map(|&x| BigInt::from(x)).collect();
    let mut basis = vec![BigInt::ZERO; seq.order()];
    let (tapes, bits) = (rows.tapes(seq.order()), n.ladder_bits(remaining).collect());
    let replay = Replay { tapes, factors, small_factors: Vec::new(), start: &start, bits };
    Integers.run_task(&replay, &mut basis);
    seq.write_terms(basis, out);
}

/// The rows that the ladder runs, and their factors.
#[inline(always)]
fn rows_of(seq: ExactSequence<'_>) -> (ErasedRows, &[BigInt]) {
    seq.rows.copied().unwrap_or_else(|| (ErasedRows::of_order(seq.order()), seq.coeffs))
}

/// A step on words takes entries of up to this many bits, so that its results stay below 2^126.
#[inline(always)]
fn word_bits(gain: u64) -> u32 {
    (125 - gain.ilog2()) / 2
}

/// The product of the last step of [`on_digits`], if that starts from `bits` bits and gives `count`
/// terms. A step on words has none.
#[inline]
pub(super) fn last_product(
    seq: ExactSequence<'_>,
    row_gain: u64,
    bits: u64,
    count: usize,
) -> Option<IntegerProduct> {
    let ((rows, _), mut weights) = (rows_of(seq), vec![0; seq.order()]);
    let last_gain = weigh(seq, row_gain, count, &mut weights);
    let (gain, outputs) = last_gain.map_or((row_gain, seq.order()), |gain| (gain, 1));
    let multipliers = Multipliers::for_rows(gain, rows.as_forms.is_some(), bits);
    let len = bits.div_ceil(multipliers.width.into()).min(u32::MAX.into()) as usize;
    let is_on_words = rows.on_words.is_some() && bits <= word_bits(gain).into();
    (!is_on_words).then(|| step_product(multipliers, len, outputs))
}

/// `lists` is room for the factors and the weights, and `words` for a window in two's complement.
#[inline(always)]
fn climb(
    ladder: &mut DigitLadder,
    seq: ExactSequence<'_>,
    row_gain: u64,
    n: Int<'_>,
    out: &mut [BigInt],
    (lists, words): (&mut [i64], &mut [u128]),
) {
    let order = words.len();
    let (factors, weights) = lists.split_at_mut(order);
    let (rows, values) = rows_of(seq);
    factors.iter_mut().zip(&values[..order]).for_each(|(factor, value)| *factor = word(value));
    let last_gain = weigh(seq, row_gain, out.len(), weights);
    let (gain, weights) = (last_gain.unwrap_or(row_gain), last_gain.map(|_| &*weights));

    let mut remaining = match rows.leading {
        [] => step_to_start(factors, n, words),
        leading => {
            let (start, remaining) = leading_window(leading, order, n, 1);
            words.iter_mut().zip(start).for_each(|(word, &x)| *word = x as u128);
            remaining
        }
    };
    let most = 1 << word_bits(gain);
    while let Some(step) = rows.on_words
        && remaining > 0
        && words.iter().all(|x| x.cast_signed().abs() < most)
    {
        remaining -= 1;
        step(factors, words, n.bit(remaining));
    }
    if let (0, Some(weights)) = (remaining, weights) {
        let summands = weights.iter().zip(words).map(|(&e, x)| i128::from(e) * x.cast_signed());
        out[0] = summands.sum::<i128>().into();
        return;
    }

    let bits = words.iter().fold(1, |bits, x| bits | x.cast_signed().unsigned_abs()).ilog2();
    let last_bits = u64::from(bits) << remaining.saturating_sub(1).min(32);
    let multipliers = Multipliers::for_rows(gain, rows.as_forms.is_some(), last_bits);
    ladder.digits.set_words(words, multipliers.width);
    let steps = LadderSteps { rows, factors, weights, gain, multipliers, n };
    ladder.finish(seq, &steps, remaining, out);
}

/// Writes a window of X on the way to `n`, and returns how many bits remain. Without a table of leading
/// windows, single steps cover the first bits: each costs d products, and a step of the rows d²/2.
#[inline(always)]
fn step_to_start(coeffs: &[i64], n: Int<'_>, words: &mut [u128]) -> usize {
    let (order, mut k, mut remaining) = (words.len(), 0, n.bits());
    // Each step multiplies by at most the norm of the rule, and the terms are to fit one word.
    let norm = coeffs.iter().map(|c| c.unsigned_abs()).sum::<u64>();
    let most = (START_STEPS_PER_ORDER * order).min(62 / (norm.max(1).ilog2() as usize + 1));
    while remaining > 1 && 2 * k < most {
        remaining -= 1;
        k = 2 * k + usize::from(n.bit(remaining));
    }
    words[order - 1] = 1;
    for _ in 0..k {
        let next: i64 = coeffs.iter().zip(words.iter().rev()).map(|(c, &x)| c * x as i64).sum();
        (1..order).for_each(|i| words[i - 1] = words[i]);
        words[order - 1] = next as u128;
    }
    remaining
}

/// Writes the e(j) with a(k) = Σ e(j)·X(k + j), and bounds the gain of a step that gives just a(k),
/// if the `count` of wanted terms is 1 and the initial values are small enough.
#[inline(always)]
fn weigh(seq: ExactSequence<'_>, row_gain: u64, count: usize, weights: &mut [i64]) -> Option<u64> {
    let window = (count == 1).then(|| &seq.window[..weights.len()])?;
    within_gain(norm(window)?, row_gain)?;
    weights.iter_mut().zip(window.iter().rev()).for_each(|(e, a)| *e = word(a));
    for j in 0..weights.len() {
        weights[j] -=
            seq.coeffs.iter().zip(&weights[j + 1..]).map(|(c, a)| word(c) * a).sum::<i64>();
    }
    within_gain(weights.iter().map(|e| e.unsigned_abs()).sum(), row_gain)
}
