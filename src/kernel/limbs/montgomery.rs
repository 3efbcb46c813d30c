//! Montgomery arithmetic modulo an odd number of several limbs.

use core::hint::select_unpredictable;

use linrec_runtime::{Arithmetic, Int, WorkingForm, reduced_sums};
use num_bigint::BigUint;

use crate::support::to_bigint;

/// Little-endian limbs: an array where the size is worth unrolling, and a `Vec` otherwise.
pub(super) trait Limbs: Clone + AsRef<[u64]> + AsMut<[u64]> + TryFrom<Vec<u64>> {
    /// Whether a pass over the limbs costs more than a mispredicted branch.
    const IS_LONG: bool;
}

impl<const N: usize> Limbs for [u64; N] {
    const IS_LONG: bool = false;
}

impl Limbs for Vec<u64> {
    const IS_LONG: bool = true;
}

/// A way to compute a·b/R modulo m.
pub(super) trait LimbKernel {
    /// log₂ R, for a modulus of this many limbs. R is above the modulus.
    fn radix_bits(&self, limbs: usize) -> usize;

    /// Writes (a·b + q·m)/R, which is below 2m, and returns its top bit. `inverse` is −1/m modulo
    /// 2^64, a and b are below m, and all slices have the same length.
    fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], m: &[u64], inverse: u64) -> bool;
}

/// Schoolbook products, each row of which is reduced at once.
pub(super) struct ScalarKernel;

impl LimbKernel for ScalarKernel {
    fn radix_bits(&self, limbs: usize) -> usize {
        64 * limbs
    }

    #[inline(always)]
    fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], m: &[u64], inverse: u64) -> bool {
        let len = m.len();
        let (out, a) = (&mut out[..len], &a[..len]);
        out.fill(0);
        let mut top = false;
        for &digit in b {
            let (low, mut high) = multiply_add(a[0], digit, out[0], 0);
            let q = low.wrapping_mul(inverse);
            let (_, mut carry) = multiply_add(m[0], q, low, 0);
            for j in 1..len {
                let limb;
                (limb, high) = multiply_add(a[j], digit, out[j], high);
                (out[j - 1], carry) = multiply_add(m[j], q, limb, carry);
            }
            (out[len - 1], top) = carrying(u64::overflowing_add, high, carry, top);
        }
        top
    }
}

/// The low and high words of a·b + c + d.
#[inline(always)]
fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (sum as u64, (sum >> 64) as u64)
}

/// a ± b ± carry, and the next carry.
#[inline(always)]
fn carrying(apply: impl Fn(u64, u64) -> (u64, bool), a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (result, first) = apply(a, b);
    let (result, second) = apply(result, carry.into());
    (result, first | second)
}

/// Adds or subtracts `b` in place, and returns the carry.
#[inline(always)]
fn ripple(
    apply: impl Fn(u64, u64) -> (u64, bool),
    a: &mut [u64],
    b: impl Iterator<Item = u64>,
) -> bool {
    a.iter_mut().zip(b).fold(false, |mut carry, (a, b)| {
        (*a, carry) = carrying(&apply, *a, b, carry);
        carry
    })
}

#[inline(always)]
fn limbs_of(x: &impl Limbs) -> impl Iterator<Item = u64> {
    x.as_ref().iter().copied()
}

/// The integers modulo an odd m > 1. An element x is held as x·R mod m.
pub(super) struct LimbMontgomery<L, K = ScalarKernel> {
    modulus: BigUint,
    m: L,
    /// −1/m modulo 2^64.
    inverse: u64,

    /// R² mod m.
    r_squared: L,
    kernel: K,
}

impl<L: Limbs, K: LimbKernel> LimbMontgomery<L, K> {
    /// `modulus` must fit `len` limbs, which must be the length of an array `L`.
    pub(super) fn new(modulus: &BigUint, len: usize, kernel: K) -> Self {
        let limbs = |x: &BigUint| {
            let padded: Vec<_> =
                x.iter_u64_digits().chain([0].into_iter().cycle()).take(len).collect();
            L::try_from(padded).ok().expect("the length is that of the array")
        };
        let m = limbs(modulus);
        let low = m.as_ref()[0];
        // An odd number is its own inverse modulo 8, and each round doubles the bits.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(low)));
        let r = (BigUint::from(1u8) << kernel.radix_bits(len)) % modulus;
        Self {
            inverse: (0..5).fold(low, newton).wrapping_neg(),
            r_squared: limbs(&(&r * &r % modulus)),

            modulus: modulus.clone(),
            m,
            kernel,
        }
    }

    /// The limbs of `value` mod m, with no factor R.
    #[inline]
    fn residue(&self, value: &BigUint) -> L {
        let mut limbs = self.m.clone();
        let reduced = (*value >= self.modulus).then(|| value % &self.modulus);
        let mut digits = reduced.as_ref().unwrap_or(value).iter_u64_digits();
        limbs.as_mut().fill_with(|| digits.next().unwrap_or(0));
        limbs
    }

    /// Takes `x`, with `top` as its highest bit, from below 2m to below m.
    #[inline(always)]
    fn trim(&self, x: &mut L, top: bool) {
        if L::IS_LONG && !top && x.as_ref().last() < self.m.as_ref().last() {
            return;
        }
        let borrow = ripple(u64::overflowing_sub, x.as_mut(), limbs_of(&self.m));
        self.add_modulus_if(borrow && !top, x);
    }

    #[inline(always)]
    fn add_modulus_if(&self, condition: bool, x: &mut L) {
        if L::IS_LONG && !condition {
            return;
        }
        let mask = select_unpredictable(condition, u64::MAX, 0);
        ripple(u64::overflowing_add, x.as_mut(), limbs_of(&self.m).map(|limb| limb & mask));
    }

    /// `a − b`.
    #[inline(always)]
    fn take(&self, mut a: L, b: &L) -> L {
        let borrow = ripple(u64::overflowing_sub, a.as_mut(), limbs_of(b));
        self.add_modulus_if(borrow, &mut a);
        a
    }

    #[inline(always)]
    fn multiply(&self, a: &L, b: &L) -> L {
        let (mut out, m) = (self.m.clone(), self.m.as_ref());
        let top = self.kernel.product(out.as_mut(), a.as_ref(), b.as_ref(), m, self.inverse);
        self.trim(&mut out, top);
        out
    }
}

fn to_value(limbs: &impl Limbs) -> BigUint {
    to_bigint(Int::new(false, limbs.as_ref())).into_parts().1
}

impl<L: Limbs, K: LimbKernel> Arithmetic for LimbMontgomery<L, K> {
    type Elem = L;
    type Sum = L;

    #[inline]
    fn add(&self, a: &L, b: &L) -> L {
        let mut sum = a.clone();
        let top = ripple(u64::overflowing_add, sum.as_mut(), limbs_of(b));
        self.trim(&mut sum, top);
        sum
    }

    #[inline]
    fn sub(&self, a: &L, b: &L) -> L {
        self.take(a.clone(), b)
    }

    #[inline(never)]
    fn product(&self, a: &L, b: &L) -> L {
        self.multiply(a, b)
    }

    reduced_sums!();
}

impl<L: Limbs, K: LimbKernel> WorkingForm for LimbMontgomery<L, K> {
    type Value = BigUint;
    const IS_COSTLY: bool = L::IS_LONG;

    #[inline(never)]
    fn enter(&self, value: &BigUint) -> L {
        self.mul(&self.residue(value), &self.r_squared)
    }

    #[inline(never)]
    fn leave(&self, x: L) -> BigUint {
        to_value(&self.mul(&x, &self.residue(&BigUint::from(1u8))))
    }

    // Out of line, the copy of the result stalls on the stores that wrote it.
    #[inline(always)]
    fn mul_sub(&self, a: &L, b: &L, c: &L) -> L {
        self.take(self.multiply(a, b), c)
    }

    /// The product's division by R cancels the R of one factor.
    fn mul_values(&self, a: &BigUint, b: &BigUint) -> BigUint {
        to_value(&self.mul(&self.enter(a), &self.residue(b)))
    }
}
