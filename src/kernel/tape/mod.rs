//! One step of the rows, as a list of operations on registers.
//!
//! Big arithmetic is too much code to compile again for each user's rows. So each step runs the rows
//! on a recorder, and a kernel that is compiled once carries out what they asked for.

mod forms;
mod recorder;
mod replay;

use std::mem::replace;

pub(crate) use self::{forms::QuadraticForm, recorder::ErasedRows, replay::Replay};
use crate::support::MAX_LOOSE_DIGITS;

/// A small multiple of a register. Weights cost no operation until they are used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Multiple {
    pub(crate) register: usize,
    pub(crate) weight: i64,
}

impl Multiple {
    pub(crate) const ZERO: Self = Self { register: 0, weight: 0 };

    #[inline]
    pub(crate) const fn of(register: usize) -> Self {
        Self { register, weight: 1 }
    }

    #[inline]
    fn times(self, weight: i64) -> Self {
        Self { weight: self.weight * weight, ..self }
    }
}

/// What an operation does with its operands `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// The register `to` becomes a + b.
    Add,
    /// The sum `to` gains a·b. The weight of a is 1.
    AddProduct,
    /// The register `to` becomes the register of a, times the factor with this number.
    Scale(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Operation {
    pub(crate) action: Action,
    pub(crate) to: usize,
    pub(crate) a: Multiple,
    pub(crate) b: Multiple,
}

/// Quadratic forms in a window, whose entries are the first registers and never change.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    pub(crate) operations: Vec<Operation>,
    pub(crate) entries: usize,
    pub(crate) registers: usize,
    /// The number of sums of products, which start from 0.
    pub(crate) sums: usize,
    /// The sum that holds each result.
    pub(crate) outputs: Vec<usize>,
}

impl Tape {
    /// The product of the first entry with the last.
    pub(crate) fn product(entries: usize) -> Self {
        let mut tape = Self { entries, registers: entries, sums: 1, ..Self::default() };
        tape.add_product(0, Multiple::of(0), Multiple::of(entries - 1));
        tape.outputs.push(0);
        tape
    }

    /// `a + b`. The first weight of an operation is positive.
    #[inline]
    fn add(&mut self, a: Multiple, b: Multiple) -> Multiple {
        if a.weight == 0 || b.weight == 0 || a.register == b.register {
            let register = if a.weight == 0 { b.register } else { a.register };
            return Multiple { register, weight: a.weight + b.weight };
        }
        let (a, b) = if a.weight < 0 { (b, a) } else { (a, b) };
        let sign = a.weight.signum();
        self.push(Action::Add, a.times(sign), b.times(sign)).times(sign)
    }

    #[inline]
    fn push(&mut self, action: Action, a: Multiple, b: Multiple) -> Multiple {
        self.operations.push(Operation { action, to: self.registers, a, b });
        self.registers += 1;
        Multiple::of(self.registers - 1)
    }

    #[inline]
    fn add_product(&mut self, to: usize, a: Multiple, b: Multiple) {
        let (a, b) = (Multiple::of(a.register), b.times(a.weight));
        if b.weight != 0 {
            self.operations.push(Operation { action: Action::AddProduct, to, a, b });
        }
    }

    /// Leaves one output: the sum of the others with these weights. Brackets that multiply the same
    /// entry are added up first, so it takes about d products.
    pub(crate) fn merge(&mut self, weights: &[i64]) {
        let (mut weight_of, mut brackets) =
            (vec![0; self.sums], vec![Multiple::ZERO; self.entries]);
        self.outputs.iter().zip(weights).for_each(|(&sum, weight)| weight_of[sum] += weight);
        let room = Vec::with_capacity(2 * self.operations.len());
        for operation @ Operation { action, to, a, b } in replace(&mut self.operations, room) {
            match (action, brackets.get_mut(a.register)) {
                (Action::AddProduct, Some(sum)) => *sum = self.add(*sum, b.times(weight_of[to])),
                (Action::AddProduct, None) => self.add_product(0, a, b.times(weight_of[to])),
                _ => self.operations.push(operation),
            }
        }
        for (entry, bracket) in brackets.into_iter().enumerate() {
            self.add_product(0, Multiple::of(entry), bracket);
        }
        self.outputs.truncate(1);
        (self.outputs[0], self.sums) = (0, 1);
    }

    /// Drops operations whose results nothing reads, and reuses each register after its last reading.
    /// A step then needs O(d) registers, not O(d²). No result shares a register with its operands.
    pub(crate) fn compact(&mut self) {
        const UNREAD: usize = usize::MAX;
        let mut renamed: Vec<_> = (0..self.entries).collect();
        renamed.resize(self.registers, UNREAD);
        let mut free = Vec::new();
        self.registers = self.entries;
        self.operations.reverse();
        self.operations.retain_mut(|Operation { action, to, a, b }| {
            let result = (*action != Action::AddProduct).then(|| renamed[*to]);
            if result == Some(UNREAD) {
                return false;
            }
            for Multiple { register, .. } in [a, b] {
                if renamed[*register] == UNREAD {
                    renamed[*register] = free.pop().unwrap_or(self.registers);
                    self.registers = self.registers.max(renamed[*register] + 1);
                }
                *register = renamed[*register];
            }
            *to = result.inspect(|&register| free.push(register)).unwrap_or(*to);
            true
        });
        self.operations.reverse();
    }

    /// Compacts the tape if registers of `len` digits would outgrow the cache.
    pub(crate) fn fit_cache(&mut self, len: usize) {
        if self.registers * len > MAX_LOOSE_DIGITS {
            self.compact();
        }
    }

    /// The largest sum of the absolute weights of the monomials x(a)·x(b) in one output, or more.
    pub(crate) fn gain(&self) -> u64 {
        let (mut norms, mut gains) = (vec![1; self.registers], vec![0; self.sums]);
        for &Operation { action, to, a, b } in &self.operations {
            let [a, b] = [a, b].map(|x| norms[x.register] * x.weight.unsigned_abs());
            if action == Action::Add { norms[to] = a + b } else { gains[to] += a * b }
        }
        gains.into_iter().max().unwrap_or(0)
    }
}
