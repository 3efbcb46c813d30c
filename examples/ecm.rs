//! Stage 1 of the elliptic curve method of factoring, on Montgomery curves B·y² = x³ + A·x² + x.
//!
//! The x-coordinates of the multiples of a point have a differential addition, so the chains that
//! evaluate Lucas functions multiply points too.

use linrec::prelude::*;
use num_integer::gcd;

/// A curve modulo the number to factor.
struct Curve {
    ring: BigModulo,
    /// (A + 2)/4.
    a24: BigUint,
}

impl Curve {
    /// a + b and a − b.
    fn spread(&self, (a, b): &(BigUint, BigUint)) -> (BigUint, BigUint) {
        (self.ring.add(a, b), self.ring.sub(a, b))
    }

    fn squares(&self, (a, b): &(BigUint, BigUint)) -> (BigUint, BigUint) {
        (self.ring.mul(a, a), self.ring.mul(b, b))
    }
}

impl Differential for Curve {
    /// (X, Z), where x = X/Z.
    type Value = (BigUint, BigUint);

    fn zero(&self) -> Self::Value {
        (self.ring.one(), self.ring.zero())
    }

    /// Six products.
    fn add(&self, m: &Self::Value, n: &Self::Value, difference: &Self::Value) -> Self::Value {
        let (ring, m, n) = (&self.ring, self.spread(m), self.spread(n));
        let (x, z) = self.squares(&self.spread(&(ring.mul(&m.1, &n.0), ring.mul(&m.0, &n.1))));
        (ring.mul(&difference.1, &x), ring.mul(&difference.0, &z))
    }

    /// A point and its negative have the same x.
    fn negate(&self, point: &Self::Value) -> Self::Value {
        point.clone()
    }

    /// Five products.
    fn double(&self, point: &Self::Value) -> Self::Value {
        let (ring, (plus, minus)) = (&self.ring, self.squares(&self.spread(point)));
        let four_xz = ring.sub(&plus, &minus);
        let z = ring.mul(&four_xz, &ring.add(&minus, &ring.mul(&self.a24, &four_xz)));
        (ring.mul(&plus, &minus), z)
    }
}

lucas_chain! {
    /// The prime powers up to 32, which every run needs.
    struct Smallest;
    [32, 27, 25, 7, 11, 13, 17, 19, 23, 29, 31], add = 6, double = 5
}

/// The chain for what else it takes to make all prime powers up to `bound`.
fn remaining_factors(bound: u64) -> Result<Chain<BigUint>, Error> {
    let primes = (2..=bound).filter(|p| (2..=p.isqrt()).all(|divisor| p % divisor != 0));
    Chain::product(primes.flat_map(|p| {
        let count = bound.ilog(p) - 32u64.ilog(p);
        vec![Chain::best_weighted(p.into(), 6, 5); count as usize]
    }))
}

fn main() -> Result<(), Error> {
    let n = BigUint::from(2u8).pow(256) + 1u8;
    let (ring, chain) = (BigModulo::new(&n)?, remaining_factors(2000)?);
    println!("Stage 1 up to 2000 takes {} steps on each curve", Smallest.len() + chain.len());

    // Any (A + 2)/4 and any x make a curve and a point, for a suitable B.
    for a24 in 2u32..5000 {
        let curve = Curve { ring: ring.clone(), a24: a24.into() };
        let point = Smallest.eval(&curve, &(ring.integer(2), ring.one()));
        let same = |a: &(_, _), b: &(_, _)| ring.mul(&a.0, &b.1) == ring.mul(&b.0, &a.1);
        let (_, z) = chain.eval_checked(&curve, &point, same)?;
        let factor = gcd(z, n.clone());
        if factor != ring.one() && factor != n {
            println!("The curve with A = {} finds the factor {factor} of 2^256 + 1", 4 * a24 - 2);
            assert_eq!(factor, 1_238_926_361_552_897u64.into());
            return Ok(());
        }
    }
    panic!("no curve found a factor");
}
