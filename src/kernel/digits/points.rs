//! Runs a tape at each point of a transform, and reduces only where a value could grow too large.

use fearless_simd::prelude::*;

use crate::kernel::ntt::{Field, Pack, Vector, VectorModulus, vectorized};
use crate::kernel::tape::{Action, Multiple, Tape};
use crate::support::simd::Backend;

/// The packs that one operation handles at a time.
const BLOCK: usize = 4;

// Bounds on magnitudes, in units of the prime.
const REDUCED: f64 = 0.51;
/// A multiple may be this large, so that two add up exactly.
const MAX_MULTIPLE: f64 = 7.4;
/// A register or the product of two may be this large, and the reduced product is then below 1.
const MAX_PRODUCT: f64 = 3.9;
/// A sum of this many reduced products can still be reduced.
const MAX_SUMMANDS: u32 = 14;

/// A multiple of a register.
struct Operand {
    register: usize,
    weight: f64,
    /// Whether the weight is too large for a plain product.
    is_modular: bool,
}

struct PointOperation {
    is_product: bool,
    to: usize,
    a: Operand,
    b: Operand,
    /// Whether the result is reduced.
    reduces: bool,
}

/// A tape without factors, with the reductions that it needs.
pub(super) struct Pointwise<'a> {
    tape: &'a Tape,
    operations: Vec<PointOperation>,
}

impl<'a> Pointwise<'a> {
    pub(super) fn new(tape: &'a mut Tape) -> Self {
        tape.compact();
        let (mut bounds, mut summands) = (vec![REDUCED; tape.registers], vec![0; tape.sums]);
        let operations = tape.operations.iter().map(|operation| {
            let operand = |Multiple { register, weight }, most: f64| {
                let bound = bounds[register] * weight.abs() as f64;
                let (weight, is_modular) = (weight as f64, bound > most);
                (Operand { register, weight, is_modular }, if is_modular { REDUCED } else { bound })
            };
            let (is_product, to) = (operation.action == Action::AddProduct, operation.to);
            let (a, a_bound) = operand(operation.a, MAX_MULTIPLE);
            let most = if is_product { MAX_PRODUCT / a_bound } else { MAX_MULTIPLE };
            let (b, b_bound) = operand(operation.b, most);
            let reduces = if is_product {
                summands[to] + 1 == MAX_SUMMANDS
            } else {
                a_bound + b_bound > MAX_PRODUCT
            };
            match is_product {
                true => summands[to] = if reduces { 1 } else { summands[to] + 1 },
                false => bounds[to] = if reduces { REDUCED } else { a_bound + b_bound },
            }
            PointOperation { is_product, to, a, b, reduces }
        });
        Self { operations: operations.collect(), tape }
    }

    /// Replaces the first arrays by the outputs.
    pub(super) fn run(&self, backend: Backend, field: &Field, arrays: &mut [&mut [Pack]]) {
        let mut registers = vec![[Pack::ZERO; BLOCK]; self.tape.registers];
        let mut sums = vec![[Pack::ZERO; BLOCK]; self.tape.sums];
        vectorized!(backend, simd => {
            let lanes = VectorModulus::new(simd, field.modulus());
            for start in (0..arrays[0].len()).step_by(BLOCK) {
                for (entry, array) in registers.iter_mut().zip(&*arrays) {
                    for (x, point) in entry.iter_mut().zip(&array[start..][..BLOCK]) {
                        *x = lanes.reduce(lanes.load(point)).into();
                    }
                }
                for operation in &self.operations {
                    operation.run(lanes, &mut registers, &mut sums);
                }
                for (&sum, array) in self.tape.outputs.iter().zip(&mut *arrays) {
                    for (x, point) in sums[sum].iter_mut().zip(&mut array[start..][..BLOCK]) {
                        (*point, *x) = (lanes.reduce(lanes.load(x)).into(), Pack::ZERO);
                    }
                }
            }
        });
    }
}

impl PointOperation {
    #[cfg_attr(optimized, inline(always))]
    fn run<S: Simd>(
        &self,
        lanes: VectorModulus<S>,
        registers: &mut [[Pack; BLOCK]],
        sums: &mut [[Pack; BLOCK]],
    ) {
        let Self { is_product, to, ref a, ref b, reduces } = *self;
        for i in 0..BLOCK {
            let right = b.value(lanes, &registers[b.register][i]);
            let (result, place) = if is_product {
                let product = lanes.mul(lanes.load(&registers[a.register][i]), right);
                (lanes.load(&sums[to][i]) + product, &mut sums[to][i])
            } else {
                (a.value(lanes, &registers[a.register][i]) + right, &mut registers[to][i])
            };
            *place = if reduces { lanes.reduce(result) } else { result }.into();
        }
    }
}

impl Operand {
    #[cfg_attr(optimized, inline(always))]
    fn value<S: Simd>(&self, lanes: VectorModulus<S>, pack: &Pack) -> Vector<S> {
        let (x, weight) = (lanes.load(pack), lanes.splat(self.weight));
        if self.is_modular { lanes.mul(x, weight) } else { x * weight }
    }
}
