//! Macro-made sequences modulo a word, beside FLINT, NTL and hand-written loops.

mod by_hand;

use std::hint::black_box;
use std::time::Duration;

use linrec::prelude::*;

use self::by_hand::M;
use crate::measure::{fastest, on_threads, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(40);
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

/// Terms, and the time for each.
type Timed = (Vec<u64>, f64);

fn indices(count: usize) -> Vec<u64> {
    random(1).map(|n| n >> 4).take(count).collect()
}

/// Enough indices that the branch predictor cannot learn them.
fn sample(order: usize) -> Vec<u64> {
    indices((4096 / order).max(256))
}

fn each(indices: &[u64], term: impl Fn(u64) -> u64) -> Timed {
    let (terms, seconds) = fastest(BUDGET, || indices.iter().map(|&n| term(black_box(n))).collect());
    (terms, seconds / indices.len() as f64)
}

fn agreed(ours: &Timed, theirs: Timed) -> f64 {
    assert_eq!(ours.0, theirs.0, "the terms differ");
    theirs.1
}

/// The times of linrec, FLINT and NTL. Only linrec pays its set-up for each term.
fn beside_libraries(sequence: &impl IntegerSequence, modulus: u64) -> (Timed, [f64; 2]) {
    let rule = sequence.over(Modulo::new(modulus).unwrap()).to_recurrence();
    let indices = sample(rule.order());
    let ours = each(&indices, |n| sequence.nth_mod(n, black_box(modulus)));
    let (coeffs, init) = (rule.coeffs().as_ptr(), rule.init().as_ptr());
    let count = indices.len();
    let job = Job { modulus, coeffs, init, order: rule.order(), indices: indices.as_ptr(), count };
    let peers = [words_flint as unsafe extern "C" fn(&Job, *mut u64), words_ntl].map(|peer| {
        let mut terms = vec![0; count];
        // SAFETY: the job's lists are alive and as long as it says, and so is `terms`.
        let ((), seconds) = fastest(BUDGET, || unsafe { peer(&job, terms.as_mut_ptr()) });
        agreed(&ours, (terms, seconds / count as f64))
    });
    (ours, peers)
}

/// The time of the better hand-written loop, for all coefficients 1.
fn by_hand<const D: usize>(ours: &Timed) -> f64 {
    let (indices, init) = (sample(D), std::array::from_fn(|i| u64::from(i + 1 == D)));
    let kitamasa = agreed(ours, each(&indices, |n| by_hand::kitamasa(&[1; D], &init, n)));
    kitamasa.min(agreed(ours, each(&indices, |n| by_hand::matrix(&[1; D], &init, n))))
}

fn ratio(theirs: f64, ours: f64) -> String {
    format!("{:.1}", theirs / ours)
}

fn single<const D: usize>(sequence: &impl IntegerSequence) {
    let (ours, [flint, ntl]) = beside_libraries(sequence, M);
    let hand = by_hand::<D>(&ours);
    let ratios = [flint.min(ntl), hand].map(|theirs| ratio(theirs, ours.1));
    row(&[&[D.to_string()][..], &[ours.1, flint, ntl, hand].map(time), &ratios].concat());
}

fn hard(order: usize, ones: &impl IntegerSequence, full: [&impl IntegerSequence; 2]) {
    let cases = [
        beside_libraries(ones, PRIME_64),
        beside_libraries(ones, M + 1),
        beside_libraries(ones, u64::MAX - 1),
        beside_libraries(full[0], M),
        beside_libraries(full[1], PRIME_64),
    ];
    let cells = cases.map(|((_, ours), [flint, ntl])| format!("{} ({})", ratio(flint.min(ntl), ours), time(ours)));
    row(&[&[order.to_string()][..], &cells].concat());
}

fn batch_time(sequence: &impl IntegerSequence) -> Timed {
    let (indices, ring) = (indices(BATCH), Modulo::new(black_box(M)).unwrap());
    let (terms, seconds) = fastest(5 * BUDGET, || sequence.over(ring).nth_many(&indices));
    (terms, seconds / BATCH as f64)
}

fn batch(order: usize, sequence: &(impl IntegerSequence + Sync)) {
    let (before, after) = if cfg!(feature = "parallel") {
        (on_threads(1, || batch_time(sequence)), on_threads(2, || batch_time(sequence)))
    } else {
        let bound = sequence.over(Modulo::new(black_box(M)).unwrap());
        (each(&indices(BATCH), |n| bound.nth(n)), batch_time(sequence))
    };
    let before = agreed(&after, before);
    row(&[order.to_string(), time(before), time(after.1), ratio(before, after.1)]);
}

fn fixed<const D: usize>(ones: &impl IntegerSequence, small: impl Fn(u64) -> u64, large: impl Fn(u64) -> u64) {
    let (small, large) = (each(&sample(D), small), each(&sample(D), large));
    let hand = by_hand::<D>(&small);
    let bound = ones.over(Modulo::new(black_box(PRIME_64)).unwrap());
    let run_time = agreed(&large, each(&sample(D), |n| bound.nth(n)));
    let ratios = [ratio(hand, small.1), ratio(run_time, large.1)];
    let [small, hand, large, run_time] = [small.1, hand, large.1, run_time].map(time);
    row(&[&D.to_string(), &small, &hand, &ratios[0], &large, &run_time, &ratios[1]]);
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
    let columns = ["order", "linrec", "FLINT", "NTL", "by hand", "× libraries", "× by hand"];
    table("One term modulo 10^9+7, all coefficients 1:", &columns);
    single::<2>(&Ones2);
    single::<3>(&Ones3);
    single::<4>(&Ones4);
    single::<8>(&Ones8);
    single::<16>(&Ones16);

    let columns = ["order", "2^64−59", "10^9+8", "2^64−2", "10^9+7, full-size", "2^64−59, full-size"];
    table("Times faster than the faster library, for other moduli and coefficients:", &columns);
    hard(2, &Ones2, [&Full2::random(M), &Full2::random(PRIME_64)]);
    hard(3, &Ones3, [&Full3::random(M), &Full3::random(PRIME_64)]);
    hard(4, &Ones4, [&Full4::random(M), &Full4::random(PRIME_64)]);
    hard(8, &Ones8, [&Full8::random(M), &Full8::random(PRIME_64)]);
    hard(16, &Ones16, [&Full16::random(M), &Full16::random(PRIME_64)]);
}

fn batches() {
    let ways = if cfg!(feature = "parallel") { ["one thread", "two threads"] } else { ["`nth`", "`nth_many`"] };
    table("A batch of 100,000 modulo 10^9+7, for each term:", &["order", ways[0], ways[1], "×"]);
    batch(2, &Ones2);
    batch(3, &Ones3);
    batch(4, &Ones4);
    batch(8, &Ones8);
}

fn fixed_moduli() {
    let columns = ["order", "10^9+7", "by hand", "×", "2^64−59", "at run time", "×"];
    table("One term, with the modulus known at build time:", &columns);
    macro_rules! rows {
        ($($d:literal $ones:ident)*) => {$(
            let small = recurrence!(coeffs = [1; $d], modulus = 1_000_000_007);
            let large = recurrence!(coeffs = [1; $d], modulus = 0xffff_ffff_ffff_ffc5);
            fixed::<$d>(&$ones, |n| small.nth(n), |n| large.nth(n));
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
