//! The index of exact terms.
//!
//! A scan modulo a prime finds it, so the work lies in knowing where to stop. The sequence less a wanted
//! term is cut into classes, until each is a polynomial or has a dominant root. The zeros of the one can be
//! listed, and those of the other end.

use std::f64::consts::TAU;

use linrec_runtime::{Budget, Error};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::scan::{first_match, scan};
use super::{polynomial, sign};
use crate::algebra::fraction::{minimal, terms};
use crate::algebra::period::period;
use crate::algebra::{by_matrix, combine, growth};
use crate::engine::fractions::ScaledSequence;
use crate::kernel::{is_prime_word, word_factors};
use crate::poly::denominator;
use crate::ring::{Fraction, Integers, Modulo, Rationals, images};
use crate::sequence::{IntegerSequence, Recurrence, Sequence};
use crate::support::{Result, budget};

const UNDECIDED: &str = "the search found no index, and no proof that there is none; \
    no general method is known unless one root clearly dominates, or the terms are a polynomial";
/// So many steps take less time than finding the roots.
const NEAR: u64 = 1 << 12;
/// The moduli up to this one are asked whether they rule the terms out.
const MAX_WITNESS: u64 = 1000;
/// The highest order of a root of unity that is recognised.
const MAX_TURN: u64 = 1 << 12;
/// Rounded roots count as equal within this share.
const TOLERANCE: f64 = 1e-11;
/// The cost of an exact term that is only to be compared, and of a class for each entry of its matrix.
const TERM_COST: u64 = 1 << 20;
const CLASS_COST: u64 = 1 << 9;

#[inline]
pub(super) fn index(
    sequence: &Recurrence<Rationals>,
    wanted: &[Fraction],
) -> Result<Option<BigUint>> {
    let stand_at = |n: &BigUint| -> Result<bool> {
        // One term may be short where its window is past the limit.
        if let [value] = wanted {
            return Ok(sequence.try_nth(n)? == *value);
        }
        Ok(sequence.try_terms_from(n)?.zip(wanted).all(|(term, wanted)| term == *wanted))
    };
    let mut primes = (0..1 << 60).rev().filter(|&p| is_prime_word(p));
    let (image, residues) = primes.find_map(|p| modulo(sequence, wanted, p)).expect("one serves");
    let below = |end: u64| {
        let confirm = |n: u64, budget: &mut Budget| {
            budget.spend(1, TERM_COST).and_then(|()| stand_at(&n.into()))
        };
        Ok(scan(&image, &residues, end, &mut budget::new(UNDECIDED), &confirm)?.map(BigUint::from))
    };
    // From here on, the rule can run backwards.
    let start = sequence.init().len() as u64;
    if let Some(near) = below(start + NEAR / sequence.order() as u64)? {
        return Ok(Some(near));
    }
    let budget = budget::new(UNDECIDED);
    let mut places = Places { sequence, wanted, end: 0, far: Vec::new(), budget };
    if places.narrow(0, IndexProgression { start, stride: 1 }).is_err() {
        return if is_ruled_out(sequence, wanted) { Ok(None) } else { below(u64::MAX) };
    }
    places.far.sort();
    let mut far = None;
    for n in places.far {
        if far.is_none() && stand_at(&n)? {
            far = Some(n);
        }
    }
    Ok(below(places.end)?.into_iter().chain(far).min())
}

/// The sequence and the terms modulo `m`, if all denominators have inverses.
#[inline]
fn modulo(
    sequence: &Recurrence<Rationals>,
    wanted: &[Fraction],
    m: u64,
) -> Option<(Recurrence<Modulo>, Vec<u64>)> {
    let ring = Modulo::new(m).ok()?;
    Some((sequence.try_over(ring).ok()?, images(&ring, wanted).ok()?))
}

/// Whether the terms are missing from a whole period modulo some small number.
#[inline]
fn is_ruled_out(sequence: &Recurrence<Rationals>, wanted: &[Fraction]) -> bool {
    let budget = &mut budget::quick(UNDECIDED);
    for (m, (image, residues)) in
        (2..=MAX_WITNESS).filter_map(|m| Some((m, modulo(sequence, wanted, m)?)))
    {
        let end = NEAR + 16 * m;
        match first_match(&image, &residues, end, budget) {
            Ok(Some(_)) => {}
            Ok(None) if budget.spend(sequence.order().saturating_pow(3), CLASS_COST).is_ok() => {
                if period(image, &[]).is_ok_and(|x| x.period + x.preperiod <= end.into()) {
                    return true;
                }
            }
            _ => break,
        }
    }
    false
}

/// The indices `start` + `stride`·k.
#[derive(Clone, Copy)]
struct IndexProgression {
    start: u64,
    stride: u64,
}

impl IndexProgression {
    #[inline]
    fn at(self, k: u64) -> Result<u64> {
        let index = self.stride.checked_mul(k).and_then(|steps| steps.checked_add(self.start));
        index.ok_or(Error::OverBudget(UNDECIDED))
    }
}

/// Where the terms may first stand: below `end`, or at one of `far`.
struct Places<'a> {
    sequence: &'a Recurrence<Rationals>,
    wanted: &'a [Fraction],
    end: u64,
    far: Vec<BigUint>,
    budget: Budget,
}

impl Places<'_> {
    /// Adds the places in a class, at all of whose indices the first `known` terms stand.
    #[inline]
    fn narrow(&mut self, known: usize, class: IndexProgression) -> Result {
        for (j, term) in self.wanted.iter().enumerate().skip(known) {
            self.budget.spend(self.sequence.order().saturating_pow(2), CLASS_COST)?;
            let part =
                by_matrix::every(self.sequence, class.stride, &(BigInt::from(j) + class.start))?;
            let constant =
                Recurrence::from_elements(Rationals, vec![Fraction::one()], vec![-term])?;
            let misses = combine::add(&part, &constant)?;
            if !misses.init().iter().all(Zero::is_zero) {
                let ScaledSequence { coeffs, init, .. } =
                    ScaledSequence::new(misses.coeffs(), misses.init())?;
                return self.add_zeros(
                    &Recurrence::from_elements(Integers, coeffs, init)?,
                    j,
                    class,
                );
            }
        }
        self.far.push(class.start.into());
        Ok(())
    }

    /// Adds the places of a class where `misses` is 0, as it is wherever term `j` fits.
    #[inline]
    fn add_zeros(
        &mut self,
        misses: &Recurrence<Integers>,
        j: usize,
        class: IndexProgression,
    ) -> Result {
        if misses.init().iter().all(Zero::is_zero) {
            return self.narrow(j + 1, class);
        }
        self.budget.spend((misses.order() + 8).saturating_pow(2), CLASS_COST)?;
        let misses = &minimal(misses)?;
        if let Some(differences) = as_polynomial(misses) {
            let zeros = polynomial::zeros(&differences, &mut self.budget)?;
            self.far.extend(zeros.iter().map(|k| k.magnitude() * class.stride + class.start));
            return Ok(());
        }
        // Rounded roots only suggest the way. Each way is exact.
        self.budget.spend(misses.order().saturating_pow(2), 16 * CLASS_COST)?;
        let roots =
            growth::roots(&Vec::from_iter(misses.coeffs().iter().cloned().map(Fraction::from)))?;
        let least = roots[0].value.norm() * (1.0 - TOLERANCE);
        let largest = roots.iter().take_while(|root| root.value.norm() >= least);
        let Some(turn) = largest.map(|root| root.value.arg() / TAU).find(|&turn| turn != 0.0)
        else {
            let end = sign::end_of_zeros(misses, roots[0].multiplicity, &mut self.budget)?;
            self.end = self.end.max(class.at(end)?);
            return Ok(());
        };
        let is_whole = |x: f64| (x - x.round()).abs() < TOLERANCE;
        let turns = (2..=MAX_TURN).find(|&q| is_whole(turn * q as f64));
        let parts = word_factors(turns.ok_or(Error::OverBudget(UNDECIDED))?)[0];
        let stride = class.at(parts)? - class.start;
        (0..parts).try_for_each(|k| {
            let part = by_matrix::every(misses, parts, &k.into())?;
            self.add_zeros(&part, j, IndexProgression { start: class.at(k)?, stride })
        })
    }
}

/// If the sequence has only one root, it is a power of that times a polynomial. These are the differences
/// of a multiple of the polynomial, at 0.
#[inline]
fn as_polynomial(sequence: &Recurrence<Integers>) -> Option<Vec<BigInt>> {
    let order = sequence.order();
    let root = &sequence.coeffs()[0] / order;
    let mut power = vec![BigInt::one()];
    let whole = denominator(&Integers, sequence.coeffs());
    for (j, q) in whole.iter().enumerate().skip(1) {
        power.push(-(&power[j - 1] * &root * (order + 1 - j)) / j);
        if power[j] != *q {
            return None;
        }
    }
    let mut list = Vec::from_iter(terms(sequence).take(order));
    for done in 1..order {
        for i in (done..order).rev() {
            list[i] = &list[i] - &list[i - 1] * &root;
        }
        list[..done].iter_mut().for_each(|x| *x *= &root);
    }
    Some(list)
}
