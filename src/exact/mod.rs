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
mod minimal;
mod product;
mod remainders;
mod schoolbook;
mod seq;
mod size;
mod threads;
mod transform;

pub use decimal::to_decimal;
pub use integers::Integers;
use linrec_runtime::{Error, Int};
#[allow(unused_imports)]
pub(crate) use minimal::{minimal_rule, shortest_rule};
use num_bigint::BigInt;
#[allow(unused_imports)]
pub(crate) use product::{mul, poly_mul};
use seq::Seq;
#[allow(unused_imports)]
pub(crate) use size::check_power;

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
    let (_, distance) = to_bigint(steps).into_parts();
    let outcome = if steps.is_negative() {
        backward::backward(seq, &distance, limit, out)
    } else {
        forward::forward(seq, &distance, limit, out)
    };
    match outcome {
        Ok(()) if out.iter().all(|term| term.bits() <= limit) => Ok(()),
        // Parts of a term have wider limits of their own.
        Ok(()) | Err(Error::TooLarge { .. }) => Err(Error::TooLarge { limit }),
        Err(error) => Err(error),
    }
}
