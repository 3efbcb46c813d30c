//! Climbs by recorded steps, in any working form whose products outweigh the reading of a list.

use linrec_runtime::{Int, WorkingForm};

use super::{Action, ErasedRows, Multiple, Operation, Tape};
use crate::support::task::Task;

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
        let mut x = Vec::new();
        for value in self.start.iter().chain(self.factors) {
            x.push(form.enter(value));
        }
        x.resize(self.programs[0].places.max(self.programs[1].places), form.sub(&x[0], &x[0]));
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

/// A tape without weights. Its places are the entries, as many factors, a zero, two for scratch, the
/// other registers, and the sums.
struct PlainProgram {
    /// Each instruction, with the places of its result and its operands.
    list: Vec<(Instruction, [usize; 3])>,
    outputs: Vec<usize>,
    zero: usize,
    places: usize,
}

impl PlainProgram {
    fn new(rows: ErasedRows, order: usize, small: &[Option<i64>], bit: bool) -> Self {
        let mut tape = Tape::default();
        rows.record(order, &[], bit, &mut tape);
        tape.compact();
        let place = |register| if register < order { register } else { register + order + 3 };
        let (zero, first_sum) = (2 * order, place(tape.registers));
        let outputs = tape.outputs.iter().map(|sum| first_sum + sum).collect();
        let mut program = Self { list: Vec::new(), outputs, zero, places: first_sum + tape.sums };
        let mut sums = vec![zero; tape.sums];
        for &Operation { action, to, a, b } in &tape.operations {
            let [a, b] = [a, b].map(|x| Multiple { register: place(x.register), ..x });
            match action {
                Action::Add => {
                    let a = program.multiple(place(to), a);
                    program.add(place(to), a, b);
                }
                Action::AddProduct => {
                    let is_whole = sums[to] == zero && b.weight == 1;
                    let register = if is_whole { first_sum + to } else { zero + 2 };
                    program.list.push((Instruction::Mul, [register, a.register, b.register]));
                    if !is_whole {
                        program.add(first_sum + to, sums[to], Multiple { register, ..b });
                    }
                    sums[to] = first_sum + to;
                }
                Action::Scale(i) => match small.get(i as usize) {
                    Some(&Some(weight)) => program.add(place(to), zero, Multiple { weight, ..a }),
                    _ => program
                        .list
                        .push((Instruction::Mul, [place(to), order + i as usize, a.register])),
                },
            }
        }
        // A sum without products holds an entry of the step before.
        for (sum, _) in (first_sum..).zip(sums).filter(|(_, place)| *place == zero) {
            program.list.push((Instruction::Add, [sum, zero, zero]));
        }
        program
    }

    /// Sets the place `to` to the place `a` plus `b`.
    fn add(&mut self, to: usize, a: usize, b: Multiple) {
        let instruction = if b.weight < 0 { Instruction::Sub } else { Instruction::Add };
        let b = self.multiple(self.zero + 1, b);
        self.list.push((instruction, [to, a, b]));
    }

    /// The place of the multiple without its sign, which is `spare` if it takes doubling and adding.
    fn multiple(&mut self, spare: usize, Multiple { register, weight }: Multiple) -> usize {
        let magnitude = weight.unsigned_abs();
        let Some(top) = magnitude.checked_ilog2() else { return self.zero };
        (0..top).rfold(register, |half, i| {
            self.list.push((Instruction::Add, [spare, half, half]));
            if magnitude >> i & 1 == 1 {
                self.list.push((Instruction::Add, [spare, spare, register]));
            }
            spare
        })
    }
}
