//! Exact terms, against plain stepping, closed forms and residues.

use linrec::prelude::*;
use num_integer::Integer as _;
use num_traits::{Pow, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const E18: u64 = 1_000_000_000_000_000_000;
const TOO_LARGE: Error = Error::TooLarge { limit: 1 << 32 };

fn big(value: impl Into<BigInt>) -> BigInt {
    value.into()
}

fn bigs(values: &[i64]) -> Vec<BigInt> {
    values.iter().map(|&x| big(x)).collect()
}

fn power(base: i64, exponent: u64) -> BigInt {
    Pow::pow(big(base), exponent)
}

fn exact(coeffs: &[i64], init: &[i64]) -> Recurrence<Integers> {
    Recurrence::new(Integers, coeffs, init).unwrap()
}

fn plain_terms(coeffs: &[BigInt], init: &[BigInt], count: usize) -> Vec<BigInt> {
    let mut terms = init.to_vec();
    while terms.len() < count {
        let pairs = coeffs.iter().zip(terms.iter().rev()).filter(|(c, _)| !c.is_zero());
        terms.push(pairs.map(|(c, a)| c * a).sum());
    }
    terms
}

/// a(−1), a(−2), …, for as long as each step divides.
fn plain_terms_back(coeffs: &[BigInt], init: &[BigInt], count: usize) -> Vec<BigInt> {
    let (last, others) = coeffs.split_last().unwrap();
    let mut terms: Vec<_> = init.iter().rev().cloned().collect();
    for k in 0..if last.is_zero() { 0 } else { count } {
        let known: BigInt = others.iter().zip(&terms[k + 1..]).map(|(c, a)| c * a).sum();
        let (term, rest) = (&terms[k] - known).div_rem(last);
        if !rest.is_zero() {
            break;
        }
        terms.push(term);
    }
    terms.split_off(init.len())
}

/// The rule whose roots are those of all the `rules`.
fn combined(rules: &[Vec<BigInt>]) -> Vec<BigInt> {
    let mut product = vec![big(1)];
    for rule in rules {
        let factor = product.clone();
        product.resize(factor.len() + rule.len(), big(0));
        for (lag, c) in (1..).zip(rule) {
            product[lag..].iter_mut().zip(&factor).for_each(|(x, y)| *x -= c * y);
        }
    }
    product[1..].iter().map(|x| -x).collect()
}

/// The sequence that starts with `term`, under the combination of the `rules`.
fn closed_form(rules: &[&[i64]], term: impl Fn(u64) -> BigInt) -> Recurrence<Integers> {
    let coeffs = combined(&rules.iter().map(|rule| bigs(rule)).collect::<Vec<_>>());
    Recurrence::new(Integers, &coeffs, (0..coeffs.len() as u64).map(term)).unwrap()
}

/// Checks a term and a window against the modular path.
fn assert_residues(coeffs: &[BigInt], init: &[BigInt], n: &BigInt) {
    let sequence = Recurrence::new(Integers, coeffs, init).unwrap();
    let window = sequence.try_window(n).unwrap();
    assert!(sequence.try_nth(n).unwrap() == window[0], "{coeffs:?} at {n}");
    for prime in [1_000_000_007, 15_347_019_326_551_372_481] {
        let ring = Modulo::new(prime).unwrap();
        let expected = Recurrence::new(ring, coeffs, init).unwrap().try_window(n).unwrap();
        let residues: Vec<_> = window.iter().map(|term| ring.integer(term)).collect();
        assert_eq!(residues, expected, "{coeffs:?} at {n}");
    }
}

/// Small factors of every kind: nilpotent, cyclotomic, degenerate, even and ordinary.
fn factor() -> impl Strategy<Value = Vec<BigInt>> {
    let special: [&[i64]; 12] = [
        &[0],
        &[1],
        &[-1],
        &[0, -1],
        &[1, -1],
        &[0, 0, 0, 0, 1],
        &[2],
        &[-2],
        &[0, 2],
        &[2, -2],
        &[0, 0, 3],
        &[1, 1],
    ];
    prop_oneof![
        3 => proptest::sample::select(special.map(bigs).to_vec()),
        1 => vec(-4i64..5, 1..4).prop_map(|rule| bigs(&rule)),
    ]
}

/// A rule, and initial values that leave out some of its factors.
fn structured() -> impl Strategy<Value = (Vec<BigInt>, Vec<BigInt>)> {
    (vec(factor(), 1..5), vec(factor(), 0..3), vec(-3i64..4, 20)).prop_map(|(used, idle, init)| {
        let (short, whole) = (combined(&used), combined(&[used, idle].concat()));
        let init = plain_terms(&short, &bigs(&init[..short.len()]), whole.len());
        (whole, init)
    })
}

fn integer(bits: usize) -> impl Strategy<Value = BigInt> {
    let bytes = vec(any::<u8>(), bits / 8 + 1);
    (bytes, 0..8).prop_map(|(bytes, shift)| BigInt::from_signed_bytes_le(&bytes) >> shift)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn coefficients_of_any_size_match_plain_steps(
        (coeffs, init) in (1..7usize, 0..80usize, 0..80usize).prop_flat_map(|(order, c, a)| {
            (vec(integer(c), order), vec(integer(a), order))
        }),
        n in 0..600usize,
    ) {
        let terms = plain_terms(&coeffs, &init, n + coeffs.len());
        let sequence = Recurrence::new(Integers, &coeffs, &init).unwrap();
        prop_assert!(sequence.nth(n as u64) == terms[n]);
        prop_assert!(sequence.window(n as u64) == terms[n..]);
    }

    #[test]
    fn structured_rules_match_their_residues((coeffs, init) in structured(), n in 0..40_000) {
        assert_residues(&coeffs, &init, &big(n));
    }

    #[test]
    fn the_limit_is_exact((coeffs, init) in structured(), n in 30..40_000u64) {
        let term = Recurrence::new(Integers, &coeffs, &init).unwrap().nth(n);
        let under = |limit| Recurrence::new(Integers::with_limit(limit), &coeffs, &init).unwrap();
        prop_assert!(under(term.bits()).try_nth(n) == Ok(term.clone()));
        if let Some(limit) = term.bits().checked_sub(1) {
            prop_assert_eq!(under(limit).try_nth(n).err(), Some(Error::TooLarge { limit }));
        }
    }

    #[test]
    fn far_terms_are_right_or_refused((coeffs, init) in structured(), n in E18..2 * E18) {
        let ring = Modulo::new(15_347_019_326_551_372_481).unwrap();
        let residue = Recurrence::new(ring, &coeffs, &init).unwrap().nth(n);
        match Recurrence::new(Integers, &coeffs, &init).unwrap().try_nth(n) {
            Ok(term) => prop_assert_eq!(ring.integer(term), residue),
            Err(error) => {
                prop_assert_eq!(error, TOO_LARGE);
                prop_assert!(residue.min(ring.neg(&residue)) > 1 << 32, "a small term was refused");
            }
        }
    }

    #[test]
    fn backward_terms_match_plain_steps(
        (coeffs, init) in structured(),
        ahead in 0..300usize,
        back in 1..320usize,
    ) {
        let init = plain_terms(&coeffs, &init, ahead + coeffs.len()).split_off(ahead);
        let earlier = plain_terms_back(&coeffs, &init, back);
        let sequence = Recurrence::new(Integers, &coeffs, &init).unwrap();
        let window = (earlier.len() == back).then(|| {
            earlier.iter().rev().chain(&init).take(coeffs.len()).cloned().collect::<Vec<_>>()
        });
        let window = window.ok_or(Error::NotDivisible);
        prop_assert_eq!(sequence.try_nth(-big(back)), window.clone().map(|w| w[0].clone()));
        prop_assert_eq!(sequence.try_window(-big(back)), window);
    }
}

#[test]
fn every_index_matches_plain_steps_through_the_cutoffs() {
    for (coeffs, init, count) in [
        (&[1, 1][..], &[0, 1][..], 36_000),
        (&[-1000, 999], &[-5, 8], 2_000),
        (&[1 << 29, 3], &[0, 1], 600),
        (&[-3, 0, 7], &[5, -1, 2], 6_000),
        (&[1; 8], &[0, 0, 0, 0, 0, 0, 0, 1], 6_000),
        (&[-7], &[3], 6_000),
    ] {
        let terms = plain_terms(&bigs(coeffs), &bigs(init), count);
        let sequence = exact(coeffs, init);
        for n in (0..400).chain((400..count).step_by(23)) {
            assert!(sequence.nth(n as u64) == terms[n], "{coeffs:?} at {n}");
        }
    }
}

#[test]
fn macro_made_sequences_take_the_same_path() {
    let (p, q) = (power(10, 30), -3);
    let symbolic = recurrence!(coeffs = [p, q], init = [2, 7]);
    let terms = plain_terms(&[power(10, 30), big(q)], &bigs(&[2, 7]), 402);
    assert!(symbolic.window(400) == terms[400..]);

    recurrence! { struct Fib; coeffs = [1, 1], init = [0, 1] }
    assert!(Fib.nth(200_001) == exact(&[1, 1], &[0, 1]).nth(200_001));
    assert_eq!(Fib.try_nth(-6), Ok(big(-8)));
    assert_eq!(Fib.try_nth(E18), Err(TOO_LARGE));
    assert_eq!(recurrence!(coeffs = [3, -3, 1], init = [0, 1, 4]).nth(E18), power(10, 36));
}

#[test]
fn large_terms_match_their_residues() {
    assert_residues(&bigs(&[1, 1]), &bigs(&[0, 1]), &big(3_000_001));
    assert_residues(&bigs(&[1, 1]), &bigs(&[2, 1]), &big(-1_000_000));
    assert_residues(&bigs(&[5, 0, -9, 1]), &bigs(&[1, -2, 3, 4]), &big(-123_457));
    assert_residues(&bigs(&[1; 32]), &bigs(&[1; 32]), &big(50_000));
    assert_residues(&[power(-3, 2001), power(7, 999)], &[power(5, 9000), big(-1)], &big(301));
    for bits in [20, 36, 37, 38, 39, 40, 62, 63, 64] {
        let c: BigInt = power(2, bits) - 1;
        assert_residues(&[-&c, c], &bigs(&[0, 1]), &big(5_001));
    }
}

#[test]
fn large_orders_match_plain_steps() {
    for order in [127, 128, 129, 300] {
        let dense: Vec<_> = (0..order).map(|i| big(i * i % 5 - 2 + i32::from(i == 0))).collect();
        let sparse: Vec<_> = (0..order).map(|i| big(i32::from(i == 6 || i == order - 1))).collect();
        let init: Vec<_> = (0..order).map(|i| big(i % 7 - 3)).collect();
        for (coeffs, far) in [(dense, 1_500), (sparse, 45_000)] {
            let terms = plain_terms(&coeffs, &init, far + coeffs.len());
            let sequence = Recurrence::new(Integers, &coeffs, &init).unwrap();
            for n in [1, 290, 590, far] {
                assert!(sequence.nth(n as u64) == terms[n], "order {order} at {n}");
                assert!(sequence.window(n as u64) == terms[n..][..coeffs.len()]);
            }
            assert_eq!(sequence.try_nth(E18), Err(TOO_LARGE));
        }
    }
}

#[test]
fn quasi_polynomials_are_small_at_any_index() {
    let squares = exact(&[3, -3, 1], &[0, 1, 4]);
    for n in [big(E18), power(10, 100), -big(E18), power(-10, 20_001)] {
        assert_eq!(squares.try_nth(&n), Ok(&n * &n));
    }
    let narrow = Recurrence::new(Integers::with_limit(1000), [3, -3, 1], [0, 1, 4]).unwrap();
    assert_eq!(narrow.try_nth(power(2, 500) - 1).map(|term| term.bits()), Ok(1000));
    assert_eq!(narrow.try_nth(power(2, 500)), Err(Error::TooLarge { limit: 1000 }));
    assert_eq!(narrow.try_nth(power(2, 50_000)), Err(Error::TooLarge { limit: 1000 }));
    assert_eq!(exact(&[1, -1], &[0, 1]).try_nth(power(10, 1000)), Ok(big(-1)));

    let coin = |value: usize| (1..=value).map(|lag| big(i32::from(lag == value))).collect();
    for coins in [&[1, 2, 5][..], &[1, 5, 10, 25, 50, 100], &[7, 11, 13, 16, 17, 19]] {
        let coeffs = combined(&coins.iter().map(|&value| coin(value)).collect::<Vec<_>>());
        let init: Vec<_> = (0..coeffs.len()).map(|i| big(i % 3)).collect();
        for n in [big(E18), -big(E18), power(3, 100)] {
            assert_residues(&coeffs, &init, &n);
        }
    }
}

/// The indices lie on both sides of where samples take over from one jump.
#[test]
fn roots_of_unity_with_long_periods_match_plain_steps_and_residues() {
    for coins in [&[1, 1, 7, 11, 13][..], &[2, 3, 5, 5, 7, 9], &[1, 1, 1, 61, 71]] {
        let rule = |&coin: &i64| Vec::from_iter((1..=coin).map(|lag| big(lag / coin)));
        let coeffs = combined(&Vec::from_iter(coins.iter().map(rule)));
        let init = Vec::from_iter((0..coeffs.len()).map(|i| big(i * i % 11) - 5));
        let a = Recurrence::new(Integers, &coeffs, &init).unwrap();
        let terms = plain_terms(&coeffs, &init, 40_000 + a.order());
        for n in [3000, 9999, 40_000] {
            assert_eq!(a.window(n as u64), terms[n..][..a.order()]);
        }
        for exponent in [12, 20, 40, 200] {
            assert_residues(&coeffs, &init, &power(3, exponent));
        }
    }
}

#[test]
fn residues_refuse_only_what_is_past_a_small_limit() {
    // Only the last initial value meets the large coefficient, so the window looks costlier than it is.
    let mut coeffs = vec![big(0); 1100];
    (coeffs[0], coeffs[1099]) = (big(1), power(2, 20_000));
    let init = Vec::from_iter((0..1100).map(|i| if i == 1099 { power(-3, 101) } else { big(0) }));
    let term = plain_terms(&coeffs, &init, 2001).remove(2000);
    let within =
        |limit| Recurrence::new(Integers::with_limit(limit), &coeffs, &init)?.try_nth(2000);
    assert_eq!(within(term.bits()).as_ref(), Ok(&term));
    assert_eq!(within(term.bits() - 1), Err(Error::TooLarge { limit: term.bits() - 1 }));
}

#[test]
fn cancelled_roots_do_not_count() {
    assert_eq!(exact(&[3, -2], &[5, 5]).nth(E18), big(5));
    assert_eq!(exact(&[1, 1], &[0, 0]).nth(E18), big(0));
    assert_eq!(exact(&[0, 0], &[4, 5]).nth(E18), big(0));
    assert_eq!(exact(&[2, 0], &[4, 0]).nth(E18), big(0));
    assert_eq!(closed_form(&[&[1], &[1], &[1, 1], &[1_000_000]], big).nth(E18), big(E18));

    let under_huge = combined(&[vec![power(3, 500)], vec![power(2, 4000)]]);
    let sequence =
        Recurrence::new(Integers::with_limit(1 << 20), under_huge, [big(1), power(3, 500)]);
    assert!(sequence.unwrap().nth(1000) == power(3, 500_000));
}

#[test]
fn a_small_class_of_indices_is_not_refused() {
    let halves = exact(&[0, 2], &[1, 0]);
    assert_eq!(halves.nth(E18 + 1), big(0));
    assert_eq!(halves.try_nth(E18), Err(TOO_LARGE));
    assert_eq!(halves.try_window(E18 + 1), Err(TOO_LARGE));

    let mixed = closed_form(&[&[2], &[-2], &[1], &[1]], |n| power(2, n) + power(-2, n) + n);
    assert_eq!(mixed.nth(E18 + 1), big(E18 + 1));
    assert_eq!(mixed.try_nth(E18), Err(TOO_LARGE));

    // The imaginary part of (1 + i)^n, and a sequence with the period 6 in its signs.
    assert_eq!(exact(&[2, -2], &[0, 1]).nth(E18), big(0));
    assert_eq!(exact(&[3, -3], &[0, 1]).nth(6 * E18), big(0));
    assert_eq!(exact(&[3, -3], &[0, 1]).try_nth(6 * E18 + 3), Err(TOO_LARGE));

    let huge = 1 << 30;
    let slower = |n| power(huge, n) + power(-huge, n) + power(3, n);
    let slower = closed_form(&[&[huge], &[-huge], &[3]], slower);
    let slower = Recurrence::new(Integers::with_limit(200_000), slower.coeffs(), slower.init());
    assert!(slower.unwrap().nth(100_001) == power(3, 100_001));
}

#[test]
fn terms_past_the_limit_are_refused() {
    let fib = exact(&[1, 1], &[0, 1]);
    // F(6,186,557,183) is the first term of more than 2^32 bits.
    for n in [big(6_187_000_000u64), big(E18), -big(E18), power(10, 400)] {
        assert_eq!(fib.try_nth(&n), Err(TOO_LARGE));
    }
    // Lehmer's polynomial has the smallest known measure.
    assert_eq!(exact(&[-1, 0, 1, 1, 1, 1, 1, 0, -1, -1], &[1; 10]).try_nth(E18), Err(TOO_LARGE));
    assert_eq!(exact(&[2], &[1]).try_nth(1u64 << 33), Err(TOO_LARGE));
    let unlimited = Recurrence::new(Integers::with_limit(u64::MAX), [1, 1], [0, 1]).unwrap();
    assert!(matches!(unlimited.try_nth(E18), Err(Error::OverBudget(_))));
}

#[test]
fn large_initial_values_may_shrink() {
    let start = exact(&[1, 1], &[0, 1]).try_window(-300_000).unwrap();
    let shifted = Recurrence::new(Integers::with_limit(8), [1, 1], start).unwrap();
    assert_eq!(shifted.try_nth(300_010), Ok(big(55)));
}

#[test]
fn backward_steps_go_as_far_as_they_divide() {
    let hanoi = exact(&[3, -2], &[1, 3]).with_offset(1);
    assert_eq!(hanoi.try_nth(0), Ok(big(0)));
    assert_eq!(hanoi.try_nth(-1), Err(Error::NotDivisible));
    assert_eq!(hanoi.try_nth(-big(E18)), Err(Error::NotDivisible));
    assert_eq!(exact(&[3, -2], &[7, 7]).try_window(-big(E18)), Ok(bigs(&[7, 7])));
    assert_eq!(exact(&[5, 3], &[0, 0]).try_nth(-big(E18)), Ok(big(0)));
    assert_eq!(exact(&[1, 0], &[1, 1]).try_nth(-1), Err(Error::NotDivisible));

    let thirds = Recurrence::new(Integers, [3], [power(3, 50_000)]).unwrap();
    assert_eq!(thirds.try_nth(-50_000), Ok(big(1)));
    assert_eq!(thirds.try_nth(-50_001), Err(Error::NotDivisible));
    assert_eq!(thirds.try_nth(-big(E18)), Err(Error::NotDivisible));
}
