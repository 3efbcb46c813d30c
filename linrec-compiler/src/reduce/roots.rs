//! Square roots, as symbols whose squares are known.
//!
//! The roots of different primes are independent, so each value has one form.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{RationalValue, WorkMeter};
use crate::{LimitExceeded, NotLinear, Result, SpecValue};

/// The symbol `FIRST_ROOT + p` is the root of the prime p, and `FIRST_ROOT` itself that of −1.
pub(super) const FIRST_ROOT: usize = 1 << 30;

pub(crate) fn square_root(value: &RationalValue, budget: &mut WorkMeter) -> Result<RationalValue> {
    let top = value.numerator.as_integer();
    let top =
        top.ok_or_else(|| NotLinear.error("`sqrt` is supported for rational numbers only"))?;
    let radicand = budget.product(top, &value.denominator)?.abs();
    let message = || LimitExceeded.error("the number under a root must be below 2^30");
    let mut rest = radicand.to_usize().filter(|&rest| rest < FIRST_ROOT).ok_or_else(message)?;
    budget.spend(rest.isqrt(), 4)?;
    let mut monomial = Vec::from_iter(top.is_negative().then_some(FIRST_ROOT));
    for prime in 2..=rest.isqrt() {
        while rest % prime == 0 {
            monomial.push(FIRST_ROOT + prime);
            rest /= prime;
        }
    }
    monomial.extend((rest > 1).then_some(FIRST_ROOT + rest));
    let c = take_out_squares(&mut monomial, rest.min(1).into());
    let root = SpecValue((rest > 0).then_some((monomial, c)).into_iter().collect());
    RationalValue::new(root, &value.denominator, budget)
}

/// Removes each pair of equal roots from a sorted monomial, and multiplies `c` by their product.
pub(super) fn take_out_squares(monomial: &mut Vec<usize>, mut c: BigInt) -> BigInt {
    while let Some(i) = monomial.windows(2).position(|w| w[0] >= FIRST_ROOT && w[0] == w[1]) {
        c = if monomial[i] == FIRST_ROOT { -c } else { c * (monomial[i] - FIRST_ROOT) };
        monomial.drain(i..i + 2);
    }
    c
}

/// `value` with the sign of one root changed. Their product is free of that root.
pub(super) fn conjugate(value: &SpecValue) -> Option<SpecValue> {
    let root = value.0.keys().flatten().find(|&&symbol| symbol >= FIRST_ROOT)?;
    let flip = |(monomial, c): (&Vec<usize>, &BigInt)| {
        (monomial.clone(), if monomial.contains(root) { -c } else { c.clone() })
    };
    Some(SpecValue(value.0.iter().map(flip).collect()))
}

impl SpecValue {
    pub(crate) fn has_roots(&self) -> bool {
        self.0.keys().flatten().any(|&symbol| symbol >= FIRST_ROOT)
    }

    /// Whether it has a symbol that is no root.
    pub(crate) fn has_symbols(&self) -> bool {
        self.0.keys().flatten().any(|&symbol| symbol < FIRST_ROOT)
    }
}
