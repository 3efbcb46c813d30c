//! The one place that chooses among steps, squarings and a rule, and the loop that takes the first two.
//!
//! Costs count products in a dense matrix.

use linrec_runtime::{Error, Int};

use crate::algebra::matrix::Matrix;
use crate::ring::{Ring, grows, may_round};
use crate::support::{
    GATHER_COST, MATRIX_STEP_COST, MAX_EXACT_SQUARED_INDEX, MIN_SEARCHED_STEPS, ProgressMeter,
    Result, request_memory,
};

/// Up to this many rows, every job runs to its end.
const MAX_FREE_ROWS: usize = 1 << 12;
/// The most rows of a matrix whose every entry is stored.
pub(super) const MAX_DENSE_ROWS: usize = 1 << 14;
/// The most that a job on more rows may cost: about an hour.
const MAX_COST: f64 = (1u64 << 44) as f64;
/// The most entries in the powers of a matrix that are kept side by side.
const MAX_KEPT_ENTRIES: usize = 1 << 26;

/// The facts about a square matrix that costs depend on.
#[derive(Clone, Copy)]
pub(super) struct MatrixShape {
    pub(super) size: usize,
    /// The cost of a product with one vector.
    step: f64,
}

/// A way to a power.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PowerRoute {
    /// Squarings, which may be none, and then steps.
    Direct,
    /// A power of x modulo a polynomial that the matrix, or the one vector, satisfies.
    ByRule,
}

impl MatrixShape {
    /// `on_lanes` says that dense products are much the cheaper.
    pub(super) fn new<T: Clone>(matrix: &Matrix<T>, on_lanes: bool) -> Self {
        let (size, gather) = (matrix.0.len(), if on_lanes { GATHER_COST as f64 } else { 1.0 });
        let products = (matrix.entries() as f64 * gather).min((size as f64).powi(2));
        Self { size, step: products + MATRIX_STEP_COST * (size + 4) as f64 }
    }

    pub(super) fn of<R: Ring>(matrix: &Matrix<R::Elem>) -> Self {
        Self::new(matrix, R::ABILITIES.words.is_some() || may_round::<R>())
    }

    fn dense_step(self) -> f64 {
        (self.size as f64).powi(2) + MATRIX_STEP_COST * (self.size + 4) as f64
    }

    /// Refuses a job that costs too much for a matrix of this size.
    pub(super) fn admit(self, cost: f64) -> Result {
        match self.size <= MAX_FREE_ROWS || cost <= MAX_COST {
            true => Ok(()),
            false => Err(Error::OverBudget(
                "this power of a matrix with more than 4,096 rows would take hours",
            )),
        }
    }

    /// Refuses a job that stores every entry of `count` matrices, unless there is room for them.
    pub(super) fn admit_dense<T>(self, count: usize) -> Result {
        if self.size > MAX_DENSE_ROWS {
            return Err(Error::OrderTooLarge { limit: MAX_DENSE_ROWS });
        }
        request_memory((count * 8 * size_of::<T>()) as f64 * (self.size as f64).powi(2))
    }

    /// The cost of the search for the rule of a vector.
    pub(super) fn search(self) -> f64 {
        2.0 * self.size as f64 * self.step
    }

    /// The cost of one more squaring and of a step on `count` vectors, after this many squarings.
    fn costs(self, squarings: usize, count: usize) -> [f64; 2] {
        let step = if squarings == 0 { self.step } else { self.dense_step() };
        [self.size as f64 * step, count as f64 * step]
    }

    /// The cost of Mⁿ on `count` vectors, by this many squarings and then steps.
    fn direct_cost(self, n: Int<'_>, count: usize, squarings: usize) -> f64 {
        let (first, later) = (self.costs(0, count), self.costs(1, count));
        match squarings {
            0 => steps_after(n, 0) * first[1],
            _ => {
                let steps = steps_after(n, squarings) + squarings as f64 / 2.0;
                first[0] + (squarings - 1) as f64 * later[0] + steps * later[1]
            }
        }
    }

    /// The number of squarings that costs least for n ≥ 0, and that cost.
    pub(super) fn squarings(self, n: Int<'_>, count: usize) -> (usize, f64) {
        let most = if self.size <= MAX_DENSE_ROWS { n.bits() } else { 0 };
        // More steps than there are rows cost more than one more squaring.
        let counts =
            [0].into_iter().chain(most.saturating_sub(self.size.max(1).ilog2() as usize + 3)..most);
        let costs = counts.map(|squarings| (squarings, self.direct_cost(n, count, squarings)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("steps are always a way")
    }

    /// That number of squarings, unless they take too long or too much memory for entries of this type.
    pub(super) fn admit_direct<T>(self, n: Int<'_>, count: usize) -> Result<usize> {
        let (squarings, cost) = self.squarings(n, count);
        self.admit(cost)?;
        if squarings > 0 {
            self.admit_dense::<T>(4)?;
        }
        Ok(squarings)
    }

    /// How many powers to keep for a polynomial of the whole matrix, and the cost of that: Paterson and
    /// Stockmeyer, "On the number of nonscalar multiplications necessary to evaluate polynomials".
    pub(super) fn kept_powers(self) -> (usize, f64) {
        let (size, most) = (self.size as f64, MAX_KEPT_ENTRIES / self.size.max(1).pow(2));
        let cost = |kept: usize| {
            let giant = if kept == 1 { self.step } else { self.dense_step() };
            size * (kept as f64 * self.step + size / kept as f64 * giant + self.dense_step())
        };
        let costs = (1..=most.clamp(1, self.size.max(1))).map(|kept| (kept, cost(kept)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("one power can be kept")
    }

    /// The route to Mⁿ on one vector, or to all of it.
    pub(super) fn route<R: Ring>(self, n: Int<'_>, is_whole: bool) -> Result<PowerRoute> {
        if n.is_negative() {
            return Ok(PowerRoute::ByRule);
        }
        let (squarings, direct) = self.squarings(n, if is_whole { self.size } else { 1 });
        let power = n.bits() as f64 * self.size as f64 * self.size.min(64) as f64;
        let by_rule = power + self.search() + if is_whole { self.kept_powers().1 } else { 0.0 };
        let steps = steps_after(n, 0);
        // The search for a rule takes the steps on its way, and may end long before them.
        let may_end_early = !is_whole && squarings == 0 && steps >= MIN_SEARCHED_STEPS;
        // Only a rule tells the size of an exact result beforehand.
        let is_long = grows::<R>() && steps > MAX_EXACT_SQUARED_INDEX * (self.size + 4) as f64;
        if R::IS_EXACT && (by_rule < direct || may_end_early || is_long) {
            self.admit(by_rule.min(direct)).map(|()| PowerRoute::ByRule)
        } else {
            Ok(PowerRoute::Direct)
        }
    }
}

/// ⌊|n|/2^`squarings`⌋, or infinity if that is past a word.
pub(super) fn steps_after(n: Int<'_>, squarings: usize) -> f64 {
    match (squarings, n.magnitude()) {
        (..64, &[word]) => (word >> squarings) as f64,
        _ if n.bits() > squarings + 64 => f64::INFINITY,
        _ => (squarings..n.bits()).rev().fold(0.0, |high, i| 2.0 * high + f64::from(n.bit(i))),
    }
}

/// A square matrix, in any arithmetic.
pub(super) trait LinearMap: Sized {
    type Block;

    /// The matrix times each vector of the block.
    fn apply(&self, block: &Self::Block) -> Result<Self::Block>;

    /// The matrix with these columns, in the same arithmetic.
    fn with_columns(&self, columns: &Self::Block) -> Self;

    /// The n-th power, for n ≥ 0, times a block of `count` vectors. `columns` gives those of the matrix.
    fn power_times(
        &self,
        (shape, squarings): (MatrixShape, usize),
        n: Int<'_>,
        columns: impl FnOnce() -> Self::Block,
        (mut block, count): (Self::Block, usize),
    ) -> Result<Self::Block> {
        let (meter, total) = (ProgressMeter::start(), shape.direct_cost(n, count, squarings));
        let (mut columns, mut power) = ((squarings > 0).then(columns), None);
        for i in 0..squarings {
            let (map, [squaring, step]) = (power.as_ref().unwrap_or(self), shape.costs(i, count));
            if n.bit(i) {
                block = map.apply(&block)?;
            }
            columns = columns.map(|columns| map.apply(&columns)).transpose()?;
            power = columns.as_ref().map(|columns| self.with_columns(columns));
            meter.advance((squaring + step / 2.0) / total);
        }
        for _ in 0..steps_after(n, squarings) as u64 {
            block = power.as_ref().unwrap_or(self).apply(&block)?;
            meter.advance(shape.costs(squarings, count)[1] / total);
        }
        Ok(block)
    }
}
