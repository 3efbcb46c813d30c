//! The top layers of a transform whose length is not a power of two.
//!
//! The data is an odd number of rows, each a node of a power-of-two length. Down each column runs
//! the algorithm of van der Hoeven, "The truncated Fourier transform and applications". It needs
//! room for the missing rows, so it works on a copy of one narrow strip at a time.

use fearless_simd::Simd;

use super::butterflies::{FORWARD, INVERSE, LEAF, pass};
use super::roots::{TABULATED, Table};
use super::{Field, Lanes, Pack};

/// The most rows.
pub(super) const MAX_ROWS: usize = TABULATED;

/// The packs in a row of a strip.
const WIDTH: usize = LEAF;

/// Runs the top layers on rows of `row_len` packs, taking the packs from `filled` on as zero.
pub(super) fn columns<S: Simd, const DIRECTION: bool>(
    lanes: &Lanes<S>,
    field: &Field,
    data: &mut [Pack],
    row_len: usize,
    filled: usize,
) {
    let rows = data.len() / row_len;
    let mut strip = [Pack::ZERO; MAX_ROWS * WIDTH];
    let strip = &mut strip[..rows.next_power_of_two() * WIDTH];
    let data = data.as_chunks_mut::<WIDTH>().0;
    lanes.simd.vectorize(
        #[inline(always)]
        || {
            for column in 0..row_len / WIDTH {
                let places = (column..).step_by(row_len / WIDTH);
                for (row, place) in strip.as_chunks_mut().0.iter_mut().zip(places.clone()) {
                    *row = if place * WIDTH < filled { data[place] } else { [Pack::ZERO; WIDTH] };
                }
                if DIRECTION == FORWARD {
                    let filled = filled.div_ceil(row_len) * WIDTH;
                    forward(*lanes, &field.roots, strip, rows * WIDTH, filled);
                } else {
                    inverse(lanes, field, 0, strip, rows * WIDTH);
                }
                for (row, place) in strip.as_chunks().0[..rows].iter().zip(places) {
                    data[place] = *row;
                }
            }
        },
    );
}

/// Leaves points in the first `wanted` packs. The packs from `filled` on are zero.
#[inline(always)]
fn forward<S: Simd>(
    lanes: Lanes<S>,
    table: &Table,
    mut strip: &mut [Pack],
    mut wanted: usize,
    filled: usize,
) {
    let mut node = 0;
    while wanted > 0 {
        let (half, is_padded) = (strip.len() / 2, filled <= strip.len() / 2);
        if is_padded {
            strip.copy_within(..half, half);
        } else {
            pass::<S, FORWARD>(lanes, table.node(node), 1, strip);
        }
        let (left, right) = strip.split_at_mut(half);
        if wanted < half {
            (strip, node) = (left, 2 * node);
        } else {
            pass::<S, FORWARD>(lanes, table.node(2 * node), (half / WIDTH).ilog2(), left);
            (strip, node, wanted) = (right, 2 * node + 1, wanted - half);
        }
    }
}

/// Turns the first `known` packs from points into coefficients, given the other coefficients.
/// Coefficients are scaled by the number of rows in `strip`.
///
/// The node holds a + b·x^h, and its children hold a + w·b and a − w·b.
fn inverse<S: Simd>(
    lanes: &Lanes<S>,
    field: &Field,
    node: usize,
    strip: &mut [Pack],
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
                inverse(&lanes, field, 2 * node, left, known);
                for (u, b) in left.iter_mut().zip(&*right).take(known) {
                    *u = lanes.reduce(lanes.load(u) * 2.0 - lanes.mul(lanes.load(b), w)).into();
                }
                return;
            }
            let (roots, rest) = (&field.inverse_roots, known - half);
            pass::<S, INVERSE>(lanes, roots.node(2 * node), (half / WIDTH).ilog2(), left);
            for (u, b) in left.iter_mut().zip(&mut *right).skip(rest) {
                let v = lanes.load(u) - lanes.mul(lanes.load(b), w);
                (*u, *b) = (lanes.reduce(lanes.load(u) + v).into(), v.into());
            }
            if rest > 0 {
                inverse(&lanes, field, 2 * node + 1, right, rest);
            }
            let w_inverse = roots.node(node).get(lanes, 0);
            for (a, b) in left.iter_mut().zip(right).take(rest) {
                let (u, v) = (lanes.load(a), lanes.load(b));
                (*a, *b) = (lanes.reduce(u + v).into(), lanes.mul(u - v, w_inverse).into());
            }
        },
    );
}
