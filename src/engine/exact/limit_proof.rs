//! Proof from a few residues that a term is past a small limit.

use num_bigint::{BigInt, BigUint};

use super::sequence::ExactSequence;
use crate::kernel::is_prime_word;
use crate::poly::{Quotient, extend_residues};
use crate::ring::{Modulo, Ring};
use crate::support::{MIN_RULED_OUT_BITS, MIN_RULED_OUT_EXCESS, Result, max_bits, with_int};

/// The most primes that are tried.
const MAX_PRIMES: usize = 256;
/// The highest limit that they can test.
const MAX_LIMIT: u64 = 32 * MAX_PRIMES as u64;

/// Refuses a(n) if its window of about `window_bits` bits is costly, and residues put it past `limit`.
pub(super) fn check(seq: ExactSequence<'_>, n: &BigUint, limit: u64, window_bits: f64) -> Result {
    let least = MIN_RULED_OUT_BITS.max(MIN_RULED_OUT_EXCESS * limit as f64 * seq.order() as f64);
    let residue = &mut |field: Modulo| {
        let lists = [seq.coeffs, seq.window];
        let [coeffs, window] = lists.map(|x| Vec::from_iter(x.iter().map(|x| field.integer(x))));
        let power = with_int(n, |n| Quotient::new(&field, &coeffs).power_of_x(n)).ok()?;
        Some(field.combination(power.iter().zip(&window)))
    };
    if limit <= MAX_LIMIT
        && window_bits > least
        && residues_exceed(limit, [seq.coeffs, seq.window], residue)
    {
        return Err(linrec_runtime::Error::TooLarge { limit });
    }
    Ok(())
}

/// Whether a term of the sequence with these `lists` provably has more than `limit` bits. No number
/// with its residues is nearer to zero than the one that is built from them here.
pub(crate) fn residues_exceed(
    limit: u64,
    lists: [&[BigInt]; 2],
    residue: &mut dyn FnMut(Modulo) -> Option<u64>,
) -> bool {
    // Primes that divide the input can make a large term look small.
    let margin = 64 + max_bits(lists[0]) + max_bits(lists[1]);
    let (mut term, mut modulus) = ([BigInt::ZERO], BigInt::from(1));
    let primes = (0..u64::MAX).rev().filter(|&p| is_prime_word(p)).take(MAX_PRIMES);
    for field in primes.flat_map(Modulo::new) {
        let Some(residue) = residue(field) else { continue };
        extend_residues(&mut term, &mut modulus, field, &[residue]);
        if term[0].bits() > limit || term[0].bits() + margin < modulus.bits() {
            break;
        }
    }
    term[0].bits() > limit
}
