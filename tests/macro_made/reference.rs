//! Slow and plain ways to the same terms, sharing no code with the library.

use linrec::BigInt;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn bigs<T: Into<BigInt> + Clone>(values: &[T]) -> Vec<BigInt> {
    values.iter().cloned().map(Into::into).collect()
}

pub fn residue(x: &BigInt, m: &BigInt) -> BigInt {
    (x % m + m) % m
}

/// The first `count` terms.
pub fn by_loop(coeffs: &[BigInt], init: &[BigInt], count: usize) -> Vec<BigInt> {
    let mut terms = init.to_vec();
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms
}

/// The window `steps` after `window`, modulo `m`, by powers of the companion matrix.
pub fn by_matrix(coeffs: &[BigInt], window: &[BigInt], steps: &BigInt, m: &BigInt) -> Vec<BigInt> {
    let d = coeffs.len();
    let apply = |rows: &[Vec<BigInt>], column: &[BigInt]| -> Vec<BigInt> {
        let dot = |row: &Vec<BigInt>| row.iter().zip(column).map(|(a, b)| a * b).sum();
        rows.iter().map(|row| residue(&dot(row), m)).collect()
    };
    let shift = |i| (0..d).map(|j| BigInt::from(u8::from(i == j))).collect();
    let mut matrix: Vec<Vec<_>> =
        (1..d).map(shift).chain([coeffs.iter().rev().cloned().collect()]).collect();
    let mut window: Vec<_> = window.iter().map(|a| residue(a, m)).collect();
    for bit in 0..steps.bits() {
        if steps.bit(bit) {
            window = apply(&matrix, &window);
        }
        let columns: Vec<Vec<_>> =
            (0..d).map(|j| matrix.iter().map(|row| row[j].clone()).collect()).collect();
        matrix = matrix.iter().map(|row| apply(&columns, row)).collect();
    }
    window
}
