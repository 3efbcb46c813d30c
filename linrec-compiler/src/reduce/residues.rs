//! The values of a form modulo a number, for a formula that is too large for the integers.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{
    CallTable, IndexFunction, NormalForm, RationalValue, ResidueRing, WorkMeter, too_much_work,
};
use crate::Result;

impl CallTable {
    /// Whether two values are the same term.
    pub(crate) fn agree(&self, values: [&RationalValue; 2], budget: &mut WorkMeter) -> bool {
        let is_congruent = |ring: &ResidueRing| {
            let [a, b] = values.map(|value| ring.of(value, budget));
            a.is_ok() && a == b
        };
        values[0] == values[1] || self.ring.as_ref().is_some_and(is_congruent)
    }

    /// The ring in which forcing terms are worked out, unless they are exact.
    pub(super) fn working_ring(&self) -> Option<ResidueRing> {
        self.ring.clone().filter(|_| self.works_in_ring)
    }

    /// The residue of a form without terms at `n`.
    pub(super) fn residue(
        &mut self,
        form: &NormalForm,
        (n, ring): (i128, &ResidueRing),
        budget: &mut WorkMeter,
    ) -> Result<BigInt> {
        let divisor = form.denominator.as_integer().ok_or_else(too_much_work)?;
        // As in n(n + 1)/2 modulo 10, only the integers can divide by what is no unit.
        let Some(inverse) = ring.invert(divisor, budget)? else {
            return ring.of(&self.evaluate(form, n, budget)?, budget);
        };
        let mut sum = BigInt::ZERO;
        for (shape, c) in &form.numerator.0 {
            let mut factors = vec![ring.pow(&n.into(), shape.degree as u128, budget)?];
            if factors[0].is_zero() {
                continue;
            }
            for (base, &(slope, intercept)) in &shape.powers {
                let exponent = i64::try_from(n).map_err(|_| too_much_work())?;
                let exponent = i128::from(exponent) * i128::from(slope) + i128::from(intercept);
                let base = base.pow(exponent.signum(), budget)?.ok_or_else(too_much_work)?;
                factors.push(ring.pow(
                    &ring.of(&base, budget)?,
                    exponent.unsigned_abs(),
                    budget,
                )?);
            }
            for &call in &shape.calls {
                factors.push(self.call_residue(call, (n, ring), budget)?);
            }
            let c = c.as_integer().ok_or_else(too_much_work)?.clone();
            sum += factors.iter().try_fold(c, |product, x| ring.mul(&product, x, budget))?;
        }
        ring.mul(&sum, &inverse, budget)
    }

    fn call_residue(
        &mut self,
        number: usize,
        (n, ring): (i128, &ResidueRing),
        budget: &mut WorkMeter,
    ) -> Result<BigInt> {
        match &*self.application(number) {
            (IndexFunction::Raise(exponent), base) => {
                ring.pow(&self.residue(base, (n, ring), budget)?, *exponent as u128, budget)
            }
            (IndexFunction::PrefixSum { summand, first }, last) => {
                let count = (self.evaluate(last, n, budget)?.to_index()? + 1 - first).max(0);
                let mut sums = self.residue_sums.remove(&number).unwrap_or(vec![BigInt::ZERO]);
                for known in sums.len() as i128..=count {
                    let next = self.residue(summand, (first + known - 1, ring), budget)?;
                    sums.push(next + &sums[sums.len() - 1]);
                }
                Ok(self.residue_sums.entry(number).or_insert(sums)[count as usize].clone())
            }
            _ => ring.of(&self.value(number, n, budget)?, budget),
        }
    }
}
