//! Sums of products, with one prime in each lane.

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;

use crate::kernel::{Lanes, MAX_LANE_PRODUCTS, ResiduesInDoubles};

/// The sums that run side by side, so that none waits for its last product.
pub(super) const STRANDS: usize = 4;

/// So many products of one sum are reduced together.
const RUN: usize = MAX_LANE_PRODUCTS - STRANDS;

/// Rows with one residue for each prime. The part of all rows for one vector of primes lies together.
pub(super) struct LaneMatrix {
    /// One more than a multiple of [`STRANDS`].
    pub(super) rows: usize,
    entries: Vec<f64>,
}

impl LaneMatrix {
    #[inline]
    pub(super) fn new(given: &[Vec<f64>], width: usize) -> Self {
        let (rows, mut entries) = ((given.len() - 1).next_multiple_of(STRANDS) + 1, Vec::new());
        for first in (0..given[0].len()).step_by(width) {
            given.iter().for_each(|row| entries.extend(&row[first..][..width]));
            entries.resize(rows * (first + width), 0.0);
        }
        Self { rows, entries }
    }

    /// Writes the sum of the rows with these `weights`, of which there is one for each row.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn combine<S: Simd>(
        &self,
        fields: &[ResiduesInDoubles<S>],
        weights: &[f64],
        out: &mut [f64],
    ) {
        let width = S::f64s::LEN;
        // Zipped chunks would divide, in a call that is not inlined.
        for (v, lanes) in fields.iter().enumerate() {
            let (column, out) =
                (&self.entries[v * self.rows * width..], &mut out[v * width..][..width]);
            let (first, column) = column.split_at(width);
            let mut start =
                lanes.product(&lanes.fill(weights[0]), &S::f64s::from_slice(lanes.simd, first));
            let (mut weights, mut column) = (&weights[1..self.rows], column);
            loop {
                let (mut sums, run) = ([lanes.empty_sum(); STRANDS], weights.len().min(RUN));
                sums[0] = start;
                for (k, weights) in weights[..run].as_chunks::<STRANDS>().0.iter().enumerate() {
                    let entries = &column[k * STRANDS * width..][..STRANDS * width];
                    for i in 0..STRANDS {
                        let entry = S::f64s::from_slice(lanes.simd, &entries[i * width..][..width]);
                        sums[i] = lanes.add_product(sums[i], &lanes.fill(weights[i]), &entry);
                    }
                }
                let total = lanes.reduce(
                    lanes.merge(lanes.merge(sums[0], sums[1]), lanes.merge(sums[2], sums[3])),
                );
                if run == weights.len() {
                    break total.store_slice(out);
                }
                (weights, column, start) = (
                    &weights[run..],
                    &column[run * width..],
                    lanes.product(&total, &lanes.fill(1.0)),
                );
            }
        }
    }
}
