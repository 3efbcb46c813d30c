//! Recurrences of any order, made at run time.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

use super::{IntegerSequence, Sequence, elements};
use crate::engine::loops::LoopEngine;
use crate::engine::proved::PreciseRule;
use crate::engine::{Engine, Parts, Query, RuleView, parts};
use crate::poly::{self, Quotient};
use crate::ring::{
    FloatAccess, Fraction, Integers, IntoElem, Rationals, Ring, are_equal, check_denominator,
    floats, hash_list, images, may_round,
};
use crate::support::{Integer, or_panic};

const TOO_MANY_COEFFS: Error = Error::OrderTooLarge { limit: crate::support::MAX_ORDER };
const TOO_MANY_VALUES: Error = Error::InvalidArgument("there are more than 2^23 initial values");

/// A linear recurrence whose coefficients are known only at run time, over any ring.
///
/// Its terms come from [`Sequence`].
///
/// ```
/// use linrec::prelude::*;
///
/// let fib = Recurrence::new(Modulo::new(1_000_000)?, [1, 1], [0, 1])?;
/// assert_eq!(fib.nth(10u64.pow(15)), 546_875);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Recurrence<R: Ring> {
    ring: R,
    /// The coefficients and the initial values. A stream shares them.
    lists: Arc<[Vec<R::Elem>; 2]>,
    offset: i64,
    loops: LoopEngine<R>,
}

impl<R: Ring> Recurrence<R> {
    /// The highest order, 2^22. There may be up to twice as many initial values.
    pub const MAX_ORDER: usize = crate::support::MAX_ORDER;

    /// The sequence a(n) = c1·a(n−1) + … + cd·a(n−d), with `coeffs` = c1, …, cd.
    ///
    /// `init` runs oldest first, from index 0. If it has more than d values, the rule takes over
    /// after the last.
    ///
    /// # Errors
    /// - [`Error::EmptyCoeffs`] or [`Error::TooFewInitialValues`] if values are missing.
    /// - [`Error::OrderTooLarge`] or [`Error::InvalidArgument`] if there are more coefficients or
    ///   initial values than [`MAX_ORDER`](Self::MAX_ORDER) allows, as from an endless iterator.
    /// - [`Error::InvalidArgument`] if a fraction has the denominator 0.
    /// - [`Error::OverBudget`] if the values need more memory than the system grants, or if an
    ///   iterator that does not tell its length gives more than 512 MB of them.
    pub fn new<C, I>(
        ring: R,
        coeffs: impl IntoIterator<Item: IntoElem<R, C>>,
        init: impl IntoIterator<Item: IntoElem<R, I>>,
    ) -> Result<Self, Error> {
        let coeffs = elements(&ring, coeffs, Self::MAX_ORDER, TOO_MANY_COEFFS)?;
        let init = elements(&ring, init, 2 * Self::MAX_ORDER, TOO_MANY_VALUES)?;
        Self::from_elements(ring, coeffs, init)
    }

    /// As [`new`](Self::new), for values that are elements of the ring already. It serves rings
    /// whose elements are not integers.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_elements(
        ring: R,
        mut coeffs: Vec<R::Elem>,
        mut init: Vec<R::Elem>,
    ) -> Result<Self, Error> {
        match (coeffs.len(), init.len()) {
            (0, _) => Err(Error::EmptyCoeffs),
            (order, _) if order > Self::MAX_ORDER => Err(TOO_MANY_COEFFS),
            (order, given) if given < order => Err(Error::TooFewInitialValues { order, given }),
            (_, given) if given > 2 * Self::MAX_ORDER => Err(TOO_MANY_VALUES),
            _ => {
                coeffs.iter().chain(&init).try_for_each(check_denominator::<R>)?;
                reduce_all(&ring, &mut coeffs);
                reduce_all(&ring, &mut init);
                Ok(Self::from_checked(ring, coeffs, init))
            }
        }
    }

    fn from_checked(ring: R, coeffs: Vec<R::Elem>, init: Vec<R::Elem>) -> Self {
        Self { ring, lists: Arc::new([coeffs, init]), offset: 0, loops: LoopEngine::new() }
    }

    /// The sequence of the floats that are nearest to the numbers of `precise`.
    pub(crate) fn from_precise(
        ring: R,
        floats: FloatAccess<R::Elem>,
        precise: PreciseRule,
    ) -> Self {
        let lists = precise.round(floats).into();
        Self { ring, lists, offset: 0, loops: LoopEngine::with_precise(precise.into()) }
    }

    /// The sequence of these fractions, if the ring's elements are floats.
    fn rounded(ring: &R, lists: impl FnOnce() -> [Vec<Fraction>; 2]) -> Option<Self> {
        if const { !may_round::<R>() } {
            return None;
        }
        let (floats, [coeffs, init]) = (floats(ring)?, lists());
        Some(Self::from_precise(
            ring.clone(),
            floats,
            PreciseRule::from_fractions([&coeffs, &init]),
        ))
    }

    /// The same values, with the first initial value at index `offset`.
    #[must_use]
    pub fn with_offset(self, offset: i64) -> Self {
        Self { offset, ..self }
    }

    /// The ring that the terms lie in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The coefficients c1, …, cd.
    pub fn coeffs(&self) -> &[R::Elem] {
        &self.lists[0]
    }

    /// The initial values, oldest first.
    pub fn init(&self) -> &[R::Elem] {
        &self.lists[1]
    }

    /// x^n modulo the characteristic polynomial.
    pub(crate) fn power_of_x(&self, n: Int<'_>) -> Result<Vec<R::Elem>, Error> {
        self.loops.power_of_x(&self.rule(), n)
    }

    pub(super) fn quotient(&self) -> &Arc<Quotient<R>> {
        self.loops.quotient(&self.rule())
    }
}

/// The fast paths rely on reduced residues, and the element type of a modular ring holds others too.
pub(super) fn reduce_all<R: Ring>(ring: &R, values: &mut [R::Elem]) {
    if R::ABILITIES.modulus.is_some() {
        let zero = ring.zero();
        values.iter_mut().for_each(|value| *value = ring.add(value, &zero));
    }
}

/// Copies the rule and the initial values of any sequence, such as a macro-made one.
impl<S: Sequence> From<&S> for Recurrence<S::Ring> {
    fn from(sequence: &S) -> Self {
        let engine = sequence.engine();
        let rule = engine.borrow().rule();
        let lists = Arc::new([rule.coeffs, rule.init].map(Vec::from));
        let loops =
            engine.borrow().precise().map_or_else(LoopEngine::new, LoopEngine::with_precise);
        Self { ring: rule.ring.clone(), lists, offset: rule.offset, loops }
    }
}

impl<R: Ring> Engine for Recurrence<R> {
    type Ring = R;
    type Window = Vec<R::Elem>;
    type Kept<T: Clone> = Box<T>;

    fn rule(&self) -> RuleView<'_, R> {
        RuleView { ring: &self.ring, coeffs: self.coeffs(), init: self.init(), offset: self.offset }
    }

    fn blank_window(&self) -> Vec<R::Elem> {
        vec![self.ring.zero(); self.coeffs().len()]
    }

    fn jump(&self, steps: Int<'_>, out: &mut [R::Elem]) -> Result<(), Error> {
        self.loops.jump(&self.rule(), steps, out)
    }

    fn is_regular(&self) -> bool {
        let (ring, later) = (&self.ring, self.coeffs().len()..self.init().len());
        if !R::IS_EXACT || later.is_empty() {
            return self.rule().is_regular();
        }
        // One fast product, where a pass over the rule for each value would be quadratic.
        let denominator = poly::denominator(ring, self.coeffs());
        poly::mul_range(ring, &denominator, self.init(), later)
            .iter()
            .all(|miss| ring.is_zero(miss))
    }

    fn jump_many(&self, steps: &[u64]) -> Option<Vec<R::Elem>> {
        self.loops.jump_many(&self.rule(), steps)
    }

    fn precise(&self) -> Option<Arc<PreciseRule>> {
        self.loops.precise(&self.rule()).cloned()
    }

    fn jump_many_moduli(&self, pairs: &[(u64, u64)]) -> Vec<Option<u64>> {
        LoopEngine::jump_many_moduli(&self.rule(), pairs)
    }

    fn parts(&self, query: Query, steps: Int<'_>) -> Parts {
        parts(&self.rule(), self.loops.problem(&self.rule()), None, (query, steps))
    }

    fn advance(&self, window: &mut Vec<R::Elem>, last: Range<usize>) -> Range<usize> {
        if const { R::ABILITIES.fractions.is_some() } {
            return self.rule().advance(window, last);
        }
        self.quotient().advance(window, last)
    }
}

impl<R: Ring> Sequence for Recurrence<R> {
    type Ring = R;
    type Term = R::Elem;
    type Window = Vec<R::Elem>;
    type Engine = Self;

    fn engine(&self) -> impl Borrow<Self> {
        self
    }
}

impl IntegerSequence for Recurrence<Integers> {
    type Over<R: Ring> = Recurrence<R>;

    fn over<R: Ring>(&self, ring: R) -> Recurrence<R> {
        let fractions = |values: &[BigInt]| values.iter().cloned().map(Fraction::from).collect();
        if let Some(floats) =
            Recurrence::rounded(&ring, || [self.coeffs(), self.init()].map(fractions))
        {
            return floats.with_offset(self.offset());
        }
        let image = |values: &[BigInt]| values.iter().map(|value| ring.integer(value)).collect();
        let (coeffs, init) = (image(self.coeffs()), image(self.init()));
        let recurrence = Recurrence::from_elements(ring, coeffs, init);
        recurrence.expect("the lengths are unchanged").with_offset(self.offset())
    }

    /// The exact engine starts on words, and binds no other ring.
    fn try_nth_as<T: num_traits::PrimInt>(&self, index: impl Integer) -> Result<T, Error> {
        super::primitive::exactly(self, &index)
    }
}

impl IntegerSequence for Recurrence<Rationals> {
    type Over<R: Ring> = Recurrence<R>;

    #[track_caller]
    fn over<R: Ring>(&self, ring: R) -> Recurrence<R> {
        or_panic(self.try_over(ring))
    }

    fn try_over<R: Ring>(&self, ring: R) -> Result<Recurrence<R>, Error> {
        if let Some(floats) =
            Recurrence::rounded(&ring, || [self.coeffs(), self.init()].map(Vec::from))
        {
            return Ok(floats.with_offset(self.offset()));
        }
        let (coeffs, init) = (images(&ring, self.coeffs())?, images(&ring, self.init())?);
        Ok(Recurrence::from_elements(ring, coeffs, init)?.with_offset(self.offset()))
    }
}

impl<R: Ring<Elem: fmt::Debug> + fmt::Debug> fmt::Debug for Recurrence<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recurrence")
            .field("ring", &self.ring)
            .field("coeffs", &self.coeffs())
            .field("init", &self.init())
            .field("offset", &self.offset)
            .finish()
    }
}

/// Compares the definitions. Different ones can give the same terms.
impl<R: Ring<Elem: PartialEq> + PartialEq> PartialEq for Recurrence<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, self.offset) == (&other.ring, other.offset)
            && are_equal::<R>(self.coeffs(), other.coeffs())
            && are_equal::<R>(self.init(), other.init())
    }
}

impl<R: Ring<Elem: Eq> + Eq> Eq for Recurrence<R> {}

/// The caches of a sequence take no part in it, so Clippy's `mutable_key_type` is a false alarm.
impl<R: Ring<Elem: Hash> + Hash> Hash for Recurrence<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.ring, self.offset).hash(state);
        self.lists.iter().for_each(|list| hash_list::<R>(list, state));
    }
}
