//! Exact terms and large orders, beside FLINT 3 and its transform `fft_small`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use flint3_sys::*;
use linrec::prelude::*;

use crate::measure::{fastest, in_turns, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(500);

pub fn run(_: &[String]) {
    // SAFETY: it takes nothing. FLINT has this function only if it was built with `fft_small`.
    assert!(!unsafe { get_default_mpn_ctx() }.is_null());
    fibonacci();
    large_orders();
}

unsafe extern "C" {
    fn get_default_mpn_ctx() -> *mut std::ffi::c_void;
}

/// A non-negative `fmpz_t`.
struct FlintInteger(fmpz);

impl FlintInteger {
    fn fibonacci(n: u64) -> Self {
        let mut x = Self(0);
        // SAFETY: 0 is an initialised `fmpz`.
        unsafe { fmpz_fib_ui(&mut x.0, n) };
        x
    }

    /// The same by GMP's formulas, with two squarings a bit, each of which FLINT hands to `fft_small`.
    fn fibonacci_by_doubling(n: u64) -> Self {
        let mut values = [0, 1, 0, 0].map(Self);
        let [before, at, x, y] = values.each_mut().map(|value| &raw mut value.0);
        // SAFETY: all four are initialised, and FLINT allows an output to be an input.
        unsafe {
            for shift in (0..n.ilog2()).rev() {
                let (sign, is_odd) =
                    (if n >> shift & 2 == 0 { 2 } else { -2 }, n >> shift & 1 == 1);
                if shift == 0 {
                    // The last step is one product.
                    fmpz_mul_2exp(x, if is_odd { at } else { before }, 1);
                    if is_odd {
                        fmpz_sub(y, x, before);
                        fmpz_add(x, x, before);
                    } else {
                        fmpz_add(x, x, at);
                    }
                    fmpz_mul(before, x, if is_odd { y } else { at });
                    fmpz_add_si(before, before, if is_odd { sign } else { 0 });
                    break;
                }
                fmpz_mul(x, at, at);
                fmpz_mul(y, before, before);
                fmpz_add(before, x, y);
                fmpz_mul_2exp(at, x, 2);
                fmpz_sub(at, at, y);
                fmpz_add_si(at, at, sign);
                fmpz_sub(if is_odd { before } else { at }, at, before);
            }
        }
        let [result, ..] = values;
        result
    }

    fn equals(&self, other: &BigInt) -> bool {
        // SAFETY: the list has as many words as the integer.
        unsafe {
            let mut words = vec![0; fmpz_size(&self.0) as usize];
            fmpz_get_ui_array(words.as_mut_ptr(), words.len() as slong, &self.0);
            other.iter_u64_digits().eq(words)
        }
    }
}

impl Drop for FlintInteger {
    fn drop(&mut self) {
        // SAFETY: every value is initialised.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

fn fibonacci() {
    table("F(n), beside FLINT 3", &["n", "linrec", "FLINT 3", "times as fast"]);
    let fib = recurrence!(coeffs = [1, 1]);
    for n in [100_000, 300_000, 1_000_000, 3_000_000, 10_000_000, 30_000_000, 100_000_000] {
        // The contestants take turns.
        let (began, [mut ours, mut theirs]) = (Instant::now(), [f64::INFINITY; 2]);
        while began.elapsed() < 8 * BUDGET {
            let (term, seconds) = fastest(BUDGET / 50, || fib.nth(black_box(n)));
            ours = ours.min(seconds);
            for peer in [FlintInteger::fibonacci, FlintInteger::fibonacci_by_doubling] {
                let (expected, seconds) = fastest(BUDGET / 50, || peer(n));
                assert!(expected.equals(&term), "F({n}) differs");
                theirs = theirs.min(seconds);
            }
        }
        row(&[n.to_string(), time(ours), time(theirs), format!("{:.2}", theirs / ours)]);
    }
}

/// `a·b` modulo `m`, for factors of which the first is not shorter.
fn product(m: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut out, mut modulus) = (vec![0; a.len() + b.len() - 1], std::mem::MaybeUninit::uninit());
    let [a_len, b_len] = [a.len(), b.len()].map(|len| len as slong);
    // SAFETY: each list comes with its length, and `out` has that of the product.
    unsafe {
        nmod_init(modulus.as_mut_ptr(), m);
        _nmod_poly_mul(
            out.as_mut_ptr(),
            a.as_ptr(),
            a_len,
            b.as_ptr(),
            b_len,
            modulus.assume_init(),
        );
    }
    out
}

/// Bostan and Mori's algorithm takes two products a bit, where a power of x takes three.
fn by_bostan_mori(m: u64, coeffs: &[u64], init: &[u64], mut n: u64) -> u64 {
    let negated = |x: u64| if x == 0 { 0 } else { m - x };
    let mut q = Vec::from_iter([1].into_iter().chain(coeffs.iter().map(|&c| negated(c))));
    let mut p = product(m, &q, init);
    p.truncate(init.len());
    while n > 0 {
        [&mut p, &mut q].into_iter().for_each(|side| side.truncate(n as usize + 1));
        let mut mirrored = q.clone();
        mirrored.iter_mut().skip(1).step_by(2).for_each(|x| *x = negated(*x));
        p = product(m, &mirrored, &p).into_iter().skip(n as usize & 1).step_by(2).collect();
        q = product(m, &mirrored, &q).into_iter().step_by(2).collect();
        n /= 2;
    }
    p[0]
}

fn large_orders() {
    let title = "One term: our time, and how many times as fast as FLINT 3";
    table(title, &["order", "998244353", "10^9+7", "2^60−93"]);
    for order in [128, 512, 2000, 16_384, 100_000] {
        let cells = [998_244_353, 1_000_000_007, (1 << 60) - 93].map(|m: u64| {
            let values = Vec::from_iter(random(order as u64).take(2 * order).map(|x| x % m));
            let ((coeffs, init), n) =
                (values.split_at(order), random(1).next().unwrap() >> 4 | 1 << 59);
            let ours = || Recurrence::new(Modulo::new(m).unwrap(), coeffs, init).unwrap().nth(n);
            let [ours, theirs] = in_turns(BUDGET, [&ours, &|| by_bostan_mori(m, coeffs, init, n)]);
            format!("{}, {:.1}×", time(ours), theirs / ours)
        });
        row(&[&[order.to_string()][..], &cells].concat());
    }
}
