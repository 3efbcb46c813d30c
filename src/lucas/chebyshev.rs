//! V(P, 1) as a sequence for chains.

use core::slice;

use linrec_chains::{Differential, LucasChain};

use super::form::{Form, Task, perform};
use crate::Ring;
#[cfg(feature = "std")]
use crate::{BigInt, Lucas, ring::View, sequence::or_panic};

/// The Lucas function V(P, 1) over a ring, for a [`LucasChain`] to evaluate. X(1) is P.
///
/// Each step is one product. Modulo a number, the whole chain runs in Montgomery form. Over
/// `Integers`, `eval` panics where [`Lucas::v`](crate::Lucas::v) does: past the size limit.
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
        #[cfg(feature = "std")]
        if let View::Integers(integers, same) = self.0.view() {
            // The exact engine knows the size beforehand, and multiplies faster.
            let (p, n) = (&(same.slice)(slice::from_ref(x))[0], chain.run(&Indices, &1.into()));
            return (same.elem)(exact(*integers, p, &n));
        }
        let mut v = self.0.zero();
        perform(&self.0, &Follow(chain), slice::from_ref(x), slice::from_mut(&mut v));
        v
    }
}

#[cfg(feature = "std")]
fn exact(ring: crate::Integers, p: &BigInt, n: &BigInt) -> BigInt {
    or_panic(Lucas::new(ring, p, 1).try_v(n))
}

/// X(n) = n, which shows the index of any chain.
#[cfg(feature = "std")]
struct Indices;

#[cfg(feature = "std")]
impl Differential for Indices {
    type Value = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn add(&self, m: &BigInt, n: &BigInt, _: &BigInt) -> BigInt {
        m + n
    }

    fn negate(&self, x: &BigInt) -> BigInt {
        -x
    }
}

struct Follow<'a, C: ?Sized>(&'a C);

impl<C: LucasChain + ?Sized> Task for Follow<'_, C> {
    #[inline]
    fn run<F: Form + ?Sized>(&self, form: &F, inputs: &[F::Value], out: &mut [F::Value]) {
        let one = form.one();
        let in_form = InForm { form, two: form.add(&one, &one) };
        out[0] = form.leave(self.0.run(&in_form, &form.enter(&inputs[0])));
    }
}

/// V(P, 1) in a working form. Each step of emitted code is a copy of `add`, so it stays minimal.
struct InForm<'a, F: Form + ?Sized> {
    form: &'a F,
    two: F::Elem,
}

impl<F: Form + ?Sized> Differential for InForm<'_, F> {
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
