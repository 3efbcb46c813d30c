//! Square roots, as symbols whose squares are known.
//!
//! The roots of different primes are independent, so each value has one form.

use num_bigint::BigInt;

use crate::SpecValue;

/// The symbol `FIRST_ROOT + p` is the root of the prime p, and `FIRST_ROOT` itself that of −1.
pub(super) const FIRST_ROOT: usize = 1 << 30;

/// The root of `rest`, which is below [`FIRST_ROOT`], or that of its negative.
pub(super) fn root_of(mut rest: usize, is_negative: bool) -> SpecValue {
    let mut monomial = Vec::from_iter(is_negative.then_some(FIRST_ROOT));
    for prime in 2..=rest.isqrt() {
        while rest.is_multiple_of(prime) {
            monomial.push(FIRST_ROOT + prime);
            rest /= prime;
        }
    }
    monomial.extend((rest > 1).then_some(FIRST_ROOT + rest));
    let c = take_out_squares(&mut monomial, rest.min(1).into());
    SpecValue((rest > 0).then_some((monomial, c)).into_iter().collect())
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
