//! Roots whose ratio is a root of unity, such as 2 and −2.
//!
//! They merge in the subsequence at every m-th index, and may cancel there: 2^n + (−2)^n + n is small
//! at odd n. The stride m is chosen modulo a prime. Any stride gives the right term, because the rule
//! of the subsequence is proved over the integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::route::compute_at;
use super::sequence::ExactSequence;
use crate::kernel::is_prime_word;
use crate::poly::{Quotient, shortest_rule};
use crate::ring::{Integers, Modulo, Ring};
use crate::support::{SMALL_ORDER, with_int};

/// A prime with (p − 1)/2 prime too, so that no residue but ±1 has a small order.
const SAFE_PRIME: u64 = (1 << 62) - 10565;
/// The most bits that the samples of a subsequence may have in all.
const MAX_SAMPLE_BITS: f64 = (1 << 24) as f64;

/// A subsequence, and the place of the wanted term in it.
#[derive(Debug)]
pub(crate) struct Subsequence {
    pub(crate) coeffs: Vec<BigInt>,
    pub(crate) terms: Vec<BigInt>,
    pub(crate) stride: BigUint,
    pub(crate) index: BigUint,
}

/// The sequence itself if the initial values cancel some roots, and otherwise [`simpler_class`].
#[inline]
pub(crate) fn shorter_class(
    [coeffs, window]: [&[BigInt]; 2],
    n: &BigUint,
    growth: f64,
) -> Option<Subsequence> {
    let seq = ExactSequence::new(coeffs, window);
    let whole =
        |coeffs| Subsequence { coeffs, terms: window.into(), stride: 1u8.into(), index: n.clone() };
    seq.shorter_rule()
        .map(whole)
        .or_else(|| (seq.order() <= SMALL_ORDER).then(|| simpler_class(seq, n, growth))?)
}

/// A subsequence through a(n) of lower order, if there is one. One step adds about `growth` bits.
pub(super) fn simpler_class(
    seq: ExactSequence<'_>,
    n: &BigUint,
    growth: f64,
) -> Option<Subsequence> {
    let stride = best_stride(seq, n)?;
    let count = 2 * seq.order();
    if stride.to_f64()? * growth * (count * count / 2) as f64 > MAX_SAMPLE_BITS {
        return None;
    }
    let (index, first) = n.div_rem(&stride);
    let mut terms = vec![BigInt::ZERO; count];
    for (i, term) in terms.chunks_mut(1).enumerate() {
        compute_at(seq, &(&first + &stride * i), term);
    }
    let coeffs =
        shortest_rule(&Integers, &terms).ok().filter(|coeffs| coeffs.len() < seq.order())?;
    Some(Subsequence { coeffs, terms, stride, index })
}

/// A small stride at which the subsequence through a(n) has the lowest order, if that is below d.
fn best_stride(seq: ExactSequence<'_>, n: &BigUint) -> Option<BigUint> {
    let (field, order) = (Modulo::new(SAFE_PRIME).ok()?, seq.order());
    let reduce = |values: &[BigInt]| values.iter().map(|x| field.integer(x)).collect::<Vec<_>>();
    let (coeffs, window) = (reduce(seq.coeffs), reduce(seq.window));
    let quotient = Quotient::new(&field, &coeffs);
    let power = |n: &BigUint| with_int(n, |n| quotient.power_of_x(n)).ok();
    let order_at = |stride: &BigUint| {
        let (start, step) = (power(&(n % stride))?, power(stride)?);
        let powers = std::iter::successors(Some(start), |power| Some(quotient.mul(power, &step)));
        let terms =
            powers.take(2 * order).map(|power| field.combination(power.iter().zip(&window)));
        Some(shortest_rule(&field, &terms.collect::<Vec<_>>()).ok()?.len())
    };
    let multiple = |top: usize| (1..=top).fold(BigUint::from(1u8), |lcm, k| lcm.lcm(&k.into()));

    // The prime powers in the order of a ratio of two roots are taken to be at most 4·d.
    let least = order_at(&multiple(4 * order)).filter(|&least| least < order)?;
    let is_best = |stride: &BigUint| order_at(stride).is_some_and(|order| order <= least);
    let top = (1..16).map(|i| (4 * order).min(1 << i)).find(|&top| is_best(&multiple(top)))?;
    let mut stride = multiple(top);
    for prime in (2..=top as u64).rev().filter(|&k| is_prime_word(k)).map(BigUint::from) {
        while stride.is_multiple_of(&prime) && is_best(&(&stride / &prime)) {
            stride /= &prime;
        }
    }
    Some(stride)
}
