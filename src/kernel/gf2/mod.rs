//! Polynomials over GF(2), 64 coefficients to a word: bit i is the coefficient of x^i.

mod modulus;
mod product;
#[cfg(test)]
mod tests;

use linrec_runtime::{Error, Int};

pub(crate) use self::modulus::PackedQuotient;
use self::product::Multiplier;
use crate::support::{Integer, MAX_ORDER, with_int};

/// x^`distance` modulo a polynomial over GF(2): the jump polynomial of an LFSR, a xoshiro generator
/// or a Mersenne Twister.
///
/// Bit i of the words, lowest word first, is the coefficient of x^i. `characteristic` includes its
/// leading bit. For degree d the result has ⌈d/64⌉ words. The state `distance` steps on is the
/// exclusive or of the states i steps on, for each set bit i.
///
/// ```
/// use linrec::prelude::*;
///
/// // x^4 + x + 1 has period 15.
/// assert_eq!(gf2_jump_polynomial(&[0b10011], 15_000_004)?, [0b0011]);
/// assert_eq!(gf2_jump_polynomial(&[0b10011], -1)?, [0b1001]);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// - [`Error::EmptyCoeffs`] if the polynomial is constant, and [`Error::OrderTooLarge`] if its degree
///   passes 2^22.
/// - [`Error::NotDivisible`] if `distance` is negative and the constant term is 0.
pub fn gf2_jump_polynomial(
    characteristic: &[u64],
    distance: impl Integer,
) -> Result<Vec<u64>, Error> {
    with_int(&distance, |n| jump(Multiplier::best(), characteristic, n))
}

fn jump(multiplier: Multiplier, g: &[u64], n: Int<'_>) -> Result<Vec<u64>, Error> {
    match Int::new(false, g).bits() {
        0 | 1 => Err(Error::EmptyCoeffs),
        len if len > MAX_ORDER + 1 => Err(Error::OrderTooLarge { limit: MAX_ORDER }),
        _ if n.is_negative() && g[0] & 1 == 0 => Err(Error::NotDivisible),
        len => Ok(PackedQuotient::new(multiplier, g, len - 1).power_of_x(n)),
    }
}

/// As `Quotient::power_of_x` modulo 2, with a word for each coefficient.
pub(crate) fn power_of_x(coeffs: &[u64], n: Int<'_>) -> Result<Vec<u64>, Error> {
    let power = jump(Multiplier::best(), &characteristic(coeffs), n)?;
    Ok((0..coeffs.len()).map(|i| power[i / 64] >> (i % 64) & 1).collect())
}

/// The polynomial with these coefficients, which are 0 or 1.
pub(crate) fn pack(bits: &[u64]) -> Vec<u64> {
    bits.chunks(64).map(|bits| bits.iter().rfold(0, |word, bit| word << 1 | bit)).collect()
}

fn characteristic(coeffs: &[u64]) -> Vec<u64> {
    pack(&Vec::from_iter(coeffs.iter().rev().copied().chain([1])))
}

impl PackedQuotient {
    /// Modulo the characteristic polynomial of a rule, with a word for each coefficient.
    #[inline]
    pub(crate) fn of_rule(coeffs: &[u64]) -> Self {
        Self::new(Multiplier::best(), &characteristic(coeffs), coeffs.len())
    }
}

/// The cost of a squaring modulo a polynomial of this many words: two products by Karatsuba's method.
#[inline]
pub(crate) fn packed_cost(words: usize) -> u64 {
    let (halvings, words) = (words.ilog2(), words as u64);
    64 + 6 * 3u64.pow(halvings) * words.pow(2) / 4u64.pow(halvings)
}
