//! A matrix modulo a word.

use std::ops::Range;

use super::{MatrixView, Panels, halves};
use crate::kernel::{
    Interleaved, Lanes, MAX_LANE_PRODUCTS, ResiduesInDoubles, WordModulus, WrappingLanes,
};
use crate::support::{Backend, with_lanes};

/// A sum takes this many products and the total so far before it is reduced.
const RUN: usize = MAX_LANE_PRODUCTS - 1;

/// A matrix of reduced residues, laid out for the best arithmetic that its modulus allows.
pub(crate) struct WordMatrix {
    product: Box<WordProduct>,
    /// Wrapping sums give the residues modulo any power of two in these bits.
    mask: u64,
}

pub(super) type WordProduct = dyn Fn(&[&[u64]]) -> Vec<Vec<u64>> + Send + Sync;

impl WordMatrix {
    pub(crate) fn new(backend: Backend, modulus: WordModulus, view: &MatrixView<'_, u64>) -> Self {
        let (m, wraps) = (modulus.get(), modulus.get().is_power_of_two());
        let on_lanes = with_lanes!(backend, simd => halves::prepare(simd, m, view).or_else(|| match wraps {
            true => Some(prepare(WrappingLanes(simd), view)),
            false => ResiduesInDoubles::<_>::new(simd, m as u64, MAX_LANE_PRODUCTS as u64)
                .map(|lanes| prepare(lanes, view)),
        }));
        let product = on_lanes.unwrap_or_else(|| match wraps {
            true => prepare(linrec_runtime::word::Wrap::<u64>::NEW, view),
            false => prepare(modulus.below(), view),
        });
        Self { product, mask: if wraps { (m - 1) as u64 } else { u64::MAX } }
    }

    /// The matrix times each of these reduced vectors.
    pub(crate) fn times(&self, vectors: &[&[u64]]) -> Vec<Vec<u64>> {
        let mut products = (self.product)(vectors);
        if self.mask != u64::MAX {
            products.iter_mut().flatten().for_each(|x| *x &= self.mask);
        }
        products
    }
}

/// A dense product takes four vectors of rows at a time, so that no sum waits for its last product.
fn prepare<L: Lanes<Word = u64>>(lanes: L, view: &MatrixView<'_, u64>) -> Box<WordProduct> {
    match view.is_dense() {
        true => lay_out::<_, true>(Interleaved(lanes), view),
        false => lay_out::<_, false>(lanes, view),
    }
}

fn lay_out<L: Lanes<Word = u64>, const DENSE: bool>(
    lanes: L,
    view: &MatrixView<'_, u64>,
) -> Box<WordProduct> {
    let set = |slot: &mut _, lane, &word: &u64| *L::lane(slot, lane) = lanes.enter(word);
    let panels = Panels::new(view, (DENSE, L::WIDTH), lanes.splat(0), set);
    Box::new(move |vectors| {
        let enter = |vector: &&[u64]| vector.iter().map(|&word| lanes.enter(word)).collect();
        let vectors: Vec<_> = vectors.iter().map(enter).collect();
        panels.multiply(vectors.len(), |range, out| {
            lanes.run(
                #[inline(always)]
                || multiply::<L, DENSE>(lanes, &panels, range, &vectors, out),
            );
        })
    })
}

#[cfg_attr(optimized, inline(always))]
fn multiply<L: Lanes<Word = u64>, const DENSE: bool>(
    lanes: L,
    panels: &Panels<L::Elem>,
    range: Range<usize>,
    vectors: &[Vec<L::Lane>],
    out: &mut [u64],
) {
    let (zero, one) = (lanes.splat(0), lanes.splat(1));
    let (mut totals, mut out) = (vec![zero; vectors.len()], out.chunks_exact_mut(L::WIDTH));
    for i in range {
        let (slots, columns) = panels.panel(i);
        // One run of slots stays in the first-level cache while all vectors pass.
        for (k, run) in slots.chunks(RUN).enumerate() {
            for (total, vector) in totals.iter_mut().zip(vectors) {
                let mut sum = lanes.product(total, &one);
                if DENSE {
                    for (slot, &x) in run.iter().zip(&vector[k * RUN..]) {
                        sum = lanes.add_product(sum, &lanes.fill(x), slot);
                    }
                } else {
                    let columns = columns[k * RUN * L::WIDTH..].chunks_exact(L::WIDTH);
                    for (slot, columns) in run.iter().zip(columns) {
                        let mut x = zero;
                        for (lane, &column) in columns.iter().enumerate() {
                            *L::lane(&mut x, lane) = vector[column as usize];
                        }
                        sum = lanes.add_product(sum, &x, slot);
                    }
                }
                *total = lanes.reduce(sum);
            }
        }
        for (total, out) in totals.iter_mut().zip(&mut out) {
            lanes.store(std::mem::replace(total, zero), out);
        }
    }
}
