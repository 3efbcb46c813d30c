//! Products of a matrix and vectors, with one row of the matrix in each lane.

mod halves;
mod pairs;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;

pub(crate) use self::pairs::{PAIR_SCALE, PairMatrix};
pub(crate) use self::words::WordMatrix;
use crate::support::{GATHER_COST, MATRIX_TASK_PRODUCTS, MIN_THREADED_PRODUCTS, Threads};

/// The entries of a matrix.
pub(crate) enum MatrixView<'a, T> {
    /// Those of a square one that are not 0, with their columns.
    Rows(&'a [Vec<(usize, T)>]),
    /// At least one column.
    Columns(&'a [&'a [T]]),
}

impl<T> MatrixView<'_, T> {
    /// Whether it is faster to multiply by the zeros too.
    fn is_dense(&self) -> bool {
        let Self::Rows(rows) = self else { return true };
        let entries: u64 = rows.iter().map(|row| row.len() as u64).sum();
        entries * GATHER_COST >= (rows.len() as u64).pow(2)
    }
}

/// A matrix in panels of `width` rows. A slot of a panel holds one entry of each of its rows. In a dense
/// matrix those lie in one column. In a sparse one each has a column of its own, and short rows are padded.
struct Panels<E> {
    width: usize,
    height: usize,
    /// The first slot of each panel, and the number of slots.
    starts: Vec<usize>,
    slots: Vec<E>,
    /// For a sparse matrix, `width` columns for each slot.
    columns: Vec<u32>,
}

impl<E: Copy + Sync> Panels<E> {
    /// `set` puts an entry in one lane of a slot.
    fn new<T>(
        view: &MatrixView<'_, T>,
        (is_dense, width): (bool, usize),
        zero: E,
        set: impl Fn(&mut E, usize, &T),
    ) -> Self {
        let height = match view {
            MatrixView::Rows(rows) => rows.len(),
            MatrixView::Columns(columns) => columns[0].len(),
        };
        let (mut starts, mut slots, mut places) = (vec![0], Vec::new(), Vec::new());
        for first in (0..height).step_by(width) {
            let (start, lanes) = (slots.len(), first..height.min(first + width));
            match view {
                MatrixView::Columns(columns) => slots.extend(columns.iter().map(|column| {
                    let mut slot = zero;
                    column[lanes.clone()]
                        .iter()
                        .enumerate()
                        .for_each(|(i, x)| set(&mut slot, i, x));
                    slot
                })),
                MatrixView::Rows(rows) => {
                    let longest = rows[lanes.clone()].iter().map(Vec::len).max().unwrap_or(0);
                    slots.resize(start + if is_dense { height } else { longest }, zero);
                    places.resize(if is_dense { 0 } else { slots.len() * width }, 0);
                    for (lane, row) in rows[lanes].iter().enumerate() {
                        for (i, (column, x)) in row.iter().enumerate() {
                            set(&mut slots[start + if is_dense { *column } else { i }], lane, x);
                            if !is_dense {
                                places[(start + i) * width + lane] = *column as u32;
                            }
                        }
                    }
                }
            }
            starts.push(slots.len());
        }
        Self { width, height, starts, slots, columns: places }
    }

    /// The slots of a panel, and their columns if the matrix is sparse.
    #[inline(always)]
    fn panel(&self, i: usize) -> (&[E], &[u32]) {
        let (start, end) = (self.starts[i], self.starts[i + 1]);
        let columns = self.columns.get(start * self.width..end * self.width);
        (&self.slots[start..end], columns.unwrap_or_default())
    }

    /// The products with `count` vectors, on threads where that pays. For each of some panels, `work`
    /// writes `width` entries of each product.
    fn multiply<Y: Copy + Default + Send>(
        &self,
        count: usize,
        work: impl Fn(Range<usize>, &mut [Y]) + Sync,
    ) -> Vec<Vec<Y>> {
        let (panels, stride) = (self.starts.len() - 1, count * self.width);
        let cost = if self.columns.is_empty() { 1 } else { GATHER_COST };
        let products = (self.slots.len() + panels) as u64 * stride as u64 * cost;
        let per_task = (panels as u64 * MATRIX_TASK_PRODUCTS / products.max(1)).max(1) as usize;
        let mut out = vec![Y::default(); panels * stride];
        let tasks = out.chunks_mut((per_task * stride).max(1)).enumerate();
        Threads::when(products >= MIN_THREADED_PRODUCTS).for_each(tasks, |(i, out)| {
            work(i * per_task..panels.min((i + 1) * per_task), out);
        });
        if count == 1 {
            out.truncate(self.height);
            return vec![out];
        }
        let product = |k: usize| {
            let mut entries = Vec::with_capacity(panels * self.width);
            for panel in out.chunks(stride) {
                entries.extend_from_slice(&panel[k * self.width..][..self.width]);
            }
            entries.truncate(self.height);
            entries
        };
        (0..count).map(product).collect()
    }
}
