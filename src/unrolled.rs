//! The engine that runs generated rows.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::{array, fmt};

use linrec_runtime::word::Jump;
use linrec_runtime::{Error, Int, Rows, ladder};

use crate::engine::{Engine, Rule};
use crate::ring::Plain;
use crate::{Ring, Sequence};

/// A macro-made sequence of order `D` with `N` initial values, bound to the ring `R` by `over`.
///
/// `F` stands for its generated rows. To name the type, write `impl Sequence<Term = …>`.
pub struct Unrolled<R: Ring, F, const D: usize, const N: usize> {
    ring: R,
    coeffs: [R::Elem; D],
    init: [R::Elem; N],
    offset: i64,
    factors: [R::Elem; D],
    weights: [R::Elem; D],
    rows: PhantomData<fn() -> F>,
}

impl<R: Ring, F, const D: usize, const N: usize> Unrolled<R, F, D, N> {
    #[inline]
    pub(crate) fn new(
        ring: R,
        coeffs: [R::Elem; D],
        init: [R::Elem; N],
        offset: i64,
        factors: [R::Elem; D],
    ) -> Self {
        let weights = weights(&ring, &coeffs, &init[N - D..]);
        Self { ring, coeffs, init, offset, factors, weights, rows: PhantomData }
    }

    #[inline]
    pub(crate) fn prepared(&self) -> Prepared<'_, R::Elem, D> {
        let base = self.init.last_chunk().expect("there are at least d initial values");
        Prepared { coeffs: &self.coeffs, base, factors: &self.factors, weights: &self.weights }
    }
}

/// The e(j) of Khomovsky's (54): the sequence that starts with `window` is Σ e(j)·X(k + j).
#[inline]
pub(crate) fn weights<R: Ring, const D: usize>(
    ring: &R,
    coeffs: &[R::Elem; D],
    window: &[R::Elem],
) -> [R::Elem; D] {
    array::from_fn(|j| {
        let (earlier, rest) = window.split_at(D - 1 - j);
        ring.sub(&rest[0], &ring.combination(coeffs.iter().zip(earlier.iter().rev())))
    })
}

/// All that the ladder needs to know of a sequence.
pub struct Prepared<'a, T, const D: usize> {
    pub(crate) coeffs: &'a [T; D],
    /// The window that steps are counted from.
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only exact terms read it"))]
    pub(crate) base: &'a [T; D],
    /// The constants of the rows.
    pub(crate) factors: &'a [T; D],
    /// See [`weights`].
    pub(crate) weights: &'a [T; D],
}

impl<T: Clone, const D: usize> Prepared<'_, T, D> {
    /// Finds a start, lets `climb` reach the basis window at `steps`, and reads the terms from it.
    #[inline]
    pub(crate) fn run<F: Rows<D>, R: Ring<Elem = T>>(
        &self,
        ring: &R,
        steps: Int<'_>,
        out: &mut [T],
        climb: impl FnOnce(Jump<'_, T, D>) -> [T; D],
    ) -> Result<(), Error> {
        let (start, remaining) = if steps.is_negative() {
            // The window at −1 is 1/cd, 0, …, 0.
            let first = ring.inverse(&self.coeffs[D - 1]).ok_or(Error::NotDivisible)?;
            (array::from_fn(|i| if i == 0 { first.clone() } else { ring.zero() }), steps.bits())
        } else {
            let (window, remaining) = ladder::leading_window::<F, D>(steps);
            (array::from_fn(|i| ring.integer(window[i])), remaining)
        };
        let (factors, coeffs) = (self.factors, self.coeffs);
        self.read_terms(
            ring,
            climb(Jump { factors, coeffs, start: &start, steps, remaining }),
            out,
        );
        Ok(())
    }

    /// [`run`](Self::run), on the ring's own elements.
    pub(crate) fn run_plain<F: Rows<D>, R: Ring<Elem = T>>(
        &self,
        ring: &R,
        steps: Int<'_>,
        out: &mut [T],
    ) -> Result<(), Error> {
        self.run::<F, R>(ring, steps, out, |jump| {
            let bits = steps.ladder_bits(jump.remaining);
            ladder::branching::<F, _, D>(&Plain(ring), jump.factors, jump.start.clone(), bits)
        })
    }

    /// The terms from k, given the basis window at k.
    #[inline]
    pub(crate) fn read_terms<R: Ring<Elem = T>>(&self, ring: &R, mut basis: [T; D], out: &mut [T]) {
        for (i, term) in out.iter_mut().enumerate() {
            if i > 0 {
                basis[0] = ring.combination(self.coeffs.iter().zip(basis.iter().rev()));
                basis.rotate_left(1);
            }
            *term = ring.combination(self.weights.iter().zip(&basis));
        }
    }
}

impl<R: Ring, F: Rows<D>, const D: usize, const N: usize> Engine for Unrolled<R, F, D, N> {
    type Ring = R;
    type Window = [R::Elem; D];

    #[inline]
    fn rule(&self) -> Rule<'_, R> {
        Rule { ring: &self.ring, coeffs: &self.coeffs, init: &self.init, offset: self.offset }
    }

    fn blank_window(&self) -> [R::Elem; D] {
        array::from_fn(|_| self.ring.zero())
    }

    #[inline]
    fn jump(&self, steps: Int<'_>, out: &mut [R::Elem]) -> Result<(), Error> {
        self.ring.run_rows::<F, D>(self.prepared(), steps, out)
    }

    #[cfg(feature = "std")]
    fn jump_many(&self, steps: &[u64]) -> Option<Vec<R::Elem>> {
        crate::batch::tabulated(&self.rule(), steps)
            .or_else(|| crate::batch::unrolled::<F, R, D>(&self.ring, &self.prepared(), steps))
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
