//! The ring of a type's own operators.

use core::fmt;
use core::ops::{Div, Sub};

use linrec_runtime::Int;
use num_traits::{One, Zero};

#[cfg(feature = "std")]
use super::Abilities;
use super::{FloatAccess, Ring, by_doubling, unit_inverse};

/// The ring of any `T: Clone + Zero + One + Sub`: floats, rationals, field elements, polynomials.
///
/// **The products of `T` must commute**, so it cannot be a matrix or a quaternion. A rule with matrix
/// coefficients goes through `Recurrence::from_matrix`, with one block for each lag.
///
/// Terms in `f64` and `f32` are computed with a proved error and rounded once. So are those in the
/// ring that `complex` makes. Any other type runs on its operators as they are: a rounding type of your
/// own can lose every digit, and a primitive integer can overflow in a step although the term would
/// fit. Without the feature `std`, floats run that way too. For a type that never rounds, see
/// [`exact`](Self::exact), which sets `EXACT`.
///
/// ```
/// use linrec::prelude::*;
///
/// let halves = recurrence!(coeffs = [2]);
/// assert_eq!(halves.over(Ops::<f64>::new()).nth(10), 1024.0);
/// assert_eq!(halves.over(Ops::<f64>::field()).try_nth(-2), Ok(0.25));
/// ```
pub struct Ops<T, const EXACT: bool = false> {
    reciprocal: Option<fn(&T) -> T>,
    complex: Option<FloatAccess<T>>,
}

impl<T> Ops<T> {
    /// The ring of `T`. It runs a rule backwards only if the last coefficient is 1 or −1.
    pub const fn new() -> Self {
        Self { reciprocal: None, complex: None }
    }

    /// The ring of a `T` in which `1 / a` is the inverse of each non-zero `a`.
    pub const fn field() -> Self
    where
        T: Clone + One + Div<Output = T>,
    {
        Self { reciprocal: Some(|a| T::one() / a.clone()), complex: None }
    }

    /// The same ring, with your promise that the operators of `T` never round: see [`Ring::IS_EXACT`].
    ///
    /// It is for fractions, finite fields and the like. Floats would lose their proofs in it.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let twos = recurrence!(coeffs = [3, -2], init = [1, 2]);
    /// let field = Ops::<Ratio<i64>>::field();
    /// assert_eq!(twos.over(field).shift(1)?.order(), 2);
    /// assert_eq!(twos.over(field.exact()).shift(1)?.order(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn exact(self) -> Ops<T, true> {
        Ops { reciprocal: self.reciprocal, complex: None }
    }
}

#[cfg(feature = "std")]
impl<F: ComplexPart> Ops<num_complex::Complex<F>> {
    /// The field of `Complex<f64>` or `Complex<f32>`, with the same care for far terms as in `f64`.
    ///
    /// [`new`](Self::new) and [`field`](Self::field) cannot tell these types from any other, and so
    /// round at every step.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let root = Complex64::new(0.0, 1.0);
    /// let spiral = Recurrence::new(Ops::complex(), [2.0 * root, -root * root], [0.0.into(), root])?;
    /// assert_eq!(spiral.nth(10u64.pow(18)), Complex64::new(1e18, 0.0));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn complex() -> Self {
        Self { reciprocal: Some(|a| a.finv()), complex: Some(FloatAccess::COMPLEX) }
    }
}

/// `f64` or `f32`.
#[cfg(feature = "std")]
pub trait ComplexPart: num_traits::Float + Into<f64> {}
#[cfg(feature = "std")]
impl ComplexPart for f64 {}
#[cfg(feature = "std")]
impl ComplexPart for f32 {}

impl<T: Zero, const EXACT: bool> Ops<T, EXACT> {
    const MAY_BE_FLOAT: bool =
        !EXACT && matches!(size_of::<T>(), 4 | 8 | 16) && !core::mem::needs_drop::<T>();

    #[inline]
    fn floats(&self) -> Option<FloatAccess<T>> {
        if Self::MAY_BE_FLOAT { FloatAccess::real(&T::zero()).or(self.complex) } else { None }
    }
}

impl<T: Clone + Zero + One + Sub<Output = T>, const EXACT: bool> Ring for Ops<T, EXACT> {
    type Elem = T;

    const IS_EXACT: bool = EXACT;
    #[cfg(feature = "std")]
    const ABILITIES: Abilities<Self> = Abilities {
        floats: if Self::MAY_BE_FLOAT { Some(Self::floats) } else { None },
        ..Abilities::NONE
    };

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

    fn runs_ahead(&self) -> bool {
        self.floats().is_some()
    }

    fn embed(&self, value: Int<'_>) -> T {
        self.floats().map_or_else(|| by_doubling(self, value), |floats| floats.integer(value))
    }

    fn divide_by_integer(&self, a: &T, divisor: Int<'_>) -> Option<T> {
        match self.floats() {
            Some(floats) => Some(floats.divide(a, divisor)),
            None => Some(self.inverse(&self.embed(divisor))? * a.clone()),
        }
    }
}

impl<T> Default for Ops<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const EXACT: bool> Clone for Ops<T, EXACT> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const EXACT: bool> Copy for Ops<T, EXACT> {}

/// All rings of one type have the same elements and operators.
impl<T, const EXACT: bool> PartialEq for Ops<T, EXACT> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T, const EXACT: bool> Eq for Ops<T, EXACT> {}

impl<T, const EXACT: bool> core::hash::Hash for Ops<T, EXACT> {
    fn hash<H: core::hash::Hasher>(&self, _: &mut H) {}
}

impl<T, const EXACT: bool> fmt::Debug for Ops<T, EXACT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ops<{}{}>", core::any::type_name::<T>(), if EXACT { ", true" } else { "" })
    }
}
