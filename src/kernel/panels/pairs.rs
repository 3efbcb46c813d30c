//! A matrix of real numbers, each a pair of doubles with a proved radius.
//!
//! With u = 2^−53, each low part is at most u times its high part. The product of the high parts is split
//! exactly, and its leading double is added exactly. Of the rest of a product a·x, the product of the low
//! parts is left out and two fused steps round: that loses at most 6u²·|a·x|. That rest and the error of the
//! high sum are added, and then join the low sum. Each of these two sums loses u times its result. In all that
//! is about 3u times the magnitudes that the low sum has had, and the last factor of the radius covers the
//! difference. A number that overflows ends with a radius that is not finite.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{MatrixView, Panels};
use crate::kernel::{LANES, Pair, vectorized};
use crate::support::{Backend, two_to};

/// Each number is held times 2 to this power, so that what underflows lies far below the least double.
pub(crate) const PAIR_SCALE: i32 = 256;
/// Each radius gains this, which covers all underflow.
const FLOOR: f64 = two_to(-1000);
/// More than the 6u² that a product loses, over its size.
const PRODUCT_ERROR: f64 = two_to(-102);
/// After this many products the low sum hands its leading bits to the high one, which keeps it small.
const RUN: usize = 8;

/// The high parts, the low parts and the radii of one entry in each lane.
type PairSlot = [[f64; LANES]; 3];
/// The high part, the low part, the radius with the error of a product, and a bound on the magnitude.
type Factor = [f64; 4];

pub(crate) struct PairMatrix {
    backend: Backend,
    panels: Panels<PairSlot>,
}

impl PairMatrix {
    pub(crate) fn new(backend: Backend, view: &MatrixView<'_, Pair>) -> Self {
        let set = |slot: &mut PairSlot, lane: usize, x: &Pair| {
            [slot[0][lane], slot[1][lane], slot[2][lane]] = [x.high, x.low, x.radius];
        };
        let panels = Panels::new(view, (view.is_dense(), LANES), [[0.0; LANES]; 3], set);
        Self { backend, panels }
    }

    /// The matrix times each vector.
    pub(crate) fn times(&self, vectors: &[Vec<Pair>]) -> Vec<Vec<Pair>> {
        let factor = |x: &Pair| {
            let radius = x.radius + x.high.abs() * PRODUCT_ERROR;
            [x.high, x.low, radius, x.high.abs() + radius]
        };
        let vectors = Vec::from_iter(vectors.iter().map(|x| x.iter().map(factor).collect()));
        self.panels.multiply(vectors.len(), |range, out| {
            vectorized!(self.backend, simd => self.multiply(simd, range, &vectors, out));
        })
    }

    /// The sums fit the registers only if they take one vector of the CPU at a time.
    #[cfg_attr(optimized, inline(always))]
    fn multiply<S: Simd>(
        &self,
        simd: S,
        range: Range<usize>,
        vectors: &[Vec<Factor>],
        out: &mut [Pair],
    ) {
        let (len, zero) = (S::f64s::LEN, S::f64s::splat(simd, 0.0));
        let mut out = out.chunks_exact_mut(len);
        for (slots, columns) in range.map(|i| self.panels.panel(i)) {
            for vector in vectors {
                for (first, out) in (0..LANES / len).map(|i| i * len).zip(&mut out) {
                    let mut sum = PairSum::<S>([zero; 5]);
                    for (k, run) in slots.chunks(RUN).enumerate() {
                        if columns.is_empty() {
                            for (slot, x) in run.iter().zip(&vector[k * RUN..]) {
                                let mut factor = [zero; 4];
                                for i in 0..4 {
                                    factor[i] = S::f64s::splat(simd, x[i]);
                                }
                                sum.add(simd, (slot, first), factor);
                            }
                        } else {
                            for (slot, columns) in
                                run.iter().zip(&columns.as_chunks::<LANES>().0[k * RUN..])
                            {
                                let mut factor = [zero; 4];
                                for (lane, &column) in
                                    columns[first..first + len].iter().enumerate()
                                {
                                    for (part, x) in factor.iter_mut().zip(vector[column as usize])
                                    {
                                        part.as_mut_slice()[lane] = x;
                                    }
                                }
                                sum.add(simd, (slot, first), factor);
                            }
                        }
                        sum.normalize();
                    }
                    sum.store(slots.len(), out);
                }
            }
        }
    }
}

/// The high sum, the low sum, the magnitudes that the low sum has had, and the radii that are inherited from
/// the matrix and from the vector.
struct PairSum<S: Simd>([S::f64s; 5]);

impl<S: Simd> PairSum<S> {
    /// Adds the products with the lanes of a slot from `first` on.
    #[cfg_attr(optimized, inline(always))]
    fn add(&mut self, simd: S, (slot, first): (&PairSlot, usize), factor: [S::f64s; 4]) {
        let ([high, low, sizes, from_matrix, from_vector], mut a) = (self.0, [factor[0]; 3]);
        for i in 0..3 {
            a[i] = S::f64s::from_slice(simd, &slot[i][first..first + S::f64s::LEN]);
        }
        let ([a_high, a_low, a_radius], [x_high, x_low, x_radius, x_size]) = (a, factor);
        let product = a_high * x_high;
        let rest = a_low.mul_add(x_high, a_high.mul_sub_precise(x_high, product));
        let (high, error) = exact_sum::<S>(high, product);
        let low = low + (error + a_high.mul_add(x_low, rest));
        let radii =
            (a_radius.mul_add(x_size, from_matrix), a_high.abs().mul_add(x_radius, from_vector));
        self.0 = [high, low, sizes + low.abs(), radii.0, radii.1];
    }

    /// Hands the leading bits of the low sum to the high one.
    #[cfg_attr(optimized, inline(always))]
    fn normalize(&mut self) {
        (self.0[0], self.0[1]) = exact_sum::<S>(self.0[0], self.0[1]);
        self.0[2] += self.0[1].abs();
    }

    /// Writes a sum of `count` products. The factor of the radius covers its own roundings.
    #[cfg_attr(optimized, inline(always))]
    fn store(self, count: usize, out: &mut [Pair]) {
        let ([high, low, sizes, from_matrix, from_vector], unscale) = (self.0, two_to(-PAIR_SCALE));
        let upwards = 1.0 + (4 * count + 16) as f64 * f64::EPSILON;
        let radius =
            (from_matrix + from_vector + sizes * (1.5 * f64::EPSILON)) * upwards * unscale + FLOOR;
        for (lane, out) in out.iter_mut().enumerate() {
            *out =
                Pair { high: high[lane] * unscale, low: low[lane] * unscale, radius: radius[lane] };
        }
    }
}

/// The rounded sum, and its error.
#[cfg_attr(optimized, inline(always))]
fn exact_sum<S: Simd>(a: S::f64s, b: S::f64s) -> (S::f64s, S::f64s) {
    let sum = a + b;
    let b_rounded = sum - a;
    (sum, (a - (sum - b_rounded)) + (b - b_rounded))
}
