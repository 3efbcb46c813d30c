use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::series::least_spec;
use super::sparse::pole;
use super::*;
use crate::error::Result;
use crate::spec::{Spec, SpecValue};

fn polynomial(coefficients: &[i64]) -> SparsePoly {
    coefficients.iter().map(|&c| SpecValue::from(c)).enumerate().collect()
}

fn product(a: &SparsePoly, b: &SparsePoly) -> SparsePoly {
    a.mul(b, &mut WorkMeter::default()).unwrap()
}

fn least(numerator: &SparsePoly, denominator: &SparsePoly) -> Result<Spec> {
    least_spec([numerator, denominator], &mut WorkMeter::default())
}

fn terms(spec: &Spec, count: usize) -> Vec<BigInt> {
    let integer = |value: &SpecValue| value.as_integer().unwrap().clone();
    let mut terms = Vec::from_iter(spec.init.iter().map(integer));
    while terms.len() < count {
        terms.push(spec.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| integer(c) * a).sum());
    }
    terms.truncate(count);
    terms
}

/// The least order of the recurrence past its initial values: the rank of its Hankel matrix.
fn hankel_rank(spec: &Spec) -> usize {
    let order = spec.coeffs.len();
    let tail = &terms(spec, spec.init.len() + 2 * order)[spec.init.len()..];
    let mut rows = Vec::from_iter(tail.windows(order).take(order).map(<[_]>::to_vec));
    let (mut rank, mut previous) = (0, BigInt::ONE);
    for column in 0..order {
        let Some(found) = rows.iter().position(|row| row[column] != BigInt::ZERO) else { continue };
        let pivot = rows.swap_remove(found);
        for row in &mut rows {
            let eliminate = |(a, p)| (a * &pivot[column] - p * &row[column]) / &previous;
            *row = row.iter().zip(&pivot).map(eliminate).collect();
        }
        (rank, previous) = (rank + 1, pivot[column].clone());
    }
    rank
}

/// Sequence i at n is `constant` + the sum of c · (sequence j at n − lag) over (j, lag, c).
fn rule(i: usize, inputs: &[(usize, i64, i64)], constant: i64) -> SolvedRule {
    let budget = &mut WorkMeter::default();
    let newest = ShiftedTerm { sequence: i, shift: 0 };
    let mut form =
        NormalForm::term(newest).neg().add(NormalForm::constant(constant), budget).unwrap();
    for &(sequence, lag, c) in inputs {
        let input = NormalForm::term(ShiftedTerm { sequence, shift: -lag })
            .mul(&NormalForm::constant(c), budget);
        form = form.add(input.unwrap(), budget).unwrap();
    }
    SolvedRule::solve(form, newest, &[].into(), budget).unwrap()
}

#[test]
fn a_factor_with_symbols_is_taken_out() {
    let linear = |c: SpecValue| SparsePoly::from_iter([(0, 1.into()), (1, c)]);
    let [p, q, r] = [0, 1, 2].map(SpecValue::symbol);
    let mixed =
        SpecValue([(vec![0, 1], (-3).into()), (vec![2, 2], 7.into()), (vec![], 5.into())].into());
    let common = product(&linear(mixed), &linear(-&r));
    let rest = SparsePoly::from_iter([(0, 1.into()), (2, -&q)]);
    let spec = least(&product(&common, &linear(-&p)), &product(&common, &rest)).unwrap();
    assert_eq!((spec.coeffs, spec.init), (vec![0.into(), q], vec![1.into(), -&p]));
}

#[test]
fn a_factor_may_be_large_or_start_with_any_integer() {
    let fibonacci = polynomial(&[1, -1, -1]);
    // The first prime that the search tries is 2^30 − 35.
    let prime = (1 << 30) - 35;
    for common in [&[2, -1][..], &[-6], &[1, i64::MAX, i64::MIN], &[prime, 1], &[1, prime]] {
        let common = polynomial(common);
        let spec = least(&common, &product(&common, &fibonacci)).unwrap();
        assert_eq!(spec.coeffs, [1.into(), 1.into()]);
        assert_eq!(spec.init, [1.into(), 1.into()]);
    }
    let spec = least(&polynomial(&[1, prime - 1]), &polynomial(&[1, -1])).unwrap();
    assert_eq!(terms(&spec, 3), [1, prime, prime].map(BigInt::from));
}

#[test]
fn a_series_must_exist_and_may_have_fractions() {
    assert_eq!(least(&polynomial(&[1]), &polynomial(&[0, 1])), Err(pole()));
    let denominators =
        |top| least(&polynomial(&[top]), &polynomial(&[2, -1])).unwrap().denominators;
    assert_eq!(denominators(1), [2, 2].map(BigInt::from));
    // The first ten coefficients of this one are integers.
    assert_eq!(denominators(1024), [2, 1].map(BigInt::from));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

    #[test]
    fn a_series_keeps_its_terms_at_the_least_order(
        numerator in vec(-2..3_i64, 0..8),
        tail in vec(-2..3_i64, 0..5),
        common in vec(-9..10_i64, 0..4),
    ) {
        let mut expected: Vec<i64> = Vec::new();
        for n in 0..20 {
            let earlier: i64 = tail.iter().zip(expected.iter().rev()).map(|(c, a)| c * a).sum();
            expected.push(numerator.get(n).unwrap_or(&0) - earlier);
        }
        let common = polynomial(&[&[3], &common[..]].concat());
        let denominator = polynomial(&[&[1], &tail[..]].concat());
        let numerator = product(&polynomial(&numerator), &common);
        let spec = least(&numerator, &product(&denominator, &common)).unwrap();
        prop_assert_eq!(terms(&spec, 20), Vec::from_iter(expected.into_iter().map(BigInt::from)));
        prop_assert_eq!(spec.coeffs.len(), hankel_rank(&spec).max(1));
    }

    /// Each sequence is shifted by its own amount, so that the rules read each other's future.
    #[test]
    fn a_system_keeps_its_terms_at_the_least_order(
        rules in vec((vec((0..4_usize, 0..4_i64, -2..3_i64), 0..5), -1..2_i64), 2..5),
        given in vec(vec(-3..4_i64, 3..6), 4),
        shifts in vec(-5..6_i64, 4),
        output in 0..2_usize,
    ) {
        let count = rules.len();
        let inputs = |i: usize| {
            let is_ready =
                move |&&(j, lag, _): &&(usize, i64, i64)| j < count && (lag > 0 || j < i);
            rules[i].0.iter().filter(is_ready)
        };
        let widen = |values: &Vec<i64>| Vec::from_iter(values.iter().map(|&a| BigInt::from(a)));
        let mut expected = Vec::from_iter(given.iter().map(widen));
        for n in 0..50 {
            for i in (0..count).filter(|&i| n >= given[i].len()) {
                let sum: BigInt =
                    inputs(i).map(|&(j, lag, c)| c * &expected[j][n - lag as usize]).sum();
                expected[i].push(sum + rules[i].1);
            }
        }
        let table = |i: usize| {
            let shifted = inputs(i).map(|&(j, lag, c)| (j, lag + shifts[i] - shifts[j], c));
            let rule = rule(i, &Vec::from_iter(shifted), rules[i].1);
            let mut table = SequenceTable::new(&format!("a{i}"), vec![rule]);
            table.give(shifts[i].into(), given[i].iter().map(|&a| a.into()).collect(), 0..0);
            table
        };
        let (mut calls, mut budget) = Default::default();
        let spec = equations((0..count).map(table).collect(), output, 0, &mut calls, &mut budget);
        let spec = spec.unwrap();
        prop_assert_eq!(spec.offset, shifts[output]);
        prop_assert_eq!(&terms(&spec, 50), &expected[output]);
        prop_assert_eq!(spec.coeffs.len(), hankel_rank(&spec).max(1));
    }
}
