//! The ring of a type's own operators.

use core::fmt;
use core::ops::{Div, Sub};

use num_traits::{One, Zero};

use super::{Ring, unit_inverse};

/// The ring of any `T: Clone + Zero + One + Sub`: floats, rationals, field elements, polynomials.
///
/// The operators are used as they are. Floats round, and primitive integers can overflow in a step
/// although the term would fit.
///
/// ```
/// use linrec::prelude::*;
///
/// let halves = recurrence!(coeffs = [2]);
/// assert_eq!(halves.over(Ops::<f64>::new()).nth(10), 1024.0);
/// assert_eq!(halves.over(Ops::<f64>::field()).try_nth(-2), Ok(0.25));
/// ```
pub struct Ops<T> {
    reciprocal: Option<fn(&T) -> T>,
}

impl<T> Ops<T> {
    /// The ring of `T`. It runs a rule backwards only if the last coefficient is 1 or −1.
    pub const fn new() -> Self {
        Self { reciprocal: None }
    }

    /// The ring of a `T` in which `1 / a` is the inverse of each non-zero `a`.
    pub const fn field() -> Self
    where
        T: Clone + One + Div<Output = T>,
    {
        Self { reciprocal: Some(|a| T::one() / a.clone()) }
    }
}

impl<T: Clone + Zero + One + Sub<Output = T>> Ring for Ops<T> {
    type Elem = T;

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b.clone()
    }

    fn sub(&self, a: &T, b: &T) -> T {
        a.clone() - b.clone()
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b.clone()
    }

    fn inverse(&self, a: &T) -> Option<T> {
        match self.reciprocal {
            // Integer division gives 0 where there is no inverse.
            Some(reciprocal) if !a.is_zero() => Some(reciprocal(a)).filter(|x| !x.is_zero()),
            _ => unit_inverse(self, a),
        }
    }
}

impl<T> Default for Ops<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Ops<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ops<T> {}

/// All rings of one type have the same elements and operators.
impl<T> PartialEq for Ops<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Ops<T> {}

impl<T> fmt::Debug for Ops<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ops<{}>", core::any::type_name::<T>())
    }
}
