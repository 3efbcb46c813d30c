//! Rings that do not round.

use std::fmt::Debug;

use linrec::prelude::*;
use linrec::{IntoElem, TransferMatrix};

use super::{Rows, column, power, product, random, square};

const PRIME: u64 = 998_244_353;
const FAR: u64 = (1 << 59) + 123_456_789_012_345;

/// Matrices with entries below `bound` in size: dense, sparse, nilpotent, of low rank, with a repeated
/// block, with a Jordan block, scalar, and with entries of which many are even.
fn kinds(size: usize, bound: i64, seed: u64) -> Vec<Rows<i64>> {
    let mut words = random(seed);
    let mut next = || words.next().unwrap() as i64 % bound;
    let (base, coins) =
        (square(size, |_, _| next()), Vec::from_iter(random(!seed).take(size * size)));
    let coin = |i: usize, j: usize| coins[i * size + j] as usize;
    let kinds: [&dyn Fn(usize, usize) -> i64; 8] = [
        &|i, j| base[i][j],
        &|i, j| if coin(i, j) % size < 2 { base[i][j] } else { 0 },
        &|i, j| if j > i { base[i][j] } else { 0 },
        &|i, j| base[i % 2][j % 3 % size],
        &|i, j| if i / 3 == j / 3 { base[i % 3][j % 3] } else { 0 },
        &|i, j| i64::from(j == i || j == i + 1),
        &|i, j| 2 * i64::from(i == j),
        &|i, j| (base[i][j] / 30) * [1, 2, 4, 10, 30][coin(i, j) % 5] + 2 * i64::from(i == j),
    ];
    kinds.map(|entry| square(size, entry)).into()
}

/// Each method against the plain power.
fn check<R: Ring<Elem: IntoElem<R, Via> + PartialEq + Debug>, Via>(
    ring: &R,
    rows: &Rows<R::Elem>,
    indices: &[u64],
) {
    let (size, matrix) = (rows.len(), TransferMatrix::new(ring.clone(), rows.clone()).unwrap());
    let [u, v] = [1, 2].map(|seed| {
        Vec::from_iter(random(seed).take(size).map(|x| ring.integer((x % 7) as i8 - 3)))
    });
    let sequence = matrix.sequence(u.clone(), v.clone()).unwrap();
    // The sums are the last column of the powers of [[M, v], [0, 1]].
    let adding = square(size + 1, |i, j| match (i < size, j < size) {
        (true, true) => rows[i][j].clone(),
        (true, false) => v[i].clone(),
        (false, is_inner) => ring.integer(u8::from(!is_inner)),
    });
    for &n in indices {
        let mut expected = power(ring, &adding, n);
        expected.pop();
        let sums = Vec::from_iter(expected.iter_mut().map(|row| row.pop().unwrap()));
        let (row, image) = (vec![u.clone()], product(ring, &expected, &column(&v)));
        assert_eq!(matrix.pow(n).unwrap(), expected, "{n} {rows:?}");
        assert_eq!(matrix.apply(n, v.clone()).unwrap(), image.concat(), "{n} {rows:?}");
        assert_eq!(matrix.apply_left(u.clone(), n).unwrap(), product(ring, &row, &expected)[0]);
        assert_eq!(matrix.sum_of_powers(n, v.clone()).unwrap(), sums, "{n} {rows:?}");
        assert_eq!(sequence.nth(n), product(ring, &row, &image)[0][0], "{n} {rows:?}");
    }
}

/// Faddeev and LeVerrier's method.
fn characteristic_polynomial(rows: &Rows<i64>) -> Vec<BigInt> {
    let (size, matrix) = (rows.len(), elements(&Integers, rows));
    let (mut coeffs, mut rest) = (vec![BigInt::from(1)], power(&Integers, &matrix, 0));
    for k in 1..=size {
        rest = product(&Integers, &matrix, &rest);
        coeffs.insert(0, -(0..size).map(|i| &rest[i][i]).sum::<BigInt>() / k);
        (0..size).for_each(|i| rest[i][i] += &coeffs[0]);
    }
    coeffs
}

fn elements<R: Ring>(ring: &R, rows: &Rows<i64>) -> Rows<R::Elem> {
    square(rows.len(), |i, j| ring.integer(rows[i][j]))
}

/// Also the polynomial, and negative powers exactly where the determinant is a unit.
fn check_integers<R: Ring<Elem: IntoElem<R, Via> + PartialEq + Debug>, Via>(
    ring: &R,
    rows: &Rows<i64>,
    (indices, polynomial): (&[u64], &[BigInt]),
) {
    let (polynomial, rows) =
        (Vec::from_iter(polynomial.iter().map(|c| ring.integer(c))), elements(ring, rows));
    check(ring, &rows, indices);
    let matrix = TransferMatrix::new(ring.clone(), rows.clone()).unwrap();
    assert_eq!(matrix.characteristic_polynomial().unwrap(), polynomial, "{rows:?}");
    let first = power(ring, &rows, 0).remove(0);
    let (back, image) = (matrix.pow(-5), matrix.apply(-5, first.clone()));
    if ring.inverse(&polynomial[0]).is_some() {
        let back = back.unwrap();
        assert_eq!(product(ring, &back, &power(ring, &rows, 5)), power(ring, &rows, 0));
        assert_eq!(image.unwrap(), product(ring, &back, &column(&first)).concat());
    } else {
        assert_eq!((back, image), (Err(Error::NotDivisible), Err(Error::NotDivisible)));
    }
}

#[test]
fn residues_agree_with_plain_powers() {
    let moduli = [1, 2, 3, 12, 1 << 20, PRIME, 10u64.pow(9), (1 << 61) - 1, u64::MAX];
    for size in [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 16, 17, 21] {
        for (k, rows) in kinds(size, i64::MAX, size as u64).iter().enumerate() {
            let job = (&[0, 1, 7, 200, FAR][..], &characteristic_polynomial(rows)[..]);
            // Each modulus meets each kind, at every third size.
            for &m in moduli.iter().skip((size + k) % 3).step_by(3) {
                check_integers(&Modulo::new(m).unwrap(), rows, job);
            }
            if (size + k) % 3 == 0 {
                check_integers(&Wrapping::<u64>::new(), rows, job);
                check_integers(&Wrapping::<u32>::new(), rows, job);
            }
        }
    }
}

#[test]
fn long_moduli_and_rings_of_users_agree_with_plain_powers() {
    let prime: BigInt = (BigInt::from(1) << 89) - 1;
    for size in [3, 17] {
        for (k, rows) in kinds(size, 100, 5).iter().enumerate() {
            let job = (&[2, 700][..], &characteristic_polynomial(rows)[..]);
            check_integers(&BigModulo::new(&prime * [1, 12][k % 2]).unwrap(), rows, job);
            check_integers::<_, ()>(&Ops::<BigInt>::new(), rows, (&[2, 150], job.1));
        }
    }
}

#[test]
fn integers_and_fractions_agree_with_plain_powers() {
    for size in [1, 2, 5, 17] {
        for rows in kinds(size, 4, 9) {
            let (far, polynomial) = (16 * size as u64 + 70, characteristic_polynomial(&rows));
            check_integers(&Integers, &rows, (&[0, 1, 6, far], &polynomial));
            if size <= 5 {
                check_integers(&Rationals, &rows, (&[3], &polynomial));
                let fraction =
                    |i: usize, j: usize| Ratio::new(rows[i][j].into(), (1 + (i + j) % 3).into());
                check(&Rationals, &square(size, fraction), &[0, 2, far]);
            }
        }
    }
}

#[test]
fn a_large_matrix_takes_each_route() {
    for (size, m) in [(70, 2), (70, 10u64.pow(9)), (100, PRIME)] {
        let ring = Modulo::new(m).unwrap();
        for (k, rows) in kinds(size, i64::MAX, m).iter().enumerate() {
            // Steps, a walk that searches on its way, and a rule.
            check(&ring, &elements(&ring, rows), &[[127, 129, 1 << 20][k % 3]]);
        }
    }
}

#[test]
fn only_roots_that_show_count_for_the_size() {
    let far = BigInt::from(10).pow(30);
    let matrix = TransferMatrix::new(Integers, [[2, 0, 0], [0, 1, 1], [0, 0, 1]]).unwrap();
    assert_eq!(matrix.apply(&far, [0, 0, 1]).unwrap(), [0.into(), far.clone(), 1.into()]);
    assert!(matches!(matrix.apply(&far, [1, 0, 1]), Err(Error::TooLarge { .. })));
    assert!(matches!(matrix.pow(&far), Err(Error::TooLarge { .. })));
    assert_eq!(matrix.sequence([0, 1, 0], [1, 0, 1]).unwrap().try_nth(&far).unwrap(), far);
}

#[test]
fn repeats_add_up() {
    let matrix = TransferMatrix::sparse(Integers, 2, [(0, 1, 3), (1, 1, 2), (0, 1, 4), (1, 1, -2)]);
    assert_eq!(matrix.unwrap().pow(1).unwrap(), elements(&Integers, &vec![vec![0, 7], vec![0, 0]]));
}

#[test]
fn dominoes_tile_a_strip_of_width_ten() {
    // A state is the set of cells that the last column's dominoes reach into.
    let is_tiled = |mut free: u32| {
        while free != 0 && free >> free.trailing_zeros() & 3 == 3 {
            free ^= 3 << free.trailing_zeros();
        }
        free == 0
    };
    let pairs = (0..1024).flat_map(|a| (0..1024).map(move |b| (a, b, 1)));
    let moves = pairs.filter(|&(a, b, _)| a & b == 0 && is_tiled(1023 ^ (a | b) as u32));
    let matrix = TransferMatrix::sparse(Modulo::new(10u64.pow(9)).unwrap(), 1024, moves).unwrap();
    let (flat, far) = (|| (0..1024).map(|i| u8::from(i == 0)), 10u64.pow(18));
    assert_eq!(matrix.apply(far, flat()).unwrap()[0], 918_874_749);
    assert_eq!(matrix.sequence(flat(), flat()).unwrap().nth(far), 918_874_749);
}
