//! The doubling ladder over the integers: on words, then by long multiplication, then in transforms.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::digits::{self, Digits};
use super::form::Form;
use super::schoolbook::{self, Schoolbook};
use super::seq::{Seq, fill};
use super::short::Short;
use super::transform::{self, Transforms};
use super::{SMALL_ORDER, size};
use crate::simd::Backend;
use crate::{Integers, Ring};

/// The largest gain of a form. Digits get narrower as the gain grows.
const MAX_GAIN: u64 = (1 << 40) - 1;
/// The one order that has code of its own. At higher orders the products outweigh the loops.
const SHORT_ORDER: usize = 2;
/// The buffers of the last step are allocated this many steps ahead.
const LOOKAHEAD: usize = 4;

/// Writes a(n), a(n + 1), …, unless the order is large or the coefficients too big to be weights.
pub(super) fn try_ladder(seq: Seq<'_>, n: Int<'_>, out: &mut [BigInt]) -> Option<()> {
    // With a constant order, the loops over the rows unroll.
    match seq.order() {
        SHORT_ORDER => ladder(seq, n, out, SHORT_ORDER, &mut [0; 4 * SHORT_ORDER]),
        order @ 1..=SMALL_ORDER => ladder(seq, n, out, order, &mut vec![0; 4 * order]),
        _ => None,
    }
}

#[inline(always)]
fn ladder(
    seq: Seq<'_>,
    n: Int<'_>,
    out: &mut [BigInt],
    order: usize,
    zeros: &mut [i64],
) -> Option<()> {
    let (coeffs, zeros) = zeros.split_at_mut(order);
    let (weights, zeros) = zeros.split_at_mut(order);
    let (window, rows) = zeros.split_at_mut(order);
    // In one row, c(j) is the weight of at most d monomials.
    let row_gain = (to_words(seq.coeffs, coeffs)? + 1) * order as u64;
    (row_gain <= MAX_GAIN).then_some(())?;
    // The form for one term takes about d³ operations to lay out, which short terms do not repay.
    let is_single = out.len() == 1 && n.bits() >= 2 * order.ilog2() as usize;
    let last_gain = if is_single { single_gain(seq, coeffs, row_gain, weights) } else { None };
    let (coeffs, gain) = (&*coeffs, last_gain.unwrap_or(row_gain));
    let width = schoolbook::digit_width(gain);

    // The steps lead to the window of X at n, or end with a(n) itself.
    let single = Form::Single { coeffs, weights, bit: n.bit(0) };
    let last = last_gain.map(|_| single);
    let doubling = |i: usize| Form::Doubling { coeffs, bit: n.bit(i) };
    let mut bits = (usize::from(last.is_some())..n.bits()).rev();

    window[order - 1] = 1;
    // The outputs of a step on words must be single digits too.
    let most = 1 << ((width - 2).saturating_sub(gain.ilog2()) / 2);
    while window.iter().all(|x| x.abs() < most)
        && let Some(i) = bits.next()
    {
        apply_to_words(doubling(i), window, rows);
    }

    let mut x = if order == SHORT_ORDER && gain >> width == 0 {
        let mut short = Short::<SHORT_ORDER>::new(std::array::from_fn(|i| window[i]), width);
        // With a constant bit, the entries stay in registers.
        while let Some(i) = bits.clone().next()
            && match n.bit(i) {
                false => short.try_apply(Form::Doubling { coeffs, bit: false }),
                true => short.try_apply(Form::Doubling { coeffs, bit: true }),
            }
        {
            bits.next();
        }
        if last.is_some() && short.try_apply(single) {
            out[0] = digits::to_integer(short.first(), width);
            return Some(());
        }
        short.to_digits()
    } else {
        Digits::from_words(window, width)
    };
    climb(bits.map(doubling).chain(last), gain, &mut x);
    match last {
        Some(_) => out[0] = x.to_integer(0),
        None => read_terms(seq, x, out),
    }
    Some(())
}

/// Copies the values and returns the sum of their magnitudes, if each is small enough for a weight.
#[inline(always)]
fn to_words(values: &[BigInt], words: &mut [i64]) -> Option<u64> {
    for (word, value) in words.iter_mut().zip(values) {
        *word = value.to_i64().filter(|x| x.unsigned_abs() <= MAX_GAIN)?;
    }
    Some(words.iter().map(|x| x.unsigned_abs()).sum())
}

/// Writes the e(j) of Khomovsky's (54), a(k) = Σ e(j)·X(k + j), and bounds the gain of the form for
/// a(k) alone, if the initial values are small enough.
#[inline(always)]
fn single_gain(seq: Seq<'_>, coeffs: &[i64], row_gain: u64, weights: &mut [i64]) -> Option<u64> {
    let fits = |norm: u64| norm.max(1).checked_mul(row_gain).filter(|&gain| gain <= MAX_GAIN);
    fits(to_words(seq.window, weights)?)?;
    weights.reverse();
    for j in 0..weights.len() {
        weights[j] -= coeffs.iter().zip(&weights[j + 1..]).map(|(c, a)| c * a).sum::<i64>();
    }
    fits(weights.iter().map(|e| e.unsigned_abs()).sum())
}

/// Writes the terms from k, given the window of X at k.
fn read_terms(seq: Seq<'_>, basis: Digits, out: &mut [BigInt]) {
    let Seq { coeffs, window } = seq;
    let earlier = |k: usize| Integers.combination(coeffs.iter().zip(window[..k].iter().rev()));
    let weights: Vec<_> = (0..seq.order()).rev().map(|k| &window[k] - earlier(k)).collect();
    let mut terms: Vec<_> = (0..seq.order()).map(|i| basis.to_integer(i)).collect();
    drop(basis);
    let next_term = |i: usize| {
        if i > 0 {
            terms.push(Integers.combination(coeffs.iter().zip(terms.iter().rev())));
            terms.remove(0);
        }
        Integers.combination(weights.iter().zip(&terms))
    };
    fill(out, (0..).map(next_term));
}

/// Replaces `x` by the outputs of `form`. The `rows` are zeros, before and after.
#[inline(always)]
fn apply_to_words(form: Form<'_>, x: &mut [i64], rows: &mut [i64]) {
    let mut run = 0;
    form.for_each(
        #[inline(always)]
        |op| {
            let (entry, before) = (x[op.entry], if op.is_first { 0 } else { run });
            run = before + op.weight * entry;
            if let Some(output) = op.output {
                rows[output] += entry * (before + run);
            }
        },
    );
    x.iter_mut().zip(rows).for_each(|(x, row)| *x = std::mem::take(row));
}

/// Applies each form in turn. None has more than this `gain`.
#[inline(always)]
fn climb<'a>(mut forms: impl Iterator<Item = Form<'a>>, gain: u64, x: &mut Digits) {
    let mut schoolbook = Schoolbook::new();
    while let Some(form) = forms.next() {
        if transform::pays(form.outputs().max(2), x.len) {
            return climb_in_transforms(
                &[form].into_iter().chain(forms).collect::<Vec<_>>(),
                gain,
                x,
            );
        }
        schoolbook.apply(form, x);
    }
}

fn climb_in_transforms(forms: &[Form<'_>], gain: u64, x: &mut Digits) {
    let mut transforms = Transforms::new(Backend::best());
    for (step, &form) in forms.iter().enumerate() {
        // A step doubles the length, give or take a few digits.
        let later = (forms.len() - 1 - step).min(32);
        let bits = (x.len as u64 + 2) * u64::from(x.width);
        let last_bits = bits.saturating_mul(1 << later).min(size::MAX_TERM_BITS);
        let width = transform::widest_digits(gain, last_bits);
        // Changing the base costs about as much as 16 more bits in each digit would save in one step.
        let is_worthwhile = step == 0 && u64::from(width.saturating_sub(x.width)) << later > 16;
        if is_worthwhile || !transform::safe_widths(gain, x.len).contains(&x.width) {
            *x = x.with_width(width);
        }
        if later == LOOKAHEAD.min(forms.len() - 1) {
            let len = (x.len + 2) << later;
            transforms.reserve(x.count, x.count, len / 2);
            transforms.reserve(x.count, forms[step + later].outputs(), len);
        }
        transforms.apply(form, x);
    }
}
