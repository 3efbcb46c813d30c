//! Arguments that may be integers or ring values.

use super::{Ops, Ring};
use crate::support::Integer;

/// A value that stands for an element of `R`: any [`Integer`], a `T` for [`Ops<T>`], or a `Ratio`
/// of integers for `Rationals`.
///
/// `Via` tells the cases apart, and is inferred.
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

impl<T, const EXACT: bool> IntoElem<Ops<T, EXACT>> for T
where
    Ops<T, EXACT>: Ring<Elem = T>,
{
    fn into_elem(self, _: &Ops<T, EXACT>) -> T {
        self
    }
}

// One impl for every `&T` would make a borrowed `BigInt` ambiguous, since it is an integer too.
macro_rules! borrowed_floats {
    ($($float:ty),*) => {$(
        impl IntoElem<Ops<$float>> for &$float {
            fn into_elem(self, _: &Ops<$float>) -> $float {
                *self
            }
        }
    )*};
}

borrowed_floats!(f32, f64);
#[cfg(feature = "std")]
borrowed_floats!(num_complex::Complex32, num_complex::Complex64);

#[cfg(feature = "std")]
mod fractions {
    use num_rational::Ratio;

    use super::*;
    use crate::ring::{Fraction, Integers, Rationals, lowest_terms};

    impl<I: Integer> IntoElem<Rationals> for &Ratio<I> {
        fn into_elem(self, _: &Rationals) -> Fraction {
            let [numerator, denominator] =
                [self.numer(), self.denom()].map(|x| Integers.integer(x));
            match denominator.bits() {
                // Whatever takes the value has a way to refuse it.
                0 => Ratio::new_raw(numerator, denominator),
                _ => lowest_terms(&numerator, &denominator),
            }
        }
    }

    impl<I: Integer> IntoElem<Rationals> for Ratio<I> {
        fn into_elem(self, ring: &Rationals) -> Fraction {
            (&self).into_elem(ring)
        }
    }
}
