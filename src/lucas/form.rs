//! Runs a computation in the fastest working form of a ring.

use core::mem::needs_drop;

use linrec_runtime::word::{Modulus, Montgomery};

use crate::Ring;
use crate::ring::{Plain, View};
#[cfg(feature = "std")]
use crate::{BigModulo, BigUint};

/// A ring whose elements are converted on the way in and out, so that products are cheap.
pub(crate) trait Form {
    /// An element as users see it.
    type Value;
    /// An element in the working form.
    type Elem: Clone;

    fn enter(&self, value: &Self::Value) -> Self::Elem;
    fn leave(&self, x: Self::Elem) -> Self::Value;
    fn one(&self) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a·b − c`.
    #[inline]
    fn mul_sub(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem) -> Self::Elem {
        self.sub(&self.mul(a, b), c)
    }

    /// One product of values.
    #[cfg(feature = "std")]
    fn mul_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.leave(self.mul(&self.enter(a), &self.enter(b)))
    }

    /// Whether the products that PRAC saves outweigh its work on an index of this many bits.
    fn chain_pays(&self, _index_bits: usize) -> bool {
        false
    }
}

/// A computation that can run in any form.
pub(crate) trait Task {
    fn run<F: Form + ?Sized>(&self, form: &F, inputs: &[F::Value], out: &mut [F::Value]);

    /// Runs it modulo a big integer. The default compiles `run` once for all sizes, since a generic
    /// task is compiled in the user's crate.
    #[cfg(feature = "std")]
    fn run_big(&self, ring: &BigModulo, inputs: &[BigUint], out: &mut [BigUint]) {
        ring.perform_in_slots(&|slots, inputs, out| self.run(slots, inputs, out), inputs, out);
    }
}

/// Runs `task` over `ring`.
#[inline]
pub(super) fn perform<R: Ring>(
    ring: &R,
    task: &impl Task,
    inputs: &[R::Elem],
    out: &mut [R::Elem],
) {
    match ring.view() {
        View::Modulo(words, same) => match OddWord::new(*words.residues()) {
            Some(form) => task.run(&form, (same.slice)(inputs), (same.slice_mut)(out)),
            None => task.run(&Plain(ring), inputs, out),
        },
        #[cfg(feature = "std")]
        View::BigModulo(big, same) => {
            task.run_big(big, (same.slice)(inputs), (same.slice_mut)(out))
        }
        _ => task.run(&Plain(ring), inputs, out),
    }
}

/// A guess from the type: whether a product of `T` costs much more than a mispredicted branch.
pub(super) const fn is_costly<T>() -> bool {
    needs_drop::<T>() || size_of::<T>() > 32
}

impl<R: Ring> Form for Plain<'_, R> {
    type Value = R::Elem;
    type Elem = R::Elem;

    fn enter(&self, value: &R::Elem) -> R::Elem {
        // Adding reduces a residue that the caller left unreduced.
        self.0.add(value, &self.0.zero())
    }

    fn leave(&self, x: R::Elem) -> R::Elem {
        x
    }

    fn one(&self) -> R::Elem {
        self.0.one()
    }

    fn add(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.add(a, b)
    }

    fn sub(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.sub(a, b)
    }

    fn mul(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.mul(a, b)
    }

    fn chain_pays(&self, _: usize) -> bool {
        is_costly::<R::Elem>()
    }
}

/// Modulo an odd word, with x held as x·2^64.
struct OddWord {
    modulus: Modulus,
    montgomery: Montgomery,
}

impl OddWord {
    #[inline]
    fn new(modulus: Modulus) -> Option<Self> {
        Montgomery::new(modulus).map(|montgomery| Self { modulus, montgomery })
    }
}

impl Form for OddWord {
    type Value = u64;
    type Elem = u64;

    #[inline]
    fn enter(&self, value: &u64) -> u64 {
        self.montgomery.factor(self.modulus.reduce(*value))
    }

    #[inline]
    fn leave(&self, x: u64) -> u64 {
        self.montgomery.redc(x.into())
    }

    #[inline]
    fn one(&self) -> u64 {
        self.enter(&1)
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        linrec_runtime::Arithmetic::sub(&self.montgomery, a, b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.mul_sub(a, b, &0)
    }

    /// `c` comes off the high word while the reduction is still busy with the low one.
    #[inline]
    fn mul_sub(&self, a: &u64, b: &u64, c: &u64) -> u64 {
        let product = u128::from(*a) * u128::from(*b);
        let high = self.sub(&((product >> 64) as u64), c);
        self.montgomery.redc(u128::from(high) << 64 | u128::from(product as u64))
    }
}
