use linrec::prelude::*;
use num_traits::ToPrimitive;
use proptest::collection::btree_map;
use proptest::prelude::*;

use super::{cases, model};

fn digits(term: &BigInt) -> u64 {
    term.magnitude().to_string().len() as u64
}

/// The sequence 0, …, 0, 1 with these roots.
fn with_roots(roots: impl IntoIterator<Item = BigInt>) -> Recurrence<Integers> {
    let geometric = |root| Recurrence::new(Integers, [root], [1]).unwrap();
    roots.into_iter().map(geometric).reduce(|a, b| a.cauchy_product(b).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn closed_forms_give_the_terms(a in model(7)) {
        let form = a.over(&Integers).approx_closed_form()?;
        prop_assert!((a.offset..=a.offset + a.init.len() as i64).contains(&form.first_index()));
        for (n, term) in (form.first_index()..).zip(a.terms_from(form.first_index(), 30)) {
            let exact = term.to_f64().unwrap();
            prop_assert!((form.approx_term(n) - exact).abs() <= 1e-15 * exact.abs(), "{n} {form:?}");
            let (mut sum, mut scale) = (Complex64::ZERO, 0.0);
            for (root, polynomial) in form.parts() {
                for (j, c) in (0..).zip(polynomial) {
                    let summand = c * (n as f64).powi(j) * root.powi(n as i32);
                    (sum, scale) = (sum + summand, scale + summand.norm());
                }
            }
            prop_assert!((sum - exact).norm() <= 1e-13 * scale, "{n} {form:?}");
        }
    }

    #[test]
    fn digits_are_those_of_the_terms(a in model(6), n in 3..400i64) {
        let (term, estimate) = (&a.terms_from(n, 1)[0], a.over(&Integers).approx_digits(n as u64)?);
        let slack = term / 10i64.pow(11);
        prop_assert!((digits(&(term - &slack))..=digits(&(term + &slack))).contains(&estimate));
    }

    #[test]
    fn repeated_roots_are_counted(roots in btree_map(prop_oneof![-9..0i64, 1..10i64], 1..6usize, 1..6)) {
        let a = with_roots(roots.iter().flat_map(|(&root, &count)| vec![root.into(); count]));
        let mut expected = Vec::from_iter(roots);
        expected.sort_by_key(|&(root, count)| (-root.abs(), -(count as i64), -root));
        let root = |&(root, multiplicity): &(i64, _)| Root { value: (root as f64).into(), multiplicity };
        prop_assert_eq!(a.approx_roots()?, Vec::from_iter(expected.iter().map(root)));
        prop_assert_eq!(a.approx_dominant_root()?, root(&expected[0]));
    }
}

#[test]
fn binet() {
    let (fib, root) = (recurrence!(coeffs = [1, 1]), 5f64.sqrt());
    let expected = [((1.0 + root) / 2.0, 1.0 / root), ((1.0 - root) / 2.0, -1.0 / root)];
    for ((root, polynomial), (base, weight)) in
        fib.approx_closed_form().unwrap().parts().iter().zip(expected)
    {
        assert!((root - base).norm() < 1e-15 && (polynomial[0] - weight).norm() < 1e-15);
        assert_eq!((root.im, polynomial[0].im, polynomial.len()), (0.0, 0.0, 1));
    }
    assert_eq!(fib.approx_digits(1_000_000_000), Ok(208_987_640));
    assert_eq!(fib.approx_closed_form().unwrap().approx_term(2000), f64::INFINITY);
}

#[test]
fn cancelled_and_zero_roots() {
    let a = recurrence!(coeffs = [5, -6, 0], init = [7, 1, 2]);
    let values = |roots: Vec<Root>| roots.iter().map(|root| root.value.re).collect::<Vec<_>>();
    assert_eq!(values(a.approx_roots().unwrap()), [3.0, 2.0, 0.0]);
    assert_eq!(a.approx_dominant_root().unwrap().value.re, 2.0);
    assert_eq!(a.approx_closed_form().unwrap().first_index(), 1);
    assert_eq!((a - a).approx_dominant_root().unwrap().value, Complex64::ZERO);
    assert_eq!((a - a).approx_digits(99), Ok(1));
}

#[test]
fn digits_where_large_parts_cancel() {
    let (far, a) = (10u64.pow(18) + 1, recurrence!(coeffs = [2, 3, -8, 4], init = [2, 1, 10, 3]));
    assert_eq!(a.approx_digits(far), Ok(19), "2^n + (−2)^n + n");
    let thirds = recurrence!(coeffs = [0, 0, 7], init = [1, 0, 0]);
    assert_eq!(thirds.approx_digits(far), Ok(1));
    let tens = recurrence!(coeffs = [10]);
    (0..50).for_each(|n| assert_eq!(tens.approx_digits(n), Ok(n + 1)));
    assert_eq!(
        tens.every(2, 0).unwrap().approx_digits(u64::MAX),
        Err(Error::Overflow { target: "u64" })
    );

    // The dominant root has a weight of 2^−2000 here.
    let early = recurrence!(coeffs = [1; 8]).shift(-2000).unwrap();
    assert_eq!(early.approx_digits(2500), Ok(digits(&early.nth(2500))));
    let shifted = recurrence!(coeffs = [1, 1]).shift(30_000).unwrap();
    assert_eq!(shifted.approx_digits(970_000), Ok(208_988));
    let late = recurrence!(
        coeffs = [4, -6, 4, -1],
        init = [0, 1, 8, 27],
        offset = 1_000_000_000_000_000_000
    );
    assert_eq!(late.approx_digits(far + 99), Ok(7));
}

#[test]
fn roots_that_doubles_cannot_find() {
    let stirling = with_roots((1..=40).map(BigInt::from)).approx_roots().unwrap();
    assert!(stirling.iter().map(|root| root.value).eq((1..=40).rev().map(|k| f64::from(k).into())));

    let close = with_roots([0, 1, 2].map(|k| BigInt::from(10).pow(30) + k));
    assert_eq!(close.approx_roots().unwrap(), [Root { value: 1e30.into(), multiplicity: 1 }; 3]);
    let huge = recurrence!(coeffs = [1, 1]).every(5000, 0).unwrap();
    let dense = Recurrence::new(Integers, [1; 60], [1; 60]).unwrap();
    let change = (1..=12)
        .map(|k| Recurrence::new(Integers, (1..=k).map(|j| j / k), (0..k).map(|j| 1 / (j + 1))));
    let change = change.flatten().reduce(|a, b| a.cauchy_product(b).unwrap()).unwrap();
    for (a, n) in [(close, 50), (huge, 3), (dense, 2000), (change, 100_000)] {
        assert_eq!(a.approx_digits(n), Ok(digits(&a.nth(n))));
    }
    let long = Recurrence::new(Integers, vec![1; 5000], vec![1; 5000]).unwrap();
    assert!(matches!(long.approx_roots(), Err(Error::OverBudget(_))));
}

#[test]
fn a_missing_power_of_n_has_the_coefficient_zero() {
    // (n³ − 3n² + 2n)/6.
    let a = Recurrence::new(Integers, [4, -6, 4, -1], [0, 1, 4, 10]).unwrap().with_offset(2);
    let expected = [0.0, 1.0 / 3.0, -0.5, 1.0 / 6.0].map(Complex64::from).to_vec();
    assert_eq!(a.approx_closed_form().unwrap().parts(), [(Complex64::ONE, expected)]);
}
