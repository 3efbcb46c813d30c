use linrec_runtime::Int;
use linrec_runtime::word::Modulus;

use super::{Field, FieldBasis, LANES, Pack, Spectrum, WordModulus, fitting_len, halve_index};
use crate::support::Backend;

fn residues(field: &Field, data: &[Pack], bound: f64) -> Vec<u64> {
    let values = data.iter().flat_map(|pack| pack.0);
    assert!(values.clone().all(|x| x.abs() <= bound * field.modulus() as f64));
    values.map(|x| field.residues().reduce_signed(x as i64)).collect()
}

/// Values up to `bound`·p in magnitude: scattered, or all close to the bound.
fn sample(field: &Field, len: usize, bound: f64, extreme: bool) -> Vec<Pack> {
    let top = (bound * field.modulus() as f64) as i64;
    let value = |i: usize| {
        let noise =
            ((i as u64 + 1).wrapping_pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 8) as i64;
        (if extreme { top - noise % 1000 } else { noise % (2 * top) - top }) as f64
    };
    (0..len).map(|i| Pack(std::array::from_fn(|j| value(LANES * i + j)))).collect()
}

/// Each back end, field and length, with both kinds of sample.
fn for_each_case(check: impl Fn(Backend, &Field, usize, bool)) {
    let lens = (1..=16).chain([18, 26, 32, 60, 64, 128, 256, 576]).map(|rows| 8 * rows);
    let fields = [Field::large()[0].clone(), Field::new(998_244_353, 16).unwrap()];
    for (backend, len) in Backend::available().flat_map(|b| lens.clone().map(move |len| (b, len))) {
        for (field, extreme) in [(&fields[0], true), (&fields[0], false), (&fields[1], false)] {
            check(backend, field, len, extreme);
        }
    }
}

#[test]
fn forward_evaluates_the_polynomial() {
    for_each_case(|backend, field, len, extreme| {
        let mut x = vec![Pack::ZERO; len];
        x[0].0[1] = 1.0;
        field.forward(backend, &mut x, 1);
        let (points, m) = (residues(field, &x, 2.75), field.residues());
        assert_eq!(points.iter().collect::<std::collections::BTreeSet<_>>().len(), points.len());

        for filled in [len / 2 - 1, len / 2 + 1, len] {
            let mut data = sample(field, len, 2.75, extreme);
            let coeffs = residues(field, &data[..filled], 2.75);
            field.forward(backend, &mut data, filled);
            let values = residues(field, &data, 2.75);
            for i in (0..values.len()).step_by(len | 1).chain([values.len() - 1]) {
                let horner = coeffs.iter().rfold(0, |sum, &c| m.add(m.mul(sum, points[i]), c));
                assert_eq!(values[i], horner, "{backend:?}, {len} packs, point {i}");
            }
        }
    });
}

#[test]
fn forward_undoes_inverse() {
    for_each_case(|backend, field, len, extreme| {
        let mut data = sample(field, len, 1.8, extreme);
        let points = residues(field, &data, 1.8);
        field.inverse(backend, &mut data);
        residues(field, &data, 1.25);
        field.forward(backend, &mut data, len);
        let unscaled = |x| field.residues().mul(x, field.unscale(len));
        let again: Vec<_> = residues(field, &data, 2.75).into_iter().map(unscaled).collect();
        assert!(again == points, "{backend:?}, {len} packs");
    });
}

#[test]
fn lengths_waste_at_most_an_eighth() {
    for points in (4096..100_000).step_by(61) {
        assert!((points..=points + points / 8).contains(&(fitting_len(points) * LANES)));
    }
}

#[test]
fn only_moduli_with_the_roots_have_a_field() {
    assert!(Field::new(998_244_353, 23).is_some());
    for p in [0, 1, 2, 65, 1_000_000_007, (1 << 32) + 1, 0xffff_ffff_0000_0001] {
        assert!(Field::new(p, 8).is_none(), "{p}");
    }
    assert!(Field::new(998_244_353, 24).is_none());
}

/// Moduli of each kind, and on both sides of each change in the number of primes for 200 terms.
fn moduli() -> impl Iterator<Item = (u128, WordModulus)> {
    let edges = [49.0, 98.0].map(|bits| (f64::exp2(bits) / 600.0).sqrt() as u128);
    let plain =
        [1, 2, 257, 7681, 998_244_353, 7681 * 12289, 1 << 49, (1 << 49) + 1, u64::MAX.into()];
    let friendly = [super::PRIMES[5].into(), 0xffff_ffff_0000_0001, 1 << 64];
    let all = edges.into_iter().flat_map(|m| [m - 1, m + 2]).chain(plain).chain(friendly);
    let word = |m| u64::try_from(m).ok().and_then(Modulus::new);
    all.map(move |m| (m, word(m).map_or(WordModulus::Whole, WordModulus::Below)))
}

fn scattered(m: u128, len: usize, seed: u128) -> Vec<u64> {
    (1..=len as u128).map(|i| ((i * i * i + seed) * 0x9e37_79b9_7f4a_7c15 % m) as u64).collect()
}

fn dot<'a>(m: u128, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u128 {
    pairs.fold(0, |sum, (&a, &b)| (sum + u128::from(a) * u128::from(b)) % m)
}

#[test]
fn products_equal_the_schoolbook_ones() {
    for (backend, (m, modulus)) in Backend::available().flat_map(|b| moduli().map(move |m| (b, m)))
    {
        for a in [scattered(m, 200, 1), vec![(m - 1) as u64; 200]] {
            let expected =
                |k: usize| dot(m, (k.max(199) - 199..=k.min(199)).map(|i| (&a[i], &a[k - i])));
            let expected: Vec<_> = (0..399).map(|k| expected(k) as u64).collect();
            let spectrum = Spectrum::new(FieldBasis::new(backend, modulus, 200, 399), &a, 399);
            assert_eq!(spectrum.times(&a, 13..301), expected[13..301], "{backend:?} modulo {m}");
            assert_eq!(spectrum.squared(0..399), expected, "{backend:?} modulo {m}");
        }
    }
}

#[test]
fn the_longest_sums_take_a_fourth_prime() {
    for len in [174_762, 174_763, 300_000] {
        let basis = FieldBasis::new(Backend::best(), WordModulus::Whole, len, 2 * len);
        assert_eq!(basis.fields().len(), if len > 174_762 { 4 } else { 3 });
        let square = Spectrum::new(basis, &vec![u64::MAX; len], 2 * len).squared(0..len);
        assert!(square.into_iter().eq(1..=len as u64));
    }
}

#[test]
fn halving_keeps_the_coefficient() {
    let coefficient = |m: u128, [p, q]: &[Vec<u64>; 2], n: u64| {
        let mut series: Vec<u64> = Vec::new();
        for k in 0..=n as usize {
            let known = dot(m, q[1..].iter().zip(series.iter().rev()));
            series.push(((u128::from(*p.get(k).unwrap_or(&0)) + m - known) % m) as u64);
        }
        series[n as usize]
    };
    for ((m, modulus), n) in moduli().zip(1700..) {
        // Alternating extremes make all products of Q(x)·Q(−x) add up with one sign.
        let extreme = (0..200).map(|i| (m - 1) as u64 * (i % 2)).collect();
        for mut q in [scattered(m, 200, 2), extreme] {
            q[0] = (1 % m) as u64;
            let fraction = [scattered(m, 199, 3), q];
            let expected = coefficient(m, &fraction, n);
            for backend in Backend::available() {
                let (basis, mut halved) =
                    (FieldBasis::new(backend, modulus, 200, 512), fraction.clone());
                let k = halve_index(&basis, &mut halved, Int::from_word(&n), 20);
                assert_eq!(
                    (k, coefficient(m, &halved, n >> k)),
                    (7, expected),
                    "{backend:?} modulo {m}"
                );
            }
        }
    }
}
