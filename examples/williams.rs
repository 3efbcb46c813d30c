//! Williams's p+1 method of factoring. Modulo a prime p, V(A, 1) is 2 at each multiple of p + 1 or
//! of p − 1, whichever A selects. So V at k! reveals p once that number divides k!.

use linrec::prelude::*;
use num_integer::gcd;

/// The first k at which a factor of n shows, V at k!, and the factor.
fn williams(n: u64, a: u64, limit: u64) -> Option<(u64, u64, u64)> {
    let ring = Modulo::new(n).ok()?;
    let mut v = a;
    (2..=limit).find_map(|k| {
        v = Prac(k).eval(&Chebyshev(ring), &v);
        let factor = gcd(ring.sub(&v, &2), n);
        (1 < factor && factor < n).then_some((k, v, factor))
    })
}

fn main() {
    for (a, expected) in [(5, (7, 110_229, 139)), (9, (9, 91_645, 811))] {
        let (k, v, factor) =
            williams(112_729, a, 20).expect("both factors have a smooth neighbour");
        println!("A = {a}: V({k}!) = {v} modulo 112729, which gives the factor {factor}");
        assert_eq!((k, v, factor), expected);
    }
}
