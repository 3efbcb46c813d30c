//! Climbs by recorded steps, in any working form whose products outweigh the reading of a list.

use linrec_runtime::{Int, WorkingForm};

use super::{Action, ErasedRows, Operation, Tape};
use crate::support::Task;

/// With more registers than this, reusing them saves more memory than it costs time.
const MAX_LOOSE_REGISTERS: usize = 32;

/// A climb whose result is the window at `steps`.
pub(crate) struct Replay<'a, V> {
    start: &'a [V],
    factors: &'a [V],
    steps: Int<'a>,
    remaining: usize,
    /// The step for each bit.
    programs: [PlainProgram; 2],
}

impl<'a, V> Replay<'a, V> {
    /// `start` is the window at `steps >> remaining`. `small` gives the values of those factors that
    /// are cheaper to apply by doubling and adding.
    pub(crate) fn new(
        rows: ErasedRows,
        [factors, start]: [&'a [V]; 2],
        small: &[Option<i64>],
        steps: Int<'a>,
        remaining: usize,
    ) -> Self {
        let programs = [false, true].map(|bit| PlainProgram::new(rows, start.len(), small, bit));
        Self { start, factors, steps, remaining, programs }
    }
}

impl<V> Task<V> for Replay<'_, V> {
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let places = self.programs[0].places.max(self.programs[1].places);
        let mut x = Vec::with_capacity(places);
        for value in self.start.iter().chain(self.factors) {
            x.push(form.enter(value));
        }
        x.resize(places, form.sub(&x[0], &x[0]));
        for bit in self.steps.ladder_bits(self.remaining) {
            let program = &self.programs[usize::from(bit)];
            for &(instruction, [to, a, b]) in &program.list {
                x[to] = match instruction {
                    Instruction::Add => form.add(&x[a], &x[b]),
                    Instruction::Sub => form.sub(&x[a], &x[b]),
                    Instruction::Mul => form.mul(&x[a], &x[b]),
                };
            }
            for (entry, &sum) in program.outputs.iter().enumerate() {
                x.swap(entry, sum);
            }
        }
        for (out, x) in out.iter_mut().zip(x) {
            *out = form.leave(x);
        }
    }
}

#[derive(Clone, Copy)]
enum Instruction {
    Add,
    Sub,
    Mul,
}

/// A tape without weights. Its places are the entries, as many factors, a zero, one for scratch, the
/// other registers, and the sums.
struct PlainProgram {
    /// Each instruction, with the places of its result and its operands.
    list: Vec<(Instruction, [usize; 3])>,
    outputs: Vec<usize>,

    places: usize,
}

impl PlainProgram {
    fn new(rows: ErasedRows, order: usize, small: &[Option<i64>], bit: bool) -> Self {
        let mut tape =
            Tape { operations: Vec::with_capacity(2 * order * order), ..Tape::default() };
        rows.record(order, &[], bit, &mut tape);
        if tape.registers > MAX_LOOSE_REGISTERS {
            tape.compact();
        }
        let place = |register| if register < order { register } else { register + order + 2 };
        let (zero, scratch, first_sum) = (2 * order, 2 * order + 1, place(tape.registers));
        let (mut list, mut sums) =
            (Vec::with_capacity(2 * tape.operations.len()), vec![zero; tape.sums]);
        let signed = |weight: i64| if weight < 0 { Instruction::Sub } else { Instruction::Add };
        for &Operation { action, to, a, b, c } in &tape.operations {
            assert!(
                a.weight.abs() == 1 && b.weight.abs() == 1 && c.weight == 0,
                "emitted rows without weights have only signs"
            );
            let (x, y) = (place(a.register), place(b.register));
            match action {
                Action::Add => list.push((signed(b.weight), [place(to), x, y])),
                Action::AddProduct => match std::mem::replace(&mut sums[to], first_sum + to) {
                    sum if sum == zero && b.weight == 1 => {
                        list.push((Instruction::Mul, [first_sum + to, x, y]))
                    }
                    sum => list.extend([
                        (Instruction::Mul, [scratch, x, y]),
                        (signed(b.weight), [first_sum + to, sum, scratch]),
                    ]),
                },
                Action::Scale(i) => match (small.get(i as usize), place(to)) {
                    (Some(Some(0)), to) => list.push((Instruction::Add, [to, zero, zero])),
                    (Some(&Some(factor)), to) => {
                        let (magnitude, mut multiple) = (factor.unsigned_abs(), x);
                        for i in (0..magnitude.ilog2()).rev() {
                            list.push((Instruction::Add, [to, multiple, multiple]));
                            list.extend(
                                (magnitude >> i & 1 == 1)
                                    .then_some((Instruction::Add, [to, to, x])),
                            );
                            multiple = to;
                        }
                        list.extend(
                            (factor <= 1).then_some((signed(factor), [to, zero, multiple])),
                        );
                    }
                    (_, to) => list.push((Instruction::Mul, [to, order + i as usize, x])),
                },
            }
        }
        // A sum without products holds an entry of the step before.
        let empty = (first_sum..).zip(sums).filter(|(_, place)| *place == zero);
        list.extend(empty.map(|(sum, _)| (Instruction::Add, [sum, zero, zero])));
        tape.outputs.iter_mut().for_each(|sum| *sum += first_sum);
        Self { list, outputs: tape.outputs, places: first_sum + tape.sums }
    }
}
