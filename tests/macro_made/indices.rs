//! Offsets, leading terms, and indices that are negative or big.

use linrec::prelude::*;

use super::reference::{bigs, by_loop, by_matrix, residue};

recurrence! { struct Fib; coeffs = [1, 1], init = [0, 1] }

/// Every method at every index from `first`, where the sequence continues with `terms`.
fn check_all(
    sequence: &(impl IntegerSequence + Sequence<Term = BigInt>),
    first: i64,
    terms: &[BigInt],
) {
    let (d, m) = (sequence.order(), 1_000_003u64);
    let modular = sequence.over(Modulo::new(m).unwrap());
    for (index, ahead) in (first..).zip(terms.windows(2 * d + 5)) {
        let residues: Vec<_> = ahead.iter().map(|term| residue(term, &m.into())).collect();
        assert_eq!(sequence.try_nth(index).unwrap(), ahead[0], "a({index})");
        assert_eq!(sequence.try_window(index).unwrap().as_ref(), &ahead[..d]);
        assert!(sequence.try_terms_from(index).unwrap().zip(ahead).all(|(a, b)| a == *b));
        let terms: Vec<_> = modular.try_terms_from(index).unwrap().take(ahead.len()).collect();
        assert_eq!(bigs(&terms), residues);
        assert_eq!(BigInt::from(modular.try_nth(index).unwrap()), residues[0]);
    }
}

#[test]
fn exceptional_leading_terms() {
    let sequence = recurrence!(coeffs = [2, -3], init = [7, 7, 7, 1, 4], offset = -2);
    check_all(&sequence, -2, &by_loop(&bigs(&[2, -3]), &bigs(&[7, 7, 7, 1, 4]), 150));
    assert_eq!(sequence.try_nth(-3), Err(Error::ExceptionalStart));
    assert_eq!(sequence.try_nth_mod(i128::MIN, 7), Err(Error::ExceptionalStart));
}

#[test]
fn extra_initial_values_that_follow_the_rule_allow_going_back() {
    let sequence = recurrence!(coeffs = [1, 1], init = [1, 2, 3, 5], offset = 2);
    check_all(&sequence, -6, &by_loop(&bigs(&[1, 1]), &bigs(&[-8, 5]), 40));
}

#[test]
fn skipping_terms_jumps() {
    let ring = Modulo::new(1_000_003).unwrap();
    let irregular = recurrence!(coeffs = [2, -3], init = [7, 7, 7, 1, 4], offset = -2).over(ring);
    for (sequence, first) in
        [(irregular.to_recurrence(), -2), (Fib.over(ring).to_recurrence(), -1000)]
    {
        for stride in [1, 2, 256, 257, 260, 1 << 30] {
            let terms = sequence.try_terms_from(first).unwrap().step_by(stride);
            for (i, term) in (0..9).zip(terms) {
                assert_eq!(Ok(term), sequence.try_nth(first + i * stride as i64));
            }
        }
    }
    let beyond = BigInt::from(1) << 127u32;
    assert_eq!(
        irregular.try_terms_from(&beyond).unwrap().nth(999),
        irregular.try_nth(beyond + 999).ok()
    );
}

#[test]
fn zero_coefficients() {
    let last_zero = recurrence!(coeffs = [1, 2, 0], init = [5, 1, 1]);
    check_all(&last_zero, 0, &by_loop(&bigs(&[1, 2, 0]), &bigs(&[5, 1, 1]), 150));
    assert_eq!(last_zero.try_nth(-1), Err(Error::NotDivisible));
    assert_eq!(last_zero.try_nth_mod(-1, 7), Err(Error::NotDivisible));
    let all_zero = recurrence!(coeffs = [0, 0], init = [3, 4]);
    check_all(&all_zero, 0, &by_loop(&bigs(&[0, 0]), &bigs(&[3, 4]), 150));
    assert_eq!(recurrence!(coeffs = [0]).nth_mod(u64::MAX, 9), 0);
}

#[test]
fn backwards_where_the_ring_divides() {
    let hanoi = recurrence!(coeffs = [3, -2], init = [1, 3], offset = 1);
    assert_eq!(hanoi.nth(0), 0.into());
    assert_eq!(hanoi.try_nth(-1), Err(Error::NotDivisible));
    assert_eq!(hanoi.try_nth_mod(-1, 7), Ok(3));
    assert_eq!(hanoi.try_nth_mod(-1, 8), Err(Error::NotDivisible));
    assert_eq!(hanoi.try_nth_mod(-1, 1), Ok(0));
    let thirds = recurrence!(coeffs = [3]).over(Wrapping::<u128>::new());
    assert_eq!(thirds.try_nth(-50).unwrap().wrapping_mul(3u128.pow(50)), 1);
}

#[test]
fn big_indices_in_both_directions() {
    let (coeffs, init, m) = (bigs(&[4, 0, -9]), bigs(&[1, 2, 3]), u64::MAX - 58);
    let sequence = recurrence!(coeffs = [4, 0, -9], init = [1, 2, 3]).over(Modulo::new(m).unwrap());
    for bits in [63, 64, 65, 127, 128, 129, 192, 300] {
        for nudge in -1..=1 {
            let n: BigInt = (BigInt::from(1) << bits) + nudge;
            assert_eq!(
                bigs(&sequence.try_window(&n).unwrap()),
                by_matrix(&coeffs, &init, &n, &m.into())
            );
            let before = bigs(&sequence.try_window(-&n).unwrap());
            assert_eq!(by_matrix(&coeffs, &before, &n, &m.into()), init);
        }
    }
    assert_eq!(sequence.try_nth(i128::MIN), sequence.try_nth(BigInt::from(i128::MIN)));
    assert_eq!(sequence.try_nth(u128::MAX), sequence.try_nth(BigUint::from(u128::MAX)));
}

#[test]
fn extreme_offsets() {
    let low = recurrence!(coeffs = [1, 1], offset = -0x8000_0000_0000_0000);
    let high = recurrence!(coeffs = [1, 1], init = [0, 1, 1], offset = 0x7fff_ffff_ffff_ffff);
    assert_eq!(
        low.try_nth_mod(u64::MAX, 97),
        Fib.try_nth_mod(u128::from(u64::MAX) + (1 << 63), 97)
    );
    assert_eq!(high.try_nth_mod(0, 97), Fib.try_nth_mod(-i64::MAX, 97));
    assert_eq!(high.nth((1 << 63) + 9), 55.into());
}

#[test]
fn the_size_limit_spares_slow_growth() {
    assert_eq!(Fib.try_nth(u64::MAX), Err(Error::TooLarge { limit: 1 << 32 }));
    assert_eq!(
        Fib.over(Integers::with_limit(1000)).try_nth(2000),
        Err(Error::TooLarge { limit: 1000 })
    );
    let squares = recurrence!(coeffs = [3, -3, 1], init = [0, 1, 4]);
    assert_eq!(squares.nth(10u64.pow(18)), 10u128.pow(36).into());
}

#[test]
fn orders_above_the_unrolling_limit() {
    let c = 3;
    let long = recurrence!(coeffs = [c; 33], init = [1; 35], offset = 2);
    check_all(&long, 2, &by_loop(&bigs(&[3; 33]), &bigs(&[1; 35]), 120));
    let late = recurrence!(coeffs = [2], init = [1; 257]);
    assert_eq!(late.nth(266), 1024.into());
}

#[test]
fn published_values() {
    assert_eq!(Fib.nth_mod(10u64.pow(15), 1_000_000), 546_875);
    assert_eq!(Fib.nth_mod(1_955_995_342_096_516, u64::MAX), 2_886_946_313_980_141_317);
    assert_eq!(Fib.try_nth(-6), Ok((-8).into()));
    let perrin = recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]);
    for n in [271_441, 904_631, 16_532_714, 24_658_561] {
        assert_eq!(perrin.nth_mod(n, n), 0);
    }
}
