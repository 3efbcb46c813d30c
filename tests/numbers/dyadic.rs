//! Exact complex numbers over powers of two: the reference for floats.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg};

use linrec::prelude::*;
use num_complex::Complex;
use num_traits::{Float, ToPrimitive, Zero};

/// A mantissa times a power of two.
#[derive(Clone, Debug)]
pub(super) struct Dyadic(Complex<BigInt>, i128);

impl Dyadic {
    pub(super) fn new(z: impl Into<Complex64>) -> Self {
        let Complex { re, im } = z.into();
        let [(re, re_exponent), (im, im_exponent)] = [re, im].map(|x| {
            let (mantissa, exponent, sign) = x.integer_decode();
            let twos = mantissa.trailing_zeros() % 64;
            (BigInt::from(mantissa >> twos) * sign, i128::from(exponent) + i128::from(twos))
        });
        Self(re.into(), re_exponent) + Self(Complex::new(BigInt::ZERO, im), im_exponent)
    }

    fn bits(&self) -> i128 {
        self.0.re.bits().max(self.0.im.bits()).into()
    }

    fn mantissa_at(&self, exponent: i128) -> Complex<BigInt> {
        let shift = |x: &BigInt| match self.1 - exponent {
            up @ 0.. => x << up,
            down => x >> -down,
        };
        Complex::new(shift(&self.0.re), shift(&self.0.im))
    }

    /// The number with at most this many bits.
    fn cut(self, bits: i128) -> Self {
        let exponent = self.1 + (self.bits() - bits).max(0);
        Self(self.mantissa_at(exponent), exponent)
    }

    /// The nearest doubles, within a small part of their last place.
    pub(super) fn nearest(&self) -> Complex64 {
        let Self(Complex { re, im }, exponent) = self.clone().cut(120);
        let half = (exponent.clamp(-2000, 2000) / 2) as i32;
        let rest = exponent.clamp(-2000, 2000) as i32 - half;
        let part = |x: BigInt| x.to_i128().unwrap() as f64 * 2f64.powi(half) * 2f64.powi(rest);
        Complex::new(part(re), part(im))
    }
}

impl Add for Dyadic {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.0.is_zero() || (!other.0.is_zero() && self.1 < other.1) {
            (other, self)
        } else {
            (self, other)
        };
        // Only the powers of `far_terms` lie that far apart.
        if small.0.is_zero() || large.1 - small.1 - small.bits() > 1 << 20 {
            return large;
        }
        Self(large.mantissa_at(small.1) + small.0, small.1)
    }
}

impl Neg for Dyadic {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0, self.1)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        let (a, b) = (&self.0, &other.0);
        let (re, im) = (&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);
        Dyadic(Complex::new(re, im), self.1 + other.1)
    }
}

impl Sum for Dyadic {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self(Complex::zero(), 0), Add::add)
    }
}

pub(super) fn exact<T: Copy + Into<Complex64>>(values: &[T]) -> Vec<Dyadic> {
    values.iter().map(|&x| Dyadic::new(x)).collect()
}

pub(super) fn dot(a: &[Dyadic], b: &[Dyadic]) -> Dyadic {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// `matrix`ⁿ · `state`, by squaring with 1500 bits.
pub(super) fn far_state(matrix: &[Vec<Dyadic>], state: &[Dyadic], n: u128) -> Vec<Dyadic> {
    let apply = |rows: &[Vec<Dyadic>], x: &[Dyadic]| {
        Vec::from_iter(rows.iter().map(|row| dot(row, x).cut(1500)))
    };
    let (mut power, mut state) = (matrix.to_vec(), state.to_vec());
    for bit in 0..u128::BITS - n.leading_zeros() {
        if n >> bit & 1 == 1 {
            state = apply(&power, &state);
        }
        let columns = Vec::from_iter(
            (0..state.len()).map(|j| Vec::from_iter(power.iter().map(|row| row[j].clone()))),
        );
        power = power.iter().map(|row| apply(&columns, row)).collect();
    }
    state
}

/// The window at `n` of a rule.
pub(super) fn far_terms(coeffs: &[Dyadic], window: &[Dyadic], n: u128) -> Vec<Dyadic> {
    let shift = |i| (0..coeffs.len()).map(|j| Dyadic::new(f64::from(i == j))).collect();
    let last = coeffs.iter().rev().cloned().collect();
    far_state(&Vec::from_iter((1..coeffs.len()).map(shift).chain([last])), window, n)
}

/// Each of `found` lies within one last place of its own term in `expected`, which may be longer. For a
/// complex term that is the last place of its larger part.
#[track_caller]
pub(super) fn assert_near<T: Copy + Into<Complex64>>(found: &[T], expected: &[Dyadic]) {
    assert!(!found.is_empty() && found.len() <= expected.len());
    for (i, (&found, expected)) in found.iter().zip(expected).enumerate() {
        let (found, expected): (Complex64, _) = (found.into(), expected.nearest());
        let larger = expected.re.abs().max(expected.im.abs()).min(f64::MAX);
        let last_place = if larger == 0.0 { 0.0 } else { larger - larger.next_down() };
        let is_near = |x: f64, y: f64| x == y || (x - y).abs() <= last_place;
        assert!(
            is_near(found.re, expected.re) && is_near(found.im, expected.im),
            "{found:e} for {expected:e} at place {i}"
        );
    }
}
