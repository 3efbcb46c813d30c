//! Each back end against the series, on both sides of each cutoff.

use super::*;
use crate::poly::series_quotient;
use crate::ring::Modulo;

#[test]
fn far_coefficients_equal_the_series_on_each_back_end() {
    let moduli =
        [3, 1 << 20, 998_244_353, 1_000_000_007, (1 << 44) - 1, (1 << 44) + 1, (1 << 61) - 1];
    for (m, d) in moduli.into_iter().flat_map(|m| {
        (1..35).chain([36, 37, 79, 80, 107, 108, 159, 160, 239, 240, 580]).map(move |d| (m, d))
    }) {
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
