use std::collections::HashSet;

use linrec::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Model, cases, model, random};

/// The residues, until each run of `len` of them has come.
fn all_residues(a: &Model, m: i64, len: usize) -> Vec<i64> {
    let mut terms: Vec<_> = a.init.iter().map(|value| value.rem_euclid(m)).collect();
    let (mut seen, mut spare) = (HashSet::new(), len);
    while spare > 0 {
        spare -= usize::from(!seen.insert(terms[terms.len() - a.coeffs.len()..].to_vec()));
        let next: i64 = a.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum();
        terms.push(next.rem_euclid(m));
    }
    terms
}

fn place<T: PartialEq>(terms: &[T], wanted: &[T], offset: i64) -> Option<BigInt> {
    terms.windows(wanted.len()).position(|run| run == wanted).map(|i| (i as i64 + offset).into())
}

/// x(n) = a·x(n − 1) + c.
fn generator() -> impl Strategy<Value = Model> {
    (0..300i64, 0..9i64, 0..99i64).prop_map(|(a, c, seed)| match c {
        0..3 => Model { coeffs: vec![a], init: vec![seed], offset: 0 },
        _ => Model { coeffs: vec![a + 1, -a], init: vec![seed, a * seed + c], offset: 1 },
    })
}

fn exact<C: Integer, I: Integer>(
    coeffs: impl IntoIterator<Item = C>,
    init: impl IntoIterator<Item = I>,
) -> Recurrence<Integers> {
    Recurrence::new(Integers, coeffs, init).unwrap()
}

fn parsed(text: &str) -> Recurrence<Rationals> {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(cases(800))]

    #[test]
    fn residues_stand_where_stepping_finds_them(
        (a, m) in prop_oneof![
            (generator(), 1..600i64),
            (generator(), prop::sample::select(vec![2, 4, 64, 1024, 1009, 561])),
            (model(2), 1..130i64),
            (model(4), prop::sample::select(vec![4, 6, 8, 9, 12, 16])),
            (model(11), Just(2)),
        ],
        (from, extra, change) in (any::<usize>(), 0..4usize, -1..3i64),
    ) {
        let len = (a.coeffs.len() + extra).saturating_sub(2).max(1);
        let terms = all_residues(&a, m, len);
        let mut wanted = terms[from % (terms.len() + 1 - len)..][..len].to_vec();
        wanted[from / 7 % len] = (wanted[from / 7 % len] + change.max(0)) % m;
        let expected = Ok(place(&terms, &wanted, a.offset));
        prop_assert_eq!(&a.over(&Modulo::new(m as u64)?).index_of_terms(&wanted), &expected);
        prop_assert_eq!(&a.over(&BigModulo::new(m)?).index_of_terms(&wanted), &expected);
    }
}

proptest! {
    #![proptest_config(cases(24))]

    /// The far terms lie past the first scan, so they test the bounds.
    #[test]
    fn exact_terms_stand_where_stepping_finds_them(
        a in model(4),
        from in prop_oneof![0..30usize, 4200..4300usize],
        changes in vec(-1..2i64, 1..3),
    ) {
        let mut terms = Vec::from_iter(a.init.iter().map(|&x| BigInt::from(x)));
        while terms.len() < 4400 {
            terms.push(a.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        let wanted = Vec::from_iter(terms[from..].iter().zip(changes).map(|(x, c)| x + c.max(0)));
        match (a.over(&Integers).index_of_terms(&wanted), place(&terms, &wanted, a.offset)) {
            (Ok(Some(n)), None) => prop_assert!(n >= 4390.into()),
            (found, expected) => prop_assert_eq!(found, Ok(expected)),
        }
    }
}

#[test]
fn distances_in_generators() {
    let minstd = Recurrence::new(Modulo::new((1 << 31) - 1).unwrap(), [48_271], [1]).unwrap();
    assert_eq!(minstd.index_of(123_456_789), Ok(Some(2_018_105_526.into())));
    assert_eq!(minstd.index_of(0), Ok(None));

    let a = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645_i128;
    for bits in [32, 64, 128] {
        let m = BigInt::from(1) << bits;
        let pcg = exact([a + 1, -a], [BigInt::from(7), BigInt::from(a) * 7 + 1]);
        let (pcg, n) = (pcg.over(BigModulo::new(&m).unwrap()), &m / 7 * 5);
        assert_eq!(pcg.index_of(pcg.try_nth(&n).unwrap()), Ok(Some(n)));
    }

    let register = |lags: &[usize], m| {
        let order = lags[lags.len() - 1];
        let coeffs = (1..=order).map(|lag| u8::from(lags.contains(&lag)));
        Recurrence::new(Modulo::new(m).unwrap(), coeffs, random(3).take(order)).unwrap()
    };
    let n = 3u64.pow(39);
    for a in [register(&[24, 55], 1 << 31), register(&[1, 3, 4, 64], 2), register(&[37, 100], 2)] {
        assert_eq!(a.index_of_terms(a.window(n)), Ok(Some(n.into())));
    }
    // No logarithm is within reach here.
    let hard = register(&[1, 127], 2);
    assert_eq!(hard.index_of_terms(hard.window(5000)), Ok(Some(5000.into())));
}

#[test]
fn a_number_of_100_000_digits() {
    let fib = exact([1, 1], [0, 1]);
    let value = fib.nth(478_495);
    assert_eq!(fib.index_of(&value), Ok(Some(478_495.into())));
    assert_eq!(fib.index_of(value + 1), Ok(None));
    assert_eq!(
        [1, 832_040, -1].map(|x| fib.index_of(x).unwrap()),
        [Some(1.into()), Some(30.into()), None]
    );
}

#[test]
fn far_values_of_polynomials() {
    let ten = |k| BigInt::from(10).pow(k);
    let cubes = parsed("a(n) = n^3");
    assert_eq!(cubes.index_of(ten(60)), Ok(Some(ten(20))));
    assert_eq!(cubes.index_of(ten(6000)), Ok(Some(ten(2000))));
    assert_eq!(cubes.index_of(ten(61)), Ok(None));
    let humps = parsed("a(n) = (n - 10^9)^2 * (n - 10^9 - 1) * (n - 10^15)");
    assert_eq!(humps.index_of(0), Ok(Some(ten(9))));
    assert_eq!(humps.index_of_terms(humps.window(10u64.pow(15))), Ok(Some(ten(15))));
    assert_eq!(
        parsed("a(n) = floor(n^2/4)").index_of(ten(60) + ten(30)),
        Ok(Some(ten(30) * 2 + 1))
    );
    // Every other term is 0.
    let gaps = parsed("a(n) = n*(1 + (-1)^n)");
    assert_eq!(gaps.index_of_terms([BigInt::ZERO, ten(30)]), Ok(Some(ten(30) / 2 - 1)));
}

#[test]
fn each_kind_of_growth_is_decided() {
    for text in [
        "a(n) = n*2^n + 1",
        "a(n) = (n - 6000)*Fibonacci(n + 1)",
        "a(n) = 2^n + (-2)^n + n",
        "a(n) = 2^n - 3^3000*n^2",
        "a(n) = a(n-1)/2 + a(n-2)/2, a(0) = 0, a(1) = 1",
        "a(n) = 1.005*a(n-1) - 600, a(0) = 100000",
        "a(n) = a(n-1) - 2*a(n-2), a(0) = 0, a(1) = 1",
    ] {
        let a = parsed(text);
        for n in [4500, 6000] {
            assert_eq!(a.index_of(a.nth(n)), Ok(Some(n.into())), "{text}");
        }
        assert_eq!(a.index_of(a.nth(50) + BigInt::from(4)), Ok(None), "{text}");
    }
}

#[test]
fn what_cannot_be_asked_is_an_error() {
    let fib = exact([1, 1], [0, 1]);
    assert!(matches!(fib.index_of_terms([0; 0]), Err(Error::InvalidArgument(_))));
    assert!(matches!(fib.index_of_terms(0..), Err(Error::InvalidArgument(_))));
    assert!(matches!(fib.over(Ops::<f64>::new()).index_of(8), Err(Error::InvalidArgument(_))));
}
