//! Runs the job that the argument names, between two calls of [`mark`]. Without one it lists them.

use std::hint::black_box;

use linrec::prelude::*;

const P: u64 = 1_000_000_007;

/// `estimate` cuts the trace at this function.
#[unsafe(no_mangle)]
#[inline(never)]
fn mark() {
    black_box(());
}

fn job<T>(name: &str, work: impl Fn() -> T) {
    match std::env::args().nth(1) {
        None => println!("{name}"),
        Some(wanted) if wanted == name => {
            // The first run fills the caches of the library.
            black_box(work());
            mark();
            black_box(work());
            mark();
            std::process::exit(0);
        }
        Some(_) => {}
    }
}

fn noise(count: usize, bits: u32) -> Vec<u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1..=count as u64).map(|i| mix(mix(i)) >> (64 - bits) | 1 << (bits - 1) | 1).collect()
}

fn number(bits: usize) -> BigUint {
    BigUint::new(noise(bits / 32, 32).into_iter().map(|x| x as u32).collect())
}

fn main() -> Result<(), Error> {
    let (ring, indices) = (Modulo::new(black_box(P))?, noise(256, 60));
    let pairs = Vec::from_iter(noise(16, 60).into_iter().zip(noise(16, 40)));
    macro_rules! orders {
        ($($d:literal)*) => {$(
            let sequence = recurrence!(coeffs = [1; $d]);
            let modular = sequence.over(ring);
            for count in [16, 256] {
                job(&format!("`nth_many` of {count}, order {}", $d), || modular.nth_many(&indices[..count]));
            }
            job(&format!("`nth_mod_many` of 16, order {}", $d), || sequence.nth_mod_many(&pairs));
            job(&format!("the exact term 10000, order {}", $d), || sequence.nth(black_box(10_000)));
        )*};
    }
    orders!(2 4);

    for d in [8, 24] {
        let rule = Recurrence::new(ring, noise(d, 29), noise(d, 20))?;
        job(&format!("a run-time window, order {d}"), || rule.window(indices[0] >> 30));
    }
    let coeffs = Vec::from_iter((1..=8).map(|i| number(256) >> i));
    let rule = Recurrence::new(BigModulo::new(number(256))?, &coeffs, &coeffs)?;
    job("`BigModulo` of 256 bits, order 8", || rule.nth(indices[0] >> 40));
    let polynomial = noise(16, 64);
    job("a jump over GF(2), degree 1023", || gf2_jump_polynomial(&polynomial, 1 << 20));
    Ok(())
}
