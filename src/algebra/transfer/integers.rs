//! The rules of a matrix of integers, from their images modulo primes.

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::TransferMatrix;
use super::plan::{MatrixShape, steps_after};
use super::walk::{Found, Walk};
use crate::algebra::matrix::Matrix;
use crate::kernel::{MAX_LANE_PRODUCTS, fits_lanes, is_prime_word};
use crate::poly::extend_residues;
use crate::ring::{Integers, Modulo, Ring};
use crate::support::{ProgressMeter, Result, max_bits, request_memory};

/// The largest primes whose matrices run on lanes lie below this.
const PRIME_BOUND: u64 = 1 << 43;
const _: () = assert!(fits_lanes(PRIME_BOUND, MAX_LANE_PRODUCTS as u64));

/// At least the bits that one step adds to the largest entry of a vector.
pub(super) fn growth(matrix: &Matrix<BigInt>) -> f64 {
    let norm = |row: &Vec<(usize, BigInt)>| row.iter().map(|(_, x)| x.abs()).sum::<BigInt>();
    (matrix.0.iter().map(norm).max().unwrap_or_default().max(BigInt::one()) - 1u8).bits() as f64
}

/// Whether a few steps prove that Mⁿ times `vector`, or Mⁿ, has an entry of more than `limit` bits. The rule would
/// tell too, but takes long to find. Where no entry is negative, a vector that k steps double goes on doubling.
#[inline]
pub(super) fn surely_passes(
    matrix: &Matrix<BigInt>,
    n: Int<'_>,
    vector: Option<&[BigInt]>,
    limit: u64,
) -> bool {
    // Each is a multiple of the short periods.
    const STEPS: [usize; 3] = [12, 24, 48];
    let doublings = |k: usize| steps_after(n, 0) / k as f64 - 64.0;
    let mut entries = matrix.0.iter().flatten().map(|(_, x)| x).chain(vector.unwrap_or_default());
    if n.is_negative() || doublings(STEPS[0]) <= limit as f64 || entries.any(BigInt::is_negative) {
        return false;
    }
    let after =
        |k, vector: &[BigInt]| (0..k).fold(vector.to_vec(), |x, _| matrix.apply(&Integers, &x));
    let mut earlier = after(STEPS[0], vector.unwrap_or(&vec![BigInt::one(); matrix.0.len()]));
    STEPS.into_iter().filter(|&k| doublings(k) > limit as f64).any(|k| {
        let later = after(k, &earlier);
        let doubles = max_bits(&later) > 0 && later.iter().zip(&earlier).all(|(x, y)| *x >= y << 1);
        earlier = later;
        doubles
    })
}

/// How many more bits than the image of a vector a power of x can have modulo a rule of this order: those of a
/// determinant of the first images. `start` is the bits of the vector.
pub(super) fn power_slack(growth: f64, order: usize, start: u64) -> u64 {
    (order as f64 * (order as f64 * (growth + 1.0) + start as f64 + 64.0)) as u64
}

/// The same error, in which a size limit is that of the caller.
pub(super) fn with_limit(error: Error, limit: u64) -> Error {
    if let Error::TooLarge { .. } = error { Error::TooLarge { limit } } else { error }
}

/// The rule of the characteristic polynomial. No root is larger than the norm of a row, which bounds it.
#[inline]
pub(super) fn characteristic_rule(matrix: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
    let bits = matrix.0.len() as f64 * (growth(matrix) + 1.0);
    let rule =
        lift(matrix, |_| bits, |image| Ok(Some(image.characteristic_rule()?.coeffs().to_vec())))?;
    Ok(rule.expect("each prime has an image"))
}

/// The shortest rule of the walk from `vector`, unless its search takes more than `most_steps`.
///
/// The rule holds modulo each prime. So it is proved once their product is above what it could leave.
#[inline]
pub(super) fn walk_rule(
    matrix: &Matrix<BigInt>,
    vector: &[BigInt],
    most_steps: u64,
) -> Result<Option<Vec<BigInt>>> {
    let (growth, start) = (growth(matrix), max_bits(vector) as f64);
    let bits = |rule: &[BigInt]| {
        let summands = rule.iter().rev().chain([&BigInt::ONE]).enumerate();
        let largest =
            summands.map(|(i, c)| c.bits() as f64 + i as f64 * growth).fold(0.0, f64::max);
        largest + start + (rule.len() as f64 + 1.0).log2()
    };
    lift(matrix, bits, |image| {
        let (operator, start) = (image.operator(), vector.iter().map(|x| image.ring.integer(x)));
        match Walk::new(&operator, image.rows.entries(), start.collect()).rule(most_steps)? {
            Found::Rule(rule) => Ok(Some(rule)),
            Found::Reached(_) => Ok(None),
        }
    })
}

/// The rule with these images, once the product of their primes has more than `bits` bits.
#[inline]
fn lift(
    matrix: &Matrix<BigInt>,
    bits: impl Fn(&[BigInt]) -> f64,
    image_of: impl Fn(&TransferMatrix<Modulo>) -> Result<Option<Vec<u64>>>,
) -> Result<Option<Vec<BigInt>>> {
    let (mut rule, mut modulus, mut meter) = (Vec::new(), BigInt::one(), None);
    for field in (0..PRIME_BOUND).rev().filter(|&p| is_prime_word(p)).flat_map(Modulo::new) {
        let image = TransferMatrix::from_parts(field, matrix.map(|x| field.integer(x)));
        let Some(image) = image_of(&image)? else { return Ok(None) };
        // A few primes give a shorter rule. After any change of length, the earlier ones are dropped.
        if image.len() != rule.len() {
            (rule, modulus) = (vec![BigInt::ZERO; image.len()], BigInt::one());
        }
        extend_residues(&mut rule, &mut modulus, field, &image);
        let needed = bits(&rule);
        if modulus.bits() as f64 > needed + 2.0 {
            break;
        }
        let shape = MatrixShape::new(matrix, true);
        shape.admit(shape.search() * rule.len() as f64 / shape.size as f64 * needed / 43.0)?;
        request_memory(2.0 * needed * rule.len() as f64)?;
        meter.get_or_insert_with(ProgressMeter::start).advance(43.0 / needed);
    }
    Ok(Some(rule))
}
