//! Roots, closed forms, sizes and limits of real sequences. No exact term depends on anything here.

mod digits;
mod estimate;
#[cfg(feature = "front-end")]
pub(crate) mod factors;
mod limit;
mod roots;
#[cfg(feature = "front-end")]
pub(crate) mod stretches;

use std::cmp::Reverse;
use std::fmt;

use linrec_runtime::Error;
use num_complex::Complex64;
use roots::{WideRoot, with_roots};

pub(super) use self::digits::{digit_count, leading_digits, term_in_digits};
pub(super) use self::limit::{infinite_sum, limit};
pub(super) use self::roots::{divide, layers};
use super::describe::characteristic_polynomial;
use super::fraction::{lead, minimal};
use crate::engine::Engine;
use crate::engine::fractions::ScaledSequence;
use crate::poly::{self, fraction, sum};
use crate::ring::{
    Ball, Fraction, Integers, Ops, Precision, Rationals, Ring, WideComplex, may_round,
};
use crate::sequence::{IntegerSequence, Recurrence, Sequence};
use crate::support::{Result, UpperBound, max_bits};

/// A ring of real numbers: `Integers`, `Rationals`, `Ops<f64>` or `Ops<f32>`.
///
/// The methods on growth in [`Algebra`](crate::Algebra) need one. This trait is sealed.
pub trait RealNumbers: Ring + sealed::Real {}

impl<R: Ring + sealed::Real> RealNumbers for R {}

mod sealed {
    use super::{Integers, Ops, Rationals};

    #[diagnostic::on_unimplemented(
        message = "terms in `{Self}` have no size",
        label = "this needs `Integers`, `Rationals`, `Ops<f64>` or `Ops<f32>`"
    )]
    pub trait Real {}

    impl Real for Integers {}
    impl Real for Rationals {}
    impl Real for Ops<f64> {}
    impl Real for Ops<f32> {}
}

/// The sequence of fractions that a real sequence is. Numbers that a combination of floats could not
/// keep exactly count with 256 bits.
pub(super) fn as_fractions<R: RealNumbers>(a: &Recurrence<R>) -> Result<Recurrence<Rationals>> {
    let fraction = |x| match (R::ABILITIES.integers, R::ABILITIES.fractions) {
        (Some(integers), _) => Some(Fraction::from(integers.cast.value(x).clone())),
        (_, fractions) => Some(fractions?.cast.value(x).clone()),
    };
    let lists = if const { may_round::<R>() } {
        let rule =
            a.precise().ok_or(Error::InvalidArgument("a float is infinite or not a number"))?;
        let centre = |x: &Ball| match x.is_exact() {
            true => x.to_fraction(),
            false => Ball::new(x.shortened(256).centre.clone(), UpperBound::ZERO).to_fraction(),
        };
        [&rule.coeffs, &rule.init].map(|list| list.iter().map(centre).collect())
    } else {
        [a.coeffs(), a.init()].map(|list| list.iter().map(fraction).collect())
    };
    let [Some(coeffs), Some(init)] = lists else {
        return Err(Error::OverBudget("a number far past the range of floats"));
    };
    Ok(Recurrence::from_elements(Rationals, coeffs, init)?.with_offset(a.offset()))
}

/// What `find` makes of the fractions that a real sequence is, as an element of its ring.
pub(super) fn exactly<R: RealNumbers>(
    a: &Recurrence<R>,
    find: fn(&Recurrence<Rationals>) -> Result<Fraction>,
) -> Result<R::Elem> {
    if const { may_round::<R>() } && a.precise().is_some_and(|rule| rule.fractions().is_none()) {
        return Err(Error::InvalidArgument(
            "the rule was rounded, so its convergence cannot be decided",
        ));
    }
    let value = digits::constant(find(&as_fractions(a)?)?);
    Ok(value.try_over(a.ring().clone())?.init()[0].clone())
}

/// A root of a characteristic polynomial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Root {
    /// The root, rounded. A real root has the imaginary part 0.
    pub value: Complex64,
    /// How often it occurs. This is exact.
    pub multiplicity: usize,
}

#[inline]
pub(super) fn roots(coeffs: &[Fraction]) -> Result<Vec<Root>> {
    let ScaledSequence { coeffs, ratio, .. } = &ScaledSequence::new(coeffs, &[])?;
    let rounded = |(z, multiplicity): WideRoot| Root {
        value: Precision(192).over(&z, ratio).to_complex(),
        multiplicity,
    };
    let roots = with_roots(coeffs, 192, |_, roots, _| Ok(Some(roots)))?;
    let multiplicity = coeffs.len() - poly::trimmed(&Integers, coeffs).len();
    let zero = (multiplicity > 0).then_some(Root { value: Complex64::ZERO, multiplicity });
    Ok(roots.into_iter().map(rounded).chain(zero).collect())
}

/// A real sequence as a sum of polynomials times powers: a(n) = Σ P(n)·rootⁿ.
///
/// It is approximate, and made by [`approx_closed_form`](crate::Algebra::approx_closed_form).
#[derive(Clone)]
pub struct ClosedForm {
    /// Each root and its polynomial, of which a quarter of the bits or more are right.
    parts: Vec<(WideComplex, Vec<WideComplex>)>,
    ring: Precision,
    first_index: i64,
}

impl ClosedForm {
    #[inline]
    pub(super) fn new(sequence: &Recurrence<Rationals>) -> Result<Self> {
        let ScaledSequence { coeffs, init, ratio, scale } =
            ScaledSequence::new(sequence.coeffs(), sequence.init())?;
        let whole =
            Recurrence::from_elements(Integers, coeffs, init)?.with_offset(sequence.offset());
        let mut form = Self::of_integers(&whole)?;
        let ring = form.ring;
        let factor = ring.over(&ring.pow(&ring.integer(&ratio), sequence.offset().into()), &scale);
        for (root, polynomial) in &mut form.parts {
            *root = ring.over(root, &ratio);
            polynomial.iter_mut().for_each(|c| *c = ring.mul(c, &factor));
        }
        Ok(form)
    }

    #[inline]
    fn of_integers(sequence: &Recurrence<Integers>) -> Result<Self> {
        let sequence = minimal(sequence)?;
        let coeffs = poly::trimmed(&Integers, sequence.coeffs());
        // A sequence that ends in zeros has no root, and its last initial value may not be one.
        let ends_in_zero = sequence.init().last().is_some_and(|last| Integers.is_zero(last));
        let skipped = lead(&sequence) + usize::from(coeffs.is_empty() && !ends_in_zero);
        let first_index = sequence.offset().checked_add_unsigned(skipped as u64);
        let first_index = first_index.ok_or(Error::Overflow { target: "i64" })?;

        let [mut numerator, _] = fraction(&Integers, coeffs, &sequence.init()[skipped..]);
        numerator.reverse();
        let polynomials = [numerator, characteristic_polynomial(&Integers, coeffs)];
        // Powers of n cancel where the sequence starts far from 0.
        let far =
            u64::from(first_index.unsigned_abs().max(1).ilog2()) * coeffs.len().min(32) as u64;
        with_roots(coeffs, 4 * (160 + max_bits(&polynomials[0]) + far), |ring, roots, budget| {
            budget.spend(3 * coeffs.len() * (coeffs.len() + 2), ring.cost())?;
            let wide = polynomials.each_ref().map(|p| p.iter().map(|c| ring.integer(c)).collect());
            let part = |root| polynomial_of(ring, &wide, &root, first_index).map(|p| (root.0, p));
            let parts: Option<_> = roots.into_iter().map(part).collect();
            Ok(parts.map(|parts| Self { parts, ring, first_index }))
        })
    }

    /// Each root with its polynomial P, constant term first. P is as long as the root's
    /// multiplicity. The dominant root comes first, and roots that the initial values cancel are
    /// left out.
    #[inline]
    pub fn parts(&self) -> Vec<(Complex64, Vec<Complex64>)> {
        let rounded = |c: &WideComplex| c.clone().snapped(self.ring.0 / 4).to_complex();
        let part = |(root, p): &(_, Vec<_>)| (rounded(root), p.iter().map(rounded).collect());
        self.parts.iter().map(part).collect()
    }

    /// The index from which the form holds: the offset, or later after exceptional leading terms.
    #[inline]
    pub fn first_index(&self) -> i64 {
        self.first_index
    }

    /// The value of the form at `n`. It is infinite past the range of `f64`.
    #[inline]
    pub fn approx_term(&self, n: i64) -> f64 {
        self.value(n.into()).to_complex().re
    }

    #[inline]
    fn value(&self, n: i128) -> WideComplex {
        let (ring, mut summands) = (self.ring, Vec::new());
        for (root, polynomial) in &self.parts {
            let mut power = ring.pow(root, n);
            for coefficient in polynomial {
                summands.push(ring.mul(coefficient, &power));
                power = ring.mul(&power, &ring.integer(n));
            }
        }
        // Summands that cancel leave rounding errors, which would hide the smaller ones. The power
        // has cost up to 65 bits.
        summands.sort_by_key(|summand| Reverse(summand.size()));
        let (mut noise, right_bits) = (i128::MIN, i128::from(ring.0 / 4 - 65));
        summands.iter().fold(ring.zero(), |sum, summand| {
            noise = noise.max(summand.size() - right_bits);
            let sum = ring.add(&sum, summand);
            if sum.size() > noise {
                return sum;
            }
            noise = i128::MIN;
            ring.zero()
        })
    }
}

impl fmt::Debug for ClosedForm {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClosedForm")
            .field("parts", &self.parts())
            .field("first_index", &self.first_index)
            .finish()
    }
}

/// The polynomial in n that goes with `root`, or `None` if too many bits cancel on the way.
///
/// The share of the root in a(`first` + k) is the residue of x^k·N/g there. With t(j) the
/// coefficient of (x − root)^(−1−j) in N/g, that is Σ t(j)·C(k, j)·root^(k−j).
#[inline]
fn polynomial_of(
    ring: Precision,
    [numerator, characteristic]: &[Vec<WideComplex>; 2],
    &(ref root, multiplicity): &WideRoot,
    first: i64,
) -> Option<Vec<WideComplex>> {
    let taylor = |polynomial: &[WideComplex], skipped: usize| {
        let taylor = ring.taylor(polynomial, root, skipped + multiplicity).split_off(skipped);
        let size =
            |(i, c): (usize, &WideComplex)| c.log2() + (i as f64 - skipped as f64) * root.log2();
        let largest = polynomial.iter().enumerate().map(size).fold(f64::NEG_INFINITY, f64::max);
        (largest - taylor[0].log2() < (ring.0 / 4) as f64).then_some(taylor)
    };
    let (above, below) = (taylor(numerator, 0)?, taylor(characteristic, multiplicity)?);
    // Horner's rule for binomials: C(k, j + 1) = C(k, j)·(k − j)/(j + 1), with k = n − first.
    let (mut polynomial, principal) =
        (Vec::new(), poly::series_quotient(&ring, &above, &below, multiplicity)?);
    for (j, t) in (0..multiplicity).rev().zip(principal) {
        let scale = ring.inverse(&ring.mul(root, &ring.integer(j + 1)))?;
        let factor = [ring.mul(&scale, &ring.integer(-i128::from(first) - j as i128)), scale];
        polynomial = sum(&ring, poly::mul(&ring, &polynomial, &factor), vec![t]);
    }
    // The leading coefficient is never 0. What is far below it is the rounding error of one that is.
    let noise = polynomial.last()?.size() - i128::from(ring.0 / 2);
    polynomial.iter_mut().filter(|c| c.size() < noise).for_each(|c| *c = ring.zero());
    let scale = ring.pow(root, -i128::from(first));
    Some(polynomial.iter().map(|c| ring.mul(c, &scale)).collect())
}
