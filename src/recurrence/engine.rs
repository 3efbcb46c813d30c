//! Far terms of a [`Recurrence`].

use std::sync::Arc;

use linrec_runtime::{Error, Int};

use super::Recurrence;
use crate::Ring;
use crate::engine::{Engine, Rule};
use crate::poly::{self, Quotient};
use crate::ring::View;

impl<R: Ring> Recurrence<R> {
    /// The rule, prepared on first use and shared with clones and jumps.
    pub(super) fn quotient(&self) -> &Arc<Quotient<R>> {
        self.quotient.get_or_init(|| Arc::new(Quotient::new(&self.ring, &self.coeffs)))
    }

    /// Whether a single term is read off the generating function, which takes half the products of
    /// a jump polynomial. Modulo 2 that polynomial is packed, and faster.
    fn has_fraction(&self) -> bool {
        match self.ring.view() {
            View::Modulo(ring, _) => ring.modulus() != 2,
            view => matches!(view, View::Wrapping32(_) | View::Wrapping64(_)),
        }
    }

    /// The generating function of the terms from the base window on.
    fn fraction(&self) -> [Vec<R::Elem>; 2] {
        let q = poly::denominator(&self.ring, &self.coeffs);
        let p = || poly::mul_range(&self.ring, &q, self.rule().base_window(), 0..self.coeffs.len());
        [self.numerator.get_or_init(p).clone(), q]
    }
}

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
        let base = self.rule().base_window();
        if let View::Integers(ring, same) = self.ring.view() {
            let (coeffs, base) = ((same.slice)(&self.coeffs), (same.slice)(base));
            return crate::exact::jump(ring, coeffs, base, steps, (same.slice_mut)(out));
        }
        match out {
            [term] if self.coeffs.len() > 1 && !steps.is_negative() && self.has_fraction() => {
                *term = poly::far_coefficient(&self.ring, self.fraction(), steps);
            }
            _ => {
                let quotient = self.quotient();
                let terms = quotient.apply(&quotient.power_of_x(steps)?, base, out.len());
                out.iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
            }
        }
        Ok(())
    }

    fn jump_many(&self, steps: &[u64]) -> Option<Vec<R::Elem>> {
        crate::batch::tabulated(&self.rule(), steps)
    }

    fn advance(&self, window: &mut Vec<R::Elem>, oldest: usize) -> usize {
        let (quotient, order) = (self.quotient(), window.len());
        // Whole windows follow one another, so that the oldest term stays in front.
        if let Some(next) = quotient.next_window(window) {
            *window = next;
            return order;
        }
        let place = |lag: usize| oldest.checked_sub(lag).unwrap_or(oldest + order - lag);
        window[oldest] = quotient.next_term(|lag| &window[place(lag)]);
        1
    }
}
