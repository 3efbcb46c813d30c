use linrec_runtime::word::Modulus;
use num_bigint::BigInt;
use num_traits::Signed;

use super::*;
use crate::kernel::{MAX_LANE_PRODUCTS, Pair, WordModulus};
use crate::ring::{Ball, Fraction};
use crate::support::{Backend, two_to};

fn random() -> impl Iterator<Item = u64> {
    (1..).map(|i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).map(|x| x.wrapping_mul(x >> 29 | 1))
}

/// Rows with an entry in each `spacing`-th column, but for the first, which is full.
fn rows<T>(size: usize, spacing: usize, mut entry: impl FnMut() -> T) -> Vec<Vec<(usize, T)>> {
    let columns = |i: usize| (i % spacing..size).step_by(if i == 0 { 1 } else { spacing });
    (0..size).map(|i| columns(i).map(|j| (j, entry())).collect()).collect()
}

#[test]
fn words_agree_with_a_plain_loop_on_each_back_end() {
    let moduli = (20..52).step_by(2).map(|bits| (1u128 << bits) - 3);
    for m in moduli.chain([
        1,
        2,
        3,
        998_244_353,
        1_431_655_766,
        (1 << 31) - 1,
        1 << 31,
        1 << 33,
        (1 << 64) - 1,
        1 << 64,
    ]) {
        let modulus = u64::try_from(m)
            .map_or(WordModulus::Whole, |m| WordModulus::Below(Modulus::new(m).unwrap()));
        let mut words = random().map(|x| (u128::from(x) % m) as u64);
        for (size, spacing) in
            [(1, 1), (33, 1), (45, 13), (MAX_LANE_PRODUCTS + 3, 1), (MAX_LANE_PRODUCTS + 3, 29)]
        {
            // Residues of the largest size, signed or not, come nearest to an overflow.
            for fixed in [None, Some((m - 1) as u64), Some((m / 2) as u64)] {
                let mut next = || fixed.or_else(|| words.next()).unwrap();
                let rows = rows(size, spacing, &mut next);
                let vectors = [(); 2].map(|()| Vec::from_iter((0..size).map(|_| next())));
                let expected = vectors.each_ref().map(|vector| {
                    let product =
                        |&(j, x): &(usize, u64)| u128::from(x) * u128::from(vector[j]) % m;
                    Vec::from_iter(
                        rows.iter().map(|row| (row.iter().map(product).sum::<u128>() % m) as u64),
                    )
                });
                for backend in Backend::available() {
                    let matrix = WordMatrix::new(backend, modulus, &MatrixView::Rows(&rows));
                    assert_eq!(matrix.times(&[&vectors[0], &vectors[1]]), expected, "{m} {size}");
                }
            }
        }
    }
}

#[test]
fn pairs_enclose_the_exact_sum_on_each_back_end() {
    let exact = |x: f64| Ball::from_parts([x, 0.0]).unwrap().to_fraction().unwrap();
    let value = |x: &Pair| exact(x.high) + exact(x.low);
    let mut doubles = random().map(|x| (x as i64) as f64 * two_to(-63));
    let mut next = || {
        let high = doubles.next().unwrap() * two_to(PAIR_SCALE);
        Pair { high, low: high * doubles.next().unwrap() * two_to(-54), radius: 0.0 }
    };
    for (size, spacing) in [(1, 1), (9, 1), (17, 1), (30, 11)] {
        let (rows, vector) =
            (rows(size, spacing, &mut next), Vec::from_iter((0..size).map(|_| next())));
        let sum = |row: &Vec<(usize, Pair)>| {
            let products = row.iter().map(|(j, x)| value(x) * value(&vector[*j]));
            products.sum::<Fraction>() / (BigInt::from(1) << PAIR_SCALE)
        };
        let expected = Vec::from_iter(rows.iter().map(sum));
        for backend in Backend::available() {
            let found = PairMatrix::new(backend, &MatrixView::Rows(&rows))
                .times(std::slice::from_ref(&vector));
            for (found, expected) in found[0].iter().zip(&expected) {
                assert!((value(found) - expected).abs() <= exact(found.radius));
                assert!(found.radius < two_to(PAIR_SCALE - 95));
            }
        }
    }
}
