//! A matrix of fractions is a matrix of integers over one denominator, its *ratio*.

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed};

use super::operator::Block;
use super::plan::PowerRoute;
use super::rules::rule_alone;
use super::{TransferMatrix, integers};
use crate::algebra::fraction::tidy;
use crate::algebra::matrix::Matrix;
use crate::engine::fractions::{ScaledSequence, in_lowest_terms};
use crate::ring::{
    Fraction, Integers, Rationals, Ring, TypeEquality, limit, over_common_denominator,
};
use crate::sequence::Recurrence;
use crate::support::{Result, max_bits};

pub(super) struct ScaledMatrix {
    whole: TransferMatrix<Integers>,
    ratio: BigInt,
}

impl ScaledMatrix {
    #[inline]
    pub(super) fn new(matrix: &Matrix<Fraction>) -> Result<Self> {
        let entries = Vec::from_iter(matrix.0.iter().flatten().map(|(_, x)| x.clone()));
        let (numerators, ratio) = over_common_denominator(&entries)?;
        let mut numerators = numerators.into_iter();
        let rows = matrix.map(|_| numerators.next().expect("one for each entry"));
        Ok(Self { whole: TransferMatrix::from_parts(Integers::with_limit(u64::MAX), rows), ratio })
    }

    /// About the bits that one step adds to a numerator or a denominator.
    #[inline]
    pub(super) fn growth(&self) -> f64 {
        integers::growth(&self.whole.rows).max(self.ratio.bits() as f64)
    }

    /// Each value over the next of `first`, `first`·ratio, ….
    #[inline]
    fn unscaled(&self, values: &[BigInt], first: BigInt) -> Vec<Fraction> {
        let (ratio, scale) = (self.ratio.clone(), first.clone());
        ScaledSequence { coeffs: Vec::new(), init: Vec::new(), ratio, scale }
            .unscale(values.to_vec(), &first)
    }

    /// The rule of the fractions, from that of the integers.
    #[inline]
    fn unscaled_rule(&self, rule: &Recurrence<Integers>) -> Vec<Fraction> {
        self.unscaled(rule.coeffs(), self.ratio.clone())
    }

    #[inline]
    pub(super) fn characteristic_rule(&self) -> Result<Vec<Fraction>> {
        Ok(self.unscaled_rule(self.whole.characteristic_rule()?))
    }

    /// The coefficients and the initial values of `left`·Mⁿ·`right`.
    #[inline]
    pub(super) fn output(
        &self,
        left: &[Fraction],
        right: &[Fraction],
    ) -> Result<[Vec<Fraction>; 2]> {
        let (left, left_scale) = over_common_denominator(left)?;
        let (right, right_scale) = over_common_denominator(right)?;
        let whole = self.whole.output(&left, &right)?;
        Ok([self.unscaled_rule(&whole), self.unscaled(whole.init(), left_scale * right_scale)])
    }

    /// As [`TransferMatrix::images`]. The rule tells whether they would pass `limit` bits.
    #[inline]
    pub(super) fn images(
        &self,
        n: Int<'_>,
        vector: Option<&[Fraction]>,
        limit: u64,
    ) -> Result<Block<Fraction>> {
        let (start, scale) = over_common_denominator(vector.unwrap_or_default())?;
        let (whole, start) = (&self.whole, vector.map(|_| start));
        let most_bits = limit.saturating_add(scale.bits());
        if self.ratio.is_one()
            && integers::surely_passes(&whole.rows, n, start.as_deref(), most_bits)
        {
            return Err(Error::TooLarge { limit });
        }
        let rule = match whole.shape().route::<Integers>(n, start.is_none())? {
            PowerRoute::ByRule => whole.rule_for(n, start.as_deref())?,
            PowerRoute::Direct => None,
        };
        // A denominator can have only the primes of `base`.
        let mut base = &self.ratio * &scale;
        let (numerators, denominator) = match rule {
            None => {
                let steps = n.to_u64().expect("exact steps are few");
                (whole.directly(n, start)?, Pow::pow(&self.ratio, steps))
            }
            Some(rule) => {
                let (order, last) = (rule.coeffs().len(), &rule.coeffs()[rule.coeffs().len() - 1]);
                let start_bits = max_bits(start.as_deref().unwrap_or_default()) + scale.bits();
                let slack = integers::power_slack(self.growth(), order, start_bits);
                let ring = Rationals::with_limit(limit.saturating_add(slack));
                let power = rule_alone(&ring, self.unscaled_rule(&rule))?.power_of_x(n);
                let power = power.map_err(|error| integers::with_limit(error, limit))?;
                if n.is_negative() {
                    base *= last.abs();
                }
                // The powers of the matrix of integers lack these factors.
                let factors = self.unscaled(&vec![BigInt::one(); order], BigInt::one());
                let weights = power.iter().zip(&factors).map(|(x, factor)| ring.mul(x, factor));
                let (weights, denominator) = over_common_denominator(&Vec::from_iter(weights))?;
                (whole.evaluate(&weights, start)?, denominator)
            }
        };
        let denominator = denominator * scale;
        let fraction = |x| in_lowest_terms([x, denominator.clone()], &base);
        Ok(numerators
            .into_iter()
            .map(|vector| vector.into_iter().map(fraction).collect())
            .collect())
    }
}

/// The matrix of a ring of fractions, and the proof that its elements are such.
fn scaled<R: Ring>(
    matrix: &TransferMatrix<R>,
) -> Result<(ScaledMatrix, TypeEquality<R::Elem, Fraction>)> {
    let cast = R::ABILITIES.fractions.expect("the entries are fractions").cast;
    Ok((ScaledMatrix::new(&matrix.rows.map(|x| cast.value(x).clone()))?, cast))
}

pub(super) fn images<R: Ring>(
    matrix: &TransferMatrix<R>,
    n: Int<'_>,
    vector: Option<&[R::Elem]>,
) -> Result<Block<R::Elem>> {
    let (scaled, cast) = scaled(matrix)?;
    let images = scaled.images(n, vector.map(cast.slice), limit(&matrix.ring))?;
    Ok(images.into_iter().map(cast.elems).collect())
}

pub(super) fn characteristic_rule<R: Ring>(matrix: &TransferMatrix<R>) -> Result<Vec<R::Elem>> {
    let (scaled, cast) = scaled(matrix)?;
    scaled.characteristic_rule().map(cast.elems)
}

pub(super) fn output<R: Ring>(
    matrix: &TransferMatrix<R>,
    left: &[R::Elem],
    right: &[R::Elem],
) -> Result<Recurrence<R>> {
    let (scaled, cast) = scaled(matrix)?;
    let [coeffs, init] = scaled.output((cast.slice)(left), (cast.slice)(right))?.map(cast.elems);
    tidy(&matrix.ring, coeffs, init)
}
