//! A jump of a fixed distance, apart from any state.

mod in_floats;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use linrec_runtime::Error;
use num_bigint::BigInt;

use self::in_floats::FloatJump;
use super::reading::held_bits;
use super::recurrence::{Recurrence, reduce_all};
use crate::engine::{Engine, magnitude};
use crate::poly::{self, Quotient};
use crate::ring::{
    Integers, Ring, are_equal, bits, check_denominator, floats, grows, hash_list, limit, may_round,
};
use crate::support::{Integer, MemoryWatch, request_memory, with_int};

/// The highest order whose matrix is built: 2^24 entries.
const MAX_MATRIX_ORDER: usize = 1 << 12;
/// Below this order, d steps take at most a few thousand times the memory of one coefficient.
const MIN_SWELLING_ORDER: u64 = 64;

/// n steps of a rule, ready to be applied to any number of states. [`Recurrence::jump`] makes it.
///
/// ```
/// use linrec::prelude::*;
///
/// let ten = Recurrence::new(Modulo::new(1000)?, [1, 1], [0, 1])?.jump(10)?;
/// assert_eq!(ten.polynomial(), [34, 55]);
/// assert_eq!(ten.apply(&[2, 1])?, [123, 199]);
/// assert_eq!(ten.matrix()?, [[34, 55], [55, 89]]);
/// assert_eq!(ten.trace()?, 123);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Jump<R: Ring> {
    quotient: Arc<Quotient<R>>,
    polynomial: Vec<R::Elem>,
    floats: Option<FloatJump>,
}

impl<R: Ring> Recurrence<R> {
    /// The jump by `distance` steps, forwards or backwards. It depends only on the coefficients.
    ///
    /// # Errors
    /// - [`Error::NotDivisible`] if `distance` is negative and the last coefficient has no inverse.
    /// - [`Error::TooLarge`] if an exact value would pass the size limit.
    /// - [`Error::OverBudget`] as in [`Sequence::try_nth`](super::Sequence::try_nth).
    pub fn jump(&self, distance: impl Integer) -> Result<Jump<R>, Error> {
        let quotient = self.quotient().clone();
        if const { may_round::<R>() }
            && let Some(precise) = self.precise()
        {
            let floats = FloatJump { rule: precise, distance: Integers.integer(distance) };
            let polynomial = floats.rows(&quotient, 1)?.remove(0);
            return Ok(Jump { quotient, polynomial, floats: Some(floats) });
        }
        let polynomial = with_int(&distance, |n| self.power_of_x(n))?;
        check_size(self.ring(), &polynomial)?;
        Ok(Jump { quotient, polynomial, floats: None })
    }
}

impl<R: Ring> Jump<R> {
    /// The jump with this polynomial, which is as long as `coeffs`.
    #[cfg(feature = "serde")]
    pub(super) fn from_polynomial(
        ring: R,
        coeffs: Vec<R::Elem>,
        polynomial: Vec<R::Elem>,
    ) -> Result<Self, Error> {
        let rule = Recurrence::from_elements(ring, coeffs, polynomial)?;
        check_size(rule.ring(), rule.init())?;
        Ok(Self {
            quotient: rule.quotient().clone(),
            polynomial: rule.init().to_vec(),
            floats: None,
        })
    }

    /// The d coefficients of x^n modulo the characteristic polynomial, constant term first.
    ///
    /// They are the basis sequences at n: a(k + n) = B0·a(k) + … + B(d−1)·a(k + d − 1).
    pub fn polynomial(&self) -> &[R::Elem] {
        &self.polynomial
    }

    /// The d terms that start n steps after the d terms of `state`, both oldest first.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if `state` does not have d terms.
    /// - [`Error::TooLarge`] if an exact term passes the size limit.
    /// - [`Error::OverBudget`] if the memory does not suffice, or a term in floats cannot be proved.
    pub fn apply(&self, state: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        if state.len() != self.polynomial.len() {
            return Err(Error::InvalidArgument("a state needs one term for each coefficient"));
        }
        if const { may_round::<R>() }
            && let Some(jump) = &self.floats
            && let Some(window) = floats(self.quotient.ring()).and_then(|floats| floats.read(state))
        {
            return jump.terms(&self.quotient, window, state.len());
        }
        state.iter().try_for_each(check_denominator::<R>)?;
        self.check_growth()?;
        let (ring, mut state) = (self.quotient.ring(), state.to_vec());
        reduce_all(ring, &mut state);
        let terms = self.quotient.apply(&self.polynomial, &state, state.len());
        check_size(ring, &terms).map(|()| terms)
    }

    /// The rows of the n-th power of the companion matrix: the matrix of [`apply`](Self::apply), for
    /// a state written as a column.
    ///
    /// # Errors
    /// - [`Error::OrderTooLarge`] above order 4096.
    /// - [`Error::TooLarge`] if the exact entries together pass the size limit.
    /// - [`Error::OverBudget`] as in [`apply`](Self::apply).
    pub fn matrix(&self) -> Result<Vec<Vec<R::Elem>>, Error> {
        let order = self.polynomial.len();
        if order > MAX_MATRIX_ORDER {
            return Err(Error::OrderTooLarge { limit: MAX_MATRIX_ORDER });
        }
        if const { may_round::<R>() }
            && let Some(jump) = &self.floats
        {
            return jump.rows(&self.quotient, order);
        }
        let (mut rows, mut total) = (vec![self.polynomial.clone()], 0);
        let mut watch = MemoryWatch::new(order * order, 1.0);
        loop {
            let row = &rows[rows.len() - 1];
            row.iter().try_for_each(|entry| watch.admit(held_bits::<R>(entry)))?;
            total += row.iter().map(bits::<R>).sum::<u64>();
            check_bits(self.quotient.ring(), total)?;
            if rows.len() == order {
                return Ok(rows);
            }
            rows.push(self.quotient.times_x(row));
        }
    }

    /// The trace of [`matrix`](Self::matrix), at any order: the sum of the n-th powers of the
    /// characteristic roots.
    ///
    /// # Errors
    /// [`Error::TooLarge`] or [`Error::OverBudget`], as in [`apply`](Self::apply).
    pub fn trace(&self) -> Result<R::Elem, Error> {
        if const { may_round::<R>() }
            && let Some(jump @ FloatJump { rule, .. }) = &self.floats
        {
            let sums = poly::power_sums(&rule.ring(), &rule.coeffs, rule.coeffs.len())?;
            return Ok(jump.terms(&self.quotient, sums, 1)?.remove(0));
        }
        self.check_growth()?;
        // By Euler's formula, the trace of f is the top coefficient of f·g′ modulo g.
        let ring = self.quotient.ring();
        let g = poly::denominator(ring, &self.quotient.coeffs()).into_iter().rev();
        let derivative: Vec<_> =
            g.enumerate().skip(1).map(|(i, c)| ring.scale(&ring.integer(i), &c)).collect();
        let trace =
            self.quotient.mul(&derivative, &self.polynomial).swap_remove(derivative.len() - 1);
        check_size(ring, std::slice::from_ref(&trace)).map(|()| trace)
    }

    /// Asks for the memory that exact values gain over d steps, since using the polynomial takes that many.
    fn check_growth(&self) -> Result<(), Error> {
        let order = self.polynomial.len() as u64;
        if const { !grows::<R>() } || order < MIN_SWELLING_ORDER {
            return Ok(());
        }
        request_memory(magnitude::least_bits::<R>(&self.quotient.coeffs(), order) * order as f64)
    }

    /// The ring and the coefficients.
    pub(super) fn rule(&self) -> (&R, Vec<R::Elem>) {
        (self.quotient.ring(), self.quotient.coeffs())
    }

    fn distance_in_floats(&self) -> Option<&BigInt> {
        self.floats.as_ref().map(|jump| &jump.distance)
    }
}

fn check_size<R: Ring>(ring: &R, values: &[R::Elem]) -> Result<(), Error> {
    values.iter().try_for_each(|value| check_bits(ring, bits::<R>(value)))
}

fn check_bits<R: Ring>(ring: &R, bits: u64) -> Result<(), Error> {
    if bits > limit(ring) { Err(Error::TooLarge { limit: limit(ring) }) } else { Ok(()) }
}

impl<R: Ring<Elem: fmt::Debug> + fmt::Debug> fmt::Debug for Jump<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Jump")
            .field("ring", self.quotient.ring())
            .field("polynomial", &self.polynomial)
            .finish_non_exhaustive()
    }
}

/// Compares the rings, the coefficients and the polynomials. In floats the distances must be equal too.
impl<R: Ring<Elem: PartialEq> + PartialEq> PartialEq for Jump<R> {
    fn eq(&self, other: &Self) -> bool {
        let [(ring, coeffs), (other_ring, other_coeffs)] = [self.rule(), other.rule()];
        (ring, self.distance_in_floats()) == (other_ring, other.distance_in_floats())
            && are_equal::<R>(&coeffs, &other_coeffs)
            && are_equal::<R>(&self.polynomial, &other.polynomial)
    }
}

impl<R: Ring<Elem: Eq> + Eq> Eq for Jump<R> {}

impl<R: Ring<Elem: Hash> + Hash> Hash for Jump<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (ring, coeffs) = self.rule();
        (ring, self.distance_in_floats()).hash(state);
        [&coeffs, &self.polynomial].into_iter().for_each(|list| hash_list::<R>(list, state));
    }
}
