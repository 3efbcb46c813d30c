//! Lucas functions and Lucas chains, through the public interface.

mod chains;
mod emitted;
mod functions;
mod paper;
#[path = "../../examples/lucas_tables/tables.rs"]
mod tables;

use linrec::prelude::*;

/// X(n) = n. It is not symmetric, and it checks every difference that a chain passes.
struct Indices;

impl Differential for Indices {
    type Value = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn add(&self, m: &BigInt, n: &BigInt, difference: &BigInt) -> BigInt {
        assert_eq!(m - n, *difference);
        assert!(
            [m, n, difference, &(m + n)].iter().all(|x| x.bits() > 0),
            "a curve cannot add these"
        );
        m + n
    }

    fn negate(&self, x: &BigInt) -> BigInt {
        -x
    }

    fn double(&self, x: &BigInt) -> BigInt {
        x * 2
    }
}

/// The index that `chain` really reaches. It must pass the self-check too.
fn reached(chain: &impl LucasChain) -> BigInt {
    let index = chain.eval(&Indices, &1.into());
    assert_eq!(chain.eval_checked(&Indices, &(-3).into(), PartialEq::eq), Ok(&index * -3));
    index
}

/// The paper's definition, word for word.
fn is_lucas_chain(terms: &[u64]) -> bool {
    let follows = |i: usize| {
        let (earlier, term) = (&terms[..i], terms[i]);
        earlier
            .iter()
            .any(|&a| earlier.contains(&(term - a)) && earlier.contains(&a.abs_diff(term - a)))
    };
    terms.starts_with(&[0, 1]) && terms.is_sorted_by(|a, b| a < b) && (2..terms.len()).all(follows)
}

/// A seeded configuration for property tests.
fn cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1983);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
