//! The top layers of a transform whose length is not a power of two.
//!
//! The data is an odd number of rows, each a node of a power-of-two length. The polynomial is
//! a + b·x^h, where h is the longest power of two that fits. Its residue a + b fills the left h
//! places. The right places take only the first rows of the transform of a − b, and need room for the
//! rest, so that part works on one narrow strip of columns at a time.
//!
//! The inverse is van der Hoeven's, from "The truncated Fourier transform and applications".

use fearless_simd::Simd;

use super::butterflies::{FORWARD, INVERSE, pass};
use super::roots::TABULATED;
use super::{Field, Lanes, Pack};

/// The most rows.
pub(super) const MAX_ROWS: usize = TABULATED;

/// The most packs in a row of a strip, which then takes half of a 32 KB first-level cache.
const MAX_WIDTH: usize = 32;

/// Leaves a + b in `left`, and the rows of a − b in `right`, which holds b up to `filled`.
#[inline(always)]
pub(super) fn split<S: Simd>(
    lanes: Lanes<S>,
    field: &Field,
    [left, right]: [&mut [Pack]; 2],
    row_len: usize,
    filled: usize,
) {
    let (rows, width) = (left.len() / row_len, row_len.min(MAX_WIDTH));
    let mut strip = vec![Pack::ZERO; rows * width];
    for column in (0..row_len).step_by(width) {
        let starts = (column..).step_by(row_len);
        for (row, start) in strip.chunks_exact_mut(width).zip(starts.clone()) {
            let b = &right[start.min(filled)..(start + width).min(filled)];
            let (paired, single) = left[start..][..width].split_at_mut(b.len());
            for ((a, b), difference) in paired.iter_mut().zip(b).zip(&mut *row) {
                let (x, y) = (lanes.load(a), lanes.load(b));
                (*a, *difference) = (lanes.reduce(x + y).into(), lanes.reduce(x - y).into());
            }
            row[b.len()..].copy_from_slice(single);
        }
        pass::<S, FORWARD>(&lanes, field.roots.node(1), rows.ilog2(), &mut strip);
        for (row, start) in strip.chunks_exact(width).zip(starts).take(right.len() / row_len) {
            right[start..][..width].copy_from_slice(row);
        }
    }
}

/// Undoes [`split`], and doubles the scale of `left`.
#[inline(always)]
pub(super) fn join<S: Simd>(
    lanes: Lanes<S>,
    field: &Field,
    [left, right]: [&mut [Pack]; 2],
    row_len: usize,
) {
    let (rows, width) = (left.len() / row_len, row_len.min(MAX_WIDTH));
    let mut strip = vec![Pack::ZERO; rows * width];
    for column in (0..row_len).step_by(width) {
        let starts = (column..).step_by(row_len);
        for (row, start) in strip.chunks_exact_mut(width).zip(starts.clone()) {
            // Where b is zero, a − b is a + b.
            row.copy_from_slice(right.get(start..start + width).unwrap_or(&left[start..][..width]));
        }
        complete(&lanes, field, 1, &mut strip, width, right.len() / row_len * width);
        for (row, start) in strip.chunks_exact(width).zip(starts) {
            let sums = &mut left[start..][..width];
            let Some(b) = right.get_mut(start..start + width) else {
                for sum in sums {
                    *sum = lanes.reduce(lanes.load(sum) * 2.0).into();
                }
                continue;
            };
            for ((a, b), difference) in sums.iter_mut().zip(b).zip(row) {
                let (u, v) = (lanes.load(a), lanes.load(difference));
                (*a, *b) = (lanes.reduce(u + v).into(), lanes.reduce(u - v).into());
            }
        }
    }
}

/// Turns the first `known` packs from points into coefficients, given the other coefficients.
/// Coefficients are scaled by the number of rows in `strip`.
///
/// The node holds a + b·x^h, and its children hold a + w·b and a − w·b.
fn complete<S: Simd>(
    lanes: &Lanes<S>,
    field: &Field,
    node: usize,
    strip: &mut [Pack],
    width: usize,
    known: usize,
) {
    lanes.simd.vectorize(
        #[inline(always)]
        || {
            let (lanes, half) = (*lanes, strip.len() / 2);
            let w = field.roots.node(node).get(lanes, 0);
            let (left, right) = strip.split_at_mut(half);
            if known < half {
                let one_half = lanes.constant(field.modulus().div_ceil(2));
                for (a, b) in left.iter_mut().zip(&*right).skip(known) {
                    *a = lanes.mul(lanes.load(a) + lanes.mul(lanes.load(b), w), one_half).into();
                }
                complete(&lanes, field, 2 * node, left, width, known);
                for (u, b) in left.iter_mut().zip(&*right).take(known) {
                    *u = lanes.reduce(lanes.load(u) * 2.0 - lanes.mul(lanes.load(b), w)).into();
                }
                return;
            }
            let (roots, rest) = (&field.inverse_roots, known - half);
            pass::<S, INVERSE>(&lanes, roots.node(2 * node), (half / width).ilog2(), left);
            for (u, b) in left.iter_mut().zip(&mut *right).skip(rest) {
                let v = lanes.load(u) - lanes.mul(lanes.load(b), w);
                (*u, *b) = (lanes.reduce(lanes.load(u) + v).into(), v.into());
            }
            if rest > 0 {
                complete(&lanes, field, 2 * node + 1, right, width, rest);
            }
            let w_inverse = roots.node(node).get(lanes, 0);
            for (a, b) in left.iter_mut().zip(right).take(rest) {
                let (u, v) = (lanes.load(a), lanes.load(b));
                (*a, *b) = (lanes.reduce(u + v).into(), lanes.mul(u - v, w_inverse).into());
            }
        },
    );
}
