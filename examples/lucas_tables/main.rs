//! Prints Tables 1, 2, 4, 5 and 6 of Peter L. Montgomery, "Evaluating recurrences of form
//! X(m+n) = f(X(m), X(n), X(m−n)) via Lucas chains". It takes about ten seconds in a release build.

mod tables;

use linrec::prelude::*;
use tables::{TABLE_5, primes_below, table_1, table_2, table_4, table_5, table_6};

fn main() -> Result<(), Error> {
    println!("Table 1: where the binary method is not the shortest");
    for n in [9, 13, 15, 17] {
        let (binary, shortest) = table_1(n);
        println!("{n:>4}  binary    {binary}");
        shortest.iter().for_each(|chain| println!("      shortest  {chain}"));
    }

    println!("\nTable 2: lengths\n    p addition   binary  ternary     CFRC     PRAC  best r");
    let row = |lengths: [usize; 5]| lengths.map(|length| format!("{length:>9}")).concat();
    let mut totals = [0; 5];
    for p in primes_below(200) {
        let (lengths, best_r) = table_2(p);
        println!("{p:>5}{}  {best_r:?}", row(lengths));
        totals.iter_mut().zip(lengths).for_each(|(total, length)| *total += length);
    }
    println!("total{}", row(totals));
    let chain = Chain::shortest(197)?;
    println!("The paper leaves L(197) open. It is {}: {chain}", chain.len());

    let (few, many) = (primes_below(10_000), primes_below(1_000_000));
    println!("\nTable 4: how often PRAC uses each rule, for the primes below 10^6");
    (1..).zip(table_4(&many)).for_each(|(rule, usage)| println!("{rule:>4}{usage:>9}"));

    println!("\nTable 5: total lengths\n{:14} p < 10^4 p < 10^6  excess  fit", "");
    let (bound, ..) = table_5(&many, Chain::lower_bound);
    for (name, length) in TABLE_5 {
        let ((small, ..), (large, slope, intercept)) =
            (table_5(&few, length), table_5(&many, length));
        let excess = 100.0 * (large - bound) as f64 / bound as f64;
        println!("{name:14}{small:>9}{large:>9}{excess:>7.1}%  {slope:.3} log2 p {intercept:+.3}");
    }

    println!("\nTable 6: binary less PRAC, for the primes below 10^6\nsaving  primes   first");
    for (saving, (count, first)) in table_6(&many) {
        println!("{saving:>6}{count:>8}{first:>8}");
    }
    Ok(())
}
