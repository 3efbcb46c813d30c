//! Runs rows directly on the elements of any ring.

use linrec_runtime::Arithmetic;

use super::Ring;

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
        self.0.mul(a, b)
    }

    fn add_product(&self, sum: R::Elem, a: &R::Elem, b: &R::Elem) -> R::Elem {
        self.0.add(&sum, &self.0.mul(a, b))
    }

    fn reduce(&self, sum: R::Elem) -> R::Elem {
        sum
    }
}
