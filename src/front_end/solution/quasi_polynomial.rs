//! The exact form of a sequence whose roots are all roots of unity.

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::algebra::Algebra;
use crate::algebra::fraction::{lead, terms};
use crate::engine::exact::CyclotomicFactors;
use crate::poly;
use crate::ring::{Fraction, Integers, Rationals, lowest_terms, over_common_denominator};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{ALLOCATION, budget, checkpoint, max_bits};

/// A sequence that is one polynomial in n for each remainder of n modulo a period.
///
/// ```
/// use linrec::front_end::{Expression, Formula, QuasiPolynomial};
///
/// let squares = Formula::parse("floor(n^2/4)", None)?.exact;
/// let form = QuasiPolynomial::new(&squares)?.expect("the roots are 1 and -1");
/// let odd = Expression::polynomial("n", form.polynomials[1].iter().map(Expression::from));
/// assert_eq!((form.polynomials.len(), odd.to_string().as_str()), (2, "n^2/4 - 1/4"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuasiPolynomial {
    /// The polynomial for each remainder from 0 up, with the constant term first. Their number is the
    /// least period.
    pub polynomials: Vec<Vec<Fraction>>,
    /// The least n at which the form holds, if the sequence has terms before it.
    pub holds_from: Option<i128>,
}

impl QuasiPolynomial {
    /// The form of `sequence`, if its shortest rule has roots and all are roots of unity. They are sought
    /// up to order 4,096.
    ///
    /// # Errors
    /// As [`Algebra::minimal`], or [`Error::OverBudget`] if the period or the degree is too large.
    pub fn new(sequence: &Recurrence<Rationals>) -> Result<Option<Self>, Error> {
        let sequence = sequence.minimal()?;
        let (skipped, order) = (lead(&sequence), sequence.order());
        if !sequence.coeffs().iter().all(Fraction::is_integer) {
            return Ok(None);
        }
        let coeffs = Vec::from_iter(sequence.coeffs().iter().map(Fraction::to_integer));
        let roots = CyclotomicFactors::of(poly::trimmed(&Integers, &coeffs));
        if !roots.are_all_cyclotomic() || roots.multiplicity == 0 {
            return Ok(None);
        }
        let (window, scale) = over_common_denominator(&sequence.init()[skipped..])?;
        let (period, count) = (roots.period.to_usize().unwrap_or(usize::MAX), roots.multiplicity);
        let first = i128::from(sequence.offset()) + skipped as i128;

        let growth = (first.unsigned_abs() + period as u128 * count as u128).ilog2() + 1;
        let words = (max_bits(&window) + scale.bits() + count as u64 * u64::from(growth)) / 64 + 1;
        let each = (order + 8 * count + 64) as u64 * (ALLOCATION + words) + 16 * words * words;
        Budget::new(budget::QUICK_WORK, "the period or the degree is too large")
            .spend(period.saturating_mul(count), each)?;

        let whole = Recurrence::from_elements(Integers, coeffs, window)?;
        let terms = Vec::from_iter(terms(&whole).take(period * count));
        let class = |remainder: usize| {
            let start = (remainder as i128 - first).rem_euclid(period as i128);
            let samples = terms[start as usize..].iter().step_by(period).cloned().collect();
            through(samples, first + start, period, &scale)
        };
        let polynomials = (0..period).map(class).collect();
        Ok(Some(Self { polynomials, holds_from: (skipped > 0).then_some(first) }))
    }
}

/// The polynomial that is each sample over `scale` at `first`, `first + step`, …, by Newton's formula.
fn through(mut samples: Vec<BigInt>, first: i128, step: usize, scale: &BigInt) -> Vec<Fraction> {
    checkpoint();
    for done in 1..samples.len() {
        for i in (done..samples.len()).rev() {
            samples[i] = &samples[i] - &samples[i - 1];
        }
    }
    let (mut polynomial, mut denominator) = (Vec::new(), BigInt::one());
    for (j, difference) in samples.iter().enumerate().rev() {
        let factor = [BigInt::from(-first) - j * step, BigInt::one()];
        let product = poly::mul(&Integers, &polynomial, &factor);
        polynomial = poly::sum(&Integers, product, vec![difference * &denominator]);
        denominator *= (j * step).max(1);
    }
    denominator *= scale;
    poly::trimmed(&Integers, &polynomial).iter().map(|c| lowest_terms(c, &denominator)).collect()
}
