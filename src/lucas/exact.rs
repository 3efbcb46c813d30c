//! Lucas functions of integers, fractions and floats, as terms. The exact engine knows a size beforehand and
//! multiplies faster, and that of floats proves its digits.

use linrec_chains::{Differential, LucasChain};
use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

use super::choice::Wanted;
use crate::engine::proved::PreciseRule;
use crate::engine::{RuleView, exact, fractions};
use crate::ring::{Ring, check_denominator, floats, grows, may_round};
use crate::support::with_int;

/// Whether [`functions`] serves these parameters: exact ones that grow, and finite floats.
pub(super) fn are_terms<R: Ring>(ring: &R, parameters: [&R::Elem; 2]) -> bool {
    grows::<R>()
        || floats(ring).is_some_and(|floats| parameters.iter().all(|x| floats.is_finite(x)))
}

/// Q^n, V(n) and U(n). They go one by one, so that each meets the size
/// limit on its own.
pub(super) fn functions<R: Ring>(
    ring: &R,
    [p, q]: [&R::Elem; 2],
    n: Int<'_>,
    want: Wanted,
) -> Result<[R::Elem; 3], Error> {
    [p, q].into_iter().try_for_each(check_denominator::<R>)?;
    let term = |wanted: bool, coeffs: &[_], init: &[_]| {
        let (rule, mut term) = (RuleView { ring, coeffs, init, offset: 0 }, [ring.zero()]);
        if wanted && const { may_round::<R>() } {
            let precise = floats(ring).and_then(|floats| PreciseRule::given(floats, coeffs, init));
            precise.expect("the floats are finite").terms(&rule, n, &mut term)?;
        } else if wanted && const { R::ABILITIES.fractions.is_some() } {
            fractions::jump_in_ring(&rule, None, n, &mut term)?;
        } else if wanted {
            exact::jump_in_ring(&rule, None, n, &mut term)?;
        }
        let [term] = term;
        Ok(term)
    };
    let rule = [p.clone(), ring.neg(q)];
    Ok([
        term(want == Wanted::Uvq, std::slice::from_ref(q), &[ring.one()])?,
        term(want != Wanted::U, &rule, &[ring.integer(2), p.clone()])?,
        term(want != Wanted::V, &rule, &[ring.zero(), ring.one()])?,
    ])
}

/// V(P, 1) at the index that `chain` reaches.
pub(super) fn chebyshev<R: Ring>(
    ring: &R,
    p: &R::Elem,
    chain: &(impl LucasChain + ?Sized),
) -> Result<R::Elem, Error> {
    let n = chain.run(&Indices, &1.into());
    with_int(&n, |n| functions(ring, [p, &ring.one()], n, Wanted::V)).map(|[_, v, _]| v)
}

/// X(n) = n, which shows the index of any chain.
struct Indices;

impl Differential for Indices {
    type Value = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn add(&self, m: &BigInt, n: &BigInt, _: &BigInt) -> BigInt {
        m + n
    }

    fn negate(&self, x: &BigInt) -> BigInt {
        -x
    }
}
