//! Published prime factors of 2^k − 1.

use num_bigint::BigUint;
use num_integer::Integer;

/// 2 to this power, less 1, is the period of the longest WELL generator. It is a known prime, so its test is
/// worth more than a budget. Those of the lower Mersenne primes fit one.
pub(super) const LONG_MERSENNE_EXPONENT: u64 = 44_497;

/// By rising k, the primes above 2^44 of the cyclotomic values Φ(k, 2), without the largest of each. Curves
/// find the smaller ones quickly. The manual lists the k whose factors these complete.
pub(super) const FACTORS: &str = "
    32032215596496435569 86656268566282183151 70084436712553223 1587855697992791 332584516519201
    61654440233248340616559 94803416684681 1512348937147247 60272956433838849161
    2849881972114740679 6268703933840364033151 671165898617413417 1469495262398780123809
    26986333437777017 59833457464970183 23728823512345609279 192971705688577 402004106269663
    178230287214063289511 61676882198695257501367 199957736328435366769577 59649589127497217
    535006138814359 1155685395246619182673033 21316654212673 167773885276849215533569
    1238926361552897 1562985901350085709953 3442404051886487041 349621839326921795694385454593
    3399426377632056001 4850484222084371979240001
    7455602825647884208337395736200454918783366342657 4659775785220018543264560743076778192897
    167988556341760475137 3560841906445833920513";

/// A proper factor of `n` from the table. It is only taken for one if it divides `n`.
#[inline]
pub(super) fn factor_of(n: &BigUint) -> Option<BigUint> {
    let mut factors = FACTORS.split_ascii_whitespace().flat_map(str::parse::<BigUint>);
    factors.find(|factor| factor < n && n.is_multiple_of(factor))
}
