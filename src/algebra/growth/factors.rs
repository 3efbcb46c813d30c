//! The factors of a denominator over the fractions.
//!
//! The cyclotomic ones are divided out first. Any other has a set of roots over which each integer
//! polynomial sums to an integer. Rounded roots only suggest such sets: an exact division confirms each.

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;
use num_traits::{Pow, Signed, Zero};

use super::roots::with_roots;
use crate::engine::exact::CyclotomicFactors;
use crate::engine::fractions::ScaledSequence;
use crate::poly::{self, coeffs_of};
use crate::ring::{Fraction, Integers, Precision, Ring, WideComplex, Wrapping, lowest_terms};
use crate::support::{Result, budget, checkpoint};

/// The roots of a longer polynomial take too long, at the precision that its factors need.
const MAX_SPLIT_DEGREE: usize = 128;
/// The cost of trying one set of roots.
const SET_COST: u64 = 64;
const TASK: &str = "factoring the denominator";

/// A polynomial with the constant term 1, and its exponent.
pub(crate) type Factor<T> = (Vec<T>, usize);

/// A real root, or one of two conjugate roots.
struct RealFactor {
    polynomial: Vec<WideComplex>,
    /// The first 64 bits after the point of the sum of one integer polynomial over its roots.
    trace: u64,
}

/// The factors of 1 − c1·x − … − cd·x^d, and whether the search for them came to its end.
#[inline]
pub(crate) fn factors(coeffs: &[Fraction]) -> Result<(Vec<Factor<Fraction>>, bool)> {
    let ScaledSequence { coeffs, ratio, .. } = ScaledSequence::new(coeffs, &[])?;
    let cyclotomic = CyclotomicFactors::of(poly::trimmed(&Integers, &coeffs));
    let (mut factors, mut rest) = (cyclotomic.polynomials(), cyclotomic.rest);
    let is_complete = rest.len() <= MAX_SPLIT_DEGREE + 1 && split(&mut rest, &mut factors).is_ok();
    factors.extend((rest.len() > 1).then_some((rest, 1)));
    factors.sort_by_key(|(factor, _)| (factor.len(), factor[factor.len() - 1].abs()));
    let unscaled = |(factor, exponent): Factor<BigInt>| {
        let coefficient = |(k, c)| lowest_terms(c, &Pow::pow(&ratio, k));
        (factor.iter().enumerate().map(coefficient).collect(), exponent)
    };
    Ok((factors.into_iter().map(unscaled).collect(), is_complete))
}

/// Moves the factors of `rest` to `factors`, those with the fewest roots first.
#[inline]
fn split(rest: &mut Vec<BigInt>, factors: &mut Vec<Factor<BigInt>>) -> Result {
    let root_bits = (1..).zip(&rest[1..]).map(|(lag, c)| c.bits().div_ceil(lag)).max().unwrap_or(0);
    let bits = 2 * (128 + rest.len() as u64 * (root_bits + 2));
    let (ring, roots) =
        with_roots(&coeffs_of(&Integers, rest), bits, |ring, roots, _| Ok(Some((ring, roots))))?;
    let weights = Vec::from_iter((0..rest.len()).map(|k| ring.integer(k * k * k + 1)));
    let upper = roots.iter().map(|(z, _)| z).filter(|z| !z.mantissa.im.is_negative());
    let mut left = Vec::from_iter(upper.map(|z| RealFactor::new(ring, z, &weights)));

    let (mut size, budget) = (1, &mut Budget::new(budget::QUICK_WORK, TASK));
    while !left.is_empty() {
        // What has no factor with half of its roots or fewer is one itself.
        size = if 2 * size > left.len() { left.len() } else { size };
        let (traces, mut set) = (Vec::from_iter(left.iter().map(|x| x.trace)), Vec::new());
        let mut divides = |set: &[usize], budget: &mut Budget| {
            budget.spend(set.len() * rest.len(), ring.cost())?;
            let times =
                |product: Vec<_>, &i: &usize| poly::mul(&ring, &product, &left[i].polynomial);
            let product = set.iter().fold(vec![ring.one()], times);
            let factor = Vec::from_iter(product.iter().map(|c| (c.at(-2).re + 2) >> 2));
            let exponent = divide_out(rest, &factor);
            factors.extend((exponent > 0).then_some((factor, exponent)));
            Ok(exponent > 0)
        };
        if search(&traces, size, 0, &mut set, budget, &mut divides)? {
            set.into_iter().for_each(|i| drop(left.remove(i)));
        } else if size == left.len() {
            return Err(Error::OverBudget(TASK));
        } else {
            size += 1;
        }
    }
    Ok(())
}

impl RealFactor {
    #[inline]
    fn new(ring: Precision, root: &WideComplex, weights: &[WideComplex]) -> Self {
        let linear = |z: &WideComplex| vec![ring.one(), ring.neg(z)];
        let value = ring.taylor(weights, root, 1).remove(0);
        let (polynomial, trace) = match root.mantissa.im.is_zero() {
            true => (linear(root), value),
            false => {
                (poly::mul(&ring, &linear(root), &linear(&root.conjugate())), value.shifted(1))
            }
        };
        Self { polynomial, trace: Wrapping::<u64>::new().integer(trace.at(-64).re) }
    }
}

/// Adds `size` falling positions to `set`, whose `traces` bring `sum` next to 0, until `accept` takes it.
fn search(
    traces: &[u64],
    size: usize,
    sum: u64,
    set: &mut Vec<usize>,
    budget: &mut Budget,
    accept: &mut impl FnMut(&[usize], &mut Budget) -> Result<bool>,
) -> Result<bool> {
    if size == 0 {
        return Ok((sum as i64).unsigned_abs() < 1 << 16 && accept(set, budget)?);
    }
    checkpoint();
    for i in size - 1..traces.len() {
        budget.spend(1, SET_COST)?;
        set.push(i);
        if search(&traces[..i], size - 1, sum.wrapping_add(traces[i]), set, budget, accept)? {
            return Ok(true);
        }
        set.pop();
    }
    Ok(false)
}

/// Divides `rest` by `factor` as often as that is exact, and says how often.
#[inline]
fn divide_out(rest: &mut Vec<BigInt>, factor: &[BigInt]) -> usize {
    let mut exponent = 0;
    while rest.len() >= factor.len() {
        let quotient = poly::series(&Integers, rest, factor, rest.len() + 1 - factor.len());
        if poly::mul(&Integers, &quotient, factor) != *rest {
            break;
        }
        (*rest, exponent) = (quotient, exponent + 1);
    }
    exponent
}
