//! Terms in floats against exact arithmetic on the same numbers.

use std::f64::consts::PI;

use linrec::prelude::*;
use num_complex::{Complex, Complex32};

use super::dyadic::{Dyadic, assert_near, dot, exact, far_state, far_terms};
use super::{Random, plain_terms};

pub(super) const DOUBLES: Ops<f64> = Ops::new();
pub(super) const FAR: u64 = 10u64.pow(18);

/// The rounded rule whose roots are these.
pub(super) fn with_roots(roots: impl IntoIterator<Item = Complex64>) -> Vec<Complex64> {
    let mut denominator = vec![Complex64::ONE];
    for root in roots {
        denominator.push(Complex64::ZERO);
        for i in (1..denominator.len()).rev() {
            let lower = denominator[i - 1];
            denominator[i] -= root * lower;
        }
    }
    denominator[1..].iter().map(|q| -q).collect()
}

/// A band-pass filter, whose poles crowd near the unit circle.
pub(super) fn filter(random: &mut Random, pairs: usize) -> Recurrence<Ops<f64>> {
    let centre = 0.1 + random.unit();
    let mut pole = |k| Complex::from_polar(0.9 + 0.09 * random.unit(), centre + 0.02 * k as f64);
    let poles: Vec<_> = (0..pairs).map(&mut pole).flat_map(|z| [z, z.conj()]).collect();
    let init: Vec<_> = poles.iter().map(|_| random.unit() - 0.5).collect();
    Recurrence::new(DOUBLES, with_roots(poles).iter().map(|c| c.re), init).unwrap()
}

pub(super) fn reference(a: &Recurrence<Ops<f64>>, count: usize) -> Vec<Dyadic> {
    plain_terms(&exact(a.coeffs()), &exact(a.init()), count)
}

/// Terms, windows, skips and batches at each index, given all terms up to there.
#[track_caller]
fn assert_terms<S>(a: &S, expected: &[Dyadic], indices: &[u64])
where
    S: Sequence<Term: Copy + Into<Complex64>>,
{
    for (&n, batched) in indices.iter().zip(a.nth_many(indices)) {
        let window = &expected[n as usize..][..a.order()];
        assert_near(a.window(n).as_ref(), window);
        for term in [a.nth(n), batched, a.terms_from(0).nth(n as usize).unwrap()] {
            assert_near(&[term], window);
        }
    }
}

#[test]
fn repeated_roots() {
    let counts = recurrence!(gf = 1 / (1 - x) ^ 6);
    assert_eq!(counts.over(DOUBLES).nth(1000), 8_459_043_543_951.0);
    for n in [7, 12_345, 1 << 40, FAR, u64::MAX] {
        let expected: f64 = counts.nth(n).to_string().parse().unwrap();
        assert_eq!(counts.over(DOUBLES).nth(n), expected);
        assert_eq!(counts.over(Ops::<f32>::new()).nth(n), expected as f32);
    }
    for (root, multiplicity) in [(1.0, 12), (-1.0, 7), (0.5, 9), (0.999, 5), (1.001, 4)] {
        let coeffs = with_roots(vec![root.into(); multiplicity]);
        let a = Recurrence::new(
            DOUBLES,
            coeffs.iter().map(|c| c.re),
            (0..multiplicity).map(|k| 0.1 * (k * k % 5) as f64),
        )
        .unwrap();
        assert_terms(&a, &reference(&a, 720), &[0, 13, 150, 700]);
        for n in [1 << 20, FAR] {
            assert_near(&a.window(n), &far_terms(&exact(a.coeffs()), &exact(a.init()), n.into()));
        }
    }
}

#[test]
fn filters_of_up_to_twelve_poles() {
    let mut random = Random(1);
    for pairs in (1..=6).chain(1..=6) {
        let a = filter(&mut random, pairs);
        // Both sides of the change from single steps to squaring.
        assert_terms(&a, &reference(&a, 1012), &[1, 12, 20, 40, 80, 160, 320, 1000]);
    }
}

#[test]
fn oscillators_at_any_index() {
    let mut random = Random(2);
    for _ in 0..20 {
        let coeffs = [2.0 * (PI * random.unit().powi(8)).cos(), -1.0];
        let a = Recurrence::new(DOUBLES, coeffs, [random.unit(), random.unit()]).unwrap();
        let n = u128::from(random.word()) << random.within(0..=60);
        let window = a.try_window(n).unwrap();
        assert_near(&window, &far_terms(&exact(&coeffs), &exact(a.init()), n));
        // Read backwards, the rule is the same.
        let mut back = a.try_window(-BigInt::from(n)).unwrap();
        back.reverse();
        assert_near(&back, &far_terms(&exact(&coeffs), &exact(&[a.init()[1], a.init()[0]]), n));
    }
    let sixths = recurrence!(coeffs = [1, -1]).over(DOUBLES);
    assert_eq!(sixths.try_window(BigInt::from(6).pow(300)), Ok([0.0, 1.0]));
}

#[test]
fn the_ends_of_the_range() {
    let (fib, huge) = (recurrence!(coeffs = [1, 1]).over(DOUBLES), BigInt::from(10).pow(200));
    assert_eq!(fib.window(1476), [1.306_989_223_763_399_3e308, f64::INFINITY]);
    assert_eq!(fib.try_window(-&huge), Ok([f64::NEG_INFINITY, f64::INFINITY]));
    let halves = Recurrence::new(DOUBLES, [0.5], [1.0]).unwrap();
    assert_eq!(halves.nth_many(&[1074, 1076, FAR]), [5e-324, 0.0, 0.0]);
    assert_eq!(halves.try_nth(huge.pow(50)), Ok(0.0));
    assert_eq!(
        Recurrence::new(DOUBLES, [1e-300], [1e300]).unwrap().nth(2),
        1e300 * 1e-300 * 1e-300
    );

    // A plain loop would take infinity from infinity.
    let swings = recurrence!(coeffs = [3, -7]);
    let signs = swings.terms_from(0).map(|term| term.sign());
    for (term, sign) in swings.over(DOUBLES).terms_from(0).zip(signs).take(900) {
        assert_eq!(BigInt::from(term.clamp(-1.0, 1.0) as i8).sign(), sign);
    }
    assert!(Recurrence::new(DOUBLES, [f64::NAN], [1.0]).unwrap().nth(5).is_nan());
}

#[test]
fn roots_that_cancel_or_nearly_agree() {
    let halves = Recurrence::new(DOUBLES, [2.5, -1.0], [1.0, 0.5]).unwrap();
    assert_eq!([halves.nth(1000), halves.nth(FAR)], [0.5f64.powi(1000), 0.0]);
    let ones = Recurrence::new(DOUBLES, [3.0, -2.0], [0.1, 0.1]).unwrap();
    assert_eq!(ones.nth(FAR), 0.1);
    // The root lies 2^-500 below 1, and its power 2^500 is 1/e.
    let slow = Recurrence::new(DOUBLES, [1.0, -(0.5f64.powi(500))], [1.0, 1.0]).unwrap();
    assert_eq!(slow.try_nth(BigInt::from(1) << 400), Ok(1.0));
    assert_eq!(slow.try_nth(BigInt::from(1) << 500), Ok((-1f64).exp()));
    // At odd indices 2^n and (−2)^n cancel.
    let even = recurrence!(a(n) = 2 ^ n + (-2) ^ n).over(DOUBLES);
    assert_eq!(even.window(501), [0.0, 2f64.powi(503)]);
    assert_eq!(even.try_nth(BigInt::from(3).pow(30_000)), Ok(0.0));
}

fn chain(random: &mut Random, states: usize) -> Vec<Vec<f64>> {
    let row = |_| {
        let weights = Vec::from_iter((0..states).map(|_| (random.unit() - 0.6).max(0.0)));
        let total = weights.iter().sum::<f64>().max(0.1);
        weights.iter().map(|weight| weight / total).collect()
    };
    (0..states).map(row).collect()
}

fn assert_chain(seed: u64, states: usize) {
    let matrix = chain(&mut Random(seed), states);
    let [left, right] =
        [0, states - 1].map(|one| Vec::from_iter((0..states).map(|i| f64::from(i == one))));
    let a = Recurrence::from_matrix(DOUBLES, left.clone(), matrix.clone(), right.clone()).unwrap();
    let (left, rows) = (exact(&left), Vec::from_iter(matrix.iter().map(|row| exact(row))));
    let outputs = |state: Vec<Dyadic>, count| {
        let next = |x: &Vec<Dyadic>| Some(rows.iter().map(|row| dot(row, x)).collect());
        Vec::from_iter(std::iter::successors(Some(state), next).take(count).map(|x| dot(&left, &x)))
    };
    let expected = outputs(exact(&right), 2 * states + 31);
    assert_terms(&a, &expected, &[0, states as u64, states as u64 + 30]);
    for (term, expected) in a.terms_from(0).zip(expected.chunks(1)) {
        assert_near(&[term], expected);
    }
    if states <= 12 {
        assert_near(
            &a.window(FAR),
            &outputs(far_state(&rows, &exact(&right), FAR.into()), a.order()),
        );
    }
}

#[test]
fn markov_chains() {
    let weather = [[0.5, 0.25, 0.25], [0.5, 0.0, 0.5], [0.25, 0.0, 0.75]];
    let a = Recurrence::from_matrix(DOUBLES, [1, 0, 0], weather, [1, 0, 0]).unwrap();
    assert_eq!(a.nth(FAR), 4.0 / 11.0);
    for states in [1, 2, 5, 12, 13, 30] {
        assert_chain(states as u64, states);
    }
}

#[test]
#[ignore = "slow"]
fn a_chain_of_a_hundred_states() {
    assert_chain(7, 100);
}

#[test]
fn combinations() {
    let mut random = Random(3);
    for pairs in [1, 2, 4] {
        let (a, b) = (filter(&mut random, pairs), filter(&mut random, 2));
        let (x, y) = (reference(&a, 1600), reference(&b, 400));
        let check = |found: Result<Recurrence<_>, Error>, term: &dyn Fn(usize) -> Dyadic| {
            let found = found.unwrap();
            for n in [2, 50, 300] {
                let window = Vec::from_iter((n..n + found.order()).map(term));
                assert_near(&found.window(n as u64), &window);
                assert_near(&[found.terms_from(0).take(n + 1).last().unwrap()], &window);
            }
        };
        check(a.try_add(&b), &|n| x[n].clone() + y[n].clone());
        check(a.try_sub(&b), &|n| x[n].clone() + -y[n].clone());
        check(Ok(a.scaled(0.1)), &|n| &Dyadic::new(0.1) * &x[n]);
        check(a.termwise_product(&b), &|n| &x[n] * &y[n]);
        check(a.shift(5), &|n| x[n + 5].clone());
        check(a.shift(500), &|n| x[n + 500].clone());
        check(a.every(3, 100), &|n| x[3 * n + 100].clone());
        check(a.prefix_sums(), &|n| x[..=n].iter().cloned().sum());
        if pairs == 1 {
            check(a.cauchy_product(&b), &|n| (0..=n).map(|i| &x[i] * &y[n - i]).sum());
        }
        let (mut forced, coeffs) = (exact(a.init()), exact(a.coeffs()));
        for force in &y[a.order()..] {
            forced.push(
                coeffs.iter().zip(forced.iter().rev()).map(|(c, a)| c * a).sum::<Dyadic>()
                    + force.clone(),
            );
        }
        check(a.forced_by(&b), &|n| forced[n].clone());
        assert_near(&[a.every(100, 7).unwrap().nth(15)], &x[1507..1508]);
        assert_near(&[a.sum(900..1500)], &[x[900..1500].iter().cloned().sum()]);
    }
}

#[test]
fn combinations_far_out() {
    let (coeffs, init) = ([2.0 * 1f64.cos(), -1.0], [0.3, 0.7]);
    let a = Recurrence::new(DOUBLES, coeffs, init).unwrap();
    let window = |n: u128| far_terms(&exact(&coeffs), &exact(&init), n);
    let (far, step) = (u128::from(FAR), 1 << 50);
    assert_near(&a.shift(FAR).unwrap().window(FAR), &window(2 * far));
    assert_near(&[a.every(step, 3).unwrap().nth(FAR)], &window(u128::from(step) * far + 3));
    assert_near(&[a.sum(FAR..FAR + 2)], &[window(far).into_iter().sum()]);
    let series = Recurrence::from_generating_function(DOUBLES, [1.0], [3.0, -3.0]).unwrap();
    assert_eq!(series.nth(FAR), 1.0 / 3.0);
    assert_eq!((&a - &a).nth(FAR), 0.0);
}

#[test]
fn jumps() {
    let a = filter(&mut Random(4), 4);
    let (jump, coeffs) = (a.jump(900).unwrap(), exact(a.coeffs()));
    let column =
        |j| plain_terms(&coeffs, &exact(&Vec::from_iter((0..8).map(|i| f64::from(i == j)))), 908);
    let columns: Vec<_> = (0..8).map(column).collect();
    let row = |i: usize| Vec::from_iter(columns.iter().map(|column| column[900 + i].clone()));
    assert_near(jump.polynomial(), &row(0));
    assert_near(&jump.apply(a.init()).unwrap(), &reference(&a, 908)[900..]);
    jump.matrix().unwrap().iter().enumerate().for_each(|(i, found)| assert_near(found, &row(i)));
    let trace = (0..8).map(|i| columns[i][900 + i].clone()).sum();
    assert_near(&[jump.trace().unwrap(), a.power_sums().nth(900)], &[Dyadic::clone(&trace), trace]);
}

#[test]
fn a_stream_and_its_skips_are_far_terms() {
    let a = filter(&mut Random(5), 5);
    let expected = reference(&a, 1000);
    assert_near(&Vec::from_iter(a.terms_from(0).take(1000)), &expected);
    for step in [2, 7, 300] {
        for (term, n) in a.terms_from(0).step_by(step).zip((0..990).step_by(step)) {
            assert_near(&[term], &expected[n..n + 10]);
        }
    }
}

#[test]
fn complex_numbers() {
    let mut random = Random(6);
    let mut number =
        |radius: f64| Complex::from_polar(radius - 0.01 * random.unit(), 0.3 + 0.1 * random.unit());
    for order in [1, 2, 5, 8] {
        let coeffs = with_roots((0..order).map(|_| number(0.995)));
        let init: Vec<_> = (0..order).map(|_| number(2.0)).collect();
        let a = Recurrence::new(Ops::complex(), coeffs.clone(), init.clone()).unwrap();
        let expected = plain_terms(&exact(&coeffs), &exact(&init), 620);
        assert_terms(&a, &expected, &[3, 30, 600]);
        assert_near(&[a.sum(..600)], &[expected[..600].iter().cloned().sum()]);
    }
    let matrix = [0; 3].map(|_| [0; 3].map(|_| number(0.34)));
    let [left, right] = [0; 2].map(|_| [0; 3].map(|_| number(1.0)));
    let a = Recurrence::from_matrix(Ops::complex(), left, matrix, right).unwrap();
    let state = far_state(&matrix.map(|row| exact(&row)), &exact(&right), 5000);
    assert_near(&[a.nth(5000)], &[dot(&exact(&left), &state)]);

    let turns =
        Recurrence::new(Ops::complex(), [Complex32::I], [Complex32::new(0.1, 0.2)]).unwrap();
    assert_eq!(turns.try_nth(-i128::from(FAR) - 1), Ok(Complex32::new(0.2, -0.1)));
}

#[test]
fn fractions_and_long_integers_are_rounded_once() {
    let die = recurrence!(coeffs = [1 / 6; 6], init = [0, 0, 0, 0, 0, 1]);
    assert_eq!(die.over(DOUBLES).nth(20), 134_526_474_769.0 / 470_184_984_576.0);
    assert_eq!(die.over(DOUBLES).nth(FAR), 2.0 / 7.0);
    assert_eq!(die.to_recurrence().over(Ops::<f32>::new()).nth(FAR), 2.0 / 7.0);
    assert_eq!(die.over(DOUBLES).shift(1000).unwrap().nth(FAR), 2.0 / 7.0);
    let long = recurrence!(coeffs = [1 / 40; 40], init = [1; 40]);
    assert_eq!(long.over(DOUBLES).nth(FAR), 1.0);
    let close =
        recurrence!(coeffs = [2, -1], init = [100000000000000000000, 100000000000000000001]);
    assert_eq!(close.over(DOUBLES).nth(FAR), 1.01e20);
    assert_eq!(close.to_recurrence().over(DOUBLES).nth(FAR), 1.01e20);
    assert_eq!(
        DOUBLES.integer(BigInt::from(7).pow(300)),
        BigInt::from(7).pow(300).to_string().parse::<f64>().unwrap()
    );
}

#[test]
fn lists_of_floats_may_be_borrowed() {
    let (coeffs, init) = (vec![0.5, 0.25], vec![4.0, 8.0]);
    assert_eq!(Recurrence::new(Ops::<f64>::new(), &coeffs, &init).unwrap().nth(2), 5.0);
}
