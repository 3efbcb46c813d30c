//! A working form modulo a big number m, which holds a number as its residues modulo many primes.
//!
//! Residues are right only while the integer that they stand for stays small enough. So each product is
//! *shortened*: Montgomery's reduction brings it back to at most m in magnitude. Sums only count their
//! summands, and are shortened when there are too many.

use std::cell::RefCell;

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, WorkingForm, reduced_sums};
use num_bigint::BigUint;

use super::{HEADROOM_BITS, ResidueLanes, ResidueSystem, vector};
use crate::kernel::{Lanes, ResiduesInDoubles};
use crate::support::{Backend, Task, with_lanes};

/// The most summands that a number may have. The product of two such numbers must stay within the
/// headroom, so each gets half of its bits.
const MAX_SUMMANDS: u32 = (1 << (HEADROOM_BITS / 2)) - 1;

impl ResidueSystem {
    /// Runs `task` in this form, and writes its results to `out`.
    pub(crate) fn run(&self, task: &impl Task<BigUint>, out: &mut [BigUint]) {
        with_lanes!(self.backend, simd => {
            let lanes = ResidueLanes::new(simd, self);
            let (one, scratch) = (lanes.residues(&self.radix_powers[..1]), lanes.scratch().into());
            task.run(&ResidueForm { lanes, one, scratch }, out);
            Some(())
        });
    }
}

struct ResidueForm<'a, S: Simd> {
    lanes: ResidueLanes<'a, S>,
    /// The number 1 in Montgomery's form. A product with it shortens a number and keeps its value.
    one: Vec<f64>,
    scratch: RefCell<Vec<f64>>,
}

/// The residues of a number, and how many shortened numbers were added up to make it. The number is at
/// most that many times m in magnitude.
#[derive(Clone)]
struct ResidueNumber(Vec<f64>, u32);

impl<S: Simd> ResidueForm<'_, S> {
    /// Applies `operation` to the residues of the operands, for one vector of primes at a time.
    #[inline(always)]
    fn map<const N: usize>(
        &self,
        operands: [&[f64]; N],
        operation: impl Fn(&ResiduesInDoubles<S>, [S::f64s; N]) -> S::f64s,
    ) -> Vec<f64> {
        let (fields, mut result) = (&self.lanes.fields, Vec::with_capacity(self.one.len()));
        fields[0].run(
            #[inline(always)]
            || {
                for (i, lanes) in fields.iter().enumerate() {
                    let mut vectors = [lanes.m; N];
                    for j in 0..N {
                        vectors[j] = vector(lanes, operands[j], i);
                    }
                    result.extend_from_slice(operation(lanes, vectors).as_slice());
                }
            },
        );
        result
    }

    fn shortened(&self, mut product: Vec<f64>) -> ResidueNumber {
        self.lanes.shorten(&mut product, &mut self.scratch.borrow_mut());
        ResidueNumber(product, 1)
    }

    /// The same sum, shortened if it has too many summands.
    fn bounded(&self, sum: ResidueNumber) -> ResidueNumber {
        if sum.1 <= MAX_SUMMANDS {
            sum
        } else {
            self.product(&sum, &ResidueNumber(self.one.clone(), 1))
        }
    }
}

impl<S: Simd> Arithmetic for ResidueForm<'_, S> {
    type Elem = ResidueNumber;
    type Sum = ResidueNumber;

    #[inline(never)]
    fn add(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        // This `shorten` only reduces each residue modulo its own prime. The number still grows.
        let sum = self.map(
            [&a.0, &b.0],
            #[inline(always)]
            |lanes, [a, b]| lanes.shorten(a + b),
        );
        self.bounded(ResidueNumber(sum, a.1 + b.1))
    }

    #[inline(never)]
    fn sub(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        let difference = self.map(
            [&a.0, &b.0],
            #[inline(always)]
            |lanes, [a, b]| lanes.shorten(a - b),
        );
        self.bounded(ResidueNumber(difference, a.1 + b.1))
    }

    #[inline(never)]
    fn product(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        self.shortened(self.map(
            [&a.0, &b.0],
            #[inline(always)]
            |lanes, [a, b]| lanes.mul(&a, &b),
        ))
    }

    reduced_sums!();
}

impl<S: Simd> WorkingForm for ResidueForm<'_, S> {
    type Value = BigUint;
    const IS_COSTLY: bool = true;

    fn enter(&self, value: &BigUint) -> ResidueNumber {
        ResidueNumber(self.lanes.enter_all(&[value % self.lanes.system.modulus.magnitude()]), 1)
    }

    /// a·b − c, shortened once. c is multiplied by `one`, so that it has the scale of a product.
    #[inline(never)]
    fn mul_sub(&self, a: &ResidueNumber, b: &ResidueNumber, c: &ResidueNumber) -> ResidueNumber {
        let difference = self.map(
            [&a.0, &b.0, &c.0, &self.one],
            #[inline(always)]
            |lanes, [a, b, c, one]| {
                lanes.reduce(lanes.add_product(lanes.product(&a, &b), &-c, &one))
            },
        );
        self.shortened(difference)
    }

    fn leave(&self, mut x: ResidueNumber) -> BigUint {
        self.lanes.leave_all(&mut x.0).remove(0)
    }
}
