//! A working form modulo a big number m, which holds a number as its residues modulo many primes.
//!
//! Residues are right only while the integer that they stand for stays small enough. So each product is
//! *shortened*: Montgomery's reduction brings it back to at most m in magnitude. Sums only count their
//! summands, and are shortened when there are too many.

use std::cell::RefCell;

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, WorkingForm, reduced_sums};
use num_bigint::BigUint;

use super::system::{HEADROOM_BITS, ResidueLanes, ResidueSystem, vector};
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
            let one = ResidueNumber(lanes.residues(&self.radix_powers[..1]), 1);
            let scratch = lanes.scratch().into();
            task.run(&ResidueForm { lanes, one, scratch }, out);
            Some(())
        });
    }
}

struct ResidueForm<'a, S: Simd> {
    lanes: ResidueLanes<'a, S>,
    /// The number 1 in Montgomery's form. A product with it shortens a number and keeps its value.
    one: ResidueNumber,
    scratch: RefCell<Vec<f64>>,
}

/// The residues of a number, and how many shortened numbers were added up to make it. The number is at
/// most that many times m in magnitude.
#[derive(Clone)]
struct ResidueNumber(Vec<f64>, u32);

impl<S: Simd> ResidueForm<'_, S> {
    /// Applies `operation` to the residues of `a` and `b`, for one vector of primes at a time.
    #[inline(always)]
    fn map(
        &self,
        [a, b]: [&ResidueNumber; 2],
        operation: impl Fn(&ResiduesInDoubles<S>, S::f64s, S::f64s) -> S::f64s,
    ) -> Vec<f64> {
        let (fields, mut result) = (&self.lanes.fields, Vec::with_capacity(self.one.0.len()));
        fields[0].run(
            #[inline(always)]
            || {
                for (i, lanes) in fields.iter().enumerate() {
                    let x = operation(lanes, vector(lanes, &a.0, i), vector(lanes, &b.0, i));
                    result.extend_from_slice(x.as_slice());
                }
            },
        );
        result
    }

    /// `a + sign·b`, shortened if it has too many summands.
    #[inline(never)]
    fn signed_sum(&self, a: &ResidueNumber, sign: f64, b: &ResidueNumber) -> ResidueNumber {
        // This `shorten` only reduces each residue modulo its own prime. The number still grows.
        let residues = self.map(
            [a, b],
            #[inline(always)]
            |lanes, a, b| lanes.shorten(b.mul_add(sign, a)),
        );
        let sum = ResidueNumber(residues, a.1 + b.1);
        if sum.1 <= MAX_SUMMANDS { sum } else { self.product(&sum, &self.one) }
    }
}

impl<S: Simd> Arithmetic for ResidueForm<'_, S> {
    type Elem = ResidueNumber;
    type Sum = ResidueNumber;

    fn add(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        self.signed_sum(a, 1.0, b)
    }

    fn sub(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        self.signed_sum(a, -1.0, b)
    }

    #[inline(never)]
    fn product(&self, a: &ResidueNumber, b: &ResidueNumber) -> ResidueNumber {
        let mut product = self.map(
            [a, b],
            #[inline(always)]
            |lanes, a, b| lanes.mul(&a, &b),
        );
        self.lanes.shorten(&mut product, &mut self.scratch.borrow_mut());
        ResidueNumber(product, 1)
    }

    reduced_sums!();
}

impl<S: Simd> WorkingForm for ResidueForm<'_, S> {
    type Value = BigUint;
    const IS_COSTLY: bool = true;

    fn enter(&self, value: &BigUint) -> ResidueNumber {
        ResidueNumber(self.lanes.enter_all(&[value % self.lanes.system.modulus.magnitude()]), 1)
    }

    fn leave(&self, mut x: ResidueNumber) -> BigUint {
        self.lanes.leave_all(&mut x.0).remove(0)
    }
}
