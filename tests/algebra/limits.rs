//! Limits, infinite sums and rounded terms.

use linrec::prelude::*;

use super::random;

type Fraction = Ratio<BigInt>;

const FAR: u64 = 10u64.pow(18);

fn fraction(numerator: i64, denominator: i64) -> Fraction {
    Fraction::new(numerator.into(), denominator.into())
}

fn ten_to(exponent: i32) -> Fraction {
    fraction(10, 1).pow(exponent)
}

fn parsed(text: &str) -> Recurrence<Rationals> {
    text.parse().unwrap()
}

fn product(a: &[Fraction], b: &[Fraction]) -> Vec<Fraction> {
    let mut product = vec![fraction(0, 1); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

fn plain_loop(coeffs: &[Fraction], mut terms: Vec<Fraction>, count: usize) -> Vec<Fraction> {
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms
}

#[test]
fn known_values() {
    let p = recurrence!(p(n) = p(n - 1) / 2 + p(n - 2) / 2, p(0) = 0, p(1) = 1);
    assert_eq!(p.limit_at_infinity(), Ok(fraction(2, 3)));
    assert_eq!(p.over(Ops::<f64>::new()).limit_at_infinity(), Ok(2.0 / 3.0));
    assert!(p.infinite_sum().unwrap_err().to_string().contains("not 0"));
    let s = parsed("s(n) = s(n-1)/2 + s(n-2)/4, s(0) = 1, s(1) = 1");
    assert_eq!(s.infinite_sum(), Ok(fraction(6, 1)));
    let b = parsed("b(n) = 1.005*b(n-1) - 600, b(0) = 100000");
    assert_eq!(b.nth_in_digits(360, 9).unwrap(), "-451.504245");

    let fib = Recurrence::new(Integers, [1, 1], [0, 1]).unwrap();
    assert_eq!(fib.nth_in_digits(FAR, 8).unwrap(), "2.6289788e208987640249978733");
    assert_eq!(fib.nth_in_digits(-i128::from(FAR), 8).unwrap(), "-2.6289788e208987640249978733");
    let farther = fib.nth_in_digits(10u128.pow(38), 8).unwrap();
    assert_eq!(farther, "7.8784175e20898764024997873376927208923755541681");
    assert!(fib.nth_in_digits(1, 0).is_err() && fib.nth_in_digits(1, usize::MAX).is_err());
    assert_eq!(Recurrence::new(Integers, [0], [3, 1, 4]).unwrap().infinite_sum(), Ok(8.into()));
    assert_eq!(
        Recurrence::new(Integers, [3, -2], [5, 5]).unwrap().limit_at_infinity(),
        Ok(5.into())
    );
}

/// The rule has known roots on, next to and far from the unit circle, and some that the start cancels.
#[test]
fn convergence_follows_the_roots_that_are_not_cancelled() {
    let (mut words, one) = (random(1), fraction(1, 1));
    let mut below = |bound: u64| (words.next().unwrap() % bound) as i64;
    let moduli =
        [fraction(1, 3), fraction(9, 10), &one - ten_to(-30), one.clone(), &one + ten_to(-30)];
    let mut verdicts = [0; 3];
    for _ in 0..400 {
        let (mut shown, mut hidden) = (vec![one.clone()], vec![one.clone()]);
        let (mut on_circle, mut is_unbounded) = (Vec::new(), false);
        for _ in 0..=below(5) {
            let (r, angle) =
                (&moduli[below(4).max(4 * i64::from(below(9) == 0)) as usize], below(5) - 2);
            let factor = match angle {
                -2 | 2 => vec![one.clone(), r * fraction(-angle, 2)],
                _ => vec![one.clone(), r * fraction(-6 * angle, 5), r * r],
            };
            if below(4) == 0 {
                hidden = product(&hidden, &factor);
                continue;
            }
            shown = product(&shown, &factor);
            is_unbounded |= *r > one || *r == one && on_circle.contains(&angle);
            on_circle.extend((*r == one).then_some(angle));
        }
        // The series is 1/shown.
        let rule = |q: &[Fraction]| Vec::from_iter(q[1..].iter().map(|c| -c));
        let coeffs = rule(&product(&shown, &hidden));
        let start = [vec![fraction(0, 1); shown.len()], vec![one.clone()]].concat();
        let init = plain_loop(&rule(&shown), start, shown.len() + coeffs.len() + 1);
        let a = Recurrence::new(Rationals, coeffs, init[shown.len()..].to_vec()).unwrap();

        let cause = || a.limit_at_infinity().unwrap_err().to_string();
        let slope: Fraction = (0..).zip(&shown).map(|(k, c)| c * fraction(k, 1)).sum();
        match on_circle[..] {
            _ if is_unbounded => assert!(cause().contains("without bound"), "{a}"),
            [] => {
                assert_eq!(a.limit_at_infinity(), Ok(fraction(0, 1)), "{a}");
                assert_eq!(a.infinite_sum(), Ok(shown.iter().sum::<Fraction>().recip()), "{a}");
            }
            [2] => assert_eq!(a.limit_at_infinity(), Ok(-slope.recip()), "{a}"),
            _ => assert!(cause().contains("oscillate"), "{a}"),
        }
        assert_eq!(a.infinite_sum().is_ok(), !is_unbounded && on_circle.is_empty(), "{a}");
        verdicts[if is_unbounded { 0 } else { 1 + usize::from(on_circle.is_empty()) }] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}

#[test]
fn a_mean_of_any_length_converges_unless_its_lags_have_a_period() {
    let mean = |lags: [usize; 2]| {
        let coeffs = (1..=lags[1]).map(|lag| fraction(lags.contains(&lag).into(), 2));
        let init = (1..=lags[1]).map(|k| fraction((k == lags[1]).into(), 1));
        Recurrence::new(Rationals, coeffs, init).unwrap().limit_at_infinity()
    };
    assert_eq!(mean([1, 5000]), Ok(fraction(2, 5001)));
    assert!(mean([2, 6]).unwrap_err().to_string().contains("oscillate"));
    let cancelled = parsed("coeffs = [1/2, 1/2], init = [2, -1]");
    assert_eq!(cancelled.infinite_sum(), Ok(fraction(4, 3)));
}

/// `x` to `digits` significant digits, by the definition.
fn rounded(x: &Fraction, digits: i32) -> Fraction {
    let (zero, mut unit) = (fraction(0, 1), ten_to(0));
    if *x <= zero {
        return if *x == zero { zero } else { -rounded(&-x, digits) };
    }
    let guess = (x.numer().bits() as i32 - x.denom().bits() as i32 - 2) * 30_103 / 100_000;
    unit *= ten_to(guess - digits - 1);
    while x / &unit >= ten_to(digits) {
        unit *= fraction(10, 1);
    }
    let (whole, rest) = ((x / &unit).floor(), (x / &unit).fract());
    let is_up = rest > fraction(1, 2) || rest == fraction(1, 2) && whole.numer().bit(0);
    (whole + fraction(is_up.into(), 1)) * unit
}

fn value(decimal: &str) -> Fraction {
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i32);
    ten_to(exponent.parse::<i32>().unwrap() - places)
        * mantissa.replace('.', "").parse::<BigInt>().unwrap()
}

#[test]
fn rounded_terms_are_those_of_the_exact_ones() {
    let mut words = random(2);
    let mut below = |bound: u64| (words.next().unwrap() % bound) as i64;
    for case in 0..150 {
        let order = 1 + below(3) as usize;
        let mut list = |len| {
            Vec::from_iter((0..len).map(|_| fraction(below(11) - 5, [1, 2, 5][below(3) as usize])))
        };
        let (coeffs, init) = (list(order), list(order + usize::from(case % 5 == 0)));
        let a = Recurrence::new(Rationals, coeffs.clone(), init.clone()).unwrap().with_offset(-2);
        let digits = 1 + below(4) as usize;
        // The far terms are too long to be rounded from their exact values.
        let near = (-2..).zip(plain_loop(&coeffs, init, 8)).map(|(n, term)| (n, Ok(term)));
        let far = [4000 + below(9), -4000].map(|n| (n, a.try_nth(n)));
        for (n, term) in near.chain(far.into_iter().filter(|_| case < 30)) {
            let found = a.nth_in_digits(n, digits).map(|text| value(&text));
            assert_eq!(found, term.map(|x| rounded(&x, digits as i32)), "{a} at {n}");
        }
    }
}

#[test]
fn ties_and_their_neighbours_at_far_indices() {
    for n in [u128::from(FAR), 10u128.pow(38)] {
        for (formula, expected) in [
            ("1/8 + (1/3)^n", "0.13".to_owned()),
            ("3/8 - (1/3)^n", "0.37".to_owned()),
            ("-1/8 + (-1)^n/2^n", "-0.12".to_owned()),
            ("2^n - (-2)^n + 3/8", "0.38".to_owned()),
            ("2^n - (-2)^n", "0".to_owned()),
            ("2 - 1/2^n", "2.0".to_owned()),
            ("1.25*10^n", format!("1.2e{n}")),
            ("1.25*10^n + 1", format!("1.3e{n}")),
            ("1.35/10^n", format!("1.4e-{n}")),
            ("9.95*10^n - n", format!("9.9e{n}")),
            ("9.95*10^n", format!("1.0e{}", n + 1)),
        ] {
            assert_eq!(parsed(formula).nth_in_digits(n, 2), Ok(expected), "{formula} at {n}");
        }
    }
}
