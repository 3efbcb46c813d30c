//! Runs a tape at each point of a transform, and reduces only where a value could grow too large.

use fearless_simd::prelude::*;

use self::PointOperation::*;
use crate::kernel::{Action, Field, Multiple, Operation, Pack, Tape, VectorModulus, vectorized};
use crate::support::{Backend, checkpoint};

/// The packs that one operation handles at a time.
const BLOCK: usize = 8;

// Bounds on magnitudes, in units of the prime.
const REDUCED: f64 = 0.51;
/// A multiple may be this large, so that two add up exactly and can be reduced.
const MAX_MULTIPLE: f64 = 7.4;
/// A product may be this large, and is then below 1 when it is reduced.
const MAX_PRODUCT: f64 = 3.9;
/// A register may be this large, so that it can multiply an entry as it is.
const MAX_REGISTER: f64 = 3.8;
/// A sum of products may be this large.
const MAX_SUM: f64 = 14.0;

/// A place and its weight.
type Operand = (usize, f64);

#[derive(Clone, Copy)]
enum PointOperation {
    Add(Operand, Operand),
    AddAndReduce(Operand, Operand),
    /// The place gains the product.
    AddProduct(usize, Operand),
    /// A multiple, reduced.
    Scale(Operand),
}

/// A tape without factors, with the reductions that it needs. Its places are the registers, two
/// for scaled operands, and the sums.
pub(super) struct Pointwise<'a> {
    tape: &'a Tape,
    /// Each operation with the place of its result.
    operations: Vec<(usize, PointOperation)>,
    bounds: Vec<f64>,
}

impl<'a> Pointwise<'a> {
    pub(super) fn new(tape: &'a mut Tape) -> Self {
        tape.compact();
        let (tape, spare) = (&*tape, tape.registers);
        let bounds = vec![REDUCED; spare + 2 + tape.sums];
        let mut this = Self { tape, operations: Vec::with_capacity(tape.operations.len()), bounds };
        for &Operation { action, to, a, b } in &tape.operations {
            let (a, a_bound) = this.operand(a, MAX_MULTIPLE, spare);
            if action == Action::Add {
                let (b, b_bound) = this.operand(b, MAX_MULTIPLE, spare + 1);
                match a_bound + b_bound {
                    bound @ ..=MAX_REGISTER => this.push(to, Add(a, b), bound),
                    _ => this.push(to, AddAndReduce(a, b), REDUCED),
                }
                continue;
            }
            let (sum, most) = (spare + 2 + to, MAX_PRODUCT / a_bound);
            let product = AddProduct(a.0, this.operand(b, most, spare).0);
            if this.bounds[sum] + 1.0 > MAX_SUM {
                this.push(sum, AddAndReduce((sum, 1.0), (sum, 0.0)), REDUCED);
            }
            this.push(sum, product, this.bounds[sum] + 1.0);
        }
        this
    }

    fn push(&mut self, to: usize, operation: PointOperation, bound: f64) {
        self.operations.push((to, operation));
        self.bounds[to] = bound;
    }

    /// The multiple and its bound. If that would pass `most`, it is reduced into the place `spare`.
    fn operand(&mut self, multiple: Multiple, most: f64, spare: usize) -> (Operand, f64) {
        let operand = (multiple.register, multiple.weight as f64);
        let bound = self.bounds[operand.0] * operand.1.abs();
        if bound <= most {
            return (operand, bound);
        }
        self.push(spare, Scale(operand), REDUCED);
        ((spare, 1.0), REDUCED)
    }

    /// Replaces the first arrays by the outputs.
    pub(super) fn run(&self, backend: Backend, field: &Field, arrays: &mut [&mut [Pack]]) {
        let (mut places, first_sum) =
            (vec![[Pack::ZERO; BLOCK]; self.bounds.len()], self.tape.registers + 2);
        vectorized!(backend, simd => {
            let lanes = VectorModulus::new(simd, field.modulus());
            for start in (0..arrays[0].len()).step_by(BLOCK) {
                checkpoint();
                for (entry, array) in places.iter_mut().zip(&*arrays) {
                    for (x, point) in entry.iter_mut().zip(&array[start..][..BLOCK]) {
                        *x = lanes.reduce(lanes.load(point)).into();
                    }
                }
                for &(to, operation) in &self.operations {
                    operation.run(lanes, &mut places, to);
                }
                for (sum, array) in self.tape.outputs.iter().zip(&mut *arrays) {
                    let points = &mut array[start..][..BLOCK];
                    for (x, point) in places[first_sum + sum].iter_mut().zip(points) {
                        (*point, *x) = (lanes.reduce(lanes.load(x)).into(), Pack::ZERO);
                    }
                }
            }
        });
    }
}

impl PointOperation {
    #[cfg_attr(optimized, inline(always))]
    fn run<S: Simd>(self, lanes: VectorModulus<S>, places: &mut [[Pack; BLOCK]], to: usize) {
        // One check of the places, and one branch on the operation, serve the whole block.
        macro_rules! each {
            ($($x:ident = $place:expr),* => $value:expr) => {{
                assert!(to < places.len() $(&& $place < places.len())*);
                for i in 0..BLOCK {
                    $(let $x = lanes.load(&places[$place][i]);)*
                    places[to][i] = Pack::from($value);
                }
            }};
        }
        match self {
            Add((a, v), (b, w)) => each!(x = a, y = b => x.mul_add(v, y * w)),
            AddAndReduce((a, v), (b, w)) => {
                each!(x = a, y = b => lanes.reduce(x.mul_add(v, y * w)))
            }
            AddProduct(a, (b, w)) => {
                each!(sum = to, x = a, y = b => sum + lanes.mul(x, y * w))
            }
            Scale((a, v)) => each!(x = a => lanes.mul(x, lanes.splat(v))),
        }
    }
}
