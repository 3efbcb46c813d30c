//! Every method reaches every index, by steps that are valid.

use std::cell::Cell;

use linrec::prelude::*;
use proptest::prelude::*;

use super::{cases, is_lucas_chain, reached};

fn check_all_methods<N: ChainIndex + Into<BigInt> + std::fmt::Debug>(n: &N) {
    let methods = [
        Chain::<N>::binary,
        Chain::binary_ternary,
        Chain::cfrc,
        Chain::prac,
        Chain::prac_simplified,
        Chain::best,
        |n| Chain::best_weighted(n, 6, 5),
    ];
    let chains = methods.map(|method| method(n.clone()));
    let bound = Chain::lower_bound(n.clone());
    for chain in &chains {
        assert_eq!(reached(chain), n.clone().into());
        assert_eq!((chain.index(), chain.terms().last()), (n, Some(n)));
        assert_eq!(Chain::from_terms(&chain.terms()).unwrap().terms(), chain.terms());
        assert!(chain.len() >= bound, "{chain} beats the bound {bound}");
    }
    let [binary, ternary, _, prac, simplified, best, weighted] = &chains;
    let cost = |chain: &Chain<N>| 6 * chain.len() - chain.doublings();
    assert!(ternary.len() <= binary.len());
    assert!(best.len() <= prac.len().min(binary.len()));
    assert!(cost(weighted) <= cost(prac).min(cost(binary)));
    assert!(prac.len().max(simplified.len()) as u64 <= 4 * reached(prac).bits());
}

#[test]
fn small_indices() {
    (0..1500u64).for_each(|n| check_all_methods(&n));
    assert_eq!(Chain::best(0).terms(), [0]);
    assert_eq!(Chain::best(1).terms(), [0, 1]);
    assert_eq!(Chain::best(2).terms(), [0, 1, 2]);
    assert!(Chain::prac(0).is_empty() && Chain::prac(1).is_empty());
}

#[test]
fn indices_near_the_end_of_a_word() {
    let fibonacci_93 = 12_200_160_415_121_876_738;
    for n in [u64::MAX, u64::MAX - 1, u64::MAX - 58, 1 << 63, (1 << 63) + 1, fibonacci_93] {
        check_all_methods(&n);
    }
    assert!(Chain::best(fibonacci_93).len() <= 91);
    for n in u64::MAX - 500..=u64::MAX {
        assert_eq!(reached(&Prac(n)), n.into());
    }
}

#[test]
fn big_indices() {
    let power = |base: u8, exponent| BigUint::from(base).pow(exponent);
    let edges = [power(2, 64), power(2, 64) + 1u8, power(2, 127) - 1u8, power(2, 255) - 19u8];
    for n in edges.into_iter().chain([0u8.into(), 197u8.into(), power(6, 90), power(7, 150) + 2u8])
    {
        check_all_methods(&n);
    }
}

/// n/φ comes closest to a half at halves of Fibonacci numbers.
#[test]
fn r_is_exact_where_rounding_is_hardest() {
    let fibonacci = Lucas::new(Integers, 1, -1);
    for n in (3..=93).step_by(3).map(|i| u64::try_from(fibonacci.u(i) / 2).unwrap()) {
        let exact = Chain::prac(BigUint::from(n));
        assert_eq!(Chain::prac(n).to_string(), exact.to_string());
    }
}

#[test]
fn prac_never_passes_a_zero_difference() {
    for n in 0..30_000 {
        assert_eq!(Prac(n).eval(&super::Indices, &1.into()), n.into());
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn random_indices(n: u64, shift in 0..50) {
        let n = n >> shift;
        check_all_methods(&n);
        prop_assert_eq!(reached(&Prac(n)), n.into());
        prop_assert_eq!(Chain::prac(n).to_string(), Chain::prac(BigUint::from(n)).to_string());
    }
}

/// The sum of the partial quotients of (n − r)/r, if r is coprime to n.
fn quotient_sum(n: u64, r: u64) -> Option<usize> {
    let (mut a, mut b, mut sum) = (n - r, r, 0);
    while b > 0 {
        (a, b, sum) = (b, a % b, sum + a / b);
    }
    (a == 1).then_some(sum as usize)
}

#[test]
fn cfrc_has_the_length_of_its_continued_fraction() {
    for n in 1..120 {
        for r in 1..=n {
            let chain = Chain::cfrc_with(n, r).ok();
            assert_eq!(chain.as_ref().map(Chain::len), quotient_sum(n, r));
            assert!(chain.is_none_or(|chain| reached(&chain) == n.into()));
        }
    }
    for n in (2..1000).chain([720_720, 999_983, 9_699_690, 9_999_991]) {
        let least = (1..=n / 2).filter_map(|r| quotient_sum(n, r)).min();
        assert_eq!(Some(Chain::cfrc(n).len()), least, "{n}");
    }
}

#[test]
fn bad_arguments_are_errors() {
    let invalid = |result: Result<Chain, _>| matches!(result, Err(Error::InvalidArgument(_)));
    assert!(
        [(10, 0), (10, 11), (10, 4), (0, 0)].iter().all(|&(n, r)| invalid(Chain::cfrc_with(n, r)))
    );
    let not_chains: [&[u64]; 6] =
        [&[], &[1, 2], &[0, 2], &[0, 1, 3], &[0, 1, 2, 4, 5], &[0, 1, 2, u64::MAX]];
    assert!(not_chains.iter().all(|terms| invalid(Chain::from_terms(terms))));
    assert!(invalid(Chain::product([1 << 32, 1 << 32].map(Chain::binary))));
    assert!(matches!(Chain::cfrc_with(u64::MAX, 1), Err(Error::OverBudget(_))));
    assert!(matches!(Chain::shortest(u64::MAX), Err(Error::OverBudget(_))));
    for (add, double) in [(0, 0), (0, 1), (1, 0), (u32::MAX, 1), (1, u32::MAX)] {
        assert_eq!(reached(&Chain::best_weighted(1_000_003, add, double)), 1_000_003.into());
    }
}

#[test]
fn products_run_their_factors_in_turn() {
    let product =
        |factors: &[u64]| Chain::product(factors.iter().map(|&p| Chain::prac(p))).unwrap();
    assert_eq!(product(&[3, 5]).terms(), [0, 1, 2, 3, 6, 9, 15]);
    assert_eq!(reached(&product(&[2, 1, 109, 127])), (2 * 109 * 127).into());
    assert_eq!(product(&[]).terms(), [0, 1]);
    assert_eq!(product(&[u64::MAX, 5, 0, 7]).terms(), [0]);
}

#[test]
fn steps_print_one_to_a_line() {
    let expected = "X(2) = double(X(1))\nX(3) = f(X(2), X(1), X(1))\nX(5) = f(X(3), X(2), X(1))\n";
    assert_eq!(format!("{:#}", Chain::best(5)), expected);
}

/// Lists all chains of up to 9 steps, with no pruning.
#[test]
fn shortest_agrees_with_a_full_enumeration() {
    fn enumerate(terms: &mut Vec<u64>, least: &mut [usize]) {
        let last = terms[terms.len() - 1];
        least[last as usize] = least[last as usize].min(terms.len() - 2);
        for next in (last + 1..=2 * last).filter(|_| terms.len() < 11).collect::<Vec<_>>() {
            let has = |term| terms.contains(&term);
            if terms.iter().any(|&a| 2 * a >= next && has(next - a) && has(2 * a - next)) {
                terms.push(next);
                enumerate(terms, least);
                terms.pop();
            }
        }
    }
    let mut least = [10; 513];
    enumerate(&mut vec![0, 1], &mut least);
    for n in 1..=512 {
        let chain = Chain::shortest(n).unwrap();
        assert!(is_lucas_chain(&chain.terms()) && reached(&chain) == n.into());
        assert_eq!(chain.len().min(10), least[n as usize], "{n}");
        assert!(Chain::lower_bound(n) <= chain.len());
    }
}

/// V(P, 1) modulo a prime, with one wrong step.
struct Faulty {
    steps_to_fault: Cell<isize>,
}

impl Differential for Faulty {
    type Value = u64;

    fn zero(&self) -> u64 {
        2
    }

    fn add(&self, m: &u64, n: &u64, difference: &u64) -> u64 {
        const PRIME: u64 = 1_000_000_007;
        let fault = self.steps_to_fault.replace(self.steps_to_fault.get() - 1) == 0;
        (m * n + PRIME - difference + u64::from(fault)) % PRIME
    }

    fn negate(&self, x: &u64) -> u64 {
        *x
    }
}

#[test]
fn the_self_check_finds_a_fault_in_any_step() {
    fn check(chain: &impl LucasChain, len: usize) {
        for step in 0..len as isize {
            let faulty = Faulty { steps_to_fault: step.into() };
            assert_eq!(chain.eval_checked(&faulty, &5, u64::eq), Err(Error::CheckFailed), "{step}");
        }
        assert!(chain.eval_checked(&Faulty { steps_to_fault: (-1).into() }, &5, u64::eq).is_ok());
    }
    for n in [3, 15, 151, 7243, 103_529] {
        check(&Prac(n), Chain::prac(n).len());
        [Chain::binary(n), Chain::prac(n), Chain::best(n)].iter().for_each(|c| check(c, c.len()));
    }
    let emitted = lucas_chain!([7, 151]);
    check(&emitted, emitted.len());
}
