//! Emitted rows on big numbers against a plain loop, for coefficients and initial values of each size.

use linrec::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Zeros and units, and both sides of the sizes at which values stop being weights.
fn value() -> impl Strategy<Value = i128> {
    let bits =
        prop::sample::select(&[0, 0, 1, 1, 2, 3, 5, 12, 19, 20, 36, 38, 39, 40, 41, 63, 70][..]);
    (bits, -1..=1i128, any::<bool>()).prop_map(|(bits, nudge, is_negative)| {
        ((1 << bits) + nudge) * if is_negative { -1 } else { 1 }
    })
}

/// Checks the indices at which the terms have about `bits` bits, and some before.
fn check(sequence: &(impl IntegerSequence + Sequence<Ring = Integers, Term = BigInt>), bits: u64) {
    let rule = sequence.to_recurrence();
    let (coeffs, mut terms) = (rule.coeffs(), rule.init().to_vec());
    while terms.len() < 3 * coeffs.len() + 4
        || (terms.len() < 4000 && terms[terms.len() - 1].bits() < bits)
    {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    let (last, ring) = (terms.len() - coeffs.len(), BigModulo::new(3u128.pow(70) << 9).unwrap());
    for n in [last, last - 1, last / 3, last / 20, coeffs.len()] {
        let window = &terms[n..][..coeffs.len()];
        assert!(sequence.nth(n as u64) == window[0], "{rule} at {n}");
        assert!(sequence.window(n as u64).as_ref() == window, "{rule} from {n}");
        assert_eq!(sequence.over(ring.clone()).nth(n as u64), ring.integer(&window[0]));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn symbols_of_any_size([p, q, r] in [value(), value(), value()], [a, b] in [value(), value()], scale in 6..15) {
        let bits = 1u64 << scale;
        check(&recurrence!(coeffs = [p], init = [a]), bits);
        check(&recurrence!(coeffs = [p, q], init = [a, b]), bits);
        check(&recurrence!(coeffs = [p, -q * q], init = [a, b]), bits);
        check(&recurrence!(coeffs = [p, -q, r], init = [1, a, b]), bits);
        check(&recurrence!(coeffs = [2, p, p, 0, -3, q, 0, -p, 7, r], init = [a; 10]), bits);
    }
}

#[test]
fn literal_rules_of_each_shape() {
    for bits in [50, 130, 500, 900, 2000, 12_000] {
        check(&recurrence!(coeffs = [0]), bits);
        check(&recurrence!(coeffs = [5, 0], init = [3, 4]), bits);
        check(&recurrence!(coeffs = [3, -1], init = [2, 3]), bits);
        check(&recurrence!(coeffs = [1, -49], init = [2, 1]), bits);
        check(&recurrence!(coeffs = [0, 0, 0], init = [1, 2, 3]), bits);
        check(&recurrence!(coeffs = [4, -4, 4, -3, 2], init = [1, -2, 3, -4, 5]), bits);
        check(&recurrence!(coeffs = [99; 20], init = [-1; 20]), bits);
    }
}
