//! A matrix whose ring is chosen at run time.

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use super::any_sequence::InRing;
use super::{AnySequence, TermValue, matrix_text};
use crate::algebra::{ParseError, TransferMatrix};
use crate::ring::{
    BigModulo, Fraction, IntoElem, Modulo, Rationals, Ring, Wrapping, check_denominator, images,
};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Integer, to_bigint, with_int};

/// A [`TransferMatrix`] of exact numbers or of residues, in the fastest ring for them.
///
/// ```
/// use linrec::front_end::AnyMatrix;
///
/// let m = AnyMatrix::new("[[1, 1], [1, 0]]".parse()?, Some(&1000u32.into()))?;
/// let first = m.parse_vector("1, 0")?;
/// assert_eq!(m.power(Some(&first), 20, Some(&first))?[0][0].to_string(), "946");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyMatrix(MatrixInRing);

#[derive(Clone, Debug)]
enum MatrixInRing {
    Rationals(TransferMatrix<Rationals>),
    Modulo(TransferMatrix<Modulo>),
    Wrapping(TransferMatrix<Wrapping<u64>>),
    BigModulo(TransferMatrix<BigModulo>),
}

macro_rules! in_ring {
    ($any:expr, $matrix:ident => $body:expr) => {
        match &$any.0 {
            MatrixInRing::Rationals($matrix) => $body,
            MatrixInRing::Modulo($matrix) => $body,
            MatrixInRing::Wrapping($matrix) => $body,
            MatrixInRing::BigModulo($matrix) => $body,
        }
    };
}

/// A vector on one side of a power, or none.
type Side<'a> = Option<&'a [Fraction]>;

impl AnyMatrix {
    /// The matrix `exact` modulo `modulus`, or as it is.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`], or [`Error::NoInverse`] if a denominator has none.
    pub fn new(exact: TransferMatrix<Rationals>, modulus: Option<&BigUint>) -> Result<Self, Error> {
        Ok(Self(match modulus.map(|modulus| (modulus, u64::try_from(modulus))) {
            None => MatrixInRing::Rationals(exact),
            Some((_, Ok(word))) => MatrixInRing::Modulo(exact.try_over(Modulo::new(word)?)?),
            Some((modulus, _)) if u128::try_from(modulus) == Ok(1 << 64) => {
                MatrixInRing::Wrapping(exact.try_over(Wrapping::new())?)
            }
            Some((modulus, _)) => {
                MatrixInRing::BigModulo(exact.try_over(BigModulo::new(modulus)?)?)
            }
        }))
    }

    /// Reads a row or a column for this matrix, in the forms that a matrix is read in.
    ///
    /// # Errors
    /// If the text is no vector, or one of another length.
    pub fn parse_vector(&self, text: &str) -> Result<Vec<Fraction>, ParseError> {
        matrix_text::vector(text, in_ring!(self, matrix => matrix.size()))
    }

    /// The rows of `left`·Mⁿ·`right`. Without a vector, that side stays whole. A result that is a
    /// vector comes as one row.
    ///
    /// # Errors
    /// As the methods of [`TransferMatrix`], and [`Error::NoInverse`].
    pub fn power(
        &self,
        left: Side<'_>,
        n: impl Integer,
        right: Side<'_>,
    ) -> Result<Vec<Vec<TermValue>>, Error> {
        self.power_at(left, &with_int(&n, to_bigint), right)
    }

    // Not generic, so that the engines of all rings are compiled once, in this crate.
    fn power_at(
        &self,
        left: Side<'_>,
        n: &BigInt,
        right: Side<'_>,
    ) -> Result<Vec<Vec<TermValue>>, Error> {
        in_ring!(self, matrix => power(matrix, left, n, right))
    }

    /// The same as decimals, which [`Algebra::nth_in_digits`](crate::Algebra::nth_in_digits) describes.
    /// The exact entries may be far too long to compute.
    ///
    /// # Errors
    /// As [`power`](Self::power), and [`Error::InvalidArgument`] for residues or unless `digits` is
    /// from 1 to 2^22.
    pub fn power_in_digits(
        &self,
        left: Side<'_>,
        n: impl Integer,
        right: Side<'_>,
        digits: usize,
    ) -> Result<Vec<Vec<String>>, Error> {
        let MatrixInRing::Rationals(matrix) = &self.0 else {
            return Err(Error::InvalidArgument("a residue has no decimals"));
        };
        let [left, right] = [left, right].map(|x| x.map(|x| matrix.vector(x)).transpose());
        let (left, right) = (left?, right?);
        let (left, right) = (left.as_deref(), right.as_deref());
        with_int(&n, |n| matrix.power_in_digits(left, n, right, digits))
    }

    /// The sequence `left`·Mⁿ·`right`.
    ///
    /// # Errors
    /// As [`TransferMatrix::sequence`], and [`Error::NoInverse`].
    pub fn sequence(&self, left: &[Fraction], right: &[Fraction]) -> Result<AnySequence, Error> {
        Ok(AnySequence(match &self.0 {
            MatrixInRing::Rationals(matrix) => {
                return AnySequence::new(&sequence(matrix, left, right)?, None);
            }
            MatrixInRing::Modulo(matrix) => InRing::Modulo(sequence(matrix, left, right)?),
            MatrixInRing::Wrapping(matrix) => InRing::Wrapping(sequence(matrix, left, right)?),
            MatrixInRing::BigModulo(matrix) => InRing::BigModulo(sequence(matrix, left, right)?),
        }))
    }
}

fn elements<R: Ring>(ring: &R, vector: &[Fraction]) -> Result<Vec<R::Elem>, Error> {
    vector.iter().try_for_each(check_denominator::<Rationals>)?;
    images(ring, vector)
}

fn sequence<R: Ring<Elem: IntoElem<R, Via>>, Via>(
    matrix: &TransferMatrix<R>,
    left: &[Fraction],
    right: &[Fraction],
) -> Result<Recurrence<R>, Error> {
    matrix.sequence(elements(matrix.ring(), left)?, elements(matrix.ring(), right)?)
}

fn power<R: Ring<Elem: IntoElem<R, Via> + Into<TermValue>>, Via>(
    matrix: &TransferMatrix<R>,
    left: Side<'_>,
    n: &BigInt,
    right: Side<'_>,
) -> Result<Vec<Vec<TermValue>>, Error> {
    let ring = matrix.ring();
    let rows = match (left, right) {
        (None, None) => matrix.pow(n)?,
        (Some(left), None) => vec![matrix.apply_left(elements(ring, left)?, n)?],
        (None, Some(right)) => vec![matrix.apply(n, elements(ring, right)?)?],
        (Some(left), Some(right)) => {
            let weights = matrix.vector(elements(ring, left)?)?;
            vec![vec![match matrix.apply(n, elements(ring, right)?) {
                // The one number can be short where other entries are not.
                Err(Error::TooLarge { .. }) => sequence(matrix, left, right)?.try_nth(n)?,
                image => ring.combination(weights.iter().zip(&image?)),
            }]]
        }
    };
    Ok(rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect())
}
