//! Chains as data.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::marker::PhantomData;

use crate::natural::{is_odd, minus, plus};
use crate::{Differential, GoldenSection, LucasChain, Natural, RuleSet, prac};

/// One step. It names earlier terms by position: X(1) is at 0, and step i writes to i + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// X(2m) from X(m).
    Double(usize),
    /// X(m+n) from X(m), X(n) and X(m−n), where m > n.
    Add([usize; 3]),
    /// X(m−n) from X(m), X(n) and X(m+n), where m > n. Only PRAC needs it.
    Subtract([usize; 3]),
}

impl Step {
    fn map(self, mut position: impl FnMut(usize) -> usize) -> Self {
        match self {
            Self::Double(m) => Self::Double(position(m)),
            Self::Add(operands) => Self::Add(operands.map(position)),
            Self::Subtract(operands) => Self::Subtract(operands.map(position)),
        }
    }
}

/// The steps of a chain. The default is the chain for 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Steps {
    list: Vec<Step>,
    reaches_zero: bool,
}

impl Steps {
    /// The chain for 0.
    pub const ZERO: Self = Self { list: Vec::new(), reaches_zero: true };

    /// The steps that `method` takes from X(1).
    pub(crate) fn record<N: Natural>(
        method: impl FnOnce(&StepRecorder<N>, RecordedTerm<N>) -> RecordedTerm<N>,
    ) -> Self {
        let recorder = StepRecorder(RefCell::default(), PhantomData);
        let last =
            method(&recorder, RecordedTerm { position: 0, index: N::from(1), negative: false });
        Self { list: recorder.0.into_inner(), reaches_zero: last.index == N::from(0) }
    }

    /// The steps of [`prac`].
    pub fn prac<N: Natural>(n: &N, section: GoldenSection<N>, rules: RuleSet) -> Self {
        Self::record::<N>(|f, x| prac(f, &x, n.clone(), section, rules))
    }

    /// Steps that reach `terms` in their order, after 0 and 1, if there are any.
    pub fn link<N: Natural>(terms: &[N]) -> Option<Self> {
        let (zero, terms) = terms.split_first()?;
        if *zero != N::from(0) || terms.first().is_some_and(|one| *one != N::from(1)) {
            return None;
        }
        let mut positions = BTreeMap::<&N, usize>::new();
        let mut list = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            let find = |index: N| positions.get(&index).copied();
            let from = |m: usize| {
                let larger = &terms[m];
                let smaller = |index| find(index).filter(|&n: &usize| terms[n] < *larger);
                if larger < term {
                    let n = smaller(minus(term.clone(), larger))?;
                    return Some(Step::Add([m, n, find(minus(larger.clone(), &terms[n]))?]));
                }
                let n = smaller(minus(larger.clone(), term))?;
                // m + n may overflow, but then it is above all terms.
                let room = minus(N::clone(positions.last_key_value()?.0), larger);
                let sum = (terms[n] <= room).then(|| plus(larger.clone(), &terms[n]))?;
                Some(Step::Subtract([m, n, find(sum)?]))
            };
            if position > 0 {
                let half = if is_odd(term) { None } else { find(term.clone() >> 1) };
                list.push(half.map(Step::Double).or_else(|| (0..position).rev().find_map(from))?);
            }
            positions.insert(term, position);
        }
        Some(Self { list, reaches_zero: terms.is_empty() })
    }

    /// The same terms in increasing order, less those not needed, if that is a Lucas chain.
    pub(crate) fn ascending(&self) -> Option<Self> {
        let mut terms = self.terms::<u64>();
        terms.sort_unstable();
        terms.dedup();
        let steps = Self::link(&terms)?.list;
        let mut needed = vec![false; steps.len()];
        needed.push(true);
        for (i, step) in steps.iter().enumerate().rev() {
            if needed[i + 1] {
                step.map(|operand| {
                    needed[operand] = true;
                    operand
                });
            }
        }
        let moved = |position| needed[..position].iter().filter(|&&needed| needed).count();
        let kept = steps.iter().zip(&needed[1..]).filter(|(_, needed)| **needed);
        Some(Self { list: kept.map(|(step, _)| step.map(moved)).collect(), ..*self })
    }

    /// The chain for the product of the two indices (Theorem 2).
    #[must_use]
    pub fn then(mut self, next: &Self) -> Self {
        if self.reaches_zero || next.reaches_zero {
            return Self::ZERO;
        }
        let start = self.list.len();
        self.list.extend(next.list.iter().map(|step| step.map(|position| start + position)));
        self
    }

    /// The steps, in order.
    pub fn list(&self) -> &[Step] {
        &self.list
    }

    /// How many steps are doublings.
    pub fn doublings(&self) -> usize {
        self.list.iter().filter(|step| matches!(step, Step::Double(_))).count()
    }

    /// Whether step `i` completes a factor of the index: by Theorem 5, whether its result is
    /// doubled at once.
    pub fn completes_factor(&self, i: usize) -> bool {
        self.list.get(i + 1).is_none_or(|next| *next == Step::Double(i + 1))
    }

    /// 0, 1, and the index that each step reaches.
    pub fn terms<N: Natural>(&self) -> Vec<N> {
        let mut terms = vec![N::from(0)];
        terms.extend((!self.reaches_zero).then(|| N::from(1)));
        for step in &self.list {
            let at = &terms[1..];
            terms.push(match *step {
                Step::Double(m) => plus(at[m].clone(), &at[m]),
                Step::Add([m, n, _]) => plus(at[m].clone(), &at[n]),
                Step::Subtract([m, n, _]) => minus(at[m].clone(), &at[n]),
            });
        }
        terms
    }
}

impl LucasChain for Steps {
    fn run<F: Differential>(&self, f: &F, x1: &F::Value) -> F::Value {
        if self.reaches_zero {
            return f.zero();
        }
        let mut x = Vec::with_capacity(self.list.len() + 1);
        x.push(x1.clone());
        for (i, step) in self.list.iter().enumerate() {
            x.push(match *step {
                Step::Double(m) => f.double(&x[m]),
                Step::Add([m, n, c]) if self.completes_factor(i) => f.last_add(&x[m], &x[n], &x[c]),
                Step::Add([m, n, c]) => f.add(&x[m], &x[n], &x[c]),
                Step::Subtract([m, n, c]) => f.add(&x[m], &f.negate(&x[n]), &x[c]),
            });
        }
        x.swap_remove(self.list.len())
    }
}

/// X(±index), of which the recorder keeps X(index) at `position`.
#[derive(Clone)]
pub(crate) struct RecordedTerm<N> {
    position: usize,
    index: N,
    negative: bool,
}

/// Writes down the steps that a method takes.
pub(crate) struct StepRecorder<N>(RefCell<Vec<Step>>, PhantomData<N>);

impl<N: Natural> Differential for StepRecorder<N> {
    type Value = RecordedTerm<N>;

    fn zero(&self) -> RecordedTerm<N> {
        RecordedTerm { position: 0, index: N::from(0), negative: false }
    }

    fn add(&self, m: &Self::Value, n: &Self::Value, difference: &Self::Value) -> Self::Value {
        let (m, n) = if m.index < n.index { (n, m) } else { (m, n) };
        let operands = [m.position, n.position, difference.position];
        let (step, index) = if m.negative != n.negative {
            (Step::Subtract(operands), minus(m.index.clone(), &n.index))
        } else if m.index == n.index {
            (Step::Double(m.position), plus(m.index.clone(), &n.index))
        } else {
            (Step::Add(operands), plus(m.index.clone(), &n.index))
        };
        let mut list = self.0.borrow_mut();
        list.push(step);
        RecordedTerm { position: list.len(), index, negative: m.negative }
    }

    fn negate(&self, x: &RecordedTerm<N>) -> RecordedTerm<N> {
        RecordedTerm { negative: !x.negative, ..x.clone() }
    }
}
