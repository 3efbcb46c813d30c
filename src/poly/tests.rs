use std::fmt::Debug;

use super::{ProductWay, Quotient, mul, mul_range, series_quotient, square};
use crate::ring::{Integers, Modulo, Ring, Wrapping};
use crate::support::MIN_PACKED_WRAPPING_LEN;

/// Small coefficients, with ones at both ends.
fn sample<R: Ring>(ring: &R, len: usize) -> Vec<R::Elem> {
    let value = |i: usize| {
        if i == 0 || i + 1 == len { 1 } else { (i * i % 1009 * len % 1009) as i32 - 500 }
    };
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
    let way = |len| format!("{:?}", ProductWay::choose(ring, [len; 2], len));
    let cutoffs = (1..=MIN_PACKED_WRAPPING_LEN).filter(|&len| way(len) != way(len + 1));
    let edges = cutoffs.flat_map(|len| [(len, len + 2), (len + 1, len + 1)]);
    for (m, n) in
        edges.chain([(1, 2), (7, 3), (64, 65), (300, 5), (130, 140), (900, 150), (420, 400)])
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

/// Each coefficient is a sum as long as the factors, however few are wanted.
#[test]
fn a_few_coefficients_of_a_long_product_take_enough_primes() {
    // One prime holds sums of 128 products modulo this number, and not sums of 3,000.
    let m = (1 << 20) + 7;
    let (ring, top) = (Modulo::new(m).unwrap(), vec![m - 1; 3000]);
    assert_eq!(mul_range(&ring, &top, &top, 2936..3000), Vec::from_iter(2937..=3000));
}
