//! Powers of x modulo a long polynomial, with all coefficients as residues.
//!
//! A step squares, finds the quotient from the upper half and the inverse of the rule, and folds it into
//! the lower half. Each of these is a product by transforms in each lane, which is then shortened.

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;
use num_bigint::BigUint;

use super::ResidueLanes;
use super::basis::{PrimeBasis, ROOT_BITS};
use crate::kernel::{Lanes, ResiduesInDoubles};
use crate::support::metered;

/// As [`ResidueSystem::climb`](super::ResidueSystem::climb). `inverse` is 1/q modulo x^d.
pub(super) fn climb<S: Simd>(
    lanes: &ResidueLanes<'_, S>,
    [q, inverse, start]: [&[BigUint]; 3],
    bits: &[bool],
) -> Vec<BigUint> {
    let (d, count) = (start.len(), lanes.system.count());
    let reversed = |list: &[BigUint]| lanes.enter_all(&Vec::from_iter(list.iter().rev().cloned()));
    let (low_part, inverse) = (reversed(&q[1..]), reversed(inverse));
    let product = |(vector, field): (usize, &ResiduesInDoubles<S>)| {
        LaneProducts::new(*field, &lanes.system.basis, vector, d, [&inverse, &low_part])
    };
    let products = Vec::from_iter(lanes.fields.iter().enumerate().map(product));
    let (mut square, mut scratch) = (lanes.enter_all(start), lanes.scratch());
    square.resize(2 * d * count, 0.0);
    let mut room = vec![lanes.fields[0].fill(0.0); products[0].len];
    for &bit in metered(bits.len(), bits.iter()) {
        for part in [Stage::Square(bit), Stage::Quotient, Stage::Fold] {
            products.iter().for_each(|products| products.apply(part, &mut square, &mut room));
            let (low, high) = square.split_at_mut(d * count);
            lanes.shorten(if matches!(part, Stage::Fold) { low } else { high }, &mut scratch);
        }
    }
    lanes.leave_all(&mut square[..d * count])
}

/// The three products of a step, on a list of 2d numbers.
#[derive(Clone, Copy)]
enum Stage {
    /// All of it becomes the square of the lower half, times x if the bit is set.
    Square(bool),
    /// The upper half becomes the quotient.
    Quotient,
    /// The lower half loses the quotient times the polynomial.
    Fold,
}

/// The products of polynomials modulo one vector of primes.
struct LaneProducts<S: Simd> {
    lanes: ResiduesInDoubles<S>,
    /// Where the vector lies among the residues of a number, and how many those are.
    first: usize,
    count: usize,
    order: usize,
    /// The length of a transform.
    len: usize,
    /// The twiddle factors of a transform and of its inverse.
    twiddles: [Vec<S::f64s>; 2],
    /// 1 over the length of a transform.
    unscale: S::f64s,
    /// The two constant factors: their points.
    factors: [Vec<S::f64s>; 2],
}

impl<S: Simd> LaneProducts<S> {
    #[inline(never)]
    fn new(
        lanes: ResiduesInDoubles<S>,
        basis: &PrimeBasis,
        vector: usize,
        order: usize,
        factors: [&[f64]; 2],
    ) -> Self {
        let (first, count, len) =
            (vector * S::f64s::LEN, basis.primes.len(), (2 * order).next_power_of_two());
        lanes.run(
            #[inline(always)]
            || {
                let unscale = (lanes.fill(1.0) - lanes.m) / len as f64;
                let mut this = Self {
                    lanes,
                    first,
                    count,
                    order,
                    len,
                    twiddles: [vec![], vec![]],
                    unscale,
                    factors: [vec![], vec![]],
                };
                for (i, given) in factors.into_iter().enumerate() {
                    this.twiddles[i] = twiddles(&lanes, this.load(&basis.roots[i], 0), len / 2);
                    let mut factor = vec![lanes.fill(0.0); len];
                    this.gather(given, &mut factor);
                    this.forward(&mut factor);
                    this.factors[i] = factor;
                }
                this
            },
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn load(&self, list: &[f64], i: usize) -> S::f64s {
        S::f64s::from_slice(self.lanes.simd, &list[i * self.count + self.first..][..S::f64s::LEN])
    }

    #[cfg_attr(optimized, inline(always))]
    fn store(&self, x: S::f64s, list: &mut [f64], i: usize) {
        x.store_slice(&mut list[i * self.count + self.first..][..S::f64s::LEN]);
    }

    /// Copies the first d numbers of `list`, with zeros after them.
    #[cfg_attr(optimized, inline(always))]
    fn gather(&self, list: &[f64], out: &mut [S::f64s]) {
        let (low, high) = out.split_at_mut(self.order);
        for (i, x) in low.iter_mut().enumerate() {
            *x = self.load(list, i);
        }
        high.fill(self.lanes.fill(0.0));
    }

    #[inline(never)]
    fn apply(&self, stage: Stage, list: &mut [f64], room: &mut [S::f64s]) {
        let d = self.order;
        self.lanes.run(
            #[inline(always)]
            || {
                let (source, factor, wanted) = match stage {
                    Stage::Square(_) => (0, None, 0..2 * d - 1),
                    Stage::Quotient => (d, Some(&self.factors[0][..]), d - 1..2 * d - 1),
                    Stage::Fold => (d, Some(&self.factors[1][..]), 0..d),
                };
                self.gather(&list[source * self.count..], room);
                let product = self.multiply(room, factor, wanted);
                match stage {
                    Stage::Square(bit) => {
                        self.store(self.lanes.fill(0.0), list, if bit { 0 } else { 2 * d - 1 });
                        for (i, &x) in product.iter().enumerate() {
                            self.store(x, list, i + usize::from(bit));
                        }
                    }
                    Stage::Quotient => {
                        for (i, &x) in product.iter().enumerate() {
                            self.store(x, list, d + i);
                        }
                    }
                    Stage::Fold => {
                        for (i, &x) in product.iter().enumerate() {
                            self.store(self.load(list, i) - x, list, i);
                        }
                    }
                }
            },
        );
    }

    /// The `wanted` coefficients of `a` times `factor`, or times itself.
    #[cfg_attr(optimized, inline(always))]
    fn multiply<'a>(
        &self,
        a: &'a mut [S::f64s],
        factor: Option<&[S::f64s]>,
        wanted: std::ops::Range<usize>,
    ) -> &'a [S::f64s] {
        let lanes = &self.lanes;
        self.forward(a);
        for (i, x) in a.iter_mut().enumerate() {
            *x = lanes
                .mul(x, &lanes.shorten(if let Some(factor) = factor { factor[i] } else { *x }));
        }
        self.inverse(a);
        for x in &mut a[wanted.clone()] {
            *x = lanes.mul(x, &self.unscale);
        }
        &a[wanted]
    }

    /// The points of a polynomial whose upper half is 0. Each layer adds at most p to them.
    #[cfg_attr(optimized, inline(always))]
    fn forward(&self, points: &mut [S::f64s]) {
        points.copy_within(..self.len / 2, self.len / 2);
        for layer in (0..self.len.ilog2() - 1).rev() {
            for (block, twiddle) in points.chunks_exact_mut(2 << layer).zip(&self.twiddles[0]) {
                let (low, high) = block.split_at_mut(1 << layer);
                for (x, y) in low.iter_mut().zip(high) {
                    let product = self.lanes.mul(y, twiddle);
                    (*x, *y) = (*x + product, *x - product);
                }
            }
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn inverse(&self, points: &mut [S::f64s]) {
        for layer in 0..self.len.ilog2() {
            for (block, twiddle) in points.chunks_exact_mut(2 << layer).zip(&self.twiddles[1]) {
                let (low, high) = block.split_at_mut(1 << layer);
                for (x, y) in low.iter_mut().zip(high) {
                    (*x, *y) = (self.lanes.shorten(*x + *y), self.lanes.mul(&(*x - *y), twiddle));
                }
            }
        }
    }
}

/// The first `count` powers of a `root` of the highest order, with the bits of the exponents reversed.
#[cfg_attr(optimized, inline(always))]
fn twiddles<S: Simd>(lanes: &ResiduesInDoubles<S>, root: S::f64s, count: usize) -> Vec<S::f64s> {
    let mut roots = [root; ROOT_BITS as usize - 1];
    for i in (1..roots.len()).rev() {
        roots[i - 1] = lanes.mul(&roots[i], &roots[i]);
    }
    let mut twiddles = vec![lanes.fill(1.0); count];
    for i in 1..count {
        twiddles[i] = lanes.mul(&twiddles[i - (1 << i.ilog2())], &roots[i.ilog2() as usize]);
    }
    twiddles
}
