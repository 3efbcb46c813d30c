use linrec::prelude::*;
use num_rational::Ratio;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{assert_terms, cases, first_terms, model};

fn times(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
    }
    product
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn the_characteristic_polynomial_annihilates_the_terms(a in model(5)) {
        let g = a.over(&Integers).characteristic_polynomial();
        prop_assert_eq!((g.len(), &g[a.coeffs.len()]), (a.coeffs.len() + 1, &1.into()));
        for window in a.terms(20)[a.init.len() - a.coeffs.len()..].windows(g.len()) {
            prop_assert_eq!(g.iter().zip(window).map(|(g, a)| g * a).sum::<BigInt>(), BigInt::ZERO);
        }
    }

    #[test]
    fn generating_functions_both_ways(a in model(5), common in vec(-3..=3i64, 0..3), lowest in 1..4i64) {
        let (terms, mut f) = (a.terms(30), a.over(&Integers).generating_function());
        prop_assert_eq!(f.offset, a.offset);
        f.numerator.resize(30, BigInt::ZERO);
        prop_assert_eq!(&times(&terms, &f.denominator)[..30], &f.numerator[..]);
        in_each_ring!(ring => {
            let f = a.over(&ring).generating_function();
            let list = |p: Vec<_>| p.iter().map(|c| format!("{c}").parse::<i128>().unwrap()).collect::<Vec<_>>();
            let back = Recurrence::from_generating_function(ring, list(f.numerator), list(f.denominator));
            assert_terms(&back?.with_offset(f.offset), a.offset, &terms);
        });

        let common: Vec<_> = [0, lowest].into_iter().chain(common).map(BigInt::from).collect();
        let [above, below] = [f.numerator, f.denominator].map(|p| times(&p, &common));
        let back = Recurrence::from_generating_function(Integers, above, below)?;
        prop_assert_eq!(back.with_offset(a.offset), a.over(&Integers).minimal()?);
    }

    #[test]
    fn power_sums_of_known_roots(roots in vec(-4..=4i64, 1..7)) {
        let one = vec![BigInt::from(1)];
        let q = roots.iter().fold(one, |q, root| times(&q, &[1, -root].map(BigInt::from)));
        let sums: Vec<_> = (0..20).map(|n| roots.iter().map(|&r| BigInt::from(r).pow(n)).sum()).collect();
        let a = Recurrence::new(Integers, q[1..].iter().map(|q| -q), &roots)?.with_offset(4);
        in_each_ring!(ring => assert_terms(&a.over(ring).power_sums(), 0, &sums));
    }

    /// With x^n = Σ B(j, n)·x^j, a contraction of the B along a permutation is the product of one
    /// power sum for each cycle.
    #[test]
    fn trace_identities(a in model(4), n in prop::array::uniform3(0..40u64)) {
        let (d, s) = (a.coeffs.len(), a.over(&Integers).power_sums());
        let unit = |j| Recurrence::new(Integers, &a.coeffs, (0..d).map(|i| u8::from(i == j))).unwrap();
        let basis: Vec<_> = (0..d).map(|j| first_terms(&unit(j), 44)).collect();
        let contraction = |permutation: &[usize]| -> BigInt {
            let term = |code: usize| -> BigInt {
                let index = |place: usize| code / d.pow(place as u32) % d;
                let factor = |(place, &image): (usize, _)| &basis[index(place)][n[place] as usize + index(image)];
                permutation.iter().enumerate().map(factor).product()
            };
            (0..d.pow(permutation.len() as u32)).map(term).sum()
        };
        prop_assert_eq!(contraction(&[0]), s.nth(n[0]));
        prop_assert_eq!(contraction(&[1, 0]), s.nth(n[0] + n[1]));
        prop_assert_eq!(contraction(&[0, 1, 2]), s.nth(n[0]) * s.nth(n[1]) * s.nth(n[2]));
        prop_assert_eq!(contraction(&[2, 1, 0]), s.nth(n[0] + n[2]) * s.nth(n[1]));
        prop_assert_eq!(contraction(&[1, 2, 0]), s.nth(n[0] + n[1] + n[2]));
    }
}

#[test]
fn generating_functions_at_the_edges() {
    let expand = |p: &[i64], q: &[i64]| Recurrence::from_generating_function(Integers, p, q);
    let text = |p, q| expand(p, q).unwrap().to_string();
    assert_eq!(text(&[1], &[0, 0, 1, -2]), "a(n) = 2*a(n-1), a(-2) = 1");
    assert_eq!(text(&[1, 2, 0], &[-1]), "a(n) = 0, a(0) = -1, a(1) = -2");
    assert_eq!(text(&[], &[0, 3]), "a(n) = 0, a(0) = 0");
    for (p, q) in [(&[1][..], &[][..]), (&[1], &[0]), (&[1], &[2, 1]), (&[1 << 40], &[2, -1])] {
        assert!(matches!(expand(p, q), Err(Error::InvalidArgument(_))), "{p:?}/{q:?}");
    }
    let modulo = |m| Recurrence::from_generating_function(Modulo::new(m)?, [1], [2, -1]);
    assert_eq!(first_terms(&modulo(9).unwrap(), 3), [5, 7, 8]);
    assert!(matches!(modulo(10), Err(Error::InvalidArgument(_))));
    assert!(Recurrence::from_generating_function(Modulo::new(7).unwrap(), [1], 1..).is_err());
}

/// The sequence prints these tokens, and they make the same sequence.
macro_rules! round_trip {
    ($sequence:expr => $($equation:tt)*) => {{
        let (sequence, squeeze) = ($sequence, |text: &str| text.replace(char::is_whitespace, ""));
        assert_eq!(squeeze(&sequence.to_string()), squeeze(stringify!($($equation)*)));
        let pasted = recurrence!($($equation)*);
        assert_eq!(pasted.offset(), sequence.offset());
        assert_eq!(first_terms(&pasted, 90), first_terms(&sequence, 90));
    }};
}

#[test]
fn equations_paste_into_the_macro() {
    recurrence! { struct Hanoi; a(n) = 2*a(n-1) + 1, a(1) = 1 }
    round_trip!(Hanoi => a(n) = 3*a(n-1) - 2*a(n-2), a(1) = 1, a(2) = 3);
    round_trip!(recurrence!(coeffs = [-1, 0, 1], init = [9, -8, 7, 0], offset = -2)
        => a(n) = -a(n-1) + a(n-3), a(-2) = 9, a(-1) = -8, a(0) = 7, a(1) = 0);
    round_trip!(recurrence!(coeffs = [0, -2, 0], init = [1, 2, 3])
        => a(n) = -2*a(n-2), a(0) = 1, a(1) = 2, a(2) = 3);
    round_trip!(recurrence!(coeffs = [0, 0], init = [4, 5], offset = 3) => a(n) = 0, a(3) = 4, a(4) = 5);
    round_trip!(Hanoi - Hanoi => a(n) = 0, a(1) = 0);
    round_trip!(Hanoi.over(Modulo::new(1000).unwrap()) * -1
        => a(n) = 3*a(n-1) - 2*a(n-2), a(1) = 999, a(2) = 997, modulus = 1000);
    round_trip!(Hanoi.over(Modulo::new(1).unwrap()) => a(n) = 0, a(1) = 0, a(2) = 0, modulus = 1);
    round_trip!(recurrence!(coeffs = [10]).every(40, 41).unwrap()
        => a(n) = 10000000000000000000000000000000000000000*a(n-1),
           a(0) = 100000000000000000000000000000000000000000);
}

#[test]
fn rings_that_the_macro_takes_from_over() {
    let wrapping = recurrence!(coeffs = [-3]).over(Wrapping::<u64>::new());
    assert_eq!(
        wrapping.to_string(),
        "a(n) = -3*a(n-1), a(0) = 1 /* modulo 18446744073709551616 */"
    );
    let floats = Recurrence::new(Ops::<f64>::new(), [0.5, -0.25], [1.5, 2.0]).unwrap();
    assert_eq!(floats.to_string(), "a(n) = 0.5*a(n-1) - 0.25*a(n-2), a(0) = 1.5, a(1) = 2");
    let ratios = Recurrence::new(Ops::<Ratio<i64>>::new(), [Ratio::new(-1, 2)], [1]).unwrap();
    assert_eq!(ratios.to_string(), "a(n) = (-1/2)*a(n-1), a(0) = 1");
}
