use std::fmt::Debug;

use linrec_runtime::Int;

use super::coefficient::word_coefficient;
use super::{Quotient, mul, mul_range, series_quotient, square};
use crate::ntt::WordModulus;
use crate::simd::Backend;
use crate::{Integers, Modulo, Ring, Wrapping};

/// Small coefficients, with ones at both ends.
fn sample<R: Ring>(ring: &R, len: usize) -> Vec<R::Elem> {
    let value =
        |i: usize| if i == 0 || i + 1 == len { 1 } else { (i * i * len % 1009) as i32 - 500 };
    (0..len).map(|i| ring.integer(value(i))).collect()
}

fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] = ring.add(&product[i + j], &ring.mul(&a[i], &b[j]));
    }
    product
}

fn check<R: Ring<Elem: PartialEq + Debug>>(ring: R) {
    let ring = &ring;
    for (m, n) in [(1, 2), (7, 3), (31, 33), (64, 65), (300, 5), (130, 140), (900, 150), (420, 400)]
    {
        let (a, b) = (sample(ring, m), sample(ring, n));
        let product = schoolbook(ring, &a, &b);
        assert_eq!(mul(ring, &a, &b), product);
        assert_eq!(square(ring, &b), schoolbook(ring, &b, &b));
        assert_eq!(mul_range(ring, &a, &b, m..m + n), [&product[m..], &[ring.zero()]].concat());
        assert_eq!(series_quotient(ring, &product, &b, m).as_ref(), Some(&a));

        let (rest, mut dividend) = (sample(ring, n - 1), product);
        dividend.iter_mut().zip(&rest).for_each(|(x, r)| *x = ring.add(x, r));
        let coeffs: Vec<_> = b.iter().rev().skip(1).map(|c| ring.neg(c)).collect();
        assert_eq!(Quotient::new(ring, &coeffs).reduce(dividend), rest);
    }
    assert!(mul(ring, &[], &[ring.one()]).is_empty());
    assert_eq!(series_quotient(ring, &[ring.one()], &[ring.zero()], 1), None);
}

#[test]
fn divisions_undo_products() {
    [998_244_353, 1_000_000_008, u64::MAX].into_iter().for_each(|m| check(Modulo::new(m).unwrap()));
    check(Wrapping::<u128>::new());
    check(Integers);
}

#[test]
fn far_coefficients_equal_the_series_on_each_back_end() {
    let moduli = [3, 1 << 20, 998_244_353, 1_000_000_007, 1 << 44, (1 << 44) + 1, (1 << 61) - 1];
    for (m, d) in moduli
        .into_iter()
        .flat_map(|m| (1..35).chain([61, 62, 159, 160, 239, 240, 580]).map(move |d| (m, d)))
    {
        let ring = Modulo::new(m).unwrap();
        let (p, q) = (vec![m - 1; d], sample(&ring, d + 1));
        let series = series_quotient(&ring, &p, &q, 2500).unwrap();
        for (backend, n) in Backend::available().flat_map(|b| [d as u64, 2222].map(|n| (b, n))) {
            let modulus = WordModulus::Below(*ring.residues());
            let found = word_coefficient(backend, modulus, [&p, &q], Int::from_word(&n));
            assert_eq!(found, series[n as usize], "{backend:?}, order {d} modulo {m}");
        }
    }
}
