//! The first steps of the ladder at a fixed order: on the stack, in straight-line code.
//!
//! Up to about two thousand bits, loops and allocations would cost more than the products.

use super::digits::{Carry, Digits, trimmed};
use super::form::Form;
use super::schoolbook::{MAX_BLOCK, add_product, advance, operate};

/// The digits that an output can have, up to whole blocks.
const ROOM: usize = 5 * MAX_BLOCK;

/// `D` integers with digits as in [`Digits`]. The gain of each form must be below 2^`width`.
pub(super) struct Short<const D: usize> {
    width: u32,
    digits: [[i64; ROOM]; D],
    /// The digits of the longest. Those above are zeros.
    len: usize,
}

impl<const D: usize> Short<D> {
    #[inline(always)]
    pub(super) fn new(words: [i64; D], width: u32) -> Self {
        let mut digits = [[0; ROOM]; D];
        digits.iter_mut().zip(words).for_each(|(digits, word)| digits[0] = word);
        Self { width, digits, len: 1 }
    }

    /// The digits of the first integer.
    #[inline(always)]
    pub(super) fn first(&self) -> &[i64] {
        &self.digits[0][..self.len]
    }

    pub(super) fn to_digits(&self) -> Digits {
        let mut data = Vec::with_capacity(Digits::SMALL_CAPACITY);
        data.extend_from_slice(self.digits.as_flattened());
        Digits { width: self.width, count: D, len: self.len, stride: ROOM, data }
    }

    /// Replaces the first integers by the outputs of `form`, unless they are too long.
    #[inline(always)]
    pub(super) fn try_apply(&mut self, form: Form<'_>) -> bool {
        match self.len {
            1 => self.apply::<1, 1>(form),
            2 => self.apply::<2, 2>(form),
            3 => self.apply::<3, 3>(form),
            4 => self.apply::<4, 4>(form),
            5..=6 => self.apply::<6, 6>(form),
            7..=8 => self.apply::<8, 8>(form),
            9..=10 => self.apply::<10, 5>(form),
            11..=12 => self.apply::<12, 6>(form),
            13..=16 => self.apply::<16, 8>(form),
            _ => return false,
        }
        true
    }

    /// For entries of `N` digits, in blocks of `BLOCK`.
    #[inline(always)]
    fn apply<const N: usize, const BLOCK: usize>(&mut self, form: Form<'_>) {
        let (mut linear, mut columns) = ([[0; N]; 2], [[[0; N]; 2]; D]);
        form.for_each(
            #[inline(always)]
            |op| {
                let entry = self.digits[op.entry].first_chunk::<N>().expect("an entry fits");
                let columns = op.output.map(|output| columns[output].as_flattened_mut());
                if const { N > BLOCK } {
                    return operate::<BLOCK>(op, entry, linear.as_flattened_mut(), columns);
                }
                let bracket = advance(op, &mut linear[0], entry);
                if let Some(columns) = columns {
                    add_product(columns, entry, &bracket);
                }
            },
        );
        self.len = 1;
        for (digits, columns) in self.digits.iter_mut().zip(&columns).take(form.outputs()) {
            let mut carry = Carry::new(self.width);
            for (digit, &column) in digits.iter_mut().zip(columns.as_flattened()) {
                *digit = carry.digit(column);
            }
            digits[2 * N] = carry.pending as i64;
            self.len = self.len.max(trimmed(&digits[..=2 * N]).len());
        }
    }
}
