//! Floats where two runs would agree on a wrong value, or a plain loop would drift. Each term is held to its
//! own last place.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use linrec::prelude::*;
use num_complex::Complex;

use super::dyadic::{Dyadic, assert_near, dot, exact, far_terms};
use super::floats::{DOUBLES, FAR, filter, reference, with_roots};
use super::{Fraction, Random, fraction, plain_terms};

/// The nearest double, by way of the parser of the standard library.
fn nearest(x: &Fraction) -> f64 {
    let places = (x.denom().bits().saturating_sub(x.numer().bits()) + 60) as u32;
    format!("{}e-{places}", x.numer() * BigInt::from(10).pow(places) / x.denom()).parse().unwrap()
}

/// The stream, and single terms and windows along it, against all terms. In real numbers they agree exactly.
#[track_caller]
fn assert_all<S: Sequence<Term: Copy + Into<Complex64>>>(a: &S, expected: &[Dyadic]) {
    let stream = Vec::from_iter(a.terms_from(0).take(expected.len()));
    assert_near(&stream, expected);
    let last = expected.len() - a.order();
    for n in [last / 7, last / 2, last] {
        assert_near(a.window(n as u64).as_ref(), &expected[n..]);
        assert_near(&[a.nth(n as u64)], &expected[n..]);
        let [single, streamed]: [Complex64; 2] = [a.nth(n as u64).into(), stream[n].into()];
        assert!(single.im != 0.0 || streamed.im != 0.0 || single == streamed, "at {n}");
    }
}

/// The same for a sequence of fractions. Each double must be the nearest to a number within 2^-77 of its term.
#[track_caller]
fn assert_fractions(a: &Recurrence<Rationals>, count: usize) {
    let floats = a.over(DOUBLES);
    let stream = Vec::from_iter(floats.terms_from(0).take(count));
    for (n, x) in plain_fractions(a, count).iter().enumerate() {
        let nudged =
            |sign: i8| Ratio::new_raw((x.numer() << 77) + x.numer() * sign, x.denom() << 77);
        assert!([0, -1, 1].into_iter().any(|sign| nearest(&nudged(sign)) == stream[n]), "at {n}");
    }
    for n in [count / 7, 59, count / 2, count - 1] {
        assert_eq!(floats.nth(n as u64), stream[n], "at {n}");
    }
}

/// Steps on integers over a common denominator. The fractions are not in lowest terms.
fn plain_fractions(a: &Recurrence<Rationals>, count: usize) -> Vec<Fraction> {
    let common = |list: &[Fraction]| {
        list.iter().fold(BigInt::from(1), |x, y| num_integer::lcm(x, y.denom().clone()))
    };
    let (ratio, scale) = (common(a.coeffs()), common(a.init()));
    let whole = |x: &Fraction, factor: BigInt| x.numer() * factor / x.denom();
    let coeffs = Vec::from_iter((1..).zip(a.coeffs()).map(|(j, c)| whole(c, ratio.pow(j))));
    let init = Vec::from_iter((0..).zip(a.init()).map(|(k, x)| whole(x, &scale * ratio.pow(k))));
    let terms = plain_terms(&coeffs, &init, count).into_iter();
    (0..).zip(terms).map(|(k, x)| Ratio::new_raw(x, &scale * ratio.pow(k))).collect()
}

#[test]
fn roots_of_high_multiplicity() {
    let counts = recurrence!(gf = 1 / (1 - x) ^ 300).over(DOUBLES);
    assert_eq!(counts.nth(310), 6.217_914_236_606_006_5e181);
    assert_eq!(counts.nth(FAR), f64::INFINITY);
    assert_eq!(counts.try_window(-299).unwrap()[..299], [0.0; 299]);
    let sixth = recurrence!(gf = 1 / (1 - x) ^ 6).over(DOUBLES);
    assert_eq!(sixth.terms_from(0).take(20_001).last(), Some(2.668_667_233_408_338e19));
    let squares = recurrence!(a(n) = n ^ 2).over(Ops::<f32>::new());
    assert!(squares.terms_from(0).zip(0..=10_000u64).all(|(term, n)| term == (n * n) as f32));

    // With a root of 1/3 nothing stays exact.
    let damped = recurrence!(gf = 1 / ((1 - x) ^ 12 * (1 - x / 3)));
    assert_fractions(&damped.to_recurrence(), 400);
    let leading = 1e18f64.powi(11) / 39_916_800.0 * 1.5;
    assert!((damped.over(DOUBLES).nth(FAR) / leading - 1.0).abs() < 1e-14);
    assert_fractions(&recurrence!(gf = (1 + x) / (1 - 2 * x / 3) ^ 20).to_recurrence(), 300);
}

/// The count of heads, up to `goal`.
fn heads(goal: usize, chance: f64) -> Recurrence<Ops<f64>> {
    let entry = |i, j| match (i, j) {
        _ if i == goal => f64::from(j == goal),
        _ => f64::from(j == i) * (1.0 - chance) + f64::from(j == i + 1) * chance,
    };
    let unit = |one| (0..=goal).map(move |i| f64::from(i == one));
    let matrix = (0..=goal).map(|i| (0..=goal).map(move |j| entry(i, j)));
    Recurrence::from_matrix(DOUBLES, unit(0), matrix, unit(goal)).unwrap()
}

#[test]
fn absorbing_chains() {
    let fair = heads(300, 0.5);
    assert_eq!(
        [299, 300, 600].map(|n| fair.nth(n)),
        [0.0, 0.5f64.powi(300), 0.516_279_965_667_489_8]
    );
    for (goal, chance) in [(5, 0.3), (24, 0.01), (60, 0.625)] {
        let mut state = exact(&Vec::from_iter((0..=goal).map(|i| f64::from(i == 0))));
        let [stay, go, one] = [1.0 - chance, chance, 1.0].map(Dyadic::new);
        let mut step = |_| {
            let absorbed = state[goal].clone();
            for i in (1..=goal).rev() {
                let own = if i == goal { &one } else { &stay };
                state[i] =
                    dot(&[own.clone(), go.clone()], &[state[i].clone(), state[i - 1].clone()]);
            }
            state[0] = &state[0] * &stay;
            absorbed
        };
        let (a, expected) = (heads(goal, chance), Vec::from_iter((0..300).map(&mut step)));
        assert_all(&a, &expected);
        assert_near(&[a.sum(..300)], &[expected.into_iter().sum()]);
    }
    assert_eq!(heads(60, 0.625).nth(FAR), 1.0);
}

#[test]
#[ignore = "slow"]
fn a_long_chain_far_out() {
    assert_eq!([heads(300, 0.5).nth(5000), heads(150, 0.5).nth(FAR)], [1.0; 2]);
}

#[test]
fn seeded_rules_of_every_kind() {
    let mut random = Random(11);
    for case in 0..60 {
        let order = random.within(1..=9) as usize;
        let root = |random: &mut Random| match case % 4 {
            0 => 1.0 + 1e-3 * (random.unit() - 0.5),
            1 => f64::from(random.within(-4..=4) as i32) / 2.0,
            2 => (random.unit() - 0.5) * 2f64.powi(random.within(-40..=8) as i32),
            _ => 2.4 * (random.unit() - 0.5),
        };
        let coeffs = with_roots((0..order).map(|_| root(&mut random).into()));
        let value = |random: &mut Random| match random.within(0..=3) {
            0 => 0.0,
            1 => random.within(-3..=3) as f64,
            2 => random.unit() * 2f64.powi(random.within(-900..=900) as i32),
            _ => random.unit() - 0.5,
        };
        let init = Vec::from_iter((0..order).map(|_| value(&mut random)));
        let a = Recurrence::new(DOUBLES, coeffs.iter().map(|c| c.re), init).unwrap();
        assert_all(&a, &reference(&a, 700));
    }
}

#[test]
fn orders_of_several_hundred() {
    let mut random = Random(12);
    for (order, share) in [(120, 1.0), (300, 0.3), (500, 0.02)] {
        let mut coefficient =
            |_| f64::from(random.unit() < share) * random.within(-3..=3) as f64 / 8.0;
        let coeffs = Vec::from_iter((0..order).map(&mut coefficient));
        let a = Recurrence::new(DOUBLES, coeffs, (0..order).map(|_| random.unit())).unwrap();
        assert_all(&a, &reference(&a, 4 * order));
    }
}

#[test]
fn zeros_and_tiny_terms_beside_large_ones() {
    let far = FAR / 12 * 12;
    let offsets = recurrence!(a(n) = 3 ^ n + (-3) ^ n + 1 / 3).over(DOUBLES);
    assert_eq!(offsets.window(far + 1), [1.0 / 3.0, f64::INFINITY, 1.0 / 3.0]);
    assert_eq!(offsets.shift(far + 1).unwrap().init()[0], 1.0 / 3.0);
    let turning = Recurrence::new(DOUBLES, [1.5, -2.25], [0.0, 0.1]).unwrap();
    assert_all(&turning, &reference(&turning, 2000));
    let [low, high] = [f64::NEG_INFINITY, f64::INFINITY];
    assert!(turning.terms_from(far).take(6).eq([0.0, high, high, 0.0, low, low]));
    assert_eq!(turning.jump(far).unwrap().matrix().unwrap(), [[high, 0.0], [0.0, high]]);

    let interleaved =
        Recurrence::new(DOUBLES, [0.0, 1.1, 0.0, 0.3], [1e-300, 1e300, 0.0, 1.0]).unwrap();
    assert_all(&interleaved, &reference(&interleaved, 1500));
    let lags = (1..=400).map(|lag| f64::from(lag % 200 == 0) * 1.1);
    let lagged = Recurrence::new(DOUBLES, lags, (0..400).map(|k| f64::from(k == 7))).unwrap();
    assert_eq!([6, 7].map(|n| lagged.nth(200 * 10u64.pow(9) + n)), [0.0, high]);

    let parabola = recurrence!(a(n) = (n - 1000000) * (n - 1000003) / 7).over(DOUBLES);
    assert!(parabola.terms_from(999_999).take(5).eq([4.0, 0.0, -2.0, -2.0, 0.0].map(|x| x / 7.0)));
    let sevenths = Recurrence::new(Rationals, [1, -1], [fraction(0, 1), fraction(1, 7)]).unwrap();
    assert_fractions(&sevenths, 200);
    assert_eq!(sevenths.over(DOUBLES).sum(FAR..FAR + 6), 0.0);
}

#[test]
fn long_streams_agree_with_single_terms() {
    let mut random = Random(13);
    let waves = |angles: &[f64], radius: f64| {
        let roots = angles.iter().flat_map(|&x| [x, -x]).map(|x| Complex::from_polar(radius, x));
        let coeffs = Vec::from_iter(with_roots(roots).iter().map(|c| c.re));
        Recurrence::new(DOUBLES, &coeffs, (0..coeffs.len()).map(|k| 0.3 + k as f64)).unwrap()
    };
    let rules = [
        waves(&[1.0], 1.0),
        waves(&[0.5, 1.1, 1.7, 2.3], 1.0),
        waves(&[PI / 3.0], 0.99),
        waves(&[0.2, 2.0], 1.01),
        filter(&mut random, 3),
        Recurrence::new(DOUBLES, [0.99], [1.0]).unwrap(),
        Recurrence::new(DOUBLES, [1.0 / 3.0; 3], [1, 5, 2]).unwrap(),
        // It converges to the tie between 1 and the next double.
        Recurrence::new(DOUBLES, [0.75, 0.25], [1.0 - f64::EPSILON * 1.5, 1.0 + f64::EPSILON])
            .unwrap(),
    ];
    for a in rules {
        let stream = Vec::from_iter(a.terms_from(0).take(100_000));
        for n in (0..40).map(|_| random.within(0..=99_999) as usize) {
            assert_eq!(stream[n], a.nth(n as u64), "{a:?} at {n}");
        }
        assert_near(
            &stream[99_000..][..1],
            &far_terms(&exact(a.coeffs()), &exact(a.init()), 99_000),
        );
        assert!(
            a.terms_from(50_000).step_by(4999).take(10).eq(stream[50_000..]
                .iter()
                .copied()
                .step_by(4999)
                .take(10))
        );
    }
}

#[test]
fn streams_from_before_the_start_and_through_the_smallest_doubles() {
    let a = Recurrence::new(Ops::<f64>::field(), [0.7, 0.1], [1.0, 3.0]).unwrap();
    assert!(
        a.try_terms_from(-700)
            .unwrap()
            .take(5000)
            .step_by(7)
            .eq((-700..4300).step_by(7).map(|n| a.try_nth(n).unwrap()))
    );
    let thirds = Recurrence::new(Rationals, [fraction(-2, 3)], [fraction(1, 1)]).unwrap();
    assert_fractions(&thirds, 1900);
    assert_fractions(&recurrence!(coeffs = [1 / 2], init = [3]).to_recurrence(), 1100);
    assert_eq!(
        Recurrence::new(DOUBLES, [0.3, -0.1], [1.0, 1.0])
            .unwrap()
            .try_nth(BigInt::from(10).pow(9999)),
        Ok(0.0)
    );
}

#[test]
fn complex_terms_by_their_modulus() {
    let (field, both) = (Ops::complex(), Complex64::new(1.0, 1.0));
    let still = Recurrence::new(field, [3.0, -2.0].map(Complex64::from), [both; 2]).unwrap();
    assert_eq!(still.window(1 << 40), [both; 2]);
    let turned = Recurrence::new(
        field,
        [Complex64::new(2.0, 1.0), Complex64::new(0.0, -2.0)],
        [both, both * Complex64::I],
    )
    .unwrap();
    assert_eq!([turned.nth(1 << 40), turned.try_nth(-1).unwrap()], [both, both * -Complex64::I]);

    for root in [
        both * FRAC_1_SQRT_2,
        Complex::from_polar(1.0, PI / 4.0),
        both * 1.25,
        Complex::new(-3.1, 0.2),
    ] {
        let (coeffs, init) = ([root, 0.0.into()], [Complex64::ONE, root]);
        let a = Recurrence::new(field, coeffs, init).unwrap();
        assert_all(&a, &plain_terms(&exact(&coeffs), &exact(&init), 1500));
    }
    let spiral = Recurrence::new(field, [both * 1.25], [Complex64::ONE]).unwrap();
    let huge = f64::INFINITY;
    let window =
        [(huge, 0.0), (huge, huge), (0.0, huge), (-huge, huge)].map(|(x, y)| Complex::new(x, y));
    assert!(spiral.terms_from(FAR).take(4).eq(window));
}

#[test]
fn numerators_that_cancel() {
    // In doubles the second coefficient would be 0.
    let a = Recurrence::new(DOUBLES, [0.1], [0.3, 0.1 * 0.3]).unwrap();
    assert_eq!(a.generating_function().numerator, [0.3, 0.1f64.mul_add(-0.3, 0.1 * 0.3)]);
    assert_ne!(a.generating_function().numerator[1], 0.0);
}

#[test]
fn what_cannot_be_proved_is_refused() {
    // The far start is rounded, so it no longer cancels the root 3.
    let a = recurrence!(a(n) = 3 ^ n + (1 / 3) ^ n).over(DOUBLES).shift(1u64 << 40).unwrap();
    let b = recurrence!(a(n) = 3 ^ n).over(DOUBLES).shift(1u64 << 40).unwrap();
    assert!(matches!(a.try_sub(&b), Err(Error::OverBudget(_))));
    let rounded = Recurrence::new(DOUBLES, [1.1], [1.0]).unwrap().shift(100).unwrap();
    assert!(matches!((&rounded - &rounded).try_nth(2_000_000_000), Err(Error::OverBudget(_))));

    // In doubles the first value follows the rule, but a step back from the others would give 0.
    let almost = Recurrence::new(DOUBLES, [1, 1], [1e-20, 1.0, 1.0]).unwrap();
    assert_eq!(almost.try_window(-1), Err(Error::ExceptionalStart));
    let tenths =
        recurrence!(coeffs = [1 / 10], init = [3, 3 / 10, 3 / 100]).over(Ops::<f64>::field());
    assert_eq!(tenths.try_nth(-1), Ok(30.0));
}

#[test]
fn signs_past_every_exponent() {
    let turning = Recurrence::new(Integers, [2, -2], [1, 1]).unwrap();
    let a = turning.try_add(recurrence!(a(n) = 4 ^ n + (-4) ^ n)).unwrap().over(DOUBLES);
    let stream = a.try_terms_from(BigInt::from(10).pow(40)).unwrap();
    for (n, term) in stream.enumerate().take(40) {
        assert_eq!(
            term,
            if [3, 5].contains(&(n % 8)) { f64::NEG_INFINITY } else { f64::INFINITY },
            "at {n}"
        );
    }
}

#[test]
fn jumps_of_a_rounded_combination() {
    let a = Recurrence::new(DOUBLES, [0.3, 0.7], [1, 2]).unwrap();
    let expected = far_terms(&exact(a.coeffs()), &exact(a.init()), 11_000);
    assert_near(a.shift(1000).unwrap().shift(10_000).unwrap().init(), &expected);
}

#[test]
fn lucas_functions_are_terms() {
    let (p, n) = (2.0 * 1e-5f64.cos(), 10u64.pow(15));
    let expected = |init: [f64; 2]| far_terms(&exact(&[p, -1.0]), &exact(&init), n.into());
    let (u, v) = Lucas::new(DOUBLES, p, 1.0).uv(n);
    assert_near(&[u], &expected([0.0, 1.0]));
    assert_near(&[v], &expected([2.0, p]));
}

#[test]
fn guesses_that_rounding_would_decide_are_refused() {
    let (field, wave) = (Ops::<f64>::field(), |n: i32| 0.9f64.powi(n) * (0.3 * f64::from(n)).cos());
    for count in [5, 6, 12, 13, 40] {
        let error = Recurrence::guess(field, (0..count).map(wave)).unwrap_err();
        assert!(error.to_string().contains("`Rationals`"), "{error}");
    }
    let singles = (0..12).map(|n| wave(n) as f32);
    assert!(Recurrence::guess(Ops::<f32>::field(), singles).is_err());
    let spiral = (0..12).map(|n| Complex64::from_polar(0.9, 0.3).powi(n) + 1.0);
    assert!(Recurrence::guess(Ops::complex(), spiral).is_err());

    let rule = Recurrence::guess(field, (0..4).map(wave)).unwrap();
    assert!((rule.coeffs()[1] + 0.81).abs() < 1e-13 && rule.order() == 2);
    assert_eq!(Recurrence::guess(field, [8.0, 12.0, 18.0, 27.0]).unwrap().coeffs(), [1.5]);
    assert_eq!(Recurrence::guess(field, [0.1, 0.7, 0.1, 0.7, 0.1]).unwrap().coeffs(), [0.0, 1.0]);
    let powers = std::iter::successors(Some(1.0), |x| Some(x * 0.9)).take(20);
    assert_eq!(Recurrence::guess(field, powers).unwrap().coeffs(), [0.9]);
    let turns = (0..6).map(|n| Complex64::new(1.0, 2.0).powi(n));
    assert_eq!(
        Recurrence::guess(Ops::complex(), turns).unwrap().coeffs(),
        [Complex64::new(1.0, 2.0)]
    );
}
