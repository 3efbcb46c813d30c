//! Far terms of floats: computed in wider and wider numbers until two runs agree, and rounded once.
//!
//! No arrangement of the work in doubles would do. A power of x modulo the characteristic polynomial
//! magnifies each error by the index, and by more where roots lie close together.

mod approximation;
mod precise;
#[cfg(test)]
mod tests;

use linrec_runtime::{Budget, Error, Int};

pub(crate) use self::approximation::{Approximation, Stretch};
pub use self::precise::PreciseRule;
pub(crate) use self::precise::{KEPT, PreciseList};
use super::RuleView;
use crate::kernel::{FLOAT_DIGIT_BITS, MAX_FLOAT_DIGITS};
use crate::ring::{Precision, Ring, WideAccess, WideComplex, floats};
use crate::support::{Backend, MAX_POLISH_WORK, Result, budget};

const UNSETTLED: &str = "settling a term in floats: its parts cancel, or the index is too long";
/// The finer of two runs has at least 53 more bits. If they agree to this many, it is right to 77.
const AGREEMENT: i128 = 24;
/// An error below this power of two is lost below the smallest double.
const LOWEST_EXPONENT: i128 = -1076;
/// The digits of the first run, which leave 20 bits for the rule at an index of 60 bits.
const FIRST_LEN: usize = 3;
/// If runs of this many digits disagree, the initial values may cancel a root.
const SUSPICIOUS_LEN: usize = 6;

/// Turns the terms of one run into what is wanted of them, given the coefficients.
pub(crate) type Reading<'a> =
    &'a dyn Fn(Precision, &[WideComplex], Vec<WideComplex>) -> Vec<WideComplex>;

/// What a judge makes of two runs.
pub(crate) enum Verdict<T> {
    Unsettled,
    /// Good enough, but a little more work may give better.
    Passable(T),
    Settled(T),
}

impl PreciseRule {
    /// Runs at rising precision, until `judge` is content with a run and the sizes of its errors.
    #[inline]
    pub(crate) fn refine<T>(
        &self,
        (at, read): (Stretch<'_>, Reading<'_>),
        work: u64,
        judge: &dyn Fn(&Approximation, &[i128]) -> Verdict<T>,
    ) -> Result<T> {
        let run = |len: usize, version: usize| -> Result<Approximation> {
            let ring = Precision(len as u64 * u64::from(FLOAT_DIGIT_BITS));
            let (coeffs, init) = (self.coeffs.at(ring, version), self.init.at(ring, version));
            let mut run = Approximation::new(
                Backend::best(),
                [&coeffs, &init[init.len() - coeffs.len()..]],
                at,
                len,
            )?;
            run.values = read(run.ring, &coeffs, run.values);
            Ok(run)
        };
        let (_, products) = at.products(&self.coeffs.at(Precision(2), 1));
        let cost = |len: usize| products.saturating_mul((len * (len + 8) / 2) as u64);
        // The first few runs are the job itself, whatever its size.
        let mut budget = Budget::new(work.max(cost(2 * SUSPICIOUS_LEN)), UNSETTLED);
        let most = match self.is_rounded() {
            true => 2 * KEPT[1].0 as usize / FLOAT_DIGIT_BITS as usize,
            false => MAX_FLOAT_DIGITS,
        };
        let (mut len, mut passable) = (FIRST_LEN, None);
        let mut coarse = run(len, 0)?;
        while len < most && (passable.is_none() || cost(len) < MAX_POLISH_WORK) {
            len = most.min(len * 3 / 2);
            if budget.spend(1, cost(len)).is_err() {
                break;
            }
            let fine = run(len, 1)?;
            match fine.errors(&coarse).map(|errors| judge(&fine, &errors)) {
                Some(Verdict::Settled(result)) => return Ok(result),
                Some(Verdict::Passable(result)) => passable = Some(result),
                _ => {
                    if len == SUSPICIOUS_LEN
                        && let Some(shorter) = self.shorter()
                    {
                        return shorter.refine((at, read), work, judge);
                    }
                }
            }
            coarse = if self.is_rounded() { run(len, 0)? } else { fine };
        }
        passable.ok_or(Error::OverBudget(UNSETTLED))
    }

    /// The first `count` values of a reading. Each is right to its own last place where that is cheap,
    /// and always to that of the largest among the `order` values from it on.
    #[inline]
    pub(crate) fn settle(
        &self,
        reading: (Stretch<'_>, Reading<'_>),
        order: usize,
        count: usize,
    ) -> Result<Vec<WideComplex>> {
        self.refine(reading, budget::QUICK_WORK, &|run, errors| {
            let (exponent, mut is_sharp) = (run.exponent(), true);
            let mut settled = Vec::with_capacity(count);
            for (i, (value, error)) in run.values.iter().zip(errors).enumerate().take(count) {
                let is_right = |x: &WideComplex| error + AGREEMENT <= x.size();
                if !is_right(value) && error + AGREEMENT + exponent > LOWEST_EXPONENT {
                    let first = i.min(run.values.len().saturating_sub(order));
                    if !run.values[first..].iter().take(order).any(is_right) {
                        return Verdict::Unsettled;
                    }
                    is_sharp = false;
                }
                // A part that is far below the error of the coarser run is the error of this one.
                let signal = value.clone().without_parts_below(error - AGREEMENT);
                settled.push(signal.shifted(exponent));
            }
            if is_sharp { Verdict::Settled(settled) } else { Verdict::Passable(settled) }
        })
    }

    /// `count` terms that start `steps` after the base window does. The ring's elements are floats.
    pub(crate) fn terms<R: Ring>(
        &self,
        rule: &RuleView<'_, R>,
        steps: Int<'_>,
        count: usize,
    ) -> Result<Vec<R::Elem>> {
        let at = Stretch { steps, count: count + rule.coeffs.len() - 1 };
        self.rounded(rule, (at, &|_, _, terms| terms), count)
    }

    /// The first `count` values of a reading, as floats.
    pub(crate) fn rounded<R: Ring>(
        &self,
        rule: &RuleView<'_, R>,
        reading: (Stretch<'_>, Reading<'_>),
        count: usize,
    ) -> Result<Vec<R::Elem>> {
        let (order, floats) = (rule.coeffs.len(), floats(rule.ring).expect("the ring has floats"));
        if reading.0.steps.is_negative() && rule.ring.inverse(&rule.coeffs[order - 1]).is_none() {
            return Err(Error::NotDivisible);
        }
        Ok(self.settle(reading, order, count)?.iter().map(|x| floats.round(x)).collect())
    }
}

/// As [`Engine::jump`](super::Engine::jump), in a ring of wide floats: one run at its precision.
pub(crate) fn jump_in_wide_ring<R: Ring>(
    rule: &RuleView<'_, R>,
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result {
    let WideAccess { ring, cast } = R::ABILITIES.wide.expect("the elements are wide floats");
    let lists = [rule.coeffs, rule.base_window()].map(cast.slice);
    let (at, len) = (
        Stretch { steps, count: lists[0].len() },
        ring(rule.ring).0 / u64::from(FLOAT_DIGIT_BITS) + 1,
    );
    if steps.bits() as u64 > ring(rule.ring).0 {
        return Err(Error::OverBudget(UNSETTLED));
    }
    budget::new(UNSETTLED).spend(at.products(lists[0]).1, len * len / 2)?;
    let run = Approximation::new(Backend::best(), lists, at, len as usize)?;
    let exponent = run.exponent();
    let slots = (cast.slice_mut)(out).iter_mut();
    slots.zip(run.values).for_each(|(slot, term)| *slot = term.shifted(exponent));
    Ok(())
}
