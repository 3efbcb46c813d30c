//! A modulus with roots of unity, and the transforms over it.

use std::sync::LazyLock;

use linrec_runtime::word::Modulus;

use super::butterflies::{FORWARD, INVERSE, LEAF, transform};
use super::roots::RootTable;
use super::truncated::{MAX_ROWS, join, split};
use super::{LANES, Pack, VectorModulus, vectorized};
use crate::support::Backend;

/// The largest primes below 2^49 that are 1 modulo 2^32. Each is above 0.999·2^49.
pub(crate) const PRIMES: [u64; 6] = [
    0x1_fffe_0000_0001,
    0x1_fffc_0000_0001,
    0x1_ffe7_0000_0001,
    0x1_ffe1_0000_0001,
    0x1_ffcf_0000_0001,
    0x1_ffbd_0000_0001,
];

/// A transform has at most 2^32 points.
pub(super) const MAX_LAYERS: u32 = 32;

/// Truncation pays for rows of this many packs. Measured with the peer benchmark.
const MIN_ROW_LEN: usize = 64;

/// The packs in the cheapest transform with at least `points` points: a power of two from 64 points
/// on, and for long ones any number of four significant bits.
pub(crate) fn fitting_len(points: usize) -> usize {
    let packs = points.div_ceil(LANES).max(LEAF);
    let whole = packs.next_power_of_two();
    packs.next_multiple_of((whole / MAX_ROWS).max(MIN_ROW_LEN.min(whole)))
}

/// The transforms modulo p.
///
/// Lengths come from [`fitting_len`]. A transform evaluates a polynomial at a prefix of one endless
/// list of roots of unity, so products are exact if they fit, and wrap around cyclically if the
/// length is a power of two.
#[derive(Clone)]
pub(crate) struct Field {
    residues: Modulus,
    pub(super) roots: RootTable,
    pub(super) inverse_roots: RootTable,
}

impl Field {
    /// The field of each of the [`PRIMES`].
    pub(crate) fn large() -> &'static [Self; PRIMES.len()] {
        static FIELDS: LazyLock<[Field; PRIMES.len()]> = LazyLock::new(|| {
            PRIMES.map(|p| Field::new(p, MAX_LAYERS).expect("the primes have the roots"))
        });
        &FIELDS
    }

    /// The transforms of up to 2^`layers` ≥ 64 points, if `p` is below 2^49 and has the roots.
    ///
    /// `p` need not be prime: a root whose 2^(`layers` − 1)-th power is −1 is all that it takes.
    pub(super) fn new(p: u64, layers: u32) -> Option<Self> {
        let residues =
            Modulus::new(p).filter(|_| p < 1 << 49 && p % (1 << layers) == 1 && p > 1)?;
        // Half of all numbers serve for a prime. Giving up only costs speed.
        let mut candidates = (3..64).map(|g| residues.pow(g, p >> layers));
        let root = candidates.find(|&w| residues.pow(w, 1 << (layers - 1)) == p - 1)?;
        let inverse = residues.pow(root, (1 << layers) - 1);
        let [roots, inverse_roots] = [root, inverse].map(|w| RootTable::new(&residues, w, layers));
        Some(Self { residues, roots, inverse_roots })
    }

    /// The transforms that evaluate at the reciprocal of each point.
    pub(super) fn conjugate(&self) -> Self {
        Self { roots: self.inverse_roots.clone(), inverse_roots: self.roots.clone(), ..*self }
    }

    /// p.
    pub(crate) fn modulus(&self) -> u64 {
        self.residues.get()
    }

    /// The arithmetic on single residues.
    pub(crate) fn residues(&self) -> &Modulus {
        &self.residues
    }

    /// From coefficients to points, both at most 2.75·p in magnitude. The packs from `filled` on
    /// count as zero, whatever they hold.
    pub(crate) fn forward(&self, backend: Backend, data: &mut [Pack], filled: usize) {
        self.forward_from(backend, data, filled, 0);
    }

    /// As [`forward`](Self::forward), but the packs before `first` may be left as anything.
    pub(super) fn forward_from(
        &self,
        backend: Backend,
        data: &mut [Pack],
        filled: usize,
        first: usize,
    ) {
        let (len, mut row_len) = (data.len(), row_len(data));
        if row_len == len && len > LEAF && filled <= len / 2 {
            // With a zero upper half, the first layer is a copy.
            row_len /= 2;
            data[filled..row_len].fill(Pack::ZERO);
            data.copy_within(..row_len, row_len);
        } else if row_len == len {
            data[filled..].fill(Pack::ZERO);
        }
        vectorized!(backend, simd => {
            let lanes = VectorModulus::new(simd, self.modulus());
            if !len.is_power_of_two() {
                split(lanes, self, data, row_len, filled);
            }
            for (k, row) in data.chunks_exact_mut(row_len).enumerate().skip(first / row_len) {
                transform::<_, FORWARD>(&lanes, self.roots.node(k), row);
            }
        });
    }

    /// From points up to 1.8·p in magnitude to coefficients up to 1.25·p, which still have to be
    /// multiplied by [`unscale`](Self::unscale).
    pub(crate) fn inverse(&self, backend: Backend, data: &mut [Pack]) {
        let (row_len, head) = (row_len(data), 1 << data.len().ilog2());
        let (left, right) = data.split_at_mut(head);
        vectorized!(backend, simd => {
            let lanes = VectorModulus::new(simd, self.modulus());
            transform::<_, INVERSE>(&lanes, self.inverse_roots.node(0), left);
            for (k, row) in (head / row_len..).zip(right.chunks_exact_mut(row_len)) {
                transform::<_, INVERSE>(&lanes, self.inverse_roots.node(k), row);
            }
            if !right.is_empty() {
                join(lanes, self, [left, right], row_len);
            }
        });
    }

    /// The factor that completes an inverse transform of `len` packs: 1/n, where n is the number of
    /// points rounded up to a power of two.
    pub(crate) fn unscale(&self, len: usize) -> u64 {
        self.modulus() - (self.modulus() >> (len * LANES).next_power_of_two().ilog2())
    }
}

/// The longest power of two that divides the length.
fn row_len(data: &[Pack]) -> usize {
    let row_len = 1 << data.len().trailing_zeros();
    assert!(row_len >= LEAF && data.len() <= row_len * MAX_ROWS, "no transform has this length");
    row_len
}
