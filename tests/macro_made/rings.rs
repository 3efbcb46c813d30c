//! Every ring against a matrix power.

use linrec::prelude::*;
use num_rational::Ratio;
use proptest::prelude::*;

use super::reference::{bigs, by_loop, by_matrix, residue, seeded};

recurrence! { struct Order1 { c: [i64; 1], a: [i64; 1] } coeffs = [c[0]], init = [a[0]] }
recurrence! { struct Order2 { c: [i64; 2], a: [i64; 2] } coeffs = [c[0], c[1]], init = [a[0], a[1]] }
recurrence! { struct SquareQ { p: i64, a: i64 } coeffs = [p, -a * a], init = [2, p] }
recurrence! { struct Order5 { c: [i64; 5] } coeffs = [c[0], c[1], c[2], c[3], c[4]], init = [1, -2, 3, 0, 5] }
recurrence! { struct Order8 { c: i64 } coeffs = [c; 8], init = [-1; 8] }
recurrence! { struct Order9 { c: i64 } coeffs = [1, -2, c, 4, 0, -c, 77, 3, -1], init = [c; 9] }

fn check_word(sequence: &impl IntegerSequence, n: u64, m: u64) {
    let exact = sequence.over(Integers).to_recurrence();
    let expected = by_matrix(exact.coeffs(), exact.init(), &n.into(), &m.into());
    assert_eq!(
        bigs(sequence.over(Modulo::new(m).unwrap()).window(n).as_ref()),
        expected,
        "modulo {m}"
    );
    assert_eq!(BigInt::from(sequence.nth_mod(n, m)), expected[0]);
}

/// Of every bit length alike.
fn words() -> impl Strategy<Value = u64> {
    (any::<u64>(), 0..64).prop_map(|(x, shift)| x >> shift)
}

fn integers() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(x, shift)| x >> shift)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_word_modulus(c in [integers(), integers(), integers(), integers(), integers()], n in words(), m in words()) {
        let m = m.max(1);
        check_word(&Order1::new([c[0]], [c[1]]), n, m);
        check_word(&Order2::new([c[0], c[1]], [c[2], c[3]]), n, m);
        check_word(&SquareQ::new(c[0], c[1]), n, m);
        check_word(&Order5::new(c), n, m);
        check_word(&Order9::new(c[4]), n >> 44, m);
    }

    #[test]
    fn wrapping_and_big_moduli(c in any::<[i64; 5]>(), n in words(), m in 1..=u128::MAX) {
        let (sequence, init) = (Order5::new(c), bigs(&[1, -2, 3, 0, 5]));
        let expected = |m: BigInt| by_matrix(&bigs(&c), &init, &n.into(), &m);
        let low = expected(BigInt::from(1) << 128);
        let cut = |bits: u32| low.iter().map(|x| residue(x, &(BigInt::from(1) << bits))).collect::<Vec<_>>();
        prop_assert_eq!(bigs(&sequence.over(Wrapping::<u32>::new()).window(n)), cut(32));
        prop_assert_eq!(bigs(&sequence.over(Wrapping::<u64>::new()).window(n)), cut(64));
        prop_assert_eq!(bigs(&sequence.over(Wrapping::<u128>::new()).window(n)), cut(128));
        prop_assert_eq!(bigs(&sequence.over(BigModulo::new(m).unwrap()).window(n)), expected(m.into()));
    }
}

/// Overflow checks are on in tests, so a wrong headroom shows as a panic even where it would wrap back.
#[test]
fn moduli_on_both_sides_of_each_headroom() {
    let steps = (26 * 4..=33 * 4).chain(56 * 4..64 * 4);
    let around = steps.map(|quarter_bits| (f64::from(quarter_bits) / 4.0).exp2() as u64 | 1);
    for m in
        around.chain([1, 2, 3, 4, 6, 1 << 63, (1 << 63) - 1, (1 << 63) + 1, u64::MAX - 1, u64::MAX])
    {
        check_word(&recurrence!(coeffs = [1, 1]), u64::MAX, m);
        check_word(&recurrence!(coeffs = [4, -4, 4]), u64::MAX / 3, m);
        for c in [1, -1, (m / 2) as i64] {
            check_word(&Order8::new(c), 0xabc_def1, m);
        }
    }
}

#[test]
fn modulus_0_is_an_error() {
    assert_eq!(Modulo::new(0), Err(Error::ZeroModulus));
    assert_eq!(recurrence!(coeffs = [1, 1]).try_nth_mod(5, 0), Err(Error::ZeroModulus));
}

#[test]
#[should_panic(expected = "the modulus is 0; it must be at least 1")]
fn a_panic_has_the_message_of_the_error() {
    recurrence!(coeffs = [1, 1]).nth_mod(5, 0);
}

#[test]
fn operators_of_floats_and_fractions() {
    let jacobsthal = recurrence!(coeffs = [1, 2]);
    assert_eq!(jacobsthal.over(Ops::<f64>::new()).nth(40), ((1u64 << 40) / 3) as f64);
    let fractions = jacobsthal.over(Ops::<Ratio<i64>>::field());
    assert_eq!(fractions.try_window(-3), Ok([Ratio::new(3, 8), Ratio::new(-1, 4)]));
    assert_eq!(jacobsthal.over(Ops::<Ratio<i64>>::new()).try_nth(-1), Err(Error::NotDivisible));
    assert_eq!(jacobsthal.over(Ops::<i64>::field()).try_nth(-1), Err(Error::NotDivisible));
}

#[test]
fn fixed_width_results_fail_exactly_when_they_do_not_fit() {
    fn check(sequence: &(impl IntegerSequence + Sequence<Term = BigInt>)) {
        let rule = sequence.to_recurrence();
        for (n, term) in by_loop(rule.coeffs(), rule.init(), 200).iter().enumerate() {
            assert_eq!(sequence.try_nth_as::<u8>(n).ok(), u8::try_from(term).ok());
            assert_eq!(sequence.try_nth_as::<i64>(n).ok(), i64::try_from(term).ok());
            assert_eq!(sequence.try_nth_as::<u64>(n).ok(), u64::try_from(term).ok());
            assert_eq!(sequence.try_nth_as::<i128>(n).ok(), i128::try_from(term).ok());
            assert_eq!(sequence.try_nth_as::<u128>(n).ok(), u128::try_from(term).ok());
        }
    }
    check(&recurrence!(coeffs = [1, 1]));
    check(&recurrence!(coeffs = [-2]));
    check(&recurrence!(coeffs = [0, 1000], init = [0, 1]));

    let overflow = Err(Error::Overflow { target: "u128" });
    assert_eq!(recurrence!(coeffs = [1, 1]).try_nth_as::<u128>(u64::MAX), overflow);
    assert_eq!(recurrence!(coeffs = [2]).try_nth_as::<u128>(u64::MAX), overflow);
    assert_eq!(recurrence!(coeffs = [0, 2], init = [1, 0]).try_nth_as::<u128>(u64::MAX), Ok(0));
    let squares = recurrence!(coeffs = [3, -3, 1], init = [0, 1, 4]);
    assert_eq!(squares.try_nth_as::<u128>(u64::MAX), Ok(u128::from(u64::MAX).pow(2)));
    assert_eq!(squares.try_nth_as::<u128>(1u128 << 64), overflow);
}

#[test]
fn batches_equal_single_terms() {
    fn check<R: Ring<Elem: PartialEq + std::fmt::Debug>>(ring: R, indices: &[u64]) {
        let shifted = recurrence!(coeffs = [2, -7, 1], init = [9, 9, 1, 2, 3], offset = -4)
            .over(ring.clone());
        let late = recurrence!(coeffs = [5, 1], init = [1, 2], offset = 7).over(ring);
        assert_eq!(
            shifted.nth_many(indices),
            indices.iter().map(|&n| shifted.nth(n)).collect::<Vec<_>>()
        );
        assert_eq!(
            late.nth_many(indices),
            indices.iter().map(|&n| late.nth(n)).collect::<Vec<_>>()
        );
    }
    let fib = recurrence!(coeffs = [1, 1]).over(Modulo::new(7).unwrap());
    let plan = |count: u64| linrec::Plan::of_batch(&fib, count as usize);
    let edges = (0..4099).filter(|&count| plan(count) != plan(count + 1));
    for count in edges.flat_map(|count| [count, count + 1]).chain([0, 1, 9, 4099]) {
        let spread = (0..count).map(|i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
        let indices: Vec<_> =
            [u64::MAX, 0, 6].into_iter().chain(spread).take(count as usize).collect();
        for m in [1, 1_000_000_007, 1 << 40, u64::MAX] {
            check(Modulo::new(m).unwrap(), &indices);
        }
        check(Wrapping::<u32>::new(), &indices);
        check(Wrapping::<u64>::new(), &indices);
        check(Wrapping::<u128>::new(), &indices);
    }
    check(Integers, &[0, 100, 3]);
    let even = recurrence!(coeffs = [2], offset = 1).over(Modulo::new(10).unwrap());
    assert_eq!(even.try_nth_many(&[3, 0, 5, 6, 7]), Err(Error::NotDivisible));
}
