//! Runs a tape on integers of middling length, by long multiplication on lanes of doubles.
//!
//! Two fused multiply-adds cut a product of digits into its high and its low digit, and leave each in
//! the mantissa of a double. Their bits are then summed as integers: Emmart, Zheng and Weems, "Faster
//! modular exponentiation using double precision floating point arithmetic on the GPU".

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

use super::Digits;
use crate::kernel::{Action, Multiple, Operation, Tape};
use crate::support::{Backend, with_lanes};

/// The columns that one pass computes. As many zeros stand on both sides of each register.
const BLOCK: usize = 8;
/// The most digits that an entry may have.
pub(super) const MAX_LEN: usize = 1 << 10;
/// Adding this to an integer below 2^51 in magnitude adds that integer to its bits.
const BIAS: f64 = (3u64 << 51) as f64;

/// The widest digits for tapes of at most this gain.
///
/// With gain < 2^g and digits up to 2^(width − 1), a product of two brackets is below 2^(width + 51),
/// so its high digit fits a mantissa. A column is below 1.5·2^52·len, and fits a word with its carry.
#[inline]
pub(super) fn digit_width(gain: u64) -> u32 {
    52 - gain.max(2).ilog2()
}

/// Buffers that last from one step to the next.
#[derive(Default)]
pub(crate) struct LaneSchoolbook {
    registers: Vec<f64>,
    /// For each sum, the low digits of its columns, and then the high ones.
    columns: Vec<u64>,
}

impl LaneSchoolbook {
    /// Replaces `x` by the outputs of `tape`. The back end has lanes.
    pub(crate) fn apply(&mut self, backend: Backend, tape: &mut Tape, x: &mut Digits) {
        assert!(x.len <= MAX_LEN, "the columns could wrap around");
        debug_assert!(x.width <= digit_width(tape.gain()));
        tape.fit_cache(x.len);
        // The gain has fewer bits than a digit. One more register holds a factor with its weight.
        let (stride, used) = (x.len.next_multiple_of(BLOCK) + 2 * BLOCK, 2 * x.len + BLOCK);
        self.registers.clear();
        self.registers.resize((tape.registers + 1) * stride, 0.0);
        self.columns.clear();
        self.columns.resize(2 * tape.sums * used, 0);
        let done = with_lanes!(backend, simd => {
            simd.vectorize(#[inline(always)] || self.run(simd, tape, x, [stride, used]));
            Some(())
        });
        done.expect("the back end has lanes");

        let (width, half) = (x.width % 64, 1 << (x.width - 1));
        x.stride = 2 * x.len + 2;
        x.data.clear();
        for sum in &tape.outputs {
            let (low, high) = self.columns[2 * sum * used..][..2 * used].split_at(used);
            let mut carry = 0;
            x.data.extend(low[..x.stride].iter().zip(high).map(|(low, high)| {
                let column = low.cast_signed() + half + carry;
                carry = (column >> width) + high.cast_signed();
                (column & (2 * half - 1)) - half
            }));
        }
        x.measure(tape.outputs.len(), x.stride);
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<S: Simd>(&mut self, simd: S, tape: &Tape, x: &Digits, [stride, used]: [usize; 2]) {
        let (registers, bracket) = (&mut self.registers[..], tape.registers);
        for (i, register) in registers.chunks_exact_mut(stride).take(x.count).enumerate() {
            for (to, digit) in register[BLOCK..].iter_mut().zip(x.entry(i)) {
                *to = f64::from_bits(BIAS.to_bits().wrapping_add_signed(*digit)) - BIAS;
            }
        }
        for &Operation { action, to, a, b } in &tape.operations {
            if action == Action::Add {
                combine(simd, registers, stride, to, [a, b]);
                continue;
            }
            let mut right = b.register;
            if b.weight != 1 {
                combine(simd, registers, stride, bracket, [b, Multiple::ZERO]);
                right = bracket;
            }
            let factors = [&registers[a.register * stride..], &registers[right * stride..]];
            let columns = self.columns[2 * to * used..][..2 * used].split_at_mut(used);
            add_product(simd, x, factors, a.register == b.register, columns);
        }
    }
}

#[cfg_attr(optimized, inline(always))]
fn load<S: Simd>(simd: S, digits: &[f64]) -> f64x8<S> {
    f64x8::from_slice(simd, &digits[..BLOCK])
}

/// The register `to` becomes a + b.
#[cfg_attr(optimized, inline(always))]
fn combine<S: Simd>(simd: S, data: &mut [f64], stride: usize, to: usize, [a, b]: [Multiple; 2]) {
    for i in (BLOCK..stride - BLOCK).step_by(BLOCK) {
        let sum = load(simd, &data[a.register * stride + i..]) * a.weight as f64
            + load(simd, &data[b.register * stride + i..]) * b.weight as f64;
        data[to * stride + i..][..BLOCK].copy_from_slice(sum.as_slice());
    }
}

/// Adds the columns of `a·b`. In a square, b is a multiple of a, so products come in equal pairs.
#[cfg_attr(optimized, inline(always))]
fn add_product<S: Simd>(
    simd: S,
    &Digits { len, width, .. }: &Digits,
    [a, b]: [&[f64]; 2],
    is_square: bool,
    (low, high): (&mut [u64], &mut [u64]),
) {
    const UPPER_HALF: [f64; 2 * BLOCK] =
        [0., 0., 0., 0., 0., 0., 0., 0., 1., 1., 1., 1., 1., 1., 1., 1.];
    for k in (0..2 * len - 1).step_by(BLOCK) {
        let (mut sum, first) = (DigitSums::new(simd, width), (k + 1).saturating_sub(len));
        let end = if is_square { k / 2 } else { len.min(k + BLOCK) };
        // Digit i of a meets the digits of b from k − i on.
        let partners = b[BLOCK + k + 1 - end..2 * BLOCK + k - first].windows(BLOCK).rev();
        for (digit, partners) in a[BLOCK + first..BLOCK + end].iter().zip(partners) {
            sum.add(*digit, load(simd, partners));
        }
        if is_square {
            sum.double();
            // What is left has both digits from `end` on.
            for i in 0..BLOCK {
                let partners = load(simd, &b[BLOCK + end - i..]);
                sum.add(a[BLOCK + end + i], partners * load(simd, &UPPER_HALF[BLOCK - i..]));
            }
        }
        sum.add_to([&mut low[k..k + BLOCK], &mut high[k..k + BLOCK]]);
    }
}

/// The low and the high digits of `count` products in each lane, each with its bias.
struct DigitSums<S: Simd> {
    simd: S,
    sums: [u64x8<S>; 2],
    count: u64,
    /// [`BIAS`] in the place of the high digit.
    high_bias: f64,
}

impl<S: Simd> DigitSums<S> {
    #[cfg_attr(optimized, inline(always))]
    fn new(simd: S, width: u32) -> Self {
        let high_bias = f64::from_bits(BIAS.to_bits() + (u64::from(width) << 52));
        Self { simd, sums: [u64x8::splat(simd, 0); 2], count: 0, high_bias }
    }

    #[cfg_attr(optimized, inline(always))]
    fn add(&mut self, a: f64, b: f64x8<S>) {
        let high = b.mul_add_precise(a, self.high_bias);
        let low = b.mul_add_precise(a, f64x8::splat(self.simd, self.high_bias + BIAS) - high);
        self.sums[0] += low.bitcast::<u64x8<S>>();
        self.sums[1] += high.bitcast::<u64x8<S>>();
        self.count += 1;
    }

    #[cfg_attr(optimized, inline(always))]
    fn double(&mut self) {
        self.sums = [self.sums[0] + self.sums[0], self.sums[1] + self.sums[1]];
        self.count *= 2;
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_to(self, columns: [&mut [u64]; 2]) {
        for ((columns, sum), bias) in columns.into_iter().zip(self.sums).zip([BIAS, self.high_bias])
        {
            let total = u64x8::from_slice(self.simd, columns) + sum;
            columns.copy_from_slice((total - bias.to_bits().wrapping_mul(self.count)).as_slice());
        }
    }
}
