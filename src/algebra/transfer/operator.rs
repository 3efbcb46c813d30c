//! A matrix that is ready for products with vectors of a ring.

use std::borrow::Cow;
use std::sync::Arc;

use linrec_runtime::Error;

use super::plan::LinearMap;
use crate::algebra::matrix::Matrix;
use crate::kernel::{MatrixView, WordMatrix};
use crate::ring::{Ring, bits, from_words, grows, limit, to_words, word_modulus};
use crate::support::{Backend, MAX_PLAIN_ROWS, Result, checkpoint, request_memory};

/// Peak memory of a product of exact matrices, over the size of the one before.
const PRODUCT_MEMORY: f64 = 4.0;

/// Some vectors. The columns of a matrix are such a block.
pub(super) type Block<T> = Vec<Vec<T>>;

pub(super) enum Operator<'a, R: Ring> {
    OnWords(&'a R, Arc<WordMatrix>),
    Plain(&'a R, Cow<'a, Matrix<R::Elem>>),
}

/// The matrix on lanes, if its entries are words and it is large enough.
pub(super) fn on_words<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Option<Arc<WordMatrix>> {
    if const { R::ABILITIES.words.is_none() } || matrix.0.len() <= MAX_PLAIN_ROWS {
        return None;
    }
    let words = matrix.map(|x| to_words::<R>(std::slice::from_ref(x))[0]);
    Some(WordMatrix::new(Backend::best(), word_modulus(ring), &MatrixView::Rows(&words.0)).into())
}

impl<'a, R: Ring> Operator<'a, R> {
    /// The matrix with these columns, of which there is at least one. It need not be square.
    pub(super) fn from_columns(ring: &'a R, columns: &[Vec<R::Elem>]) -> Self {
        if const { R::ABILITIES.words.is_some() } && columns[0].len() > MAX_PLAIN_ROWS {
            let words = Vec::from_iter(columns.iter().map(|column| to_words::<R>(column)));
            let view = MatrixView::Columns(&Vec::from_iter(words.iter().map(|x| &**x)));
            return Self::OnWords(
                ring,
                WordMatrix::new(Backend::best(), word_modulus(ring), &view).into(),
            );
        }
        let row = |i: usize| columns.iter().map(|column| column[i].clone()).collect();
        Self::Plain(ring, Cow::Owned(Matrix::new(ring, (0..columns[0].len()).map(row))))
    }

    pub(super) fn ring(&self) -> &'a R {
        let (Self::OnWords(ring, _) | Self::Plain(ring, _)) = self;
        ring
    }

    /// The matrix times each vector.
    pub(super) fn times(&self, block: &[Vec<R::Elem>]) -> Block<R::Elem> {
        match self {
            Self::OnWords(_, matrix) => {
                let words = Vec::from_iter(block.iter().map(|vector| to_words::<R>(vector)));
                let products = matrix.times(&Vec::from_iter(words.iter().map(|x| &**x)));
                products.into_iter().map(from_words::<R>).collect()
            }
            Self::Plain(ring, matrix) => {
                let product = |vector: &Vec<R::Elem>| {
                    checkpoint();
                    matrix.0.iter().map(|row| row_times(*ring, row, vector)).collect()
                };
                block.iter().map(product).collect()
            }
        }
    }

    pub(super) fn step(&self, vector: &Vec<R::Elem>) -> Vec<R::Elem> {
        self.times(std::slice::from_ref(vector)).remove(0)
    }

    /// Σ Aⁱ·B·`weights[i]`, where A is this matrix. B has the `columns`, each of which is a block with its
    /// vectors one after another. The products with B are the bulk of the work, and are dense.
    pub(super) fn horner(
        &self,
        columns: &Self,
        weights: &[Vec<R::Elem>],
        size: usize,
    ) -> Block<R::Elem> {
        /// Sums that share one pass over B.
        const BATCH: usize = 8;
        let (ring, mut total) = (self.ring(), Block::new());
        for sum in weights.rchunks(BATCH).flat_map(|batch| columns.times(batch).into_iter().rev()) {
            let earlier = self.times(&total);
            total = sum.chunks(size).map(Vec::from).collect();
            for (x, y) in total.iter_mut().flatten().zip(earlier.iter().flatten()) {
                *x = ring.add(x, y);
            }
        }
        total
    }
}

#[inline(always)]
pub(super) fn row_times<R: Ring>(
    ring: &R,
    row: &[(usize, R::Elem)],
    vector: &[R::Elem],
) -> R::Elem {
    ring.inlined_combination(row.iter().map(|(column, x)| (x, &vector[*column])))
}

impl<R: Ring> LinearMap for Operator<'_, R> {
    type Block = Block<R::Elem>;

    fn apply(&self, block: &Self::Block) -> Result<Self::Block> {
        if const { grows::<R>() } {
            let total: u64 = block.iter().flatten().map(bits::<R>).sum();
            request_memory(PRODUCT_MEMORY * total as f64)?;
        }
        Ok(self.times(block))
    }

    fn with_columns(&self, columns: &Self::Block) -> Self {
        Self::from_columns(self.ring(), columns)
    }
}

/// The columns of the identity.
pub(super) fn units<T: Clone>(size: usize, zero: &T, one: &T) -> Block<T> {
    let entry = |is_one| if is_one { one.clone() } else { zero.clone() };
    (0..size).map(|j| (0..size).map(|i| entry(i == j)).collect()).collect()
}

/// The block, unless an exact entry is past the size limit.
pub(super) fn within_limit<R: Ring>(ring: &R, block: Block<R::Elem>) -> Result<Block<R::Elem>> {
    match grows::<R>() && block.iter().flatten().any(|x| bits::<R>(x) > limit(ring)) {
        true => Err(Error::TooLarge { limit: limit(ring) }),
        false => Ok(block),
    }
}
