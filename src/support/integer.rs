//! The integer types that serve as indices, coefficients and initial values.

use linrec_runtime::Int;
use sealed::ToLimbs;

/// Any primitive integer, `BigInt` or `BigUint`, or a reference to one. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "expected a primitive integer, `BigInt` or `BigUint`"
)]
pub trait Integer: sealed::ToLimbs {}

impl<T: sealed::ToLimbs> Integer for T {}

mod sealed {
    pub trait ToLimbs {
        type Limbs: AsRef<[u64]> + AsMut<[u64]>;

        /// Whether the value is negative, and its magnitude in at least three limbs, of which the
        /// last is zero.
        fn to_limbs(&self) -> (bool, Self::Limbs);
    }
}

/// Lends `value` as an [`Int`].
#[inline]
pub(crate) fn with_int<T>(value: &impl Integer, action: impl FnOnce(Int<'_>) -> T) -> T {
    let (negative, limbs) = value.to_limbs();
    action(Int::new(negative, limbs.as_ref()))
}

/// `value − origin`, as the arguments of [`Int::new`].
#[inline]
pub(crate) fn difference<I: Integer>(value: &I, origin: i128) -> (bool, I::Limbs) {
    let (negative, limbs) = value.to_limbs();
    subtract(negative, limbs, origin)
}

#[inline]
fn subtract<L: AsMut<[u64]>>(mut negative: bool, mut owned: L, origin: i128) -> (bool, L) {
    let limbs = owned.as_mut();
    let (low, distance) =
        (u128::from(limbs[1]) << 64 | u128::from(limbs[0]), origin.unsigned_abs());
    let low = if negative != (origin < 0) {
        let (sum, carry) = low.overflowing_add(distance);
        ripple(&mut limbs[2..], carry, u64::overflowing_add);
        sum
    } else if low < distance && limbs[2..].iter().all(|&limb| limb == 0) {
        negative = !negative;
        distance - low
    } else {
        let (difference, borrow) = low.overflowing_sub(distance);
        ripple(&mut limbs[2..], borrow, u64::overflowing_sub);
        difference
    };
    [limbs[0], limbs[1]] = [low as u64, (low >> 64) as u64];
    (negative, owned)
}

#[inline]
fn ripple(limbs: &mut [u64], mut carry: bool, apply: impl Fn(u64, u64) -> (u64, bool)) {
    for limb in limbs {
        (*limb, carry) = apply(*limb, carry.into());
    }
}

macro_rules! primitives {
    ($($int:ty)*) => {$(
        impl ToLimbs for $int {
            type Limbs = [u64; 3];

            #[inline]
            fn to_limbs(&self) -> (bool, [u64; 3]) {
                let magnitude = self.abs_diff(0) as u128;
                (self.cmp(&0).is_lt(), [magnitude as u64, (magnitude >> 64) as u64, 0])
            }
        }
    )*};
}

primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl<T: ToLimbs> ToLimbs for &T {
    type Limbs = T::Limbs;

    #[inline]
    fn to_limbs(&self) -> (bool, T::Limbs) {
        T::to_limbs(self)
    }
}

#[cfg(feature = "std")]
impl ToLimbs for num_bigint::BigUint {
    type Limbs = Vec<u64>;

    fn to_limbs(&self) -> (bool, Vec<u64>) {
        (false, self.iter_u64_digits().chain([0; 3]).collect())
    }
}

#[cfg(feature = "std")]
impl ToLimbs for num_bigint::BigInt {
    type Limbs = Vec<u64>;

    fn to_limbs(&self) -> (bool, Vec<u64>) {
        (self.sign() == num_bigint::Sign::Minus, self.magnitude().to_limbs().1)
    }
}

/// An integer that is kept. One of a primitive type needs no heap.
#[derive(Clone, Debug)]
pub(crate) enum KeptInteger {
    Short {
        negative: bool,
        limbs: [u64; 3],
    },
    #[cfg(feature = "std")]
    Long(num_bigint::BigInt),
}

impl KeptInteger {
    #[inline]
    pub(crate) fn new(value: Int<'_>) -> Self {
        #[cfg(feature = "std")]
        if value.magnitude().len() > 2 {
            return Self::Long(to_bigint(value));
        }
        let limbs = [0, 1, 2].map(|i| value.magnitude().get(i).copied().unwrap_or(0));
        Self::Short { negative: value.is_negative(), limbs }
    }

    /// Lends the value less `origin`.
    pub(crate) fn with_difference<T>(&self, origin: i128, action: impl FnOnce(Int<'_>) -> T) -> T {
        match self {
            &Self::Short { negative, limbs } => {
                let (negative, limbs) = subtract(negative, limbs, origin);
                action(Int::new(negative, &limbs))
            }
            #[cfg(feature = "std")]
            Self::Long(value) => with_int(&(value - origin), action),
        }
    }
}

/// The owned form of a borrowed integer.
#[cfg(feature = "std")]
pub(crate) fn to_bigint(value: Int<'_>) -> num_bigint::BigInt {
    use num_bigint::{BigInt, BigUint, Sign};
    let magnitude = match value.abs().to_u64() {
        Some(word) => BigUint::from(word),
        None => BigUint::new(
            value.magnitude().iter().flat_map(|&x| [x as u32, (x >> 32) as u32]).collect(),
        ),
    };
    BigInt::from_biguint(if value.is_negative() { Sign::Minus } else { Sign::Plus }, magnitude)
}

/// ⌊n/2^k⌋ + 1, or more than any length: how many coefficients matter after `k` halvings.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn relevant_len(n: Int<'_>, k: usize) -> usize {
    if n.bits() >= k + 31 {
        return usize::MAX;
    }
    let limb = |i: usize| u128::from(*n.magnitude().get(k / 64 + i).unwrap_or(&0));
    ((limb(1) << 64 | limb(0)) >> (k % 64)) as usize + 1
}

/// The bit length of the largest value.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn max_bits(values: &[num_bigint::BigInt]) -> u64 {
    values.iter().map(|value| value.bits()).max().unwrap_or(0)
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    fn minus(value: &impl Integer, origin: i128) -> BigInt {
        let (negative, limbs) = difference(value, origin);
        to_bigint(Int::new(negative, limbs.as_ref()))
    }

    #[test]
    fn differences_carry_across_limbs_and_zero() {
        let origins = [0, 1, -1, 7, i64::MIN.into(), 1 << 64, -(1 << 64) - 1];
        for (bits, nudge, sign) in
            (0..260).flat_map(|b| (-2..3).flat_map(move |n| [(b, n, 1), (b, n, -1)]))
        {
            let value: BigInt = ((BigInt::from(1) << bits) + nudge) * sign;
            for origin in origins {
                assert_eq!(minus(&value, origin), &value - origin);
            }
        }
        assert_eq!(minus(&i128::MIN, 1), BigInt::from(i128::MIN) - 1);
        assert_eq!(minus(&u128::MAX, -1), BigInt::from(u128::MAX) + 1);
    }
}
