use std::fmt::Debug;
use std::ops::Bound;

use linrec::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Model, assert_terms, cases, complexity, first_terms, model, random};

/// More than twice the initial values of any result below, so that agreement is a proof.
const COUNT: usize = 64;

/// The result has these terms and, where a ring of that size can be a field, no shorter rule.
#[track_caller]
fn check<R>(result: Result<Recurrence<R>, Error>, offset: i64, expected: &[BigInt])
where
    R: Ring<Elem: PartialEq + Debug + ToString> + Debug,
{
    let result = result.unwrap();
    assert_terms(&result, offset, expected);
    let p = match format!("{:?}", result.ring()) {
        ring if ring.starts_with("Integers") => (1 << 61) - 1,
        ring if ring == "Modulo(2)" => 2,
        ring if ring == "Modulo(998244353)" => 998_244_353,
        _ => return,
    };
    let field = Modulo::new(p).unwrap();
    let residues: Vec<_> = expected.iter().map(|term| field.integer(term)).collect();
    assert_eq!(result.init().len(), complexity(&residues, p).max(1), "{result:?}");
}

fn zipped(a: &Model, b: &Model, apply: fn(BigInt, BigInt) -> BigInt) -> Vec<BigInt> {
    let [a, b] = [a, b].map(|x| x.terms_from(a.offset.max(b.offset), COUNT));
    a.into_iter().zip(b).map(|(a, b)| apply(a, b)).collect()
}

proptest! {
    #![proptest_config(cases(64))]

    #[test]
    fn term_by_term(a in model(5), b in model(4), k in -3..=3i64) {
        let offset = a.offset.max(b.offset);
        let [sums, differences, products] =
            [|a, b| a + b, |a, b| a - b, |a, b| a * b].map(|apply| zipped(&a, &b, apply));
        let times = |k: i64| a.terms(COUNT).iter().map(|term| term * k).collect::<Vec<_>>();
        in_each_ring!(ring => {
            let (x, y) = (a.over(&ring), b.over(&ring));
            check(Ok(&x + &y), offset, &sums);
            check(Ok(&x - &y), offset, &differences);
            check(x.try_sub(&x), a.offset, &times(0));
            check(Ok(&x * k), a.offset, &times(k));
            check(Ok(k * -&x), a.offset, &times(-k));
            check(x.termwise_product(y), offset, &products);
        });
    }

    #[test]
    fn cauchy_products(a in model(4), b in model(4)) {
        let (x, y) = (a.terms(COUNT), b.terms(COUNT));
        let expected: Vec<_> = (0..COUNT).map(|n| (0..=n).map(|i| &x[i] * &y[n - i]).sum()).collect();
        in_each_ring!(ring => {
            check(a.over(&ring).cauchy_product(b.over(&ring)), a.offset + b.offset, &expected)
        });
    }

    #[test]
    fn shifts_and_subsequences(
        a in prop_oneof![model(4), model(15)],
        by in 0..9i64,
        step in prop_oneof![1..5usize, 64..66usize],
    ) {
        let terms = a.terms_from(a.offset + by, 40 * step.max(2));
        let samples: Vec<_> = terms.iter().step_by(step).cloned().collect();
        in_each_ring!(ring => {
            check(a.over(&ring).shift(by), a.offset, &terms[..COUNT]);
            check(a.over(&ring).every(step as u64, a.offset + by), 0, &samples);
        });
    }

    #[test]
    fn sums(a in model(5), skipped in 0..20usize, count in 0..40usize) {
        let terms = a.terms(COUNT);
        let prefixes: Vec<BigInt> = (1..=COUNT).map(|n| terms[..n].iter().sum()).collect();
        let (first, total) = (a.offset + skipped as i64, terms[skipped..][..count].iter().sum::<BigInt>());
        let end = first + count as i64;
        in_each_ring!(ring => {
            let x = a.over(&ring);
            check(x.prefix_sums(), a.offset, &prefixes);
            prop_assert_eq!(x.try_sum(first..end)?, ring.integer(&total));
            prop_assert_eq!(x.try_sum(first..=end - 1)?, ring.integer(&total));
            prop_assert_eq!(x.try_sum(..=first)?, ring.integer(&prefixes[skipped]));
        });
    }

    #[test]
    fn forcing(a in model(4), mut force in model(4)) {
        force.offset = force.offset.min(a.offset + a.init.len() as i64);
        let mut expected = a.terms(a.init.len());
        for push in force.terms_from(a.offset + a.init.len() as i64, COUNT) {
            let free: BigInt = a.coeffs.iter().zip(expected.iter().rev()).map(|(c, b)| c * b).sum();
            expected.push(free + push);
        }
        in_each_ring!(ring => check(a.over(&ring).forced_by(force.over(&ring)), a.offset, &expected));
    }

    #[test]
    fn matrices(
        rows in prop_oneof![0..5usize, 12..14usize]
            .prop_flat_map(|n| vec(vec(prop_oneof![Just(0), -2..=2i64], n), n + 2)),
    ) {
        let (left, right, matrix) = (&rows[0], &rows[1], &rows[2..]);
        let dot = |row: &Vec<i64>, x: &[BigInt]| row.iter().zip(x).map(|(a, x)| a * x).sum();
        let start = Vec::from_iter(right.iter().map(|&x| BigInt::from(x)));
        let states = std::iter::successors(Some(start), |x| {
            Some(matrix.iter().map(|row| dot(row, x)).collect())
        });
        let expected: Vec<_> = states.take(32).map(|x| dot(left, &x)).collect();
        in_each_ring!(ring => check(Recurrence::from_matrix(ring, left, matrix, right), 0, &expected));
    }
}

recurrence! { struct Fib; coeffs = [1, 1] }
recurrence! { struct FibMod; coeffs = [1, 1], modulus = 1000 }
recurrence! { struct Powers { base: i64 }; coeffs = [base], init = [1] }

#[test]
fn every_kind_of_sequence_has_the_operators() {
    let (anonymous, bound) = (recurrence!(coeffs = [1, 1]), Fib.over(Integers::with_limit(99)));
    let (guess, plain) = (Recurrence::guess(Integers, [0, 1, 1, 2]).unwrap(), Fib.to_recurrence());
    let total = Fib + anonymous + &bound + &guess + &plain + guess.clone() + plain.clone();
    assert_eq!(total, Fib * 7);
    assert_eq!((2 * Fib - -anonymous).nth(10), 165.into());
    assert_eq!((3 * &guess - bound * 2u8).nth(10), 55.into());
    assert_eq!((guess * BigInt::from(2) + (anonymous - &plain)).nth(10), 110.into());
    assert_eq!((Powers::new(3) - Powers::new(2)).coeffs(), [5.into(), (-6).into()]);
    assert_eq!((-FibMod + Fib.over(Modulo::new(1000).unwrap()) * 3).nth(10), 110);
    assert_eq!(Fib.over(Ops::<f64>::new()).scaled(0.5).nth(10), 27.5);
}

#[test]
fn different_moduli_are_refused() {
    let other = Fib.over(Modulo::new(1001).unwrap());
    let results = [
        FibMod.try_add(other),
        FibMod.try_sub(other),
        FibMod.termwise_product(other),
        FibMod.cauchy_product(other),
        FibMod.forced_by(other),
    ];
    let message =
        std::panic::catch_unwind(|| FibMod + other).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains("different rings"));
    results.into_iter().for_each(|result| assert_eq!(result.unwrap_err().to_string(), *message));
}

#[test]
fn far_sums_where_1_is_a_root_and_nothing_is_invertible() {
    let n = 10u64.pow(18);
    let (squares, big) = (recurrence!(coeffs = [3, -3, 1], init = [0, 1, 4]), BigInt::from(n));
    let total: BigInt = &big * (&big + 1) * (2 * &big + 1) / 6;
    assert_eq!(squares.sum(..=n), total);
    let ring = Modulo::new(6u64.pow(24)).unwrap();
    assert_eq!(squares.over(ring).sum(1..n + 1), ring.integer(&total));
    assert_eq!(recurrence!(coeffs = [2]).over(Wrapping::<u64>::new()).sum(0..=u64::MAX), u64::MAX);
    assert_eq!(FibMod.sum(5..n), (FibMod.nth(n + 1) + 1000 - 8) % 1000);
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn ranges_at_the_edges() {
    assert_eq!([Fib.sum(5..5), Fib.sum(9..3), Fib.sum(..0)], [0, 0, 0].map(BigInt::from));
    assert_eq!(Fib.sum((Bound::Excluded(3), Bound::Included(5))), 8.into());
    assert_eq!(Fib.try_sum(-6..3), Ok((-2).into()));
    assert_eq!(Powers::new(2).try_sum(-1..3), Err(Error::NotDivisible));
    assert!(matches!(Fib.try_sum(3..), Err(Error::InvalidArgument(_))));
    assert!(matches!(Fib.try_sum(0..u64::MAX), Err(Error::TooLarge { .. })));
    let halves = Recurrence::new(Ops::<f64>::new(), [0.5], [1.0]).unwrap();
    assert_eq!(halves.sum(100..102), 1.5 * 0.5f64.powi(100));
}

#[test]
fn long_steps_and_large_orders() {
    let step = 10u64.pow(17);
    assert_eq!(FibMod.every(step, 3).unwrap().nth(7), FibMod.nth(7 * step + 3));
    assert_eq!(Fib.every(20_000, -1).unwrap().nth(3), Fib.nth(59_999));
    assert!(matches!(Fib.every(step, 0), Err(Error::TooLarge { .. })));
    let cancelled = recurrence!(coeffs = [4, -5, 2], init = [0, 1, 2]);
    assert_eq!(cancelled.every(step, 1).unwrap().nth(5), (5 * step + 1).into());

    let ring = Modulo::new(998_244_353).unwrap();
    let dense = |d| Recurrence::new(ring, random(1).take(d), random(2).take(d + 2)).unwrap();
    let (a, b, n) = (dense(300), dense(20), 1 << 40);
    assert_eq!(a.termwise_product(&b).unwrap().nth(n), ring.mul(&a.nth(n), &b.nth(n)));
    assert_eq!(a.every(1000, 1).unwrap().nth(n), a.nth(1000 * n + 1));
    assert_eq!(first_terms(&(&a + &b - &a), 99), first_terms(&b, 99));
    assert_eq!((&a + &b - &a).order(), 20);
}

#[test]
fn bad_arguments() {
    let is_invalid =
        |result: Result<Recurrence<Integers>, _>| matches!(result, Err(Error::InvalidArgument(_)));
    assert!(is_invalid(Fib.every(0, 0)));
    assert!(is_invalid(Recurrence::from_matrix(Integers, [1, 0], [[1, 1]], [1, 0])));
    assert!(is_invalid(Recurrence::from_matrix(Integers, [1, 0], [vec![1, 1], vec![1]], [1, 0])));
    assert!(is_invalid(Recurrence::from_matrix(Integers, [1], std::iter::repeat(0..), [1])));
    assert!(is_invalid(Recurrence::from_matrix(Integers, [1], [[1]], 0..)));
    let late = Fib.to_recurrence().with_offset(i64::MAX);
    assert!(is_invalid(late.cauchy_product(&late)));
    assert!(matches!(late.try_add(Fib), Err(Error::TooLarge { .. })));
    assert_eq!(FibMod.minimal(), Err(Error::CompositeModulus));

    let dense =
        |d| Recurrence::new(Wrapping::<u32>::new(), random(1).take(d), random(2).take(d)).unwrap();
    assert!(matches!(dense(90).termwise_product(dense(90)), Err(Error::OverBudget(_))));
    assert!(matches!(dense(2100).termwise_product(dense(2100)), Err(Error::OrderTooLarge { .. })));
}

#[test]
#[ignore = "slow without optimisation"]
fn long_steps_in_fractions() {
    let fraction = |x: u64| Ratio::new(BigInt::from(x % 5) - 2, BigInt::from(x % 3 + 1));
    let [coeffs, mut terms] =
        [1, 2].map(|seed| Vec::from_iter(random(seed).take(13).map(fraction)));
    let coeffs = [&coeffs[..12], &[fraction(4)]].concat();
    let a = Recurrence::new(Rationals, &coeffs, &terms).unwrap();
    while terms.len() <= 65 * 15 {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    let samples = Vec::from_iter(terms.into_iter().step_by(65));
    assert_eq!(first_terms(&a.every(65, 0).unwrap(), samples.len()), samples);
}
