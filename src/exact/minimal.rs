//! The shortest rule of an integer sequence. Initial values can cancel roots of the given one.

use linrec_runtime::word::WideSum;
use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;
use num_traits::{One, Zero};

use super::seq::{Seq, coeffs_of, max_bits};
use crate::{Integers, Modulo, Recurrence, Ring, Sequence, poly};

/// The work that one run of Berlekamp–Massey may take: enough for any rule up to order 8192.
const MAX_PRODUCTS: usize = 1 << 27;

/// A prime with (p − 1)/2 prime too, so that no residue but ±1 has a small order.
pub(super) const SAFE_PRIME: Modulo = match Modulo::new((1 << 62) - 10565) {
    Ok(field) => field,
    Err(_) => unreachable!(),
};

/// The minimal rule of the sequence that starts with `window`, if it is shorter than `coeffs`. It is
/// empty for the zero sequence.
///
/// Above order 8192, only a rule of order at most 2^26/d is found.
pub(crate) fn minimal_rule(coeffs: &[BigInt], window: &[BigInt]) -> Option<Vec<BigInt>> {
    let (field, order) = (SAFE_PRIME, coeffs.len());
    let image = Recurrence::new(field, coeffs, window).ok()?;
    let terms: Vec<_> = image.terms_from(0).take(2 * order).collect();
    // A rule can only get shorter modulo a prime.
    berlekamp_massey(&field, &terms).filter(|denominator| denominator.len() <= order)?;
    shortest_rule(&Seq::new(coeffs, window).leading(2 * order)).filter(|rule| rule.len() < order)
}

/// The minimal rule of `terms`, which must follow some integer rule of at most half their length.
/// `None` if that is too much work.
pub(crate) fn shortest_rule(terms: &[BigInt]) -> Option<Vec<BigInt>> {
    let primes = (0..=SAFE_PRIME.modulus()).rev().filter(|&p| is_prime64(p));
    let (mut lifted, mut modulus) = (Vec::new(), BigInt::one());
    for field in primes.flat_map(Modulo::new) {
        let residues: Vec<_> = terms.iter().map(|term| field.integer(term)).collect();
        let image = berlekamp_massey(&field, &residues)?;
        if image.len() < lifted.len() {
            continue;
        } else if image.len() > lifted.len() {
            (lifted, modulus) = (vec![BigInt::ZERO; image.len()], BigInt::one());
        }
        let inverse = field.inverse(&field.integer(&modulus)).expect("the primes differ");
        for (value, residue) in lifted.iter_mut().zip(&image) {
            let digit = field.mul(&inverse, &field.sub(residue, &field.integer(&*value)));
            *value += &modulus * field.residues().centre(digit);
        }
        modulus *= field.modulus();
        // Values far below the modulus are likely to be final. The exact product proves it.
        if max_bits(&lifted) + 16 < modulus.bits() {
            let product = poly::mul(&Integers, &lifted, terms);
            if product[lifted.len() - 1..terms.len()].iter().all(Zero::is_zero) {
                return Some(coeffs_of(&lifted));
            }
        }
    }
    None
}

/// The denominator 1 − c1·x − … of the shortest rule for `terms`, with one entry more than its order.
/// `None` if that is too much work.
pub(super) fn berlekamp_massey(field: &Modulo, terms: &[u64]) -> Option<Vec<u64>> {
    let field = field.residues();
    let (mut current, mut previous) = (vec![1], vec![1]);
    // `previous` failed `gap` terms ago, by the inverse of `scale`.
    let (mut gap, mut scale) = (0, 1);
    for known in 1..=terms.len() {
        gap += 1;
        let pairs = current.iter().zip(terms[..known].iter().rev());
        let miss = field.reduce_sum(pairs.fold(WideSum::ZERO, |s, (c, a)| s.add_product(*c, *a)));
        if miss == 0 {
            continue;
        }
        let len = gap + previous.len();
        if (len - 1).saturating_mul(terms.len()) > MAX_PRODUCTS {
            return None;
        }
        let shorter = (len > current.len()).then(|| current.clone());
        current.resize(len.max(current.len()), 0);
        let factor = field.mul(miss, scale);
        for (c, p) in current[gap..].iter_mut().zip(&previous) {
            *c = field.sub(*c, field.mul(factor, *p));
        }
        if let Some(shorter) = shorter {
            (previous, gap, scale) = (shorter, 0, field.inverse(miss)?);
        }
    }
    Some(current)
}
