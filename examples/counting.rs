//! Counts things straight from their equations: `cargo run --example counting`.

use linrec::prelude::*;

recurrence! {
    /// The ways to pay n cents in US coins. Each factor says how often one coin is used.
    struct Change;
    gf = 1 / ((1 - x)(1 - x^5)(1 - x^10)(1 - x^25)(1 - x^50)(1 - x^100))
}

recurrence! {
    /// The ways to tile a 3 × n floor with dominoes. A `notched` floor lacks one corner.
    struct Dominoes;
    full(n) = full(n-2) + 2 notched(n-1),
    notched(n) = full(n-1) + notched(n-2),
    with full(0) = 1, full(1) = 0, notched(0) = 0, notched(1) = 1,
    output = full
}

recurrence! {
    /// The runs of n coin tosses that have three heads in a row. Such a run starts with T, HT or
    /// HHT and has them later, or starts with HHH and goes on in any way.
    struct ThreeHeads;
    a(n) = a(n-1) + a(n-2) + a(n-3) + 2^(n-3),
    a(n) = 0 for n < 3
}

fn main() {
    println!("ways to pay $1:          {}", Change.nth(100));
    println!("ways to pay $1,000,000:  {}", Change.nth(100_000_000));
    println!("tilings of 3 × 12:       {}", Dominoes.nth(12));
    println!("tilings of 3 × 10^18:    …{:09}", Dominoes.nth_mod(10_u64.pow(18), 1_000_000_000));
    println!("HHH within 10 tosses:    {} of 1024", ThreeHeads.nth(10));
}
