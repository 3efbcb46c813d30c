//! Runs a form on short integers, by long multiplication.

use super::digits::{Carry, Digits};
use super::form::{Form, Op};

/// Entries have at most 2^this digits.
const MAX_LOG_LEN: u32 = 9;
/// The most digits in a block. The product of two blocks is straight-line code.
pub(super) const MAX_BLOCK: usize = 8;

/// The widest digits for forms of at most this gain.
///
/// With digits up to B = 2^(width − 1), a digit of a bracket is at most gain·B, and twice that must
/// fit a word. A column is at most gain·len·B², and must fit two words with its carry.
#[inline]
pub(super) fn digit_width(gain: u64) -> u32 {
    let gain_bits = u64::BITS - gain.leading_zeros();
    (63 - gain_bits).min((128 - MAX_LOG_LEN - gain_bits) / 2)
}

/// Buffers that last from one step to the next.
pub(super) struct Schoolbook {
    /// The `run` of the form, and then one bracket.
    linear: Vec<i64>,
    columns: Vec<i128>,
}

impl Schoolbook {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            linear: Vec::with_capacity(Digits::SMALL_CAPACITY),
            columns: Vec::with_capacity(Digits::SMALL_CAPACITY / 2),
        }
    }

    /// Replaces `x` by the outputs of `form`.
    #[inline(always)]
    pub(super) fn apply(&mut self, form: Form<'_>, x: &mut Digits) {
        debug_assert!(x.len <= 1 << MAX_LOG_LEN);
        let blocks = x.len.div_ceil(MAX_BLOCK);
        let block = if blocks == 1 { x.len } else { x.len.div_ceil(blocks) };
        let len = blocks * block;
        let operate = [
            operate::<1>,
            operate::<2>,
            operate::<3>,
            operate::<4>,
            operate::<5>,
            operate::<6>,
            operate::<7>,
            operate::<MAX_BLOCK>,
        ][block - 1];
        // The gain has fewer bits than two digits.
        let used = 2 * len + 2;
        self.linear.resize(2 * len, 0);
        self.columns.resize(self.columns.len().max(form.outputs() * used), 0);
        form.for_each(|op| {
            let columns = op.output.map(|output| &mut self.columns[output * used..][..used]);
            operate(op, &x.data[op.entry * x.stride..][..len], &mut self.linear, columns);
        });

        // Zeros fill the last block of the next step.
        x.stride = used.next_multiple_of(MAX_BLOCK);
        x.data.clear();
        x.data.resize(form.outputs() * x.stride, 0);
        for output in 0..form.outputs() {
            let mut carry = Carry::new(x.width);
            let columns = &mut self.columns[output * used..][..used];
            for (digit, column) in x.data[output * x.stride..].iter_mut().zip(columns) {
                *digit = carry.digit(std::mem::take(column));
            }
        }
        x.measure(form.outputs(), used);
    }
}

/// One operation, on an entry that is a whole number of blocks of `N` digits.
pub(super) fn operate<const N: usize>(
    op: Op,
    entry: &[i64],
    linear: &mut [i64],
    columns: Option<&mut [i128]>,
) {
    let (run, bracket) = linear.split_at_mut(entry.len());
    let (entry, bracket) = (entry.as_chunks::<N>().0, bracket.as_chunks_mut::<N>().0);
    for ((run, bracket), entry) in
        run.as_chunks_mut::<N>().0.iter_mut().zip(&mut *bracket).zip(entry)
    {
        *bracket = advance(op, run, entry);
    }
    let Some(columns) = columns else { return };
    for (i, b) in bracket.iter_mut().enumerate() {
        // In a square, the products off the diagonal come in equal pairs.
        for (j, a) in entry.iter().enumerate().skip(if op.is_first { i } else { 0 }) {
            add_product(&mut columns[(i + j) * N..][..2 * N - 1], a, b);
            if op.is_first && j == i {
                b.iter_mut().for_each(|digit| *digit *= 2);
            }
        }
    }
}

/// Updates one block of `run`, and returns that block of the bracket.
#[inline(always)]
pub(super) fn advance<const N: usize>(op: Op, run: &mut [i64; N], entry: &[i64; N]) -> [i64; N] {
    let mut bracket = [0; N];
    for i in 0..N {
        let before = if op.is_first { 0 } else { run[i] };
        run[i] = before + op.weight * entry[i];
        bracket[i] = before + run[i];
    }
    bracket
}

/// Adds the columns of `a·b`.
#[inline(always)]
pub(super) fn add_product<const N: usize>(columns: &mut [i128], a: &[i64; N], b: &[i64; N]) {
    macro_rules! columns {
        ($($k:literal)*) => {$(
            if $k < 2 * N - 1 {
                let places = usize::saturating_sub($k, N - 1)..N.min($k + 1);
                columns[$k] += places.map(|i| i128::from(a[i]) * i128::from(b[$k - i])).sum::<i128>();
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}
