//! Quadratic forms in two short integers, in straight-line code for each length.

use super::schoolbook::{add_product, combine};
use super::{Carry, Digits};
use crate::kernel::tape::QuadraticForm;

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
    x.data.resize(2 * ROOM, 0);
    x.stride = ROOM;
    for (&[first, mixed, second], digits) in forms.iter().zip(x.data.as_chunks_mut::<ROOM>().0) {
        let mut columns = [[[0; N]; BLOCKS]; 2];
        let columns = columns.as_flattened_mut().as_flattened_mut();
        // The mixed monomial joins a square that is needed anyway.
        let brackets =
            if first != 0 { [[first, mixed], [0, second]] } else { [[0, 0], [mixed, second]] };
        for (entry, weights) in
            entries.iter().zip(brackets).filter(|(_, weights)| *weights != [0, 0])
        {
            let is_square = mixed == 0;
            for i in 0..BLOCKS {
                let mut right = combine(
                    &entries[0][i],
                    weights[0],
                    &combine(&entries[1][i], weights[1], &[0; N]),
                );
                for j in if is_square { i } else { 0 }..BLOCKS {
                    add_product(&mut columns[(i + j) * N..], &entry[j], &right);
                    if is_square && j == i {
                        right = combine(&right, 1, &right);
                    }
                }
            }
        }
        let mut carry = Carry::new(x.width);
        for (i, digit) in digits[..2 * N * BLOCKS + 2].iter_mut().enumerate() {
            *digit = carry.digit(if i < columns.len() { columns[i] } else { 0 });
        }
    }
    x.measure(forms.len(), 2 * N * BLOCKS + 2);
}
