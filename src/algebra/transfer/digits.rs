//! The entries of a power of a matrix of fractions, as correctly rounded decimals.

use std::f64::consts::LOG2_10;

use linrec_runtime::Int;
use num_traits::Zero;

use super::TransferMatrix;
use super::enclosure::{Enclosed, ExactReal, RealPower};
use super::floats::settled;
use super::fractions::ScaledMatrix;
use super::operator::Block;
use super::plan::steps_after;
use crate::algebra::Algebra;
use crate::algebra::significant::{ball_in_digits, bits_for, check_digits, fraction_in_digits};
use crate::ring::{Ball, Balls, Fraction, Rationals, Ring};
use crate::support::{Result, to_bigint};

/// The bits beyond those of the digits that the first run aims at.
const SPARE_BITS: u64 = 16;
/// Entries of up to this many bits are cheaper as fractions than as terms of their sequences.
const MAX_EXACT_BITS: f64 = 65536.0;
/// A run does not tell larger exponents apart.
const MAX_EXPONENT: f64 = (1u128 << 90) as f64;

impl TransferMatrix<Rationals> {
    /// The rows of `left`·Mⁿ·`right` to so many significant digits. A vector comes as one row.
    pub(crate) fn power_in_digits(
        &self,
        left: Option<&[Fraction]>,
        n: Int<'_>,
        right: Option<&[Fraction]>,
        digits: usize,
    ) -> Result<Block<String>> {
        check_digits(digits)?;
        match right {
            Some(_) => self.images_in_digits(left, n, right, digits),
            None => self.transposed().images_in_digits(None, n, left, digits),
        }
    }

    /// Mⁿ times `right` or each unit vector, and then `left` times that.
    fn images_in_digits(
        &self,
        left: Option<&[Fraction]>,
        n: Int<'_>,
        right: Option<&[Fraction]>,
        digits: usize,
    ) -> Result<Block<String>> {
        let size = self.size();
        let real = |x: &Fraction| ExactReal::Exact(x.clone().into());
        let unit = |i| Vec::from_iter((0..size).map(|j| Rationals.integer(u8::from(i == j))));
        let or_unit = |given: Option<&[Fraction]>, i| given.map_or_else(|| unit(i), Vec::from);
        let [outputs, starts] = [left, right].map(|side| side.map_or(size, |_| 1));
        if right.is_none() {
            self.shape().admit_dense::<[Fraction; 4]>(1)?;
        }
        let matrix = self.rows.map(real);
        let matrix = &if n.is_negative() { matrix.inverse()? } else { matrix };
        let start = |k| or_unit(right, k).iter().map(real).collect();
        let power =
            RealPower { matrix, n: n.abs(), vectors: &Vec::from_iter((0..starts).map(start)) };

        let ring = Balls(bits_for(digits) + n.bits() as u64);
        let round = |enclosed: Enclosed<'_>, k, i| {
            let entry = |i| enclosed(k, i).filter(is_in_range);
            let Some(left) = left else { return ball_in_digits(&entry(i)?, digits) };
            let mut sum = ring.zero();
            for (i, weight) in left.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
                sum = ring.add(&sum, &ring.mul(&Ball::from_fraction(weight), &entry(i)?));
            }
            ball_in_digits(&sum, digits)
        };
        let bits = (digits as f64 * LOG2_10) as u64 + SPARE_BITS;
        let found = settled(&power, (outputs, bits), &round)?;

        // What stays open is a tie, a 0 after cancellation, or a number out of range.
        let is_open = found.iter().flatten().any(Option::is_none);
        let growth = || ScaledMatrix::new(&matrix.map(ExactReal::fraction)).map(|x| x.growth());
        let is_short = is_open && steps_after(n, 0) * growth()? <= MAX_EXACT_BITS;
        let exact = is_short.then(|| self.images(n, right.map(Vec::from))).transpose()?;
        let entry = |k: usize, i: usize| match (&exact, left) {
            (Some(exact), None) => Ok(fraction_in_digits(&exact[k][i], digits)),
            (Some(exact), Some(left)) => {
                Ok(fraction_in_digits(&Rationals.combination(left.iter().zip(&exact[k])), digits))
            }
            (None, _) => self
                .output(&or_unit(left, i), &or_unit(right, k))?
                .nth_in_digits(to_bigint(n), digits),
        };
        let image = |(k, image): (usize, Vec<Option<String>>)| {
            image.into_iter().enumerate().map(|(i, x)| x.map_or_else(|| entry(k, i), Ok)).collect()
        };
        found.into_iter().enumerate().map(image).collect()
    }
}

fn is_in_range(ball: &Ball) -> bool {
    ball.centre.mantissa.is_zero() || ball.centre.log2().abs() < MAX_EXPONENT
}
