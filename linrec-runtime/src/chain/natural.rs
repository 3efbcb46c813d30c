//! The indices of chains.

use core::ops::{AddAssign, BitAnd, Div, Rem, Shr, SubAssign};

/// `u64` or a big natural number, known by its operators alone.
pub trait Natural:
    Clone
    + Ord
    + From<u64>
    + TryInto<u64>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> BitAnd<&'a Self, Output = Self>
    + Shr<u32, Output = Self>
    + Div<u64, Output = Self>
    + Rem<u64, Output = Self>
{
}

impl<N> Natural for N where
    N: Clone
        + Ord
        + From<u64>
        + TryInto<u64>
        + for<'a> AddAssign<&'a N>
        + for<'a> SubAssign<&'a N>
        + for<'a> BitAnd<&'a N, Output = N>
        + Shr<u32, Output = N>
        + Div<u64, Output = N>
        + Rem<u64, Output = N>
{
}

#[inline]
pub(super) fn is_odd<N: Natural>(n: &N) -> bool {
    N::from(1) & n == N::from(1)
}

#[inline]
pub(super) fn mod_3<N: Natural>(n: &N) -> u64 {
    (n.clone() % 3).try_into().unwrap_or_default()
}

#[inline]
pub(super) fn plus<N: Natural>(mut a: N, b: &N) -> N {
    a += b;
    a
}

#[inline]
pub(super) fn minus<N: Natural>(mut a: N, b: &N) -> N {
    a -= b;
    a
}

/// The function n ↦ round(n/φ), where φ is the golden ratio.
pub type Section<N> = fn(&N) -> N;

/// round(n/φ), exactly.
#[inline]
pub fn golden_section(n: &u64) -> u64 {
    // ⌊2^192/φ⌋ errs by less than 2^−128 here, and n/φ is never within 2^−68 of a half.
    const RECIPROCAL: [u64; 3] =
        [0x1082_276b_f3a2_7251, 0xf39c_c060_5ced_c834, 0x9e37_79b9_7f4a_7c15];
    let scaled =
        RECIPROCAL.iter().fold(0, |low, &limb| (low >> 64) + u128::from(limb) * u128::from(*n));
    ((scaled + (1 << 63)) >> 64) as u64
}
