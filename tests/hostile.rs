//! Calls with endless, huge, zero or unlucky arguments. None may hang or abort.
//!
//! Each runs in a child process, under a cap on memory and a generous cap on processor time.
#![cfg(target_os = "linux")]

use std::env;
use std::hash::{BuildHasher, RandomState};
use std::iter::{repeat, successors};
use std::process::Command;

use linrec::prelude::*;

/// Set in the child.
const IS_CAPPED: &str = "LINREC_CAPPED";
/// 4 GB and five minutes, for `sh`.
const CAPS: &str = "ulimit -v 4000000 && ulimit -t 300";

const E18: u64 = 10u64.pow(18);
const P: u64 = 1_000_000_007;

/// Runs the test at `path` again in a child, where it makes the call.
fn capped(path: &str, call: fn() -> Result<(), Error>) {
    if env::var_os(IS_CAPPED).is_some() {
        return call().unwrap();
    }
    let child = Command::new("sh")
        .args(["-c", &format!("{CAPS} && exec \"$@\""), "sh"])
        .arg(env::current_exe().unwrap())
        .args([path.split_once("::").unwrap().1, "--exact", "--include-ignored"])
        .env(IS_CAPPED, "1")
        .env("RAYON_NUM_THREADS", "2")
        .output()
        .unwrap();
    let [out, errors] = [&child.stdout, &child.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(child.status.success() && out.contains(" 1 passed"), "{}{out}{errors}", child.status);
}

macro_rules! calls {
    ($($(#[$attribute:meta])* fn $name:ident() $body:block)*) => {$(
        #[test]
        $(#[$attribute])*
        fn $name() {
            capped(concat!(module_path!(), "::", stringify!($name)), || {
                $body;
                Ok(())
            });
        }
    )*};
}

/// Asserts the kind of an error, without printing a huge value that came in its place.
macro_rules! refused {
    ($call:expr, $kind:ident) => {
        let error = $call.err();
        assert!(matches!(error, Some(Error::$kind { .. })), "{error:?}");
    };
}

fn fib() -> Recurrence<Integers> {
    Recurrence::new(Integers, [1, 1], [0, 1]).unwrap()
}

fn power_of_two(exponent: u64) -> BigInt {
    BigInt::from(1) << exponent
}

fn ratio(numerator: i64, denominator: i64) -> Ratio<BigInt> {
    Ratio::new(numerator.into(), denominator.into())
}

/// 1, 2^64, 2^128, …, which does not tell that it never ends.
fn swelling() -> impl Iterator<Item = BigInt> {
    successors(Some(BigInt::from(1)), |x| Some(x << 64))
}

/// The rule with these lags and their coefficients, from 1, 1, ….
fn sparse(ring: Integers, terms: &[(usize, i64)]) -> Recurrence<Integers> {
    let mut coeffs = vec![0; terms[terms.len() - 1].0];
    terms.iter().for_each(|&(lag, c)| coeffs[lag - 1] = c);
    Recurrence::new(ring, &coeffs, vec![1; coeffs.len()]).unwrap()
}

/// The ways to pay n with these coins.
fn change(ring: Integers, coins: impl IntoIterator<Item = usize>) -> Recurrence<Integers> {
    let mut denominator = vec![1i64];
    for coin in coins {
        denominator.resize(denominator.len() + coin, 0);
        (coin..denominator.len()).rev().for_each(|i| denominator[i] -= denominator[i - coin]);
    }
    Recurrence::from_generating_function(ring, [1], denominator).unwrap()
}

/// The lowest bit of each output of MT19937.
fn twister_bits() -> impl Iterator<Item = u32> {
    let mut x = vec![5489u32];
    (1..624).for_each(|i| {
        x.push((x[i - 1] ^ x[i - 1] >> 30).wrapping_mul(1_812_433_253).wrapping_add(i as u32));
    });
    (0..).map(move |k| {
        let y = x[k] & 1 << 31 | x[k + 1] & !(1 << 31);
        x.push(x[k + 397] ^ y >> 1 ^ ((y & 1) * 0x9908_b0df));
        x[k + 624] & 1
    })
}

// Endless arguments.
calls! {
    fn endless_initial_values() {
        refused!(Recurrence::new(Integers, [1, 1], fib().terms_from(0)), InvalidArgument);
        refused!(Recurrence::new(Integers, fib().terms_from(0), [1]), OrderTooLarge);
        refused!(Recurrence::from_generating_function(Integers, fib().terms_from(0), [1]), OrderTooLarge);
        refused!(Recurrence::from_matrix(Integers, fib().terms_from(0), [[1]], [1]), OrderTooLarge);
    }

    #[ignore = "slow without optimisation"]
    fn endless_values_that_do_not_say_so() {
        refused!(Recurrence::new(Integers, [1, 1], swelling()), OverBudget);
    }

    fn a_long_stretch_of_growing_values() {
        refused!(Recurrence::new(Integers, [1, 1], fib().terms_from(0).take(8_000_000)), OverBudget);
    }

    fn endless_residues() {
        let ring = BigModulo::new(power_of_two(1 << 16) + 1u8)?;
        refused!(Recurrence::guess(ring, (0..).map_while(|_| Some(-1))), OverBudget);
    }

    fn endless_factors_of_a_chain() {
        refused!(Chain::product(repeat(Chain::binary(1))), OverBudget);
        refused!(Chain::product((0..).map_while(|_| Some(Chain::binary(2)))), OverBudget);
    }
}

// Huge exact values.
calls! {
    fn large_coefficients() {
        let a = Recurrence::new(Integers, vec![1u64 << 50 | 1; 64], vec![1; 64])?;
        refused!(a.try_nth(1_000_000), OverBudget);
    }

    fn a_huge_step() {
        refused!(fib().every(2_000_000_000, 0), OverBudget);
    }

    fn a_huge_step_in_fractions() {
        let a = Recurrence::new(Rationals, [ratio(1, 2), ratio(1, 3)], [0, 1])?;
        refused!(a.every(500_000_000, 0), OverBudget);
    }

    fn a_skip_after_a_huge_index() {
        let (a, start) = (fib().over(Modulo::new(P)?), power_of_two(127));
        // Modulo P the period is 2·P + 2.
        let index = (&start + (1u64 << 40)) % (2 * P + 2);
        assert_eq!(a.try_terms_from(start)?.nth(1 << 40), Some(a.try_nth(index)?));
    }

    fn roots_of_unity_past_the_limit() {
        let a = change(Integers::with_limit(100), 1..=20);
        refused!(a.try_nth(BigInt::from(10).pow(160)), TooLarge);
    }

    #[ignore = "slow without optimisation"]
    fn roots_of_unity_with_a_long_period() {
        let (a, n) = (change(Integers, [1; 40].into_iter().chain([257, 263])), power_of_two(700));
        assert_eq!(a.try_nth(&n)? % P, a.try_nth_mod(n, P)?.into());
    }

    #[ignore = "slow without optimisation"]
    fn a_small_limit_at_a_large_order() {
        let a = Recurrence::new(Integers::with_limit(100), vec![1; 2000], vec![1; 2000])?;
        refused!(a.try_nth(50_000), TooLarge);
    }

    fn the_highest_order() {
        refused!(sparse(Integers, &[((1 << 22) - 1, 1), (1 << 22, 1)]).try_nth(E18), TooLarge);
    }

    fn overflow_backwards() {
        let a = Recurrence::new(Integers, [3, -1, -2], [0, 1, 1])?;
        refused!(a.try_nth_as::<i64>(-10i64.pow(18)), Overflow);
    }

    fn overflow_that_the_first_primes_hide() {
        let [p, q, r] = [58, 82, 94].map(|below| BigInt::from(u64::MAX - below));
        refused!(fib().scaled(&p * q * r).try_nth_as::<i64>(E18), Overflow);
        let cancelled = Recurrence::new(Integers, [&p + 1u8, 1u8 - &p, -p], [0, 1, 1])?;
        refused!(cancelled.try_nth_as::<i64>(-10i64.pow(18)), Overflow);
    }

    fn a_million_power_sums() {
        let a = Recurrence::new(Integers, vec![1; 1_000_000], vec![1; 1_000_000])?;
        refused!(a.try_power_sums(), OverBudget);
    }

    fn a_long_series() {
        let series = Recurrence::from_generating_function(Integers, vec![1; 1 << 20], [1, -2]);
        refused!(series, OverBudget);
    }

    fn a_jump_at_a_large_order() {
        let a = sparse(Integers, &[(1, 1 << 60), (1 << 16, 1)]);
        refused!(a.jump(0)?.apply(a.init()), OverBudget);
    }

    fn many_denominators() {
        let a = Recurrence::new(Rationals, (1..=20_000).map(|j| ratio(1, j)), vec![1; 20_000])?;
        refused!(a.try_nth(30_000), OverBudget);
    }

    #[ignore = "slow without optimisation"]
    fn a_huge_common_denominator() {
        refused!(Recurrence::guess(Rationals, (1..=500_000).map(|k| ratio(1, k))), OverBudget);
    }

    fn long_generating_functions() {
        let a = sparse(Integers, &[(1, 1), (100_000, 1)]);
        assert_eq!(a.generating_function().numerator, [1.into()]);
        let halves = Recurrence::new(Rationals, vec![ratio(1, 2); 50_000], vec![ratio(1, 3); 50_000])?;
        let numerator = (0..50_000).map(|k| ratio(2 - k, 6));
        assert!(numerator.eq(halves.generating_function().numerator));
    }

    fn a_zero_denominator() {
        refused!(Recurrence::new(Rationals, [Ratio::new_raw(1, 0)], [1]), InvalidArgument);
        let undefined = || Ratio::new_raw(BigInt::ZERO, BigInt::ZERO);
        refused!(Recurrence::from_elements(Rationals, vec![undefined()], vec![ratio(1, 1)]), InvalidArgument);
        refused!(Recurrence::guess(Rationals, [undefined()]), InvalidArgument);
        refused!(Recurrence::from_matrix(Rationals, [1], [[undefined()]], [1]), InvalidArgument);
        refused!(Recurrence::new(Rationals, [2], [1])?.jump(3)?.apply(&[undefined()]), InvalidArgument);
        refused!(Lucas::new(Rationals, undefined(), 1).try_v(5), InvalidArgument);
    }

    fn long_continued_fractions() {
        let [a, b] = [100_000, 100_001].map(|n| Ratio::new_raw(fib().nth(n + 1), fib().nth(n)));
        let of = |x: &Ratio<BigInt>| Recurrence::new(Rationals, [x], [1]).unwrap();
        let (hasher, doubled) = (RandomState::new(), Ratio::new_raw(a.numer() * 2, a.denom() * 2));
        let same = Recurrence::from_elements(Rationals, vec![doubled], vec![ratio(1, 1)])?;
        assert!(of(&a) != of(&b) && of(&a).jump(1)? != of(&b).jump(1)? && of(&a) == same);
        assert_eq!(hasher.hash_one(of(&a)), hasher.hash_one(same));
        assert_ne!(hasher.hash_one(of(&a).jump(1)?), hasher.hash_one(of(&a).jump(0)?));
        let [first, second] = [a, b].map(|p| Lucas::new(Rationals, p, 1));
        assert!(first != second && hasher.hash_one(&first) == hasher.hash_one(first.clone()));
    }

    fn a_primitive_term_at_a_large_order() {
        let lagged = recurrence!(a(n) = a(n - 1) + a(n - 20000), init = [1; 20000]);
        refused!(lagged.try_nth_as::<u64>(E18), Overflow);
    }

    fn many_steps_past_a_small_limit() {
        let a = Recurrence::new(Integers::with_limit(100), vec![i64::MAX; 2048], vec![1; 2048])?;
        refused!(a.try_nth(6000), TooLarge);
    }

    fn a_start_that_cancels_many_denominators() {
        let a = Recurrence::new(Rationals, [ratio(1, 2)], [power_of_two(1 << 20)])?;
        assert_eq!(a.nth((1 << 20) + 2), ratio(1, 4));
    }

    fn lucas_functions_of_fractions() {
        refused!(Lucas::new(Rationals, ratio(1, 2), -1).try_uvq(E18), TooLarge);
    }

    fn chains_past_the_limit() {
        refused!(Prac(E18).try_eval(&Chebyshev(Integers), &3.into()), TooLarge);
        refused!(Prac(E18).try_eval(&Chebyshev(Rationals), &ratio(1, 2)), TooLarge);
        refused!(Prac(E18).eval_checked(&Chebyshev(Integers), &3.into(), |a, b| a == b), TooLarge);
    }
}

// Searches.
calls! {
    fn an_unlucky_prime() {
        let q = (1u64 << 62) - 57;
        refused!(Recurrence::guess(Integers, [q, q, 2, 1]), NeedsFractions);
        let falling = (0..30).rev().map(|k| BigInt::from(q).pow(k));
        refused!(Recurrence::guess(Integers, falling), NeedsFractions);
    }

    fn terms_that_follow_no_rule() {
        refused!(Recurrence::guess(Integers, (0..4000u64).map(|k| k * k * k % P * k % 1001)), NeedsFractions);
    }

    fn millions_of_terms_to_guess_from() {
        refused!(Recurrence::guess(Integers, (0..1u64 << 21).map(|k| k * k % P * k % P)), OverBudget);
    }

    fn a_modulus_too_long_to_test() {
        let ring = BigModulo::new(power_of_two(216_091) - 1u8)?;
        assert_eq!(Recurrence::guess(ring, [1, 3, 9, 27])?.coeffs(), [3u8.into()]);
    }

    fn a_matrix_whose_output_hides_its_growth() {
        let (entry, first) = (power_of_two(1 << 20) + 1u8, || (0..200).map(|j| u8::from(j == 0)));
        let at = |i, j| if i == j && i > 0 { entry.clone() } else { BigInt::ZERO };
        let row = |i| (0..200).map(move |j| at(i, j));
        let a = Recurrence::from_matrix(Integers, first(), (0..200).map(row), [1; 200])?;
        assert_eq!([a.nth(0), a.nth(1), a.nth(E18)], [1, 0, 0].map(BigInt::from));
    }

    fn the_roots_of_a_long_rule() {
        refused!(sparse(Integers, &[(4999, 1), (5000, 1)]).approx_roots(), OverBudget);
        refused!(sparse(Integers, &[(1, 1), (2999, 1)]).approx_roots(), OverBudget);
    }

    fn the_roots_of_a_rule_with_huge_coefficients() {
        let a = Recurrence::new(Integers, vec![power_of_two(20_000) + 1u8; 1000], vec![1; 1000])?;
        refused!(a.approx_roots(), OverBudget);
    }

    fn a_million_leading_digits() {
        refused!(fib().leading_digits(E18, 1_000_000), OverBudget);
    }

    fn a_long_check_of_initial_values() {
        let a = Recurrence::new(Modulo::new(998_244_353)?, vec![0; 1 << 16], vec![0; 1 << 18])?;
        assert_eq!(a.try_nth(-1), Err(Error::NotDivisible));
    }

    fn steps_that_cost_nothing() {
        let n = (BigUint::from(1u8) << 89u8) - 1u8;
        for (add, double) in [(0, 0), (0, 1), (1, 0)] {
            assert_eq!(Chain::best_weighted(n.clone(), add, double).terms().last(), Some(&n));
        }
    }

    fn an_endless_continued_fraction() {
        let n = BigUint::from(1u8) << 1_000_000u32;
        refused!(Chain::cfrc_with(n, 1u8.into()), OverBudget);
    }

    fn a_long_chain_that_subtracts() {
        let terms = Vec::from_iter((0..20_000).chain((1..20_000).rev().step_by(2)));
        assert_eq!(Chain::from_terms(&terms)?.terms(), terms);
    }

    fn the_period_modulo_a_high_power() {
        let period = fib().over(BigModulo::new(BigInt::from(10).pow(1000))?).period()?;
        assert_eq!(period, Period { preperiod: 0, period: BigUint::from(10u8).pow(999) * 15u8 });
    }

    #[ignore = "slow without optimisation"]
    fn the_period_of_the_mersenne_twister() {
        let twister = Recurrence::guess(Modulo::new(2)?, twister_bits().take(40_000))?;
        assert_eq!(BigInt::from(twister.period()?.period), power_of_two(19_937) - 1u8);
    }
}
