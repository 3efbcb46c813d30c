//! The greatest common factor of two polynomials, by Euclid's algorithm modulo primes.
//!
//! Symbols are replaced by integers so far apart that they can be read back from the digits of the
//! result (Char, Geddes and Gonnet, "GCDHEU"). The result is a guess, which the caller divides by.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::lifting::{Lifted, invert, primes, residue};
use super::{SparsePoly, WorkMeter, add_monomial};
use crate::{Result, SpecValue};

/// The integers for symbols stop spreading at this size. A factor with later symbols is missed.
const MAX_POINT_BITS: u64 = 1 << 12;
/// How many bits longer than those of a polynomial the coefficients of its factor may be.
const MARGIN_BITS: u64 = 16;

/// Symbols in rising order, each with the integer that stands for it.
type Points = [(usize, BigInt)];
/// The coefficients of a polynomial without symbols, by degree.
type Substituted = Vec<(usize, BigInt)>;

/// A guess at the factor, scaled to have the constant term of the denominator.
pub(super) fn common_factor(pair: [&SparsePoly; 2], budget: &mut WorkMeter) -> Result<SparsePoly> {
    let [numerator, denominator] = pair;
    let constant = denominator.constant_term()?;
    let points = points(pair);
    let a = substitute(denominator, &points, budget)?;
    let b = substitute(numerator, &points, budget)?;

    // The factor's coefficients, from the highest down.
    let mut factor = Lifted::new(0);
    for prime in primes().filter(|&prime| residue(constant, prime) != 0) {
        budget.spend(1, prime.isqrt())?;
        let images = [reversed(&a, prime, budget)?, reversed(&b, prime, budget)?];
        let image = monic_gcd(images, prime, budget)?;
        // A prime can only add factors.
        if factor.values.is_empty() || image.len() < factor.values.len() {
            factor = Lifted::new(image.len());
        } else if image.len() > factor.values.len() {
            continue;
        }
        let scale = residue(constant, prime);
        if !factor.add(image.into_iter().map(|c| c * scale % prime), prime, budget)? {
            break;
        }
    }
    let coefficients = factor.values.into_iter().rev().enumerate();
    coefficients.map(|(i, c)| Ok((i, read_back(c, &points, budget)?))).collect()
}

/// An integer for each symbol, above twice any value of a factor in the symbols before it.
fn points(polynomials: [&SparsePoly; 2]) -> Vec<(usize, BigInt)> {
    let mut degrees = BTreeMap::new();
    let mut bits = 0;
    for (monomial, c) in polynomials.iter().flat_map(|p| p.0.values()).flat_map(|value| &value.0) {
        bits = c.bits().max(bits);
        for repeats in monomial.chunk_by(|a, b| a == b) {
            let degree = degrees.entry(repeats[0]).or_insert(0);
            *degree = (repeats.len() as u32).max(*degree);
        }
    }
    let mut next = BigInt::ONE << (bits + MARGIN_BITS);
    let assign = |(symbol, degree): (usize, u32)| {
        let point = next.clone();
        if point.bits() * u64::from(degree + 1) <= MAX_POINT_BITS {
            next = point.pow(degree + 1);
        }
        // With q = p² exactly, 1 − p·x would seem to divide 1 − q·x².
        next = &next * 1009 + 101;
        (symbol, point)
    };
    degrees.into_iter().map(assign).collect()
}

fn substitute(sum: &SparsePoly, points: &Points, budget: &mut WorkMeter) -> Result<Substituted> {
    let mut at_points = |value: &SpecValue| {
        value.0.iter().try_fold(BigInt::ZERO, |total, (monomial, c)| {
            let mut product = c.clone();
            for symbol in monomial {
                let (_, point) = &points[points.partition_point(|(other, _)| other < symbol)];
                budget.spend(1, (product.bits() / 64 + 8) * (point.bits() / 64 + 8))?;
                product *= point;
            }
            Ok(total + product)
        })
    };
    sum.0.iter().map(|(&degree, value)| Ok((degree, at_points(value)?))).collect()
}

/// The value with small coefficients that is `integer` at the points.
fn read_back(mut integer: BigInt, points: &Points, budget: &mut WorkMeter) -> Result<SpecValue> {
    let fitting = points.partition_point(|(_, point)| point.bits() <= integer.bits() + 1);
    let Some(((symbol, point), lower)) = points[..fitting].split_last() else {
        return Ok(integer.into());
    };
    let (mut value, mut power, half) = (SpecValue::default(), Vec::new(), point / 2);
    while !integer.is_zero() {
        budget.spend(1, (integer.bits() / 64 + 16) * (point.bits() / 64 + 16))?;
        let digit;
        (integer, digit) = BigInt::div_mod_floor(&(integer + &half), point);
        for (monomial, c) in read_back(digit - &half, lower, budget)?.0 {
            add_monomial(&mut value, [monomial.as_slice(), &power].concat(), c);
        }
        power.push(*symbol);
    }
    Ok(value)
}

/// The residues from the highest degree down. Read as a polynomial in 1/x, a denominator then leads
/// with its constant term, so that no factor of it loses its degree modulo the prime.
fn reversed(parts: &Substituted, prime: u64, budget: &mut WorkMeter) -> Result<Vec<u64>> {
    let mut residues = vec![0; parts.last().map_or(0, |(degree, _)| degree + 1)];
    for (degree, c) in parts {
        budget.spend(1, 64 + c.bits() / 64)?;
        let position = residues.len() - 1 - degree;
        residues[position] = residue(c, prime);
    }
    Ok(residues)
}

/// Modulo the prime `p`. The last element of `a` is not zero.
fn monic_gcd([mut a, mut b]: [Vec<u64>; 2], p: u64, budget: &mut WorkMeter) -> Result<Vec<u64>> {
    loop {
        budget.spend(a.len() + b.len(), 2)?;
        b.truncate(b.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
        let Some((&leading, rest)) = b.split_last() else { break };
        let inverse = invert(leading, p);
        let rest = Vec::from_iter(rest.iter().copied().enumerate().filter(|&(_, c)| c != 0));
        while a.len() >= b.len() {
            let multiple = (p - a.pop().unwrap_or(0)) * inverse % p;
            if multiple != 0 {
                budget.spend(rest.len(), 1)?;
                let shift = a.len() + 1 - b.len();
                for &(i, c) in &rest {
                    a[shift + i] = (a[shift + i] + multiple * c) % p;
                }
            }
        }
        (a, b) = (b, a);
    }
    let inverse = invert(a[a.len() - 1], p);
    Ok(a.into_iter().map(|c| c * inverse % p).collect())
}
