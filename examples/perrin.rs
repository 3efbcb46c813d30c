//! The Perrin pseudoprimes: composite n that divide the term at n. `cargo run --release --example perrin`.

use linrec::prelude::*;

/// A debug build stops after the first two.
const LIMIT: usize = if cfg!(debug_assertions) { 1_000_000 } else { 25_000_000 };

fn main() {
    let mut is_composite = vec![false; LIMIT];
    for p in 2..=LIMIT.isqrt() {
        if !is_composite[p] {
            (p * p..LIMIT).step_by(p).for_each(|n| is_composite[n] = true);
        }
    }

    let perrin = recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]);
    let mut found = Vec::new();
    for start in (0..LIMIT).step_by(100_000) {
        let candidates = (start..start + 100_000).filter(|&n| is_composite[n]);
        let pairs = Vec::from_iter(candidates.map(|n| (n as u64, n as u64)));
        let terms = perrin.nth_mod_many(&pairs);
        found
            .extend(pairs.iter().zip(terms).filter(|(_, term)| *term == 0).map(|(pair, _)| pair.0));
    }
    println!("Perrin pseudoprimes below {LIMIT}: {found:?}");

    let published = [271_441, 904_631, 16_532_714, 24_658_561];
    assert!(published.into_iter().filter(|&n| n < LIMIT as u64).eq(found));
}
