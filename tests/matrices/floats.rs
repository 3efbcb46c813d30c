//! Each entry is the exact value, rounded once.

use linrec::prelude::*;
use linrec::{Complex64, TransferMatrix};

use super::{Rows, column, power, product, random, square};

const DOUBLES: Ops<f64> = Ops::new();

/// The n-th power of `rows`/2^`shift`, rounded.
fn rounded_power(rows: &Rows<i64>, shift: u32, n: u64) -> Rows<f64> {
    let exact = power(&Integers, &square(rows.len(), |i, j| rows[i][j].into()), n);
    // The parser of the standard library rounds a decimal of any length correctly.
    let places = shift * n as u32;
    let fives = BigInt::from(5).pow(places);
    square(rows.len(), |i, j| format!("{}e-{places}", &exact[i][j] * &fives).parse().unwrap())
}

fn doubles(rows: &Rows<i64>, shift: u32) -> TransferMatrix<Ops<f64>> {
    let entry = |i: usize, j: usize| rows[i][j] as f64 * 0.5f64.powi(shift as i32);
    TransferMatrix::new(DOUBLES, square(rows.len(), entry)).unwrap()
}

#[test]
fn entries_are_correctly_rounded() {
    let mut words = random(3).map(|x| x as i64 >> 11);
    for size in [1, 2, 3, 8, 9, 17] {
        // Positive, signed, sparse, triangular, and with entries of very different sizes.
        for kind in 0..5 {
            let rows = square(size, |i, j| match (kind, words.next().unwrap()) {
                (0, x) => x.abs(),
                (2, x) if x.unsigned_abs() % size as u64 > 0 => 0,
                (3, _) if i > j => 0,
                (4, x) => x >> (x & 63).min(50),
                (_, x) => x,
            });
            let (matrix, first) = (doubles(&rows, 53), || (0..size).map(|i| u8::from(i == 0)));
            for n in [0, 1, 5, 600 / size as u64] {
                let expected = rounded_power(&rows, 53, n);
                assert_eq!(matrix.pow(n).unwrap(), expected, "{n} {rows:?}");
                assert_eq!(matrix.apply_left(first(), n).unwrap(), expected[0]);
                assert_eq!(matrix.sequence(first(), first()).unwrap().nth(n), expected[0][0]);
            }
        }
    }
}

#[test]
fn entries_that_cancel_underflow_or_overflow_are_right() {
    for (rows, shift) in [
        (vec![vec![1, -1], vec![1, 1]], 0),
        (vec![vec![3, -4], vec![4, 3]], 3),
        (vec![vec![2, 1, 1], vec![0, 1, 0], vec![0, 0, 4]], 2),
        (vec![vec![(1 << 52) + 1, 1 << 52], vec![-(1 << 52), 1 - (1 << 52)]], 0),
    ] {
        for n in [2, 530, 1070, 2052] {
            assert_eq!(doubles(&rows, shift).pow(n).unwrap(), rounded_power(&rows, shift, n));
        }
    }
    let far = BigInt::from(10).pow(40);
    let mixed = TransferMatrix::new(DOUBLES, [[2.0, 0.0, 0.0], [0.0, 1.0, 0.5], [0.0, 0.0, 0.5]]);
    assert_eq!(mixed.unwrap().apply(&far, [1; 3]).unwrap(), [f64::INFINITY, 2.0, 0.0]);
}

#[test]
fn a_chain_of_fractions_reaches_its_stationary_distribution() {
    // A walk that steps up with probability 1/3, and down otherwise, spends half as long in each next state.
    let steps = (0..40usize).flat_map(|i| {
        [(i, (i + 1).min(39), Ratio::new(1, 3)), (i, i.saturating_sub(1), Ratio::new(2, 3))]
    });
    let chain = TransferMatrix::sparse(Rationals, 40, steps).unwrap();
    let (start, total) = (|| (0..40).map(|i| u8::from(i == 0)), ((1u64 << 40) - 1) as f64);
    let expected = Vec::from_iter((0..40).map(|i| (1u64 << (39 - i)) as f64 / total));
    for n in [10u128.pow(9), 10u128.pow(30)] {
        assert_eq!(chain.try_over(DOUBLES).unwrap().apply_left(start(), n).unwrap(), expected);
    }
    let singles = chain.try_over(Ops::<f32>::new()).unwrap().apply_left(start(), u64::MAX);
    assert_eq!(singles.unwrap(), Vec::from_iter(expected.iter().map(|&x| x as f32)));
}

#[test]
fn sums_inverses_and_polynomials_are_rounded_once() {
    let matrix = TransferMatrix::new(DOUBLES, [[0.25, 0.5], [0.0, 0.25]]).unwrap();
    assert_eq!(matrix.sum_of_powers(u64::MAX, [0, 1]).unwrap(), [8.0 / 9.0, 4.0 / 3.0]);
    let matrix = TransferMatrix::new(Ops::<f64>::field(), [[1.0, 2.0], [4.0, 5.0]]).unwrap();
    assert_eq!(matrix.pow(-2).unwrap(), [[33.0 / 9.0, -12.0 / 9.0], [-24.0 / 9.0, 1.0]]);
    let large = 2f64.powi(30);
    let matrix =
        TransferMatrix::new(DOUBLES, [[large + 1.0, large], [large, large - 1.0]]).unwrap();
    assert_eq!(matrix.characteristic_polynomial().unwrap(), [-1.0, -2.0 * large, 1.0]);
    assert_eq!(
        TransferMatrix::new(Ops::<f64>::field(), [[0.5; 2]; 2]).unwrap().pow(-1),
        Err(Error::NotDivisible)
    );
    // The sum of the two entries is no double.
    let repeated = TransferMatrix::sparse(DOUBLES, 1, [(0, 0, 1.0), (0, 0, 0.5f64.powi(60))]);
    assert_eq!(repeated.unwrap().pow(1u64 << 60).unwrap(), [[std::f64::consts::E]]);
}

#[test]
fn complex_entries_agree_with_a_plain_power_that_does_not_round() {
    let (ring, mut parts) = (Ops::complex(), random(8).map(|x| (x % 5) as f64 - 2.0));
    let rows = square(4, |_, _| Complex64::new(parts.next().unwrap(), parts.next().unwrap()));
    let (matrix, expected) =
        (TransferMatrix::new(ring, rows.clone()).unwrap(), power(&ring, &rows, 11));
    assert_eq!(matrix.pow(11).unwrap(), expected);
    let image = product(&ring, &expected, &column(&rows[0]));
    assert_eq!(matrix.apply(11, rows[0].clone()).unwrap(), image.concat());
    let sequence = matrix.sequence(rows[1].clone(), rows[0].clone()).unwrap();
    assert_eq!(sequence.nth(11), product(&ring, &vec![rows[1].clone()], &image)[0][0]);
}

#[test]
fn a_sum_of_powers_keeps_the_fractions_for_any_vector() {
    let thirds = TransferMatrix::new(Rationals, [[Ratio::new(1, 3); 3]; 3]).unwrap();
    for z in [Complex64::ONE, Complex64::new(1.0, -2.0)] {
        let sums = thirds.try_over(Ops::complex()).unwrap().sum_of_powers(1u64 << 60, [z; 3]);
        assert_eq!(sums.unwrap(), [z * 2f64.powi(60); 3]);
    }
}

#[test]
fn an_entry_that_is_not_finite_spreads() {
    let matrix = TransferMatrix::new(DOUBLES, [[f64::NAN, 1.0], [1.0, 1.0]]).unwrap();
    assert!(matrix.apply(u64::MAX, [1, 1]).unwrap().iter().all(|x| x.is_nan()));
}
