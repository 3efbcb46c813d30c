//! Far terms of a rule that has no emitted rows.

use std::sync::{Arc, OnceLock};

use linrec_runtime::Int;

use super::{ElementKind, Method, Problem, Query, plan};
use super::{RuleView, batch, bostan_mori, exact, fractions, geometric};
use crate::poly::{self, Quotient};
use crate::ring::{Ring, WordAccess, is_binary, words};
use crate::support::Result;

/// What the methods prepare for one rule. Each part is computed on first use.
#[derive(Clone)]
pub(crate) struct LoopEngine<R: Ring> {
    quotient: OnceLock<Arc<Quotient<R>>>,
    fraction: OnceLock<[Vec<R::Elem>; 2]>,
}

impl<R: Ring> LoopEngine<R> {
    pub(crate) fn new() -> Self {
        Self { quotient: OnceLock::new(), fraction: OnceLock::new() }
    }

    /// The rule, shared with clones and jumps.
    pub(crate) fn quotient(&self, rule: &RuleView<'_, R>) -> &Arc<Quotient<R>> {
        self.quotient.get_or_init(|| Arc::new(Quotient::new(rule.ring, rule.coeffs)))
    }

    /// The generating function from the base window on.
    fn fraction(&self, rule: &RuleView<'_, R>) -> &[Vec<R::Elem>; 2] {
        poly::cached(&self.fraction, || poly::fraction(rule.ring, rule.coeffs, rule.base_window()))
    }

    /// As [`Engine::jump`](super::Engine::jump).
    pub(crate) fn jump(
        &self,
        rule: &RuleView<'_, R>,
        steps: Int<'_>,
        out: &mut [R::Elem],
    ) -> Result {
        let query =
            if out.len() == 1 && !steps.is_negative() { Query::Term } else { Query::Window };
        match plan(problem(rule), query) {
            Method::Exact => return exact::jump_in_ring(rule, None, steps, out),
            Method::Scaled if const { R::ABILITIES.fractions.is_some() } => {
                return fractions::jump_in_ring(rule, None, steps, out);
            }
            Method::Geometric => {
                let WordAccess { modulus, read, element, .. } = words::<R>();
                let [first, ratio] = [rule.base_window(), rule.coeffs].map(|list| read(list)[0]);
                out[0] = element(geometric::term(modulus(rule.ring), first, ratio, steps));
            }
            Method::BostanMori => {
                out[0] = bostan_mori::coefficient(rule.ring, self.fraction(rule), steps)
            }
            _ => {
                let quotient = self.quotient(rule);
                let terms =
                    quotient.apply(&quotient.power_of_x(steps)?, rule.base_window(), out.len());
                out.iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
            }
        }
        Ok(())
    }

    /// As [`Engine::jump_many`](super::Engine::jump_many).
    pub(crate) fn jump_many(&self, rule: &RuleView<'_, R>, steps: &[u64]) -> Option<Vec<R::Elem>> {
        match plan(problem(rule), Query::Batch(steps.len())) {
            Method::Table => Some(batch::by_table(rule, steps)),
            Method::BostanMori => {
                Some(bostan_mori::coefficients(rule.ring, self.fraction(rule), steps))
            }
            _ => None,
        }
    }
}

fn problem<R: Ring>(rule: &RuleView<'_, R>) -> Problem {
    let problem = Problem::of::<R>(rule.coeffs.len(), false);
    if is_binary(rule.ring) { Problem { elements: ElementKind::Bits, ..problem } } else { problem }
}
