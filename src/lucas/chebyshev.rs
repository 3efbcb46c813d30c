//! V(P, 1) as a sequence for chains.

use core::slice;

use linrec_chains::{Differential, LucasChain};
use linrec_runtime::WorkingForm;

use crate::ring::Ring;
use crate::support::{Task, or_panic};

/// The Lucas function V(P, 1) over a ring, for a [`LucasChain`] to evaluate. X(1) is P.
///
/// Each step is one product. Modulo a number, the whole chain runs in Montgomery form. Over
/// `Integers` and `Rationals`, `try_eval` fails past the size limit, and `eval` panics there.
///
/// ```
/// use linrec::prelude::*;
///
/// let v = Chebyshev(Modulo::new(112_729)?);
/// assert_eq!(lucas_chain!(5040).eval(&v, &5), 110_229);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Chebyshev<R>(pub R);

impl<R: Ring> Differential for Chebyshev<R> {
    type Value = R::Elem;

    fn zero(&self) -> R::Elem {
        self.0.integer(2)
    }

    fn add(&self, m: &R::Elem, n: &R::Elem, difference: &R::Elem) -> R::Elem {
        self.0.sub(&self.0.mul(m, n), difference)
    }

    fn negate(&self, x: &R::Elem) -> R::Elem {
        x.clone()
    }

    #[inline]
    fn follow(&self, chain: &(impl LucasChain + ?Sized), x: &R::Elem) -> R::Elem {
        if let Some(exact) = self.follow_within_limit(chain, x) {
            return or_panic(exact);
        }
        let (mut v, task) = (self.0.zero(), FollowChain { chain, start: [&self.zero(), x] });
        #[cfg(feature = "std")]
        if const { R::ABILITIES.big.is_some() } {
            self.0.run_task(&FollowByPosition(task), slice::from_mut(&mut v));
            return v;
        }
        self.0.run_task(&task, slice::from_mut(&mut v));
        v
    }

    #[cfg(feature = "std")]
    #[inline]
    fn follow_within_limit(
        &self,
        chain: &(impl LucasChain + ?Sized),
        x: &R::Elem,
    ) -> Option<crate::support::Result<R::Elem>> {
        if const { crate::ring::grows::<R>() || crate::ring::may_round::<R>() }
            && super::exact::are_terms(&self.0, [x, x])
        {
            return Some(super::exact::chebyshev(&self.0, x, chain));
        }
        None
    }
}

/// A chain, with V(0) and V(1).
struct FollowChain<'a, C: ?Sized, V> {
    chain: &'a C,
    start: [&'a V; 2],
}

impl<C: LucasChain + ?Sized, V> Task<V> for FollowChain<'_, C, V> {
    #[inline]
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let in_form = ChebyshevInForm { form, two: form.enter(self.start[0]) };
        out[0] = form.leave(self.chain.run(&in_form, &form.enter(self.start[1])));
    }
}

/// The same for a ring with many working forms. The chain sees only the positions of its terms in a
/// list, so its emitted code is compiled once for all forms.
#[cfg(feature = "std")]
struct FollowByPosition<'a, C: ?Sized, V>(FollowChain<'a, C, V>);

#[cfg(feature = "std")]
impl<C: LucasChain + ?Sized, V> Task<V> for FollowByPosition<'_, C, V> {
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let mut terms = Vec::with_capacity(64);
        terms.extend(self.0.start.map(|value| form.enter(value)));
        let terms = core::cell::RefCell::new(terms);
        let add = |m: usize, n: usize, difference: usize| {
            let x = &mut *terms.borrow_mut();
            x.push(form.mul_sub(&x[m], &x[n], &x[difference]));
            x.len() - 1
        };
        let last = self.0.chain.run(&Positions(&add), &1);
        out[0] = form.leave(terms.into_inner().swap_remove(last));
    }
}

#[cfg(feature = "std")]
struct Positions<'a>(&'a dyn Fn(usize, usize, usize) -> usize);

#[cfg(feature = "std")]
impl Differential for Positions<'_> {
    type Value = usize;

    fn zero(&self) -> usize {
        0
    }

    #[inline]
    fn add(&self, m: &usize, n: &usize, difference: &usize) -> usize {
        self.0(*m, *n, *difference)
    }

    fn negate(&self, x: &usize) -> usize {
        *x
    }
}

/// V(P, 1) in a working form. Each step of emitted code is a copy of `add`, so it stays minimal.
struct ChebyshevInForm<'a, F: WorkingForm> {
    form: &'a F,
    two: F::Elem,
}

impl<F: WorkingForm> Differential for ChebyshevInForm<'_, F> {
    type Value = F::Elem;

    fn zero(&self) -> F::Elem {
        self.two.clone()
    }

    fn add(&self, m: &F::Elem, n: &F::Elem, difference: &F::Elem) -> F::Elem {
        self.form.mul_sub(m, n, difference)
    }

    fn negate(&self, x: &F::Elem) -> F::Elem {
        x.clone()
    }
}
