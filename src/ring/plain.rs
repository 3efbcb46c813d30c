//! Runs rows directly on the elements of any ring.

use linrec_runtime::{Arithmetic, WorkingForm, reduced_sums};

use super::Ring;
use crate::support::checkpoint;

/// A ring as an [`Arithmetic`] that reduces after every operation.
pub(crate) struct Plain<'a, R>(pub(crate) &'a R);

impl<R: Ring> Arithmetic for Plain<'_, R> {
    type Elem = R::Elem;
    type Sum = R::Elem;

    fn add(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.add(a, b)
    }

    fn sub(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.sub(a, b)
    }

    fn neg(&self, a: &R::Elem) -> R::Elem {
        self.0.neg(a)
    }

    fn scale(&self, factor: &R::Elem, a: &R::Elem) -> R::Elem {
        self.0.scale(factor, a)
    }

    fn product(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        if const { is_costly::<R::Elem>() } {
            checkpoint();
        }
        self.0.mul(a, b)
    }

    reduced_sums!();
}

impl<R: Ring> WorkingForm for Plain<'_, R> {
    type Value = R::Elem;
    const IS_COSTLY: bool = is_costly::<R::Elem>();

    fn enter(&self, value: &R::Elem) -> R::Elem {
        // Adding reduces a residue that the caller left unreduced.
        self.0.add(value, &self.0.zero())
    }

    fn leave(&self, x: R::Elem) -> R::Elem {
        x
    }
}

/// A guess from the type: whether a product of `T` costs much more than a mispredicted branch.
pub(crate) const fn is_costly<T>() -> bool {
    core::mem::needs_drop::<T>() || size_of::<T>() > 32
}
