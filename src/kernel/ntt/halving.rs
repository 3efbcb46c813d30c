//! The steps of Bostan and Mori, "A simple and fast algorithm for computing the N-th term of a
//! linearly recurrent sequence", on transforms.
//!
//! P(x)/Q(x) = P(x)·Q(−x)/V(x²), so coefficient n of the left side is coefficient ⌊n/2⌋ of U/V, where
//! U is the even or the odd part of the new numerator. Neighbouring points of a transform are x and
//! −x, and their squares are the points of the transform of half the length.

use fearless_simd::prelude::*;
use linrec_runtime::Int;

use super::butterflies::LEAF;
use super::{Field, FieldBasis, Pack, Vector, VectorModulus, fitting_len, for_each, vectorized};
use crate::support::{ProgressMeter, relevant_len};

/// Replaces `fraction` = [P, Q] by one whose coefficient ⌊n/2^k⌋ is coefficient n of P/Q, and returns
/// k. It stops when at most `short` coefficients matter. P is no longer than Q.
#[inline]
pub(crate) fn halve_index(
    basis: &FieldBasis,
    fraction: &mut [Vec<u64>; 2],
    n: Int<'_>,
    short: usize,
) -> usize {
    let longest = fraction[1].len();
    let relevant = |k: usize| relevant_len(n, k).min(longest);
    let (fields, mut len) = (basis.fields(), fitting_len(relevant(0)));
    let mut reciprocals = vec![Pack::ZERO; 2 * len * fields.len()];
    for_each(len, fields.iter().zip(reciprocals.chunks_exact_mut(2 * len)), |(field, points)| {
        points[0].0[1] = field.residues().centre(field.modulus().div_ceil(2)) as f64;
        field.conjugate().forward(basis.backend, points, 1);
    });
    let reciprocals = Vec::from_iter(reciprocals.chunks_exact(2 * len));
    let mut points = [(); 2].map(|()| vec![Pack::ZERO; 2 * len * fields.len()]);
    let mut halves = [(); 2].map(|()| vec![Pack::ZERO; len * fields.len()]);

    let (mut k, mut own_points) = (0, None);
    let meter = ProgressMeter::start();
    // The steps in which the fraction shrinks take about as long as two others.
    let share = 1.0 / (n.bits().saturating_sub(longest.ilog2() as usize) + 2) as f64;
    while relevant(k) > short {
        len = fitting_len(relevant(k));
        let sides = fraction.iter().zip(&mut points).zip(&halves);
        for_each(len, sides, |((coeffs, points), half)| match own_points {
            Some(field) => double(basis, field, &half[..len], &mut points[..2 * len]),
            None => {
                fields.iter().zip(points.chunks_exact_mut(2 * len)).for_each(|(field, points)| {
                    basis.evaluate(field, &coeffs[..coeffs.len().min(relevant(k))], points);
                })
            }
        });
        // In the modulus's own field the new points are points of the next transform already.
        own_points = basis.own_field().filter(|_| relevant(k + 1) == longest);
        let parts =
            [if n.bit(k) { HalvedPart::Odd } else { HalvedPart::Even }, HalvedPart::Denominator];
        for_each(len, fraction.iter_mut().zip(&mut halves).zip(parts), |((coeffs, half), part)| {
            let half = &mut half[..len * fields.len()];
            for (i, (field, half)) in fields.iter().zip(half.chunks_exact_mut(len)).enumerate() {
                let [p, q] = points.each_ref().map(|points| &points[2 * len * i..][..2 * len]);
                part.write(basis, field, [p, q, reciprocals[i]], half);
                if own_points.is_none() {
                    field.inverse(basis.backend, half);
                }
            }
            if own_points.is_none() {
                *coeffs = basis.recover(half, 0..relevant(k + 1));
            }
        });
        meter.advance(share * relevant(k) as f64 / longest as f64);
        k += 1;
    }
    k
}

/// What a step computes from the values at x and −x.
#[derive(Clone, Copy)]
enum HalvedPart {
    /// (P(x)·Q(−x) + P(−x)·Q(x))/2.
    Even,
    /// (P(x)·Q(−x) − P(−x)·Q(x))/2x.
    Odd,
    /// Q(x)·Q(−x).
    Denominator,
}

impl HalvedPart {
    /// Writes the points at each x², from those of P, Q and 1/2x.
    #[inline]
    fn write(self, basis: &FieldBasis, field: &Field, points: [&[Pack]; 3], half: &mut [Pack]) {
        let [p, q, reciprocals] = points.map(|points| points.as_chunks::<{ 2 * LEAF }>().0);
        vectorized!(basis.backend, simd => {
            let lanes = VectorModulus::new(simd, field.modulus());
            let one_half = lanes.constant(field.modulus().div_ceil(2));
            for (k, leaf) in half.as_chunks_mut::<LEAF>().0.iter_mut().enumerate() {
                let points = [&p[k], &q[k], &reciprocals[k]];
                for i in 0..LEAF / 2 {
                    let first = self.at(lanes, points, 2 * i, one_half);
                    let second = self.at(lanes, points, LEAF + 2 * i, one_half);
                    // Two leaves make one, in its transposed order.
                    let (even, odd) = first.deinterleave(second);
                    (leaf[i], leaf[LEAF / 2 + i]) = (even.into(), odd.into());
                }
            }
        });
    }

    /// Pack `i` is at x, and pack `i + 1` at −x.
    #[cfg_attr(optimized, inline(always))]
    fn at<S: Simd>(
        self,
        lanes: VectorModulus<S>,
        [p, q, reciprocals]: [&[Pack; 2 * LEAF]; 3],
        i: usize,
        one_half: Vector<S>,
    ) -> Vector<S> {
        let q_minus = lanes.reduce(lanes.load(&q[i + 1]));
        if let Self::Denominator = self {
            return lanes.mul(lanes.load(&q[i]), q_minus);
        }
        let plus = lanes.mul(lanes.load(&p[i]), q_minus);
        let minus = lanes.mul(lanes.load(&p[i + 1]), lanes.reduce(lanes.load(&q[i])));
        match self {
            // The difference is at most 1.35·p, and 1.35 · 2.75 < 4.
            Self::Odd => lanes.mul(plus - minus, lanes.load(&reciprocals[i])),
            _ => lanes.mul(plus + minus, one_half),
        }
    }
}

/// Writes twice as many points of the polynomial that has the points `half`.
#[inline]
fn double(basis: &FieldBasis, field: &Field, half: &[Pack], points: &mut [Pack]) {
    let len = half.len();
    vectorized!(basis.backend, simd => {
        let lanes = VectorModulus::new(simd, field.modulus());
        let unscale = lanes.constant(field.unscale(len));
        for (scaled, point) in points.iter_mut().zip(half) {
            *scaled = lanes.mul(lanes.load(point), unscale).into();
        }
    });
    field.inverse(basis.backend, &mut points[..len]);
    field.forward_from(basis.backend, points, len, len);
    points[..len].copy_from_slice(half);
}
