//! Climbs by recorded steps, in any working form whose products outweigh the reading of a tape.

use linrec_runtime::{Arithmetic, Int, WorkingForm};

use super::{Action, ErasedRows, Operation, Tape};
use crate::support::task::Task;

/// A climb whose result is the window at `steps`.
pub(crate) struct Replay<'a, V> {
    pub(crate) rows: ErasedRows,
    pub(crate) factors: &'a [V],
    /// The values of those factors that are cheaper to apply by doubling and adding.
    pub(crate) small_factors: &'a [Option<i64>],
    /// The window at `steps >> remaining`.
    pub(crate) start: &'a [V],
    pub(crate) steps: Int<'a>,
    pub(crate) remaining: usize,
}

impl<V> Task<V> for Replay<'_, V> {
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let enter = |values: &[V]| values.iter().map(|x| form.enter(x)).collect::<Vec<_>>();
        let (factors, mut registers) = (enter(self.factors), enter(self.start));
        let (order, zero) = (registers.len(), form.sub(&factors[0], &factors[0]));
        let (mut tapes, mut sums) = ([Tape::default(), Tape::default()], Vec::new());
        for bit in self.steps.ladder_bits(self.remaining) {
            let tape = &mut tapes[usize::from(bit)];
            if tape.outputs.is_empty() {
                self.rows.record(order, &[], bit, tape);
                tape.compact();
            }
            registers.resize(registers.len().max(tape.registers), zero.clone());
            sums.resize(tape.sums, None);
            for &Operation { action, to, a, b } in &tape.operations {
                let (x, y) = (&registers[a.register], &registers[b.register]);
                match action {
                    Action::Add => {
                        let x = (a.weight != 1).then(|| multiple(form, x, a.weight));
                        let x = x.as_ref().unwrap_or(&registers[a.register]);
                        registers[to] = plus_multiple(form, x, y, b.weight);
                    }
                    Action::AddProduct => {
                        let product = form.mul(x, y);
                        sums[to] = Some(match &sums[to] {
                            None if b.weight == 1 => product,
                            sum => plus_multiple(
                                form,
                                sum.as_ref().unwrap_or(&zero),
                                &product,
                                b.weight,
                            ),
                        });
                    }
                    Action::Scale(i) => {
                        registers[to] = match self.small_factors.get(i as usize) {
                            Some(Some(0)) => zero.clone(),
                            Some(&Some(small)) => multiple(form, x, small),
                            _ => form.mul(&factors[i as usize], x),
                        };
                    }
                }
            }
            for (entry, &sum) in registers.iter_mut().zip(&tape.outputs) {
                *entry = sums[sum].take().unwrap_or_else(|| zero.clone());
            }
        }
        out.iter_mut().zip(registers).for_each(|(out, x)| *out = form.leave(x));
    }
}

/// `a + weight·b`, for a weight other than 0.
fn plus_multiple<A: Arithmetic>(ring: &A, a: &A::Elem, b: &A::Elem, weight: i64) -> A::Elem {
    let scaled = (weight.abs() != 1).then(|| multiple(ring, b, weight.abs()));
    let b = scaled.as_ref().unwrap_or(b);
    if weight < 0 { ring.sub(a, b) } else { ring.add(a, b) }
}

/// `weight·a`, for a weight other than 0.
#[inline(never)]
fn multiple<A: Arithmetic>(ring: &A, a: &A::Elem, weight: i64) -> A::Elem {
    let magnitude = weight.unsigned_abs();
    let multiple = (0..magnitude.ilog2()).rfold(None, |x: Option<A::Elem>, i| {
        let x = x.as_ref().unwrap_or(a);
        let twice = ring.add(x, x);
        Some(if magnitude >> i & 1 == 1 { ring.add(&twice, a) } else { twice })
    });
    let multiple = multiple.unwrap_or_else(|| a.clone());
    if weight < 0 { ring.neg(&multiple) } else { multiple }
}
