//! A matrix of floats. Each entry of a power is the exact value for the numbers that were given, rounded once.
//!
//! A complex matrix acts as a real one of twice the size, on the real parts above the imaginary ones.

use linrec_runtime::{Error, Int};
use num_traits::{One, Signed, Zero};

use super::TransferMatrix;
use super::enclosure::{Enclosed, ExactReal, RealPower};
use super::fractions::ScaledMatrix;
use super::operator::{Block, units};
use crate::algebra::combine::{add, scale};
use crate::algebra::in_balls::{rounded, sequence_in, sharpest};
use crate::algebra::matrix::Matrix;
use crate::engine::proved::{DOUBLE_BITS, PreciseRule, nearest, nearest_floats};
use crate::ring::{Ball, Balls, FloatAccess, Fraction, Rationals, Ring, floats};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, to_bigint};

pub(super) fn rounded_fraction<T>(access: FloatAccess<T>, x: &Fraction) -> T {
    nearest_floats(access, &[Ball::from_fraction(x)]).remove(0)
}

/// A matrix and some vectors of finite floats, in real numbers.
struct RealSystem<T> {
    access: FloatAccess<T>,
    matrix: Matrix<ExactReal>,
    /// 1, or 2 if any number is complex.
    parts: usize,
}

impl<T: Clone> RealSystem<T> {
    /// `None` unless all entries and all `others` are finite floats.
    fn new<R: Ring<Elem = T>>(matrix: &TransferMatrix<R>, others: &[&[T]]) -> Option<Self> {
        let (access, size) = (floats(&matrix.ring)?, matrix.size());
        let entries = matrix.rows.0.iter().flatten().filter(|_| matrix.unrounded.is_none());
        let numbers = || entries.clone().map(|(_, x)| x).chain(others.iter().copied().flatten());
        numbers().all(|x| access.is_finite(x)).then_some(())?;
        let mut real = match &matrix.unrounded {
            Some(fractions) => fractions.map(|x| ExactReal::Exact(x.clone().into())),
            None => matrix.rows.map(|x| ExactReal::Float((access.parts)(x)[0])),
        };
        let parts = 1 + usize::from(numbers().any(|x| (access.parts)(x)[1] != 0.0));
        if parts == 2 {
            let moved = |row: &Vec<(usize, ExactReal)>| {
                row.iter().map(|(j, x)| (size + j, x.clone())).collect()
            };
            real.0.extend(Vec::from_iter(real.0.iter().map(moved)));
            for (i, row) in matrix.rows.0.iter().enumerate() {
                for (j, im) in row.iter().map(|(j, x)| (*j, (access.parts)(x)[1])) {
                    real.0[i].push((size + j, ExactReal::Float(-im)));
                    real.0[size + i].push((j, ExactReal::Float(im)));
                }
            }
        }
        Some(Self { access, matrix: real.with_repeats_added(), parts })
    }

    /// The real parts of a vector, and then any imaginary ones.
    fn real(&self, vector: &[T]) -> Vec<ExactReal> {
        let part =
            |k: usize| vector.iter().map(move |x| ExactReal::Float((self.access.parts)(x)[k]));
        (0..self.parts).flat_map(part).collect()
    }

    fn scaled(&self) -> Result<ScaledMatrix> {
        ScaledMatrix::new(&self.matrix.map(ExactReal::fraction))
    }
}

impl Matrix<ExactReal> {
    /// The same matrix, with one entry in each place.
    #[inline]
    fn with_repeats_added(mut self) -> Self {
        self.add_repeats(|x, y| {
            ExactReal::Exact(Rationals.add(&x.fraction(), &y.fraction()).into())
        });
        self
    }

    /// The inverse, exactly.
    #[inline]
    pub(super) fn inverse(&self) -> Result<Self> {
        let scaled = ScaledMatrix::new(&self.transposed().map(ExactReal::fraction))?;
        super::plan::MatrixShape::new(self, false).admit_dense::<[Fraction; 4]>(1)?;
        let rows = scaled.images(Int::new(true, &[1]), None, u64::MAX)?;
        Ok(Matrix::new(&Rationals, rows.into_iter()).map(|x| ExactReal::Exact(x.clone().into())))
    }
}

/// What `round` makes of the `size` entries of each image, as far as the runs of `power` settle them.
#[inline]
pub(super) fn settled<T: Clone>(
    power: &RealPower<'_>,
    (size, bits): (usize, u64),
    round: &dyn Fn(Enclosed<'_>, usize, usize) -> Option<T>,
) -> Result<Block<Option<T>>> {
    let mut images = vec![vec![None; size]; power.vectors.len()];
    power.enclose(bits, &mut |enclosed| {
        for (k, image) in images.iter_mut().enumerate() {
            for (i, entry) in image.iter_mut().enumerate().filter(|(_, entry)| entry.is_none()) {
                crate::support::checkpoint();
                *entry = round(enclosed, k, i);
            }
        }
        images.iter().flatten().all(Option::is_some)
    })?;
    Ok(images)
}

/// As [`TransferMatrix::images`]. `None` unless all numbers are finite floats.
pub(super) fn images<R: Ring>(
    matrix: &TransferMatrix<R>,
    n: Int<'_>,
    vector: Option<&[R::Elem]>,
) -> Option<Result<Block<R::Elem>>> {
    let (ring, size) = (&matrix.ring, matrix.size());
    let mut system = RealSystem::new(matrix, vector.as_slice())?;
    let starts =
        vector.map_or_else(|| units(size, &ring.zero(), &ring.one()), |x| vec![x.to_vec()]);
    let images = || {
        if n.is_negative() {
            // A ring that is no field divides only by 1 and −1.
            let is_field = ring.inverse(&ring.integer(2)).is_some();
            if !is_field
                && !system.scaled()?.characteristic_rule()?.last().is_some_and(|x| x.abs().is_one())
            {
                return Err(Error::NotDivisible);
            }
            system.matrix = system.matrix.inverse()?;
        }
        let vectors = &Vec::from_iter(starts.iter().map(|start| system.real(start)));
        let power = RealPower { matrix: &system.matrix, n: n.abs(), vectors };
        let round = |enclosed: Enclosed<'_>, k, i| match system.parts {
            1 => nearest(&enclosed(k, i)?),
            _ => nearest(&Balls(4 * DOUBLE_BITS).complex(enclosed(k, i)?, enclosed(k, size + i)?)),
        };
        // An entry that the runs leave open is a term of its own sequence, where cancelling roots are gone.
        let entry = |start: &[R::Elem], i: usize, parts: Option<[f64; 2]>| match parts {
            Some(parts) => Ok((system.access.from_parts)(parts)),
            None => {
                let unit = Vec::from_iter((0..size).map(|j| ring.integer(u8::from(i == j))));
                matrix.output(&unit, start)?.try_nth(to_bigint(n))
            }
        };
        let found = settled(&power, (size, DOUBLE_BITS), &round)?.into_iter().zip(&starts);
        found
            .map(|(image, start)| {
                image.into_iter().enumerate().map(|(i, x)| entry(start, i, x)).collect()
            })
            .collect()
    };
    Some({ images }())
}

/// A matrix that keeps its fractions, with one more state for each part of `vector`, which adds that part in each
/// step. Those states start at the units that come with it.
pub(super) fn with_summand<R: Ring>(
    matrix: &TransferMatrix<R>,
    vector: &[R::Elem],
) -> Option<(TransferMatrix<R>, Vec<R::Elem>)> {
    let (mut rows, system) =
        (Matrix::clone(matrix.unrounded.as_ref()?), RealSystem::new(matrix, &[vector])?);
    for part in system.real(vector).chunks(vector.len().max(1)) {
        rows = rows.bordered(&Rationals, &Vec::from_iter(part.iter().map(ExactReal::fraction)));
    }
    let units = [[1.0, 0.0], [0.0, 1.0]].map(system.access.from_parts);
    let units = units[..rows.0.len() - vector.len()].to_vec();
    Some((TransferMatrix::from_parts(Rationals, rows).try_over(matrix.ring.clone()).ok()?, units))
}

/// The nearest floats to the coefficients of the characteristic rule.
pub(super) fn characteristic_rule<R: Ring>(
    matrix: &TransferMatrix<R>,
) -> Option<Result<Vec<R::Elem>>> {
    let system = RealSystem::new(matrix, &[])?;
    let access = system.access;
    if system.parts == 1 {
        let rule = system.scaled().and_then(|scaled| scaled.characteristic_rule());
        return Some(rule.map(|rule| rule.iter().map(|c| rounded_fraction(access, c)).collect()));
    }
    let balls = matrix.rows.map(|x| Ball::from_parts((access.parts)(x)).expect("it is finite"));
    Some(Ok(nearest_floats(access, &balls.rule(&Balls::EXACT))))
}

/// As [`TransferMatrix::sequence`]. The rule is found exactly, since that of a rounded characteristic polynomial
/// can be far from it.
pub(super) fn output<R: Ring>(
    matrix: &TransferMatrix<R>,
    left: &[R::Elem],
    right: &[R::Elem],
) -> Option<Result<Recurrence<R>>> {
    let (system, size) = (RealSystem::new(matrix, &[left, right])?, matrix.size());
    let [left, right] =
        [left, right].map(|x| Vec::from_iter(system.real(x).iter().map(ExactReal::fraction)));
    let in_balls = || {
        let scaled = system.scaled()?;
        let exact = |left: &[Fraction]| {
            let [coeffs, init] = scaled.output(left, &right)?;
            Ok(PreciseRule::from_fractions([&coeffs, &init]))
        };
        if system.parts == 1 {
            return Ok(sequence_in(Balls::EXACT, &exact(&left)?));
        }
        let (re, im) = left.split_at(size);
        let negated = Vec::from_iter(im.iter().map(|x| Fraction::zero() - x));
        let [real, imaginary] =
            [[re, &negated].concat(), [im, re].concat()].map(|left| exact(&left));
        let (parts, unit) =
            ([&real?, &imaginary?], Ball::from_parts([0.0, 1.0]).expect("it is finite"));
        sharpest(&parts, &|ring| {
            let [real, imaginary] = parts.map(|part| sequence_in(ring, part));
            add(&real, &scale(&imaginary, &unit))
        })
    };
    Some(in_balls().and_then(|balls| rounded(&matrix.ring, &balls)))
}
