//! Each form on each back end, against `BigUint` with a division for each product.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::BigModulo;
use crate::Error;
use crate::kernel::{ModularJob, SplitBigModulus};
use crate::lucas::{Chain, Chebyshev, Lucas, LucasChain};
use crate::ring::Ring;
use crate::sequence::{IntegerSequence, Recurrence, Sequence};
use crate::support::Backend;
use crate::support::cutoffs::*;

fn power_of_two(bits: usize) -> BigUint {
    BigUint::from(1u8) << bits
}

/// A number of exactly `bits` bits, which `seed` determines.
fn scrambled(bits: usize, seed: u32) -> BigUint {
    let words = (0..bits.div_ceil(32)).scan(u64::from(seed) + bits as u64, |state, _| {
        *state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        Some((*state >> 32) as u32)
    });
    (BigUint::new(words.collect()) % power_of_two(bits)) | power_of_two(bits - 1)
}

/// Full, nearly empty and random odd moduli of these sizes, and even ones of each kind.
fn rings(limbs: impl IntoIterator<Item = usize>) -> Vec<BigModulo> {
    let odd = limbs.into_iter().flat_map(|limbs| {
        let bits = 64 * limbs;
        let random = scrambled(bits, 1) | BigUint::from(1u8);
        [power_of_two(bits) - 1u8, power_of_two(bits - 63) + 1u8, random]
    });
    let even = [0, 1, 63, 64, 128, 129, 300]
        .into_iter()
        .flat_map(|k| [power_of_two(k), BigUint::from(3u8).pow(k as u32 + 5) << k]);
    let on_each_backend = |m: BigUint| {
        Backend::available()
            .map(move |backend| BigModulo(Arc::new(SplitBigModulus::on(m.clone(), backend))))
    };
    odd.chain(even).flat_map(on_each_backend).collect()
}

fn samples(m: &BigUint) -> [BigUint; 6] {
    let random = |seed| scrambled(m.bits() as usize + 9, seed);
    [BigUint::ZERO, 1u8.into(), m - 1u8, m.clone(), random(2) % m, random(3)]
}

/// `count` terms by the rule, one at a time.
fn plain(m: &BigUint, coeffs: &[BigInt], init: &[BigInt], count: usize) -> Vec<BigUint> {
    let (m, mut terms) = (BigInt::from(m.clone()), init.to_vec());
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum::<BigInt>() % &m);
    }
    terms.iter().map(|a| ((a % &m + &m) % &m).into_parts().1).collect()
}

#[test]
fn forms_change_at_their_cutoffs() {
    let task = |products| ModularJob::Task { products };
    let form = |m, backend, job| SplitBigModulus::on(m, backend).form_name(job);
    let odd = |limbs: usize| power_of_two(64 * limbs) - 1u8;
    let scalar = |m| form(m, Backend::Portable, task(usize::MAX));
    assert_eq!(
        [2, 3, 4, 5, 6, 7, MAX_SCALAR_LIMBS, MAX_SCALAR_LIMBS + 1].map(|limbs| scalar(odd(limbs))),
        ["Limbs2", "Limbs4", "Limbs4", "Limbs6", "Limbs6", "Long", "Long", "Whole"]
    );
    assert_eq!([0, 128, 129].map(|k| scalar(power_of_two(k))), ["None", "Low128", "Whole"]);

    for backend in Backend::available().filter(|backend| backend.has_lanes()) {
        let has_residues = |limbs, job| form(odd(limbs), backend, job) == "Residues";
        let power = |order| ModularJob::PowerOfX { order };
        assert!(has_residues(1, power(2)) && !has_residues(1, power(MAX_POLYNOMIAL_RESIDUES)));
        assert!(has_residues(MAX_RESIDUE_LIMBS, power(2)));
        assert!(!has_residues(MAX_RESIDUE_LIMBS + 1, power(2)));
        // IFMA beats residues in a task, and so does the scalar kernel beside NEON.
        let (limbs, products) = (MIN_RESIDUE_LIMBS, MIN_RESIDUE_PRODUCTS);
        let is_scalar = form(odd(limbs), backend, task(0)) == "Long";
        assert_eq!(has_residues(limbs, task(products)), is_scalar);
        assert!(!has_residues(limbs - 1, task(products)));
        assert!(!has_residues(limbs, task(products - 1)));
    }
}

#[test]
fn operations_agree_with_division_at_every_size() {
    for ring in rings((1..=40).chain([128, 129, 130, 131, 825, 826])) {
        let m = ring.modulus();
        let samples = samples(m);
        for (a, b) in samples.iter().flat_map(|a| samples[2..].iter().map(move |b| (a, b))) {
            assert_eq!(ring.mul(a, b), a * b % m, "{a} * {b} mod {m}");
            assert_eq!(ring.scale(a, b), a * b % m);
            assert_eq!(ring.add(a, b), (a + b) % m);
            assert_eq!((ring.sub(a, b) + b) % m, a % m);
        }
    }
}

#[test]
fn rows_agree_with_the_rule() {
    for ring in rings([1, 2, 3, 4, 5, 6, 7, 13, 33]) {
        let large = BigInt::from(samples(ring.modulus())[4].clone());
        for c in [0, 1, -1, 11, 16, -16, 17].map(BigInt::from).into_iter().chain([large]) {
            let sequence = crate::recurrence!(coeffs = [&c, -3, 1], init = [5, &c, -2]);
            let sequence = sequence.over(ring.clone());
            let (coeffs, init) =
                ([c.clone(), (-3).into(), 1.into()], [5.into(), c.clone(), (-2).into()]);
            let expected = plain(ring.modulus(), &coeffs, &init, 103);
            assert_eq!(sequence.window(100), expected[100..], "{c} in {ring:?}");
            let mut from_before = sequence.try_terms_from(-21).unwrap();
            assert_eq!(from_before.nth(24).as_ref(), Some(&expected[3]));
        }
    }
}

#[test]
fn lucas_functions_agree_with_the_rule() {
    for ring in rings([1, 2, 4, 6, 7, 8, 13, 16, 32, 129, 131]) {
        let p = BigInt::from(samples(ring.modulus())[4].clone());
        for q in [1, -1, 7] {
            let (lucas, rule) = (Lucas::new(ring.clone(), &p, q), [p.clone(), (-q).into()]);
            let u = plain(ring.modulus(), &rule, &[0.into(), 1.into()], 57);
            let v = plain(ring.modulus(), &rule, &[2.into(), p.clone()], 57);
            for n in [1, 45, 56] {
                assert_eq!(lucas.uv(n as u64), (u[n].clone(), v[n].clone()), "{lucas:?} at {n}");
                assert_eq!(lucas.v(n as u64), v[n]);
            }
            if q == 1 {
                assert_eq!(Chain::prac(53).eval(&Chebyshev(ring.clone()), p.magnitude()), v[53]);
            }
        }
    }
}

#[test]
fn run_time_rules_agree_with_the_rule() {
    let cases =
        [(1, 7), (4, 6), (5, 1), (5, 2), (2, 40), (2, 41), (3, 65), (13, 9), (128, 2), (129, 2)];
    for (limbs, order) in cases {
        let on_each_backend = 3 * Backend::available().count();
        let all = rings([limbs]);
        for ring in &all[..if order == 7 { all.len() } else { on_each_backend }] {
            let m = ring.modulus();
            let random = |seed| BigInt::from(scrambled(m.bits() as usize + 9, seed) % m);
            let values = Vec::from_iter((0..2 * order as u32).map(random));
            let ((coeffs, init), n) = (values.split_at(order), 7 * order + 149);
            let expected = plain(m, coeffs, init, n + order);
            // The jump takes no single steps, however near it goes.
            let sequence = Recurrence::new(ring.clone(), coeffs, init).unwrap();
            let window = sequence.jump(n).unwrap().apply(sequence.init()).unwrap();
            assert_eq!(window, expected[n..], "order {order} in {ring:?}");
            assert_eq!(sequence.nth(n as u64), expected[n]);
        }
    }
}

/// With the roots 3 and 1/3, V(n) is the sum of two powers.
#[test]
fn long_lucas_indices_agree_with_powers() {
    for ring in rings([12, 13, 16, 33, 128]) {
        let (m, three) = (ring.modulus(), BigUint::from(3u8));
        let Some(third) = three.modinv(m) else { continue };
        let lucas = Lucas::new(ring.clone(), &three + &third, 1);
        for n in [scrambled(127, 4) | BigUint::from(1u8), scrambled(129, 5), scrambled(3, 6) << 260]
        {
            let [up, down] = [&three, &third].map(|root| root.modpow(&n, m));
            let (u, v) = lucas.try_uv(&n).unwrap();
            assert_eq!(
                [lucas.try_v(&n).unwrap(), v],
                [0; 2].map(|_| (&up + &down) % m),
                "{ring:?}"
            );
            assert_eq!(u * (&three + m * 3u8 - &third) % m, (up + m - down) % m);
        }
    }
}

#[test]
fn inverses_exist_for_units_alone() {
    let ring = BigModulo::new(10u128.pow(30)).unwrap();
    let inverse = ring.inverse(&ring.integer(-7)).unwrap();
    assert_eq!(ring.mul(&inverse, &ring.integer(-7)), ring.one());
    assert_eq!(ring.inverse(&ring.integer(15)), None);
    assert_eq!(ring.inverse(&ring.zero()), None);
    assert_eq!(BigModulo::new(1).unwrap().inverse(&BigUint::ZERO), Some(BigUint::ZERO));
}

#[test]
fn the_modulus_must_be_positive() {
    assert_eq!(BigModulo::new(0), Err(Error::ZeroModulus));
    assert!(matches!(BigModulo::new(-5), Err(Error::InvalidArgument(_))));
    assert_eq!(BigModulo::new(5u8), BigModulo::new(BigInt::from(5)));
}
