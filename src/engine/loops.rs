//! Far terms of a rule that has no emitted rows.

use std::sync::{Arc, OnceLock};

use linrec_runtime::{Error, Int, Rows};

use super::proved::{PreciseRule, jump_in_balls};
use super::{Method, Problem, Query, plan, plan_jump};
use super::{RuleView, batch, bostan_mori, exact, fractions, geometric, rows};
use crate::poly::{self, Quotient};
use crate::ring::{IntegerAccess, Ring, bits, floats, limit, may_round, to_words, word_modulus};
use crate::support::{AnyRule, Backend, MAX_RUN_TIME_ROWS, Result};

/// `$body`, with an order that has rows at run time as the constant `$name`.
macro_rules! with_order {
    ($order:expr, $name:ident => $body:expr) => {
        with_order!($order, $name => $body; 1 2 3 4 5 6)
    };
    ($order:expr, $name:ident => $body:expr; $($value:literal)*) => {
        match $order {
            $($value => {
                const $name: usize = $value;
                $body
            })*
            _ => unreachable!("no higher order has rows at run time"),
        }
    };
}
const _: () = assert!(MAX_RUN_TIME_ROWS == 6);

/// What the methods prepare for one rule. Each part is computed on first use.
#[derive(Clone)]
pub(crate) struct LoopEngine<R: Ring> {
    quotient: OnceLock<Arc<Quotient<R>>>,
    fraction: OnceLock<Arc<[Vec<R::Elem>; 2]>>,
    problem: OnceLock<Problem>,
    precise: OnceLock<Option<Arc<PreciseRule>>>,
}

impl<R: Ring> LoopEngine<R> {
    pub(crate) fn new() -> Self {
        Self {
            quotient: OnceLock::new(),
            fraction: OnceLock::new(),
            problem: OnceLock::new(),
            precise: OnceLock::new(),
        }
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
    fn fraction(&self, rule: &RuleView<'_, R>) -> &Arc<[Vec<R::Elem>; 2]> {
        poly::cached(&self.fraction, || {
            poly::fraction(rule.ring, rule.coeffs, rule.base_window()).into()
        })
    }

    /// As [`Engine::jump`](super::Engine::jump).
    pub(crate) fn jump(
        &self,
        rule: &RuleView<'_, R>,
        steps: Int<'_>,
        out: &mut [R::Elem],
    ) -> Result {
        self.jump_by(plan_jump(self.problem(rule), steps, out.len()), rule, steps, out)
    }

    fn jump_by(
        &self,
        method: Method,
        rule: &RuleView<'_, R>,
        steps: Int<'_>,
        out: &mut [R::Elem],
    ) -> Result {
        match method {
            Method::Steps => {
                let distance = steps.to_u64().expect("the terms are near") as usize;
                self.quotient(rule).step_to(rule.base_window(), distance, out);
                if out.iter().any(|term| bits::<R>(term) > limit(rule.ring)) {
                    return Err(Error::TooLarge { limit: limit(rule.ring) });
                }
            }
            Method::Rows if const { Problem::of::<R>(1, false).may_run_any_rule() } => {
                return with_order!(rule.coeffs.len(), D => by_rows::<R, D>(rule, steps, out));
            }
            Method::Proved if const { may_round::<R>() } => {
                return self.precise(rule).expect("the plan saw it").terms(rule, steps, out);
            }
            Method::Proved if const { R::ABILITIES.balls.is_some() } => {
                return jump_in_balls(rule, steps, out);
            }
            Method::Exact => return exact::jump_in_ring(rule, None, steps, out),
            Method::Scaled if const { R::ABILITIES.fractions.is_some() } => {
                return fractions::jump_in_ring(rule, None, steps, out);
            }
            Method::Geometric => {
                let [first, ratio] = [rule.base_window(), rule.coeffs].map(|x| to_words::<R>(x)[0]);
                let term = geometric::term(word_modulus(rule.ring), first, ratio, steps);
                out[0] = rule.ring.integer(term);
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

    /// As [`Engine::jump_many_moduli`](super::Engine::jump_many_moduli).
    pub(crate) fn jump_many_moduli(
        rule: &RuleView<'_, R>,
        pairs: &[(u64, u64)],
    ) -> Vec<Option<u64>> {
        let problem = Problem::of::<R>(rule.coeffs.len(), false);
        match plan(problem, Query::Moduli(pairs.len())) {
            Method::RowsOnLanes if const { R::ABILITIES.integers.is_some() } => {
                with_order!(rule.coeffs.len(), D => {
                    batch::with_moduli::<AnyRule, R, D>(Backend::best(), rule, rule.coeffs, pairs)
                })
            }
            _ => Vec::new(),
        }
    }

    /// x^n modulo the characteristic polynomial.
    pub(crate) fn power_of_x(&self, rule: &RuleView<'_, R>, n: Int<'_>) -> Result<Vec<R::Elem>> {
        let (ring, coeffs) = (rule.ring, rule.coeffs);
        match (plan(self.problem(rule), Query::Window), R::ABILITIES.integers) {
            (Method::PowerOfX, _) => self.quotient(rule).power_of_x(n),
            (Method::Exact, Some(IntegerAccess { ring: integers, cast })) => {
                exact::power_of_x(&integers(ring), (cast.slice)(coeffs), n).map(cast.elems)
            }
            // The other methods give windows, and that of the basis sequence holds the power.
            (method, _) => {
                let init = &poly::basis_window(ring, coeffs.len());
                let mut window = init.clone();
                Self::new().jump_by(method, &RuleView { init, ..*rule }, n, &mut window)?;
                Ok(poly::power_from_basis(ring, coeffs, &window))
            }
        }
    }

    /// What the plan knows. It is found once.
    #[inline]
    pub(crate) fn problem(&self, rule: &RuleView<'_, R>) -> Problem {
        *self.problem.get_or_init(|| Problem::of_rule(rule, self.precise(rule).is_some()))
    }
}

/// Out of line, so that a term and a jump share the code of each order.
#[inline(never)]
pub(crate) fn by_rows<R: Ring, const D: usize>(
    rule: &RuleView<'_, R>,
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result
where
    AnyRule: Rows<D>,
{
    let coeffs = rule.coeffs.first_chunk().expect("the order is D");
    let weights = std::array::from_fn(|j| rows::weight(rule.ring, coeffs, rule.base_window(), j));
    rows::jump::<AnyRule, R, D>(rule.ring, [coeffs, coeffs, &weights], steps, out)
}
