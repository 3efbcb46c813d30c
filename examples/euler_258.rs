//! Project Euler 258: a lagged Fibonacci sequence of order 2000, at index 10^18.

use std::time::Instant;

use linrec::prelude::*;

recurrence! {
    struct Lagged;
    g(k) = g(k - 2000) + g(k - 1999), init = [1; 2000]
}

fn main() {
    let start = Instant::now();
    let term = Lagged.nth_mod(10u64.pow(18), 20_092_010);
    println!("g(10^18) mod 20092010 = {term} ({:.1?})", start.elapsed());
    assert_eq!(term, 12_747_994);
}
