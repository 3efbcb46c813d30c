//! A matrix of real numbers of any precision, each with a proved radius.

use super::list::{DEPTH, FloatList, FloatSum, NONE, WIDTH, bound_of_size, flush, upper_bound};
use crate::support::{UpperBound, checkpoint};

/// Vectors whose entries are all to be multiplied by 2^`scale`.
#[derive(Clone)]
pub(crate) struct FloatBlock {
    pub(crate) vectors: Vec<FloatList>,
    /// It stays within [`MAX_SCALE`](Self::MAX_SCALE), which stands for any larger one.
    pub(crate) scale: i128,
}

/// For each row, the columns of the entries that are not 0, and those entries over 2^`scale`.
pub(crate) struct FloatMatrix {
    pub(crate) rows: Vec<(Vec<usize>, FloatList)>,
    pub(crate) scale: i128,
}

impl FloatBlock {
    pub(crate) const MAX_SCALE: i128 = 1 << 100;

    /// Brings the largest entry near 1. `None` if the radii have left all entries far behind.
    #[inline]
    fn normalised(mut self) -> Option<Self> {
        let places = self.vectors.iter().flat_map(|list| list.data.iter().step_by(list.len + 1));
        let top = places.copied().max().filter(|&top| top != NONE).unwrap_or(0);
        let (shift, depth) = (i128::from(top * WIDTH), i128::from(DEPTH * WIDTH));
        for list in &mut self.vectors {
            for (number, radius) in list.data.chunks_mut(list.len + 1).zip(&mut list.radii) {
                *radius = (*radius + bound_of_size(flush(number, top))).shifted(-shift);
                if !radius.is_zero() {
                    *radius += UpperBound::two_to(-depth);
                }
                (radius.size() < depth).then_some(())?;
            }
        }
        self.scale = (self.scale + shift).clamp(-Self::MAX_SCALE, Self::MAX_SCALE);
        Some(self)
    }
}

impl FloatMatrix {
    #[inline]
    pub(crate) fn from_columns(columns: &FloatBlock) -> Self {
        let row = |i: usize| {
            let (mut places, mut row) = (Vec::new(), FloatList::zeros(columns.vectors[0].len, 0));
            for (j, column) in columns.vectors.iter().enumerate() {
                if column.number(i)[0] != NONE || !column.radii[i].is_zero() {
                    places.push(j);
                    row.data.extend_from_slice(column.number(i));
                    row.radii.push(column.radii[i]);
                }
            }
            (places, row)
        };
        Self { rows: (0..columns.vectors.len()).map(row).collect(), scale: columns.scale }
    }

    /// The matrix times each vector. `None` if nothing is known of the products.
    #[inline]
    pub(crate) fn times(&self, block: &FloatBlock) -> Option<FloatBlock> {
        let len = block.vectors[0].len;
        let bounds = Vec::from_iter(block.vectors.iter().map(|x| Vec::from_iter(x.upper_bounds())));
        let (mut sum, mut vectors) =
            (FloatSum::new(len), vec![FloatList::zeros(len, self.rows.len()); bounds.len()]);
        for (i, (places, row)) in self.rows.iter().enumerate() {
            let sizes = Vec::from_iter((0..places.len()).map(|k| upper_bound(row.number(k))));
            for ((x, bounds), product) in block.vectors.iter().zip(&bounds).zip(&mut vectors) {
                checkpoint();
                sum.set(places.iter().enumerate().map(|(k, &j)| (x.number(j), row.number(k), 1)));
                let spread = places.iter().zip(&sizes).zip(&row.radii);
                let spread =
                    spread.flat_map(|((&j, &a), &radius)| [(a, x.radii[j]), (radius, bounds[j])]);
                product.radii[i] =
                    bound_of_size(sum.store(product.number_mut(i))) + UpperBound::dot(spread);
            }
        }
        FloatBlock { vectors, scale: self.scale + block.scale }.normalised()
    }
}
