//! Terms in floats: computed in wider numbers with a proved radius, until that leaves one way to round.
//!
//! No arrangement of the work in doubles would do. A power of x modulo the characteristic polynomial
//! magnifies each error by the index, and by more where roots lie close together.

mod enclosure;
mod exactly;
mod goal;
mod precise;
mod rounding;
mod runs;
mod stream;
#[cfg(test)]
mod tests;

use linrec_runtime::{Error, Int};

pub use self::precise::PreciseRule;
pub(crate) use self::{
    goal::{DOUBLE_BITS, Goal},
    precise::{KEPT_BITS, UNPROVED},
    rounding::{nearest, nearest_floats, pairs},
    runs::{float_list, float_product_cost},
    stream::FloatStream,
};
use super::RuleView;
use crate::ring::{BallAccess, Ring, floats};
use crate::support::{Result, to_bigint};

impl PreciseRule {
    /// As [`Engine::jump`](super::Engine::jump), where `rule` has the floats of this rule.
    pub(crate) fn terms<R: Ring>(
        &self,
        rule: &RuleView<'_, R>,
        steps: Int<'_>,
        out: &mut [R::Elem],
    ) -> Result {
        let floats = floats(rule.ring).expect("the ring has floats");
        if steps.is_negative() && rule.ring.inverse(&rule.coeffs[rule.coeffs.len() - 1]).is_none() {
            return Err(Error::NotDivisible);
        }
        for (ball, slot) in
            self.enclose(&to_bigint(steps), out.len(), Goal::FLOATS)?.iter().zip(out)
        {
            *slot = (floats.from_parts)(ball.as_ref().and_then(nearest).ok_or(UNPROVED)?);
        }
        Ok(())
    }
}

/// As [`Engine::jump`](super::Engine::jump), in a ring of balls.
pub(crate) fn jump_in_balls<R: Ring>(
    rule: &RuleView<'_, R>,
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result {
    let BallAccess { ring, cast } = R::ABILITIES.balls.expect("the elements are balls");
    let [coeffs, window] =
        [rule.coeffs, rule.base_window()].map(|list| (cast.slice)(list).to_vec());
    let (ring, goal) = (ring(rule.ring), Goal { rounds: true, ..Goal::bits(ring(rule.ring).0) });
    let terms = PreciseRule::new(coeffs, window).balls(&to_bigint(steps), out.len(), goal)?;
    (cast.slice_mut)(out).iter_mut().zip(terms).for_each(|(slot, term)| *slot = ring.fit(term));
    Ok(())
}
