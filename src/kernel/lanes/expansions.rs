//! Powers of x modulo a real polynomial, in sums of two or three doubles, eight coefficients at a time.
//!
//! The sums and products that lose nothing are those of Dekker, "A floating-point technique for
//! extending the available precision". As with floats of digits, each step is disturbed on purpose.

use fearless_simd::prelude::*;
use num_bigint::BigInt;

use crate::kernel::{LANES, Vector};
use crate::support::{Backend, with_lanes};

/// A number as a sum of doubles, the largest first.
pub(crate) type Expansion = [f64; 3];

/// No part of a number underflows while the largest coefficient of each step lies within this factor of 1.
const RANGE: f64 = 1e150;

/// As `FloatRule::climb`, with 2 or 3 `parts`. `None` if the CPU has no fused multiply-add on lanes, or
/// a step leaves the range of doubles.
#[inline]
pub(crate) fn climb_on_lanes(
    backend: Backend,
    parts: usize,
    lists: [&[Expansion]; 2],
    bits: &[bool],
) -> Option<(Vec<Expansion>, BigInt)> {
    with_lanes!(backend, simd => match parts {
        2 => simd.vectorize(#[inline(always)] || climb::<_, 2>(simd, lists, bits)),
        _ => simd.vectorize(#[inline(always)] || climb::<_, 3>(simd, lists, bits)),
    })
}

/// A list of numbers, with one array for each of their parts.
struct Planes<const K: usize>([Vec<f64>; K]);

impl<const K: usize> Planes<K> {
    fn zeros(len: usize) -> Self {
        Self([(); K].map(|()| vec![0.0; len]))
    }

    fn write(&mut self, first: usize, values: impl Iterator<Item = Expansion>) {
        for (i, value) in (first..).zip(values) {
            self.0.iter_mut().zip(value).for_each(|(plane, part)| plane[i] = part);
        }
    }
}

/// Eight numbers, or a sum of products whose parts are not yet in order.
#[derive(Clone, Copy)]
struct Parts<S: Simd, const K: usize>([Vector<S>; K]);

impl<S: Simd, const K: usize> Parts<S, K> {
    #[cfg_attr(optimized, inline(always))]
    fn zero(simd: S) -> Self {
        Self([Vector::splat(simd, 0.0); K])
    }

    #[cfg_attr(optimized, inline(always))]
    fn load(simd: S, planes: &Planes<K>, first: usize) -> Self {
        let mut x = Self::zero(simd);
        for part in 0..K {
            x.0[part] = Vector::from_slice(simd, &planes.0[part][first..][..LANES]);
        }
        x
    }

    #[cfg_attr(optimized, inline(always))]
    fn splat(simd: S, planes: &Planes<K>, i: usize) -> Self {
        let mut x = Self::zero(simd);
        for part in 0..K {
            x.0[part] = Vector::splat(simd, planes.0[part][i]);
        }
        x
    }

    /// Adds `x` to a part, and its rounding error to the next.
    #[cfg_attr(optimized, inline(always))]
    fn add(&mut self, part: usize, mut x: Vector<S>) {
        for lower in part..K - 1 {
            [self.0[lower], x] = exact_sum(self.0[lower], x);
        }
        self.0[K - 1] += x;
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_product(&mut self, Self(a): Self, Self(b): Self) {
        for part in 0..K - 1 {
            for i in 0..part + 1 {
                let product = a[i] * b[part - i];
                self.add(part, product);
                self.add(part + 1, a[i].mul_sub_precise(b[part - i], product));
            }
        }
        for i in 0..K {
            self.0[K - 1] = a[i].mul_add_precise(b[K - 1 - i], self.0[K - 1]);
        }
    }

    /// Puts the parts in order, and writes them.
    #[cfg_attr(optimized, inline(always))]
    fn store(Self(mut x): Self, planes: &mut Planes<K>, first: usize) {
        for _ in 1..K {
            for part in (1..K).rev() {
                [x[part - 1], x[part]] = exact_sum(x[part - 1], x[part]);
            }
        }
        for (part, plane) in x.iter().zip(&mut planes.0) {
            part.store_slice(&mut plane[first..][..LANES]);
        }
    }
}

/// The rounded sum, and its error.
#[cfg_attr(optimized, inline(always))]
fn exact_sum<S: Simd>(a: Vector<S>, b: Vector<S>) -> [Vector<S>; 2] {
    let sum = a + b;
    let b_rounded = sum - a;
    [sum, (a - (sum - b_rounded)) + (b - b_rounded)]
}

#[cfg_attr(optimized, inline(always))]
fn climb<S: Simd, const K: usize>(
    simd: S,
    [coeffs, start]: [&[Expansion]; 2],
    bits: &[bool],
) -> Option<(Vec<Expansion>, BigInt)> {
    // Each polynomial has a margin of zeros before it, and a vector may hang over its end.
    let (d, stride) = (coeffs.len(), coeffs.len().next_multiple_of(LANES) + LANES);
    let table = high_powers::<S, K>(simd, coeffs, stride);
    let (mut power, mut square) = (Planes::<K>::zeros(stride + LANES), Planes::zeros(2 * stride));
    power.write(LANES, start.iter().copied());
    let mut scale = BigInt::ZERO;
    for &bit in bits {
        for first in (0..2 * d).step_by(LANES) {
            let (mut sum, place) = (Parts::zero(simd), first + LANES - usize::from(bit));
            for i in (place + 1).saturating_sub(d + LANES)..d.min(place) {
                sum.add_product(
                    Parts::splat(simd, &power, LANES + i),
                    Parts::load(simd, &power, place - i),
                );
            }
            Parts::store(sum, &mut square, first);
        }
        for first in (0..d).step_by(LANES) {
            let mut sum = Parts::load(simd, &square, first);
            for j in 0..d {
                sum.add_product(
                    Parts::splat(simd, &square, d + j),
                    Parts::load(simd, &table, j * stride + LANES + first),
                );
            }
            Parts::store(sum, &mut power, LANES + first);
        }
        scale <<= 1;
        scale += rescale(&mut power, d)?;
    }
    let entry =
        |i| std::array::from_fn(|part| power.0.get(part).map_or(0.0, |plane| plane[LANES + i]));
    Some(((0..d).map(entry).collect(), scale))
}

/// x^d, …, x^(2d − 1), one in each `stride`.
#[cfg_attr(optimized, inline(always))]
fn high_powers<S: Simd, const K: usize>(simd: S, coeffs: &[Expansion], stride: usize) -> Planes<K> {
    let (d, mut table) = (coeffs.len(), Planes::zeros(coeffs.len() * stride));
    table.write(LANES, coeffs.iter().rev().copied());
    for row in (LANES..).step_by(stride).take(d - 1) {
        let top = Parts::splat(simd, &table, row + d - 1);
        for first in (0..d).step_by(LANES) {
            let mut sum = Parts::load(simd, &table, row + first - 1);
            sum.add_product(top, Parts::load(simd, &table, LANES + first));
            Parts::store(sum, &mut table, row + stride + first);
        }
    }
    table
}

/// Divides the d coefficients by the power of two at the largest, and returns its exponent.
#[cfg_attr(optimized, inline(always))]
fn rescale<const K: usize>(power: &mut Planes<K>, d: usize) -> Option<i32> {
    let total: f64 = power.0[0][LANES..][..d].iter().map(|x| x.abs()).sum();
    let exponent =
        (1.0 / RANGE..RANGE).contains(&total).then(|| (total.to_bits() >> 52) as i32 - 1023)?;
    let two_to = |exponent: i32| f64::from_bits(((1023 + exponent) as u64) << 52);
    for (part, plane) in power.0.iter_mut().enumerate() {
        let noise = if part + 1 == K { two_to(-53 * K as i32) } else { 0.0 };
        let (entries, beyond) = plane[LANES..].split_at_mut(d);
        entries.iter_mut().for_each(|x| *x = *x * two_to(-exponent) + noise);
        beyond.fill(0.0);
    }
    Some(exponent)
}
