//! Sequences that are read off the powers of a matrix.

use linrec_runtime::{Budget, Error};

use super::fraction::{reduced, tidy};
use crate::poly::{self, coeffs_of, shortest_rule};
use crate::ring::{IntoElem, Ring, collect, modulus};
use crate::sequence::{Recurrence, elements};
use crate::support::{MAX_DIRECT_ORDER, budget, product_cost};

/// The most rows that a user's matrix may have.
const MAX_ROWS: usize = 1 << 14;

/// A square matrix. Each row lists its non-zero entries with their columns, from left to right.
#[derive(Clone)]
pub(super) struct Matrix<T>(Vec<Vec<(usize, T)>>);

fn sparse<R: Ring>(ring: &R, row: impl IntoIterator<Item = R::Elem>) -> Vec<(usize, R::Elem)> {
    row.into_iter().enumerate().filter(|(_, entry)| !ring.is_zero(entry)).collect()
}

impl<T: Clone> Matrix<T> {
    pub(super) fn new(ring: &impl Ring<Elem = T>, rows: impl Iterator<Item = Vec<T>>) -> Self {
        Self(rows.map(|row| sparse(ring, row)).collect())
    }

    /// The matrix that moves a window one step.
    pub(super) fn companion(ring: &impl Ring<Elem = T>, coeffs: &[T]) -> Self {
        let shifts = (1..coeffs.len()).map(|column| vec![(column, ring.one())]);
        Self(shifts.chain([sparse(ring, coeffs.iter().rev().cloned())]).collect())
    }

    /// The Kronecker product.
    pub(super) fn tensor(&self, ring: &impl Ring<Elem = T>, other: &Self) -> Self {
        let entry =
            |(i, a): &(usize, T), (j, b): &(usize, T)| (i * other.0.len() + j, ring.mul(a, b));
        let row = |left: &[_], right: &[_]| {
            left.iter().flat_map(|a| right.iter().map(move |b| entry(a, b))).collect()
        };
        Self(self.0.iter().flat_map(|a| other.0.iter().map(move |b| row(a, b))).collect())
    }

    /// The product with the leading block that is as large as `vector`.
    fn apply(&self, ring: &impl Ring<Elem = T>, vector: &[T]) -> Vec<T> {
        let entry = |row: &Vec<(usize, T)>| {
            ring.combination(row.iter().map_while(|(column, a)| Some((a, vector.get(*column)?))))
        };
        self.0[..vector.len()].iter().map(entry).collect()
    }

    fn entries(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The rule whose characteristic polynomial is that of the matrix, without a division: Berkowitz,
    /// "On computing the determinant in small parallel time using a small number of processors".
    ///
    /// One more row and column multiply det(I − x·M) by 1 less the walks that first return to it.
    fn rule(&self, ring: &impl Ring<Elem = T>) -> Vec<T> {
        let mut denominator = vec![ring.one()];
        for last in 0..self.0.len() {
            let (mut walks, mut factor) = (vec![ring.zero(); last + 1], vec![ring.one()]);
            walks[last] = ring.one();
            for _ in 0..=last {
                walks = self.apply(ring, &walks);
                factor.push(ring.neg(&std::mem::replace(&mut walks[last], ring.zero())));
            }
            denominator = poly::mul_range(ring, &denominator, &factor, 0..last + 2);
        }
        coeffs_of(ring, &denominator)
    }
}

/// The sequence that, after `lead` terms, is read off the powers of a matrix with `order` rows.
/// `terms` gives as many of its first terms as it is asked for.
pub(super) fn from_powers<R: Ring>(
    ring: &R,
    (lead, order): (usize, usize),
    terms: impl Fn(usize, &mut Budget) -> Result<Vec<R::Elem>, Error>,
    matrix: impl FnOnce() -> Matrix<R::Elem>,
) -> Result<Recurrence<R>, Error> {
    if order > Recurrence::<R>::MAX_ORDER {
        return Err(Error::OrderTooLarge { limit: Recurrence::<R>::MAX_ORDER });
    }
    let mut budget = budget::new("finding the rule of a product, a subsequence or a matrix");
    if order > MAX_DIRECT_ORDER && R::IS_EXACT {
        let mut terms = terms(lead + 2 * order, &mut budget)?;
        match shortest_rule(ring, &terms[lead..]) {
            Ok(coeffs) => {
                terms.truncate(lead + coeffs.len());
                return tidy(ring, coeffs, terms);
            }
            Err(Error::CompositeModulus) => {}
            Err(error) => return Err(error),
        }
    }
    // The rows are paid for before the matrix takes its memory.
    let (passes, cost) = (order as u64 * order as u64 / 4, entry_cost(ring));
    budget.spend(passes, order as u64 * 4 * cost)?;
    let matrix = matrix();
    budget.spend(passes, matrix.entries() as u64 * cost)?;
    tidy(ring, matrix.rule(ring), terms(lead + order, &mut budget)?).map(reduced)
}

/// The cost of a product with an entry, where the ring tells its size.
pub(super) fn entry_cost<R: Ring>(ring: &R) -> u64 {
    product_cost(modulus(ring).map_or(0, |modulus| (modulus - 1u8).bits()))
}

impl<R: Ring> Recurrence<R> {
    /// The sequence a(n) = `left` · `matrix`ⁿ · `right`, for a square matrix given by its rows.
    ///
    /// With an adjacency matrix it counts the walks of n steps from the vertices marked in `left`
    /// to those marked in `right`. For a system x(n) = M·x(n−1), `right` is x(0), and `left` picks
    /// the output.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let triangle = [[0, 1, 1], [1, 0, 1], [1, 1, 0]];
    /// let round_trips = Recurrence::from_matrix(Integers, [1, 0, 0], triangle, [1, 0, 0])?;
    /// assert_eq!(round_trips.to_string(), "a(n) = a(n-1) + 2*a(n-2), a(0) = 1, a(1) = 0");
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
        const SHAPE: Error =
            Error::InvalidArgument("the matrix must be square, and as long as both vectors");
        let left = elements(&ring, left, MAX_ROWS + 1);
        let order = left.len();
        if order > MAX_ROWS {
            return Err(Error::OrderTooLarge { limit: MAX_ROWS });
        }
        let mut reading = budget::new("reading the matrix");
        let row = |row| match elements(&ring, row, order + 1) {
            row if row.len() != order => Err(SHAPE),
            row => {
                let row = sparse(&ring, row);
                reading.spend(row.len(), order as u64).map(|()| row)
            }
        };
        let matrix = Matrix(matrix.into_iter().take(order + 1).map(row).collect::<Result<_, _>>()?);
        let right = elements(&ring, right, order + 1);
        if matrix.0.len() != order || right.len() != order {
            return Err(SHAPE);
        }
        let terms = |count, budget: &mut Budget| {
            let states =
                std::iter::successors(Some(right.clone()), |x| Some(matrix.apply(&ring, x)));
            let terms = states.map(|state| ring.combination(left.iter().zip(&state)));
            let products = (matrix.entries() + 4 * order) * entry_cost(&ring) as usize;
            collect::<R>(terms.take(count), products, budget)
        };
        from_powers(&ring, (0, order), terms, || matrix.clone())
    }
}
