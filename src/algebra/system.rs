//! The output of a linear system that the user gives as a matrix.

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::combine::{add, scale};
use super::fraction::tidy;
use super::in_balls::{rounded, sequence_in, sharpest};
use super::matrix::{Matrix, entry_cost, from_powers, sparse};
use crate::engine::fractions::ScaledSequence;
use crate::engine::proved::PreciseRule;
use crate::ring::{
    Ball, Balls, FloatAccess, Fraction, FractionAccess, Integers, IntoElem, Ring, bits, floats,
    may_round, over_common_denominator,
};
use crate::sequence::{Recurrence, elements};
use crate::support::{MemoryWatch, budget};

/// The most rows that a user's matrix may have.
const MAX_ROWS: usize = 1 << 14;
/// For each word, a product with a long entry costs at most this many times as much as with a short one.
const MAX_ENTRY_WEIGHT: u64 = 64;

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
        let left = elements(&ring, left, MAX_ROWS, Error::OrderTooLarge { limit: MAX_ROWS })?;
        let order = left.len();
        let mut reading = budget::new("reading the matrix");
        let mut watch = MemoryWatch::new(0, 2.0);
        let row = |row| match elements(&ring, row, order, SHAPE)? {
            row if row.len() != order => Err(SHAPE),
            row => {
                let row = sparse(&ring, row);
                row.iter().try_for_each(|(_, entry)| watch.admit(bits::<R>(entry)))?;
                reading.spend(row.len(), order as u64).map(|()| row)
            }
        };
        let matrix = Matrix(matrix.into_iter().take(order + 1).map(row).collect::<Result<_, _>>()?);
        let right = elements(&ring, right, order, SHAPE)?;
        if matrix.0.len() != order || right.len() != order {
            return Err(SHAPE);
        }
        let system = LinearSystem { left, matrix, right };
        if const { R::ABILITIES.fractions.is_some() }
            && let Some(FractionAccess { cast, .. }) = R::ABILITIES.fractions
        {
            let [coeffs, init] = system.map(|x| cast.value(x).clone()).exact_output()?;
            return tidy(&ring, (cast.elems)(coeffs), (cast.elems)(init));
        }
        if const { may_round::<R>() }
            && let Some(floats) = floats(&ring)
            && system.entries().all(|x| floats.is_finite(x))
        {
            return rounded(&ring, &system.output_in_balls(floats)?);
        }
        system.output(&ring)
    }
}

/// `left` · `matrix`ⁿ · `right`.
struct LinearSystem<T> {
    left: Vec<T>,
    matrix: Matrix<T>,
    right: Vec<T>,
}

impl<T: Clone> LinearSystem<T> {
    fn entries(&self) -> impl Iterator<Item = &T> {
        let matrix = self.matrix.0.iter().flatten().map(|(_, entry)| entry);
        matrix.chain(&self.left).chain(&self.right)
    }

    /// Maps the entries of the matrix first, row by row.
    fn map<U>(&self, mut image: impl FnMut(&T) -> U) -> LinearSystem<U> {
        let row = |row: &Vec<_>| row.iter().map(|(column, x)| (*column, image(x))).collect();
        let matrix = Matrix(self.matrix.0.iter().map(row).collect());
        let [left, right] = [&self.left, &self.right].map(|x| x.iter().map(&mut image).collect());
        LinearSystem { left, matrix, right }
    }

    fn output<R: Ring<Elem = T>>(&self, ring: &R) -> Result<Recurrence<R>, Error> {
        let Self { left, matrix, right } = self;
        // A product with a long entry costs more, up to where fast products level it off.
        let longest = self.entries().map(bits::<R>).max().unwrap_or(0);
        let products = (matrix.entries() + 4 * left.len()) as u64 * entry_cost(ring);
        let cost = 64 + products * (longest / 256 + 1).min(MAX_ENTRY_WEIGHT);
        let terms = |_, count, budget: &mut Budget| {
            let (mut state, mut terms) = (right.clone(), Vec::new());
            while terms.len() < count {
                if !terms.is_empty() {
                    state = matrix.apply(ring, &state);
                }
                // The state sets the cost, since the output may be small while the state is not.
                let words = state.iter().map(bits::<R>).max().unwrap_or(0) / 64 + 1;
                // States seldom shrink, so work that would take several budgets is refused now.
                let to_come =
                    words.saturating_mul(cost).saturating_mul((count - terms.len()) as u64);
                budget.spend(if budget::affords(to_come / 3) { words } else { u64::MAX }, cost)?;
                terms.push(ring.combination(left.iter().zip(&state)));
            }
            Ok(terms)
        };
        from_powers(ring, (0, left.len()), terms, || matrix.clone())
    }

    /// The output of finite floats. Its rule is found exactly, since that of a rounded characteristic
    /// polynomial can be far from it.
    fn output_in_balls(&self, floats: FloatAccess<T>) -> Result<Recurrence<Balls>, Error> {
        let part = |i: usize| {
            self.map(|x| {
                let part = Ball::from_parts([(floats.parts)(x)[i], 0.0]);
                part.and_then(|part| part.to_fraction()).expect("the float is finite")
            })
        };
        let exact = |system: &LinearSystem<Fraction>| {
            let [coeffs, init] = system.exact_output()?;
            Ok(PreciseRule::from_fractions([&coeffs, &init]))
        };
        let (re, im) = (part(0), part(1));
        if im.entries().all(Zero::is_zero) {
            return Ok(sequence_in(Balls::EXACT, &exact(&re)?));
        }
        let [real, imaginary] = re.with_imaginary_part(&im).each_ref().map(exact);
        let (parts, unit) =
            ([&real?, &imaginary?], Ball::from_parts([0.0, 1.0]).expect("it is finite"));
        sharpest(&parts, &|ring| {
            let [real, imaginary] = parts.map(|part| sequence_in(ring, part));
            add(&real, &scale(&imaginary, &unit))
        })
    }
}

impl LinearSystem<Fraction> {
    /// The coefficients and the initial values, by way of the integers.
    #[inline]
    fn exact_output(&self) -> Result<[Vec<Fraction>; 2], Error> {
        let matrix: Vec<_> = self.entries().take(self.matrix.entries()).cloned().collect();
        let (matrix, ratio) = over_common_denominator(&matrix)?;
        let (left, left_scale) = over_common_denominator(&self.left)?;
        let (right, right_scale) = over_common_denominator(&self.right)?;
        let mut numerators = matrix.into_iter().chain(left).chain(right);
        let whole =
            self.map(|_| numerators.next().expect("one for each entry")).output(&Integers)?;
        let (coeffs, init) = (whole.coeffs().to_vec(), whole.init().to_vec());
        let scaled = ScaledSequence { coeffs, init, ratio, scale: left_scale * right_scale };
        let init = scaled.unscale(scaled.init.clone(), &scaled.scale);
        let rule = ScaledSequence { scale: BigInt::one(), ..scaled };
        Ok([rule.unscale(rule.coeffs.clone(), &rule.ratio), init])
    }

    /// Real systems of twice the size for the real and the imaginary part of the output.
    #[inline]
    fn with_imaginary_part(&self, im: &Self) -> [Self; 2] {
        let (order, negated) = (self.left.len(), im.map(|x| -x));
        let rows = |left: &Self, right: &Self| {
            let row = |(left, right): (&Vec<_>, &Vec<(usize, Fraction)>)| {
                let right = right.iter().map(|(column, x)| (order + column, x.clone()));
                left.iter().cloned().chain(right).collect::<Vec<_>>()
            };
            Vec::from_iter(left.matrix.0.iter().zip(&right.matrix.0).map(row))
        };
        let matrix = Matrix([rows(self, &negated), rows(im, self)].concat());
        let right = [&self.right[..], &im.right].concat();
        [[&self.left[..], &negated.left], [&im.left, &self.left]].map(|left| Self {
            left: left.concat(),
            matrix: matrix.clone(),
            right: right.clone(),
        })
    }
}
