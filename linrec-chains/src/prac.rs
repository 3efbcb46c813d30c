//! Algorithms PRAC and CFRC (sections 5 and 7).
//!
//! Both keep n = a·d + b·e, and shrink d and e while they hold X(a), X(b) and X(a−b).

use core::mem::{replace, swap};

use crate::natural::{is_odd, minus, mod_3, plus};
use crate::{Differential, GoldenSection, LucasChain, Natural, golden_section};

/// Montgomery's Algorithm PRAC for this index, which finds its steps as it runs.
///
/// It takes about 1.6·log₂ n steps, and at most 4·log₂ n. It does not allocate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prac(pub u64);

impl Prac {
    /// How many times each of the nine rules in Table 4 of the paper applies.
    pub fn rule_usage(self) -> [u32; 9] {
        let (mut usage, mut n) = ([0; 9], self.0);
        while n > 1 {
            let mut rest = Cofactors::new(n, golden_section(&n));
            while let Some((_, rule)) = rest.shrink(RuleSet::All) {
                usage[rule as usize] += 1;
            }
            n = rest.d;
        }
        usage
    }
}

impl LucasChain for Prac {
    fn run<F: Differential>(&self, f: &F, x1: &F::Value) -> F::Value {
        prac(f, x1, self.0, golden_section, RuleSet::All)
    }
}

/// X(n) from `x` = X(1).
pub fn prac<F: Differential, N: Natural>(
    f: &F,
    x: &F::Value,
    mut n: N,
    section: GoldenSection<N>,
    rules: RuleSet,
) -> F::Value {
    if n == N::from(0) {
        return f.zero();
    }
    let mut x = x.clone();
    while n > N::from(1) {
        let r = section(&n);
        (x, n) = descend(f, x, Cofactors::new(n, r), 0, rules);
    }
    x
}

/// The inner loop of PRAC. It returns X(n/g) and g, a common factor of n and r. After the opening
/// doubling, `head` steps use rule 3 whatever `rules` says.
pub(crate) fn descend<F: Differential, N: Natural>(
    f: &F,
    x: F::Value,
    mut rest: Cofactors<N>,
    head: usize,
    rules: RuleSet,
) -> (F::Value, N) {
    let twice = f.double(&x);
    if rest.shrink(RuleSet::Subtractive).is_none() {
        return (twice, rest.d);
    }
    let mut held = HeldTerms { a: x.clone(), b: twice, c: x, reversed: true };
    let mut rule_sets = (0..).map(|step| if step < head { RuleSet::Subtractive } else { rules });
    while let Some((swapped, rule)) = rule_sets.next().and_then(|rules| rest.shrink(rules)) {
        if swapped {
            held.swap();
        }
        held.apply(f, rule);
    }
    let (m, n) = held.ordered(&held.a, &held.b);
    (f.last_add(m, n, &held.c), rest.d)
}

/// Which rules of Table 4 may apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleSet {
    /// All nine.
    All,
    /// Rules 3, 4, 5 and 9, which need no division by 3.
    Simplified,
    /// Rule 3 alone, which is CFRC.
    Subtractive,
}

/// The rules of Table 4 in their order, named by what becomes of d.
#[derive(Clone, Copy)]
pub(crate) enum PracRule {
    CloseThirds,
    CloseHalfDifference,
    Difference,
    HalfDifference,
    Half,
    ThirdLessE,
    ThirdOfDifferenceLessE,
    ThirdOfDifference,
    HalfOfE,
}

impl PracRule {
    /// Its additions and doublings.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn steps(self) -> (u64, u64) {
        match self {
            Self::Difference => (1, 0),
            Self::CloseThirds => (3, 0),
            Self::CloseHalfDifference | Self::HalfDifference | Self::Half | Self::HalfOfE => (1, 1),
            Self::ThirdLessE | Self::ThirdOfDifferenceLessE | Self::ThirdOfDifference => (3, 1),
        }
    }
}

/// The d and e of the paper. No value here exceeds d + e, so a word cannot overflow.
pub(crate) struct Cofactors<N> {
    pub(crate) d: N,
    pub(crate) e: N,
}

impl<N: Natural> Cofactors<N> {
    pub(crate) fn new(n: N, r: N) -> Self {
        Self { e: minus(n, &r), d: r }
    }

    /// Applies the first rule that qualifies, unless d = e. The flag tells whether d and e were
    /// swapped before it.
    #[inline]
    pub(crate) fn shrink(&mut self, rules: RuleSet) -> Option<(bool, PracRule)> {
        let Self { d, e } = self;
        if d == e {
            return None;
        }
        let swapped = d < e;
        if swapped {
            swap(d, e);
        }
        let far = rules != RuleSet::Subtractive && d.clone() >> 2 >= *e;
        *d -= e;
        let close = rules == RuleSet::All && !far && *d <= e.clone() >> 2;
        Some((swapped, if far || close { self.divide(far, rules) } else { PracRule::Difference }))
    }

    /// The rules for d ≥ 4e and for d ≤ 1.25e. On entry `self.d` is d − e.
    fn divide(&mut self, far: bool, rules: RuleSet) -> PracRule {
        let (gap, e) = (replace(&mut self.d, N::from(0)), &mut self.e);
        // d − e, d and d + e, modulo 3.
        let thirds = |e: &N| {
            let (gap, e) = (mod_3(&gap), mod_3(e));
            [gap, (gap + e) % 3, (gap + 2 * e) % 3]
        };
        let (rule, d) = if !far {
            match thirds(e) {
                [_, _, 0] => {
                    *e = minus(e.clone(), &gap) / 3;
                    (PracRule::CloseThirds, plus(gap, e))
                }
                [0, _, _] if !is_odd(&gap) => (PracRule::CloseHalfDifference, gap >> 1),
                _ => (PracRule::Difference, gap),
            }
        } else if !is_odd(&gap) {
            (PracRule::HalfDifference, gap >> 1)
        } else if is_odd(e) {
            (PracRule::Half, plus(gap, e) >> 1)
        } else {
            match (rules == RuleSet::All).then(|| thirds(e)) {
                Some([_, 0, _]) => (PracRule::ThirdLessE, minus(plus(gap, e) / 3, e)),
                Some([_, _, 0]) => (PracRule::ThirdOfDifferenceLessE, minus(gap, e) / 3),
                Some([0, _, _]) => (PracRule::ThirdOfDifference, gap / 3),
                _ => {
                    let d = plus(gap, e);
                    *e = e.clone() >> 1;
                    (PracRule::HalfOfE, d)
                }
            }
        };
        self.d = d;
        rule
    }
}

/// X(a), X(b), and X(a−b) or, if `reversed`, X(b−a). The flag saves most negations.
struct HeldTerms<T> {
    a: T,
    b: T,
    c: T,
    reversed: bool,
}

impl<T> HeldTerms<T> {
    fn swap(&mut self) {
        swap(&mut self.a, &mut self.b);
        self.reversed = !self.reversed;
    }

    /// Two terms whose indices differ by a − b, in the order that fits `c`.
    fn ordered<'a>(&self, m: &'a T, n: &'a T) -> (&'a T, &'a T) {
        if self.reversed { (n, m) } else { (m, n) }
    }

    /// The sum of two terms whose indices differ by a − b.
    fn add<F: Differential<Value = T>>(&self, f: &F, m: &T, n: &T) -> T {
        let (m, n) = self.ordered(m, n);
        f.add(m, n, &self.c)
    }

    /// Replaces `c` by X(2a−b).
    fn widen<F: Differential<Value = T>>(&mut self, f: &F) {
        if replace(&mut self.reversed, false) {
            self.c = f.negate(&self.c);
        }
        self.c = f.add(&self.a, &self.c, &self.b);
    }

    fn apply<F: Differential<Value = T>>(&mut self, f: &F, rule: PracRule) {
        let sum = |held: &Self| held.add(f, &held.a, &held.b);
        let triple = |x: &T| f.add(&f.double(x), x, x);
        match rule {
            PracRule::CloseThirds => {
                let t = sum(self);
                (self.b, self.a) = (f.add(&t, &self.b, &self.a), f.add(&t, &self.a, &self.b));
            }
            PracRule::Difference => {
                let t = sum(self);
                (self.c, self.reversed) = (replace(&mut self.b, t), true);
            }
            PracRule::CloseHalfDifference | PracRule::HalfDifference => {
                (self.b, self.a) = (sum(self), f.double(&self.a));
            }
            PracRule::Half => {
                self.widen(f);
                self.a = f.double(&self.a);
            }
            PracRule::ThirdLessE => {
                let (t, twice) = (sum(self), f.double(&self.a));
                self.a = f.add(&twice, &self.a, &self.a);
                let b = self.add(f, &twice, &t);
                (self.c, self.reversed) = (replace(&mut self.b, b), true);
            }
            PracRule::ThirdOfDifferenceLessE => {
                self.b = f.add(&sum(self), &self.a, &self.b);
                self.a = triple(&self.a);
            }
            PracRule::ThirdOfDifference => {
                let t = sum(self);
                self.widen(f);
                (self.a, self.b) = (triple(&self.a), t);
            }
            PracRule::HalfOfE => {
                self.swap();
                self.apply(f, PracRule::Half);
                self.swap();
            }
        }
    }
}
