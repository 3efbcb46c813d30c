//! The exact closed form, where each root is rational or quadratic.
//!
//! The numbers are recognised from their rounded values. That is only a guess, so the form is then
//! proved against the terms.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{ToPrimitive, Zero};

use super::rounded::{RootPart, times_power};
use super::surd::Surd;
use crate::front_end::Expression;
use crate::ring::{Fraction, Rationals};
use crate::sequence::{Recurrence, Sequence};

/// The proof takes a cubic number of operations.
const MAX_ORDER: usize = 48;
/// The relative error of a few operations on rounded numbers.
const TOLERANCE: f64 = 4.0 * f64::EPSILON;
/// A coefficient that should be zero can come as a tiny rest of others that cancel.
const MIN_SCALE: f64 = 1e-20;
/// Any number is that close to some fraction with a larger denominator.
const MAX_ROOT_DENOMINATOR: u32 = 100_000;

/// The share P(n)·rootⁿ of one root in a [`Solution`](super::Solution).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactPart {
    /// A root of the characteristic polynomial.
    pub root: Surd,
    /// The coefficients of P, with the constant term first.
    pub polynomial: Vec<Surd>,
}

impl ExactPart {
    pub(super) fn summand(&self) -> Expression {
        times_power(self.polynomial.iter().map(Expression::from), (&self.root).into())
    }
}

/// The part of each root, if all are recognised and their sum is the sequence from `first` on.
pub(super) fn parts(
    sequence: &Recurrence<Rationals>,
    first: i64,
    rounded: &[RootPart],
) -> Option<Vec<ExactPart>> {
    let parts = (sequence.order() <= MAX_ORDER).then_some(rounded)?;
    let exact = |part| parts.iter().find_map(|conjugate| recognise(part, conjugate));
    let exact: Vec<_> = parts.iter().map(exact).collect::<Option<_>>()?;
    is_proved(sequence, first, &exact)?.then_some(exact)
}

/// The exact `part`, if its root has `conjugate` as its conjugate. A rational root is its own.
fn recognise((root, polynomial): &RootPart, conjugate: &RootPart) -> Option<ExactPart> {
    let (mean, half_gap) = ((root + conjugate.0) / 2.0, (root - conjugate.0) / 2.0);
    let scale = root.norm().max(conjugate.0.norm());
    let simple = |z: Complex64, scale: f64| {
        fraction_near(z, scale).filter(|x| *x.denom() <= MAX_ROOT_DENOMINATOR.into())
    };
    simple(mean, scale)?;
    let square = simple(half_gap * half_gap, scale * scale)?;
    let radicand = match half_gap.is_zero() {
        true => 1,
        false => Some(radicand(&square)?).filter(|&radicand| radicand != 1)?,
    };
    let unit = Complex64::from(radicand as f64).sqrt();
    let surd = |(z, w): (&Complex64, &Complex64)| {
        let scale = z.norm().max(w.norm()).max(MIN_SCALE);
        let rational = fraction_near((z + w) / 2.0, scale)?;
        let irrational = fraction_near((z - w) / 2.0 / unit, scale / unit.norm())?;
        Some(Surd { rational, irrational, radicand })
    };
    let polynomial = polynomial.iter().zip(&conjugate.1).map(surd).collect::<Option<_>>()?;
    Some(ExactPart { root: surd((root, &conjugate.0))?, polynomial })
}

/// The d without a square factor for which √`square` is a rational multiple of √d.
fn radicand(square: &Fraction) -> Option<i64> {
    let mut radicand = i64::from((square.numer() * square.denom()).to_i32().filter(|&d| d != 0)?);
    for factor in 2..=radicand.abs().isqrt() {
        while radicand % (factor * factor) == 0 {
            radicand /= factor * factor;
        }
    }
    Some(radicand)
}

/// The first convergent of `z` that equals it within the rounding error of numbers of size `scale`.
fn fraction_near(z: Complex64, scale: f64) -> Option<Fraction> {
    let error = scale * TOLERANCE;
    let (mut rest, mut previous, mut current) = (z.re, [0.0, 1.0], [1.0, 0.0]);
    while z.im.abs() <= error {
        let quotient = rest.round();
        (previous, current) = (current, [0, 1].map(|i| quotient * current[i] + previous[i]));
        let [above, below] = current.map(|whole: f64| whole.to_i64().map(BigInt::from));
        let (above, below) = (above?, below.filter(|below| !below.is_zero())?);
        if (current[0] / current[1] - z.re).abs() <= error {
            return Some(Fraction::new(above, below));
        }
        rest = 1.0 / (rest - quotient);
    }
    None
}

/// The difference of the two sides follows a rule of at most twice the order, which also runs
/// backwards as far as `first`. So if it vanishes on that many terms in a row, it does on all.
fn is_proved(sequence: &Recurrence<Rationals>, first: i64, parts: &[ExactPart]) -> Option<bool> {
    let first = first.max(0);
    let mut powers = Vec::from_iter(parts.iter().map(|part| part.root.power(first as u64)));
    let terms = sequence.try_terms_from(first).ok()?.take(2 * sequence.order());
    Some((first..).zip(terms).all(|(n, term)| {
        let (mut rational, mut irrational) = (Fraction::zero(), BTreeMap::<_, Fraction>::new());
        for (ExactPart { root, polynomial }, power) in parts.iter().zip(&mut powers) {
            let constant =
                |value: i64| Surd::from_fraction(BigInt::from(value).into(), root.radicand);
            let horner = |sum: Surd, c| sum.times(&constant(n)).plus(c);
            let share = polynomial.iter().rev().fold(constant(0), horner).times(power);
            rational += share.rational;
            *irrational.entry(root.radicand).or_default() += share.irrational;
            *power = power.times(root);
        }
        rational == term && irrational.values().all(Zero::is_zero)
    }))
}
