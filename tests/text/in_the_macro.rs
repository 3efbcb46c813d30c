//! Strings in the macro, and what bare tokens share with them.

use linrec::prelude::*;

#[track_caller]
fn check(sequence: &impl Sequence<Term = BigInt>, expected: impl Fn(i64) -> i64) {
    for n in 0..18 {
        assert_eq!(sequence.nth(n as u64), expected(n).into(), "at {n}");
    }
}

#[test]
fn a_string_takes_keys() {
    recurrence! { struct Fibonacci; "Expansion of x/(1 − x − x²)." }
    assert_eq!(Fibonacci.nth(10), 55.into());

    const LATEX: u64 = {
        recurrence! { struct Halves; r"a_n = \frac{n}{2}", modulus = 7, offset = 1 }
        Halves.nth(1)
    };
    assert_eq!(LATEX, 4);
    assert_eq!(recurrence!("a(n) = 2^n, modulus = 1000").nth(10), 24);

    macro_rules! forward {
        ($text:expr) => {
            recurrence!($text)
        };
    }
    check(&forward!("n²"), |n| n * n);
    assert_eq!(recurrence!("x[n_] := x[n] = Mod[3 x[n-1] + 1, 7]; x[0] = 1").nth(3), 5);
    // Only the residue of this first term can be worked out.
    assert_eq!(recurrence!("3^n for n >= 10000000000", modulus = 7).nth(10_000_000_001), 5);
}

#[test]
#[rustfmt::skip]
fn bare_tokens_read_like_text() {
    check(&recurrence!(Expansion of 1/(1-2x) in powers of x.), |n| 1 << n);
    check(&recurrence!(G.f.: 1/(1-x)**2), |n| n + 1);
    check(&recurrence!(Powers of 4: a(n) = 4^n. Known since antiquity.), |n| 1 << (2 * n));
    check(&recurrence!((n+1)**2 + 2**n), |n| (n + 1) * (n + 1) + (1 << n));
    check(&recurrence!(a(n) := floor(n/2) + n % 3 + 3!), |n| n / 2 + n % 3 + 6);
    check(&recurrence!(a(n) = Sum_{k=1..n} k^m for m = 2), |n| (1..=n).map(|k| k * k).sum());
    check(&recurrence!(a(n) = n/2 if n is even, else 3n + 1), |n| [n / 2, 3 * n + 1][n as usize % 2]);
    check(&recurrence!(a(n) = a(n-3), a(0) = ... = a(2) = 5), |_| 5);
    check(&recurrence!(a(n) = 2a(n-1) - a(n-2), starting with 1, 4), |n| 3 * n + 1);
    check(&recurrence!(LinearRecurrence[{2, -1}, {1, 4}]), |n| 3 * n + 1);
}

#[test]
fn symbols_go_with_functions_and_far_values() {
    let (p, q) = (2, 5);
    let forced = recurrence!(a(n) = p * a(n - 1) + q * floor(n / 2) + n % 3, a(0) = 1);
    check(&forced, |n| (1..=n).fold(1, |a, n| p * a + q * (n / 2) + n % 3));
    check(&recurrence!(a(n) = 2a(n - 1) - a(n - 2), a(0) = p, a(3) = p + 3q), |n| p + q * n);
}

#[test]
fn calls_and_operators_without_the_index_stay_rusts() {
    fn floor(x: i64) -> i64 {
        x + 100
    }
    let (p, r, lucas) = (-7, &3, 9);
    check(&recurrence!(a(n) = floor(1) + p % 4 + p * *r + n), |n| 101 - 3 - 21 + n);
    check(&recurrence!(b(0) = lucas, b(n) = lucas), |_| 9);
    check(&recurrence!(a(n) = a(n - 1), a(0) = !(p > 0 && lucas > 0) as i64), |_| 1);
}
