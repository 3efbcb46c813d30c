//! Sequences of floats are combined in balls, and the result keeps those for its terms.

use linrec_runtime::Error;

use crate::engine::Engine;
use crate::engine::proved::{KEPT_BITS, PreciseRule};
use crate::ring::{Ball, Balls, Ring, floats, may_round};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, budget};

/// `$body`, on the named sequences as they are, or in balls if their elements are floats.
macro_rules! without_rounding {
    ([$first:ident $(, $other:ident)*] => $body:expr) => {{
        let operands = [&$first $(, &$other)*];
        match $crate::algebra::in_balls::in_balls($first.ring(), operands, [], |_, [$first $(, $other)*], []| $body) {
            Some(combined) => combined,
            None => $body,
        }
    }};
}
pub(super) use without_rounding;

/// What `combine` makes of the operands and lists in balls. `None` unless all are finite floats.
pub(super) fn in_balls<R: Ring, const K: usize, const L: usize>(
    ring: &R,
    operands: [&Recurrence<R>; K],
    lists: [&[R::Elem]; L],
    combine: impl Fn(Balls, [Recurrence<Balls>; K], [Vec<Ball>; L]) -> Result<Recurrence<Balls>>,
) -> Option<Result<Recurrence<R>>> {
    if const { !may_round::<R>() } {
        return None;
    }
    let floats = floats(ring)?;
    let rules: Vec<_> = operands.iter().map(|operand| operand.precise()).collect::<Option<_>>()?;
    let lists: Vec<_> = lists.iter().map(|list| floats.read(list)).collect::<Option<_>>()?;
    let rules = Vec::from_iter(rules.iter().map(|rule| &**rule));
    let combined = sharpest(&rules, &|balls| {
        let operand = |i: usize| sequence_in(balls, rules[i]).with_offset(operands[i].offset());
        combine(balls, std::array::from_fn(operand), std::array::from_fn(|i| lists[i].clone()))
    });
    Some(combined.and_then(|combined| rounded(ring, &combined)))
}

/// The result of `combine`, with more bits while exact operands have lost half of those that are kept.
#[inline]
pub(super) fn sharpest(
    operands: &[&PreciseRule],
    combine: &dyn Fn(Balls) -> Result<Recurrence<Balls>>,
) -> Result<Recurrence<Balls>> {
    let is_sharp = |x: &Ball| {
        let kept = i128::from(KEPT_BITS);
        x.radius.size() <= (x.size() - kept / 2).max(-kept * 7 / 8)
    };
    let is_affordable =
        |order: usize, bits: u64| budget::affords((order as u64 * bits / 256).saturating_pow(2));
    let is_exact = operands.iter().flat_map(|x| x.coeffs.iter().chain(&x.init)).all(Ball::is_exact);
    let order = operands.iter().map(|x| x.coeffs.len()).sum();
    // Long exact numbers stay exact, where that is not too much work.
    let longest = operands.iter().filter(|_| is_exact).map(|x| x.longest()).max().unwrap_or(0);
    let long = Some(KEPT_BITS + 2 * longest)
        .filter(|&bits| longest > KEPT_BITS / 4 && is_affordable(order, bits));
    let mut best = match long.map(|bits| combine(Balls(bits))) {
        Some(Ok(combined)) => combined,
        _ => combine(Balls(KEPT_BITS))?,
    };
    let bits = best.ring().0;
    for bits in [3 * bits, 9 * bits] {
        let is_final = !is_exact || best.coeffs().iter().chain(best.init()).all(is_sharp);
        if is_final || !is_affordable(best.order(), bits) {
            break;
        }
        best = combine(Balls(bits)).unwrap_or(best);
    }
    Ok(best)
}

#[inline]
pub(super) fn sequence_in(ring: Balls, rule: &PreciseRule) -> Recurrence<Balls> {
    let [coeffs, init] =
        [&rule.coeffs, &rule.init].map(|list| list.iter().map(|x| ring.fit(x.clone())).collect());
    Recurrence::from_elements(ring, coeffs, init).expect("the lengths are those of a rule")
}

/// The sequence of floats that stands for one of balls.
pub(super) fn rounded<R: Ring>(ring: &R, balls: &Recurrence<Balls>) -> Result<Recurrence<R>> {
    let floats = floats(ring).ok_or(Error::InvalidArgument("the ring has no floats"))?;
    let precise = PreciseRule::new(balls.coeffs().to_vec(), balls.init().to_vec());
    precise.check()?;
    Ok(Recurrence::from_precise(ring.clone(), floats, precise).with_offset(balls.offset()))
}
