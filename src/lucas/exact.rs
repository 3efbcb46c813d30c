//! Lucas functions of integers. The exact engine knows a size beforehand, and multiplies faster.

use linrec_chains::{Differential, LucasChain};
use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

use super::functions::Wanted;
use crate::engine::exact::jump;
use crate::ring::Integers;
use crate::support::{or_panic, with_int};

/// Q^n, V(n) and U(n). They go one by one, so that each meets the size limit on its own.
pub(super) fn functions(
    ring: &Integers,
    [p, q]: [&BigInt; 2],
    n: Int<'_>,
    want: Wanted,
) -> Result<[BigInt; 3], Error> {
    let term = |wanted: bool, coeffs: &[_], init: &[_]| {
        let mut term = BigInt::ZERO;
        if wanted {
            jump(ring, [coeffs, init], None, n, std::slice::from_mut(&mut term))?;
        }
        Ok(term)
    };
    let rule = [p.clone(), -q];
    Ok([
        term(want == Wanted::Uvq, std::slice::from_ref(q), &[1.into()])?,
        term(want != Wanted::U, &rule, &[2.into(), p.clone()])?,
        term(want != Wanted::V, &rule, &[0.into(), 1.into()])?,
    ])
}

/// V(P, 1) at the index that `chain` reaches.
pub(super) fn chebyshev(ring: &Integers, p: &BigInt, chain: &(impl LucasChain + ?Sized)) -> BigInt {
    let n = chain.run(&Indices, &1.into());
    let [_, v, _] = or_panic(with_int(&n, |n| functions(ring, [p, &1.into()], n, Wanted::V)));
    v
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
