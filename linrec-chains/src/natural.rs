//! The indices of chains.

use core::ops::{AddAssign, BitAnd, Div, Rem, Shr, SubAssign};

macro_rules! alias {
    ($($operators:tt)*) => {
        /// `u64` or a big natural number, known by its operators alone.
        pub trait Natural: $($operators)* {}
        impl<N: $($operators)*> Natural for N {}
    };
}
alias! {
    Clone + Ord + From<u64> + TryInto<u64> + Shr<u32, Output = Self>
    + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
    + for<'a> BitAnd<&'a Self, Output = Self> + Div<u64, Output = Self> + Rem<u64, Output = Self>
}

#[inline]
pub(crate) fn is_odd<N: Natural>(n: &N) -> bool {
    N::from(1) & n == N::from(1)
}

#[inline]
pub(crate) fn mod_3<N: Natural>(n: &N) -> u64 {
    (n.clone() % 3).try_into().unwrap_or_default()
}

#[inline]
pub(crate) fn plus<N: Natural>(mut a: N, b: &N) -> N {
    a += b;
    a
}

#[inline]
pub(crate) fn minus<N: Natural>(mut a: N, b: &N) -> N {
    a -= b;
    a
}

/// The function n ↦ round(n/φ), where φ is the golden ratio.
pub type GoldenSection<N> = fn(&N) -> N;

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

/// Trial division. Gives each prime up to `limit`, as often as it divides `n`, with what is left of
/// `n` after it. The last prime factor of `n` stays in what is left.
pub fn small_factors<N: Natural>(mut n: N, limit: u64) -> impl Iterator<Item = (u64, N)> {
    let mut least = 2;
    core::iter::from_fn(move || {
        let mut candidates = (least..=limit).take_while(|p| N::from(p * p) <= n);
        least = candidates.find(|&p| n.clone() % p == N::from(0))?;
        n = n.clone() / least;
        Some((least, n.clone()))
    })
}
