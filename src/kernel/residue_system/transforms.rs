//! Powers of x modulo a long polynomial, with all coefficients as residues.
//!
//! A step squares, finds the quotient from the upper half and the inverse of the rule, and folds it into
//! the lower half. Each of these is a product by transforms in each lane, which is then shortened.

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;
use num_bigint::BigUint;

use super::basis::{PrimeBasis, ROOT_BITS};
use super::column::PrimeColumn;
use super::system::ResidueLanes;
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
    let product = |column| LaneProducts::new(column, &lanes.system.basis, d, [&inverse, &low_part]);
    let products = Vec::from_iter(PrimeColumn::all(lanes).into_iter().map(product));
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
struct LaneProducts<'a, S: Simd> {
    column: PrimeColumn<'a, S>,
    order: usize,
    /// The length of a transform.
    len: usize,
    /// The twiddle factors of a transform and of its inverse.
    twiddles: [Vec<S::f64s>; 2],
    /// 1 over the length of a transform.
    unscale: S::f64s,
    /// The two constant factors: their points.
    factors: Vec<Vec<S::f64s>>,
}

impl<'a, S: Simd> LaneProducts<'a, S> {
    #[inline(never)]
    fn new(
        column: PrimeColumn<'a, S>,
        basis: &PrimeBasis,
        order: usize,
        given: [&[f64]; 2],
    ) -> Self {
        let (lanes, len) = (column.lanes, (2 * order).next_power_of_two());
        lanes.run(
            #[inline(always)]
            || {
                let unscale = (lanes.fill(1.0) - lanes.m) / len as f64;
                let twiddles = [
                    twiddles(lanes, column.load(&basis.roots[0], 0), len / 2),
                    twiddles(lanes, column.load(&basis.roots[1], 0), len / 2),
                ];
                let mut this = Self { column, order, len, twiddles, unscale, factors: Vec::new() };
                for list in given {
                    let mut factor = vec![lanes.fill(0.0); len];
                    this.forward(list, 0, &mut factor);
                    this.factors.push(factor);
                }
                this
            },
        )
    }

    #[inline(never)]
    fn apply(&self, stage: Stage, list: &mut [f64], room: &mut [S::f64s]) {
        let (column, d) = (self.column, self.order);
        column.lanes.run(
            #[inline(always)]
            || {
                let (source, factor, wanted, target) = match stage {
                    Stage::Square(bit) => (0, None, 0..2 * d - 1, usize::from(bit)),
                    Stage::Quotient => (d, Some(&self.factors[0][..]), d - 1..2 * d - 1, d),
                    Stage::Fold => (d, Some(&self.factors[1][..]), 0..d, 0),
                };
                self.forward(list, source, room);
                if let Stage::Square(bit) = stage {
                    column.store(column.lanes.fill(0.0), list, if bit { 0 } else { 2 * d - 1 });
                }
                for (i, &x) in (target..).zip(self.multiply(room, factor, wanted)) {
                    let x = if let Stage::Fold = stage { column.load(list, i) - x } else { x };
                    column.store(x, list, i);
                }
            },
        );
    }

    /// The `wanted` coefficients of the points `a` times `factor`, or times themselves.
    #[cfg_attr(optimized, inline(always))]
    fn multiply<'r>(
        &self,
        a: &'r mut [S::f64s],
        factor: Option<&[S::f64s]>,
        wanted: std::ops::Range<usize>,
    ) -> &'r [S::f64s] {
        let lanes = self.column.lanes;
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

    /// Writes the points of the d numbers of `list` from `first` on. Each layer adds at most p to them.
    #[cfg_attr(optimized, inline(always))]
    fn forward(&self, list: &[f64], first: usize, points: &mut [S::f64s]) {
        let lanes = self.column.lanes;
        self.column.gather(list, first, &mut points[..self.order]);
        points[self.order..self.len / 2].fill(lanes.fill(0.0));
        // The upper half is 0, so the first layer is a copy.
        points.copy_within(..self.len / 2, self.len / 2);
        for layer in (0..self.len.ilog2() - 1).rev() {
            for (block, twiddle) in points.chunks_exact_mut(2 << layer).zip(&self.twiddles[0]) {
                let (low, high) = block.split_at_mut(1 << layer);
                for (x, y) in low.iter_mut().zip(high) {
                    let product = lanes.mul(y, twiddle);
                    (*x, *y) = (*x + product, *x - product);
                }
            }
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn inverse(&self, points: &mut [S::f64s]) {
        let lanes = self.column.lanes;
        for layer in 0..self.len.ilog2() {
            for (block, twiddle) in points.chunks_exact_mut(2 << layer).zip(&self.twiddles[1]) {
                let (low, high) = block.split_at_mut(1 << layer);
                for (x, y) in low.iter_mut().zip(high) {
                    (*x, *y) = (lanes.shorten(*x + *y), lanes.mul(&(*x - *y), twiddle));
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
