//! One type that stands for every form, so that generic code is compiled once and not for each size.
//!
//! Elements stay in a list that belongs to the real form, and are known by their positions.

use core::cell::RefCell;

use num_bigint::BigUint;

use super::split::Job;
use crate::lucas::form::Form;

/// Room for a chain of 40 bits, or a step of order 4, without growing.
const INITIAL_SLOTS: usize = 64;

/// Any form, with its elements. Slots are filled in order from 0.
pub(crate) trait Slots: Form<Value = BigUint, Elem = usize> {
    /// Frees all but the first `fixed` slots and `kept`, which move.
    fn keep(&self, fixed: usize, kept: &mut [usize]);
}

/// A computation on slots, from inputs to outputs.
pub(crate) type Program<'a> = &'a dyn Fn(&dyn Slots, &[BigUint], &mut [BigUint]);

impl Job for Program<'_> {
    fn run<F: Form<Value = BigUint>>(&self, form: &F, inputs: &[BigUint], out: &mut [BigUint]) {
        self(&List { form, elems: RefCell::new(Vec::with_capacity(INITIAL_SLOTS)) }, inputs, out);
    }
}

struct List<'a, F: Form> {
    form: &'a F,
    elems: RefCell<Vec<F::Elem>>,
}

impl<F: Form> List<'_, F> {
    #[inline(always)]
    fn push(&self, compute: impl FnOnce(&[F::Elem]) -> F::Elem) -> usize {
        let mut elems = self.elems.borrow_mut();
        let elem = compute(&elems);
        elems.push(elem);
        elems.len() - 1
    }
}

impl<F: Form<Value = BigUint>> Form for List<'_, F> {
    type Value = BigUint;
    type Elem = usize;

    fn enter(&self, value: &BigUint) -> usize {
        self.push(|_| self.form.enter(value))
    }

    fn leave(&self, slot: usize) -> BigUint {
        self.form.leave(self.elems.borrow()[slot].clone())
    }

    fn one(&self) -> usize {
        self.push(|_| self.form.one())
    }

    fn add(&self, a: &usize, b: &usize) -> usize {
        self.push(|x| self.form.add(&x[*a], &x[*b]))
    }

    fn sub(&self, a: &usize, b: &usize) -> usize {
        self.push(|x| self.form.sub(&x[*a], &x[*b]))
    }

    fn mul(&self, a: &usize, b: &usize) -> usize {
        self.push(|x| self.form.mul(&x[*a], &x[*b]))
    }

    fn mul_sub(&self, a: &usize, b: &usize, c: &usize) -> usize {
        self.push(|x| self.form.mul_sub(&x[*a], &x[*b], &x[*c]))
    }
}

impl<F: Form<Value = BigUint>> Slots for List<'_, F> {
    fn keep(&self, fixed: usize, kept: &mut [usize]) {
        let mut elems = self.elems.borrow_mut();
        let end = elems.len();
        for (slot, place) in kept.iter_mut().zip(fixed..) {
            elems.extend_from_within(*slot..=*slot);
            *slot = place;
        }
        elems.drain(fixed..end);
    }
}
