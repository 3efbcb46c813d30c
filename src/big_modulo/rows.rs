//! Runs generated rows in Montgomery form.

use core::array;

use linrec_runtime::word::Jump;
use linrec_runtime::{Arithmetic, Rows};
use num_bigint::BigUint;

use super::BigModulo;
use super::slots::Slots;

/// Scaling by a factor up to this magnitude doubles and adds. That is at most seven sums, which
/// are linear in the length where a product is quadratic.
const MAX_SMALL_FACTOR: u8 = 16;

/// The window that `jump` leads to.
pub(super) fn climb<F: Rows<D>, const D: usize>(
    ring: &BigModulo,
    jump: &Jump<'_, BigUint, D>,
) -> [BigUint; D] {
    let small = jump.factors.each_ref().map(|factor| small_factor(ring, factor));
    let program = |slots: &dyn Slots, _: &[BigUint], out: &mut [BigUint]| {
        let factors = jump.factors.each_ref().map(|factor| slots.enter(factor));
        let zero = slots.sub(&factors[0], &factors[0]);
        let rows = InSlots { slots, small: &small, zero };
        let mut window = jump.start.each_ref().map(|x| slots.enter(x));
        for bit in jump.steps.ladder_bits(jump.remaining) {
            let step = if bit { F::double_plus_one } else { F::double };
            window = step(&rows, &factors, &window);
            slots.keep(zero + 1, &mut window);
        }
        out.iter_mut().zip(window).for_each(|(out, slot)| *out = slots.leave(slot));
    };
    let mut window = array::from_fn(|_| BigUint::ZERO);
    ring.perform_in_slots(&program, &[], &mut window);
    window
}

fn small_factor(ring: &BigModulo, factor: &BigUint) -> Option<i8> {
    i8::try_from(ring.centre(factor)).ok().filter(|small| small.unsigned_abs() <= MAX_SMALL_FACTOR)
}

struct InSlots<'a> {
    slots: &'a dyn Slots,
    /// The values of the factors, which fill the first slots, where they are small.
    small: &'a [Option<i8>],
    zero: usize,
}

impl Arithmetic for InSlots<'_> {
    type Elem = usize;
    type Sum = usize;

    fn add(&self, a: &usize, b: &usize) -> usize {
        self.slots.add(a, b)
    }

    fn sub(&self, a: &usize, b: &usize) -> usize {
        self.slots.sub(a, b)
    }

    fn neg(&self, a: &usize) -> usize {
        self.sub(&self.zero, a)
    }

    fn scale(&self, factor: &usize, a: &usize) -> usize {
        let Some(&Some(small)) = self.small.get(*factor) else { return self.product(factor, a) };
        let magnitude = small.unsigned_abs();
        let Some(top) = magnitude.checked_ilog2() else { return self.zero };
        let multiple = (0..top).rfold(*a, |x, i| {
            let twice = self.add(&x, &x);
            if magnitude >> i & 1 == 1 { self.add(&twice, a) } else { twice }
        });
        if small < 0 { self.neg(&multiple) } else { multiple }
    }

    fn product(&self, a: &usize, b: &usize) -> usize {
        self.slots.mul(a, b)
    }

    fn add_product(&self, sum: usize, a: &usize, b: &usize) -> usize {
        self.add(&sum, &self.product(a, b))
    }

    fn reduce(&self, sum: usize) -> usize {
        sum
    }
}
