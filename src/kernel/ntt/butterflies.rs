//! The transform of a power-of-two length: depth first, three layers a pass.
//!
//! With twiddles up to 0.54·p, the product of a value up to a·p is at most m(a) = 1/2 + 0.068·a
//! times p, for a < 7.4.

use fearless_simd::prelude::*;

use super::roots::{TWIDDLES, Twiddles, entries};
use super::{LANES, Pack, Vector, VectorModulus};
use crate::support::checkpoint;

/// The packs in the shortest transform. Its last three layers run on the transposed square.
pub(super) const LEAF: usize = LANES;

pub(super) const FORWARD: bool = false;
pub(super) const INVERSE: bool = true;

/// Transforms the node that `roots` belongs to. The inverse takes the inverted roots.
pub(super) fn transform<S: Simd, const DIRECTION: bool>(
    lanes: &VectorModulus<S>,
    roots: Twiddles<'_>,
    data: &mut [Pack],
) {
    lanes.simd.vectorize(
        #[inline(always)]
        || {
            let (lanes, layers) = (*lanes, (data.len() * LANES).ilog2());
            // A narrow pass runs where the data is in cache, but still has work to share its roots.
            let depth = match layers {
                6..=8 => layers - 6,
                10 | 11 => layers - 9,
                _ => 3,
            };
            let (mut few, mut many) = ([Pack::ZERO; entries(6)], Vec::new());
            let children = if layers - depth == 6 {
                &mut few[..]
            } else {
                many.resize(entries(layers - depth), Pack::ZERO);
                &mut many[..]
            };
            for (entry, pack) in children.iter_mut().enumerate() {
                *pack = roots.below(lanes, depth, entry).into();
            }
            if DIRECTION == FORWARD {
                pass::<S, DIRECTION>(&lanes, roots, depth, data);
            }
            if data.len() >> depth == LEAF {
                leaves::<S, DIRECTION, true>(lanes, roots, children, data);
                leaves::<S, DIRECTION, false>(lanes, roots, children, data);
            } else {
                checkpoint();
                for (lane, part) in data.chunks_mut(data.len() >> depth).enumerate() {
                    transform::<S, DIRECTION>(&lanes, roots.child(children, lane), part);
                }
            }
            if DIRECTION == INVERSE {
                pass::<S, DIRECTION>(&lanes, roots, depth, data);
            }
        },
    );
}

/// The top `depth` ≤ 3 layers of a node.
#[inline(never)]
pub(super) fn pass<S: Simd, const DIRECTION: bool>(
    lanes: &VectorModulus<S>,
    roots: Twiddles<'_>,
    depth: u32,
    data: &mut [Pack],
) {
    lanes.simd.vectorize(
        #[inline(always)]
        || match depth {
            0 => {}
            1 => radix_pass::<S, DIRECTION, 2>(*lanes, roots, data),
            2 => radix_pass::<S, DIRECTION, 4>(*lanes, roots, data),
            _ => radix_pass::<S, DIRECTION, 8>(*lanes, roots, data),
        },
    );
}

/// Repeats `body` with `i` bound to each constant below `count` ≤ 8. Vectors stay in registers only
/// in straight-line code, and these bodies are too long for the optimiser to unroll.
///
/// Debug builds loop instead, and so does a back end `S` whose products are calls: copies would only
/// slow the build.
macro_rules! unrolled {
    ($i:ident in ..$count:expr => $body:expr) => {
        if const { cfg!(debug_assertions) || !super::lanes::is_fused::<S>() } {
            #[allow(clippy::needless_range_loop)]
            for $i in 0..$count as usize {
                $body;
            }
        } else {
            unrolled!($i, $count, $body, 0 1 2 3 4 5 6 7)
        }
    };
    ($i:ident, $count:expr, $body:expr, $($value:literal)*) => {{$(
        if const { $value < $count } {
            let $i: usize = $value;
            $body;
        }
    )*}};
}
pub(super) use unrolled;

#[cfg_attr(optimized, inline(always))]
fn radix_pass<S: Simd, const DIRECTION: bool, const RADIX: usize>(
    lanes: VectorModulus<S>,
    roots: Twiddles<'_>,
    data: &mut [Pack],
) {
    let stride = data.len() / RADIX;
    let mut rest = data;
    let parts =
        std::array::from_fn::<_, RADIX, _>(|_| rest.split_off_mut(..stride).expect("RADIX parts"));
    let [mut twiddles, mut x] = [[lanes.splat(0.0); LANES]; 2];
    unrolled!(i in ..RADIX - 1 => twiddles[i] = roots.get(lanes, i));
    #[allow(clippy::needless_range_loop, reason = "it indexes each part")]
    for column in 0..stride {
        unrolled!(i in ..RADIX => x[i] = lanes.load(&parts[i][column]));
        network::<S, DIRECTION, RADIX>(lanes, &twiddles, &mut x);
        unrolled!(i in ..RADIX => parts[i][column] = x[i].into());
    }
}

/// Three of the six layers of each leaf, with a transposition after the `FIRST` three. Point 8j + i
/// of a transformed leaf is lane j of pack i.
#[cfg_attr(optimized, inline(always))]
fn leaves<S: Simd, const DIRECTION: bool, const FIRST: bool>(
    lanes: VectorModulus<S>,
    parent: Twiddles<'_>,
    children: &[Pack],
    data: &mut [Pack],
) {
    let [mut twiddles, mut x] = [[lanes.splat(0.0); LANES]; 2];
    for (lane, leaf) in data.as_chunks_mut::<LEAF>().0.iter_mut().enumerate() {
        let roots = parent.child(children, lane);
        if FIRST == (DIRECTION == FORWARD) {
            unrolled!(i in ..TWIDDLES => twiddles[i] = roots.get(lanes, i));
        } else {
            unrolled!(i in ..TWIDDLES => twiddles[i] = roots.below(lanes, 3, i));
        }
        unrolled!(i in ..LEAF => x[i] = lanes.load(&leaf[i]));
        network::<S, DIRECTION, LEAF>(lanes, &twiddles, &mut x);
        if FIRST {
            x = shuffle(shuffle(shuffle(x)));
        }
        unrolled!(i in ..LEAF => leaf[i] = x[i].into());
    }
}

/// Rotates the six bits of each position by one. Three of these transpose the square.
#[cfg_attr(optimized, inline(always))]
fn shuffle<S: Simd>(x: [Vector<S>; LEAF]) -> [Vector<S>; LEAF] {
    let mut y = x;
    for i in 0..LEAF / 2 {
        (y[2 * i], y[2 * i + 1]) = x[i].interleave(x[i + LEAF / 2]);
    }
    y
}

/// All butterflies on the first `RADIX` vectors.
///
/// Forward, values up to 2.75·p stay so: each result is the reduced `x[0]` plus three products, of
/// values up to 2.75, 3.44 and 4.17 times p. Inverse, values up to 1.8·p come out below 1.25·p.
#[cfg_attr(optimized, inline(always))]
pub(super) fn network<S: Simd, const DIRECTION: bool, const RADIX: usize>(
    lanes: VectorModulus<S>,
    twiddles: &[Vector<S>; LANES],
    x: &mut [Vector<S>; LANES],
) {
    if DIRECTION == FORWARD {
        x[0] = lanes.reduce(x[0]);
    }
    unrolled!(step in ..RADIX.ilog2() => unrolled!(pair in ..RADIX / 2 => {
        let distance = if DIRECTION == FORWARD { RADIX >> (step + 1) } else { 1 << step };
        let (node, within) = (pair / distance, pair % distance);
        let twiddle = twiddles[RADIX / (2 * distance) - 1 + node];
        let (i, j) = (2 * distance * node + within, 2 * distance * node + within + distance);
        if DIRECTION == FORWARD {
            let product = lanes.mul(x[j], twiddle);
            (x[i], x[j]) = (x[i] + product, x[i] - product);
        } else {
            (x[i], x[j]) = (x[i] + x[j], lanes.mul(x[i] - x[j], twiddle));
            // The sums of four inputs, and the results that could pass 1.25·p.
            if matches!((RADIX, step, i), (2, ..) | (4, 1, _) | (8, 1, 0 | 4) | (8, 2, 1 | 2)) {
                x[i] = lanes.reduce(x[i]);
            }
        }
    }));
}
