//! Terms as they are, with no reduction and no size limit: the choice of a route, and each route.

use linrec_runtime::Int;
use num_bigint::{BigInt, BigUint};

use super::ladder;
use super::sequence::{ExactSequence, fill, shifted};
use crate::poly::Quotient;
use crate::ring::Integers;
use crate::support::{MAX_SERIES_WINDOWS, SMALL_ORDER, with_int};

/// A way to exact terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ExactRoute {
    Steps,
    /// The rows: on words, then on digits, then on the points of transforms.
    Ladder {
        gain: u64,
    },
    /// The emitted rows, with a whole product for each of theirs.
    RowsOnIntegers,
    /// One division of power series.
    Series,
    /// It serves large orders and coefficients.
    PowerOfX,
}

/// The route to `count` terms from the index `first`.
#[inline]
pub(super) fn exact_route(seq: ExactSequence<'_>, first: u64, count: usize) -> ExactRoute {
    let (order, end) = (seq.order() as u64, first.saturating_add(count as u64));
    if end <= order {
        ExactRoute::Steps
    } else if seq.order() <= SMALL_ORDER
        && let Some(gain) = ladder::row_gain(seq.coeffs)
    {
        ExactRoute::Ladder { gain }
    } else if seq.rows.is_some() {
        ExactRoute::RowsOnIntegers
    } else if seq.steps_are_cheap(end) {
        ExactRoute::Steps
    } else if end <= MAX_SERIES_WINDOWS * order {
        ExactRoute::Series
    } else {
        ExactRoute::PowerOfX
    }
}

/// Writes a(n), a(n + 1), ….
pub(super) fn compute(seq: ExactSequence<'_>, n: Int<'_>, out: &mut [BigInt]) {
    if seq.order() == 0 {
        return out.fill(BigInt::ZERO);
    }
    let (first, count) = (n.to_u64().unwrap_or(u64::MAX), out.len());
    match exact_route(seq, first, count) {
        ExactRoute::Steps => fill(out, seq.stepping().skip(first as usize)),
        ExactRoute::Ladder { gain } => ladder::on_digits(seq, gain, n, out),
        ExactRoute::RowsOnIntegers => ladder::on_integers(seq, n, out),
        ExactRoute::Series => {
            fill(out, seq.leading(first as usize + count).drain(first as usize..))
        }
        ExactRoute::PowerOfX => {
            let power = Quotient::new(&Integers, seq.coeffs).power_of_x(n);
            let terms = seq.leading(seq.order() + count - 1);
            fill(out, shifted(&terms, power.expect("the exponent is not negative")));
        }
    }
}

/// The same for an index that is a big integer.
pub(super) fn compute_at(seq: ExactSequence<'_>, n: &BigUint, out: &mut [BigInt]) {
    with_int(n, |n| compute(seq, n, out));
}
