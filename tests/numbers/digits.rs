//! Leading digits, digit counts and roots, for integers, fractions and floats.

use linrec::prelude::*;
use num_traits::Signed;

use super::{Random, plain_terms};

const FAR: u64 = 10u64.pow(18);

#[test]
fn they_match_the_exact_term() {
    let mut random = Random(1);
    for _ in 0..30 {
        let order = random.within(1..=4);
        let mut values = |most: i64| {
            Vec::from_iter((0..order).map(|_| BigInt::from(random.within(-most..=most))))
        };
        let (coeffs, init) = (values(1000), values(9));
        let (a, terms) =
            (Recurrence::new(Integers, &coeffs, &init).unwrap(), plain_terms(&coeffs, &init, 2001));
        for (n, count) in [(0, 3), (5, 30), (300, 1), (2000, 12), (2000, 400)] {
            let digits = terms[n].abs().to_string();
            assert_eq!(
                a.leading_digits(n as u64, count).unwrap(),
                digits[..count.min(digits.len())]
            );
            assert_eq!(a.approx_digits(n as u64), Ok(digits.len() as u64));
        }
    }
}

#[test]
fn far_terms() {
    let fib = recurrence!(coeffs = [1, 1]);
    assert_eq!(fib.approx_digits(FAR), Ok(208_987_640_249_978_734));
    assert_eq!(fib.leading_digits(FAR, 8).unwrap(), "26289788");
    assert_eq!(fib.over(Ops::<f64>::new()).leading_digits(FAR, 8).unwrap(), "26289788");
    assert_eq!(fib.leading_digits(FAR, 0).unwrap(), "");
    assert!(matches!(fib.leading_digits(FAR, usize::MAX), Err(Error::OverBudget(_))));
    // The larger roots cancel at odd indices.
    let (mixed, twos) = (recurrence!(a(n) = 3 ^ n + (-3) ^ n + 2 ^ n), recurrence!(a(n) = 2 ^ n));
    assert_eq!(mixed.leading_digits(FAR + 1, 20), twos.leading_digits(FAR + 1, 20));
}

#[test]
fn terms_next_to_round_numbers() {
    #[track_caller]
    fn check(a: impl Into<Recurrence<Integers>>, n: u64, leading: &str, digits: u64) {
        let a = a.into();
        assert_eq!(a.leading_digits(n, leading.len()).unwrap(), leading);
        assert_eq!(a.approx_digits(n), Ok(digits));
    }
    for n in [10, 10_000, FAR] {
        let places = u64::from(n.ilog10());
        check(recurrence!(a(n) = 10 ^ n - 1), n, "99999", n);
        check(recurrence!(a(n) = 10 ^ n), n, "10000", n + 1);
        check(recurrence!(a(n) = 1 - 10 ^ n), n, "99999", n);
        check(recurrence!(a(n) = 25 * 10 ^ n - (-1) ^ n), n, "24999", n + 2);
        check(recurrence!(a(n) = 25 * 10 ^ n - (-1) ^ n), n + 1, "25000", n + 3);
        check(recurrence!(a(n) = 1000 ^ n - 7 ^ n), n, "99999", 3 * n);
        check(recurrence!(a(n) = n * 10 ^ n - 1), n, "99999", n + places);
        check(recurrence!(coeffs = [0, 10], init = [1, 3]), 2 * n + 1, "30000", n + 1);
    }
}

#[test]
fn fractions_and_floats() {
    let die = recurrence!(coeffs = [1 / 6; 6], init = [0, 0, 0, 0, 0, 1]);
    assert_eq!(die.leading_digits(20, 6).unwrap(), "286113");
    assert_eq!(die.leading_digits(FAR, 12).unwrap(), "285714285714");
    assert_eq!(die.approx_digits(FAR), Ok(1));
    let towards_two = recurrence!(f(n) = f(n - 1) / 2 + 1, f(0) = 0);
    assert_eq!(towards_two.leading_digits(FAR, 4).unwrap(), "1999");

    let loan = recurrence!(b(n) = 1.005 * b(n - 1) - 600, b(0) = 100000, offset = 0);
    assert_eq!(loan.approx_dominant_root().unwrap().value, 1.005.into());
    let form = loan.to_recurrence().with_offset(3).approx_closed_form().unwrap();
    assert!((form.approx_term(103) / loan.over(Ops::<f64>::new()).nth(100) - 1.0).abs() < 1e-15);

    let double = Root { value: (1.0 / 3.0).into(), multiplicity: 2 };
    let thirds = recurrence!(coeffs = [2 / 3, -1 / 9]);
    assert_eq!(thirds.approx_roots(), Ok(vec![double]));
    assert_eq!(thirds.over(Ops::<f64>::new()).approx_roots(), Ok(vec![double]));
    let ringing = Recurrence::new(Ops::<f32>::new(), [1.0, -0.5], [0.0, 1.0]).unwrap();
    assert_eq!(ringing.approx_dominant_root().unwrap().value, Complex64::new(0.5, 0.5));
    let broken = Recurrence::new(Ops::<f64>::new(), [f64::NAN], [1.0]).unwrap();
    assert!(matches!(broken.approx_roots(), Err(Error::InvalidArgument(_))));
}
