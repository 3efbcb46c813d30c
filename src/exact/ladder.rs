//! The doubling ladder over the integers: on words, then by long multiplication, then in transforms.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::digits::Digits;
use super::form::Form;
use super::schoolbook::{self, Schoolbook};
use super::seq::{Seq, fill};
use super::transform::{self, Transforms};
use super::{SMALL_ORDER, size};
use crate::simd::Backend;
use crate::{Integers, Ring};

/// The forms may have gains up to 2^this. Digits get narrower as the gain grows.
const MAX_GAIN_BITS: u32 = 40;
/// The buffers of the last step are allocated this many steps ahead.
const LOOKAHEAD: usize = 4;

/// A sequence of small order whose coefficients are small enough to be weights in a form.
pub(super) struct Ladder<'a> {
    seq: Seq<'a>,
    coeffs: Vec<i64>,
    /// At least the gain of each doubling row.
    gain: u64,
}

impl<'a> Ladder<'a> {
    pub(super) fn new(seq: Seq<'a>) -> Option<Self> {
        if seq.order() > SMALL_ORDER {
            return None;
        }
        let coeffs = words(seq.coeffs)?;
        // In one row, c(j) is the weight of at most d monomials.
        let gain = (norm(&coeffs) + 1) * seq.order() as u64;
        (gain < 1 << MAX_GAIN_BITS).then_some(Self { seq, coeffs, gain })
    }

    /// Writes a(n), a(n + 1), ….
    pub(super) fn run(&self, n: &BigUint, out: &mut [BigInt]) {
        if let [term] = out
            && let Some((last, gain)) = self.last_step(n.bit(0))
        {
            *term = self.climb(n, Some(&last), gain).to_integer(0);
            return;
        }
        let basis = self.climb(n, None, self.gain);
        let window: Vec<_> = (0..self.seq.order()).map(|i| basis.to_integer(i)).collect();
        drop(basis);
        let weights: Vec<_> = self.weights().collect();
        let terms = Seq::new(self.seq.coeffs, &window);
        let mut terms: Vec<_> = terms.stepping().take(weights.len() + out.len() - 1).collect();
        drop(window);
        let term = |i: usize| {
            let term = Integers.combination(weights.iter().zip(&terms[i..]));
            terms[i] = BigInt::ZERO;
            term
        };
        let count = out.len();
        fill(out, (0..count).map(term));
    }

    /// The e(j) of Khomovsky's (54): a(k) = Σ e(j)·X(k + j).
    fn weights(&self) -> impl Iterator<Item = BigInt> {
        let Seq { coeffs, window } = self.seq;
        let earlier =
            move |k: usize| Integers.combination(coeffs.iter().zip(window[..k].iter().rev()));
        (0..window.len()).rev().map(move |k| &window[k] - earlier(k))
    }

    /// The form for a(2k + bit) alone, and a bound on the gains, if the initial values are small.
    fn last_step(&self, bit: bool) -> Option<(Form, u64)> {
        let weights = words(&self.weights().collect::<Vec<_>>())?;
        let gain = norm(&weights).max(1).checked_mul(self.gain)?;
        (gain < 1 << MAX_GAIN_BITS).then(|| (Form::single(&self.coeffs, &weights, bit), gain))
    }

    /// The window of the basis sequence X at `n`, or what the `last` step makes of the one at n/2.
    fn climb(&self, n: &BigUint, last: Option<&Form>, gain: u64) -> Digits {
        let rows = [false, true].map(|bit| Form::doubling(&self.coeffs, bit));
        let bits = (u64::from(last.is_some())..n.bits()).rev();
        let mut forms = bits.map(|i| &rows[usize::from(n.bit(i))]).chain(last);

        let (order, width) = (self.coeffs.len(), schoolbook::digit_width(gain));
        let mut x = Digits { width, stride: 1, data: Vec::with_capacity(48.max(2 * order)) };
        x.data.extend((1..=order).map(|i| i64::from(i == order)));
        while fits_words(&x, gain)
            && let Some(form) = forms.next()
        {
            apply_to_words(form, &mut x.data);
        }
        let mut schoolbook = Schoolbook::default();
        while x.len() < transform::min_digits(Backend::best())
            && let Some(form) = forms.next()
        {
            schoolbook.apply(form, &mut x);
        }
        climb_in_transforms(&forms.collect::<Vec<_>>(), gain, &mut x);
        x
    }
}

/// Applies each form in turn.
fn climb_in_transforms(forms: &[&Form], gain: u64, x: &mut Digits) {
    let mut transforms = Transforms::new(Backend::best());
    for (step, form) in forms.iter().enumerate() {
        // A step doubles the length, give or take a few digits.
        let later = (forms.len() - 1 - step).min(32);
        let bits = (x.len() as u64 + 2) * u64::from(x.width);
        let width = transform::widest_digits(gain, (bits << later).min(size::MAX_TERM_BITS));
        if step == 0 || x.width > transform::digit_width(gain, x.len()) {
            *x = x.with_width(width);
        }
        if later == LOOKAHEAD.min(forms.len() - 1) {
            let len = (x.len() + 2) << later;
            transforms.reserve(x.count(), x.count(), len / 2);
            transforms.reserve(x.count(), forms[step + later].outputs, len);
        }
        transforms.apply(form, x);
    }
}

/// The values as words, if each is small enough for a weight.
fn words(values: &[BigInt]) -> Option<Vec<i64>> {
    values.iter().map(|x| x.to_i64().filter(|x| x.unsigned_abs() < 1 << MAX_GAIN_BITS)).collect()
}

fn norm(values: &[i64]) -> u64 {
    values.iter().map(|x| x.unsigned_abs()).sum()
}

/// Whether the outputs of the next step are single digits too.
fn fits_words(x: &Digits, gain: u64) -> bool {
    let largest = x.data.iter().fold(0, |all, x| all | x.unsigned_abs());
    let bits = |x: u64| u64::BITS - x.leading_zeros();
    2 * bits(largest) + bits(gain) < x.width
}

/// Replaces `x` by the outputs of `form`.
fn apply_to_words(form: &Form, x: &mut Vec<i64>) {
    let (order, mut run) = (x.len(), 0);
    x.resize(order + form.outputs, 0);
    for op in &form.ops {
        let (entry, before) = (x[op.entry], if op.is_first { 0 } else { run });
        run = before + op.weight * entry;
        if let Some(output) = op.output {
            x[order + output] += entry * (before + run);
        }
    }
    x.drain(..order);
}
