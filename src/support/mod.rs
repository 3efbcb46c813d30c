//! The lowest floor: integer arguments, cutoffs, the budgets of work and memory, monitors, SIMD dispatch and threads.

mod any_rule;
#[cfg(feature = "std")]
pub(crate) mod budget;
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "most methods need a heap"))]
pub(crate) mod cutoffs;
mod integer;
#[cfg(feature = "std")]
mod memory;
#[cfg(feature = "std")]
mod monitor;
#[cfg(feature = "std")]
mod simd;
#[cfg(feature = "std")]
mod threads;
#[cfg(feature = "std")]
mod upper_bound;

use linrec_runtime::{Error, WorkingForm};

pub use self::integer::Integer;
#[cfg(feature = "std")]
pub use self::monitor::Monitor;
pub(crate) use self::{any_rule::AnyRule, cutoffs::*, integer::*};
#[cfg(feature = "std")]
pub(crate) use self::{
    budget::{ALLOCATION, polynomial_cost, product_cost},
    memory::{MemoryWatch, request_memory},
    monitor::{ProgressMeter, checkpoint, doubling_share, metered, metered_by},
    simd::*,
    threads::*,
    upper_bound::{UpperBound, two_to},
};

/// The result of work that can fail. Public signatures spell it out.
pub(crate) type Result<T = ()> = core::result::Result<T, Error>;

/// The highest order of a rule.
#[cfg(feature = "std")]
pub(crate) const MAX_ORDER: usize = 1 << 22;

/// A computation on values of type `V` that can run in any of their working forms.
pub trait Task<V> {
    /// Writes the results. It may run once for each factor of a modulus.
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]);

    /// About how many products it takes, where that is known. A form may need them to repay its set-up.
    fn products(&self) -> usize {
        usize::MAX
    }
}

/// Without threads nothing can cancel a job.
#[cfg(not(feature = "std"))]
pub(crate) fn checkpoint() {}

/// Nor can anything watch it.
#[cfg(not(feature = "std"))]
pub(crate) struct IdleMeter;
#[cfg(not(feature = "std"))]
pub(crate) type ProgressMeter = IdleMeter;

#[cfg(not(feature = "std"))]
impl IdleMeter {
    pub(crate) fn start() -> Self {
        Self
    }

    pub(crate) fn advance(&self, _share: f64) {}
}

/// The value, or a panic with the error's message.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// The pairs whose products make coefficient `k` of `a · b`.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn diagonal<'a, T>(
    a: &'a [T],
    b: &'a [T],
    k: usize,
) -> impl Iterator<Item = (&'a T, &'a T)> {
    let first = (k + 1).saturating_sub(b.len());
    a[first.min(a.len())..].iter().zip(b[..k + 1 - first].iter().rev())
}
