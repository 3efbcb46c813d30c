//! Twiddle factors, computed on the way down the recursion from a table of a few kilobytes.
//!
//! Let w(k) be the root of unity whose angle is k with its bits reversed: w(0) = 1, w(1)² = −1, and
//! w(2k)² = w(k). Node k of the transform holds a polynomial modulo x^n − w(k)², and splits it into
//! its residues modulo x^(n/2) ∓ w(k), which are the nodes 2k and 2k + 1.
//!
//! Angles add, so w(a + b) = w(a)·w(b) if a and b share no bit. One vector product therefore gives
//! a root for each of the eight children of a node.

use fearless_simd::Simd;
use linrec_runtime::word::Modulus;

use super::{LANES, Pack, Vector, VectorModulus};

/// Entries 0 to 6 of node k are the twiddles of its three layers: w(k); w(2k), w(2k + 1);
/// w(4k), …, w(4k + 3). Its descendants need the rest: w(8k), w(16k), w(32k), ….
pub(super) const TWIDDLES: usize = 7;

/// The nodes that a [`RootTable`] holds.
pub(super) const TABULATED: usize = 2 * LANES;

/// The number of entries of a node of 2^`layers` points.
pub(super) const fn entries(layers: u32) -> usize {
    layers as usize + 4
}

/// The position of w(k·2^`shift`).
#[inline(always)]
const fn position(shift: u32) -> usize {
    if shift < 3 { (1 << shift) - 1 } else { entries(shift) }
}

/// The `shift` for which this entry is w(k·2^`shift` + a small number).
#[inline(always)]
const fn shift(entry: usize) -> u32 {
    if entry < TWIDDLES { (entry + 1).ilog2() } else { entry as u32 - 4 }
}

/// The entries of the first nodes: a pack for each entry, and a lane for each node.
#[derive(Clone)]
pub(super) struct RootTable([Vec<Pack>; TABULATED / LANES]);

impl RootTable {
    /// For up to 2^`layers` points, where `root` has that order.
    pub(super) fn new(modulus: &Modulus, root: u64, layers: u32) -> Self {
        let squares = std::iter::successors(Some(root), |&w| Some(modulus.mul(w, w)));
        let mut by_bit: Vec<u64> = squares.take(layers as usize - 1).collect();
        by_bit.reverse();
        // The lanes that would need deeper roots are never read.
        by_bit.resize(entries(layers), 1);

        let mut groups = [const { Vec::new() }; TABULATED / LANES];
        for entry in 0..entries(layers) {
            let mut roots = [1; TABULATED];
            roots[0] = match entry - position(shift(entry)) {
                0 => 1,
                3 => modulus.mul(by_bit[0], by_bit[1]),
                small => by_bit[small - 1],
            };
            for k in 1..TABULATED {
                let bit = shift(entry) + k.trailing_zeros();
                roots[k] = modulus.mul(roots[k & (k - 1)], by_bit[bit as usize]);
            }
            for (group, roots) in groups.iter_mut().zip(roots.as_chunks().0) {
                group.push(Pack(roots.map(|root| modulus.centre(root) as f64)));
            }
        }
        Self(groups)
    }

    /// The roots of a node below [`TABULATED`].
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn node(&self, k: usize) -> Twiddles<'_> {
        Twiddles { first: &self.0[0], siblings: &self.0[k / LANES], lane: k % LANES }
    }
}

/// The entries of one node. Each is at most 0.54·p in magnitude, since 1/2 + 0.54/16 is.
#[derive(Clone, Copy)]
pub(super) struct Twiddles<'a> {
    /// The entries of the nodes 0 to 7.
    first: &'a [Pack],
    siblings: &'a [Pack],
    lane: usize,
}

impl<'a> Twiddles<'a> {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn get<S: Simd>(self, lanes: VectorModulus<S>, entry: usize) -> Vector<S> {
        lanes.splat(self.siblings[entry].0[self.lane % LANES])
    }

    /// One entry of each node that lies `depth` ≤ 3 layers below this one.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn below<S: Simd>(
        self,
        lanes: VectorModulus<S>,
        depth: u32,
        entry: usize,
    ) -> Vector<S> {
        lanes.mul(self.get(lanes, position(shift(entry) + depth)), lanes.load(&self.first[entry]))
    }

    /// One of the nodes whose entries [`below`](Self::below) gave.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn child(self, siblings: &'a [Pack], lane: usize) -> Self {
        Self { siblings, lane, ..self }
    }
}
