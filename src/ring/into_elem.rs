//! Arguments that may be integers or ring values.

use super::{Ops, Ring};
use crate::support::Integer;

/// A value that stands for an element of `R`: any [`Integer`], or a `T` for [`Ops<T>`].
///
/// `Via` tells the two cases apart, and is inferred.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither an integer nor an element of `{R}`")]
pub trait IntoElem<R: Ring, Via = ()> {
    /// The element.
    fn into_elem(self, ring: &R) -> R::Elem;
}

/// Marks the conversion of integers.
pub struct ViaInteger;

impl<R: Ring, I: Integer> IntoElem<R, ViaInteger> for I {
    #[inline]
    fn into_elem(self, ring: &R) -> R::Elem {
        ring.integer(self)
    }
}

impl<T> IntoElem<Ops<T>> for T
where
    Ops<T>: Ring<Elem = T>,
{
    fn into_elem(self, _: &Ops<T>) -> T {
        self
    }
}
