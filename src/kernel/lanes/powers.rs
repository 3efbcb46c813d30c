//! Powers of x modulo a short polynomial and a small modulus, eight coefficients at a time.

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, Int};

use super::{Lanes, MAX_LANE_PRODUCTS, ResiduesInDoubles};
use crate::kernel::{LANES, Vector};
use crate::support::{Backend, MAX_POWER_ORDER_ON_LANES, checkpoint, relevant_len, with_lanes};

const _: () = assert!(MAX_POWER_ORDER_ON_LANES < MAX_LANE_PRODUCTS);

/// x^n modulo the characteristic polynomial and `m`, for n ≥ 0. The back end has lanes, and sums of
/// d + 1 products [fit](super::fits_lanes) them.
pub(crate) fn power_on_lanes(backend: Backend, m: u64, coeffs: &[u64], n: Int<'_>) -> Vec<u64> {
    let power = with_lanes!(backend, simd => {
        let lanes = ResiduesInDoubles::new(simd, m, coeffs.len() as u64 + 1);
        lanes.map(|lanes| lanes.run(#[inline(always)] || climb(&lanes, coeffs, n)))
    });
    power.expect("the lanes are wide enough")
}

#[cfg_attr(optimized, inline(always))]
fn climb<S: Simd>(lanes: &ResiduesInDoubles<S, Vector<S>>, coeffs: &[u64], n: Int<'_>) -> Vec<u64> {
    // Each polynomial has a vector of zeros before it, and whole vectors to itself.
    let (d, stride) = (coeffs.len(), coeffs.len().next_multiple_of(LANES) + LANES);
    let mut room = vec![0.0; (d + 4) * stride + LANES];
    // A vector that spans two cache lines is slow to store and to read back.
    let aligned = room.as_ptr().align_offset(LANES * size_of::<f64>()).min(LANES);
    let (table, rest) = room[aligned..].split_at_mut(d * stride);
    let (power, square) = rest.split_at_mut(2 * stride);
    write_high_powers(lanes, coeffs, table);

    // The leading bits give a power below x^2d, which takes no squaring.
    let remaining = n.bits().saturating_sub(d.ilog2() as usize + 1);
    square[relevant_len(n, remaining) - 1] = 1.0;
    fold(lanes, table, square, power, d);
    for bit in n.ladder_bits(remaining) {
        checkpoint();
        for first in (0..2 * d).step_by(LANES) {
            let place = first + LANES - usize::from(bit);
            let entries = (first + 1).saturating_sub(d + 1)..d.min(first + LANES);
            let others = &power[place + 1 - entries.end..];
            let count = entries.len();
            let other = |i: usize| &others[count - 1 - i..][..LANES];
            let sum = dot(lanes, lanes.empty_sum(), &power[LANES..][entries], other);
            lanes.reduce(sum).store_slice(&mut square[first..][..LANES]);
        }
        fold(lanes, table, square, power, d);
    }
    let mut words = vec![0; d];
    for first in (0..d).step_by(LANES) {
        let vector = Vector::from_slice(lanes.simd, &power[LANES + first..][..LANES]);
        lanes.store(vector, &mut words[first..]);
    }
    words
}

/// Writes x^d, …, x^(2d − 1), one in each d-th part of `table`.
#[cfg_attr(optimized, inline(always))]
fn write_high_powers<S: Simd>(
    lanes: &ResiduesInDoubles<S, Vector<S>>,
    coeffs: &[u64],
    table: &mut [f64],
) {
    let (d, stride) = (coeffs.len(), table.len() / coeffs.len());
    table[LANES..].iter_mut().zip(coeffs.iter().rev()).for_each(|(x, &c)| *x = lanes.enter(c));
    for row in (LANES..).step_by(stride).take(d - 1) {
        let top = lanes.fill(table[row + d - 1]);
        for first in (0..d).step_by(LANES) {
            let shifted = Vector::from_slice(lanes.simd, &table[row + first - 1..][..LANES]);
            let rule = Vector::from_slice(lanes.simd, &table[LANES + first..][..LANES]);
            let next = lanes.shorten(shifted + lanes.mul(&top, &rule));
            next.store_slice(&mut table[row + stride + first..][..LANES]);
        }
        table[row + stride + d..row + 2 * stride - LANES].fill(0.0);
    }
}

/// Writes the residue of `square`, which has 2d coefficients.
#[cfg_attr(optimized, inline(always))]
fn fold<S: Simd>(
    lanes: &ResiduesInDoubles<S, Vector<S>>,
    table: &[f64],
    square: &[f64],
    power: &mut [f64],
    d: usize,
) {
    let stride = d.next_multiple_of(LANES) + LANES;
    for first in (0..d).step_by(LANES) {
        let low = Vector::from_slice(lanes.simd, &square[first..][..LANES]);
        let is_low = SimdMask::from_bitmask(lanes.simd, (1 << (d - first).min(LANES)) - 1);
        let ones = linrec_runtime::Select::select(lanes, is_low, lanes.fill(1.0), lanes.fill(0.0));
        let row = |j: usize| &table[j * stride + LANES + first..][..LANES];
        let sum = dot(lanes, lanes.product(&low, &ones), &square[d..2 * d], row);
        lanes.reduce(sum).store_slice(&mut power[LANES + first..][..LANES]);
    }
}

/// `sum` plus each of `weights` times its row.
#[cfg_attr(optimized, inline(always))]
fn dot<'a, S: Simd>(
    lanes: &ResiduesInDoubles<S, Vector<S>>,
    sum: [Vector<S>; 2],
    weights: &[f64],
    row: impl Fn(usize) -> &'a [f64],
) -> [Vector<S>; 2] {
    lanes.add_products(
        sum,
        weights.len(),
        #[inline(always)]
        |i| [lanes.fill(weights[i]), Vector::from_slice(lanes.simd, row(i))],
    )
}
