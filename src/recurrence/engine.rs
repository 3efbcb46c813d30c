//! Far terms of a [`Recurrence`].

use std::sync::Arc;

use linrec_runtime::{Error, Int};

use super::{Recurrence, geometric};
use crate::Ring;
use crate::engine::{Engine, Rule};
use crate::poly::{self, Quotient};
use crate::ring::View;

impl<R: Ring> Recurrence<R> {
    /// The rule, prepared on first use and shared with clones and jumps.
    pub(super) fn quotient(&self) -> &Arc<Quotient<R>> {
        self.quotient.get_or_init(|| Arc::new(Quotient::new(&self.ring, &self.coeffs)))
    }

    /// The generating function from the base window on, for word rings. A term read off it takes half
    /// the products of a jump polynomial. Modulo 2 that polynomial is packed, and faster.
    fn fraction(&self) -> Option<&[Vec<R::Elem>; 2]> {
        let (ring, base) = (&self.ring, self.rule().base_window());
        let fraction = || {
            let q = poly::denominator(ring, &self.coeffs);
            [poly::mul_range(ring, &q, base, 0..base.len()), q]
        };
        match ring.view() {
            View::Modulo(modulo, _) if modulo.modulus() == 2 => None,
            View::Modulo(..) | View::Wrapping32(_) | View::Wrapping64(_) => {
                Some(poly::cached(&self.fraction, fraction))
            }
            _ => None,
        }
    }

    /// One term of a word ring, for `steps` ≥ 0.
    fn word_term(&self, steps: Int<'_>) -> Option<R::Elem> {
        if let (View::Modulo(ring, same), 1) = (self.ring.view(), self.coeffs.len()) {
            let [first, ratio] =
                [self.rule().base_window(), &self.coeffs].map(|x| (same.slice)(x)[0]);
            return Some((same.elem)(geometric::term(ring.residues(), first, ratio, steps)));
        }
        self.fraction().map(|[p, q]| poly::far_coefficient(&self.ring, p, q, steps))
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
        if let [slot] = out
            && !steps.is_negative()
            && let Some(term) = self.word_term(steps)
        {
            *slot = term;
            return Ok(());
        }
        let quotient = self.quotient();
        let terms = quotient.apply(&quotient.power_of_x(steps)?, base, out.len());
        out.iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
        Ok(())
    }

    fn jump_many(&self, steps: &[u64]) -> Option<Vec<R::Elem>> {
        crate::batch::tabulated(&self.rule(), steps).or_else(|| {
            let [p, q] = (self.coeffs.len() > 1).then(|| self.fraction())??;
            Some(poly::far_coefficients(&self.ring, p, q, steps))
        })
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
