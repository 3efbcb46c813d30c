//! Macro-made sequences modulo a word, beside FLINT, NTL and hand-written loops.

mod by_hand;

use std::hint::black_box;
use std::time::Duration;

use linrec::prelude::*;

use self::by_hand::M;
use crate::measure::{fastest, random, row, table, time};

const PRIME_64: u64 = u64::MAX - 58;
const BATCH: usize = 100_000;

#[repr(C)]
struct Job {
    modulus: u64,
    coeffs: *const u64,
    init: *const u64,
    order: usize,
    indices: *const u64,
    count: usize,
}

unsafe extern "C" {
    fn words_flint(job: &Job, terms: *mut u64);
    fn words_ntl(job: &Job, terms: *mut u64);
}

/// A way to compute the terms at some indices.
type Way<'a> = &'a dyn Fn(&[u64]) -> Vec<u64>;

fn each(term: impl Fn(u64) -> u64) -> impl Fn(&[u64]) -> Vec<u64> {
    move |indices| indices.iter().map(|&n| term(black_box(n))).collect()
}

/// The best time for a term of each way, once they agree. The ways take turns, so that a slow spell of
/// the machine hits them alike. Each round has new indices, so that no branch predictor learns them.
fn race<const N: usize>(count: usize, rounds: u64, ways: [Way<'_>; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for round in 0..rounds {
        let indices: Vec<_> = random(round).map(|n| n >> 4).take(count).collect();
        let results = ways.map(|way| fastest(Duration::ZERO, || way(&indices)));
        for (best, (terms, seconds)) in best.iter_mut().zip(&results) {
            assert!(*terms == results[0].0, "the terms differ");
            *best = best.min(seconds / count as f64);
        }
    }
    best
}

/// [`race`], with each round short and many of them.
fn sprint<const N: usize>(order: usize, ways: [Way<'_>; N]) -> [f64; N] {
    race(512 / order, 25, ways)
}

/// FLINT and NTL.
fn libraries(sequence: &impl IntegerSequence, modulus: u64) -> [impl Fn(&[u64]) -> Vec<u64>; 2] {
    [words_flint as unsafe extern "C" fn(&Job, *mut u64), words_ntl].map(|peer| {
        let rule = sequence.over(Modulo::new(modulus).unwrap()).to_recurrence();
        move |indices: &[u64]| {
            let (coeffs, init, count) =
                (rule.coeffs().as_ptr(), rule.init().as_ptr(), indices.len());
            let job = Job {
                modulus,
                coeffs,
                init,
                order: rule.order(),
                indices: indices.as_ptr(),
                count,
            };
            let mut terms = vec![0; count];
            // SAFETY: the job's lists are alive and as long as it says, and so is `terms`.
            unsafe { peer(&job, terms.as_mut_ptr()) };
            terms
        }
    })
}

/// linrec, paying its set-up for each term.
fn ours(sequence: &impl IntegerSequence, modulus: u64) -> impl Fn(&[u64]) -> Vec<u64> {
    each(move |n| sequence.nth_mod(n, black_box(modulus)))
}

/// The hand-written loops, for all coefficients 1.
fn by_hand<const D: usize>() -> [impl Fn(&[u64]) -> Vec<u64>; 2] {
    let init = std::array::from_fn(|i| u64::from(i + 1 == D));
    [by_hand::kitamasa::<D>, by_hand::matrix::<D>]
        .map(|term| each(move |n| term(&[1; D], &init, n)))
}

fn ratio(theirs: f64, ours: f64) -> String {
    format!("{:.1}", theirs / ours)
}

fn single<const D: usize>(sequence: &impl IntegerSequence) {
    let ([flint, ntl], [kitamasa, matrix]) = (libraries(sequence, M), by_hand::<D>());
    let [ours, flint, ntl, kitamasa, matrix] =
        sprint(D, [&ours(sequence, M), &flint, &ntl, &kitamasa, &matrix]);
    let hand = kitamasa.min(matrix);
    let ratios = [flint.min(ntl), hand].map(|theirs| ratio(theirs, ours));
    row(&[&[D.to_string()][..], &[ours, flint, ntl, hand].map(time), &ratios].concat());
}

fn hard(order: usize, ones: &impl IntegerSequence, full: [&impl IntegerSequence; 2]) {
    fn cell(order: usize, sequence: &impl IntegerSequence, modulus: u64) -> String {
        let [flint, ntl] = libraries(sequence, modulus);
        let [ours, flint, ntl] = race(256 / order, 15, [&ours(sequence, modulus), &flint, &ntl]);
        format!("{} ({})", ratio(flint.min(ntl), ours), time(ours))
    }
    let ones = [PRIME_64, M + 1, u64::MAX - 1].map(|modulus| cell(order, ones, modulus));
    let full = [cell(order, full[0], M), cell(order, full[1], PRIME_64)];
    row(&[&[order.to_string()][..], &ones, &full].concat());
}

fn batch(order: usize, sequence: &(impl IntegerSequence + Sync)) {
    let ring = Modulo::new(black_box(M)).unwrap();
    let many = |indices: &[u64]| sequence.over(ring).nth_many(indices);
    let mut cells = vec![order.to_string()];
    if cfg!(feature = "parallel") {
        let pools =
            [1, 1, 2].map(|n| rayon::ThreadPoolBuilder::new().num_threads(n).build().unwrap());
        let [one, other, two] =
            pools.each_ref().map(|pool| move |indices: &[u64]| pool.install(|| many(indices)));
        // Two whole batches at once share nothing, so they show what the machine can give.
        let both = |indices: &[u64]| {
            std::thread::scope(|scope| {
                scope.spawn(|| other(indices));
                one(indices)
            })
        };
        let [one, two, both] = race(BATCH, 40, [&one, &two, &both]);
        cells.extend([time(one), time(two), ratio(one, two), ratio(2.0 * one, both)]);
    } else {
        let bound = sequence.over(ring);
        let [single, many] = race(BATCH, 5, [&each(|n| bound.nth(n)), &many]);
        cells.extend([time(single), time(many), ratio(single, many)]);
    }
    row(&cells);
}

fn fixed<const D: usize>(ones: &impl IntegerSequence, [small, constant, large]: [Way<'_>; 3]) {
    let [kitamasa, matrix] = by_hand::<D>();
    let [small, constant, kitamasa, matrix] = sprint(D, [small, constant, &kitamasa, &matrix]);
    let hand = kitamasa.min(matrix);
    let bound = ones.over(Modulo::new(black_box(PRIME_64)).unwrap());
    let [large, run_time] = sprint(1, [large, &each(|n| bound.nth(n))]);
    let cell = |ours, theirs| format!("{} ({})", ratio(theirs, ours), time(ours));
    row(&[D.to_string(), cell(small, hand), cell(constant, hand), cell(large, run_time)]);
}

macro_rules! sequences {
    ($($d:literal: $ones:ident $full:ident [$($i:literal)*])*) => {$(
        recurrence! { struct $ones; coeffs = [1; $d] }
        recurrence! { struct $full { c: [u64; $d] } coeffs = [$(c[$i]),*] }

        impl $full {
            fn random(modulus: u64) -> Self {
                let mut words = random(modulus);
                Self::new([(); $d].map(|()| words.next().unwrap() % modulus))
            }
        }
    )*};
}

sequences! {
    2: Ones2 Full2 [0 1]
    3: Ones3 Full3 [0 1 2]
    4: Ones4 Full4 [0 1 2 3]
    8: Ones8 Full8 [0 1 2 3 4 5 6 7]
    16: Ones16 Full16 [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15]
}

fn singles() {
    let columns = [
        "order",
        "linrec",
        "FLINT",
        "NTL",
        "by hand",
        "times as fast as the libraries",
        "times as fast as by hand",
    ];
    table("One term modulo 10^9+7, all coefficients 1:", &columns);
    single::<2>(&Ones2);
    single::<3>(&Ones3);
    single::<4>(&Ones4);
    single::<8>(&Ones8);
    single::<16>(&Ones16);

    let columns =
        ["order", "2^64−59", "10^9+8", "2^64−2", "10^9+7, full-size", "2^64−59, full-size"];
    table("Times as fast as the faster library, for other moduli and coefficients:", &columns);
    hard(2, &Ones2, [&Full2::random(M), &Full2::random(PRIME_64)]);
    hard(3, &Ones3, [&Full3::random(M), &Full3::random(PRIME_64)]);
    hard(4, &Ones4, [&Full4::random(M), &Full4::random(PRIME_64)]);
    hard(8, &Ones8, [&Full8::random(M), &Full8::random(PRIME_64)]);
    hard(16, &Ones16, [&Full16::random(M), &Full16::random(PRIME_64)]);
}

fn batches() {
    let columns: &[_] = if cfg!(feature = "parallel") {
        &[
            "order",
            "one thread",
            "two threads",
            "times as fast",
            "the same for two separate batches",
        ]
    } else {
        &["order", "`nth`", "`nth_many`", "times as fast"]
    };
    table("A batch of 100,000 modulo 10^9+7, for each term:", columns);
    batch(2, &Ones2);
    batch(3, &Ones3);
    batch(4, &Ones4);
    batch(8, &Ones8);
}

fn fixed_moduli() {
    let columns = [
        "order",
        "10^9+7, beside the loop",
        "the same as a `const`",
        "2^64−59, beside a run-time modulus",
    ];
    table("One term, with the modulus known at build time:", &columns);
    macro_rules! rows {
        ($($d:literal $ones:ident)*) => {$(
            let small = each(|n| recurrence!(coeffs = [1; $d], modulus = 1_000_000_007).nth(n));
            let constant = each(|n| recurrence!(coeffs = [1; $d], modulus = M).nth(n));
            let large = each(|n| recurrence!(coeffs = [1; $d], modulus = 0xffff_ffff_ffff_ffc5).nth(n));
            fixed::<$d>(&$ones, [&small, &constant, &large]);
        )*};
    }
    rows!(2 Ones2 3 Ones3 4 Ones4 8 Ones8);
}

pub fn run(_arguments: &[String]) {
    batches();
    if !cfg!(feature = "parallel") {
        singles();
        fixed_moduli();
    }
}
