//! Quadratic forms in two short integers, in straight-line code for each length.

use super::schoolbook::{add_product, combine};
use super::{Carry, Digits, trimmed};
use crate::kernel::QuadraticForm;

/// The most digits that an entry may have.
pub(crate) const MAX_LEN: usize = 16;
/// The digits that an output can have.
const ROOM: usize = 2 * MAX_LEN + 2;

/// Replaces the two entries of `x` by the values of `forms`. The bounds are those of long multiplication.
#[inline]
pub(crate) fn apply(forms: &[QuadraticForm], x: &mut Digits) {
    match x.len {
        ..=2 => apply_in_blocks::<2, 1>(forms, x),
        3 => apply_in_blocks::<3, 1>(forms, x),
        4 => apply_in_blocks::<4, 1>(forms, x),
        5..=6 => apply_in_blocks::<6, 1>(forms, x),
        7..=8 => apply_in_blocks::<8, 1>(forms, x),
        9..=10 => apply_in_blocks::<5, 2>(forms, x),
        11..=12 => apply_in_blocks::<6, 2>(forms, x),
        _ => apply_in_blocks::<8, 2>(forms, x),
    }
}

#[inline(never)]
fn apply_in_blocks<const N: usize, const BLOCKS: usize>(forms: &[QuadraticForm], x: &mut Digits) {
    let mut entries = [[[0; N]; BLOCKS]; 2];
    for (i, entry) in entries.iter_mut().enumerate() {
        let digits = x.entry(i);
        for (j, digit) in entry.as_flattened_mut().iter_mut().enumerate() {
            *digit = if j < digits.len() { digits[j] } else { 0 };
        }
    }
    x.data.resize(x.data.len().max(2 * ROOM), 0);
    (x.stride, x.count, x.len) = (ROOM, forms.len(), 1);
    for (&[first, mixed, second], digits) in forms.iter().zip(x.data.as_chunks_mut::<ROOM>().0) {
        let mut columns = [[[0; N]; BLOCKS]; 2];
        let columns = columns.as_flattened_mut().as_flattened_mut();
        // The mixed monomial joins a square that is needed anyway.
        let weights =
            if first != 0 { [[first, mixed], [second, 0]] } else { [[0, 0], [second, mixed]] };
        for (e, [own, other]) in weights.into_iter().enumerate() {
            if own == 0 && other == 0 {
                continue;
            }
            for i in 0..BLOCKS {
                let mut right = entries[e][i];
                if own != 1 {
                    right = combine(&right, own, &[0; N]);
                }
                if other != 0 {
                    right = combine(&entries[1 - e][i], other, &right);
                }
                if other == 0 {
                    add_product::<N, true>(&mut columns[2 * i * N..], &entries[e][i], &right);
                    right = combine(&right, 1, &right);
                }
                for j in if other == 0 { i + 1 } else { 0 }..BLOCKS {
                    add_product::<N, false>(&mut columns[(i + j) * N..], &entries[e][j], &right);
                }
            }
        }
        let mut carry = Carry::new(x.width);
        for (digit, &column) in digits.iter_mut().zip(&*columns) {
            *digit = carry.digit(column);
        }
        // The gain has fewer bits than two digits, and mostly fewer than one.
        let spill = &mut digits[columns.len()..][..2];
        spill.fill(0);
        carry.ripple(spill);
        x.len = x.len.max(trimmed(&digits[..columns.len() + 2]).len());
    }
}
