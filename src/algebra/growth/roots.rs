//! The roots of a characteristic polynomial. Multiplicities are exact, and values approximate.

use linrec_runtime::Budget;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Zero;

use crate::poly::{self, coeffs_of, minimal_rule, power_sums, series};
use crate::ring::{Integers, Precision, Ring, WideComplex};
use crate::support::{Result, budget, max_bits};

/// Sweeps in doubles. They only save wide ones, and about 15 are enough for most rules.
const ROUGH_SWEEPS: usize = 100;

const TASK: &str = "finding the roots: the order or the coefficients are too large";

/// Approximations to the roots that have one multiplicity.
struct RootGroup {
    /// The polynomial with these roots, each once.
    polynomial: Vec<BigInt>,
    multiplicity: usize,
    points: Vec<WideComplex>,
}

/// A root, with its multiplicity.
pub(super) type WideRoot = (WideComplex, usize);

/// Runs `attempt` on all roots but 0, in the order of `approx_roots`, and right to half of the
/// precision. That starts above `bits` bits, and doubles until the attempt succeeds.
pub(super) fn with_roots<T>(
    coeffs: &[BigInt],
    bits: u64,
    attempt: impl Fn(Precision, Vec<WideRoot>, &mut Budget) -> Result<Option<T>>,
) -> Result<T> {
    let (budget, mut ring) = (&mut budget::new(TASK), Precision(bits + 2 * max_bits(coeffs)));
    let mut groups = groups(coeffs, ring, budget)?;
    loop {
        if groups.iter_mut().try_fold(true, |all, group| Ok(all && group.refine(ring, budget)?))?
            && let Some(result) = attempt(ring, sorted(&groups, ring), budget)?
        {
            return Ok(result);
        }
        ring.0 *= 2;
    }
}

/// The denominators that have once each root that occurs at least 1, 2, … times, and then 1.
#[inline]
pub(crate) fn layers(coeffs: &[BigInt], budget: &mut Budget) -> Result<Vec<Vec<BigInt>>> {
    // Each root weighs on the power sums, so their minimal rule has each root once.
    let mut rest = poly::denominator(&Integers, poly::trimmed(&Integers, coeffs));
    let mut layers = Vec::new();
    while rest.len() > 1 {
        // Each power sum is longer than the last by about the bits of the largest root.
        let root_bits = (1..).zip(&rest[1..]).map(|(lag, c)| c.bits() / lag).max().unwrap_or(0);
        budget.spend(rest.len().saturating_pow(2), 128 + 2 * root_bits)?;
        let coeffs = coeffs_of(&Integers, &rest);
        let sums = power_sums(&Integers, &coeffs, coeffs.len())?;
        let layer = poly::denominator(&Integers, &minimal_rule(&Integers, &coeffs, &sums)?);
        rest = divide(&rest, &layer);
        layers.push(layer);
    }
    layers.push(rest);
    Ok(layers)
}

/// The roots, grouped by multiplicity, with rough values to start from.
#[inline]
fn groups(coeffs: &[BigInt], ring: Precision, budget: &mut Budget) -> Result<Vec<RootGroup>> {
    let layers = layers(coeffs, budget)?;
    // Rough values are not worth finding if the first sweep in wide numbers cannot be paid.
    let mut first_sweep = budget::new(TASK);
    for degrees in Vec::from_iter(layers.iter().map(Vec::len)).windows(2) {
        first_sweep.spend((degrees[0] - degrees[1]).saturating_pow(2), 5 * ring.cost() / 2)?;
    }
    let factor = |(multiplicity, pair): (usize, &[Vec<BigInt>])| {
        let polynomial: Vec<_> = divide(&pair[0], &pair[1]).into_iter().rev().collect();
        RootGroup { points: rough_roots(&polynomial), polynomial, multiplicity }
    };
    Ok((1..).zip(layers.windows(2)).map(factor).collect())
}

#[inline]
fn sorted(groups: &[RootGroup], ring: Precision) -> Vec<WideRoot> {
    let mut roots = Vec::new();
    for RootGroup { points, multiplicity, .. } in groups {
        roots.extend(points.iter().map(|z| (z.clone().snapped(ring.0 / 2), *multiplicity)));
    }
    let key = |(z, multiplicity): &WideRoot| {
        let Complex64 { re, im } = z.to_complex();
        [ring.mul(z, &z.conjugate()).log2(), *multiplicity as f64, re, im]
    };
    roots.sort_by(|a, b| key(b).partial_cmp(&key(a)).expect("no root is 0"));
    roots
}

/// The exact quotient of two denominators.
#[inline]
pub(crate) fn divide(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    series(&Integers, a, b, a.len() + 1 - b.len())
}

impl RootGroup {
    /// Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously": Newton's
    /// step, with a push away from the other points. Returns whether every point has settled.
    #[inline]
    fn refine(&mut self, ring: Precision, budget: &mut Budget) -> Result<bool> {
        let polynomial: Vec<_> = self.polynomial.iter().map(|c| ring.integer(c)).collect();
        let (points, mut moving) = (&mut self.points, Vec::from_iter(0..polynomial.len() - 1));
        // Points close in on a cluster of roots by about one bit a sweep.
        for _ in 0..ring.0 / 2 {
            budget.spend(moving.len() * polynomial.len() * 5 / 2, ring.cost())?;
            moving.retain(|&i| {
                let (z, taylor) = (&points[i], ring.taylor(&polynomial, &points[i], 2));
                let newton = ring.inverse(&taylor[1]).map(|slope| ring.mul(&taylor[0], &slope));
                let others = points.iter().enumerate().filter(|(j, _)| *j != i);
                let pushed = newton.and_then(|newton| {
                    let push: Complex64 = others.map(|(_, w)| newton.ratio(&ring.sub(z, w))).sum();
                    let factor = Some((1.0 - push).finv()).filter(|factor| factor.is_finite())?;
                    Some((ring.mul(&newton, &WideComplex::new(factor, 0)), newton.size()))
                });
                // A point on another one, or on a flat spot, moves aside.
                let (step, error) = pushed.unwrap_or_else(|| {
                    (ring.mul(z, &WideComplex::new(Complex64::I, -40)), z.size())
                });
                points[i] = ring.sub(z, &step);
                error > points[i].size() - i128::from(ring.0 / 2)
            });
        }
        Ok(moving.is_empty())
    }
}

/// The same iteration in doubles, as far as they can tell the polynomial from 0.
#[inline]
fn rough_roots(polynomial: &[BigInt]) -> Vec<WideComplex> {
    let wide: Vec<_> = polynomial.iter().map(|c| Precision(64).integer(c)).collect();
    let (start, doubles) = (circles(&wide), Vec::from_iter(wide.iter().map(|c| c.to_complex().re)));
    if !doubles.iter().all(|c| c.is_finite()) {
        return start;
    }
    let mut points: Vec<_> = start.iter().map(WideComplex::to_complex).collect();
    let mut moving = Vec::from_iter(0..points.len());
    for _ in 0..ROUGH_SWEEPS {
        moving.retain(|&i| {
            let z = points[i];
            let Some(newton) = newton_step(&doubles, z) else { return false };
            let others = points.iter().filter(|&&w| w != z);
            let next = z - newton / (1.0 - others.map(|w| newton / (z - w)).sum::<Complex64>());
            let is_usable = next.is_finite() && !next.is_zero();
            points[i] = if is_usable { next } else { z };
            is_usable
        });
    }
    points.into_iter().map(|z| WideComplex::new(z, 0)).collect()
}

/// p(z)/p′(z), or `None` if p(z) is within its rounding error of 0.
#[inline]
fn newton_step(polynomial: &[f64], z: Complex64) -> Option<Complex64> {
    // Outside the unit circle, the reversed polynomial at 1/z does not overflow.
    let (degree, is_outside) = (polynomial.len() - 1, z.norm() > 1.0);
    let x = if is_outside { z.finv() } else { z };
    let (mut value, mut slope, mut scale, radius) =
        (Complex64::ZERO, Complex64::ZERO, 0.0, x.norm());
    for i in 0..=degree {
        let c = polynomial[if is_outside { i } else { degree - i }];
        (value, slope, scale) = (value * x + c, slope * x + value, scale * radius + c.abs());
    }
    let step =
        if is_outside { z / (degree as f64 - x * slope.fdiv(value)) } else { value.fdiv(slope) };
    (value.norm() > 4.0 * f64::EPSILON * scale).then_some(step)
}

/// Starting points on the circles that the upper convex hull of log|coefficient| predicts: Bini,
/// "Numerical computation of polynomial zeros by means of Aberth's method".
#[inline]
fn circles(polynomial: &[WideComplex]) -> Vec<WideComplex> {
    let heights: Vec<_> = polynomial.iter().map(WideComplex::log2).collect();
    let mut points = Vec::new();
    while points.len() + 1 < heights.len() {
        let from = points.len();
        let slopes = (from + 1..heights.len())
            .map(|to| (to - from, (heights[to] - heights[from]) / (to - from) as f64));
        let (count, slope) =
            slopes.max_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a next one");
        // The twist keeps the points off the real line, and apart from those of other circles.
        let angle = |k| std::f64::consts::TAU * k as f64 / count as f64 + 0.7 + from as f64;
        let point = |k| Complex64::from_polar((-slope.fract()).exp2(), angle(k));
        points.extend((0..count).map(|k| WideComplex::new(point(k), -slope as i128)));
    }
    points
}
