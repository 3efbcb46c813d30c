//! Sequences of fractions against a plain loop on `Ratio`.

use linrec::prelude::*;
use num_traits::One;

use super::{Fraction, Random, fraction, plain_terms};

fn random_rule(random: &mut Random) -> Recurrence<Rationals> {
    let (order, lead) = (random.within(1..=5), random.within(-2..=2).max(0));
    let mut values = |count| {
        Vec::from_iter((0..count).map(|_| fraction(random.within(-4..=4), random.within(1..=12))))
    };
    Recurrence::new(Rationals, values(order), values(order + lead)).unwrap()
}

/// Equality of `Ratio` would not notice a common factor.
#[track_caller]
fn assert_same(found: impl IntoIterator<Item = Fraction>, expected: &[Fraction]) {
    let found = found.into_iter().take(expected.len()).map(Ratio::into_raw);
    assert_eq!(
        Vec::from_iter(found),
        Vec::from_iter(expected.iter().cloned().map(Ratio::into_raw))
    );
}

#[test]
fn terms_are_in_lowest_terms() {
    let mut random = Random(1);
    for _ in 0..60 {
        let a = random_rule(&mut random);
        let (expected, d) = (plain_terms(a.coeffs(), a.init(), 90), a.order());
        assert_same(a.terms_from(0), &expected);
        for n in [3, 17, 80] {
            assert_same([a.nth(n as u64)], &expected[n..=n]);
            assert_same(a.window(n as u64), &expected[n..n + d]);
            assert_same(
                a.jump(n - 2).unwrap().apply(&expected[2..2 + d]).unwrap(),
                &expected[n..n + d],
            );
        }
        let late = Recurrence::new(Rationals, a.coeffs(), &expected[40..40 + d]).unwrap();
        match late.try_terms_from(-30) {
            Ok(terms) => assert_same(terms, &expected[10..]),
            Err(error) => {
                assert_eq!((error, &a.coeffs()[d - 1]), (Error::NotDivisible, &fraction(0, 1)))
            }
        }
    }
}

#[test]
fn the_macro_runs_its_rows_in_any_ring() {
    let die = recurrence!(coeffs = [1 / 6; 6], init = [0, 0, 0, 0, 0, 1]);
    assert_eq!(die.nth(20), fraction(134_526_474_769, 470_184_984_576));
    assert_eq!(die.nth_mod(20, 998_244_353), 749_407_381);
    assert_eq!(die.try_nth_mod(20, 9), Err(Error::NoInverse { denominator: Some(6) }));
    assert_eq!(die.over(Ops::<Fraction>::field()).nth(60), die.nth(60));

    fn check(a: impl Sequence<Ring = Rationals, Term = Fraction> + IntegerSequence) {
        let rule = a.to_recurrence();
        let (expected, field) =
            (plain_terms(rule.coeffs(), rule.init(), 100 + a.order()), Modulo::new(101).unwrap());
        for n in [0, 9, 40, 100] {
            assert_same(a.window(n as u64).as_ref().to_vec(), &expected[n..n + a.order()]);
            let [numerator, denominator] =
                [expected[n].numer(), expected[n].denom()].map(|x| field.integer(x));
            assert_eq!(field.mul(&a.nth_mod(n as u64, 101), &denominator), numerator);
        }
    }
    let p = -3;
    check(die);
    check(recurrence!(coeffs = [0, 1 / 4, 0, -5 / 27], init = [1, 2, 3, 4]));
    check(recurrence!(coeffs = [1, -1 / 4], init = [0, 1 / 2]));
    check(recurrence!(coeffs = [1, 1], init = [0.5, 1 / 3]));
    check(recurrence!(b(n) = 1.005 * b(n - 1) - 600, b(0) = 100000));
    check(recurrence!(f(n) = p * f(n - 1) / 2 + f(n - 2), f(0) = 0, f(1) = 1));
    check(recurrence!(coeffs = [1e-30, 7], init = [1, 1]));
    check(recurrence!(f(n) = f(n - 1) / 2 + f(n - 40) / 3, init = [1; 40]));
}

#[test]
fn a_fixed_modulus_divides() {
    const SEVEN: u64 = 7;
    let literal = recurrence!(f(n) = f(n - 1) / 2 + 1, f(0) = 0, modulus = 7);
    let named = recurrence!(f(n) = f(n - 1) / 2 + 1, f(0) = 0, modulus = SEVEN);
    // 0, 1, 3/2, 7/4, 15/8.
    assert_eq!(
        [0, 1, 2, 3, 4].map(|n| (literal.nth(n), named.nth(n))),
        [0, 1, 5, 0, 1].map(|x| (x, x))
    );
}

#[test]
fn the_error_names_the_denominator_that_fails() {
    let a = recurrence!(coeffs = [1 / 2, 1 / 7], init = [0, 1 / 3]);
    for (modulus, denominator) in [(4, 2), (49, 7), (9, 3)] {
        let error = Error::NoInverse { denominator: Some(denominator) };
        assert_eq!(a.try_nth_mod(5, modulus), Err(error.clone()));
        assert_eq!(a.to_recurrence().try_nth_mod(5, modulus), Err(error.clone()));
        assert!(error.to_string().contains(&format!("denominator {denominator} ")));
    }
    assert!(a.try_over(Integers).is_err() && a.try_over(Ops::<i64>::field()).is_err());
}

#[test]
fn far_terms_and_the_limit() {
    let die = recurrence!(coeffs = [1 / 6; 6], init = [0, 0, 0, 0, 0, 1]);
    let (term, field) = (die.nth(100_000), Modulo::new(998_244_353).unwrap());
    let [numerator, denominator] = [term.numer(), term.denom()].map(|x| field.integer(x));
    assert_eq!(field.mul(&die.nth_mod(100_000, 998_244_353), &denominator), numerator);
    assert_eq!(term.denom(), &BigInt::from(6).pow(99_995));
    assert_eq!(die.try_nth(u64::MAX), Err(Error::TooLarge { limit: 1 << 32 }));
    let small = die.over(Rationals::with_limit(39));
    assert_eq!(
        (small.try_nth(20).is_ok(), small.try_nth(21)),
        (true, Err(Error::TooLarge { limit: 39 }))
    );
    // The root −1/2 is cancelled.
    assert!(recurrence!(coeffs = [1 / 2, 1 / 2], init = [1, 1]).nth(u64::MAX).is_one());
}

#[test]
fn algebra() {
    let mut random = Random(2);
    for _ in 0..25 {
        let (a, b) = (random_rule(&mut random), random_rule(&mut random));
        let [x, y] = [&a, &b].map(|x| plain_terms(x.coeffs(), x.init(), 70));
        let check = |found: Result<Recurrence<_>, Error>, term: &dyn Fn(usize) -> Fraction| {
            assert_same(found.unwrap().terms_from(0), &Vec::from_iter((0..32).map(term)));
        };
        check(a.try_sub(&b), &|n| &x[n] - &y[n]);
        check(a.termwise_product(&b), &|n| &x[n] * &y[n]);
        check(a.cauchy_product(&b), &|n| (0..=n).map(|i| &x[i] * &y[n - i]).sum());
        check(a.every(2, 3), &|n| x[2 * n + 3].clone());
        check(Ok(a.scaled(Ratio::new(2, 3))), &|n| &x[n] * fraction(2, 3));
        assert_same([a.sum(20..60)], &[x[20..60].iter().sum()]);

        let guess = Recurrence::guess(Rationals, &x[..16]).unwrap();
        assert_eq!(*guess, a.minimal().unwrap());
        assert_same(guess.terms_from(0), &x);
        // Too few terms still get a shortest rule.
        let (short, by_operators) = (
            Recurrence::guess(Rationals, &x[..5]).unwrap(),
            Recurrence::guess(Ops::<Fraction>::field(), x[..5].to_vec()).unwrap(),
        );
        assert_same(short.terms_from(0), &x[..5]);
        assert_eq!(short.init().len(), by_operators.init().len());
    }
    let growth = Recurrence::guess(Rationals, [8, 12, 18, 27]).unwrap();
    assert_eq!(growth.to_string(), "a(n) = (3/2)*a(n-1), a(0) = 8");
}

#[test]
fn matrices() {
    let mut random = Random(3);
    for order in [1, 4, 13] {
        let mut vector = || {
            Vec::from_iter(
                (0..order).map(|_| fraction(random.within(-2..=2), random.within(1..=4))),
            )
        };
        let (left, mut state, matrix) =
            (vector(), vector(), Vec::from_iter((0..order).map(|_| vector())));
        let a = Recurrence::from_matrix(Rationals, &left, &matrix, &state).unwrap();
        let dot =
            |a: &[Fraction], b: &[Fraction]| a.iter().zip(b).map(|(x, y)| x * y).sum::<Fraction>();
        for term in a.terms_from(0).take(30) {
            assert_same([term], &[dot(&left, &state)]);
            state = matrix.iter().map(|row| dot(row, &state)).collect();
        }
    }
}
