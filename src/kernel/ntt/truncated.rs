//! The top layers of a transform whose length is not a power of two.
//!
//! The data is an odd number of rows, each a node of a power-of-two length. The polynomial is
//! a + b·x^h, where h is the longest power of two that fits. Its residue a + b fills the left h
//! places. The right places take only the first rows of the transform of a − b.
//!
//! The inverse is van der Hoeven's, from "The truncated Fourier transform and applications". It needs
//! room for the missing rows, so it works on a copy of one narrow strip of columns at a time.

use fearless_simd::Simd;

use super::butterflies::{FORWARD, INVERSE, network, pass, unrolled};
use super::roots::TABULATED;
use super::{Field, LANES, Pack, VectorModulus};

/// The most rows.
pub(super) const MAX_ROWS: usize = TABULATED;

/// The most packs in a row of a strip, which then takes half of a 32 KB first-level cache.
const MAX_WIDTH: usize = 32;

/// Runs the top layers on rows of `row_len` packs, taking the packs from `filled` on as zero.
#[cfg_attr(optimized, inline(always))]
pub(super) fn split<S: Simd>(
    lanes: VectorModulus<S>,
    field: &Field,
    data: &mut [Pack],
    row_len: usize,
    filled: usize,
) {
    match data.len() / row_len {
        ..4 => split_columns::<S, 2>(lanes, field, data, row_len, filled),
        4..8 => split_columns::<S, 4>(lanes, field, data, row_len, filled),
        8.. => split_columns::<S, 8>(lanes, field, data, row_len, filled),
    }
}

/// The left places are `RADIX` rows.
#[cfg_attr(optimized, inline(always))]
fn split_columns<S: Simd, const RADIX: usize>(
    lanes: VectorModulus<S>,
    field: &Field,
    data: &mut [Pack],
    row_len: usize,
    filled: usize,
) {
    let [mut left_roots, mut right_roots, mut sums, mut differences] =
        [[lanes.splat(0.0); LANES]; 4];
    unrolled!(i in ..RADIX - 1 => left_roots[i] = field.roots.node(0).get(lanes, i));
    unrolled!(i in ..RADIX - 1 => right_roots[i] = field.roots.node(1).get(lanes, i));
    for column in 0..row_len {
        unrolled!(i in ..RADIX => {
            let place = i * row_len + column;
            let a = if place < filled { lanes.load(&data[place]) } else { lanes.splat(0.0) };
            (sums[i], differences[i]) = (a, a);
            if place + RADIX * row_len < filled {
                let b = lanes.load(&data[place + RADIX * row_len]);
                (sums[i], differences[i]) = (lanes.reduce(a + b), lanes.reduce(a - b));
            }
        });
        network::<S, FORWARD, RADIX>(lanes, &left_roots, &mut sums);
        unrolled!(i in ..RADIX => data[i * row_len + column] = sums[i].into());
        network::<S, FORWARD, RADIX>(lanes, &right_roots, &mut differences);
        unrolled!(i in ..RADIX - 1 => if let Some(pack) = data.get_mut((RADIX + i) * row_len + column) {
            *pack = differences[i].into();
        });
    }
}

/// Undoes [`split`], given the coefficients of a + b in `left`, whose scale doubles.
#[cfg_attr(optimized, inline(always))]
pub(super) fn join<S: Simd>(
    lanes: VectorModulus<S>,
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
    lanes: &VectorModulus<S>,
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
