//! Far terms of real sequences: exact, modulo a word, and in a batch.

use std::time::Instant;

use linrec::prelude::*;

recurrence! {
    /// The Fibonacci numbers, A000045.
    struct Fibonacci;
    coeffs = [1, 1], init = [0, 1]
}

recurrence! {
    /// The Perrin numbers, A001608. A prime p divides P(p).
    struct Perrin;
    coeffs = [0, 1, 1], init = [3, 0, 2]
}

fn main() -> Result<(), Error> {
    let tetranacci = recurrence!(order = 4, coeffs = [1, 1, 1, 1]);

    println!("Exact");
    println!("  tetranacci(100) = {}", tetranacci.nth(100));
    println!("  F(-6) = {}", Fibonacci.try_nth(-6)?);
    let start = Instant::now();
    let bits = Fibonacci.nth(10_000_000).bits();
    println!("  F(10^7) has {bits} bits ({:.1?})", start.elapsed());

    println!("Modulo a word");
    println!("  F(10^15) mod 10^6 = {}", Fibonacci.nth_mod(10u64.pow(15), 1_000_000));
    let far = tetranacci.nth_mod(10u64.pow(18), 1_000_000_007);
    println!("  tetranacci(10^18) mod 10^9+7 = {far}");
    println!("  P(521²) mod 521² = {}: a Perrin pseudoprime", Perrin.nth_mod(521 * 521, 521 * 521));

    println!("A batch");
    let indices: Vec<u64> = (1..=100_000).map(|i| i * 9_999_999_999_971).collect();
    let start = Instant::now();
    let terms = tetranacci.over(Modulo::new(1_000_000_007)?).nth_many(&indices);
    let each = start.elapsed() / 100_000;
    println!("  100000 far tetranacci terms mod 10^9+7: {:?}, … ({each:?} each)", &terms[..3]);
    Ok(())
}
