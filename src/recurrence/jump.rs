//! Far terms of a [`Recurrence`].

use linrec_runtime::{Error, Int};

use super::Recurrence;
use crate::Ring;
use crate::engine::{Engine, Rule};
use crate::poly::Quotient;
use crate::ring::View;

impl<R: Ring> Engine for Recurrence<R> {
    type Ring = R;
    type Window = Vec<R::Elem>;

    fn rule(&self) -> Rule<'_, R> {
        Rule { ring: &self.ring, coeffs: &self.coeffs, init: &self.init, offset: self.offset }
    }

    fn blank_window(&self) -> Vec<R::Elem> {
        vec![self.ring.zero(); self.coeffs.len()]
    }

    fn jump(&self, steps: Int<'_>, out: &mut [R::Elem]) -> Result<(), Error> {
        let rule = self.rule();
        if let View::Integers(ring, same) = self.ring.view() {
            let (coeffs, base) = ((same.slice)(rule.coeffs), (same.slice)(rule.base_window()));
            return crate::exact::jump(ring, coeffs, base, steps, (same.slice_mut)(out));
        }
        let power = Quotient::new(&self.ring, &self.coeffs).power_of_x(steps)?;
        let mut terms = rule.base_window().to_vec();
        for (i, term) in out.iter_mut().enumerate() {
            if i > 0 {
                terms.push(rule.next(terms.iter()));
            }
            *term = self.ring.combination(terms[i..].iter().zip(&power));
        }
        Ok(())
    }
}
