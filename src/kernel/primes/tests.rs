//! Against a sieve, known pseudoprimes and products of known primes.

use super::*;
use crate::support::budget;

#[test]
fn small_words_agree_with_a_sieve() {
    let mut least_factor = vec![0; 500_000];
    for n in 2..least_factor.len() {
        let is_prime = least_factor[n] == 0;
        assert_eq!(is_prime_word(n as u64), is_prime, "{n}");
        if is_prime {
            least_factor[n..].iter_mut().step_by(n).filter(|f| **f == 0).for_each(|f| *f = n);
        }
        if n < 60_000 {
            let primes = word_factors(n as u64);
            assert!(primes.iter().all(|&p| least_factor[p as usize] == p as usize), "{n}");
            assert_eq!(primes.iter().product::<u64>(), n as u64);
        }
    }
    assert!(!is_prime_word(0) && !is_prime_word(1) && word_factors(1).is_empty());
}

/// Strong pseudoprimes, factors of the bases, and the ends of the range.
#[test]
fn hard_words_are_factored() {
    let cases: [&[u64]; 9] = [
        &[151, 751, 28_351],
        &[10_670_053, 32_010_157],
        &[149_491, 747_451, 34_233_211],
        &[299_210_837],
        &[407_521, 299_210_837],
        &[4_294_967_291, 4_294_967_291],
        &[4_294_967_279, 4_294_967_291],
        &[3, 5, 17, 257, 641, 65_537, 6_700_417],
        &[u64::MAX - 58],
    ];
    for primes in cases {
        let mut found = word_factors(primes.iter().product());
        found.sort_unstable();
        assert_eq!(found, primes);
    }
}

/// The products lie on both sides of a word, where curves take over.
#[test]
fn products_of_close_primes_are_split() {
    for bits in [10, 11, 14, 16, 21, 22, 23, 31] {
        let primes: Vec<_> = (1 << bits..).filter(|&p| is_prime_word(p)).take(24).collect();
        for window in (1..=7).flat_map(|count| primes.windows(count)) {
            for power in [1, 2] {
                let n = window.iter().product::<BigUint>().pow(power);
                match split(&n, &[], &mut budget::new("splitting")).unwrap() {
                    None => assert_eq!((window.len(), power), (1, 1)),
                    Some(factors) => {
                        assert!(factors.iter().all(|factor| *factor < n));
                        assert_eq!(factors.iter().product::<BigUint>(), n);
                    }
                }
            }
        }
    }
}

#[test]
fn mersenne_primes_are_the_published_ones() {
    let exponents = (60..700u32).filter(|&k| is_prime(&((BigUint::one() << k) - 1u8)));
    assert_eq!(Vec::from_iter(exponents), [61, 89, 107, 127, 521, 607]);
}

#[test]
fn published_factors_are_primes_of_mersenne_numbers() {
    let mut exponents = (1..=4096u32).peekable();
    for factor in published::FACTORS.split_ascii_whitespace().map(|x| x.parse().unwrap()) {
        let divides = |k: &u32| ((BigUint::one() << k) - 1u8).is_multiple_of(&factor);
        while exponents.next_if(|k| !divides(k)).is_some() {}
        assert!(is_prime(&factor) && exponents.peek().is_some(), "{factor}");
    }
}
