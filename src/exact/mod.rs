//! Exact terms.
//!
//! [`forward`] and [`backward`] first make a problem smaller, or refuse it. What remains goes to
//! [`Seq::compute`], and from there mostly to the doubling [`ladder`].

mod backward;
mod cyclotomic;
mod decimal;
mod degenerate;
mod digits;
mod form;
mod forward;
mod integers;
mod ladder;
mod product;
mod remainders;
mod schoolbook;
mod seq;
mod short;
mod size;
#[cfg(test)]
mod tests;
mod transform;

pub use decimal::to_decimal;
pub use integers::Integers;
use linrec_runtime::{Error, Int};
use num_bigint::BigInt;
pub(crate) use product::{mul, poly_mul};
use seq::Seq;
pub(crate) use size::check_power;

use crate::threads::Threads;

use crate::integer::to_bigint;

/// The highest order for the ladder, and for the analyses whose cost is cubic in the order.
const SMALL_ORDER: usize = 128;

/// Writes the terms that start `steps` after `base_window` does, as `Engine::jump`.
pub(crate) fn jump(
    ring: &Integers,
    coeffs: &[BigInt],
    base_window: &[BigInt],
    steps: Int<'_>,
    out: &mut [BigInt],
) -> Result<(), Error> {
    let (seq, limit) = (Seq::new(coeffs, base_window), ring.limit());
    let is_short = steps.to_u64().is_some_and(|n| forward::is_short(seq, n));
    let outcome = if is_short && ladder::try_ladder(seq, steps, out).is_some() {
        Ok(())
    } else {
        let run = if steps.is_negative() { backward::backward } else { forward::forward };
        run(seq, to_bigint(steps).magnitude(), limit, out)
    };
    match outcome {
        Ok(()) if out.iter().all(|term| term.bits() <= limit) => Ok(()),
        // Parts of a term have wider limits of their own.
        Ok(()) | Err(Error::TooLarge { .. }) => Err(Error::TooLarge { limit }),
        Err(error) => Err(error),
    }
}

/// Shorter operands than this many digits stay on one thread. Measured on Fibonacci numbers.
const MIN_THREADED_DIGITS: usize = 1 << 12;

/// The threads for operands of this many digits.
fn threads_for(digits: usize) -> Threads {
    Threads::when(digits >= MIN_THREADED_DIGITS)
}
