//! Primality and factors. Words go to `num-prime`, whose methods are deterministic and take at most
//! milliseconds there. Above a word it has no bound on its work, and no support for our `BigUint`.

use linrec_runtime::Error;
use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::{factorize64, is_prime64};
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::budget::{Budget, product_cost};
use crate::{BigModulo, Ring};

/// Trial division stops here.
const MAX_TRIAL: u32 = 1 << 10;
/// The giant step of the second stage, and how far that stage goes past the first.
const WHEEL: u64 = 210;
const SECOND_STAGE: u64 = 50;

/// The rounds of Miller and Rabin's test for a number of this many bits.
fn rounds(bits: u64) -> u64 {
    ((1 << 15) / bits).clamp(2, 32)
}

/// Certain for a word, and probable above. The bases depend on `n`, so no number is built for them.
pub(in crate::algebra) fn is_prime(n: &BigUint) -> bool {
    if let Some(n) = n.to_u64() {
        return is_prime64(n);
    }
    let before = n - 1u8;
    let twos = before.trailing_zeros().unwrap_or(0);
    let mix =
        |seed: u64, limb: u64| (seed.rotate_left(29) ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let passes = |round| {
        let base = BigUint::from(n.iter_u64_digits().fold(round, mix).max(2));
        let first = base.modpow(&(&before >> twos), n);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
        first.is_one() || squares.take(twos as usize).any(|x| x == before)
    };
    n.is_odd() && (0..rounds(n.bits())).all(passes)
}

/// Two or more proper factors whose product is `n` > 1, or `None` if it is prime.
pub(super) fn split(n: &BigUint, budget: &mut Budget) -> Result<Option<Vec<BigUint>>, Error> {
    if let Some(word) = n.to_u64() {
        let copies = |(prime, count)| std::iter::repeat_n(BigUint::from(prime), count);
        let primes: Vec<_> = factorize64(word).into_iter().flat_map(copies).collect();
        return Ok((primes.len() > 1).then_some(primes));
    }
    let (bits, cost) = (n.bits(), product_cost(n.bits()));
    budget.spend(bits, 64)?;
    if let Some(small) = (2..MAX_TRIAL).find(|&small| (n % small).is_zero()) {
        return Ok(Some(vec![small.into(), n / small]));
    }
    budget.spend(rounds(bits) * bits, cost)?;
    if is_prime(n) {
        return Ok(None);
    }
    // A curve cannot part two copies of one prime.
    let exponents = (2..=bits / u64::from(MAX_TRIAL.ilog2())).filter(|&k| is_prime64(k));
    for k in exponents.flat_map(u32::try_from) {
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Ok(Some(vec![root; k as usize]));
        }
    }
    let (ring, mut curve) = (BigModulo::new(n)?, 0);
    loop {
        // Small bounds come first, since a large one finds all small primes at once.
        let bound = 8 + 2 * curve * curve;
        budget.spend(32 * bound + 2000, cost)?;
        let factor = elliptic_multiple(&ring, 6 + curve, bound).gcd(n);
        if !factor.is_one() && factor != *n {
            return Ok(Some(vec![n / &factor, factor]));
        }
        curve += 1;
    }
}

/// A multiple of each prime of the modulus for which the order of one curve is smooth: Montgomery,
/// "Speeding the Pollard and elliptic curve methods of factorization", with Suyama's curves.
fn elliptic_multiple(ring: &BigModulo, sigma: u64, bound: u64) -> BigUint {
    let (u, v) = (ring.integer(sigma * sigma - 5), ring.integer(4 * sigma));
    let cube = |x: &BigUint| ring.mul(x, &ring.mul(x, x));
    let below = ring.mul(&cube(&u), &(&v * 16u8));
    let Some(inverse) = ring.inverse(&below) else { return below };
    let above = ring.mul(&cube(&ring.sub(&v, &u)), &(&u * 3u8 + &v));
    let curve = Curve { ring, a24: ring.mul(&above, &inverse) };

    let powers = (2..=bound).filter(|&p| is_prime64(p)).map(|p| p.pow(bound.ilog(p)));
    let point = powers.fold([cube(&u), cube(&v)], |point, power| curve.multiples(&point, power).0);
    if !point[1].gcd(ring.modulus()).is_one() {
        return point[1].clone();
    }
    // The order may have one more prime m·WHEEL ± j. Then the points at m·WHEEL and j agree in x.
    let units = (1..WHEEL / 2).filter(|j| j.gcd(&WHEEL) == 1);
    let babies: Vec<_> = units.map(|j| curve.multiples(&point, j).0).collect();
    let stride = curve.multiples(&point, WHEEL).0;
    let ((mut giant, mut next), mut product) = (curve.multiples(&stride, 1), ring.one());
    for _ in 0..SECOND_STAGE * bound / WHEEL {
        for [x, z] in &babies {
            product = ring.mul(&product, &ring.sub(&(x * &giant[1]), &(z * &giant[0])));
        }
        (next, giant) = (curve.add(&next, &stride, &giant), next);
    }
    product
}

/// X and Z.
type Point = [BigUint; 2];

/// B·y² = x³ + A·x² + x, with `a24` = (A + 2)/4.
struct Curve<'a> {
    ring: &'a BigModulo,
    a24: BigUint,
}

impl Curve<'_> {
    fn double(&self, [x, z]: &Point) -> Point {
        let ring = self.ring;
        let [sum, difference] = [ring.add(x, z), ring.sub(x, z)].map(|t| ring.mul(&t, &t));
        let cross = ring.sub(&sum, &difference);
        let z = ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.a24, &cross)));
        [ring.mul(&sum, &difference), z]
    }

    fn add(&self, [x, z]: &Point, [s, t]: &Point, difference: &Point) -> Point {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(x, z), &ring.add(s, t));
        let second = ring.mul(&ring.add(x, z), &ring.sub(s, t));
        let [x, z] =
            [ring.add(&first, &second), ring.sub(&first, &second)].map(|t| ring.mul(&t, &t));
        [ring.mul(&x, &difference[1]), ring.mul(&z, &difference[0])]
    }

    /// k and k + 1 times `point`, for k ≥ 1.
    fn multiples(&self, point: &Point, k: u64) -> (Point, Point) {
        (0..k.ilog2()).rev().fold((point.clone(), self.double(point)), |(low, high), bit| {
            let sum = self.add(&low, &high, point);
            if k >> bit & 1 == 1 { (sum, self.double(&high)) } else { (self.double(&low), sum) }
        })
    }
}
