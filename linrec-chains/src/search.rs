//! The search for a good r, and so for a short chain.
//!
//! A chain is a head of subtractive steps, which confines r to an interval, and a tail that PRAC
//! takes from each r in there. Heads are tried by how often they stray from the Fibonacci numbers.
//! All limits count steps, not time, so that the result is the same on every machine.

use alloc::vec;

use crate::natural::{minus, plus};
use crate::prac::{Cofactors, descend};
use crate::{GoldenSection, Natural, RuleSet, Steps, binary, small_factors};
use linrec_runtime::{Budget, Error};

/// The steps that one search may try: about 5 ms in a release build.
const WORK: u64 = 1 << 19;
/// A step on big integers counts as this many steps on words.
const BIG_STEP_WORK: u64 = 16;
/// Factors up to here are found by trial division.
const TRIAL_DIVISION_LIMIT: u64 = 1 << 12;
/// A head ends when about this many values of r are left. By totals over 4, 16, 64 and 256, fewer
/// lose steps below 10^4, and more lose steps at 64 bits.
const TAILS_PER_HEAD: u64 = 64;
/// The longest chain that CFRC builds from a given r.
const CFRC_MAX_STEPS: u64 = 1 << 22;

/// F(0) to F(93): all that fit a word.
const FIBONACCI: [u64; 94] = {
    let mut table = [1; 94];
    table[0] = 0;
    let mut i = 2;
    while i < table.len() {
        table[i] = table[i - 1] + table[i - 2];
        i += 1;
    }
    table
};

/// F(i), or `u64::MAX` if it is greater.
#[inline]
fn fibonacci(i: u64) -> u64 {
    if i < FIBONACCI.len() as u64 { FIBONACCI[i as usize] } else { u64::MAX }
}

/// The furthest index that `steps` additions reach from the two largest terms.
#[inline]
pub(crate) fn reach(largest: u64, second: u64, steps: u64) -> u64 {
    let part = |term: u64, i| term.saturating_mul(fibonacci(i));
    part(largest, steps + 1).saturating_add(part(second, steps))
}

/// The relative costs of the two kinds of step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepCosts {
    /// Of an addition.
    pub add: u32,
    /// Of a doubling.
    pub double: u32,
}

impl StepCosts {
    /// The cost of a chain is its length.
    pub const EQUAL: Self = Self { add: 1, double: 1 };

    #[inline]
    fn of(self, (additions, doublings): (u64, u64)) -> u64 {
        additions * u64::from(self.add) + doublings * u64::from(self.double)
    }

    fn total(self, steps: &Steps) -> u64 {
        let doublings = steps.doublings() as u64;
        self.of((steps.list().len() as u64 - doublings, doublings))
    }

    /// How many steps `cost` may pay for.
    #[inline]
    fn steps_within(self, cost: u64) -> u64 {
        cost.div_ceil(self.add.max(1).into())
    }
}

/// The cheapest chain found for `n`. It costs no more than PRAC or the binary method.
pub fn best<N: Natural>(n: &N, section: GoldenSection<N>, costs: StepCosts) -> Steps {
    if *n <= N::from(1) {
        return binary(n, false);
    }
    // Each small prime factor is either split off, or searched together with all that follow it.
    let (mut rest, mut factors) = (n.clone(), vec![]);
    for (p, quotient) in small_factors(n.clone(), TRIAL_DIVISION_LIMIT) {
        // A big multiple of p is too costly to search, and seldom beats its factors.
        factors.push((p, core::mem::replace(&mut rest, quotient).try_into().ok()));
    }
    let work = WORK / (factors.len() as u64 + 1);
    let search_word = |n: u64| unfactored(&n, crate::golden_section, costs, work);
    let cheaper = |a: Steps, b: Steps| if costs.total(&b) < costs.total(&a) { b } else { a };
    let last = unfactored(&rest, section, costs, work);
    let found = factors.iter().rfold(last, |later, &(p, whole)| {
        whole.map(search_word).into_iter().fold(later.then(&search_word(p)), cheaper)
    });
    [binary(n, false), Steps::prac(n, section, RuleSet::All)].into_iter().fold(found, cheaper)
}

/// The cheapest chain found for `n` ≥ 2 without the help of its factors.
fn unfactored<N: Natural>(n: &N, section: GoldenSection<N>, costs: StepCosts, work: u64) -> Steps {
    let known = binary(n, true);
    HeadSearch::new(n, RuleSet::All, costs, work, costs.total(&known)).run(section).unwrap_or(known)
}

/// CFRC with the best r found.
pub fn best_cfrc<N: Natural>(n: &N, section: GoldenSection<N>) -> Steps {
    let known = binary(n, false);
    if *n <= N::from(2) {
        return known;
    }
    // CFRC can be longer than the binary method. It always succeeds with enough steps.
    let mut to_beat = known.list().len() as u64 + 1;
    loop {
        let work = WORK + to_beat * BIG_STEP_WORK;
        let search = HeadSearch::new(n, RuleSet::Subtractive, StepCosts::EQUAL, work, to_beat);
        if let Some(steps) = search.run(section) {
            return steps;
        }
        to_beat *= 2;
    }
}

/// CFRC with this r.
///
/// # Errors
/// If r is not in 1..=n and coprime to n, or the chain is too long.
pub fn cfrc<N: Natural>(n: &N, r: &N) -> Result<Steps, Error> {
    let invalid = Error::InvalidArgument("CFRC needs an r from 1 to n that is coprime to n");
    if *r == N::from(0) || r >= n {
        return if r == n && *n == N::from(1) { Ok(Steps::default()) } else { Err(invalid) };
    }
    let mut rest = Cofactors::new(n.clone(), r.clone());
    for step in 1..=CFRC_MAX_STEPS {
        if rest.shrink(RuleSet::Subtractive).is_none() {
            break;
        }
        // A huge partial quotient shows long before its subtractions are done.
        let is_hopeless = step % 1024 == 0 && rest.d.clone() >> CFRC_MAX_STEPS.ilog2() > rest.e;
        if step == CFRC_MAX_STEPS || is_hopeless {
            return Err(Error::OverBudget("CFRC with this r takes more than 2^22 steps"));
        }
    }
    if rest.d == N::from(1) { Ok(replay(n, r, 0, RuleSet::Subtractive)) } else { Err(invalid) }
}

fn replay<N: Natural>(n: &N, r: &N, head: usize, rules: RuleSet) -> Steps {
    Steps::record::<N>(|f, x| descend(f, x, Cofactors::new(n.clone(), r.clone()), head, rules).0)
}

/// A term of a head, with its share of r: n = a·d + b·e and r = a.share·d + b.share·e.
#[derive(Clone, Copy)]
struct HeadTerm {
    index: u64,
    share: u64,
}

struct HeadSearch<'a, N> {
    n: &'a N,
    rules: RuleSet,
    costs: StepCosts,
    /// The steps that it may try. When they run out, the best chain so far is the result.
    budget: Budget,
    to_beat: u64,
    found: Option<Steps>,
}

impl<'a, N: Natural> HeadSearch<'a, N> {
    fn new(n: &'a N, rules: RuleSet, costs: StepCosts, work: u64, to_beat: u64) -> Self {
        let budget = Budget::new(work, "the search for a Lucas chain");
        Self { n, rules, costs, budget, to_beat, found: None }
    }

    fn run(mut self, section: GoldenSection<N>) -> Option<Steps> {
        if let Ok(n) = self.n.clone().try_into() {
            let (two, one) = (HeadTerm { index: 2, share: 1 }, HeadTerm { index: 1, share: 1 });
            (0..).find(|&strays| !self.extend(n, two, one, 0, strays));
        } else {
            self.scan(&section(self.n));
        }
        self.found
    }

    /// Tries the values of r around `centre`.
    fn scan(&mut self, centre: &N) {
        let mut distance = 0;
        while !self.budget.is_spent() {
            // A tail spends nothing if no cost can beat the best, as when all steps are free.
            if self.to_beat == 0 {
                return;
            }
            let above = plus(centre.clone(), &N::from(distance));
            distance += 1;
            for r in [above, minus(centre.clone(), &N::from(distance))] {
                if self.wins(Cofactors::new(self.n.clone(), r.clone()), 0, BIG_STEP_WORK) {
                    self.offer(replay(self.n, &r, 0, self.rules));
                }
            }
        }
    }

    /// Tries the heads that go on from a > b and stray exactly `strays` more times. Returns whether
    /// more strays could lead to a better chain.
    fn extend(&mut self, n: u64, a: HeadTerm, b: HeadTerm, length: usize, strays: u32) -> bool {
        let spent = self.costs.of((length as u64, 1));
        if spent >= self.to_beat || self.budget.spend(1, 1).is_err() {
            return false;
        }
        if reach(a.index, b.index, self.costs.steps_within(self.to_beat - 1 - spent)) < n {
            return false;
        }
        if a.index.saturating_mul(b.index) >= n / TAILS_PER_HEAD {
            if strays == 0 {
                self.try_tails(n, a, b, length, spent);
            }
            return false;
        }
        let sum = HeadTerm { index: a.index + b.index, share: a.share + b.share };
        let more = self.extend(n, sum, a, length + 1, strays);
        strays == 0 || self.extend(n, sum, b, length + 1, strays - 1) || more
    }

    /// Tries each r for which d and e are positive.
    fn try_tails(&mut self, n: u64, a: HeadTerm, b: HeadTerm, length: usize, spent: u64) {
        let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let (low, high) =
            if times(a.share, b.index) < times(b.share, a.index) { (a, b) } else { (b, a) };
        let mut r = (times(n, low.share) / u128::from(low.index)) as u64 + 1;
        while times(r, high.index) < times(n, high.share) {
            let weight =
                |term: HeadTerm| times(r, term.index).abs_diff(times(n, term.share)) as u64;
            if self.wins(Cofactors { d: weight(b), e: weight(a) }, spent, 1) {
                let steps = replay(&n, &r, length, self.rules);
                let steps =
                    if self.rules == RuleSet::All { steps.ascending() } else { Some(steps) };
                steps.into_iter().for_each(|steps| self.offer(steps));
            }
            r += 1;
        }
    }

    /// Whether the tail from `rest` completes a better chain.
    fn wins<M: Natural>(&mut self, mut rest: Cofactors<M>, mut spent: u64, step_work: u64) -> bool {
        while spent < self.to_beat {
            // A tail that has begun may finish.
            let _ = self.budget.spend(1, step_work);
            // With k steps to go, d and e are at most F(k + 1).
            let largest = fibonacci(self.costs.steps_within(self.to_beat - 1 - spent) + 1);
            if largest < u64::MAX && *(&rest.d).max(&rest.e) > M::from(largest) {
                return false;
            }
            match rest.shrink(self.rules) {
                Some((_, rule)) => spent += self.costs.of(rule.steps()),
                None => {
                    return rest.d == M::from(1) && spent + self.costs.of((1, 0)) < self.to_beat;
                }
            }
        }
        false
    }

    fn offer(&mut self, steps: Steps) {
        let cost = self.costs.total(&steps);
        if cost < self.to_beat {
            (self.to_beat, self.found) = (cost, Some(steps));
        }
    }
}
