//! Powers of a matrix that the user gives.

#[cfg(feature = "front-end")]
mod digits;
mod enclosure;
mod floats;
mod fractions;
mod hessenberg;
mod integers;
mod operator;
mod plan;
mod powers;
mod reading;
mod rules;
mod walk;

use std::fmt;
use std::sync::{Arc, OnceLock};

use linrec_runtime::Error;

use super::describe;
use super::matrix::Matrix;
use crate::kernel::WordMatrix;
use crate::ring::{Fraction, Integers, IntoElem, Rationals, Ring, fraction_in, may_round};
use crate::sequence::Recurrence;
use crate::support::{Integer, with_int};

/// A square matrix M over a ring, for its far powers: the moves of a counting problem, the edges of a graph,
/// or the transitions of a Markov chain. The manual has [a page](crate::manual::matrices) on it.
///
/// ```
/// use linrec::TransferMatrix;
/// use linrec::prelude::*;
///
/// let m = TransferMatrix::new(Modulo::new(1000)?, [[1, 1], [1, 0]])?;
/// assert_eq!(m.pow(10)?, [[89, 55], [55, 34]]);
/// assert_eq!(m.apply(10u64.pow(15), [1, 0])?, [501, 875]);
/// # Ok::<(), Error>(())
/// ```
///
/// Besides its own errors, each method has these:
/// - [`Error::InvalidArgument`] if a vector has another length than a row.
/// - [`Error::NotDivisible`] for a negative index, if M has no inverse in the ring.
/// - [`Error::TooLarge`] if an exact entry of the result would pass the size limit.
/// - [`Error::OverBudget`] if the memory does not suffice, a float cannot be proved, or a job on more than
///   4,096 rows would take hours.
/// - [`Error::OrderTooLarge`] above 2^14 rows, for a job that must store each entry.
#[derive(Clone)]
pub struct TransferMatrix<R: Ring> {
    ring: R,
    rows: Arc<Matrix<R::Elem>>,
    /// The numbers that the entries stand for, if those are floats that have been rounded.
    unrounded: Option<Arc<Matrix<Fraction>>>,
    // Each of these is prepared on first use.
    on_words: OnceLock<Option<Arc<WordMatrix>>>,
    transposed: OnceLock<Arc<Self>>,
    characteristic: OnceLock<Recurrence<R>>,
}

impl<R: Ring> TransferMatrix<R> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if it is not square.
    /// - [`Error::OrderTooLarge`] for more than 2^14 rows.
    pub fn new<Via>(
        ring: R,
        rows: impl IntoIterator<Item: IntoIterator<Item: IntoElem<R, Via>>>,
    ) -> Result<Self, Error> {
        let rows = reading::dense(&ring, None, rows)?;
        Ok(Self::from_parts(ring, rows))
    }

    /// The matrix of `size` rows with these entries, each with its row and its column from 0. Entries in
    /// one place add up, and all other places hold 0.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let cycle = TransferMatrix::sparse(Integers, 100, (0..100).map(|i| (i, (i + 1) % 100, 1)))?;
    /// assert_eq!(cycle.apply(10u64.pow(18) + 1, 0..100)?[98..], [99.into(), 0.into()]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] for a place outside the matrix, or more than 2^25 entries.
    /// - [`Error::OrderTooLarge`] for more than 2^24 rows.
    pub fn sparse<Via>(
        ring: R,
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, impl IntoElem<R, Via>)>,
    ) -> Result<Self, Error> {
        let rows = reading::sparse(&ring, size, entries)?;
        Ok(Self::from_parts(ring, rows))
    }

    fn from_parts(ring: R, rows: Matrix<R::Elem>) -> Self {
        let (on_words, transposed, characteristic) = Default::default();
        Self { ring, rows: rows.into(), unrounded: None, on_words, transposed, characteristic }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.rows.0.len()
    }

    /// The ring that the entries lie in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Mⁿ·`vector`, for a column.
    pub fn apply<Via>(
        &self,
        n: impl Integer,
        vector: impl IntoIterator<Item: IntoElem<R, Via>>,
    ) -> Result<Vec<R::Elem>, Error> {
        let vector = self.vector(vector)?;
        Ok(with_int(&n, |n| self.images(n, Some(vector)))?.remove(0))
    }

    /// `vector`·Mⁿ, for a row: the distribution of a Markov chain after n steps.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let chain = TransferMatrix::new(Ops::<f64>::new(), [[0.75, 0.25], [0.5, 0.5]])?;
    /// assert_eq!(chain.apply_left([1, 0], 10u64.pow(18))?, [2.0 / 3.0, 1.0 / 3.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn apply_left<Via>(
        &self,
        vector: impl IntoIterator<Item: IntoElem<R, Via>>,
        n: impl Integer,
    ) -> Result<Vec<R::Elem>, Error> {
        self.transposed().apply(n, vector)
    }

    /// The rows of Mⁿ.
    pub fn pow(&self, n: impl Integer) -> Result<Vec<Vec<R::Elem>>, Error> {
        let mut entries = with_int(&n, |n| self.images(n, None))?;
        for i in 1..entries.len() {
            let (above, rest) = entries.split_at_mut(i);
            above
                .iter_mut()
                .zip(&mut rest[0])
                .for_each(|(other, x)| std::mem::swap(&mut other[i], x));
        }
        Ok(entries)
    }

    /// (1 + M + … + Mⁿ⁻¹)·`vector`. For a negative n it is −(M⁻¹ + … + Mⁿ)·`vector`.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let m = TransferMatrix::new(Integers, [[1, 1], [1, 0]])?;
    /// assert_eq!(m.sum_of_powers(10, [1, 0])?, [143.into(), 88.into()]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sum_of_powers<Via>(
        &self,
        n: impl Integer,
        vector: impl IntoIterator<Item: IntoElem<R, Via>>,
    ) -> Result<Vec<R::Elem>, Error> {
        // One more state stays at 1, and adds the vector in each step.
        let (ring, size) = (&self.ring, self.size());
        let vector = self.vector(vector)?;
        let (adding, units) = floats::with_summand(self, &vector).unwrap_or_else(|| {
            (Self::from_parts(ring.clone(), self.rows.bordered(ring, &vector)), vec![ring.one()])
        });
        let start = [vec![ring.zero(); size], units].concat();
        let mut sum = with_int(&n, |n| adding.images(n, Some(start)))?.remove(0);
        sum.truncate(size);
        Ok(sum)
    }

    /// The sequence a(n) = `left`·Mⁿ·`right`, from index 0.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let triangle = TransferMatrix::new(Integers, [[0, 1, 1], [1, 0, 1], [1, 1, 0]])?;
    /// let round_trips = triangle.sequence([1, 0, 0], [1, 0, 0])?;
    /// assert_eq!(round_trips.to_string(), "a(n) = a(n-1) + 2*a(n-2), a(0) = 1, a(1) = 0");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sequence<U, V>(
        &self,
        left: impl IntoIterator<Item: IntoElem<R, U>>,
        right: impl IntoIterator<Item: IntoElem<R, V>>,
    ) -> Result<Recurrence<R>, Error> {
        let left = self.vector(left)?;
        self.output(&left, &self.vector(right)?)
    }

    /// The determinant of x·I − M, with the constant term first.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let m = TransferMatrix::new(Modulo::new(100)?, [[1, 2], [3, 4]])?;
    /// assert_eq!(m.characteristic_polynomial()?, [98, 95, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Result<Vec<R::Elem>, Error> {
        let rule = if self.size() == 0 { &[] } else { self.characteristic_rule()?.coeffs() };
        Ok(describe::characteristic_polynomial(&self.ring, rule))
    }

    pub(crate) fn vector<Via>(
        &self,
        values: impl IntoIterator<Item: IntoElem<R, Via>>,
    ) -> Result<Vec<R::Elem>, Error> {
        reading::vector(&self.ring, self.size(), values)
    }

    fn transposed(&self) -> &Self {
        self.transposed.get_or_init(|| {
            let unrounded = self.unrounded.as_ref().map(|rows| rows.transposed().into());
            Self { unrounded, ..Self::from_parts(self.ring.clone(), self.rows.transposed()) }.into()
        })
    }
}

impl TransferMatrix<Rationals> {
    /// The same matrix in another ring. Floats keep the fractions that they stand for, so a row of thirds
    /// still adds up to 1.
    ///
    /// ```
    /// use linrec::TransferMatrix;
    /// use linrec::prelude::*;
    ///
    /// let thirds = TransferMatrix::new(Rationals, [[Ratio::new(1, 3); 3]; 3])?;
    /// assert_eq!(thirds.try_over(Ops::<f64>::new())?.apply(u64::MAX, [3, 0, 0])?, [1.0; 3]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoInverse`] if a denominator has no inverse in the ring.
    pub fn try_over<R: Ring>(&self, ring: R) -> Result<TransferMatrix<R>, Error> {
        if const { may_round::<R>() }
            && let Some(access) = crate::ring::floats(&ring)
        {
            let rows = self.rows.map(|x| floats::rounded_fraction(access, x));
            let unrounded = Some(self.rows.clone());
            return Ok(TransferMatrix { unrounded, ..TransferMatrix::from_parts(ring, rows) });
        }
        let rows = self.rows.try_map(|x| fraction_in(&ring, x))?;
        Ok(TransferMatrix::from_parts(ring, rows))
    }
}

impl TransferMatrix<Integers> {
    /// The same matrix in another ring.
    pub fn over<R: Ring>(&self, ring: R) -> TransferMatrix<R> {
        let fractions = TransferMatrix::from_parts(Rationals, self.rows.map(|x| x.clone().into()));
        fractions.try_over(ring).expect("each denominator is 1")
    }
}

impl<R: Ring> Recurrence<R> {
    /// The sequence a(n) = `left` · `matrix`ⁿ · `right`, for a square matrix given by its rows. It is
    /// [`TransferMatrix::sequence`] in one call.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = Recurrence::from_matrix(Integers, [0, 1], [[1, 1], [1, 0]], [1, 0])?;
    /// assert_eq!(fib.nth(12), 144.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the matrix is not square, or a vector has another length.
    /// - [`Error::OrderTooLarge`] for more than 2^14 rows, and [`Error::OverBudget`].
    pub fn from_matrix<U, M, V>(
        ring: R,
        left: impl IntoIterator<Item: IntoElem<R, U>>,
        matrix: impl IntoIterator<Item: IntoIterator<Item: IntoElem<R, M>>>,
        right: impl IntoIterator<Item: IntoElem<R, V>>,
    ) -> Result<Self, Error> {
        let left = reading::first_row(&ring, left)?;
        let rows = reading::dense(&ring, Some(left.len()), matrix)?;
        let right = reading::vector(&ring, left.len(), right)?;
        TransferMatrix::from_parts(ring, rows).output(&left, &right)
    }
}

impl<R: Ring + fmt::Debug> fmt::Debug for TransferMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransferMatrix")
            .field("ring", &self.ring)
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
