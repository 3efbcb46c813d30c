//! Far terms of a rule that has no emitted rows.

use std::sync::{Arc, OnceLock};

use linrec_runtime::Int;

use super::floats::{PreciseRule, jump_in_wide_ring};
use super::{ElementKind, Method, Problem, Query, plan};
use super::{RuleView, batch, bostan_mori, exact, fractions, geometric};
use crate::poly::{self, Quotient};
use crate::ring::{Ring, WordAccess, floats, is_binary, may_round, words};
use crate::support::{MAX_EXACT_WIDE_STEPS, Result};

/// What the methods prepare for one rule. Each part is computed on first use.
#[derive(Clone)]
pub(crate) struct LoopEngine<R: Ring> {
    quotient: OnceLock<Arc<Quotient<R>>>,
    fraction: OnceLock<[Vec<R::Elem>; 2]>,
    precise: OnceLock<Option<Arc<PreciseRule>>>,
}

impl<R: Ring> LoopEngine<R> {
    pub(crate) fn new() -> Self {
        Self { quotient: OnceLock::new(), fraction: OnceLock::new(), precise: OnceLock::new() }
    }

    /// The engine for floats that stand for these numbers.
    pub(crate) fn with_precise(precise: Arc<PreciseRule>) -> Self {
        Self { precise: Some(precise).into(), ..Self::new() }
    }

    /// As [`Engine::precise`](super::Engine::precise).
    pub(crate) fn precise(&self, rule: &RuleView<'_, R>) -> Option<&Arc<PreciseRule>> {
        if const { !may_round::<R>() } {
            return None;
        }
        let given = || PreciseRule::given(floats(rule.ring)?, rule.coeffs, rule.init).map(Arc::new);
        self.precise.get_or_init(given).as_ref()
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
        match plan(self.problem(rule), query) {
            Method::Settled if const { may_round::<R>() } => {
                return rule.settle(self.precise(rule).expect("the plan saw it"), steps, out);
            }
            Method::Approximated
                if const { R::ABILITIES.wide.is_some() }
                    && steps.abs().to_u64().is_none_or(|n| n > MAX_EXACT_WIDE_STEPS) =>
            {
                return jump_in_wide_ring(rule, steps, out);
            }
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
        match plan(self.problem(rule), Query::Batch(steps.len())) {
            Method::Table => Some(batch::by_table(rule, steps)),
            Method::BostanMori => {
                Some(bostan_mori::coefficients(rule.ring, self.fraction(rule), steps))
            }
            _ => None,
        }
    }

    fn problem(&self, rule: &RuleView<'_, R>) -> Problem {
        let problem = Problem::of::<R>(rule.coeffs.len(), false);
        match (is_binary(rule.ring), self.precise(rule)) {
            (true, _) => Problem { elements: ElementKind::Bits, ..problem },
            (_, Some(_)) => problem.in_floats(),
            _ => problem,
        }
    }
}
