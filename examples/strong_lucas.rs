//! The strong Lucas probable-prime test with Selfridge's parameters, and the composites that pass it.

use linrec::prelude::*;

/// The Jacobi symbol (a/n), for odd n.
fn jacobi(a: i64, mut n: u64) -> i32 {
    let (mut a, mut sign) = (i128::from(a).rem_euclid(n.into()) as u64, 1);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// The Lucas functions modulo odd n whose discriminant is the first of 5, −7, 9, … that is not a
/// square there. `None` if the search shows that n is composite.
fn selfridge(n: u64) -> Option<Lucas<Modulo>> {
    if n.isqrt().pow(2) == n {
        return None;
    }
    let discriminants = (5..).step_by(2).map(|d: i64| if d % 4 == 1 { d } else { -d });
    let d = discriminants.filter(|d| d.unsigned_abs() % n != 0).find(|&d| jacobi(d, n) != 1)?;
    (jacobi(d, n) == -1).then_some(Lucas::new(Modulo::new(n).ok()?, 1, (1 - d) / 4))
}

fn is_probable_prime(n: u64) -> bool {
    selfridge(n).is_some_and(|lucas| lucas.u(n + 1) == 0)
}

/// With n + 1 = d·2^s and d odd: U(d) = 0, or V(d·2^r) = 0 for some r < s.
fn is_strong_probable_prime(n: u64) -> bool {
    let (Some(lucas), Ok(ring)) = (selfridge(n), Modulo::new(n)) else { return false };
    let s = (n + 1).trailing_zeros();
    let (u, v, q) = lucas.uvq((n + 1) >> s);
    let doubled =
        |(v, q): &(u64, u64)| Some((ring.sub(&ring.mul(v, v), &ring.add(q, q)), ring.mul(q, q)));
    u == 0 || std::iter::successors(Some((v, q)), doubled).take(s as usize).any(|(v, _)| v == 0)
}

fn main() {
    let is_prime = |n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let (primes, composites): (Vec<_>, Vec<_>) = (3..60_000).step_by(2).partition(is_prime);
    assert!(primes.into_iter().all(is_strong_probable_prime));
    let passing =
        |test: fn(u64) -> bool| composites.iter().copied().filter(|&n| test(n)).collect::<Vec<_>>();

    let weak = passing(is_probable_prime);
    println!("Lucas pseudoprimes below 60,000: {weak:?}");
    assert_eq!(weak[..10], [323, 377, 1159, 1829, 3827, 5459, 5777, 9071, 9179, 10877]);

    let strong = passing(is_strong_probable_prime);
    println!("Strong Lucas pseudoprimes below 60,000: {strong:?}");
    assert_eq!(strong, [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519]);
}
