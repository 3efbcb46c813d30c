//! Sequences that are read off the powers of a matrix.

use std::borrow::Cow;

use linrec_runtime::{Budget, Error};

use super::fraction::{reduced, tidy};
use crate::poly::{self, coeffs_of, shortest_rule};
use crate::ring::{Precision, Ring, modulus};
use crate::sequence::Recurrence;
use crate::support::{MAX_DIRECT_ORDER, budget, checkpoint, product_cost};

pub(super) const FINDING_THE_RULE: &str =
    "finding the rule of a product, a subsequence or a matrix";

/// A square matrix. Each row lists its non-zero entries with their columns, from left to right.
#[derive(Clone)]
pub(super) struct Matrix<T>(pub(super) Vec<Vec<(usize, T)>>);

pub(super) fn sparse<R: Ring>(
    ring: &R,
    row: impl IntoIterator<Item = R::Elem>,
) -> Vec<(usize, R::Elem)> {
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
    pub(super) fn apply(&self, ring: &impl Ring<Elem = T>, vector: &[T]) -> Vec<T> {
        checkpoint();
        let entry = |row: &Vec<(usize, T)>| {
            ring.combination(row.iter().map_while(|(column, a)| Some((a, vector.get(*column)?))))
        };
        self.0[..vector.len()].iter().map(entry).collect()
    }

    /// The matrix with the image of each entry, which are taken row by row.
    pub(super) fn map<U>(&self, mut image: impl FnMut(&T) -> U) -> Matrix<U> {
        let Ok(matrix) = self.try_map(|x| Ok::<_, std::convert::Infallible>(image(x)));
        matrix
    }

    pub(super) fn try_map<U, E>(
        &self,
        mut image: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Matrix<U>, E> {
        let mut rows = Vec::with_capacity(self.0.len());
        for row in &self.0 {
            checkpoint();
            let mut images = Vec::with_capacity(row.len());
            for (column, x) in row {
                images.push((*column, image(x)?));
            }
            rows.push(images);
        }
        Ok(Matrix(rows))
    }

    pub(super) fn transposed(&self) -> Self {
        let mut rows = vec![Vec::new(); self.0.len()];
        for (i, row) in self.0.iter().enumerate() {
            checkpoint();
            row.iter().for_each(|(column, x)| rows[*column].push((i, x.clone())));
        }
        Self(rows)
    }

    /// Sorts each row, and adds up its entries in one column.
    pub(super) fn add_repeats(&mut self, add: impl Fn(&T, &T) -> T) {
        for row in &mut self.0 {
            row.sort_by_key(|&(column, _)| column);
            row.dedup_by(|(column, x), (earlier, sum)| {
                if column == earlier {
                    *sum = add(sum, x);
                }
                column == earlier
            });
        }
    }

    /// The rows with their zeros. No place may have two entries.
    pub(super) fn dense_rows(&self, zero: &T) -> Vec<Vec<T>> {
        let mut rows = vec![vec![zero.clone(); self.0.len()]; self.0.len()];
        for (dense, row) in rows.iter_mut().zip(&self.0) {
            row.iter().for_each(|(column, x)| dense[*column] = x.clone());
        }
        rows
    }

    /// The matrix with `column` to its right, above a row that is 0, …, 0, 1.
    pub(super) fn bordered(&self, ring: &impl Ring<Elem = T>, column: &[T]) -> Self {
        let (size, mut rows) = (self.0.len(), self.0.clone());
        sparse(ring, column.iter().cloned()).into_iter().for_each(|(i, x)| rows[i].push((size, x)));
        rows.push(vec![(size, ring.one())]);
        Self(rows)
    }

    /// The states that these depend on in any number of steps, rising, and the matrix among those.
    pub(super) fn read_by(&self, readers: impl Iterator<Item = usize>) -> (Self, Vec<usize>) {
        let (mut is_read, mut pending) = (vec![false; self.0.len()], Vec::from_iter(readers));
        while let Some(i) = pending.pop() {
            if !std::mem::replace(&mut is_read[i], true) {
                pending.extend(self.0[i].iter().map(|(j, _)| *j).filter(|&j| !is_read[j]));
            }
        }
        let (states, mut places) =
            (Vec::from_iter((0..self.0.len()).filter(|&i| is_read[i])), vec![0; self.0.len()]);
        states.iter().enumerate().for_each(|(place, &i)| places[i] = place);
        let row = |&i: &usize| self.0[i].iter().map(|(j, x)| (places[*j], x.clone())).collect();
        (Self(states.iter().map(row).collect()), states)
    }

    pub(super) fn entries(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The rule whose characteristic polynomial is that of the matrix, without a division: Berkowitz,
    /// "On computing the determinant in small parallel time using a small number of processors".
    ///
    /// One more row and column multiply det(I − x·M) by 1 less the walks that first return to it.
    pub(super) fn rule(&self, ring: &impl Ring<Elem = T>) -> Vec<T> {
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

/// Which initial values the operands of a combination take.
#[derive(Clone, Copy)]
pub(super) enum Start {
    Given,
    /// The sums of the powers of their roots. The combination then gives the traces of its matrix.
    PowerSums,
}

impl Start {
    pub(super) fn of<R: Ring>(self, a: &Recurrence<R>) -> Result<Cow<'_, Recurrence<R>>, Error> {
        match self {
            Self::Given => Ok(Cow::Borrowed(a)),
            Self::PowerSums => super::combine::power_sums(a).map(Cow::Owned),
        }
    }
}

/// The sequence that, after `lead` terms, is read off the powers of a matrix with `order` rows.
/// `terms` gives as many of its first terms as it is asked for.
pub(super) fn from_powers<R: Ring>(
    ring: &R,
    (lead, order): (usize, usize),
    terms: impl Fn(Start, usize, &mut Budget) -> Result<Vec<R::Elem>, Error>,
    matrix: impl FnOnce() -> Matrix<R::Elem>,
) -> Result<Recurrence<R>, Error> {
    if order > Recurrence::<R>::MAX_ORDER {
        return Err(Error::OrderTooLarge { limit: Recurrence::<R>::MAX_ORDER });
    }
    let mut budget = budget::new(FINDING_THE_RULE);
    if order > MAX_DIRECT_ORDER && R::IS_EXACT {
        let mut terms = terms(Start::Given, lead + 2 * order, &mut budget)?;
        match shortest_rule(ring, &terms[lead..]) {
            Ok(coeffs) => {
                terms.truncate(lead + coeffs.len());
                return tidy(ring, coeffs, terms);
            }
            // The ring cannot divide.
            Err(Error::CompositeModulus | Error::InvalidArgument(_)) => {}
            Err(error) => return Err(error),
        }
    }
    if order > MAX_DIRECT_ORDER && const { R::ABILITIES.balls.is_some() } {
        return from_traces(ring, (lead, order), terms);
    }
    // The rows are paid for before the matrix takes its memory.
    let (passes, cost) = (order as u64 * order as u64 / 4, entry_cost(ring));
    budget.spend(passes, order as u64 * 4 * cost)?;
    let matrix = matrix();
    budget.spend(passes, matrix.entries() as u64 * cost)?;
    tidy(ring, matrix.rule(ring), terms(Start::Given, lead + order, &mut budget)?).map(reduced)
}

/// As [`from_powers`], from the traces of the powers. The ring must be able to divide by 1, …, `order`,
/// or be the integers.
pub(super) fn from_traces<R: Ring>(
    ring: &R,
    (lead, order): (usize, usize),
    terms: impl Fn(Start, usize, &mut Budget) -> Result<Vec<R::Elem>, Error>,
) -> Result<Recurrence<R>, Error> {
    let budget = &mut budget::new(FINDING_THE_RULE);
    budget.spend(order.saturating_mul(order), entry_cost(ring))?;
    let traces = terms(Start::PowerSums, order + 1, budget)?;
    let init = terms(Start::Given, lead + order, budget)?;
    let coeffs = poly::from_power_sums(ring, &traces[1..]).expect("the ring can divide");
    tidy(ring, coeffs, init).map(reduced)
}

/// The cost of a product with an entry, where the ring tells its size.
pub(super) fn entry_cost<R: Ring>(ring: &R) -> u64 {
    if let Some(balls) = R::ABILITIES.balls {
        return Precision((balls.ring)(ring).0).cost() / 2;
    }
    product_cost(modulus(ring).map_or(0, |modulus| (modulus - 1u8).bits()))
}
