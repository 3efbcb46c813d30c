//! Powers of x modulo a short polynomial, with all coefficients as residues.
//!
//! A step squares term by term, shortens the upper half, and folds it down by a table of x^d, …, x^(2d−1).

use fearless_simd::prelude::*;
use linrec_runtime::Arithmetic;
use num_bigint::BigUint;

use super::column::PrimeColumn;
use super::system::ResidueLanes;
use crate::kernel::{Lanes, MAX_LANE_PRODUCTS};
use crate::support::{MAX_PLAIN_RESIDUE_ORDER, metered};

const _: () = assert!(MAX_PLAIN_RESIDUE_ORDER < MAX_LANE_PRODUCTS);

/// As [`ResidueSystem::climb`](super::ResidueSystem::climb).
pub(super) fn climb<S: Simd>(
    lanes: &ResidueLanes<'_, S>,
    [q, start]: [&[BigUint]; 2],
    bits: &[bool],
) -> Vec<BigUint> {
    let (d, count, mut scratch) = (start.len(), lanes.system.count(), lanes.scratch());
    let columns = PrimeColumn::all(lanes);
    let (mut square, mut room) = (lanes.enter_all(start), vec![lanes.fields[0].fill(0.0); d]);
    square.resize(2 * d * count, 0.0);
    lanes.fields[0].run(
        #[inline(always)]
        || {
            let table = high_powers(lanes, &columns, q);
            for &bit in metered(bits.len(), bits.iter()) {
                let highs = d - 1 + usize::from(bit);
                for &column in &columns {
                    column.gather(&square, 0, &mut room);
                    write_square(column, &room, bit, &mut square);
                }
                lanes.shorten(&mut square[d * count..][..highs * count], &mut scratch);
                for (&column, table) in columns.iter().zip(table.chunks_exact(d * d)) {
                    column.gather(&square, d, &mut room[..highs]);
                    for (i, powers) in table.chunks_exact(d).enumerate() {
                        let (high, powers) = (&room[..highs], &powers[..highs]);
                        let pair = |j: usize| [high[j], powers[j]];
                        let folded =
                            column.lanes.add_products(column.lanes.empty_sum(), highs, pair);
                        column.store(
                            column.load(&square, i) + column.lanes.reduce(folded),
                            &mut square,
                            i,
                        );
                    }
                }
                lanes.shorten(&mut square[..d * count], &mut scratch);
            }
        },
    );
    lanes.leave_all(&mut square[..d * count])
}

/// For each column and each i below d, coefficient i of x^d, …, x^(2d−1).
#[cfg_attr(optimized, inline(always))]
fn high_powers<S: Simd>(
    lanes: &ResidueLanes<'_, S>,
    columns: &[PrimeColumn<'_, S>],
    q: &[BigUint],
) -> Vec<S::f64s> {
    let (d, zero, mut scratch) = (q.len() - 1, lanes.fields[0].fill(0.0), lanes.scratch());
    let mut first = lanes.enter_all(&Vec::from_iter(q[1..].iter().rev().cloned()));
    let one = lanes.residues(&lanes.system.radix_powers[..1]);
    first.iter_mut().for_each(|x| *x = -*x);
    let (mut table, mut power) = (vec![zero; columns.len() * d * d], first.clone());
    for j in 0..d {
        for (column, table) in columns.iter().zip(table.chunks_exact_mut(d * d)) {
            let (top, mut lower) = (column.load(&power, d - 1), zero);
            for i in 0..d {
                table[i * d + j] = column.load(&power, i);
                column.store(
                    column.lanes.mul(&lower, &column.load(&one, 0))
                        + column.lanes.mul(&top, &column.load(&first, i)),
                    &mut power,
                    i,
                );
                lower = table[i * d + j];
            }
        }
        lanes.shorten(&mut power, &mut scratch);
    }
    table
}

/// Writes x^`bit` times the square of `a`. Its products come in equal pairs.
#[cfg_attr(optimized, inline(always))]
fn write_square<S: Simd>(column: PrimeColumn<'_, S>, a: &[S::f64s], bit: bool, out: &mut [f64]) {
    let lanes = column.lanes;
    column.store(lanes.fill(0.0), out, 0);
    for k in 0..2 * a.len() - 1 {
        let places = &a[(k + 1).saturating_sub(a.len())..a.len().min(k + 1)];
        let pair = |i: usize| [places[i], places[places.len() - 1 - i]];
        let half = lanes.add_products(lanes.empty_sum(), places.len() / 2, pair);
        let mut sum = lanes.merge(half, half);
        if k % 2 == 0 {
            sum = lanes.add_product(sum, &a[k / 2], &a[k / 2]);
        }
        column.store(lanes.reduce(sum), out, k + usize::from(bit));
    }
}
