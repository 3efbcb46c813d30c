//! Exact terms of a sequence of fractions, from those of a sequence of integers.
//!
//! Choose a `ratio` so that each c(j)·ratio^j is an integer, and a `scale` that then clears the
//! denominators of the initial values. The numbers scale·ratio^n·a(n) are integers that follow an
//! integer rule. Only the primes of those two can cancel in a term, so lowest terms need no general
//! greatest common divisor.

use std::iter::successors;

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};

use super::RuleView;
use super::exact::{self, EmittedRows};
use crate::kernel::{ErasedRows, cancel, covering_root, gcd, lcm, mul};
use crate::poly::{can_shorten, minimal_rule};
use crate::ring::{
    Fraction, FractionAccess, Integers, Rationals, Ring, bits, over_common_denominator, signed,
    unreduced_combination,
};
use crate::support::{ANALYSIS_COST, Result, request_memory, to_bigint, with_int};

/// Scaled terms can cancel to much less, so they get a higher limit than the ring's. It is never raised
/// above this many bits.
const MAX_EXCESS_BITS: u64 = 1 << 24;

/// The copies of the scaled lists that memory must hold: as fractions, as integers, and for a jump.
const SCALED_COPIES: f64 = 3.0;

/// The integers `scale`·`ratio`^n·a(n), where n counts from the first initial value.
pub(crate) struct ScaledSequence {
    pub(crate) coeffs: Vec<BigInt>,
    pub(crate) init: Vec<BigInt>,
    pub(crate) ratio: BigInt,
    pub(crate) scale: BigInt,
}

impl ScaledSequence {
    /// Finds a small ratio and its scale. Fails if the powers of the ratio need more memory than the
    /// system grants.
    #[inline]
    pub(crate) fn new(coeffs: &[Fraction], init: &[Fraction]) -> Result<Self> {
        // About the sum of the exponents of the ratio in a scaled list, to estimate its memory.
        let places = |list: &[Fraction]| {
            (1..).zip(list).filter(|(_, x)| !x.is_zero()).map(|(k, _)| f64::from(k)).sum::<f64>()
        };
        let (mut ratio, exponents) = (BigInt::one(), places(coeffs) + places(init));
        for (lag, c) in (1u32..).zip(coeffs).filter(|(_, c)| !c.denom().is_one()) {
            let covered = gcd(c.denom(), &ratio.modpow(&lag.into(), c.denom()));
            if covered != *c.denom() {
                ratio *= BigInt::from(covering_root((c.denom() / covered).magnitude(), lag));
                request_memory(SCALED_COPIES * exponents * (ratio.bits() - 1) as f64)?;
            }
        }
        let (coeffs, _) = over_common_denominator(&times_powers(coeffs, &ratio, &ratio))?;
        let (init, scale) = over_common_denominator(&times_powers(init, &BigInt::one(), &ratio))?;
        Ok(Self { coeffs, init, ratio, scale })
    }

    /// The fractions for scaled values whose denominators are `first`, `first`·`ratio`, ….
    #[inline]
    pub(crate) fn unscale(&self, values: Vec<BigInt>, first: &BigInt) -> Vec<Fraction> {
        // `base` has each prime of the ratio and of the scale, and is kept short.
        let mut others = [self.scale.clone(), BigInt::ZERO];
        cancel(&mut others, &self.ratio);
        let base = &self.ratio * &others[0];
        let denominators = powers(first, &self.ratio);
        values.into_iter().zip(denominators).map(|(x, y)| in_lowest_terms([x, y], &base)).collect()
    }

    /// `count` scaled terms from the index `n`, and the denominator of the first. Each later denominator
    /// is `ratio` times the one before. What is clearly past the limit is refused before any long work.
    #[inline]
    pub(super) fn at(
        &self,
        ring: &Integers,
        rows: Option<ErasedRows>,
        n: Int<'_>,
        count: usize,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        let (mut terms, mut denominator) = (vec![BigInt::ZERO; count], [BigInt::ZERO]);
        exact::check_power(ring, std::slice::from_ref(&self.ratio), n)?;
        let rows: Option<EmittedRows<'_>> = rows.map(|rows| (rows, &self.coeffs[..]));
        // Each power of the ratio that divides all initial values is cancelled while they are short.
        let mut content = self.init.iter().fold(BigInt::ZERO, |content, x| gcd(&content, x));
        let (mut common, mut n_less) = (BigInt::one(), to_bigint(n));
        // The divisor is squared while it divides, so a high power takes few divisions.
        let (mut divisor, mut exponent) = (self.ratio.clone(), 1u64);
        while !self.ratio.is_one() {
            if n_less >= exponent.into() && content >= divisor && content.is_multiple_of(&divisor) {
                (content, common, n_less) =
                    (content / &divisor, mul(&common, &divisor), n_less - exponent);
                (divisor, exponent) = (mul(&divisor, &divisor), 2 * exponent);
            } else if exponent > 1 {
                (divisor, exponent) = (self.ratio.clone(), 1);
            } else {
                break;
            }
        }
        let init: Vec<_> = self.init.iter().map(|x| x / &common).collect();
        exact::jump(ring, [&self.coeffs, &init], rows.as_ref(), n, &mut terms)?;
        let powers = [&self.ratio, &self.scale].map(std::slice::from_ref);
        with_int(&n_less, |n| exact::jump(ring, powers, None, n, &mut denominator))?;
        let [denominator] = denominator;
        Ok((terms, denominator))
    }
}

#[inline]
fn powers(first: &BigInt, ratio: &BigInt) -> impl Iterator<Item = BigInt> {
    successors(Some(first.clone()), move |power| Some(mul(power, ratio)))
}

/// Each value times the next of `first`, `first`·`ratio`, ….
#[inline]
fn times_powers(values: &[Fraction], first: &BigInt, ratio: &BigInt) -> Vec<Fraction> {
    let (mut power, mut place) = (first.clone(), 0);
    let product = |(k, x): (usize, &Fraction)| {
        // A sparse list needs only a few of the powers.
        if x.is_zero() {
            return x.clone();
        }
        (power, place) = (mul(&power, &Pow::pow(ratio, k - place)), k);
        Rationals.mul(x, &power.clone().into())
    };
    values.iter().enumerate().map(product).collect()
}

/// The fraction of a numerator and a denominator that can share only primes of `base`.
#[inline]
pub(crate) fn in_lowest_terms(mut pair: [BigInt; 2], base: &BigInt) -> Fraction {
    if !pair[0].is_zero() {
        cancel(&mut pair, base);
    }
    let [numerator, denominator] = pair;
    signed(numerator, denominator)
}

/// [`jump`], in a ring whose elements are fractions.
#[inline]
pub(crate) fn jump_in_ring<R: Ring>(
    rule: &RuleView<'_, R>,
    rows: Option<ErasedRows>,
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result {
    let FractionAccess { ring, cast } = R::ABILITIES.fractions.expect("the elements are fractions");
    let lists = [rule.coeffs, rule.base_window()].map(cast.slice);
    let terms = jump(&ring(rule.ring), lists, rows, steps, out.len())?;
    (cast.slice_mut)(out).iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
    Ok(())
}

/// `count` ≤ d terms that start `steps` after `window` does. The factors of `rows` are the
/// coefficients.
#[inline]
pub(crate) fn jump(
    ring: &Rationals,
    [coeffs, window]: [&[Fraction]; 2],
    mut rows: Option<ErasedRows>,
    steps: Int<'_>,
    count: usize,
) -> Result<Vec<Fraction>> {
    if steps.is_negative() {
        return jump_back(ring, [coeffs, window], steps, count);
    }
    let (limit, mut scaled) = (ring.limit(), ScaledSequence::new(coeffs, window)?);
    // A root that does not show in the terms would still swell the ratio. So a long jump first looks for
    // the shortest rule.
    let growth = steps.to_u64().and_then(|n| n.checked_mul(scaled.ratio.bits() - 1));
    if !scaled.ratio.is_one()
        && growth.is_none_or(|bits| bits as f64 > ANALYSIS_COST)
        && can_shorten(coeffs.len())
        && let Ok(mut shorter) = minimal_rule(&Rationals, coeffs, window)
        && shorter.len() < coeffs.len()
    {
        shorter.resize(coeffs.len(), Rationals.zero());
        (scaled, rows) = (ScaledSequence::new(&shorter, window)?, None);
    }
    let excess = (limit.min(MAX_EXCESS_BITS) + 1024) * 4 * coeffs.len() as u64;
    let wider = Integers::with_limit(limit.max(excess.min(MAX_EXCESS_BITS)));
    let terms = scaled.at(&wider, rows, steps, count).map(|(x, first)| scaled.unscale(x, &first));
    match terms {
        Ok(terms) if terms.iter().all(|term| bits::<Rationals>(term) <= limit) => Ok(terms),
        Ok(_) | Err(Error::TooLarge { .. }) => Err(Error::TooLarge { limit }),
        Err(error) => Err(error),
    }
}

/// The rule that a sequence follows when it is read backwards.
pub(crate) fn reflected<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (last, others) = coeffs.split_last().expect("a rule has a coefficient");
    let unit = ring.inverse(last).ok_or(Error::NotDivisible)?;
    let reflected = others.iter().rev().map(|c| ring.neg(c)).chain([ring.one()]);
    Ok(reflected.map(|c| ring.mul(&unit, &c)).collect())
}

/// As [`jump`], to a negative index: a jump forwards in the sequence read backwards.
#[inline]
fn jump_back(
    ring: &Rationals,
    [coeffs, window]: [&[Fraction]; 2],
    steps: Int<'_>,
    count: usize,
) -> Result<Vec<Fraction>> {
    let reflected = reflected(ring, coeffs)?;
    let window: Vec<_> = window.iter().rev().cloned().collect();
    let first = (coeffs.len() - count) - to_bigint(steps);
    let mut terms = with_int(&first, |n| jump(ring, [&reflected, &window], None, n, count))?;
    terms.reverse();
    Ok(terms)
}

/// The term after `window`, which lists terms of the sequence from the newest to the oldest.
pub(crate) fn next<'a, R: Ring<Elem: 'a>>(
    rule: &RuleView<'_, R>,
    window: impl Iterator<Item = &'a R::Elem>,
) -> R::Elem {
    let FractionAccess { cast, .. } = R::ABILITIES.fractions.expect("the elements are fractions");
    let [coeffs, start] = [rule.coeffs, rule.base_window()].map(cast.slice);
    // A denominator has only primes of the rule's denominators and the initial ones. Steps backwards
    // divide by the last coefficient, which adds those of its numerator.
    let last = coeffs.last().map(Fraction::numer).filter(|last| !last.is_zero());
    let divisors = coeffs.iter().chain(start).map(Fraction::denom).chain(last);
    let base = divisors.fold(BigInt::one(), |base, divisor| lcm(&base, divisor));
    let window: Vec<_> = window.map(|term| cast.value(term)).collect();
    (cast.elem)(in_lowest_terms(unreduced_combination(coeffs.iter().zip(window)), &base))
}
