//! A doubling step of order 2 on short integers, where reading a tape would cost more than the products.
//!
//! Each row is a quadratic form in the window x0, x1. It is evaluated by long multiplication, on entries
//! that are padded to one of a few fixed lengths so that the loops unroll.

use super::schoolbook::{add_product, combine};
use super::{Carry, Digits, trimmed};
use crate::kernel::QuadraticForm;

/// The most digits that x0 and x1 may have.
pub(super) const MAX_LEN: usize = 16;
/// The most digits of a result: those of a product, and two more for the weights of the form.
const ROOM: usize = 2 * MAX_LEN + 2;

/// Replaces x0 and x1 by the value of each of the one or two `forms`. Nothing overflows if the width of
/// the digits comes from `schoolbook::digit_width`.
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

/// The same, with each entry padded to `BLOCKS` blocks of `N` digits.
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
        // The form is x0·(first·x0 + mixed·x1) + x1·(second·x1), so it takes at most two products.
        // Without x0² it is x1·(second·x1 + mixed·x0), and takes one.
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
                    // In a square, two different blocks meet twice: take them once, doubled.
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
        // The last carry fits two digits, and mostly one, since the weights are small.
        let spill = &mut digits[columns.len()..][..2];
        spill.fill(0);
        carry.ripple(spill);
        x.len = x.len.max(trimmed(&digits[..columns.len() + 2]).len());
    }
}
