//! Products over GF(2): Karatsuba's method, on carry-less products of words.

use crate::support::{MAX_CARRYLESS_WORDS, checkpoint};

/// A way to multiply short polynomials. Holding a value proves that the CPU has its instructions.
#[derive(Clone, Copy)]
pub(super) struct Multiplier(fn(&[u64], &[u64], &mut [u64]));

impl Multiplier {
    pub(super) fn best() -> Self {
        Self::available().next().unwrap_or(Self(portable))
    }

    /// Every way that this CPU has, fastest first. Tests run on each.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        #[allow(unsafe_code, reason = "no `fearless_simd` token stands for this one feature")]
        let hardware = is_x86_feature_detected!("pclmulqdq")
            // SAFETY: the CPU has the one feature that the function needs.
            .then_some(Self(|a, b, out| unsafe { pclmul(a, b, out) }));
        #[cfg(target_arch = "aarch64")]
        #[allow(unsafe_code, reason = "no `fearless_simd` token stands for this one feature")]
        let hardware = std::arch::is_aarch64_feature_detected!("aes")
            // SAFETY: the CPU has the one feature that the function needs.
            .then_some(Self(|a, b, out| unsafe { pmull(a, b, out) }))
            .filter(|_| !cfg!(disable_dispatch_neon));
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let hardware = None;
        hardware.into_iter().chain([Self(portable)])
    }

    /// The 2n words of the product of two polynomials of n words.
    pub(super) fn mul(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        // Each level takes 4·⌈n/2⌉ words of scratch.
        let mut buffer =
            vec![0; 2 * a.len() + if a.len() > MAX_CARRYLESS_WORDS { 5 * a.len() } else { 0 }];
        let (out, scratch) = buffer.split_at_mut(2 * a.len());
        self.karatsuba(a, b, out, scratch);
        buffer.truncate(2 * a.len());
        buffer
    }

    /// The same, written to `out`. `scratch` has 5n words.
    pub(super) fn karatsuba(self, a: &[u64], b: &[u64], out: &mut [u64], scratch: &mut [u64]) {
        if a.len() <= MAX_CARRYLESS_WORDS {
            return self.0(a, b, out);
        }
        checkpoint();
        let half = a.len().div_ceil(2);
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (a_sum, b_sum) = sums.split_at_mut(half);
        for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
            sum.copy_from_slice(low);
            add(sum, high);
        }
        let (low, high) = out.split_at_mut(2 * half);
        self.karatsuba(a_sum, b_sum, middle, scratch);
        self.karatsuba(a_low, b_low, low, scratch);
        self.karatsuba(a_high, b_high, high, scratch);
        add(middle, low);
        add(middle, high);
        add(&mut out[half..], middle);
    }
}

/// Adds as much of `b` as fits.
pub(super) fn add(a: &mut [u64], b: &[u64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
}

/// `a²`, twice as long: the coefficients of `a` with zeros between them.
pub(super) fn square(a: &[u64]) -> Vec<u64> {
    let mut out = vec![0; 2 * a.len()];
    square_into(a, 0, &mut out);
    out
}

/// Writes `a²·x^shift`, for a shift of 0 or 1. A square has no odd powers, so no bit leaves its word.
pub(super) fn square_into(a: &[u64], shift: u32, out: &mut [u64]) {
    let spread = |half: u64| {
        let mask = |width: u32| u64::MAX / ((1 << width) + 1);
        [16, 8, 4, 2, 1].into_iter().fold(half, |x, width| (x | x << width) & mask(width))
    };
    for (word, pair) in a.iter().zip(out.chunks_exact_mut(2)) {
        (pair[0], pair[1]) = (spread(word & 0xffff_ffff) << shift, spread(word >> 32) << shift);
    }
}

/// Four bits of `b` at a time.
fn portable(a: &[u64], b: &[u64], out: &mut [u64]) {
    out.fill(0);
    for (i, &x) in a.iter().enumerate() {
        let mut multiples = [0u128; 16];
        for digit in 1..16 {
            multiples[digit] = multiples[digit / 2] << 1 ^ u128::from(x * (digit as u64 & 1));
        }
        for (j, y) in b.iter().enumerate() {
            let product =
                (0..16).rfold(0, |sum, k| sum << 4 ^ multiples[(y >> (4 * k) & 15) as usize]);
            add(&mut out[i + j..], &[product as u64, (product >> 64) as u64]);
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn pclmul(a: &[u64], b: &[u64], out: &mut [u64]) {
    use std::arch::x86_64::*;
    let mut sum = _mm_setzero_si128();
    for (k, word) in out.iter_mut().enumerate() {
        for (&x, &y) in crate::support::diagonal(a, b, k) {
            let (x, y) = (_mm_cvtsi64_si128(x as i64), _mm_cvtsi64_si128(y as i64));
            sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(x, y));
        }
        *word = _mm_cvtsi128_si64(sum) as u64;
        sum = _mm_srli_si128::<8>(sum);
    }
}

/// Rust counts PMULL as part of the feature `aes`.
#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "aes")]
fn pmull(a: &[u64], b: &[u64], out: &mut [u64]) {
    use std::arch::aarch64::*;
    let zero = vdupq_n_u64(0);
    let mut sum = zero;
    for (k, word) in out.iter_mut().enumerate() {
        for (&x, &y) in crate::support::diagonal(a, b, k) {
            sum = veorq_u64(sum, vreinterpretq_u64_p128(vmull_p64(x, y)));
        }
        *word = vgetq_lane_u64::<0>(sum);
        sum = vextq_u64::<1>(sum, zero);
    }
}
