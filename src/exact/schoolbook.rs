//! Runs a form on short integers, by long multiplication.

use super::digits::{Carry, Digits};
use super::form::Form;

/// Entries have fewer than 2^this digits.
const MAX_LOG_LEN: u32 = 10;
/// The rows of a long multiplication that are added in one pass.
const BLOCK: usize = 4;

/// The widest digits for forms of at most this gain.
///
/// With digits up to B = 2^(width − 1), a digit of a bracket is at most gain·B, and twice that must
/// fit a word. A column is at most gain·len·B², and must fit two words with its carry.
pub(super) fn digit_width(gain: u64) -> u32 {
    let gain_bits = u64::BITS - gain.leading_zeros();
    (62 - gain_bits).min((128 - MAX_LOG_LEN - gain_bits) / 2)
}

/// Buffers that last from one step to the next.
#[derive(Default)]
pub(super) struct Schoolbook {
    /// The `run` of the form, and then one bracket.
    linear: Vec<i64>,
    columns: Vec<i128>,
}

impl Schoolbook {
    /// Replaces `x` by the outputs of `form`.
    pub(super) fn apply(&mut self, form: &Form, x: &mut Digits) {
        let len = x.len();
        debug_assert!(len < 1 << MAX_LOG_LEN);
        let padded = len.next_multiple_of(BLOCK);
        // The last column spills into at most 128 bits more.
        let stride = len + padded + 128 / x.width as usize;
        reset(&mut self.linear, 2 * padded);
        reset(&mut self.columns, form.outputs * stride);
        let (run, bracket) = self.linear.split_at_mut(padded);

        for op in &form.ops {
            let entry = &x.data[op.entry * x.stride..][..len];
            for ((run, bracket), digit) in run.iter_mut().zip(&mut *bracket).zip(entry) {
                let before = if op.is_first { 0 } else { *run };
                *run = before + op.weight * digit;
                *bracket = before + *run;
            }
            let Some(output) = op.output else { continue };
            let columns = &mut self.columns[output * stride..][..stride];
            for (i, &block) in (0..).step_by(BLOCK).zip(bracket.as_chunks::<BLOCK>().0) {
                if op.is_first {
                    // In a square, the products off the diagonal come in equal pairs.
                    let (diagonal, above) = entry[i..].split_at(BLOCK.min(len - i));
                    add_rows(&mut columns[2 * i..], diagonal, block);
                    add_rows(&mut columns[2 * i + BLOCK..], above, block.map(|digit| 2 * digit));
                } else {
                    add_rows(&mut columns[i..], entry, block);
                }
            }
        }

        x.stride = stride;
        x.data.clear();
        for columns in self.columns.chunks_exact(stride) {
            let mut carry = Carry::new(x.width);
            x.data.extend(columns.iter().map(|&column| carry.digit(column)));
        }
    }
}

/// `len` zeros. The capacity leaves room for the next steps of a short ladder.
fn reset<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
    buffer.clear();
    buffer.reserve(len.max(48));
    buffer.resize(len, T::default());
}

/// Adds the columns of `a·b`.
#[inline(always)]
fn add_rows(columns: &mut [i128], a: &[i64], b: [i64; BLOCK]) {
    if a.is_empty() {
        return;
    }
    let (body, tail) = columns.split_at_mut(a.len());
    let product = |a: i64, i: usize| i128::from(a) * i128::from(b[i]);
    let [mut a1, mut a2, mut a3] = [0; BLOCK - 1];
    for (column, &a0) in body.iter_mut().zip(a) {
        *column += product(a0, 0) + product(a1, 1) + product(a2, 2) + product(a3, 3);
        [a1, a2, a3] = [a0, a1, a2];
    }
    tail[2] += product(a1, 3);
    tail[1] += product(a1, 2) + product(a2, 3);
    tail[0] += product(a1, 1) + product(a2, 2) + product(a3, 3);
}
