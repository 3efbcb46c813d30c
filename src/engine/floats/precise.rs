//! The numbers that the rounded coefficients and initial values of a sequence stand for.

use std::borrow::Cow;

use linrec_runtime::Error;

use super::approximation::MAX_EXPONENT;
use super::{AGREEMENT, LOWEST_EXPONENT, UNSETTLED};
use crate::poly::minimal_rule;
use crate::ring::{Constant, FloatAccess, Fraction, Precision, Rationals, Ring, WideComplex};
use crate::support::Result;

/// What cannot be exact is kept in both of these precisions, and their difference shows its error.
/// They leave a term that cancels down to the smallest double a thousand bits to spare.
pub(crate) const KEPT: [Precision; 2] = [Precision(2048), Precision(2304)];
/// The largest exponent of a coefficient.
const MAX_COEFFICIENT_EXPONENT: i128 = 1 << 33;

/// A list of numbers that can be read at any precision.
#[derive(Clone)]
pub(crate) enum PreciseList {
    Exact(Vec<WideComplex>),
    Fractions(Vec<Fraction>),
    /// In each of the precisions [`KEPT`].
    Rounded([Vec<WideComplex>; 2]),
}

impl PreciseList {
    /// The list from its two versions. Exponents must lie below `most`.
    #[inline]
    fn from_versions(mut versions: [Vec<WideComplex>; 2], most: i128) -> Result<Self> {
        for (values, ring) in versions.iter_mut().zip(KEPT) {
            for x in values.iter_mut().filter(|x| !ring.is_zero(x)) {
                if x.size() > most / 2 {
                    return Err(Error::OverBudget("a number far past the range of floats"));
                }
                // The versions then differ, so nothing can settle that depends on it.
                x.exponent += (-most / 2 - i128::from(ring.0) - x.size()).max(0);
            }
        }
        if crate::poly::equal(&KEPT[1], &versions[0], &versions[1]) {
            let [_, exact] = versions;
            return Ok(Self::Exact(exact));
        }
        Ok(Self::Rounded(versions))
    }

    /// The numbers to at least the precision of `ring`, or else in one of the [`KEPT`] versions.
    #[inline]
    pub(crate) fn at(&self, ring: Precision, version: usize) -> Cow<'_, [WideComplex]> {
        match self {
            Self::Exact(values) => values.into(),
            Self::Fractions(values) => values.iter().map(|x| ring.fraction(x)).collect(),
            Self::Rounded(versions) => (&versions[version]).into(),
        }
    }

    /// The numbers, if they are exact and real.
    #[inline]
    pub(crate) fn fractions(&self) -> Option<Vec<Fraction>> {
        match self {
            Self::Exact(values) => values.iter().map(WideComplex::to_fraction).collect(),
            Self::Fractions(values) => Some(values.clone()),
            Self::Rounded(_) => None,
        }
    }

    pub(crate) fn rounded<T>(&self, floats: FloatAccess<T>) -> Vec<T> {
        self.at(Precision(128), 1).iter().map(|x| floats.round(x)).collect()
    }
}

/// The coefficients and the initial values of a sequence of floats, before they were rounded.
#[derive(Clone)]
pub struct PreciseRule {
    pub(crate) coeffs: PreciseList,
    pub(crate) init: PreciseList,
    /// Whether the floats are just what the user gave, so that a plain loop is all that a stream owes.
    pub(crate) is_given: bool,
}

impl PreciseRule {
    /// The rule of these very floats, if all are finite.
    pub(crate) fn given<T>(floats: FloatAccess<T>, coeffs: &[T], init: &[T]) -> Option<Self> {
        let (coeffs, init) = (floats.read(coeffs)?, floats.read(init)?);
        Some(Self {
            coeffs: PreciseList::Exact(coeffs),
            init: PreciseList::Exact(init),
            is_given: true,
        })
    }

    #[inline]
    pub(crate) fn from_fractions(lists: [Vec<Fraction>; 2]) -> Self {
        let [coeffs, init] = lists.map(PreciseList::Fractions);
        Self { coeffs, init, is_given: false }
    }

    /// The rule whose coefficients and initial values came out so in the two precisions [`KEPT`].
    #[inline]
    pub(crate) fn from_versions(mut versions: [[Vec<WideComplex>; 2]; 2]) -> Result<Self> {
        // A number may have cancelled to 0 in just one of them, and shortened its lists.
        let [order, given] = [0, 1].map(|i| versions[0][i].len().max(versions[1][i].len()));
        for ([coeffs, init], ring) in versions.iter_mut().zip(KEPT) {
            while init.len() < given {
                init.push(ring.combination(coeffs.iter().zip(init.iter().rev())));
            }
            coeffs.resize(order, ring.zero());
        }
        let [[coarse_coeffs, coarse], [fine_coeffs, fine]] = versions;
        let error = |(x, y)| KEPT[1].sub(x, y).size() + AGREEMENT;
        for (i, error) in fine.iter().zip(&coarse).map(error).enumerate() {
            let window = &fine[i.min(given - order)..][..order];
            if error > LOWEST_EXPONENT && window.iter().all(|x| x.size() < error) {
                return Err(Error::OverBudget(UNSETTLED));
            }
        }
        let coeffs =
            PreciseList::from_versions([coarse_coeffs, fine_coeffs], MAX_COEFFICIENT_EXPONENT)?;
        let init = PreciseList::from_versions([coarse, fine], MAX_EXPONENT)?;
        Ok(Self { coeffs, init, is_given: false })
    }

    /// The exact values of the macro's constants.
    #[inline]
    pub(crate) fn from_constants(lists: [&[Constant]; 2], symbols: &[WideComplex]) -> Option<Self> {
        fn evaluate<R: Ring>(ring: &R, list: &[Constant], symbols: &[R::Elem]) -> Vec<R::Elem> {
            list.iter().map(|c| c.evaluate(ring, &|i| symbols[i].clone())).collect()
        }
        match symbols.iter().map(WideComplex::to_fraction).collect::<Option<Vec<_>>>() {
            Some(real) => Some(Self::from_fractions(lists.map(|x| evaluate(&Rationals, x, &real)))),
            None => {
                Self::from_versions(KEPT.map(|ring| lists.map(|x| evaluate(&ring, x, symbols))))
                    .ok()
            }
        }
    }

    /// The nearest floats to both lists. If they are exact, the rule counts as given.
    pub(crate) fn round<T>(&mut self, floats: FloatAccess<T>) -> [Vec<T>; 2] {
        let lists = [&self.coeffs, &self.init].map(|list| list.rounded(floats));
        if let Some(given) = Self::given(floats, &lists[0], &lists[1])
            && self.fractions().is_some_and(|exact| Some(exact) == given.fractions())
        {
            *self = given;
        }
        lists
    }

    /// Both lists, if they are exact and real.
    #[inline]
    pub(crate) fn fractions(&self) -> Option<[Vec<Fraction>; 2]> {
        Some([self.coeffs.fractions()?, self.init.fractions()?])
    }

    #[inline]
    pub(super) fn is_rounded(&self) -> bool {
        [&self.coeffs, &self.init].iter().any(|list| matches!(list, PreciseList::Rounded(_)))
    }

    /// The same terms from the base window on, if the initial values cancel some roots exactly.
    #[inline]
    pub(super) fn shorter(&self) -> Option<Self> {
        let [coeffs, mut init] = self.fractions()?;
        let mut window = init.split_off(init.len() - coeffs.len());
        let shorter = minimal_rule(&Rationals, &coeffs, &window).ok()?;
        window.truncate(shorter.len());
        (1..coeffs.len()).contains(&shorter.len()).then(|| Self::from_fractions([shorter, window]))
    }
}
