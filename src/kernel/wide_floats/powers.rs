//! x^n modulo the characteristic polynomial g, and a bound on what rounding has done to it.
//!
//! Each step computes p² or x·p² plus a small polynomial δ, modulo g. Without the reductions the same
//! steps would give a polynomial F of degree at most n, so the result is F modulo g. Weigh coefficient m
//! by r^m, for any r. Then each squaring only doubles the relative distance of F from the power of x,
//! and each δ adds its own weight. A radius for each coefficient would lose several bits in each step.

use num_bigint::BigInt;

use super::list::{FloatList, FloatSum, NONE, WIDTH, flush, size};
use super::steps::FloatRule;
use crate::support::{UpperBound, checkpoint, metered};

/// The digits that a float at an index of 60 bits mostly takes. Its loops are unrolled.
const USUAL_LEN: usize = 5;

/// The d coefficients of a power of x, and the record of the steps that led to it.
pub(crate) struct FloatPower {
    /// They are still to be multiplied by 2^`scale`.
    pub(crate) coeffs: FloatList,
    pub(crate) scale: BigInt,
    /// The bit of each step, and the power of two that its result was divided by.
    steps: Vec<(bool, i64)>,
    /// For each step, and each of the 2·d places before the reduction: the sizes of δ and of the quotient.
    sizes: Vec<[i64; 2]>,
}

impl FloatRule {
    /// From x^`first`, which is below x^d, to x^(2k + bit) for each bit.
    #[inline]
    pub(crate) fn climb(
        &self,
        first: usize,
        bits: impl ExactSizeIterator<Item = bool>,
    ) -> FloatPower {
        let (d, len) = (self.order(), self.coeffs.len);
        let mut coeffs = FloatList::zeros(len, d);
        coeffs.number_mut(first)[..2].copy_from_slice(&[0, 1]);
        let mut power = FloatPower { coeffs, scale: BigInt::ZERO, steps: vec![], sizes: vec![] };
        let (mut square, mut sum) = (FloatList::zeros(len, 2 * d), FloatSum::new(len));
        for bit in metered(bits.len(), bits) {
            power.sizes.resize(power.sizes.len() + 2 * d, [NONE; 2]);
            let sizes = &mut power.sizes[power.steps.len() * 2 * d..];
            let lists = (&power.coeffs.data[..], &mut square.data[..], &mut *sizes);
            match (len, self.used) {
                (USUAL_LEN, 2) => self.square::<USUAL_LEN, 2>(lists, bit, &mut sum),
                (USUAL_LEN, _) => self.square::<USUAL_LEN, USUAL_LEN>(lists, bit, &mut sum),
                _ => self.square::<0, 0>(lists, bit, &mut sum),
            }
            power.coeffs.data.copy_from_slice(&square.data[..d * (len + 1)]);
            let shift = normalize(&mut power.coeffs, sizes) * WIDTH;
            power.steps.push((bit, shift));
            power.scale <<= 1;
            power.scale += shift;
        }
        power
    }

    /// One step, from the top down: each coefficient at or above x^d folds into the d below it.
    /// `LEN` and `USED` are as in [`FloatSum::add`].
    #[inline(never)]
    fn square<const LEN: usize, const USED: usize>(
        &self,
        (old, new, sizes): (&[i64], &mut [i64], &mut [[i64; 2]]),
        bit: bool,
        sum: &mut FloatSum,
    ) {
        let (stride, used) =
            if LEN > 0 { (LEN + 1, USED) } else { (self.coeffs.len + 1, self.used) };
        let (d, coeffs) = (self.order(), &self.coeffs.data[..]);
        let (end, mut first, mut last) = (2 * d - 1 + usize::from(bit), 0, 0);
        for k in (0..end).rev() {
            checkpoint();
            // These lags lead from the place k to one from d on.
            first += usize::from(self.lags.get(first).is_some_and(|&lag| k + lag < d));
            last += usize::from(self.lags.get(last).is_some_and(|&lag| k + lag < end));
            let (folds, (number, above)) =
                (&self.lags[first..last], new[k * stride..].split_at_mut(stride));
            // The entries whose places add up to k − bit. They pair up around the middle.
            let count = k + 1 - usize::from(bit);
            let pairs = count.saturating_sub(d)..count.div_ceil(2);
            for i in pairs.clone() {
                sum.expect(old[i * stride] + old[(count - 1 - i) * stride]);
            }
            for at in folds.iter().map(|lag| (lag - 1) * stride) {
                sum.expect(above[at] + coeffs[at]);
            }
            for i in pairs {
                let (a, b) =
                    (&old[i * stride..][..stride], &old[(count - 1 - i) * stride..][..stride]);
                sum.add::<LEN, LEN>((a, b, 1 + i64::from(2 * i + 1 != count)));
            }
            for lag in folds {
                let at = (lag - 1) * stride;
                sum.add::<LEN, USED>((&above[at..][..stride], &coeffs[at..][..used + 1], 1));
            }
            sizes[k] = [sum.store(number), if k < d { NONE } else { size(number) }];
        }
    }

    /// The weight of the radii of the coefficients, where c(j) weighs `inverse_rate`^j.
    #[inline]
    pub(crate) fn doubt(&self, inverse_rate: UpperBound) -> UpperBound {
        self.coeffs.radii.iter().rfold(UpperBound::ZERO, |sum, &x| (sum + x) * inverse_rate)
    }
}

/// Divides all numbers by the place of the largest, and returns that. One that sinks too far counts as error.
#[inline]
fn normalize(list: &mut FloatList, sizes: &mut [[i64; 2]]) -> i64 {
    let places = list.data.iter().step_by(list.len + 1);
    let top = places.copied().max().filter(|&top| top != NONE).unwrap_or(0);
    for (number, [error, _]) in list.data.chunks_mut(list.len + 1).zip(sizes) {
        *error = flush(number, top).max(*error) + 1;
    }
    top
}

impl FloatPower {
    /// The place and the size of each coefficient that is not 0.
    #[inline]
    pub(crate) fn sizes(&self) -> impl Iterator<Item = (f64, f64)> {
        let sizes = self.coeffs.data.chunks(self.coeffs.len + 1).map(size).enumerate();
        sizes.filter(|&(_, size)| size != NONE).map(|(i, size)| (i as f64, size as f64))
    }

    /// The weight of F − x^n over that of x^n, for r = 2^`slope` with r^n = 2^(`scale` + `margin`).
    /// `None` if it may be above 1. `doubt` is [`FloatRule::doubt`] at that r.
    #[inline]
    pub(crate) fn relative_error(
        &self,
        slope: f64,
        mut margin: f64,
        doubt: UpperBound,
    ) -> Option<UpperBound> {
        let places = 2 * self.coeffs.radii.len();
        // A largest weight stands for all places and both errors. The rest covers the doubles below.
        let slack = f64::from(places.ilog2()) + 3.0 + places as f64 * slope.abs() * 1e-13;
        let (doubt, mut total) = (doubt.size() as f64, UpperBound::ZERO);
        let steps = self.steps.iter().zip(self.sizes.chunks(places)).rev();
        for (later, (&(bit, shift), sizes)) in steps.enumerate() {
            let weight = |(k, &[error, quotient]): (usize, &[i64; 2])| {
                (error as f64).max(quotient as f64 + doubt) + k as f64 * slope
            };
            let largest = sizes.iter().enumerate().map(weight).fold(NONE as f64, f64::max);
            let relative = (largest + slack - shift as f64 - margin).ceil() as i64;
            total += UpperBound::two_to(i128::from(relative) + later as i128);
            margin = (margin + shift as f64 - if bit { slope } else { 0.0 }) / 2.0;
        }
        // The distance is at most e^total − 1.
        (total.size() < 0).then(|| total.shifted(1))
    }
}
