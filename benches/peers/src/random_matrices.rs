//! The input of the benchmarks of matrices.

use crate::measure::random;

pub const PRIME: u64 = 998_244_353;
/// It has 60 bits, and half of them are set.
pub const INDEX: u64 = 0xb5a_3c96_e1d2_478a;

/// Random words.
pub fn dense(size: usize) -> Vec<Vec<u64>> {
    let mut words = random(size as u64);
    (0..size).map(|_| words.by_ref().take(size).collect()).collect()
}

/// Random rows that add up to 1, but for their rounding.
pub fn chain(size: usize) -> Vec<Vec<f64>> {
    let shares = |row: Vec<u64>| {
        let total: f64 = row.iter().map(|&x| x as f64).sum();
        row.iter().map(|&x| x as f64 / total).collect()
    };
    dense(size).into_iter().map(shares).collect()
}

pub fn first_state(size: usize) -> impl Iterator<Item = u8> {
    (0..size).map(|i| u8::from(i == 0))
}
