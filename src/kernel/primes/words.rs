//! Primality and factors of one word.

use linrec_chains::small_factors;
use linrec_runtime::word::{Modulus, Montgomery, ShortSums};
use linrec_runtime::{Arithmetic, WorkingForm};
use num_integer::Integer;

/// No composite word passes Miller and Rabin's test to all of these bases, as Jim Sinclair found.
const BASES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];
/// Trial division stops here.
const MAX_TRIAL: u64 = 64;

pub(crate) fn is_prime_word(n: u64) -> bool {
    let Some(modulus) = Modulus::new(n).filter(|_| n > 1) else { return false };
    let twos = (n - 1).trailing_zeros();
    let passes = |base: u64| {
        let first = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
        base == 0 || first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    small_factors(n, MAX_TRIAL).next().is_none()
        && (n < MAX_TRIAL * MAX_TRIAL || BASES.iter().all(|base| passes(base % n)))
}

/// The primes of `n` ≥ 1, each as often as it divides `n`.
pub(crate) fn word_factors(n: u64) -> Vec<u64> {
    let mut primes: Vec<_> = small_factors(n, MAX_TRIAL).map(|(prime, _)| prime).collect();
    let mut pending = vec![n / primes.iter().product::<u64>()];
    while let Some(n) = pending.pop() {
        if is_prime_word(n) {
            primes.push(n);
        } else if n > 1 {
            let factor = (1..).find_map(|c| rho(n, c)).expect("some constant serves");
            pending.extend([factor, n / factor]);
        }
    }
    primes
}

/// A proper factor of an odd composite `n`, unless x² − `c` cycles modulo all its primes at once:
/// Brent, "An improved Monte Carlo factorization algorithm".
fn rho(n: u64, c: u64) -> Option<u64> {
    let form = ShortSums::<1>(Montgomery::new(Modulus::new(n)?)?);
    let next = |x: u64| form.mul_sub(&x, &x, &(c % n));
    let (mut anchor, mut x) = (0, 0);
    for batch in 1u64.. {
        if batch.is_power_of_two() {
            anchor = x;
        }
        let (start, mut product) = (x, 1);
        // One gcd serves a batch, which grows with the steps that a factor may take.
        for _ in 0..4 << (n.ilog2() / 9) {
            x = next(x);
            product = form.mul(&product, &x.abs_diff(anchor));
        }
        if product.gcd(&n) > 1 {
            // The batch may hold several primes, which single steps tell apart.
            let steps = std::iter::successors(Some(next(start)), |&x| Some(next(x)));
            let mut divisors = steps.map(|x| x.abs_diff(anchor).gcd(&n));
            return divisors.find(|&divisor| divisor > 1).filter(|&divisor| divisor < n);
        }
    }
    None
}
