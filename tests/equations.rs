//! Equations, systems and generating functions against plain loops.

use linrec::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TERMS: usize = 60;

/// The terms from index 0: `init`, and then `rule` of the earlier terms and the index.
fn unroll(init: &[i64], rule: impl Fn(&[BigInt], usize) -> BigInt) -> Vec<BigInt> {
    let mut terms = Vec::from_iter(init.iter().map(|&a| BigInt::from(a)));
    while terms.len() < TERMS {
        terms.push(rule(&terms, terms.len()));
    }
    terms
}

#[track_caller]
fn check(sequence: &impl Sequence<Term = BigInt>, expected: &[BigInt]) {
    assert_eq!(Vec::from_iter((0..expected.len() as u64).map(|n| sequence.nth(n))), expected);
}

fn pow(base: i64, exponent: usize) -> BigInt {
    BigInt::from(base).pow(exponent as u32)
}

#[test]
fn a_rule_starts_at_any_index() {
    let hanoi = recurrence!(a(n) = 2 * a(n - 1) + 1, a(1) = 1);
    assert_eq!((hanoi.offset(), hanoi.order()), (1, 2));
    assert_eq!(hanoi.nth(64), u64::MAX.into());

    let fibonacci = recurrence!(f[k+2] = f[k+1] + f[k] where f[-2] = -1 and f[-1] = 1);
    assert_eq!(fibonacci.nth(90), 2_880_067_194_370_816_120_u64.into());
    assert_eq!(fibonacci.try_nth(-10), Ok((-55).into()));

    let far = recurrence!(a(n) = a(n - 1) + 2n - 1, a(10 ^ 12) = 10 ^ 24);
    assert_eq!(far.nth(3), 9.into());
}

#[test]
fn forcing_terms_may_resonate() {
    let a = recurrence!(
        a(n) = 4a(n - 1) - 4a(n - 2) + n ^ 2 * 2 ^ n + (-1) ^ n - 7,
        a(0) = 3,
        a(1) = -1
    );
    assert_eq!(a.order(), 7);
    check(
        &a,
        &unroll(&[3, -1], |a, n| 4 * (&a[n - 1] - &a[n - 2]) + n * n * pow(2, n) + pow(-1, n) - 7),
    );

    let b = recurrence!(b(n + 1) = b(n) + C(n + 1, 2) + (3 ^ n - 1) / 2, b(0) = 5, b(1) = 0);
    check(&b, &unroll(&[5, 0], |b, n| &b[n - 1] + n * (n - 1) / 2 + (pow(3, n - 1) - 1) / 2));
}

#[test]
fn a_system_has_the_least_order() {
    let pell = recurrence! {
        x(n) = x(n-1) + 2*y(n-1), y(n) = x(n-1) + y(n-1), x(0) = 1, y(0) = 0, output = y
    };
    check(&pell, &unroll(&[0, 1], |y, n| 2 * &y[n - 1] + &y[n - 2]));

    // Walks on a triangle that end where they began. The matrix has the eigenvalue −1 twice.
    let walks = recurrence! {
        a(n) = b(n-1) + c(n-1), b(n) = a(n-1) + c(n-1), c(n) = a(n-1) + b(n-1),
        a(0) = 1, b(0) = c(0) = 0, output = a
    };
    assert_eq!(walks.order(), 2);
    check(&walks, &unroll(&[], |_, n| (pow(2, n) + 2 * pow(-1, n)) / 3));
}

#[test]
fn a_generating_function_counts_change() {
    let mut ways = vec![BigInt::ZERO; 300];
    ways[0] = 1.into();
    for coin in [1, 2, 5, 10, 20] {
        for n in coin..ways.len() {
            ways[n] = &ways[n] + &ways[n - coin];
        }
    }
    check(&recurrence!(gf = 1 / ((1 - x)(1 - x ^ 2)(1 - x ^ 5)(1 - x ^ 10)(1 - x ^ 20))), &ways);
}

#[test]
fn fractions_are_exact_in_every_form() {
    let ratio = |top: i64, bottom: i64| Ratio::new(BigInt::from(top), BigInt::from(bottom));
    let (mut loan, mut x, mut y) = (ratio(1000, 1), ratio(1, 1), ratio(0, 1));
    let (mut series, mut next) = (ratio(1, 6), ratio(1, 18));
    let equation = recurrence!(b(n) = 1.005 * b(n - 1) - n / 3 + (2 / 5) ^ n, b(0) = 1e3);
    let system = recurrence! {
        x(n) = x(n-1)/2 + y(n-1)/3, 4y(n) = x(n) + 0.1, x(0) = 1, y(0) = 0, output = y
    };
    let quotient = recurrence!("G.f.: 0.5/(3 - x - x^2/7)");
    for n in 0..TERMS as u64 {
        assert_eq!([&equation.nth(n), &system.nth(n), &quotient.nth(n)], [&loan, &y, &series]);
        let m = n as i64 + 1;
        loan = loan * ratio(201, 200) - ratio(m, 3)
            + Ratio::new(pow(2, m as usize), pow(5, m as usize));
        x = x * ratio(1, 2) + y * ratio(1, 3);
        y = (&x + ratio(1, 10)) * ratio(1, 4);
        (series, next) = (next.clone(), (next + series * ratio(1, 7)) * ratio(1, 3));
    }
}

#[test]
fn a_long_lag_goes_to_the_run_time_engine() {
    const MODULUS: u64 = 998_244_353;
    let a = recurrence!(a(n) = a(n - 1) + a(n - 2000) + n, init = [1; 2000]);
    let mut terms = vec![1; 2000];
    for n in 2000..=50_000 {
        terms.push((terms[n - 1] + terms[n - 2000] + n as u64) % MODULUS);
    }
    assert_eq!(a.nth_mod(50_000, MODULUS), terms[50_000]);
}

#[test]
fn an_equation_takes_a_modulus() {
    recurrence! { struct Lcg; x(n) = 1_103_515_245 x(n-1) + 12_345, x(0) = 42, modulus = 2^31 }
    const STATE: u64 = Lcg.nth(1000);
    assert_eq!(STATE, (0..1000).fold(42, |x, _| (1_103_515_245 * x + 12_345) % (1 << 31)));
}

#[test]
fn forwarded_expressions_keep_their_meaning() {
    macro_rules! forward {
        ($value:expr) => {{
            let p = 100;
            recurrence!(coeffs = [1; 4], init = [$value / 2, 2 * $value, p, ($value).pow(2)])
        }};
    }
    let p = 7_i64;
    assert_eq!(forward!(p + 1).window(0), [4, 16, 100, 64].map(BigInt::from));
}

#[test]
fn each_call_runs_once_in_written_order() {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    let a = recurrence!(init = [next(), next()], coeffs = [next(), next()]);
    check(&a, &unroll(&[1, 2], |a, n| 3 * &a[n - 1] + 4 * &a[n - 2]));
}

// The ranges are small, so that roots often coincide or vanish.
proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn symbols_in_a_rule([p, q, c, s] in prop::array::uniform4(-3..4_i64)) {
        let a = recurrence! {
            a(n) = p*a(n-1) - q*a(n-2) + n*c^(n-2) + s*n(n-1)/2, a(0) = s, a(1) = p^2
        };
        let forcing = |n: usize| n * pow(c, n - 2) + s * (n * (n - 1) / 2) as i64;
        check(&a, &unroll(&[s, p * p], |a, n| p * &a[n - 1] - q * &a[n - 2] + forcing(n)));
    }

    #[test]
    fn symbols_in_a_system([p, q, s] in prop::array::uniform3(-3..4_i64)) {
        let sequence = recurrence! {
            y(n) = q*y(n-1) + x(n) - x(n-2), x(n) = p*y(n-2) + 2^n,
            x(0) = s, x(1) = 1, y(0) = 0, y(1) = s, output = y
        };
        let x =
            |y: &[BigInt], n: usize| if n < 2 { [s, 1][n].into() } else { p * &y[n - 2] + pow(2, n) };
        check(&sequence, &unroll(&[0, s], |y, n| q * &y[n - 1] + x(y, n) - x(y, n - 2)));
    }

    #[test]
    fn symbols_in_a_generating_function([p, q] in prop::array::uniform2(-3..4_i64)) {
        let a = recurrence!(gf = (1 - p^2 * x^2) * (1 + q*x^4) / ((1 + p*x)(1 - q*x - x^2)));
        assert_eq!(a.order(), 2);
        let numerator = [1, -p, 0, 0, q, -p * q];
        let rule =
            |a: &[BigInt], n: usize| q * &a[n - 1] + &a[n - 2] + numerator.get(n).unwrap_or(&0);
        check(&a, &unroll(&[1, q - p], rule));
    }
}
