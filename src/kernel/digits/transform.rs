//! Runs a tape on long integers, pointwise in the transform domain.
//!
//! An integer is a polynomial in its base, with one digit for each coefficient. A step takes one
//! forward transform for each entry and one inverse for each output, modulo each of three primes,
//! whatever the number of products.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

use super::Digits;
use super::points::Pointwise;
use super::remainders::{MIN_WIDTH, MODULI, PRODUCT_BITS, rebuild};
use crate::kernel::{Field, LANES, Pack, Tape, VectorModulus, fitting_len, vectorized};
use crate::support::{
    Backend, MAX_UNTRUNCATED_PACKS, MIN_THREADED_DIGITS, TRUNCATION_PARTS, Threads,
};

/// The longest integer that the transforms can hold.
pub(crate) const MAX_BITS: u64 = 1 << 36;
/// The digits that a result may have beyond the columns of the product.
const SPILL: usize = 4;

/// The widths of digits that serve a tape of this gain, on entries of `len` digits.
///
/// A digit is at most B = 2^(width − 1) in magnitude. A column of x(a)·x(b) is a sum of at most `len`
/// products of digits. An output is a sum of such monomials whose weights add up to at most `gain` in
/// magnitude. So its columns are at most gain·len·B² in magnitude, and the residues determine them
/// while that is below 2^[`PRODUCT_BITS`]. Values on the way do not matter: the arithmetic is modular.
pub(crate) fn safe_widths(gain: u64, len: usize) -> RangeInclusive<u32> {
    let spread = u128::BITS - (u128::from(gain) * len as u128).leading_zeros();
    MIN_WIDTH..=((PRODUCT_BITS - spread) / 2 + 1).min(62)
}

/// The widest digits for a tape of this gain, on entries of `bits` bits.
pub(crate) fn widest_digits(gain: u64, bits: u64) -> u32 {
    let is_safe =
        |width: &u32| safe_widths(gain, (bits / u64::from(*width)) as usize + 2).contains(width);
    safe_widths(gain, 1).rev().find(is_safe).expect("gains and lengths are limited")
}

/// The points of all transforms. They are kept from one step to the next, since fresh pages cost as
/// much as several layers of a transform.
pub(crate) struct Transforms {
    backend: Backend,
    points: Vec<Pack>,
}

/// The arrays of one step. The outputs of each prime replace its first entries. The other entries are
/// scratch, which primes share unless they run at the same time.
struct StepArrays {
    threads: Threads,
    /// The packs in one array.
    packs: usize,
    primes_at_once: usize,
    /// The packs of one prime that hold outputs, and that are scratch.
    kept: usize,
    scratch: usize,
}

impl StepArrays {
    fn new(entries: usize, outputs: usize, len: usize) -> Self {
        let (threads, fitting) =
            (Threads::when(len >= MIN_THREADED_DIGITS), fitting_len(2 * len - 1));
        let whole = fitting.next_power_of_two();
        let is_whole =
            whole <= MAX_UNTRUNCATED_PACKS || (whole - fitting) * TRUNCATION_PARTS <= whole;
        let packs = if is_whole { whole } else { fitting };
        let primes_at_once = if threads.are_used { MODULI } else { 1 };
        let (kept, scratch) = (outputs * packs, (entries - outputs) * packs);
        Self { threads, packs, primes_at_once, kept, scratch }
    }

    fn total(&self) -> usize {
        MODULI * self.kept + self.primes_at_once * self.scratch
    }
}

impl Transforms {
    pub(crate) fn new(backend: Backend) -> Self {
        Self { backend, points: Vec::new() }
    }

    /// Makes room for a later step, so that the steps before it use the same pages.
    pub(crate) fn reserve(&mut self, entries: usize, outputs: usize, len: usize) {
        let total = StepArrays::new(entries, outputs, len).total();
        if total > self.points.capacity() {
            // Freeing first keeps the peak down, and spares a copy.
            self.points = Vec::new();
            self.points.reserve_exact(total);
        }
    }

    /// Replaces `x` by the outputs of `tape`.
    pub(crate) fn apply(&mut self, tape: &mut Tape, x: &mut Digits) {
        let (backend, len, outputs) = (self.backend, x.len, tape.outputs.len());
        assert!(safe_widths(tape.gain(), len).contains(&x.width), "the columns could wrap around");
        let layout = StepArrays::new(x.count, outputs, len);
        let StepArrays { threads, packs, primes_at_once, .. } = layout;
        self.reserve(x.count, outputs, len);
        threads.grow(&mut self.points, layout.total(), Pack::ZERO);
        let (kept, scratch) = self.points[..layout.total()].split_at_mut(MODULI * layout.kept);

        let pointwise = Pointwise::new(tape);
        let mut primes = Field::large().iter().zip(kept.chunks_exact_mut(layout.kept));
        for _ in 0..MODULI / primes_at_once {
            let mut scratch = scratch.chunks_exact_mut(packs);
            let tasks = primes.by_ref().take(primes_at_once).map(|(field, kept)| {
                let arrays = kept.chunks_exact_mut(packs).chain(scratch.by_ref());
                (field, arrays.take(x.count).collect::<Vec<_>>())
            });
            threads.for_each(tasks, |(field, mut arrays)| {
                threads.for_each(arrays.iter_mut().enumerate(), |(i, array)| {
                    let filled = load(backend, field, x.entry(i), array);
                    field.forward(backend, array, filled);
                });
                pointwise.run(backend, field, &mut arrays);
                threads.for_each(arrays.into_iter().take(outputs), |array| {
                    field.inverse(backend, array)
                });
            });
        }

        let columns = (2 * len - 1).div_ceil(LANES);
        x.stride = columns * LANES + SPILL;
        threads.grow(&mut x.data, outputs * x.stride, 0);
        x.data.truncate(outputs * x.stride);
        threads.for_each(x.data.chunks_exact_mut(x.stride).enumerate(), |(i, digits)| {
            let residues = std::array::from_fn(|p| &kept[p * layout.kept + i * packs..][..columns]);
            rebuild(backend, threads, residues, packs, x.width, digits);
        });
        x.measure(outputs, x.stride);
    }
}

/// Writes the digits as residues up to 1.8·p, and returns how many packs they fill.
fn load(backend: Backend, field: &Field, digits: &[i64], packs: &mut [Pack]) -> usize {
    let (whole, rest) = digits.as_chunks::<LANES>();
    let last = [std::array::from_fn(|i| rest.get(i).copied().unwrap_or(0))];
    // A digit is high·2^49 + low, with |high| ≤ 2^12, and 2^49 − p is below 0.8·2^37.
    let excess = ((1 << 49) - field.modulus()) as f64;
    vectorized!(backend, simd => {
        let lanes = VectorModulus::new(simd, field.modulus());
        let (body, tail) = packs.split_at_mut(whole.len());
        for (packs, digits) in [(body, whole), (tail, &last)] {
            for (pack, digits) in packs.iter_mut().zip(digits) {
                let biased = u64x8::simd_from(simd, digits.map(i64::cast_unsigned)) + (1 << 61);
                let high = lanes.enter(biased >> 49) - f64::from(1 << 12);
                *pack = high.mul_add(excess, lanes.enter(biased & ((1 << 49) - 1))).into();
            }
        }
    });
    whole.len() + 1
}
