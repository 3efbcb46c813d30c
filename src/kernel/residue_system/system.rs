//! The constants for one modulus, and how numbers enter, get shorter and leave.

use std::sync::Arc;

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::basis::{PrimeBasis, residue};
use super::matrix::STRANDS;
use crate::kernel::{Lanes, ResiduesInDoubles};
use crate::support::{Backend, checkpoint, with_lanes};

/// A shortened number is at most m in magnitude. So is the next, if x is at most 2^this·m².
pub(super) const HEADROOM_BITS: u64 = 24;

/// The system of residues for one modulus.
pub(crate) struct ResidueSystem {
    pub(super) backend: Backend,
    pub(super) basis: Arc<PrimeBasis>,
    pub(super) modulus: BigInt,
    /// In the first set, what turns x into the y(p) of q. In the second, m/A.
    multipliers: Vec<f64>,
    /// 1/A in the second set.
    inverse_radix: Vec<f64>,
    /// A and A² modulo m.
    pub(super) radix_powers: [BigUint; 2],
}

impl ResidueSystem {
    /// `None` if the CPU has no lanes, or m is a multiple of one of the primes.
    #[inline]
    pub(crate) fn new(m: &BigUint, backend: Backend) -> Option<Self> {
        let width = with_lanes!(backend, simd => Some(width(simd)))?;
        // The primes are above 2^43.99.
        let count = ((m.bits() + HEADROOM_BITS + 2) as f64 / 43.99).ceil() as usize;
        // The primes fill whole vectors, and whole rounds of the sums of a matrix.
        let basis = PrimeBasis::shared(count.next_multiple_of(width.max(STRANDS)), width);
        let ([first, second], mut multipliers, mut inverse_radix) =
            (&basis.sets, Vec::new(), Vec::new());
        for (p, &inverse) in first.fields.iter().zip(&first.inverses) {
            multipliers.push(-(p.mul(p.inverse(residue(p, m))?, inverse as u64) as f64));
        }
        for p in &second.fields {
            let inverse = p.inverse(residue(p, &first.cofactors[0]))?;
            multipliers.push(p.mul(inverse, residue(p, m)) as f64);
            inverse_radix.push(inverse as f64);
        }
        let radix = first.cofactors[0].magnitude() % m;
        let radix_powers = [radix.clone(), &radix * &radix % m];
        Some(Self {
            backend,
            basis,
            modulus: m.clone().into(),
            multipliers,
            inverse_radix,
            radix_powers,
        })
    }

    /// The number of primes.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.basis.primes.len()
    }
}

#[inline]
fn width<S: Simd>(_: S) -> usize {
    S::f64s::LEN
}

/// A system on the lanes of one back end.
pub(super) struct ResidueLanes<'a, S: Simd> {
    pub(super) system: &'a ResidueSystem,
    /// The arithmetic of each vector of primes.
    pub(super) fields: Vec<ResiduesInDoubles<S>>,
}

impl<'a, S: Simd> ResidueLanes<'a, S> {
    pub(super) fn new(simd: S, system: &'a ResidueSystem) -> Self {
        let field =
            |primes| ResiduesInDoubles::with_moduli(simd, S::f64s::from_slice(simd, primes));
        Self { system, fields: system.basis.primes.chunks_exact(S::f64s::LEN).map(field).collect() }
    }

    /// Room for −t and each y(p) of one set, and then for its residues.
    pub(super) fn scratch(&self) -> Vec<f64> {
        vec![0.0; self.system.count() + 1]
    }

    /// The vectors of one set.
    #[cfg_attr(optimized, inline(always))]
    fn set(&self, set: usize) -> &[ResiduesInDoubles<S>] {
        &self.fields[set * self.fields.len() / 2..][..self.fields.len() / 2]
    }

    /// Writes −t, and each y(p) as the product of `x` and `factors`.
    #[cfg_attr(optimized, inline(always))]
    fn split(&self, set: usize, [x, factors]: [&[f64]; 2], weights: &mut [f64]) {
        let mut total = self.fields[0].fill(0.0);
        for (i, lanes) in self.set(set).iter().enumerate() {
            let y = lanes.mul(&vector(lanes, x, i), &vector(lanes, factors, i));
            total = y.mul_add(lanes.reciprocal, total);
            store::<S>(y, &mut weights[1..], i);
        }
        weights[0] = -total.as_slice().iter().sum::<f64>().round_ties_even();
    }

    /// Divides each number of `list` by A modulo m, which makes it short.
    #[inline(never)]
    pub(super) fn shorten(&self, list: &mut [f64], scratch: &mut [f64]) {
        let ResidueSystem { basis, multipliers, inverse_radix, .. } = self.system;
        let (half, [first_set, second_set]) = (inverse_radix.len(), &basis.sets);
        let (weights, q) = scratch.split_at_mut(half + 1);
        self.fields[0].run(
            #[inline(always)]
            || {
                // Each loop is a chain of steps that wait for each other, so those of several numbers overlap.
                for x in list.chunks_exact_mut(2 * half) {
                    checkpoint();
                    let (first, second) = x.split_at_mut(half);
                    self.split(0, [first, multipliers], weights);
                    first_set.matrix.combine(self.set(1), weights, q);
                    for (i, lanes) in self.set(1).iter().enumerate() {
                        let own = lanes
                            .product(&vector(lanes, second, i), &vector(lanes, inverse_radix, i));
                        let sum = lanes.add_product(
                            own,
                            &vector(lanes, q, i),
                            &vector(lanes, &multipliers[half..], i),
                        );
                        store::<S>(lanes.reduce(sum), second, i);
                    }
                }
                for x in list.chunks_exact_mut(2 * half) {
                    let (first, second) = x.split_at_mut(half);
                    self.split(1, [second, &second_set.inverses], weights);
                    second_set.matrix.combine(self.set(0), weights, first);
                }
            },
        );
    }

    /// The plain residues of numbers below m, one after another.
    #[inline(never)]
    pub(super) fn residues(&self, values: &[BigUint]) -> Vec<f64> {
        let places = &self.system.basis.places;
        let (mut list, mut digits) =
            (vec![0.0; values.len() * self.system.count()], Vec::with_capacity(places.rows));
        for (x, out) in values.iter().zip(list.chunks_exact_mut(self.system.count())) {
            digits.clear();
            digits.extend(x.iter_u32_digits().map(f64::from));
            digits.resize(places.rows, 0.0);
            self.fields[0].run(
                #[inline(always)]
                || places.combine(&self.fields, &digits, out),
            );
        }
        list
    }

    /// The elements for numbers below m, one after another.
    #[inline(never)]
    pub(super) fn enter_all(&self, values: &[BigUint]) -> Vec<f64> {
        let (mut list, square) =
            (self.residues(values), self.residues(&self.system.radix_powers[1..]));
        self.fields[0].run(
            #[inline(always)]
            || {
                for x in list.chunks_exact_mut(square.len()) {
                    for (i, lanes) in self.fields.iter().enumerate() {
                        let product = lanes.mul(&vector(lanes, x, i), &vector(lanes, &square, i));
                        store::<S>(product, x, i);
                    }
                }
            },
        );
        self.shorten(&mut list, &mut self.scratch());
        list
    }

    /// The values of a list of elements.
    #[inline(never)]
    pub(super) fn leave_all(&self, list: &mut [f64]) -> Vec<BigUint> {
        let (set, mut weights) = (&self.system.basis.sets[1], self.scratch());
        self.shorten(list, &mut weights);
        let value = |x: &[f64]| {
            self.fields[0].run(
                #[inline(always)]
                || self.split(1, [&x[x.len() / 2..], &set.inverses], &mut weights),
            );
            let summands = set.cofactors.iter().zip(&weights).map(|(c, &weight)| c * weight as i64);
            summands.sum::<BigInt>().mod_floor(&self.system.modulus).into_parts().1
        };
        list.chunks(self.system.count()).map(value).collect()
    }
}

/// Vector `i` of a list.
#[cfg_attr(optimized, inline(always))]
pub(super) fn vector<S: Simd>(lanes: &ResiduesInDoubles<S>, list: &[f64], i: usize) -> S::f64s {
    S::f64s::from_slice(lanes.simd, &list[i * S::f64s::LEN..][..S::f64s::LEN])
}

/// Overwrites vector `i` of a list.
#[cfg_attr(optimized, inline(always))]
fn store<S: Simd>(x: S::f64s, list: &mut [f64], i: usize) {
    x.store_slice(&mut list[i * S::f64s::LEN..][..S::f64s::LEN]);
}
