//! The steps for short fractions and small moduli, eight coefficients at a time.

use fearless_simd::prelude::*;
use linrec_runtime::Int;

use crate::kernel::{LANES, Vector, VectorModulus, vectorized};
use crate::support::{Backend, checkpoint};

/// Up to this modulus, a sum of 512 products is exact in a double. No fraction here is that long.
pub(super) const MAX_MODULUS: u64 = 1 << 44;

/// Coefficient ⌊n/2^`halvings`⌋ of P/Q.
#[inline]
pub(super) fn coefficient(
    backend: Backend,
    m: u64,
    fraction: [&[u64]; 2],
    n: Int<'_>,
    halvings: usize,
) -> u64 {
    debug_assert!(fraction[1].len() <= 512);
    // The even and the odd part of P and of Q, each with a margin of zeros on both sides.
    let half = fraction[1].len().div_ceil(2);
    let stride = half.next_multiple_of(LANES) + 3 * LANES;
    let start = |side: usize, parity: usize| (2 * side + parity) * stride + LANES;
    let mut parts = vec![0.0; 8 * stride];
    let (mut old, mut new) = parts.split_at_mut(4 * stride);
    for (side, coeffs) in fraction.into_iter().enumerate() {
        for (i, &c) in coeffs.iter().enumerate() {
            old[start(side, i % 2) + i / 2] = c as i64 as f64;
        }
    }
    vectorized!(backend, simd => {
            let lanes = VectorModulus::new(simd, m);
            for k in halvings..n.bits() {
    checkpoint();
                let q = [&old[start(1, 0)..][..half], &old[start(1, 1)..][..half]];
                for (side, odd) in [usize::from(n.bit(k)), 0].into_iter().enumerate() {
                    // Coefficient i takes a(2i + odd − 2t) times q(2t), and the one before times −q(2t + 1).
                    let starts = [start(side, odd), start(side, 1 - odd) + odd - 1];
                    for i in (0..half).step_by(LANES) {
                        let low = sums(lanes, old, starts, q, 2 * i);
                        let (even, odd) = low.deinterleave(sums(lanes, old, starts, q, 2 * i + LANES));
                        even.store_slice(&mut new[start(side, 0) + i..][..LANES]);
                        odd.store_slice(&mut new[start(side, 1) + i..][..LANES]);
                    }
                }
                (old, new) = (new, old);
            }
            lanes.leave(lanes.splat(old[start(0, 0)]))[0]
        })
}

/// Eight coefficients from `first` on, of q0 times the part at `starts[0]` minus q1 times the other.
#[cfg_attr(optimized, inline(always))]
fn sums<S: Simd>(
    lanes: VectorModulus<S>,
    parts: &[f64],
    starts: [usize; 2],
    q: [&[f64]; 2],
    first: usize,
) -> Vector<S> {
    let (half, mut sum) = (q[0].len(), lanes.splat(0.0));
    for t in first.saturating_sub(half)..half.min(first + LANES) {
        let even = Vector::from_slice(lanes.simd, &parts[starts[0] + first - t..][..LANES]);
        let odd = Vector::from_slice(lanes.simd, &parts[starts[1] + first - t..][..LANES]);
        sum += lanes.mul(even, lanes.splat(q[0][t])) - lanes.mul(odd, lanes.splat(q[1][t]));
    }
    lanes.reduce(sum)
}
