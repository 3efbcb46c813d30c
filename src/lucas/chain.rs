//! Lucas chains as data.

use std::fmt;

use linrec_chains::{
    self as chain, Differential, LucasChain, Natural, RuleSet, Step, StepCosts, Steps,
};
use linrec_runtime::{Error, Int};
use num_bigint::BigUint;
use num_traits::CheckedMul;
use sealed::Index;

/// The most factors of a product, and the most steps in all: 1 GB.
const MAX_FACTORS: usize = 1 << 22;
const MAX_PRODUCT_STEPS: usize = 1 << 25;

/// The type of the index of a [`Chain`]: `u64` or `BigUint`. This trait is sealed.
pub trait ChainIndex: sealed::Index {}

impl ChainIndex for u64 {}
impl ChainIndex for BigUint {}

mod sealed {
    use super::{BigUint, CheckedMul, Natural, chain, fmt};

    pub trait Index: Natural + CheckedMul + Into<BigUint> + fmt::Display {
        const GOLDEN_SECTION: fn(&Self) -> Self;
    }

    impl Index for u64 {
        const GOLDEN_SECTION: fn(&Self) -> Self = chain::golden_section;
    }

    impl Index for BigUint {
        const GOLDEN_SECTION: fn(&Self) -> Self = |n| ((n * n * 5u8).sqrt() + 1u8 - n) >> 1;
    }
}

/// X(n) by the simplified PRAC, without storing the chain.
pub(super) fn big_prac<F: Differential>(f: &F, x: &F::Value, n: Int<'_>) -> F::Value {
    let n = crate::support::to_bigint(n).into_parts().1;
    chain::prac(f, x, n, BigUint::GOLDEN_SECTION, RuleSet::Simplified)
}

/// A Lucas chain: a way to X(n) in which each step adds two terms whose difference is known.
///
/// The index is a `u64` or a `BigUint`. Evaluate the chain with [`LucasChain::eval`]. `{}` prints its
/// terms, and `{:#}` its steps.
///
/// ```
/// use linrec::prelude::*;
///
/// assert_eq!(Chain::binary(13).terms(), [0, 1, 2, 3, 4, 6, 7, 13]);
/// assert_eq!(Chain::best(13).to_string(), "0, 1, 2, 3, 5, 8, 13");
/// assert_eq!(Chain::best(13).eval(&Chebyshev(Integers), &3.into()), 271_443.into());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chain<N = u64> {
    index: N,
    steps: Steps,
}

impl<N: ChainIndex> Chain<N> {
    /// The binary method: about 2·log₂ n steps.
    pub fn binary(n: N) -> Self {
        Self { steps: chain::binary(&n, false), index: n }
    }

    /// The binary-ternary method: about 1.94·log₂ n steps.
    pub fn binary_ternary(n: N) -> Self {
        Self { steps: chain::binary(&n, true), index: n }
    }

    /// The continued fraction method CFRC, with the best r.
    ///
    /// The search has a fixed budget. Below 10^7 it finishes; above, r is the best that it found.
    pub fn cfrc(n: N) -> Self {
        Self { steps: chain::best_cfrc(&n, N::GOLDEN_SECTION), index: n }
    }

    /// CFRC with this `r`. The length is the sum of the partial quotients of (n − r)/r.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] unless `r` is from 1 to `n`, and coprime to it.
    /// - [`Error::OverBudget`] for a chain of more than 2^22 steps.
    pub fn cfrc_with(n: N, r: N) -> Result<Self, Error> {
        Ok(Self { steps: chain::cfrc(&n, &r)?, index: n })
    }

    /// Algorithm PRAC with all nine rules: about 1.6·log₂ n steps, and at most 4·log₂ n.
    ///
    /// If factors of `n` are known, the [`product`](Self::product) of their chains is often shorter.
    /// [`Prac`](crate::Prac) takes the same steps without storing them.
    pub fn prac(n: N) -> Self {
        Self { steps: Steps::prac(&n, N::GOLDEN_SECTION, RuleSet::All), index: n }
    }

    /// PRAC with rules 3, 4, 5 and 9 only. It never divides by 3, which suits big indices.
    pub fn prac_simplified(n: N) -> Self {
        Self { steps: Steps::prac(&n, N::GOLDEN_SECTION, RuleSet::Simplified), index: n }
    }

    /// The shortest chain that a bounded search finds.
    ///
    /// The search takes a few milliseconds for a word. For a long index the time is quadratic in its
    /// bits, as that of every constructor is: seconds at 10^5 bits.
    ///
    /// It is never longer than [`prac`](Self::prac) or [`binary`](Self::binary). The search is
    /// bounded by a count of steps, so its result is the same on every machine.
    pub fn best(n: N) -> Self {
        Self::best_weighted(n, 1, 1)
    }

    /// As [`best`](Self::best), where an addition costs `add` and a doubling `double`. On a
    /// Montgomery curve they are 6 and 5. It never costs more than PRAC or the binary method.
    pub fn best_weighted(n: N, add: u32, double: u32) -> Self {
        Self { steps: chain::best(&n, N::GOLDEN_SECTION, StepCosts { add, double }), index: n }
    }

    /// Checks that `terms`, which start with 0 and 1, are a chain, and finds its steps.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if some term does not follow from those before it.
    pub fn from_terms(terms: &[N]) -> Result<Self, Error> {
        let linked = Steps::link(terms).zip(terms.last().cloned());
        linked.map(|(steps, index)| Self { index, steps }).ok_or(Error::InvalidArgument(
            "not a Lucas chain: it must start 0, 1, and each later term must be the sum of two \
             earlier terms whose difference is an earlier term too",
        ))
    }

    /// The chain for the product of the indices, which runs these chains in turn.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the product does not fit a `u64` index.
    /// - [`Error::OverBudget`] for more than 2^22 factors or 2^25 steps, as from an endless iterator.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let too_large = "the product of the indices does not fit in `u64`; use `BigUint` indices";
        let (mut indices, mut steps, mut len) = (Vec::new(), Steps::default(), 0);
        for factor in factors {
            len += factor.len();
            if indices.len() == MAX_FACTORS || len > MAX_PRODUCT_STEPS {
                return Err(Error::OverBudget("a chain of more than 2^22 factors or 2^25 steps"));
            }
            steps = steps.then(&factor.steps);
            indices.push(factor.index);
        }
        let index = product_by_halves(&indices);
        // A factor 0 makes up for an overflow before it.
        let index = if steps == Steps::ZERO { Some(N::from(0)) } else { index };
        Ok(Self { index: index.ok_or(Error::InvalidArgument(too_large))?, steps })
    }

    /// A length that no Lucas chain for `n` is below.
    ///
    /// For a prime that fits a `u64` this is Theorem 8 of the paper. That does not hold for all
    /// numbers, so the others get Theorem 7.
    pub fn lower_bound(n: N) -> usize {
        super::bound::lower_bound(&n.into())
    }

    /// The index n that the chain reaches.
    pub fn index(&self) -> &N {
        &self.index
    }

    /// The number of steps.
    pub fn len(&self) -> usize {
        self.steps.list().len()
    }

    /// Whether there is no step, as for 0 and 1.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many of the steps are doublings. The others are additions.
    pub fn doublings(&self) -> usize {
        self.steps.doublings()
    }

    /// 0, 1, and the index that each step reaches. For n = 0 it is 0 alone.
    ///
    /// They increase, except where PRAC repeats a term, reaches two out of order, or subtracts.
    pub fn terms(&self) -> Vec<N> {
        self.steps.terms()
    }
}

/// `None` on overflow. One factor at a time would take quadratic time.
fn product_by_halves<N: ChainIndex>(factors: &[N]) -> Option<N> {
    if factors.len() < 2 {
        return Some(factors.first().cloned().unwrap_or(N::from(1)));
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    product_by_halves(left)?.checked_mul(&product_by_halves(right)?)
}

impl Chain {
    /// A chain that is proven shortest, by exhaustive search: in milliseconds for `n` near 10^6.
    ///
    /// # Errors
    /// [`Error::OverBudget`] after about a second, which is usual above 10^7.
    pub fn shortest(n: u64) -> Result<Self, Error> {
        Ok(Self { index: n, steps: chain::shortest(n, crate::support::checkpoint)? })
    }
}

impl<N> LucasChain for Chain<N> {
    fn run<F: Differential>(&self, f: &F, x1: &F::Value) -> F::Value {
        self.steps.run(f, x1)
    }
}

impl<N: ChainIndex> fmt::Display for Chain<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.terms();
        if !f.alternate() {
            return f.pad(&terms.iter().map(N::to_string).collect::<Vec<_>>().join(", "));
        }
        let at = |position: usize| &terms[position + 1];
        self.steps.list().iter().enumerate().try_for_each(|(i, step)| {
            write!(f, "X({}) = ", at(i + 1))?;
            let ([m, n, c], sign) = match *step {
                Step::Double(m) => return writeln!(f, "double(X({}))", at(m)),
                Step::Add(operands) => (operands.map(at), ""),
                Step::Subtract(operands) => (operands.map(at), "-"),
            };
            writeln!(f, "f(X({m}), X({sign}{n}), X({c}))")
        })
    }
}
