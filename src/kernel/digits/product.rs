//! Products of big integers, and of polynomials over them.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::Digits;
use super::choice::{IntegerProduct, Multipliers};
use super::transform::{self, Transforms};
use crate::kernel::Tape;
use crate::support::{Backend, checkpoint, max_bits};

/// `a·b`. A square is faster if both are the same reference.
#[inline]
pub(crate) fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    checkpoint();
    let len = a.bits().min(b.bits()) / u64::from(Multipliers::SINGLE.width);
    match Multipliers::SINGLE.choose(len as usize, 1) {
        IntegerProduct::Transforms => mul_in_transforms(a, b),
        _ => a * b,
    }
}

fn mul_in_transforms(a: &BigInt, b: &BigInt) -> BigInt {
    let factors = if std::ptr::eq(a, b) { &[a][..] } else { &[a, b][..] };
    let mut x = Digits::from_integers(factors, transform::widest_digits(1, a.bits().max(b.bits())));
    Transforms::new(Backend::best()).apply(&mut Tape::product(factors.len()), &mut x);
    x.to_integer(0)
}

/// `sum += constant·a`. The constants 0 and ±1 need no product.
#[inline]
pub(crate) fn add_multiple(sum: &mut BigInt, constant: &BigInt, a: &BigInt) {
    checkpoint();
    match constant.to_i8() {
        _ if a.is_zero() => {}
        Some(0) => {}
        Some(1) => *sum += a,
        Some(-1) => *sum -= a,
        _ if sum.is_zero() => *sum = mul(constant, a),
        _ => *sum += mul(constant, a),
    }
}

/// `a *= constant`, in its own memory where the constant is a word.
#[inline]
pub(crate) fn multiply_by(a: &mut BigInt, constant: &BigInt) {
    match constant.to_i64() {
        Some(1) => {}
        Some(word) => *a *= word,
        None => *a = mul(a, constant),
    }
}

/// The product of two polynomials, by Kronecker's substitution. It is empty if either is.
pub(crate) fn poly_mul(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    // A slot of 32-bit digits holds a sum of products and its sign.
    let bits = max_bits(a) + max_bits(b) + u64::from(a.len().min(b.len()).ilog2()) + 2;
    let slot = bits.div_ceil(32) as usize;
    let packed = pack(a, slot);
    let product =
        if std::ptr::eq(a, b) { mul(&packed, &packed) } else { mul(&packed, &pack(b, slot)) };
    drop(packed);

    let (sign, digits) = product.to_u32_digits();
    let (base, mut slots, mut carry) = (BigInt::one() << (32 * slot), digits.chunks(slot), false);
    let coefficient = |_| {
        let digits = slots.next().unwrap_or_default();
        let mut value = BigInt::from_slice(Sign::Plus, digits) + u8::from(carry);
        carry = value.bits() >= 32 * slot as u64;
        if carry {
            value -= &base;
        }
        if sign == Sign::Minus { -value } else { value }
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// The value of the polynomial at 2^(32·`slot`).
fn pack(coefficients: &[BigInt], slot: usize) -> BigInt {
    let part = |sign: Sign| {
        let mut digits = Vec::new();
        for (i, c) in coefficients.iter().enumerate().filter(|(_, c)| c.sign() == sign) {
            digits.resize(i * slot, 0);
            digits.extend(c.iter_u32_digits());
        }
        BigInt::from(BigUint::new(digits))
    };
    part(Sign::Plus) - part(Sign::Minus)
}
