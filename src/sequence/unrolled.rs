//! The engine that runs generated rows.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::ops::Range;
use core::{array, fmt};

use linrec_runtime::{Error, Int, Rows};

use super::Sequence;
use crate::engine::{Engine, Method, Problem, Query, RuleView, plan, rows};
#[cfg(feature = "std")]
use crate::engine::{Parts, batch, exact, fractions, parts, proved::PreciseRule};
#[cfg(feature = "std")]
use crate::kernel::ErasedRows;
use crate::ring::{Constant, Ring, is_costly};
#[cfg(feature = "std")]
use crate::ring::{floats, may_round};
#[cfg(feature = "std")]
use crate::support::Backend;

/// A macro-made sequence of order `D` with `N` initial values, bound to the ring `R` by `over`.
///
/// `F` stands for its generated rows, and it keeps `S` symbols. To name the type, write `impl Sequence<Term = …>`.
pub struct Unrolled<R: Ring, F, const D: usize, const N: usize, const S: usize = 0> {
    ring: R,
    coeffs: [R::Elem; D],
    init: [R::Elem; N],
    offset: i64,
    factors: [R::Elem; D],
    /// The sequence as a combination of the basis window. Exact terms find their own.
    weights: [R::Elem; D],
    /// What the coefficients and initial values were computed from, if floats may have rounded them
    /// and all symbols are at hand.
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "balls need a heap"))]
    constants: Option<[&'static [Constant]; 2]>,
    symbols: [R::Elem; S],
    rows: PhantomData<fn() -> F>,
}

impl<R: Ring, F, const D: usize, const N: usize, const S: usize> Unrolled<R, F, D, N, S> {
    const PROBLEM: Problem = Problem::of::<R>(D, true);
    /// The method of a jump, and that for elements that turn out to be floats.
    const METHODS: [Method; 2] =
        [plan(Self::PROBLEM, Query::Window), plan(Self::PROBLEM.in_floats(), Query::Window)];

    #[inline]
    pub(crate) fn new(
        ring: R,
        coeffs: [R::Elem; D],
        init: [R::Elem; N],
        offset: i64,
        factors: [R::Elem; D],
        (constants, symbols): (Option<[&'static [Constant]; 2]>, [R::Elem; S]),
    ) -> Self {
        let weights = array::from_fn(|j| match Self::METHODS[0] {
            Method::Rows => rows::weight(&ring, &coeffs, &init[N - D..], j),
            _ => ring.zero(),
        });
        let rows = PhantomData;
        Self { ring, coeffs, init, offset, factors, weights, constants, symbols, rows }
            .rounded_once()
    }

    /// The same sequence, in which floats are as near to the constants as they can be.
    #[inline]
    fn rounded_once(self) -> Self {
        #[cfg(feature = "std")]
        if const { may_round::<R>() }
            && let Some((precise, floats)) = self.evaluate_precisely().zip(floats(&self.ring))
        {
            let [coeffs, init] = precise.round(floats);
            let (coeffs, init) =
                (array::from_fn(|i| coeffs[i].clone()), array::from_fn(|i| init[i].clone()));
            return Self { coeffs, init, ..self };
        }
        self
    }

    /// The numbers behind the floats, unless the constants need no rounding.
    #[cfg(feature = "std")]
    fn evaluate_precisely(&self) -> Option<PreciseRule> {
        let symbols = floats(&self.ring)?.read(&self.symbols)?;
        let constants =
            self.constants.filter(|lists| !lists.concat().iter().all(Constant::is_plain))?;
        Some(PreciseRule::from_constants(constants, &symbols))
    }

    /// The rows for exact terms, if the elements are integers.
    #[cfg(feature = "std")]
    fn exact_rows(&self) -> Option<exact::EmittedRows<'_, R::Elem>>
    where
        F: Rows<D>,
    {
        if const { R::ABILITIES.integers.is_none() } {
            return None;
        }
        Some((ErasedRows::emitted::<F, D>(), &self.factors))
    }

    /// The factors, the coefficients and the weights.
    #[cfg(feature = "std")]
    pub(crate) fn lists(&self) -> [&[R::Elem; D]; 3] {
        [&self.factors, &self.coeffs, &self.weights]
    }
}

impl<R: Ring, F: Rows<D>, const D: usize, const N: usize, const S: usize> Engine
    for Unrolled<R, F, D, N, S>
{
    type Ring = R;
    type Window = [R::Elem; D];
    type Kept<T: Clone> = T;

    #[inline]
    fn rule(&self) -> RuleView<'_, R> {
        RuleView { ring: &self.ring, coeffs: &self.coeffs, init: &self.init, offset: self.offset }
    }

    fn blank_window(&self) -> [R::Elem; D] {
        array::from_fn(|_| self.ring.zero())
    }

    #[inline]
    fn jump(&self, steps: Int<'_>, out: &mut [R::Elem]) -> Result<(), Error> {
        let Self { ring, coeffs, factors, weights, .. } = self;
        #[cfg(feature = "std")]
        {
            let precise = self.precise();
            // The constant conditions leave the methods of other rings out of a user's build.
            match (Self::METHODS[usize::from(precise.is_some())], precise) {
                (Method::Exact, _) if const { R::ABILITIES.integers.is_some() } => {
                    return exact::jump_in_ring(&self.rule(), self.exact_rows(), steps, out);
                }
                (Method::Scaled, _) if const { R::ABILITIES.fractions.is_some() } => {
                    let rows = F::IS_GENERAL.then(ErasedRows::emitted::<F, D>);
                    return fractions::jump_in_ring(&self.rule(), rows, steps, out);
                }
                (Method::Proved, Some(precise)) if const { may_round::<R>() } => {
                    return precise.terms(&self.rule(), steps, out);
                }
                _ => {}
            }
        }
        rows::jump::<F, R, D>(ring, [factors, coeffs, weights], steps, out)
    }

    #[inline]
    fn advance(&self, window: &mut [R::Elem; D], last: Range<usize>) -> Range<usize> {
        if const { is_costly::<R::Elem>() } || !self.ring.runs_ahead() {
            return self.rule().advance(window, last);
        }
        for i in 0..D {
            let lags = (1..D + 1).filter(|lag| F::LAGS >> (lag - 1) & 1 == 1);
            window[i] = self.ring.inlined_combination(
                lags.map(|lag| (&self.coeffs[lag - 1], &window[(i + D - lag) % D])),
            );
        }
        0..D
    }

    #[cfg(feature = "std")]
    fn jump_many_moduli(&self, pairs: &[(u64, u64)]) -> Vec<Option<u64>> {
        let (rule, factors) = (&self.rule(), &self.factors);
        match plan(Self::PROBLEM, Query::Moduli(pairs.len())) {
            Method::RowsOnLanes
                if const { R::ABILITIES.integers.is_some() && Self::PROBLEM.has_rows_for_lanes() } =>
            {
                batch::with_moduli::<F, R, D>(Backend::best(), rule, factors, pairs)
            }
            _ => Vec::new(),
        }
    }

    #[cfg(feature = "std")]
    fn parts(&self, query: Query, steps: Int<'_>) -> Parts {
        let problem = self.precise().map_or(Self::PROBLEM, |_| Self::PROBLEM.in_floats());
        parts(&self.rule(), problem, self.exact_rows(), (query, steps))
    }

    #[cfg(feature = "std")]
    fn precise(&self) -> Option<std::sync::Arc<PreciseRule>> {
        if const { !may_round::<R>() } {
            return None;
        }
        let given = || PreciseRule::given(floats(&self.ring)?, &self.coeffs, &self.init);
        self.evaluate_precisely().or_else(given).map(Into::into)
    }

    #[cfg(feature = "std")]
    fn jump_many(&self, steps: &[u64]) -> Option<Vec<R::Elem>> {
        match plan(Self::PROBLEM, Query::Batch(steps.len())) {
            Method::Table => Some(batch::by_table(&self.rule(), steps)),
            Method::RowsOnLanes if const { Self::PROBLEM.can_use_lanes() } => {
                batch::on_lanes::<F, R, D>(Backend::best(), &self.ring, self.lists(), steps)
            }
            _ => None,
        }
    }
}

impl<R: Ring, F: Rows<D>, const D: usize, const N: usize, const S: usize> Sequence
    for Unrolled<R, F, D, N, S>
{
    type Ring = R;
    type Term = R::Elem;
    type Window = [R::Elem; D];
    type Engine = Self;

    #[inline]
    fn engine(&self) -> impl Borrow<Self> {
        self
    }
}

impl<R: Ring, F, const D: usize, const N: usize, const S: usize> Clone for Unrolled<R, F, D, N, S> {
    fn clone(&self) -> Self {
        Self {
            ring: self.ring.clone(),
            coeffs: self.coeffs.clone(),
            init: self.init.clone(),
            factors: self.factors.clone(),
            weights: self.weights.clone(),
            symbols: self.symbols.clone(),
            ..*self
        }
    }
}

impl<R: Ring<Elem: Copy> + Copy, F, const D: usize, const N: usize, const S: usize> Copy
    for Unrolled<R, F, D, N, S>
{
}

impl<R, F, const D: usize, const N: usize, const S: usize> fmt::Debug for Unrolled<R, F, D, N, S>
where
    R: Ring<Elem: fmt::Debug> + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unrolled")
            .field("ring", &self.ring)
            .field("coeffs", &self.coeffs)
            .field("init", &self.init)
            .field("offset", &self.offset)
            .finish_non_exhaustive()
    }
}
