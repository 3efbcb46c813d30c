//! Exact terms.

mod integers;

pub use integers::Integers;
use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

use crate::Ring;

/// Writes the terms that start `steps` after `base_window` does, as `Engine::jump`.
pub(crate) fn jump(
    ring: &Integers,
    coeffs: &[BigInt],
    base_window: &[BigInt],
    steps: Int<'_>,
    out: &mut [BigInt],
) -> Result<(), Error> {
    let order = coeffs.len();
    let reduce = |mut power: Vec<BigInt>| {
        while power.len() > order {
            let top = power.pop().unwrap_or_default();
            power.iter_mut().rev().zip(coeffs).for_each(|(x, c)| *x += c * &top);
        }
        power
    };
    let shift = |power: Vec<BigInt>| reduce([BigInt::ZERO].into_iter().chain(power).collect());
    let mut power = vec![BigInt::ZERO; order];
    if steps.is_negative() {
        let inverse = ring.inverse(&coeffs[order - 1]).ok_or(Error::NotDivisible)?;
        power = coeffs.iter().rev().skip(1).map(|c| -c * &inverse).collect();
        power.push(inverse);
    } else {
        power[0] = 1.into();
    }
    for bit in steps.ladder_bits(steps.bits()) {
        let mut square = vec![BigInt::ZERO; 2 * order - 1];
        for (i, a) in power.iter().enumerate() {
            square[i..].iter_mut().zip(&power).for_each(|(x, b)| *x += a * b);
        }
        power = if bit { shift(square) } else { reduce(square) };
    }
    for term in out {
        *term = ring.combination(base_window.iter().zip(&power));
        power = shift(power);
    }
    Ok(())
}
