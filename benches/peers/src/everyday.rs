//! Everyday calls, each beside the code that it must keep up with.
//!
//! The arguments name the tables to print: `run-time`, `streams`, `small`, `moduli` or `big`.

use std::hint::black_box;
use std::time::Duration;

use linrec::prelude::*;

use crate::measure::{in_turns, on_threads, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(250);
const M: u64 = 1_000_000_007;

unsafe extern "C" {
    fn everyday_ntl_prepare(numbers: *const u8, size: usize, order: usize);
    fn everyday_ntl(n: u64, term: *mut u8, size: usize);
}

pub fn run(arguments: &[String]) {
    if cfg!(feature = "parallel") {
        return moduli_on_threads();
    }
    let tables: [(&str, fn()); 5] = [
        ("run-time", run_time),
        ("streams", streams),
        ("small", small),
        ("moduli", moduli),
        ("big", big),
    ];
    for (name, print) in tables {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            print();
        }
    }
}

fn indices(count: usize) -> Vec<u64> {
    random(1).take(count).map(|n| n >> 4).collect()
}

fn ring() -> Modulo {
    Modulo::new(black_box(M)).unwrap()
}

/// A checksum of one value at each index.
fn each(indices: &[u64], value: impl Fn(u64) -> u64) -> impl Fn() -> u64 {
    move || black_box(indices).iter().fold(0, |sum: u64, &n| sum.wrapping_add(value(n)))
}

/// A row with our time and theirs for each of `count` items.
fn versus<T: PartialEq>(name: &str, count: usize, ours: impl Fn() -> T, theirs: impl Fn() -> T) {
    let [ours, theirs] = in_turns(BUDGET, [&ours, &theirs]).map(|seconds| seconds / count as f64);
    row(&[name.to_owned(), time(ours), time(theirs), format!("{:.2}", theirs / ours)]);
}

fn run_time() {
    let columns =
        ["order", "macro `nth`", "`nth`", "macro `window`", "`window`", "`terms_from`", "`jump`"];
    table("How many times as fast as the macro `Recurrence` is, on the same dense rule:", &columns);
    macro_rules! orders {
        ($([$($i:literal)*])*) => {$({
            let c = Vec::from_iter(random(2).map(|x| x % M).take(16));
            beside_the_macro(&recurrence!(coeffs = [$(c[$i]),*]).over(ring()));
        })*};
    }
    orders!([0 1] [0 1 2] [0 1 2 3] [0 1 2 3 4] [0 1 2 3 4 5] [0 1 2 3 4 5 6] [0 1 2 3 4 5 6 7] [0 1 2 3 4 5 6 7 8]
        [0 1 2 3 4 5 6 7 8 9 10 11] [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15]);
}

fn beside_the_macro(made: &impl Sequence<Term = u64>) {
    let (looped, indices) = (made.to_recurrence(), indices(200));
    let [made_nth, nth, made_window, others @ ..] = in_turns(
        BUDGET,
        [
            &each(&indices, |n| made.nth(n)),
            &each(&indices, |n| looped.nth(n)),
            &each(&indices, |n| black_box(made.window(n)).as_ref()[0]),
            &each(&indices, |n| black_box(looped.window(n))[0]),
            &each(&indices, |n| looped.terms_from(n).next().unwrap()),
            &each(&indices, |n| *looped.jump(n).unwrap().polynomial().last().unwrap()),
        ],
    );
    let ratio = |ours: f64, theirs: f64| format!("{:.2}", theirs / ours);
    let first = [
        made.order().to_string(),
        time(made_nth / 200.0),
        ratio(nth, made_nth),
        time(made_window / 200.0),
    ];
    row(&[&first[..], &others.map(|ours| ratio(ours, made_window))].concat());
}

fn streams() {
    const COUNT: usize = 100_000;
    fn checksum(terms: impl Iterator<Item = u64>) -> u64 {
        let mut sum = 0u64;
        for term in terms.take(black_box(COUNT)) {
            sum = sum.rotate_left(1) ^ term;
        }
        sum
    }
    table("Each term of a stream:", &["stream", "linrec", "plain loop", "times as fast"]);

    let c: [u64; 4] = black_box([918_273_645, 123_456_789, 564_738_291, 777_777_777]);
    let made = recurrence!(coeffs = [c[0], c[1], c[2], c[3]]).over(ring());
    let plain = || {
        let (m, mut x) = (black_box(M), [0, 0, 0, 1]);
        checksum(std::iter::repeat_with(|| {
            let next = (c[0] * x[3] + c[1] * x[2] + c[2] * x[1] + c[3] * x[0]) % m;
            let first = x[0];
            x = [x[1], x[2], x[3], next];
            first
        }))
    };
    versus("order 4, the macro", COUNT, || checksum(made.terms_from(0)), plain);
    let looped = made.to_recurrence();
    versus("order 4, at run time", COUNT, || checksum(looped.terms_from(0)), plain);

    let seeds: [u64; 55] = Vec::from_iter(random(3).take(55)).try_into().unwrap();
    let lagged = (1..=55).map(|lag| u8::from(lag == 24 || lag == 55));
    let lagged = Recurrence::new(Wrapping::<u64>::new(), lagged, seeds).unwrap();
    let circular = || {
        let (mut buffer, mut i, mut j) = (black_box(seeds), 0, 31);
        checksum(std::iter::repeat_with(|| {
            let oldest = buffer[i];
            buffer[i] = oldest.wrapping_add(buffer[j]);
            (i, j) = (if i == 54 { 0 } else { i + 1 }, if j == 54 { 0 } else { j + 1 });
            oldest
        }))
    };
    versus("lags 24 and 55 on `Wrapping<u64>`", COUNT, || checksum(lagged.terms_from(0)), circular);

    let bits = |term: BigInt| black_box(term).bits();
    let in_place = || {
        let (mut a, mut b) = (BigInt::ZERO, BigInt::from(1));
        let next = |_| {
            let term = a.clone();
            a += &b;
            std::mem::swap(&mut a, &mut b);
            term
        };
        (0..20_000).map(next).map(bits).sum::<u64>()
    };
    let fib = recurrence!(coeffs = [1, 1]);
    versus(
        "20,000 exact Fibonacci numbers",
        20_000,
        || fib.terms_from(0).take(20_000).map(bits).sum(),
        in_place,
    );
}

fn small() {
    table("Small calls:", &["call", "linrec", "rival", "times as fast"]);
    let (fib, below_94) =
        (recurrence!(coeffs = [1, 1]), Vec::from_iter(random(4).take(20_000).map(|n| n % 94)));
    let plain =
        |n| (0..n).try_fold((1u64, 0u64), |(a, b), _| Some((b, a.checked_add(b)?))).unwrap().1;
    let ours = each(&below_94, |n| fib.try_nth_as::<u64>(n).unwrap());
    versus(
        "`try_nth_as::<u64>` on Fibonacci, beside a plain loop",
        20_000,
        ours,
        each(&below_94, plain),
    );

    fn generic(sequence: &impl Sequence<Term = u64>, n: u64) -> u64 {
        sequence.nth(n)
    }
    let (fixed, indices) = (recurrence!(coeffs = [1, 1], modulus = 1_000_000_007), indices(2000));
    let direct = each(&indices, |n| fixed.nth(n));
    versus(
        "`try_nth` with `modulus`, beside `nth`",
        2000,
        each(&indices, |n| fixed.try_nth(n).unwrap()),
        &direct,
    );
    versus(
        "a generic caller, beside the same",
        2000,
        each(&indices, |n| generic(&fixed, n)),
        &direct,
    );
}

fn pairs(bits: u32) -> Vec<(u64, u64)> {
    indices(100_000).into_iter().zip(random(5).map(|m| (m >> (64 - bits)).max(1))).collect()
}

fn moduli() {
    table(
        "`nth_mod_many` on 100,000 pairs, for each:",
        &["rule", "linrec", "single calls", "times as fast"],
    );
    fn both(name: &str, sequence: &impl IntegerSequence) {
        for bits in [40, 64] {
            let pairs = pairs(bits);
            let singles = || pairs.iter().map(|&(n, m)| sequence.nth_mod(n, m)).collect();
            versus(
                &format!("{name}, {bits} bits"),
                pairs.len(),
                || sequence.nth_mod_many(&pairs),
                singles,
            );
        }
    }
    both("Fibonacci", &recurrence!(coeffs = [1, 1]));
    both("Perrin", &recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]));
    both("order 8", &recurrence!(coeffs = [1; 8]));
}

fn moduli_on_threads() {
    table(
        "`nth_mod_many` for Perrin's rule:",
        &["moduli", "two threads", "one thread", "times as fast"],
    );
    let (perrin, pairs) = (recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]), &pairs(40));
    let on = |threads| move || on_threads(threads, || perrin.nth_mod_many(pairs));
    versus("40 bits", pairs.len(), on(2), on(1));
}

fn big() {
    table(
        "`Recurrence` over `BigModulo`, beside NTL:",
        &["bits, order", "linrec", "NTL", "times as fast"],
    );
    for (size, order) in [16, 32, 128].into_iter().flat_map(|size| [4, 32, 500].map(|d| (size, d)))
    {
        let mut bytes = Vec::from_iter(random(6).take(size * (2 * order + 1)).map(|x| x as u8));
        (bytes[0], bytes[size - 1]) = (bytes[0] | 1, bytes[size - 1] | 0x80);
        let numbers = Vec::from_iter(bytes.chunks(size).map(BigUint::from_bytes_le));
        let (ring, n) = (BigModulo::new(&numbers[0]).unwrap(), indices(1)[0] | 1 << 59);
        let ours = Recurrence::new(ring, &numbers[1..=order], &numbers[order + 1..]).unwrap();
        // SAFETY: the shim reads 2·order + 1 numbers of `size` bytes, and writes one.
        unsafe { everyday_ntl_prepare(bytes.as_ptr(), size, order) };
        let ntl = || {
            let mut term = vec![0; size];
            unsafe { everyday_ntl(n, term.as_mut_ptr(), size) };
            BigUint::from_bytes_le(&term)
        };
        versus(&format!("{}, {order}", 8 * size), 1, || ours.nth(n), ntl);
    }
}
