//! `Lucas` against a matrix power, over each ring.

use std::cell::Cell;
use std::fmt::Debug;

use linrec::prelude::*;
use proptest::prelude::*;

use super::cases;

/// U(n), V(n) and Q^n from the n-th power of (P −Q; 1 0), each entry passed through `reduce`.
fn by_matrix(
    p: &BigInt,
    q: &BigInt,
    n: &BigUint,
    reduce: impl Fn(BigInt) -> BigInt,
) -> [BigInt; 3] {
    let times = |a: &[BigInt; 4], b: &[BigInt; 4]| {
        [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| reduce(&a[i] * &b[j] + &a[i + 1] * &b[j + 2]))
    };
    let step = [p.clone(), -q, 1.into(), 0.into()];
    let [a, b, c, d] = (0..n.bits()).rfold([1, 0, 0, 1].map(BigInt::from), |x, i| {
        if n.bit(i) { times(&times(&x, &x), &step) } else { times(&x, &x) }
    });
    [c.clone(), &a + &d, a * d - b * c].map(reduce)
}

/// Checks all four methods at `n`. The ring must be a quotient of the integers modulo `m`.
fn check<R>(ring: &R, m: &BigInt, p: &BigInt, q: &BigInt, n: &BigUint)
where
    R: Ring<Elem: PartialEq + Debug> + Debug,
{
    let expected = by_matrix(p, q, n, |x| if m.bits() == 0 { x } else { x % m });
    let [u, v, power] = expected.map(|x| ring.integer(x));
    let lucas = Lucas::new(ring.clone(), p, q);
    assert_eq!(lucas.try_uvq(n), Ok((u.clone(), v.clone(), power.clone())), "{lucas:?} at {n}");
    assert_eq!(lucas.try_uv(n), Ok((u.clone(), v.clone())), "{lucas:?} at {n}");
    assert_eq!(
        (lucas.try_u(n), lucas.try_v(n)),
        (Ok(u.clone()), Ok(v.clone())),
        "{lucas:?} at {n}"
    );

    // Q^n times the results at −n gives −U(n), V(n) and 1.
    let backwards = lucas.try_uvq(-BigInt::from(n.clone()));
    if n.bits() == 0 || ring.inverse(&ring.integer(q)).is_some() {
        let scaled = <[_; 3]>::from(backwards.unwrap()).map(|x| ring.mul(&x, &power));
        assert_eq!(scaled, [ring.neg(&u), v, ring.one()], "{lucas:?} at -{n}");
    } else {
        assert_eq!(backwards, Err(Error::NotDivisible));
    }
}

#[test]
fn small_parameters_over_every_ring() {
    for (p, q) in (-4..=4).flat_map(|p| (-4..=4).map(move |q| (BigInt::from(p), BigInt::from(q)))) {
        for n in (0..20u8).chain([32, 45, 48]).map(BigUint::from) {
            for m in [1, 2, 5, 12, 45, u64::MAX - 1, u64::MAX] {
                check(&Modulo::new(m).unwrap(), &m.into(), &p, &q, &n);
            }
            check(&BigModulo::new(10u128.pow(30)).unwrap(), &BigInt::ZERO, &p, &q, &n);
            check(&Wrapping::<u32>::new(), &BigInt::ZERO, &p, &q, &n);
            check(&Ops::<BigInt>::new(), &BigInt::ZERO, &p, &q, &n);
            let exact = Lucas::new(Integers, &p, &q).try_uvq(&n).unwrap();
            assert_eq!(<[_; 3]>::from(exact), by_matrix(&p, &q, &n, |x| x));
        }
    }
}

fn big(words: usize) -> impl Strategy<Value = BigUint> {
    prop::collection::vec(any::<u32>(), 0..=words).prop_map(BigUint::new)
}

/// Often 0, ±1 or ±2, where the methods differ and the discriminant vanishes.
fn parameter() -> impl Strategy<Value = BigInt> {
    let huge =
        (big(12), any::<bool>()).prop_map(|(x, sign)| BigInt::from(x) * if sign { -1 } else { 1 });
    prop_oneof![(-1..=1).prop_map(BigInt::from), (-5..=5).prop_map(BigInt::from), huge]
}

fn index() -> impl Strategy<Value = BigUint> {
    (big(8), prop_oneof![0..2, 0..140]).prop_map(|(n, zeros)| n << zeros)
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn word_rings(m in 1..=u64::MAX, p in parameter(), q in parameter(), n in index()) {
        check(&Modulo::new(m).unwrap(), &m.into(), &p, &q, &n);
        check(&Wrapping::<u128>::new(), &(BigInt::from(1) << 128), &p, &q, &n);
    }

    #[test]
    fn big_moduli(m in big(100), p in parameter(), q in parameter(), n in index()) {
        let m = BigInt::from(m) + 1;
        check(&BigModulo::new(&m).unwrap(), &m, &p, &q, &n);
    }
}

#[test]
fn the_discriminant_need_not_be_a_unit() {
    let n = BigUint::from(3u8).pow(100);
    for m in [BigInt::from(5).pow(90), BigInt::from(7).pow(90), BigInt::from(6).pow(90)] {
        for (p, q) in [(1, -1), (3, 1), (2, 1), (-2, 1), (4, 1), (0, -1), (6, 9)] {
            check(&BigModulo::new(&m).unwrap(), &m, &p.into(), &q.into(), &n);
        }
    }
}

#[test]
fn exact_results_respect_the_size_limit_and_divisibility() {
    let fibonacci = Lucas::new(Integers::with_limit(1000), 1, -1);
    assert_eq!(fibonacci.try_uv(-6), Ok(((-8).into(), 18.into())));
    assert_eq!(fibonacci.try_v(2000), Err(Error::TooLarge { limit: 1000 }));
    assert!(matches!(Lucas::new(Integers, 3, 1).try_u(u64::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(Lucas::new(Integers, 2, 1).uvq(u64::MAX), (u64::MAX.into(), 2.into(), 1.into()));
    assert_eq!(Lucas::new(Integers, 3, 2).try_u(-1), Err(Error::NotDivisible));
}

#[test]
#[should_panic = "size limit"]
fn plain_methods_panic_with_the_error() {
    Lucas::new(Integers, 1, -1).v(u64::MAX);
}

#[test]
#[should_panic = "size limit"]
fn an_exact_chain_respects_the_size_limit() {
    Prac(u64::MAX).eval(&Chebyshev(Integers), &3.into());
}

#[test]
fn chebyshev_is_v_over_each_ring() {
    fn check<R: Ring<Elem: PartialEq + Debug>>(ring: R) {
        for n in [0u8, 1, 2, 127, 210] {
            let [_, v, _] = by_matrix(&(-7).into(), &1.into(), &n.into(), |x| x);
            let (f, p, v) = (Chebyshev(ring.clone()), ring.integer(-7), ring.integer(v));
            assert_eq!(Prac(n.into()).eval(&f, &p), v);
            assert_eq!(Chain::best(u64::from(n)).eval_checked(&f, &p, PartialEq::eq), Ok(v));
        }
    }
    [1, 1000, u64::MAX].into_iter().for_each(|m| check(Modulo::new(m).unwrap()));
    check(BigModulo::new(10u128.pow(30)).unwrap());
    check(Wrapping::<u32>::new());
    check(Integers);
}

#[test]
fn fractions_match_plain_steps_both_ways() {
    let ratio = |x: i32, y: i32| Ratio::new(BigInt::from(x), BigInt::from(y));
    for (p, q) in
        [(ratio(1, 2), ratio(1, 1)), (ratio(-7, 6), ratio(4, 9)), (ratio(3, 1), ratio(2, 1))]
    {
        let lucas = Lucas::new(Rationals, &p, &q);
        let (mut u, mut v) = ([ratio(0, 1), ratio(1, 1)], [ratio(2, 1), p.clone()]);
        for n in 0..40 {
            let (un, vn, qn) = (u[0].clone(), v[0].clone(), Ratio::<BigInt>::pow(&q, n));
            assert_eq!(lucas.try_uvq(-n), Ok((-&un / &qn, &vn / &qn, qn.recip())));
            if q == ratio(1, 1) {
                assert_eq!(Prac(n as u64).try_eval(&Chebyshev(Rationals), &p).as_ref(), Ok(&vn));
            }
            assert_eq!(lucas.try_uvq(n), Ok((un, vn, qn)));
            [u, v] = [u, v].map(|[older, newer]| [newer.clone(), &p * newer - &q * older]);
        }
    }
}

#[test]
fn floats_keep_their_digits() {
    let lucas = Lucas::new(Ops::<f64>::field(), 2.5, 0.5);
    assert_eq!(lucas.uvq(101).2, 0.5f64.powi(101));
    assert_eq!(lucas.try_uv(-1), Ok((-2.0, 5.0)));
}

#[test]
fn unreduced_elements_are_reduced() {
    for m in [10, 11] {
        let ring = Modulo::new(m).unwrap();
        for (q, n) in [1, 3].into_iter().flat_map(|q| (0..4).map(move |n| (q, n))) {
            assert_eq!(
                Lucas::from_elements(ring, m + 7, m + q).uvq(n),
                Lucas::new(ring, 7, q).uvq(n)
            );
        }
        assert_eq!(Prac(1).eval(&Chebyshev(ring), &(m + 7)), 7);
    }
}

/// Residues that count their products. A box makes them look costly.
#[derive(Clone, Copy)]
struct Counting<'a>(Modulo, &'a Cell<usize>);

impl Ring for Counting<'_> {
    type Elem = Box<u64>;

    fn zero(&self) -> Box<u64> {
        0.into()
    }

    fn one(&self) -> Box<u64> {
        1.into()
    }

    fn is_zero(&self, a: &Box<u64>) -> bool {
        **a == 0
    }

    fn add(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        self.0.add(a, b).into()
    }

    fn sub(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        self.0.sub(a, b).into()
    }

    fn mul(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        self.1.set(self.1.get() + 1);
        self.scale(a, b)
    }

    fn scale(&self, a: &Box<u64>, b: &Box<u64>) -> Box<u64> {
        self.0.mul(a, b).into()
    }

    fn inverse(&self, a: &Box<u64>) -> Option<Box<u64>> {
        self.0.inverse(a).map(Box::new)
    }
}

#[test]
fn each_case_takes_the_cheapest_method() {
    let (count, words) = (Cell::new(0), Modulo::new(1_000_000_007).unwrap());
    let products = |p: i32, q: i32, n: u128, with_u: bool| {
        let lucas = Lucas::new(Counting(words, &count), p, q);
        let (u, v) = Lucas::new(words, p, q).try_uv(n).unwrap();
        match with_u {
            true => assert_eq!(lucas.try_uv(n), Ok((u.into(), v.into()))),
            false => assert_eq!(lucas.try_v(n), Ok(v.into())),
        }
        count.take()
    };
    let hundred_bits = 3u128.pow(63);
    for q in [1, -1] {
        assert_eq!(products(5, q, 1_000_003, false), Chain::prac(1_000_003).len());
        assert_eq!(products(5, q, 1_000_003 << 40, false), Chain::prac(1_000_003).len() + 40);
        assert_eq!(products(5, q, 1 << 100, false), 100);
        assert!(products(5, q, hundred_bits, false) < 180);
        assert!(products(5, q, hundred_bits, true) <= 202);
    }
    assert!(products(2, 1, hundred_bits, true) <= 300);
    assert!(products(5, 3, hundred_bits, true) <= 300);
    assert_eq!(products(5, 3, 1 << 100, false), 200 + 3);
}

#[test]
fn published_values() {
    let lucas_lehmer = |p: u32| {
        let ring = BigModulo::new((1u128 << p) - 1).unwrap();
        Lucas::new(ring, 4, 1).try_v(1u128 << (p - 2)).unwrap()
    };
    assert_eq!(
        [11, 29, 13, 17, 19, 127].map(lucas_lehmer),
        [1736u32, 458_738_443, 0, 0, 0, 0].map(BigUint::from)
    );
    let ring = Modulo::new(112_729).unwrap();
    assert_eq!(Lucas::new(ring, 5, 1).v(5040), 110_229);
    assert_eq!(Lucas::new(ring, 9, 1).v(362_880), 91_645);
}
