//! Balls around the entries of a power of a real matrix, with more and more precision.
//!
//! The first run is in pairs of doubles, on lanes. Later ones give each entry an exponent of its own, so a tiny
//! one keeps its digits, and one that no walk reaches stays an exact 0.

use linrec_runtime::Int;

use super::operator::Block;
use super::plan::{LinearMap, MatrixShape};
use crate::algebra::matrix::Matrix;
use crate::engine::proved::{UNPROVED, float_list, float_product_cost, pairs};
use crate::kernel::{
    FLOAT_DIGIT_BITS, FloatBlock, FloatMatrix, MAX_FLOAT_DIGITS, MatrixView, PAIR_SCALE, Pair,
    PairMatrix,
};
use crate::ring::{Ball, Balls, Fraction, Ring, WideComplex};
use crate::support::{Backend, MAX_PAIRED_BITS, Result, UpperBound, budget, two_to};

/// The bits of a first run beyond those that are wanted and those of the index.
const SPARE_BITS: u64 = 32;
/// With so many bits, a sum of numbers near 1 is known to vanish as a double.
const VANISHING_BITS: f64 = 1300.0;

/// A real number, exactly.
#[derive(Clone)]
pub(super) enum ExactReal {
    /// It is finite.
    Float(f64),
    Exact(Box<Fraction>),
}

impl ExactReal {
    #[inline]
    pub(super) fn ball(&self) -> Ball {
        match self {
            Self::Float(x) => Ball::from_parts([*x, 0.0]).expect("it is finite"),
            Self::Exact(x) => Ball::from_fraction(x),
        }
    }

    #[inline]
    pub(super) fn fraction(&self) -> Fraction {
        match self {
            Self::Float(_) => self.ball().to_fraction().expect("it is real"),
            Self::Exact(x) => (**x).clone(),
        }
    }

    #[inline]
    fn pair(&self) -> Pair {
        match self {
            Self::Float(x) => Pair { high: x * two_to(PAIR_SCALE), ..Pair::default() },
            Self::Exact(_) => pairs(&self.ball(), -i128::from(PAIR_SCALE))[0],
        }
    }

    #[inline]
    fn is_negative(&self) -> bool {
        match self {
            Self::Float(x) => *x < 0.0,
            Self::Exact(x) => **x < Fraction::default(),
        }
    }
}

impl LinearMap for PairMatrix {
    type Block = Block<Pair>;

    #[inline]
    fn apply(&self, block: &Block<Pair>) -> Result<Block<Pair>> {
        Ok(self.times(block))
    }

    #[inline]
    fn with_columns(&self, columns: &Block<Pair>) -> Self {
        Self::new(
            Backend::best(),
            &MatrixView::Columns(&Vec::from_iter(columns.iter().map(|x| &x[..]))),
        )
    }
}

impl LinearMap for FloatMatrix {
    type Block = FloatBlock;

    #[inline]
    fn apply(&self, block: &FloatBlock) -> Result<FloatBlock> {
        self.times(block).ok_or(UNPROVED)
    }

    #[inline]
    fn with_columns(&self, columns: &FloatBlock) -> Self {
        Self::from_columns(columns)
    }
}

/// The n-th power of a matrix on some vectors, for n ≥ 0.
pub(super) struct RealPower<'a> {
    pub(super) matrix: &'a Matrix<ExactReal>,
    pub(super) n: Int<'a>,
    pub(super) vectors: &'a [Vec<ExactReal>],
}

/// Gives the ball around an entry, by its vector and its place there, if a run has found one.
pub(super) type Enclosed<'a> = &'a dyn Fn(usize, usize) -> Option<Ball>;

impl RealPower<'_> {
    /// Shows `settle` the balls of one run after another, the first right to about `bits` bits, until it
    /// says that it is done or more precision would be too much work.
    #[inline]
    pub(super) fn enclose(
        &self,
        bits: u64,
        settle: &mut dyn FnMut(Enclosed<'_>) -> bool,
    ) -> Result {
        let (n, count, index_bits) = (self.n, self.vectors.len(), self.n.bits() as u64);
        let shape = MatrixShape::new(self.matrix, true);
        if bits + index_bits <= MAX_PAIRED_BITS {
            let found = self.in_pairs((shape, shape.admit_direct::<[Pair; 2]>(n, count)?))?;
            if settle(&|k, i| ball_of_pair(found[k][i])) {
                return Ok(());
            }
        }
        let shape = MatrixShape::new(self.matrix, false);
        let (squarings, cost) =
            (shape.admit_direct::<[Pair; 8]>(n, count)?, shape.squarings(n, count).1);
        // Where signs cancel, each product can lose as many bits as it has summands.
        let is_signed = self.matrix.0.iter().flatten().any(|(_, x)| x.is_negative());
        let summands = if squarings > 0 {
            shape.size
        } else {
            self.matrix.0.iter().map(Vec::len).max().unwrap_or(0)
        };
        let loss = if is_signed { (summands as f64 + 1.0).log2() } else { 0.0 };
        let products = super::plan::steps_after(n, squarings) + squarings as f64;
        let useful = (bits + index_bits) as f64 + VANISHING_BITS + loss * products;
        let mut len =
            (bits + index_bits + SPARE_BITS).div_ceil(FLOAT_DIGIT_BITS.into()) as usize + 1;
        while len <= MAX_FLOAT_DIGITS {
            let found = match self.in_digits((shape, squarings), len) {
                Err(error) if error == UNPROVED => Vec::new(),
                found => found?,
            };
            let is_enough = len as f64 * f64::from(FLOAT_DIGIT_BITS) >= useful;
            len *= 2;
            let is_cheap =
                cost * (float_product_cost(len) as f64) < (budget::QUICK_WORK / 8) as f64;
            if settle(&|k, i| Some(found.get(k)?[i].clone())) || (is_enough && !is_cheap) {
                break;
            }
        }
        Ok(())
    }

    #[inline]
    fn in_pairs(&self, route: (MatrixShape, usize)) -> Result<Block<Pair>> {
        let matrix = self.matrix.map(ExactReal::pair);
        let block = self
            .vectors
            .iter()
            .map(|vector| vector.iter().map(ExactReal::pair).collect())
            .collect();
        let columns = || matrix.transposed().dense_rows(&Pair::default());
        let map = PairMatrix::new(Backend::best(), &MatrixView::Rows(&matrix.0));
        map.power_times(route, self.n, columns, (block, self.vectors.len()))
    }

    #[inline]
    fn in_digits(&self, route: (MatrixShape, usize), len: usize) -> Result<Block<Ball>> {
        let list = |values: &mut dyn Iterator<Item = &ExactReal>| {
            float_list(&Vec::from_iter(values.map(ExactReal::ball)), 0, len)
        };
        let block = |vectors: &[Vec<ExactReal>]| FloatBlock {
            vectors: vectors.iter().map(|x| list(&mut x.iter())).collect(),
            scale: 0,
        };
        let row = |row: &Vec<(usize, ExactReal)>| {
            (row.iter().map(|(column, _)| *column).collect(), list(&mut row.iter().map(|(_, x)| x)))
        };
        let map = FloatMatrix { rows: self.matrix.0.iter().map(row).collect(), scale: 0 };
        let columns = || block(&self.matrix.transposed().dense_rows(&ExactReal::Float(0.0)));
        let found =
            map.power_times(route, self.n, columns, (block(self.vectors), self.vectors.len()))?;
        let ball = |(mantissa, exponent, radius)| {
            Ball::new(WideComplex::real(mantissa, exponent), radius).shifted(found.scale)
        };
        Ok(found.vectors.iter().map(|vector| vector.values().map(ball).collect()).collect())
    }
}

/// `None` after an overflow.
#[inline]
fn ball_of_pair(Pair { high, low, radius }: Pair) -> Option<Ball> {
    let [high, low] = [high, low].map(|x| Ball::from_parts([x, 0.0]));
    let mut ball = Balls::EXACT.add(&high?, &low?);
    ball.radius = radius.is_finite().then(|| UpperBound::new(radius, 0))?;
    Some(ball.shifted(-i128::from(PAIR_SCALE)))
}
