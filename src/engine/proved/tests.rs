//! Each radius must hold the exact term, also where the digits are far too few.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::rounding::{nearest, pairs};
use super::runs::RealRule;
use crate::kernel::PairedSteps;
use crate::ring::{Ball, Balls, Fraction, Ring, WideComplex};
use crate::support::{Backend, UpperBound};

/// A rule whose coefficients are `coeffs` over the powers of `ratio`, with its exact terms times those powers.
struct Case {
    rule: RealRule,
    ratio: BigInt,
    terms: Vec<BigInt>,
}

impl Case {
    fn new(coeffs: &[i64], ratio: i64, count: usize) -> Self {
        let mut terms =
            Vec::from_iter((0..coeffs.len()).map(|k| BigInt::from(3 - (k * k % 7) as i64)));
        while terms.len() < count {
            terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        let ratio = BigInt::from(ratio);
        let over = |(k, x): (u32, BigInt)| Ball::quotient(WideComplex::real(x, 0), &ratio.pow(k));
        let window = (0..).zip(terms[..coeffs.len()].to_vec()).map(over).collect();
        let coeffs = (1..).zip(coeffs.iter().map(|&c| c.into())).map(over).collect();
        Self { rule: RealRule { coeffs, windows: vec![window] }, ratio, terms }
    }

    fn term(&self, n: usize) -> Ball {
        Ball::quotient(WideComplex::real(self.terms[n].clone(), 0), &self.ratio.pow(n as u32))
    }

    #[track_caller]
    fn assert_holds(&self, first: usize, balls: &[Ball]) {
        for (n, ball) in (first..).zip(balls) {
            assert!(
                holds(ball, &Fraction::new_raw(self.terms[n].clone(), self.ratio.pow(n as u32))),
                "at {n}"
            );
        }
    }
}

/// Whether the real part of `ball` comes within its radius of `x`, on integers.
fn holds(ball: &Ball, x: &Fraction) -> bool {
    if let Some(exact) = ball.to_fraction() {
        return exact.numer() * x.denom() == x.numer() * exact.denom();
    }
    let (size, exponent) = (ball.radius.size() - 53, ball.centre.exponent);
    let (radius, lowest) = (ball.radius.shifted(-size).to_f64() as u64, size.min(exponent).min(0));
    let centre = (&ball.centre.mantissa.re << (exponent - lowest)) * x.denom();
    (centre - (x.numer() << -lowest)).abs() <= (x.denom() * radius) << (size - lowest)
}

fn cases(count: usize) -> Vec<Case> {
    let mut seed = 7u64;
    let mut small = |range: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((seed >> 33) % (2 * range + 1)) as i64 - range as i64
    };
    let mut cases = vec![
        Case::new(&[5], 7, count),
        Case::new(&[19, -100], 10, count),
        Case::new(&[15, -90, 270, -405, 243], 3, count),
        Case::new(&[0, 0, 9, 0, -1], 2, count),
        Case::new(&[4, -4, 0], 1 << 20, count),
    ];
    for order in [2, 3, 4, 5, 8, 9, 17] {
        let coeffs = Vec::from_iter((0..order).map(|lag| small(3 << lag)));
        cases.extend([2, 3].map(|ratio| Case::new(&coeffs, ratio, count)));
    }
    cases
}

#[test]
fn every_radius_holds_its_term() {
    for case in cases(1100) {
        let order = case.rule.coeffs.len();
        for (len, n) in
            [2, 3, 5, 9].into_iter().flat_map(|len| [2 * order, 77, 1000].map(|n| (len, n)))
        {
            for count in [1, order + 3] {
                case.assert_holds(n, &case.rule.by_steps(n, count, len));
                let power = case.rule.by_power(&BigUint::from(n), count, len);
                case.assert_holds(n, power.as_deref().unwrap_or_default());
                // The bound is of use too.
                let scale = (n..n + order + 3).map(|n| case.term(n).size()).max().unwrap();
                assert!(len < 5 || power.unwrap()[0].radius.size() < scale - 100);
            }
        }
        if let Some(ball) = case.rule.by_decay(&BigUint::from(1000u32)) {
            case.assert_holds(1000, &vec![ball; 50]);
        }
    }
}

#[test]
fn pairs_round_as_exact_terms_do_on_each_back_end() {
    for case in cases(1500) {
        let RealRule { coeffs, windows } = &case.rule;
        let expected =
            Vec::from_iter((coeffs.len()..1500).map(|n| nearest(&case.term(n)).unwrap()));
        let coeffs = Vec::from_iter(coeffs.iter().map(|c| pairs(c, 0)[0]));
        let window = Vec::from_iter(windows[0].iter().map(|x| pairs(x, 2)[0]));
        let envelope = case.rule.lasting_envelope().unwrap();
        for (backend, envelope) in
            Backend::available().flat_map(|x| [(x, None), (x, Some(&envelope))])
        {
            let mut steps = PairedSteps::new(&coeffs, (vec![window.clone()], 2), envelope).unwrap();
            let mut found = Vec::new();
            let is_whole = steps.run(backend, 1400, &mut found);
            assert_eq!(found, expected[..found.len()], "{backend:?}");
            assert!(is_whole || envelope.is_none() || found.len() >= 10, "{:?}", case.rule.coeffs);
        }
    }
}

#[test]
fn balls_hold_the_result_of_each_operation() {
    let exact = Vec::from_iter([(1, 3), (-22, 7), (5, 1), (1 << 40, 1), (3, 1 << 50), (0, 1)].map(
        |(x, y): (i64, i64)| Fraction::new(BigInt::from(x).pow(3) - x, BigInt::from(y).pow(3)),
    ));
    for ring in [8, 30, 64, 500].map(Balls) {
        for (x, y) in exact.iter().flat_map(|x| exact.iter().map(move |y| (x, y))) {
            let [a, b] = [x, y].map(|x| ring.fit(Ball::from_fraction(x)));
            let (sum, product) = (ring.add(&a, &b), ring.mul(&a, &b));
            assert!(holds(&sum, &(x + y)) && holds(&product, &(x * y)));
            assert!(holds(&ring.sub(&ring.mul(&sum, &product), &a), &((x + y) * x * y - x)));
            match ring.inverse(&sum) {
                Some(inverse) => assert!(holds(&inverse, &(x + y).recip())),
                None => assert!(ring.0 == 8 || (x + y).is_zero()),
            }
            assert!(ring.0 < 500 || product.is_exact());
        }
    }
}

#[test]
fn only_a_ball_with_one_double_is_rounded() {
    let ball = |mantissa: i128, exponent, radius: i128| {
        nearest(&Ball::new(
            WideComplex::real(mantissa.into(), exponent),
            UpperBound::two_to(radius),
        ))
        .map(|x| x[0])
    };
    let tie = (1 << 100) + (1 << 47);
    assert_eq!(ball(tie, -100, -60), None);
    assert_eq!([tie - 1, tie + 1].map(|x| ball(x, -100, -90)), [Some(1.0); 2]);
    assert_eq!(ball(tie + (1 << 30), -100, -90), Some(1.0 + f64::EPSILON));
    assert_eq!([-1074, -1077].map(|radius| ball(0, 0, radius)), [None, Some(0.0)]);
    assert_eq!([3, 5, 7].map(|x| ball(x, -1075, -2000)), [1e-323, 1e-323, 2e-323].map(Some));
    assert_eq!([4000, 5000].map(|radius| ball(-1, 5000, radius)), [Some(f64::NEG_INFINITY), None]);
}
