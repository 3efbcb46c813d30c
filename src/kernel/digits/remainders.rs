//! From the residues of columns back to digits, by the Chinese remainder theorem.

use fearless_simd::prelude::*;
use linrec_runtime::word::Modulus;

use super::Carry;
use crate::kernel::{Field, LANES, PRIMES, Pack, Vector, VectorModulus, vectorized};
use crate::support::{Backend, Threads};

/// The number of primes.
pub(super) const MODULI: usize = 3;
/// Columns must be below 2^this in magnitude: about a quarter of the product of the primes.
pub(super) const PRODUCT_BITS: u32 = 145;
/// With narrower digits, p0·p1 would not fit a digit and a word.
pub(super) const MIN_WIDTH: u32 = 36;
/// The packs that one task turns into digits.
const TASK: usize = 1 << 10;
/// The packs that pass from the vector unit to the carry chain at a time.
const BATCH: usize = 8;

/// 1/p0 mod p1, 1/p0 mod p2 and 1/p1 mod p2.
const INVERSES: [u64; 3] = [inverse(0, 1), inverse(0, 2), inverse(1, 2)];

const fn inverse(of: usize, modulo: usize) -> u64 {
    let field = Modulus::new(PRIMES[modulo]).expect("a prime is not 0");
    field.inverse(field.reduce(PRIMES[of])).expect("the primes differ")
}

/// Writes the digits of the integer whose columns have these residues, as inverse transforms of
/// `packs` packs left them. `digits` has room for the last carry.
pub(super) fn rebuild(
    backend: Backend,
    threads: Threads,
    residues: [&[Pack]; MODULI],
    packs: usize,
    width: u32,
    digits: &mut [i64],
) {
    let (body, spill) = digits.split_at_mut(residues[0].len() * LANES);
    spill.fill(0);
    let mut carries = vec![0; residues[0].len().div_ceil(TASK)];
    let tasks = body.chunks_mut(TASK * LANES).zip(&mut carries).enumerate();
    threads.for_each(tasks, |(i, (digits, carry))| {
        let residues = residues.map(|array| &array[i * TASK..]);
        *carry = vectorized!(backend, simd => rebuild_part(simd, residues, packs, width, digits));
    });
    let columns = body.len();
    for (i, pending) in carries.into_iter().enumerate() {
        Carry { width, pending }.ripple(&mut digits[columns.min((i + 1) * TASK * LANES)..]);
    }
}

/// Fills `digits`, and returns the carry out of them.
///
/// Garner's method gives a column as v0 + p0·v1 + p0·p1·v2 with |v2| < 0.51·p2. That is within 0.52 of
/// the product of the primes, and the true column within 0.26, so the two are equal.
#[cfg_attr(optimized, inline(always))]
fn rebuild_part<S: Simd>(
    simd: S,
    [r0, r1, r2]: [&[Pack]; MODULI],
    packs: usize,
    width: u32,
    digits: &mut [i64],
) -> i128 {
    let fields = Field::large();
    let (m0, m1) = (VectorModulus::new(simd, PRIMES[0]), VectorModulus::new(simd, PRIMES[1]));
    let m2 = VectorModulus::new(simd, PRIMES[2]);
    let (f1, f2) = (fields[1].residues(), fields[2].residues());
    let [inverse_01, inverse_02, inverse_12] = INVERSES;
    let inverse_both = f2.mul(inverse_02, inverse_12);
    let scale_0 = m0.constant(fields[0].unscale(packs));
    let scale_1 = m1.constant(f1.mul(fields[1].unscale(packs), inverse_01));
    let scale_2 = m2.constant(f2.mul(fields[2].unscale(packs), inverse_both));
    let (by_01, by_12) = (m1.constant(inverse_01), m2.constant(inverse_12));
    let by_both = m2.constant(inverse_both);

    // p0·p1 spans two digits.
    let both = i128::from(PRIMES[0]) * i128::from(PRIMES[1]);
    let (low, high) = (both as i64 & ((1 << width) - 1), (both >> width) as i64);
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    let (mut carry, mut previous) = (Carry::new(width), 0);
    let mut batch = [[[0; LANES]; BATCH]; MODULI];
    for (first, digits) in (0..).step_by(BATCH).zip(digits.chunks_mut(BATCH * LANES)) {
        for i in 0..digits.len() / LANES {
            let v0 = m0.mul(m0.load(&r0[first + i]), scale_0);
            let v1 = m1.mul(m1.load(&r1[first + i]), scale_1) - m1.mul(v0, by_01);
            let v2 = m2.mul(m2.load(&r2[first + i]), scale_2) - m2.mul(v0, by_both);
            let v2 = m2.reduce(v2 - m2.mul(v1, by_12));
            [batch[0][i], batch[1][i], batch[2][i]] = [words(v0), words(v1), words(v2)];
        }
        let [v0, v1, v2] = batch.each_ref().map(|words| words.as_flattened());
        for (i, digit) in digits.iter_mut().enumerate() {
            let column = product(v1[i], PRIMES[0] as i64) + i128::from(v0[i]);
            *digit = carry.digit(column + product(v2[i], low) + product(previous, high));
            previous = v2[i];
        }
    }
    carry.pending + product(previous, high)
}

/// Integers below 2^51 in magnitude, as words.
#[cfg_attr(optimized, inline(always))]
fn words<S: Simd>(values: Vector<S>) -> [i64; LANES] {
    const SHIFTER: f64 = (3u64 << 51) as f64;
    <[u64; LANES]>::from((values + SHIFTER).to_bits() - SHIFTER.to_bits()).map(u64::cast_signed)
}
