//! Hands the rows of a rule to kernels that are compiled only once.
//!
//! `ErasedRows` holds the rows behind function pointers, and `Recorder` turns them into a tape. A step
//! takes the window at k to the one at 2k + `bit`. Its factors are the constants that the rows scale by.

use std::array::from_fn;
use std::cell::RefCell;

use linrec_runtime::pattern;
use linrec_runtime::word::Wrap;
use linrec_runtime::{Arithmetic, Rows};

use super::forms::{InTwoUnknowns, QuadraticForm};
use super::{Action, Multiple, Tape};
use crate::support::{AnyRule, MAX_LOOSE_REGISTERS, MAX_ORDER_ON_WORDS};

/// A step in place, in wrapping `u128`. It takes the factors, the window and the bit.
type WordStep = fn(&[i64], &mut [u128], bool);
/// A step of order 2, as two quadratic forms in the old window. It takes the factors and the bit.
type FormStep = fn(&[i64], bool) -> [QuadraticForm; 2];

/// The step of a rule for either bit, compiled for up to three arithmetics.
#[derive(Clone, Copy)]
pub(crate) struct ErasedRows {
    /// The first terms of the basis sequence 0, …, 0, 1, …, as far as the macro has tabulated them.
    pub(crate) leading: &'static [i64],
    /// For the first steps, while the terms are small. Emitted rows of a high order have none.
    pub(crate) on_words: Option<WordStep>,
    /// For short integers. Only order 2 has it.
    pub(crate) as_forms: Option<FormStep>,
    on_tape: fn(&Recorder<'_>, bool),
}

impl ErasedRows {
    /// The `double` and `double_plus_one` of `F`.
    #[inline]
    pub(crate) const fn emitted<F: Rows<D>, const D: usize>() -> Self {
        let on_words: Option<WordStep> =
            if const { D > MAX_ORDER_ON_WORDS } { None } else { Some(on_words::<F, D>) };
        let as_forms = if const { D == 2 } { Some(as_forms::<F, D> as FormStep) } else { None };
        let on_tape = |recorder: &Recorder<'_>, bit| {
            let numbered = from_fn(Multiple::of);
            recorder.finish(&F::step(recorder, &numbered, &numbered, bit));
        };
        Self { leading: F::LEADING, on_words, as_forms, on_tape }
    }

    /// The rows of a rule that is known only at run time. Their factors are its coefficients.
    #[inline]
    pub(crate) fn of_order(order: usize) -> Self {
        if order == 2 {
            return Self::emitted::<AnyRule, 2>();
        }
        let on_words = |coeffs: &[i64], x: &mut [u128], bit| {
            let ring = Wrap::<u128>::NEW;
            let wide = Vec::from_iter(coeffs.iter().map(|&c| c as u128).chain(x.iter().copied()));
            let (coeffs, old) = wide.split_at(x.len());
            x.fill(0);
            pattern::run(&ring, coeffs, old, bit, |r, a, b, c| {
                x[r] = ring.add_product(x[r], a, &ring.add(b, c.unwrap_or(&0)));
            });
        };
        let on_tape = |recorder: &Recorder<'_>, bit| {
            let order = recorder.tape.borrow().entries;
            let numbered = Vec::from_iter((0..order).map(Multiple::of));
            pattern::run(recorder, &numbered, &numbered, bit, |r, a, b, c| {
                let mut tape = recorder.tape.borrow_mut();
                let bracket = c.map_or(*b, |c| tape.add(*c, *b));
                tape.add_product(r, *a, bracket);
            });
            let mut tape = recorder.tape.borrow_mut();
            tape.sums = order;
            tape.outputs.extend(0..order);
        };
        Self { leading: &[], on_words: Some(on_words), as_forms: None, on_tape }
    }

    /// Both steps, for a [`Replay`](super::Replay).
    pub(crate) fn tapes(&self, order: usize) -> [Tape; 2] {
        [false, true].map(|bit| {
            let mut tape =
                Tape { operations: Vec::with_capacity(order * order), ..Tape::default() };
            self.record(order, &[], bit, &mut tape);
            if tape.registers > MAX_LOOSE_REGISTERS {
                tape.compact();
            }
            tape
        })
    }

    /// Overwrites `tape` with one step. `weights` holds the values of the factors, which then become
    /// weights of operands. If it is empty, each scaling is an operation that names its factor by
    /// number.
    pub(crate) fn record(&self, order: usize, weights: &[i64], bit: bool, tape: &mut Tape) {
        tape.operations.clear();
        tape.outputs.clear();
        (tape.entries, tape.registers, tape.sums) = (order, order, 0);
        (self.on_tape)(&Recorder { tape: RefCell::new(tape), weights }, bit);
    }
}

fn on_words<F: Rows<D>, const D: usize>(factors: &[i64], window: &mut [u128], bit: bool) {
    let window = window.first_chunk_mut().expect("the window has d entries");
    let mut wide = [0; D];
    wide.iter_mut().zip(&factors[..D]).for_each(|(wide, &factor)| *wide = factor as u128);
    *window = F::step(&Wrap::<u128>::NEW, &wide, window, bit);
}

fn as_forms<F: Rows<D>, const D: usize>(factors: &[i64], bit: bool) -> [QuadraticForm; 2] {
    let (mut constants, mut unknowns) = ([[0; 3]; D], [[0; 3]; D]);
    for i in 0..D {
        (constants[i][0], unknowns[i][i]) = (factors[i], 1);
    }
    let rows = F::step(&InTwoUnknowns, &constants, &unknowns, bit);
    [rows[0], rows[D - 1]]
}

/// An arithmetic that computes nothing, and appends each operation to a tape.
///
/// An element is a multiple of a register. Factors have the same type, but there `register` is the
/// number of the factor.
pub(crate) struct Recorder<'a> {
    tape: RefCell<&'a mut Tape>,
    weights: &'a [i64],
}

/// Set in `register` when an element is a finished sum of products, whose number is in the other bits.
/// Only `finish` reads such elements, since rows compute nothing from their results.
const SUM: usize = 1 << (usize::BITS - 1);

// These are out of line, so that recording rows cost a user's build only their calls.
impl Recorder<'_> {
    /// Starts a sum with the products of these pairs, and returns its number.
    #[inline(never)]
    fn row(&self, pairs: &[(&Multiple, &Multiple)]) -> usize {
        let mut tape = self.tape.borrow_mut();
        let sum = tape.sums;
        tape.sums += 1;
        pairs.iter().for_each(|(a, b)| tape.add_product(sum, **a, **b));
        sum
    }

    /// Makes these results the outputs of the tape. A result that is 0 gets an empty sum.
    #[inline(never)]
    fn finish(&self, rows: &[Multiple]) {
        for row in rows {
            let sum = if row.weight == 0 { self.row(&[]) } else { row.register ^ SUM };
            self.tape.borrow_mut().outputs.push(sum);
        }
    }
}

impl Arithmetic for Recorder<'_> {
    type Elem = Multiple;
    type Sum = usize;

    #[inline(never)]
    fn add(&self, a: &Multiple, b: &Multiple) -> Multiple {
        let (mut tape, unit) = (self.tape.borrow_mut(), Multiple::of(a.register));
        match self.weights {
            // A tape without weights spells out a + a, so that its operands carry only signs.
            [] if a == b && a.weight != 0 => tape.push(Action::Add, unit, unit).times(a.weight),
            _ => tape.add(*a, *b),
        }
    }

    #[inline]
    fn sub(&self, a: &Multiple, b: &Multiple) -> Multiple {
        self.add(a, &b.times(-1))
    }

    #[inline]
    fn neg(&self, a: &Multiple) -> Multiple {
        a.times(-1)
    }

    #[inline(never)]
    fn scale(&self, factor: &Multiple, a: &Multiple) -> Multiple {
        let (mut tape, number) = (self.tape.borrow_mut(), factor.register);
        match self.weights.get(number) {
            Some(&weight) => a.times(weight),
            None => tape.push(Action::Scale(number as u32), *a, *a).times(a.weight),
        }
    }

    fn product(&self, a: &Multiple, b: &Multiple) -> usize {
        self.row(&[(a, b)])
    }

    #[inline]
    fn add_product(&self, sum: usize, a: &Multiple, b: &Multiple) -> usize {
        self.tape.borrow_mut().add_product(sum, *a, *b);
        sum
    }

    #[inline]
    fn reduce(&self, sum: usize) -> Multiple {
        Multiple::of(sum ^ SUM)
    }

    #[inline]
    fn dot<const N: usize>(&self, pairs: [(&Multiple, &Multiple); N]) -> Multiple {
        self.reduce(self.row(&pairs))
    }
}
