//! A matrix of real numbers, each a pair of doubles with a proved radius.
//!
//! With u = 2^−53, each low part is at most u times its high part. The product of the high parts is split
//! exactly, and its leading double is added exactly. Of the rest of a product a·x, the product of the low
//! parts is left out and two fused steps round: that loses at most 6u²·|a·x|. The two sums that bring it
//! and the error of the high sum into the low sum each lose u times their result, which is at most
//! 2u·|low sum| + 4u²·|a·x| in all. A number that overflows ends with a radius that is not finite.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{MatrixView, Panels};
use crate::kernel::{LANES, Pair, Vector, vectorized};
use crate::support::{Backend, two_to};

/// Each number is held times 2 to this power, so that what underflows lies far below the least double.
pub(crate) const PAIR_SCALE: i32 = 256;
/// Each radius gains this, which covers all underflow.
const FLOOR: f64 = two_to(-1000);
/// More than the 10u² that a product loses, over its size.
const PRODUCT_ERROR: f64 = two_to(-102);
/// After this many products the low sum hands its leading bits to the high one, which keeps it small.
const RUN: usize = 8;

/// The high parts, the low parts and the radii of one entry in each lane.
type PairSlot = [[f64; LANES]; 3];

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
        let charged = |x: &Pair| Pair { radius: x.radius + x.high.abs() * PRODUCT_ERROR, ..*x };
        let vectors = Vec::from_iter(vectors.iter().map(|x| x.iter().map(charged).collect()));
        self.panels.multiply(vectors.len(), |range, out| {
            vectorized!(self.backend, simd => self.multiply(simd, range, &vectors, out));
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn multiply<S: Simd>(
        &self,
        simd: S,
        range: Range<usize>,
        vectors: &[Vec<Pair>],
        out: &mut [Pair],
    ) {
        let mut out = out.chunks_exact_mut(LANES);
        for (slots, columns) in range.map(|i| self.panels.panel(i)) {
            for (vector, out) in vectors.iter().zip(&mut out) {
                let mut sum = PairSum([Vector::splat(simd, 0.0); 4]);
                for (k, run) in slots.chunks(RUN).enumerate() {
                    if columns.is_empty() {
                        for (slot, x) in run.iter().zip(&vector[k * RUN..]) {
                            sum.add(
                                simd,
                                slot,
                                &[[x.high; LANES], [x.low; LANES], [x.radius; LANES]],
                            );
                        }
                    } else {
                        for (slot, columns) in
                            run.iter().zip(&columns.as_chunks::<LANES>().0[k * RUN..])
                        {
                            let mut x = [[0.0; LANES]; 3];
                            for (lane, &column) in columns.iter().enumerate() {
                                let Pair { high, low, radius } = vector[column as usize];
                                [x[0][lane], x[1][lane], x[2][lane]] = [high, low, radius];
                            }
                            sum.add(simd, slot, &x);
                        }
                    }
                    (sum.0[0], sum.0[1]) = exact_sum(sum.0[0], sum.0[1]);
                }
                sum.store(slots.len(), out);
            }
        }
    }
}

/// The high sum, the low sum, the magnitudes that the low sum has had, and the radius that is inherited.
struct PairSum<S: Simd>([Vector<S>; 4]);

impl<S: Simd> PairSum<S> {
    #[cfg_attr(optimized, inline(always))]
    fn add(&mut self, simd: S, a: &PairSlot, x: &PairSlot) {
        let [high, low, sizes, radius] = self.0;
        let (a_high, x_high) = (Vector::simd_from(simd, a[0]), Vector::simd_from(simd, x[0]));
        let (a_low, x_low) = (Vector::simd_from(simd, a[1]), Vector::simd_from(simd, x[1]));
        let (a_radius, x_radius) = (Vector::simd_from(simd, a[2]), Vector::simd_from(simd, x[2]));
        let product = a_high * x_high;
        let rest = a_low.mul_add(x_high, a_high.mul_sub_precise(x_high, product));
        let (high, error) = exact_sum(high, product);
        let low = low + error + a_high.mul_add(x_low, rest);
        let radius =
            a_radius.mul_add(x_high.abs() + x_radius, a_high.abs().mul_add(x_radius, radius));
        self.0 = [high, low, sizes + low.abs(), radius];
    }

    /// Writes a sum of `count` products. The factor of the radius covers its own roundings.
    #[cfg_attr(optimized, inline(always))]
    fn store(self, count: usize, out: &mut [Pair]) {
        let ([high, low, sizes, radius], unscale) = (self.0, two_to(-PAIR_SCALE));
        let upwards = 1.0 + (4 * count + 16) as f64 * f64::EPSILON;
        let radius = (radius + sizes * f64::EPSILON) * upwards * unscale + FLOOR;
        for (lane, out) in out.iter_mut().enumerate() {
            *out =
                Pair { high: high[lane] * unscale, low: low[lane] * unscale, radius: radius[lane] };
        }
    }
}

/// The rounded sum, and its error.
#[cfg_attr(optimized, inline(always))]
fn exact_sum<S: Simd>(a: Vector<S>, b: Vector<S>) -> (Vector<S>, Vector<S>) {
    let sum = a + b;
    let b_rounded = sum - a;
    (sum, (a - (sum - b_rounded)) + (b - b_rounded))
}
