//! Single steps in sums of two doubles, for as long as their error bound tells how each term rounds.
//!
//! A block of terms comes from the plain loop. What that loses in each step is then found exactly, for all
//! steps at once, as in Ogita, Rump and Oishi, "Accurate sum and dot product". The corrections follow the
//! same rule with those losses added, and their bounds follow the rule of the magnitudes.

use super::pair::{Pair, PairScale, ROUNDING, exact_sum};
use super::steps::Envelope;
use crate::kernel::LANES;
use crate::support::{Backend, UpperBound, two_to, vectorized};

/// The terms of a block. Longer ones would let the plain loop drift further.
const BLOCK: usize = 32;
/// Up to this order, a loop keeps its window in registers.
const MAX_HELD_ORDER: usize = 8;
/// The numbers of a window are 0 or within this factor of 1, so that no product underflows or overflows.
const TERM_RANGE: f64 = two_to(400);
/// The same for the coefficients and the envelope.
const RULE_RANGE: f64 = two_to(300);
/// More than what the bound of the envelope can lose to underflow.
const LEAST_SPREAD: f64 = two_to(-900);

/// A real rule, and the latest terms of one or two of its solutions: the parts of a complex sequence.
#[derive(Clone)]
pub(crate) struct PairedSteps {
    rule: PairedRule,
    parts: Vec<PairedTerms>,
    /// The place after the last term. The terms are still to be multiplied by 2^`exponent`.
    end: usize,
    exponent: i128,
}

#[derive(Clone)]
struct PairedRule {
    order: usize,
    /// Each lag whose coefficient may not be 0, oldest first. The radius covers rounded products with the low part too.
    terms: Vec<(usize, Pair)>,
    /// Each lag with the high part of its coefficient, and with at least its magnitude.
    highs: Vec<(usize, f64)>,
    magnitudes: Vec<(usize, f64)>,
    /// What any sum of a step loses, over the sum of the magnitudes in it.
    roundings: f64,
    /// Those of the envelope.
    rate: f64,
    gain: f64,
}

#[derive(Clone)]
struct PairedTerms {
    high: Vec<f64>,
    low: Vec<f64>,
    radius: Vec<f64>,
    /// The bound of the envelope on the error of the last term, and of each term of the block after it.
    spread: f64,
    spreads: [f64; BLOCK],
    /// 1 for each term of that block that lies outside the range. Words keep the loops on lanes.
    outside: [u64; BLOCK],
}

impl PairedSteps {
    /// Each part has d terms over 2^`exponent`, none above 1. `None` if a coefficient is too large.
    #[inline]
    pub(crate) fn new(
        coeffs: &[Pair],
        (parts, exponent): (Vec<Vec<Pair>>, i128),
        envelope: Option<&Envelope>,
    ) -> Option<Self> {
        let term = |(i, c): (usize, &Pair)| {
            let radius = c.radius + 4.0 * ROUNDING * c.low.abs();
            let (c, _) = Pair { radius, ..*c }.times(1.0, RULE_RANGE);
            (c.high != 0.0 || c.radius != 0.0).then_some((i + 1, c))
        };
        let terms = Vec::from_iter(coeffs.iter().enumerate().rev().filter_map(term));
        terms.iter().all(|(_, c)| c.is_within(RULE_RANGE)).then_some(())?;
        let is_usable = |x: UpperBound| (1.0 / RULE_RANGE..RULE_RANGE).contains(&x.to_f64());
        let envelope = envelope.filter(|e| is_usable(e.rate) && is_usable(e.gain));
        let (order, roundings) = (coeffs.len(), (3 * terms.len() + 8) as f64 * ROUNDING);
        let upwards = |x: f64| x * (1.0 + 4.0 * roundings);
        let [rate, gain] =
            envelope.map_or([1.0; 2], |e| [e.rate, e.gain].map(|x| upwards(x.to_f64())));
        let highs = terms.iter().map(|&(lag, c)| (lag, c.high)).collect();
        let magnitudes =
            terms.iter().map(|&(lag, c)| (lag, upwards(c.high.abs() + c.radius))).collect();

        let end = order.max(MAX_HELD_ORDER);
        let part = |window: Vec<Pair>| {
            let window = Vec::from_iter(window.iter().map(|x| x.times(1.0, TERM_RANGE).0));
            let radii = window.iter().map(|x| UpperBound::new(x.radius, 0));
            let spread = envelope.map_or(f64::INFINITY, |envelope| envelope.after(radii).to_f64());
            let [high, low, radius] = [(); 3].map(|()| vec![0.0; 2 * end + 4 * BLOCK]);
            let (spreads, outside) = ([0.0; BLOCK], [0; BLOCK]);
            let mut part = PairedTerms { high, low, radius, spread, spreads, outside };
            (end - order..).zip(window).for_each(|(i, x)| part.set(i, x));
            part
        };
        let rule = PairedRule { order, terms, highs, magnitudes, roundings, rate, gain };
        Some(Self { rule, parts: parts.into_iter().map(part).collect(), end, exponent })
    }

    /// Appends the parts of at least `count` terms to `out`. It gives up, for good, at one that it cannot round.
    #[inline]
    pub(crate) fn run(&mut self, backend: Backend, count: usize, out: &mut Vec<[f64; 2]>) -> bool {
        let wanted = out.len() + count;
        while out.len() < wanted {
            if !vectorized!(backend, _simd => self.block(out)) {
                return false;
            }
        }
        true
    }

    #[cfg_attr(optimized, inline(always))]
    fn block(&mut self, out: &mut Vec<[f64; 2]>) -> bool {
        let (kept, scale) = (self.rule.order.max(MAX_HELD_ORDER), PairScale::new(self.exponent));
        if self.end + BLOCK > self.parts[0].high.len() {
            let lists =
                self.parts.iter_mut().flat_map(|x| [&mut x.high, &mut x.low, &mut x.radius]);
            lists.for_each(|list| list.copy_within(self.end - kept..self.end, 0));
            self.end = kept;
        }
        let (first, mut rounded, mut rare) = (self.end, [[0.0; BLOCK]; 2], 0);
        for (part, rounded) in self.parts.iter_mut().zip(&mut rounded) {
            self.rule.extend(part, first);
            let [high, low, radius] = [
                at::<BLOCK>(&part.high, first),
                at::<BLOCK>(&part.low, first),
                at::<BLOCK>(&part.radius, first),
            ];
            for i in 0..BLOCK {
                let x = Pair { high: high[i], low: low[i], radius: radius[i] };
                rare += u64::from(!scale.is_plain(x)) + part.outside[i];
                rounded[i] = scale.times(x.high);
            }
        }
        // The terms after one that has left the range are worth nothing.
        let is_outside = |i: &usize| self.parts.iter().any(|part| part.outside[*i] != 0);
        let outside = if rare == 0 { None } else { (0..BLOCK).find(is_outside) };
        let count = outside.map_or(BLOCK, |i| i + 1);
        if rare == 0 {
            out.extend(rounded[0].iter().zip(&rounded[1]).map(|(&re, &im)| [re, im]));
        } else {
            for i in first..first + count {
                let (re, im) =
                    (self.parts[0].get(i), self.parts.get(1).map(|x| x.get(i)).unwrap_or_default());
                let [Some(re), Some(im)] = [scale.round(re, im.high), scale.round(im, re.high)]
                else {
                    return false;
                };
                out.push([re, im]);
            }
        }
        self.end += count;
        self.parts.iter_mut().for_each(|part| part.spread = part.spreads[count - 1]);
        if outside.is_some() {
            self.rescale();
        }
        true
    }

    /// Brings the largest number of the window near 1.
    #[cold]
    #[inline]
    fn rescale(&mut self) {
        let window = self.end - self.rule.order..self.end;
        let terms = self.parts.iter().flat_map(|part| window.clone().map(|i| part.get(i)));
        let largest = terms.map(|x| x.high.abs() + x.radius).fold(0.0, f64::max);
        let shift = UpperBound::new(largest, 0).size().clamp(-1000, 1000);
        let factor = two_to(-shift as i32);
        for part in &mut self.parts {
            part.spread = part.spread * factor + LEAST_SPREAD;
            for i in window.clone() {
                let (x, lost) = part.get(i).times(factor, TERM_RANGE);
                part.set(i, x);
                // The envelope knows only the errors of steps.
                part.spread += if lost == 0.0 { 0.0 } else { f64::INFINITY };
            }
        }
        self.exponent += shift;
    }
}

impl PairedTerms {
    #[inline(always)]
    fn get(&self, i: usize) -> Pair {
        Pair { high: self.high[i], low: self.low[i], radius: self.radius[i] }
    }

    #[inline(always)]
    fn set(&mut self, i: usize, x: Pair) {
        (self.high[i], self.low[i], self.radius[i]) = (x.high, x.low, x.radius);
    }
}

impl PairedRule {
    /// Writes a block of terms from the place `first` on.
    #[cfg_attr(optimized, inline(always))]
    fn extend(&self, terms: &mut PairedTerms, first: usize) {
        let PairedTerms { high, low, radius, spread, spreads, outside } = terms;
        self.follow(&self.highs, high, first, &[0.0; BLOCK], |_| ());

        let ([mut losses, mut own], mut added) = ([[0.0; BLOCK]; 2], [0.0; BLOCK]);
        for i in (0..BLOCK).step_by(LANES) {
            let [lost, error] = self.losses(high, first + i);
            losses[i..][..LANES].copy_from_slice(&lost);
            own[i..][..LANES].copy_from_slice(&error);
        }
        self.follow(&self.highs, low, first, &losses, |_| ());

        for &(lag, c) in &self.terms {
            let slack = self.roundings * c.high.abs() + c.low.abs() + c.radius;
            for (i, a) in at::<BLOCK>(low, first - lag).iter().enumerate() {
                own[i] = slack.mul_add(a.abs(), own[i]);
            }
        }
        for i in 0..BLOCK {
            own[i] *= 1.0 + 4.0 * self.roundings;
            added[i] = self.gain.mul_add(own[i], LEAST_SPREAD);
        }
        let (rate, mut spread) = (self.rate, *spread);
        self.follow(
            &self.magnitudes,
            radius,
            first,
            &own,
            #[inline(always)]
            |i| {
                spread = rate.mul_add(spread, added[i]);
                spreads[i] = spread;
            },
        );

        let [high, low, radius] = [
            &mut high[first..][..BLOCK],
            &mut low[first..][..BLOCK],
            &mut radius[first..][..BLOCK],
        ];
        for i in 0..BLOCK {
            radius[i] = if radius[i] < spreads[i] { radius[i] } else { spreads[i] };
            let x = Pair { high: high[i], low: low[i], radius: radius[i] };
            outside[i] = u64::from(!x.is_within(TERM_RANGE));
            [high[i], low[i]] = exact_sum(high[i], low[i]);
        }
    }

    /// What the plain loop has lost in the steps to some terms, and a bound on the error of that.
    #[cfg_attr(optimized, inline(always))]
    fn losses(&self, high: &[f64], first: usize) -> [[f64; LANES]; 2] {
        let (mut misses, [mut losses, mut leftovers, mut errors]) =
            (*at::<LANES>(high, first), [[0.0; LANES]; 3]);
        for &(lag, c) in &self.terms {
            let terms = at::<LANES>(high, first - lag);
            for i in 0..LANES {
                let product = c.high * terms[i];
                let product_rest = c.high.mul_add(terms[i], -product);
                let [miss, sum_rest] = exact_sum(misses[i], -product);
                misses[i] = miss;
                losses[i] += product_rest - sum_rest;
                leftovers[i] += product_rest.abs() + sum_rest.abs();
            }
            // A coefficient with a low part has a radius too.
            if c.radius != 0.0 {
                for i in 0..LANES {
                    losses[i] += c.low * terms[i];
                    leftovers[i] += (c.low * terms[i]).abs();
                    errors[i] += c.radius * terms[i].abs();
                }
            }
        }
        for i in 0..LANES {
            losses[i] -= misses[i];
            errors[i] += 2.0 * self.roundings * (leftovers[i] + misses[i].abs());
        }
        [losses, errors]
    }

    /// The plain loop of a rule with something added in each step. `beside` runs while a step waits for the last.
    #[cfg_attr(optimized, inline(always))]
    fn follow(
        &self,
        rule: &[(usize, f64)],
        values: &mut [f64],
        first: usize,
        added: &[f64; BLOCK],
        mut beside: impl FnMut(usize),
    ) {
        match self.order {
            ..=4 => follow_held::<4>(rule, values, first, added, beside),
            5..=MAX_HELD_ORDER => follow_held::<MAX_HELD_ORDER>(rule, values, first, added, beside),
            _ => {
                for (i, &(mut sum)) in added.iter().enumerate() {
                    for &(lag, c) in rule {
                        sum += c * values[first + i - lag];
                    }
                    values[first + i] = sum;
                    beside(i);
                }
            }
        }
    }
}

#[cfg_attr(optimized, inline(always))]
fn follow_held<const D: usize>(
    rule: &[(usize, f64)],
    values: &mut [f64],
    first: usize,
    added: &[f64; BLOCK],
    mut beside: impl FnMut(usize),
) {
    let (mut coeffs, (before, block)) = ([0.0; D], values.split_at_mut(first));
    let mut window: [f64; D] = *before.last_chunk().expect("there is room for the window");
    rule.iter().for_each(|&(lag, c)| coeffs[D - lag] = c);
    for (i, value) in block[..BLOCK].iter_mut().enumerate() {
        let mut sum = added[i];
        for j in 0..D {
            sum = coeffs[j].mul_add(window[j], sum);
            window[j] = if j + 1 < D { window[j + 1] } else { sum };
        }
        *value = sum;
        beside(i);
    }
}

/// `N` values from a place on.
#[inline(always)]
fn at<const N: usize>(values: &[f64], first: usize) -> &[f64; N] {
    values[first..].first_chunk().expect("there is room for a block")
}
