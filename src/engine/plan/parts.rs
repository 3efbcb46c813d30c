//! The choices below a method, from the functions that make them.

use std::fmt::Debug;

use linrec_runtime::Int;

use super::{Method, Problem, Query, plan, plan_jump};
use crate::engine::RuleView;
use crate::engine::bostan_mori::Halving;
use crate::engine::exact::{self, EmittedRows};
use crate::kernel::ModularJob;
use crate::poly::{PowerWay, ProductWay};
use crate::ring::{Ring, word_modulus};
use crate::support::Backend;

/// The name of each choice, and how it fell.
pub(crate) type Parts = Vec<(&'static str, String)>;

/// The method for a query, and the choices below it for terms that start `steps` after the base window does.
pub(crate) fn parts<R: Ring>(
    rule: &RuleView<'_, R>,
    problem: Problem,
    rows: Option<EmittedRows<'_, R::Elem>>,
    (query, steps): (Query, Int<'_>),
) -> Parts {
    let part = |name, choice: &dyn Debug| (name, format!("{choice:?}"));
    let (ring, order) = (rule.ring, problem.order);
    let count = if let Query::Window = query { order } else { 1 };
    let method = match query {
        Query::Term | Query::Window => plan_jump(problem, steps, count),
        _ => plan(problem, query),
    };
    let mut parts = vec![part("elements", &problem.elements), part("method", &method)];
    match method {
        Method::BostanMori => {
            let Halving { long, short } =
                Halving::choose(Backend::best(), word_modulus(ring), order + 1);
            parts.extend(
                long.map(|(basis, _)| part("long fractions", &ProductWay::Transform(basis))),
            );
            parts.push(part("short fractions", &short));
        }
        Method::PowerOfX => {
            let way = PowerWay::choose(ring, order, steps);
            parts.push(part("power of x", &way));
            if way == PowerWay::ByProducts {
                parts.push(part(
                    "product of polynomials",
                    &ProductWay::choose(ring, [order; 2], order),
                ));
            }
        }
        Method::Exact if const { R::ABILITIES.integers.is_some() } => {
            parts.extend(exact::explain(rule, rows, steps, count));
        }
        Method::Rows if const { R::ABILITIES.big.is_some() } => {
            let job = ModularJob::Task { products: steps.bits().saturating_mul(order * order) };
            let form = R::ABILITIES.big.map(|big| (big.modulus)(ring).form_name(job));
            parts.extend(form.map(|form| ("working form", form.to_owned())));
        }
        _ => {}
    }
    parts
}
