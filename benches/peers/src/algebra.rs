//! `guess` beside FLINT and NTL, and the time of Pisano periods.

use std::time::Duration;

use linrec::prelude::*;

use crate::measure::{fastest, random, row, table, time};

unsafe extern "C" {
    fn guess_flint(p: u64, terms: *const u64, count: usize, coeffs: *mut u64) -> usize;
    fn guess_ntl_prepare(p: u64);
    fn guess_ntl(terms: *const u64, count: usize, coeffs: *mut u64) -> usize;
}

const BUDGET: Duration = Duration::from_millis(150);
const NTT_PRIME: u64 = 998_244_353;

pub fn run(_arguments: &[String]) {
    let columns =
        ["modulus", "terms", "order", "linrec", "FLINT", "NTL", "times as fast as the faster peer"];
    table("The shortest rule", &columns);
    for (count, order) in [(100, 50), (1000, 500), (10_000, 10), (10_000, 1000), (10_000, 5000)] {
        guess(NTT_PRIME, count, order);
    }
    guess(NTT_PRIME, 100_000, 50_000);
    for p in [1_000_000_007, (1 << 60) - 93] {
        guess(p, 10_000, 5000);
    }

    table("Pisano periods of 60-bit moduli", &["moduli", "count", "median", "slowest"]);
    let next_prime = |from: u64| (from..).find(|&n| is_prime(n)).expect("primes never end");
    let of_bits = |bits: u32, seed| random(seed).map(move |x| (x | 3 << 62) >> (64 - bits));
    let primes = |bits, seed| of_bits(bits, seed).map(next_prime);
    pisano("random", of_bits(60, 1));
    pisano("primes", primes(60, 2));
    pisano("two 30-bit primes", primes(30, 3).zip(primes(30, 4)).map(|(p, q)| p * q));
    let hard = primes(29, 5).zip(primes(30, 6)).map(|(q, r)| 2 * q * r + 1);
    pisano("primes 2·q·r + 1, with q and r of 29 and 30 bits", hard.filter(|&p| is_prime(p)));
    let smooth = |x: u64| {
        (0..).map(move |i| 2 + (x >> i) % 29).scan(1u64, |m, k| {
            *m *= k;
            (*m < 1 << 60).then_some(*m)
        })
    };
    pisano("products of numbers up to 30", random(7).flat_map(|x| smooth(x).last()));
}

/// `guess` refuses every other modulus.
fn is_prime(n: u64) -> bool {
    Modulo::new(n).and_then(|ring| Recurrence::guess(ring, [0])).is_ok()
}

fn guess(p: u64, count: usize, order: usize) {
    let ring = Modulo::new(p).expect("the modulus is not 0");
    let source = Recurrence::new(ring, random(1).take(order), random(2).take(order));
    let source = source.expect("the lengths agree");
    let terms: Vec<_> = source.terms_from(0).take(count).collect();
    let peer = |search: &dyn Fn(*mut u64) -> usize| {
        let mut coeffs = vec![0; count];
        let (order, seconds) = fastest(BUDGET, || search(coeffs.as_mut_ptr()));
        assert_eq!(&coeffs[..order], source.coeffs());
        seconds
    };
    // SAFETY: each shim reads `count` terms, and writes at most as many coefficients.
    let flint = peer(&|coeffs| unsafe { guess_flint(p, terms.as_ptr(), count, coeffs) });
    unsafe { guess_ntl_prepare(p) };
    let ntl = peer(&|coeffs| unsafe { guess_ntl(terms.as_ptr(), count, coeffs) });
    let (guess, ours) = fastest(BUDGET, || Recurrence::guess(ring, &terms));
    assert_eq!(*guess.expect("the modulus is prime"), source);

    let (sizes, ratio) = ([p, count as u64, order as u64], format!("{:.2}", flint.min(ntl) / ours));
    row(&[&sizes.map(|n| n.to_string())[..], &[ours, flint, ntl].map(time), &[ratio]].concat());
}

fn pisano(name: &str, moduli: impl Iterator<Item = u64>) {
    let seconds = |m| {
        let fib = recurrence!(coeffs = [1, 1]).over(Modulo::new(m).expect("the modulus is not 0"));
        // A stall of the machine must not pass for the slowest modulus.
        let [(period, first), (_, second)] =
            [(); 2].map(|()| fastest(Duration::ZERO, || fib.period()));
        let period = period.expect("a word is within the budget").period;
        assert_eq!(fib.try_window(period), Ok([0, 1]));
        first.min(second)
    };
    let mut times: Vec<_> = moduli.take(2000).map(seconds).collect();
    times.sort_by(f64::total_cmp);
    let (count, slowest) = (times.len(), times[times.len() - 1]);
    row(&[name.into(), count.to_string(), time(times[count / 2]), time(slowest)]);
}
