//! Montgomery products with AVX-512 IFMA, which multiplies eight pairs of 52-bit digits at once.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::u64x8;
use fearless_simd::x86::Avx512;
use num_bigint::BigUint;

use super::montgomery::LimbKernel;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
const LANES: usize = 8;
const MAX_VECTORS: usize = 127;
/// Each digit of b adds four digits and a short carry to a lane, which has room for 2^12 digits.
pub(super) const MAX_LIMBS: usize = MAX_VECTORS * LANES * DIGIT_BITS / 64;
/// Up to this many vectors the kernel is unrolled, and keeps its sums in registers.
const MAX_UNROLLED_VECTORS: usize = 5;

/// The kernel for one modulus.
pub(super) struct Ifma {
    simd: Avx512,
    /// The digits of the modulus.
    m: Vec<__m512i>,
}

impl Ifma {
    pub(super) fn new(simd: Avx512, modulus: &BigUint) -> Self {
        let limbs = modulus.to_u64_digits();
        let vectors = digit_count(limbs.len()).div_ceil(LANES);
        Self { simd, m: (0..vectors).map(|v| unpack(simd, &limbs, v)).collect() }
    }
}

impl LimbKernel for Ifma {
    fn radix_bits(&self, limbs: usize) -> usize {
        DIGIT_BITS * digit_count(limbs)
    }

    fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &[u64], inverse: u64) -> bool {
        let kernel = match self.m.len() {
            2 => product::<2>,
            3 => product::<3>,
            4 => product::<4>,
            5 => product::<5>,
            ..=20 => product::<20>,
            _ => product::<MAX_VECTORS>,
        };
        kernel(self.simd, out, a, b, &self.m, inverse)
    }
}

fn digit_count(limbs: usize) -> usize {
    (64 * limbs).div_ceil(DIGIT_BITS)
}

fearless_simd::kernel!(
    /// Digits 8v to 8v + 7 of a number.
    #[inline]
    fn unpack(simd: Avx512, limbs: &[u64], v: usize) -> __m512i {
        let start = DIGIT_BITS * LANES * v;
        let rest = &limbs[start / 64..];
        let words: __m512i = match rest.first_chunk::<LANES>() {
            Some(words) => u64x8::from_slice(simd, words).into(),
            None => u64x8::from_fn(simd, |i| rest.get(i).copied().unwrap_or(0)).into(),
        };
        let offsets = _mm512_setr_epi64(0, 52, 104, 156, 208, 260, 312, 364);
        let bits = _mm512_add_epi64(offsets, _mm512_set1_epi64((start % 64) as i64));
        let word = _mm512_srli_epi64::<6>(bits);
        let low = _mm512_permutexvar_epi64(word, words);
        let high = _mm512_permutexvar_epi64(_mm512_add_epi64(word, _mm512_set1_epi64(1)), words);
        _mm512_and_si512(_mm512_shrdv_epi64(low, high, bits), _mm512_set1_epi64(DIGIT_MASK as i64))
    }
);

fearless_simd::kernel!(
    /// [`LimbKernel::product`], for a modulus of at most `V` vectors.
    fn product<const V: usize>(
        simd: Avx512,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        m: &[__m512i],
        inverse: u64,
    ) -> bool {
        let vectors = if V <= MAX_UNROLLED_VECTORS { V } else { m.len().min(V) };
        let (m, zero) = (&m[..vectors], _mm512_setzero_si512());
        let lanes = |x: __m512i| <[u64; LANES]>::from(u64x8::simd_from(simd, x));
        let (mut a_digits, mut b_digits, mut sum) = ([zero; V], [[0; LANES]; V], [zero; V]);
        for v in 0..vectors {
            (a_digits[v], b_digits[v]) = (unpack(simd, a, v), lanes(unpack(simd, b, v)));
        }
        let (a, inverse) = (a_digits, _mm512_set1_epi64(inverse as i64));
        let b = &b_digits.as_flattened()[..digit_count(out.len())];

        // A round adds q·m, which clears the lowest digit, and shifts that out. What does not
        // depend on the shift is summed apart, to keep the path from one q to the next short.
        let mut digit = _mm512_set1_epi64(b[0] as i64);
        for v in 0..vectors {
            sum[v] = _mm512_madd52lo_epu64(zero, a[v], digit);
        }
        for i in 1..=b.len() {
            let next_digit = _mm512_set1_epi64(b.get(i).copied().unwrap_or(0) as i64);
            let lowest = _mm512_broadcastq_epi64(_mm512_castsi512_si128(sum[0]));
            let q = _mm512_madd52lo_epu64(zero, lowest, inverse);
            let mut low = _mm512_madd52lo_epu64(sum[0], m[0], q);
            let mut carry = _mm512_maskz_srli_epi64::<52>(1, low);
            for v in 0..vectors {
                let above = if v + 1 < vectors {
                    _mm512_madd52lo_epu64(sum[v + 1], m[v + 1], q)
                } else {
                    zero
                };
                let mut high = _mm512_madd52hi_epu64(zero, a[v], digit);
                high = _mm512_madd52lo_epu64(high, a[v], next_digit);
                high = _mm512_add_epi64(_mm512_madd52hi_epu64(high, m[v], q), carry);
                sum[v] = _mm512_add_epi64(_mm512_alignr_epi64::<1>(above, low), high);
                (low, carry) = (above, zero);
            }
            digit = next_digit;
        }

        for v in 0..vectors {
            b_digits[v] = lanes(sum[v]);
        }
        pack(&b_digits.as_flattened()[..digit_count(out.len())], out)
    }
);

/// Carries between overfull digits and writes them as limbs. Returns whether a bit is left over.
#[inline(always)]
fn pack(digits: &[u64], out: &mut [u64]) -> bool {
    // `pending` is the sum so far above the written limbs. The next digit goes `shift` bits up.
    let (mut pending, mut shift, mut limbs) = (0u128, 0, out.iter_mut());
    for &digit in digits {
        pending += u128::from(digit) << (shift % 64);
        shift += DIGIT_BITS;
        if let Some(limb) = (shift >= 64).then(|| limbs.next()).flatten() {
            (*limb, pending, shift) = (pending as u64, pending >> 64, shift - 64);
        }
    }
    pending != 0
}
