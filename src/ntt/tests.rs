use super::{Field, LANES, Pack, fitting_len};
use crate::simd::Backend;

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
    for points in (1024..100_000).step_by(61) {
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
