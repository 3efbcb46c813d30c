//! The ring trait, every built-in ring, and what each can do.

#[cfg(feature = "std")]
mod abilities;
#[cfg(feature = "std")]
mod balls;
#[cfg(feature = "std")]
mod big_modulo;
mod checked;
mod compare;
mod constant;
#[cfg(feature = "std")]
mod ideals;
#[cfg(feature = "std")]
mod integers;
mod into_elem;
mod machine_floats;
mod modulo;
mod ops;
mod plain;
#[cfg(feature = "std")]
mod rationals;
mod step;
#[cfg(feature = "std")]
mod wide;
mod wrapping;

use linrec_runtime::{Climb, Error, Int, Rows};

pub(crate) use self::compare::{are_equal, hash_list};
#[cfg(feature = "std")]
pub(crate) use self::{abilities::*, balls::*, ideals::*, rationals::*, wide::*};
#[cfg(feature = "std")]
pub use self::{big_modulo::BigModulo, integers::Integers, rationals::Rationals};
pub(crate) use self::{
    checked::CheckedIntegers,
    machine_floats::FloatAccess,
    plain::{Plain, is_costly},
    step::replace_oldest,
};
pub use self::{
    constant::Constant, into_elem::IntoElem, modulo::Modulo, ops::Ops, wrapping::Wrapping,
};
use crate::support::{Integer, Result, Task, with_int};

/// A commutative ring with 1: the numbers that a sequence is computed in.
///
/// The ring is a context apart from its elements, so an element need not carry its modulus. Six
/// methods are required. Override the others where the ring can do better.
///
/// ```
/// use linrec::prelude::*;
///
/// /// Last decimal digits.
/// #[derive(Clone)]
/// struct Digits;
///
/// impl Ring for Digits {
///     type Elem = u8;
///     const IS_EXACT: bool = true;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn is_zero(&self, a: &u8) -> bool { *a == 0 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 10 }
///     fn sub(&self, a: &u8, b: &u8) -> u8 { (10 + a - b) % 10 }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 10 }
/// }
///
/// assert_eq!(recurrence!(coeffs = [1, 1]).over(Digits).nth(100), 5);
/// ```
pub trait Ring: Clone {
    /// An element, as users see it.
    type Elem: Clone;

    /// Whether no operation rounds. Set it in a ring of your own for which that holds.
    ///
    /// Sums of products are then regrouped freely. If the ring can also divide, combinations come with their
    /// shortest rule, and those of high order take a search in place of a characteristic polynomial.
    const IS_EXACT: bool = false;
    /// What else it can do.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    const ABILITIES: Abilities<Self> = Abilities::NONE;

    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a − b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a · b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `−a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `constant · a`, where the constant comes from the coefficients or the initial values.
    ///
    /// Such constants are often small, so these are not counted among the d(d+1)/2 products of a step.
    fn scale(&self, constant: &Self::Elem, a: &Self::Elem) -> Self::Elem {
        self.mul(constant, a)
    }

    /// `1/a`, if it exists. Indices below the offset need it. The default inverts only 1 and −1.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        unit_inverse(self, a)
    }

    /// The image of an integer. The default doubles and adds.
    #[doc(hidden)]
    fn embed(&self, value: Int<'_>) -> Self::Elem {
        by_doubling(self, value)
    }

    /// The element that stands for an integer: 1 + … + 1.
    #[inline]
    fn integer(&self, value: impl Integer) -> Self::Elem {
        with_int(&value, |value| self.embed(value))
    }

    /// `a` over a positive integer, if the ring can divide by that.
    #[doc(hidden)]
    fn divide_by_integer(&self, a: &Self::Elem, divisor: Int<'_>) -> Option<Self::Elem> {
        Some(self.scale(&self.inverse(&self.embed(divisor))?, a))
    }

    /// The sum of `constant · a` over the pairs.
    #[doc(hidden)]
    fn combination<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>,
    ) -> Self::Elem
    where
        Self::Elem: 'a,
    {
        let terms = pairs.filter(|(c, _)| !self.is_zero(c)).map(|(c, a)| self.scale(c, a));
        terms.reduce(|sum, term| self.add(&sum, &term)).unwrap_or_else(|| self.zero())
    }

    /// Whether a step is so cheap, and so safe, that a stream may compute terms before it needs them.
    #[doc(hidden)]
    #[inline]
    fn runs_ahead(&self) -> bool {
        false
    }

    /// [`combination`](Self::combination), where it is all that a loop does.
    #[doc(hidden)]
    #[inline(always)]
    fn inlined_combination<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>,
    ) -> Self::Elem
    where
        Self::Elem: 'a,
    {
        self.combination(pairs)
    }

    /// The window that emitted rows reach. A ring overrides this to run them in a faster form.
    #[doc(hidden)]
    fn run_rows<F: Rows<D>, const D: usize>(
        &self,
        climb: &Climb<'_, Self::Elem, D>,
    ) -> [Self::Elem; D] {
        climb.branching::<F>(&Plain(self))
    }

    /// The same for any other computation that takes many products.
    #[doc(hidden)]
    #[inline]
    fn run_task(&self, task: &impl Task<Self::Elem>, out: &mut [Self::Elem]) {
        task.run(&Plain(self), out);
    }
}

/// The image of an integer, from sums alone.
fn by_doubling<R: Ring>(ring: &R, value: Int<'_>) -> R::Elem {
    let one = ring.one();
    let magnitude = (0..value.bits()).rev().fold(ring.zero(), |x, i| {
        let twice = ring.add(&x, &x);
        if value.bit(i) { ring.add(&twice, &one) } else { twice }
    });
    if value.is_negative() { ring.neg(&magnitude) } else { magnitude }
}

/// `a`, if it is 1 or −1.
fn unit_inverse<R: Ring>(ring: &R, a: &R::Elem) -> Option<R::Elem> {
    let one = ring.one();
    (ring.is_zero(&ring.sub(a, &one)) || ring.is_zero(&ring.add(a, &one))).then(|| a.clone())
}

/// `numerator/denominator`, or the error that names the denominator.
pub(crate) fn quotient<R: Ring>(
    ring: &R,
    numerator: &R::Elem,
    denominator: Int<'_>,
) -> Result<R::Elem> {
    if denominator.to_u64() == Some(1) {
        return Ok(numerator.clone());
    }
    let error = Error::NoInverse { denominator: denominator.to_u64() };
    ring.divide_by_integer(numerator, denominator).ok_or(error)
}
