//! Each back end against a matrix power, or single steps.

use linrec_runtime::Rows;

use super::*;
use crate::engine::Engine;
use crate::expansion::{Definition, MacroMade};
use crate::recurrence;
use crate::ring::Modulo;
use crate::sequence::Sequence;
use crate::support::AnyRule;

fn plain_term(m: u64, coeffs: &[u64], base: &[u64], mut n: u64) -> u64 {
    let d = coeffs.len();
    let dot = |pairs: &mut dyn Iterator<Item = (u64, u64)>| {
        pairs.fold(0, |sum, (a, b)| (sum + u128::from(a) * u128::from(b)) % u128::from(m)) as u64
    };
    if n < 1000 {
        let mut terms = base.to_vec();
        for _ in 0..n {
            terms.push(dot(&mut coeffs.iter().copied().zip(terms.iter().copied().rev())));
        }
        return terms[n as usize];
    }
    let entry =
        |i: usize, j: usize| if i + 1 == d { coeffs[d - 1 - j] } else { u64::from(j == i + 1) };
    let mut matrix: Vec<u64> = (0..d * d).map(|k| entry(k / d, k % d)).collect();
    let mut window = base.to_vec();
    while n > 0 {
        if n % 2 == 1 {
            window =
                (0..d).map(|i| dot(&mut (0..d).map(|j| (matrix[i * d + j], window[j])))).collect();
        }
        let square =
            |k: usize| dot(&mut (0..d).map(|j| (matrix[k / d * d + j], matrix[j * d + k % d])));
        matrix = (0..d * d).map(square).collect();
        n /= 2;
    }
    window[0]
}

fn random(seed: u64) -> impl Iterator<Item = u64> {
    let next = |x: &u64| Some((x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1));
    std::iter::successors(Some(seed), next).skip(3)
}

/// Small and large moduli, and those around the largest that doubles allow for this growth.
fn moduli(growth: u64) -> [u64; 9] {
    let largest = ((1 << 50) / growth).min(((1u128 << 96) / u128::from(growth)).isqrt() as u64);
    [1, 2, 1_000_000_007, 1 << 32, largest - 1, largest, largest + 1, 1 << 63, u64::MAX]
}

#[test]
fn tables_on_every_back_end() {
    for (d, count, bits) in
        [(1, 9, 64), (2, 20_001, 64), (3, 300, 1), (4, 1, 13), (7, 1030, 61), (64, 11, 7)]
    {
        let steps: Vec<_> = random(d as u64).map(|n| n >> (64 - bits)).take(count).collect();
        for m in moduli(2 * d as u64) {
            let values: Vec<_> = random(m).map(|x| x % m).take(2 * d).collect();
            for values in [values, vec![m - 1; 2 * d]] {
                let (coeffs, base) = values.split_at(d);
                let ring = Modulo::new(m).unwrap();
                let results: Vec<_> = Backend::available()
                    .map(|b| modular(b, ring.residues(), [coeffs, base], &steps))
                    .collect();
                assert!(results.iter().all(|terms| *terms == results[0]), "order {d} modulo {m}");
                for i in (0..count).rev().step_by(if d > 32 { count } else { count / 5 + 1 }) {
                    assert_eq!(
                        results[0][i],
                        plain_term(m, coeffs, base, steps[i]),
                        "order {d} modulo {m}"
                    );
                }
            }
        }
    }
}

fn check_rows<S, const D: usize, const N: usize>(sequence: &S)
where
    S: MacroMade<
        Definition: Rows<D>
                        + Definition<Over<Modulo> = crate::Unrolled<Modulo, S::Definition, D, N>>,
    >,
{
    let growth = <S::Definition as Rows<D>>::GROWTH;
    let growth = growth.row.max(growth.bracket);
    let steps: Vec<_> =
        random(7).zip(0..11).map(|(n, i)| n >> (6 * i)).chain([0, u64::MAX]).collect();
    for (i, m) in moduli(growth).into_iter().enumerate() {
        let ring = Modulo::new(m).unwrap();
        let bound = S::Definition::bind(ring, sequence.symbols().as_ref());
        let rule = bound.rule();

        let expected: Vec<_> =
            steps.iter().map(|&n| plain_term(m, rule.coeffs, rule.base_window(), n)).collect();
        for backend in Backend::available() {
            let has_lanes = i < 6 && backend.has_lanes();
            let terms = on_lanes::<S::Definition, _, D>(backend, &ring, bound.lists(), &steps);
            assert_eq!(terms.as_ref(), has_lanes.then_some(&expected), "{backend:?} modulo {m}");
        }
        assert_eq!(bound.nth_many(&steps), expected);
    }
}

#[test]
fn rows_on_every_back_end() {
    let large = u64::MAX / 3;
    check_rows(&recurrence!(coeffs = [large], init = [5]));
    check_rows(&recurrence!(coeffs = [large, -large * large], init = [-1, -1]));
    check_rows(&recurrence!(coeffs = [4, -3, 0, 77], init = [1, 2, 3, 4]));
    check_rows(&recurrence!(coeffs = [1, -2, 3, -4, 5, -6, 7, 0, large]));
}

#[test]
fn a_modulus_in_each_lane_on_every_back_end() {
    let (coeffs, base) = ([(1 << 44) - 1, -3, 0, 1 - (1 << 44)], [-7i64, 1, 0, 2]);
    let sequence = crate::Recurrence::new(crate::Integers, coeffs, base).unwrap();
    let growth = <AnyRule as Rows<4>>::GROWTH;
    let moduli = moduli(growth.row.max(growth.bracket));
    let steps = random(3).zip((0..64).cycle()).map(|(n, shift)| n >> shift);
    let pairs = Vec::from_iter(steps.zip(moduli.into_iter().cycle()).take(401));
    let expected = Vec::from_iter(pairs.iter().map(|&(n, m)| {
        let [coeffs, base] =
            [coeffs, base].map(|list| list.map(|x| i128::from(x).rem_euclid(m.into()) as u64));
        moduli[..6].contains(&m).then(|| plain_term(m, &coeffs, &base, n))
    }));
    let rule = sequence.rule();
    for backend in Backend::available() {
        let terms = with_moduli::<AnyRule, _, 4>(backend, &rule, rule.coeffs, &pairs);
        match backend.has_lanes() {
            true => assert_eq!(terms, expected, "{backend:?}"),
            false => assert_eq!(terms, [None; 401]),
        }
    }
}

#[test]
fn powers_of_x_on_every_back_end() {
    for d in (1..=17).chain([96]) {
        for (i, m) in moduli(d as u64 + 1).into_iter().enumerate().take(7) {
            let values: Vec<_> = random(m).map(|x| x % m).take(2 * d).collect();
            for (values, n) in [(values, u64::MAX / 7), (vec![m - 1; 2 * d], u64::MAX)] {
                let ((coeffs, base), n) = (values.split_at(d), if d > 9 { n >> 55 } else { n });
                let expected = plain_term(m, coeffs, base, n);
                let fits = crate::kernel::fits_lanes(m, d as u64 + 1);
                assert_eq!(fits, i < 6, "order {d} modulo {m}");
                for backend in Backend::available().filter(|backend| fits && backend.has_lanes()) {
                    let n = linrec_runtime::Int::from_word(&n);
                    let power = crate::kernel::power_on_lanes(backend, m, coeffs, n);
                    let products =
                        power.iter().zip(base).map(|(&x, &a)| u128::from(x) * u128::from(a));
                    let term = (products.sum::<u128>() % u128::from(m)) as u64;
                    assert_eq!(term, expected, "order {d} modulo {m}");
                }
            }
        }
    }
}
