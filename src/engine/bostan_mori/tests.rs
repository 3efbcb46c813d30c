//! Each back end against the series, on both sides of each cutoff.

use super::*;
use crate::poly::series_quotient;
use crate::ring::Modulo;

/// The orders on both sides of each change of the choice, on any back end, and all low ones.
fn orders(m: u64) -> Vec<usize> {
    let modulus = WordModulus::Below(*Modulo::new(m).unwrap().residues());
    let choice = |backend, d: usize| {
        let Halving { long, short } = Halving::choose(backend, modulus, d + 1);
        (long.map(|(_, most)| most), format!("{short:?}"))
    };
    let changes = |&d: &usize| Backend::available().any(|on| choice(on, d) != choice(on, d + 1));
    let edges = Vec::from_iter((35..1400).filter(changes).flat_map(|d| [d, d + 1]));
    assert!(!edges.is_empty());
    (1..35).chain(edges).chain([580]).collect()
}

#[test]
fn far_coefficients_equal_the_series_on_each_back_end() {
    let moduli =
        [3, 1 << 20, 998_244_353, 1_000_000_007, (1 << 44) - 1, (1 << 44) + 1, (1 << 61) - 1];
    for (m, d) in moduli.into_iter().flat_map(|m| orders(m).into_iter().map(move |d| (m, d))) {
        let ring = Modulo::new(m).unwrap();
        let value =
            |i: usize| if i.is_multiple_of(d) { 1 } else { (i * i * (d + 1) % 1009) as i32 - 500 };
        let (p, q) = (vec![m - 1; d], Vec::from_iter((0..=d).map(|i| ring.integer(value(i)))));
        let series = series_quotient(&ring, &p, &q, 2500).unwrap();
        for (backend, n) in Backend::available().flat_map(|b| [d as u64, 2222].map(|n| (b, n))) {
            let modulus = WordModulus::Below(*ring.residues());
            let found = word_coefficient(backend, modulus, [&p, &q], Int::from_word(&n));
            assert_eq!(found, series[n as usize], "{backend:?}, order {d} modulo {m}");
        }
    }
}
