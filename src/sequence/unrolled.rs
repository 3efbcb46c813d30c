//! The engine that runs generated rows.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::{array, fmt};

use linrec_runtime::{Climb, Error, Int, Rows};

use super::Sequence;
use crate::engine::{Engine, Method, Problem, Query, RuleView, plan, rows};
#[cfg(feature = "std")]
use crate::engine::{batch, exact, fractions};
#[cfg(feature = "std")]
use crate::kernel::ErasedRows;
use crate::ring::Ring;
#[cfg(feature = "std")]
use crate::support::Backend;

/// A macro-made sequence of order `D` with `N` initial values, bound to the ring `R` by `over`.
///
/// `F` stands for its generated rows. To name the type, write `impl Sequence<Term = …>`.
pub struct Unrolled<R: Ring, F, const D: usize, const N: usize> {
    ring: R,
    coeffs: [R::Elem; D],
    init: [R::Elem; N],
    offset: i64,
    factors: [R::Elem; D],
    /// The sequence as a combination of the basis window. Exact terms find their own.
    weights: [R::Elem; D],
    rows: PhantomData<fn() -> F>,
}

impl<R: Ring, F, const D: usize, const N: usize> Unrolled<R, F, D, N> {
    const PROBLEM: Problem = Problem::of::<R>(D, true);
    const METHOD: Method = plan(Self::PROBLEM, Query::Window);

    #[inline]
    pub(crate) fn new(
        ring: R,
        coeffs: [R::Elem; D],
        init: [R::Elem; N],
        offset: i64,
        factors: [R::Elem; D],
    ) -> Self {
        let weights = array::from_fn(|j| match Self::METHOD {
            Method::Rows => rows::weight(&ring, &coeffs, &init[N - D..], j),
            _ => ring.zero(),
        });
        Self { ring, coeffs, init, offset, factors, weights, rows: PhantomData }
    }

    /// The factors, the coefficients and the weights.
    #[cfg(feature = "std")]
    pub(crate) fn lists(&self) -> [&[R::Elem; D]; 3] {
        [&self.factors, &self.coeffs, &self.weights]
    }
}

impl<R: Ring, F: Rows<D>, const D: usize, const N: usize> Engine for Unrolled<R, F, D, N> {
    type Ring = R;
    type Window = [R::Elem; D];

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
        if const { matches!(Self::METHOD, Method::Exact) } {
            let rows = (ErasedRows::emitted::<F, D>(), &factors[..]);
            return exact::jump_in_ring(&self.rule(), Some(rows), steps, out);
        }
        #[cfg(feature = "std")]
        if const { matches!(Self::METHOD, Method::Scaled) } {
            let rows = F::IS_GENERAL.then(ErasedRows::emitted::<F, D>);
            return fractions::jump_in_ring(&self.rule(), rows, steps, out);
        }
        let (start, remaining) = rows::start(ring, coeffs, F::LEADING, steps)?;
        let mut basis =
            ring.run_rows::<F, D>(&Climb { factors, coeffs, start: &start, steps, remaining });
        rows::read_terms(ring, [coeffs, weights], &mut basis, out);
        Ok(())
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

impl<R: Ring, F: Rows<D>, const D: usize, const N: usize> Sequence for Unrolled<R, F, D, N> {
    type Ring = R;
    type Term = R::Elem;
    type Window = [R::Elem; D];
    type Engine = Self;

    #[inline]
    fn engine(&self) -> impl Borrow<Self> {
        self
    }
}

impl<R: Ring, F, const D: usize, const N: usize> Clone for Unrolled<R, F, D, N> {
    fn clone(&self) -> Self {
        Self {
            ring: self.ring.clone(),
            coeffs: self.coeffs.clone(),
            init: self.init.clone(),
            factors: self.factors.clone(),
            weights: self.weights.clone(),
            ..*self
        }
    }
}

impl<R: Ring<Elem: Copy> + Copy, F, const D: usize, const N: usize> Copy for Unrolled<R, F, D, N> {}

impl<R, F, const D: usize, const N: usize> fmt::Debug for Unrolled<R, F, D, N>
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
