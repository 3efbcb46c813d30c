//! The methods for Lucas functions that need no rows: sections 2, 7 and 10 of Montgomery's paper.

use core::hint::select_unpredictable;

use linrec_chains::{Differential, LucasChain, Prac};
use linrec_runtime::{Int, WorkingForm};

use super::choice::UnitMethod;
use crate::support::{ProgressMeter, Task};

/// For Q = ±1: V, or V and U, at the index odd·2^zeros.
pub(super) struct UnitTask<'a, V> {
    pub(super) p: &'a V,
    pub(super) one: V,
    pub(super) q_is_negative: bool,
    pub(super) odd: Int<'a>,
    pub(super) zeros: usize,
    pub(super) method: UnitMethod<V>,
}

impl<V> Task<V> for UnitTask<'_, V> {
    fn products(&self) -> usize {
        2 * self.odd.bits() + self.zeros
    }

    #[inline]
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let (p, one, odd) = (form.enter(self.p), form.enter(&self.one), self.odd);
        // A step of the ladder counts once for each bit, and a chain has about 1.6 steps for each.
        let per_bit = if matches!(self.method, UnitMethod::Chain) { 1.6 } else { 1.0 };
        let steps = per_bit * odd.bits() as f64 + self.zeros as f64;
        let meter = F::IS_COSTLY.then(ProgressMeter::start);
        let progress = meter.as_ref().map(|meter| (meter, steps.recip()));
        let unit = UnitLucas { progress, ..UnitLucas::new(form, &one, self.q_is_negative) };
        let (mut v, mut u) = match &self.method {
            // A cheap form compiles no chain. It may serve the even part of a costly modulus.
            UnitMethod::Chain if const { F::IS_COSTLY } => (unit.v_by_chain(p, odd), None),
            UnitMethod::Chain | UnitMethod::Ladder => (unit.ladder(p, odd, |_, _, _| ()).0, None),
            UnitMethod::LadderWithU => unit.vu_by_products(p, one, odd),
            UnitMethod::LadderAndDivision(inverse) => {
                unit.vu_by_inverse(p, odd, &form.enter(inverse))
            }
        };
        for i in 0..self.zeros {
            u = u.map(|u| form.mul(&u, &v));
            v = unit.twice(&v, i == 0);
        }
        write(form, out, [Some(v), u]);
    }
}

/// From Q^k, V(k) and U(k) to their values at k·2^zeros. U may be left out.
pub(super) struct Doublings<'a, V> {
    pub(super) start: &'a [V],
    pub(super) zeros: usize,
}

impl<V> Task<V> for Doublings<'_, V> {
    fn products(&self) -> usize {
        self.start.len() * self.zeros
    }

    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let (mut q, mut v) = (form.enter(&self.start[0]), form.enter(&self.start[1]));
        let mut u = self.start.get(2).map(|u| form.enter(u));
        let meter = ProgressMeter::start();
        for _ in 0..self.zeros {
            meter.advance((self.zeros as f64).recip());
            u = u.map(|u| form.mul(&u, &v));
            v = form.mul_sub(&v, &v, &form.add(&q, &q));
            q = form.mul(&q, &q);
        }
        write(form, out, [Some(q), Some(v), u]);
    }
}

fn write<F: WorkingForm, const N: usize>(
    form: &F,
    out: &mut [F::Value],
    results: [Option<F::Elem>; N],
) {
    out.iter_mut().zip(results.into_iter().flatten()).for_each(|(out, x)| *out = form.leave(x));
}

/// The Lucas functions for Q = ±1.
struct UnitLucas<'a, F: WorkingForm> {
    form: &'a F,
    q_is_negative: bool,
    /// 2·Q^k, for even and odd k.
    twos: [F::Elem; 2],
    /// In a costly form, the meter and the share of one step.
    progress: Option<(&'a ProgressMeter, f64)>,
}

impl<'a, F: WorkingForm> UnitLucas<'a, F> {
    #[inline]
    fn new(form: &'a F, one: &F::Elem, q_is_negative: bool) -> Self {
        let twos = times_q_powers(form, q_is_negative, form.add(one, one));
        Self { form, q_is_negative, twos, progress: None }
    }

    #[inline(always)]
    fn count_step(&self) {
        if const { F::IS_COSTLY }
            && let Some((meter, share)) = &self.progress
        {
            meter.advance(*share);
        }
    }

    /// V(2k) from V(k).
    #[inline]
    fn twice(&self, v: &F::Elem, k_is_odd: bool) -> F::Elem {
        self.count_step();
        self.form.mul_sub(v, v, &self.twos[usize::from(k_is_odd)])
    }

    /// V(n), for odd n.
    #[inline]
    fn v_by_chain(&self, p: F::Elem, n: Int<'_>) -> F::Elem {
        match n.to_u64() {
            Some(n) => Prac(n).run(self, &(p, true)).0,
            #[cfg(feature = "std")]
            None => super::chain::big_prac(self, &(p, true), n).0,
            #[cfg(not(feature = "std"))]
            None => self.ladder(p, n, |_, _, _| ()).0,
        }
    }

    /// V(n) and U(n) for odd n, in three products a bit: U(2k) = U(k)·V(k), and
    /// U(2k+1) = U(k)·V(k+1) + Q^k.
    fn vu_by_products(&self, p: F::Elem, one: F::Elem, n: Int<'_>) -> (F::Elem, Option<F::Elem>) {
        let (form, mut u) = (self.form, one);
        let zero = form.sub(&u, &u);
        let minus_q_powers = times_q_powers(form, self.q_is_negative, form.sub(&zero, &u));
        let (v, _) = self.ladder(p, n, |v, k_is_odd, bit| {
            let term = select_unpredictable(bit, &minus_q_powers[usize::from(k_is_odd)], &zero);
            u = form.mul_sub(&u, v, term);
        });
        (v, Some(u))
    }

    /// V(n) and U(n) for odd n ≥ 3, in two products a bit: Δ·U(n) = 2·V(n+1) − P·V(n).
    fn vu_by_inverse(
        &self,
        p: F::Elem,
        n: Int<'_>,
        inverse: &F::Elem,
    ) -> (F::Elem, Option<F::Elem>) {
        let form = self.form;
        let (v, half) = self.ladder(p.clone(), n, |_, _, _| ());
        let next = self.twice(&half, !n.bit(1));
        let u = form.mul(&form.sub(&form.add(&next, &next), &form.mul(&p, &v)), inverse);
        (v, Some(u))
    }

    /// The binary method: V(n) and V((n+1)/2), for odd n.
    ///
    /// The step from k to 2k + bit shows `watch` V(k + bit), whether k is odd, and the bit.
    // Out of line, so that the values stay in registers whatever the caller does with them.
    #[inline(never)]
    fn ladder(
        &self,
        p: F::Elem,
        n: Int<'_>,
        mut watch: impl FnMut(&F::Elem, bool, bool),
    ) -> (F::Elem, F::Elem) {
        if n.bits() == 1 {
            return (p.clone(), p);
        }
        let ps = times_q_powers(self.form, self.q_is_negative, p.clone());
        // Of k and k + 1, one is odd and one even. Holding them so needs no swap.
        let (mut even, mut odd, mut k_is_odd) = (self.twice(&p, true), p, true);
        let mut position = n.bits() - 1;
        loop {
            position -= 1;
            let bit = n.bit(position);
            let half_is_odd = bit != k_is_odd;
            let next_odd = self.form.mul_sub(&odd, &even, &ps[usize::from(k_is_odd)]);
            let half = select_unpredictable(half_is_odd, &odd, &even);
            watch(half, k_is_odd, bit);
            if position == 0 {
                return (next_odd, half.clone());
            }
            (even, odd, k_is_odd) = (self.twice(half, half_is_odd), next_odd, bit);
        }
    }
}

/// x·Q^k, for even and odd k.
#[inline]
fn times_q_powers<F: WorkingForm>(form: &F, q_is_negative: bool, x: F::Elem) -> [F::Elem; 2] {
    let times_q = if q_is_negative { form.neg(&x) } else { x.clone() };
    [x, times_q]
}

/// A value is V(k), and whether k is odd.
impl<F: WorkingForm> Differential for UnitLucas<'_, F> {
    type Value = (F::Elem, bool);

    fn zero(&self) -> Self::Value {
        (self.twos[0].clone(), false)
    }

    /// V(m+n) = V(m)·V(n) − Q^n·V(m−n).
    #[inline]
    fn add(&self, m: &Self::Value, n: &Self::Value, difference: &Self::Value) -> Self::Value {
        self.count_step();
        let sum = if self.q_is_negative && n.1 {
            self.form.add(&self.form.mul(&m.0, &n.0), &difference.0)
        } else {
            self.form.mul_sub(&m.0, &n.0, &difference.0)
        };
        (sum, difference.1)
    }

    /// V(−n) = Q^n·V(n).
    fn negate(&self, (v, is_odd): &Self::Value) -> Self::Value {
        let [_, negated] = times_q_powers(self.form, self.q_is_negative && *is_odd, v.clone());
        (negated, *is_odd)
    }

    #[inline]
    fn double(&self, (v, is_odd): &Self::Value) -> Self::Value {
        (self.twice(v, *is_odd), false)
    }
}
