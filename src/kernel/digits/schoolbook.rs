//! Runs a tape on short integers, by long multiplication.

use super::{Carry, Digits};
use crate::kernel::{Action, Operation, Tape};

/// Entries have at most 2^this digits.
const MAX_LOG_LEN: u32 = 9;
/// The most digits in a block. The product of two blocks is straight-line code.
const MAX_BLOCK: usize = 8;

/// The widest digits for tapes of at most this gain.
///
/// With digits up to B = 2^(width − 1), a digit of a bracket is at most gain·B, and twice that must
/// fit a word. A column is at most gain·len·B², and must fit two words with its carry.
#[inline]
pub(super) fn digit_width(gain: u64) -> u32 {
    let gain_bits = u64::BITS - gain.leading_zeros();
    (63 - gain_bits).min((128 - MAX_LOG_LEN - gain_bits) / 2)
}

/// Buffers that last from one step to the next.
#[derive(Default)]
pub(crate) struct Schoolbook {
    registers: Vec<i64>,
    /// Zeros, between steps.
    columns: Vec<i128>,
}

impl Schoolbook {
    /// Replaces `x` by the outputs of `tape`.
    pub(crate) fn apply(&mut self, tape: &mut Tape, x: &mut Digits) {
        debug_assert!(x.len <= 1 << MAX_LOG_LEN);
        tape.fit_cache(x.len);
        let blocks = x.len.div_ceil(MAX_BLOCK);
        let block = if blocks == 1 { x.len } else { x.len.div_ceil(blocks) };
        // The gain has fewer bits than two digits.
        let (len, used) = (blocks * block, 2 * blocks * block + 2);
        self.registers.resize(self.registers.len().max(tape.registers * len), 0);
        self.columns.resize(self.columns.len().max(tape.sums * used), 0);
        for (i, register) in self.registers.chunks_exact_mut(len).take(x.count).enumerate() {
            let digits = x.entry(i);
            register.iter_mut().enumerate().for_each(|(j, to)| *to = *digits.get(j).unwrap_or(&0));
        }
        let runs = [run::<1>, run::<2>, run::<3>, run::<4>, run::<5>, run::<6>, run::<7>, run::<8>];
        runs[block - 1](tape, blocks, &mut self.registers, &mut self.columns);

        x.stride = used;
        x.data.clear();
        for sum in &tape.outputs {
            let (mut carry, columns) =
                (Carry::new(x.width), &mut self.columns[sum * used..][..used]);
            x.data.extend(columns.iter_mut().map(|column| carry.digit(std::mem::take(column))));
        }
        x.measure(tape.outputs.len(), used);
    }
}

/// Adds up the columns of each sum, with registers of this many `blocks` of `N` digits.
fn run<const N: usize>(tape: &Tape, blocks: usize, registers: &mut [i64], columns: &mut [i128]) {
    let (registers, used) = (registers.as_chunks_mut::<N>().0, 2 * blocks * N + 2);
    for &Operation { action, to, a, b } in &tape.operations {
        let (first_a, first_b) = (a.register * blocks, b.register * blocks);
        for i in 0..blocks {
            let mut right = registers[first_b + i];
            if b.weight != 1 {
                right = combine(&right, b.weight, &[0; N]);
            }
            if action == Action::Add {
                registers[to * blocks + i] = combine(&registers[first_a + i], a.weight, &right);
                continue;
            }
            // In a square, the products off the diagonal come in equal pairs.
            let is_square = first_a == first_b;
            for j in if is_square { i } else { 0 }..blocks {
                let columns = &mut columns[to * used + (i + j) * N..][..2 * N - 1];
                add_product::<N, false>(columns, &registers[first_a + j], &right);
                if is_square && j == i {
                    right = combine(&right, 1, &right);
                }
            }
        }
    }
}

/// `weight·a + b`.
#[inline(always)]
pub(super) fn combine<const N: usize>(a: &[i64; N], weight: i64, b: &[i64; N]) -> [i64; N] {
    let mut sum = *b;
    for i in 0..N {
        sum[i] += weight * a[i];
    }
    sum
}

/// Adds the columns of `a·b`. In a `SQUARE`, b is a multiple of a, so products come in equal pairs.
#[cfg_attr(optimized, inline(always))]
pub(super) fn add_product<const N: usize, const SQUARE: bool>(
    columns: &mut [i128],
    a: &[i64; N],
    b: &[i64; N],
) {
    macro_rules! columns {
        ($($k:literal)*) => {$(
            if const { $k < 2 * N - 1 } {
                let (mut sum, mut i) = (0, usize::saturating_sub($k, N - 1));
                while i < N && i < if SQUARE { usize::div_ceil($k, 2) } else { $k + 1 } {
                    sum += a[i] as i128 * b[$k - i] as i128;
                    i += 1;
                }
                let middle = if SQUARE && $k % 2 == 0 { a[$k / 2] as i128 * b[$k / 2] as i128 } else { 0 };
                columns[$k] += if SQUARE { 2 * sum + middle } else { sum };
            }
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}
