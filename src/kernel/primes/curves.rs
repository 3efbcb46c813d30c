//! Factoring with elliptic curves: Montgomery, "Speeding the Pollard and elliptic curve methods of
//! factorization", on the curves of Suyama.

use linrec_runtime::{Budget, WorkingForm};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::words::is_prime_word;
use crate::kernel::SplitBigModulus;
use crate::support::{Result, Task, checkpoint};

/// The giant step of the second stage.
const WHEEL: u64 = 210;
/// How many times further the second stage goes than the first, so that both take about as long.
const SECOND_STAGE: u64 = 50;

/// A proper factor of `n`, which is composite, odd and no perfect power.
#[inline]
pub(super) fn find_factor(n: &BigUint, budget: &mut Budget) -> Result<BigUint> {
    let (modulus, mut sigma, mut level) = (SplitBigModulus::new(n.clone()), 6, 0);
    // A product with its sums, in a working form of an even number of words.
    let cost = 16 + 3 * n.bits().div_ceil(64).next_multiple_of(2).pow(2);
    loop {
        let bound = 8 + 2 * level * level;
        budget.spend(32 * bound + 4000, cost)?;
        let divisors = multiples(&modulus, sigma, bound).map(|x| x.gcd(n));
        level = match divisors.into_iter().find(|divisor| !divisor.is_one()) {
            None => level + 1,
            // The bound is so large that it finds all primes at once.
            Some(divisor) if divisor == *n => level / 2,
            Some(factor) => return Ok(factor),
        };
        sigma += 1;
    }
}

/// For each stage, a multiple of the primes modulo which the order of curve `sigma` is smooth.
#[inline]
fn multiples(modulus: &SplitBigModulus, sigma: u64, bound: u64) -> [BigUint; 2] {
    let (u, v) = (BigUint::from(sigma * sigma - 5), BigUint::from(4 * sigma));
    // From σ = 6 on u > v, so (v − u)³ is the negative of this cube.
    let (n, above) = (&modulus.modulus, (&u - &v).pow(3) * (&u * 3u8 + &v));
    let mut out = [u.pow(3) * (64 * sigma) % n, BigUint::one()];
    if let Some(inverse) = out[0].modinv(n) {
        let start = [above * (n - inverse), u.pow(3), v.pow(3), BigUint::one()];
        modulus.run(&Stages { start, bound }, &mut out);
    }
    out
}

/// Both stages on one curve.
struct Stages {
    /// (A + 2)/4, the X and Z of a point, and 1.
    start: [BigUint; 4],
    bound: u64,
}

impl Task<BigUint> for Stages {
    fn run<F: WorkingForm<Value = BigUint>>(&self, form: &F, out: &mut [BigUint]) {
        let ([a24, x, z, one], bound) = (&self.start, self.bound);
        let curve = Curve { form, a24: form.enter(a24) };
        let mut point = [form.enter(x), form.enter(z)];
        for power in prime_powers(bound) {
            point = curve.ladder(&point, power).0;
        }

        // The order may have one more prime m·WHEEL ± j. Then those two multiples agree in X/Z.
        let mut babies = Vec::new();
        for j in 1..WHEEL / 2 {
            if j.gcd(&WHEEL) == 1 {
                babies.push(curve.ladder(&point, j).0);
            }
        }
        let stride = curve.ladder(&point, WHEEL).0;
        let ((mut giant, mut next), mut product) = (curve.ladder(&stride, 1), form.enter(one));
        for _ in 0..SECOND_STAGE * bound / WHEEL {
            for [x, z] in &babies {
                product =
                    form.mul(&product, &form.sub(&form.mul(x, &giant[1]), &form.mul(z, &giant[0])));
            }
            (next, giant) = (curve.add(&next, &stride, &giant), next);
        }
        let [_, z] = point;
        (out[0], out[1]) = (form.leave(z), form.leave(product));
    }
}

/// The highest power of each prime, up to `bound`.
fn prime_powers(bound: u64) -> Vec<u64> {
    (2..=bound).filter(|&p| is_prime_word(p)).map(|p| p.pow(bound.ilog(p))).collect()
}

/// X and Z.
type Point<F> = [<F as linrec_runtime::Arithmetic>::Elem; 2];

/// B·y² = x³ + A·x² + x, with `a24` = (A + 2)/4.
struct Curve<'a, F: WorkingForm> {
    form: &'a F,
    a24: F::Elem,
}

impl<F: WorkingForm> Curve<'_, F> {
    /// (a + b)² and (a − b)².
    fn squares(&self, a: &F::Elem, b: &F::Elem) -> [F::Elem; 2] {
        let (sum, difference) = (self.form.add(a, b), self.form.sub(a, b));
        [self.form.mul(&sum, &sum), self.form.mul(&difference, &difference)]
    }

    fn double(&self, [x, z]: &Point<F>) -> Point<F> {
        let (form, [sum, difference]) = (self.form, self.squares(x, z));
        let cross = form.sub(&sum, &difference);
        let z = form.mul(&cross, &form.add(&difference, &form.mul(&self.a24, &cross)));
        [form.mul(&sum, &difference), z]
    }

    fn add(&self, [x, z]: &Point<F>, [s, t]: &Point<F>, difference: &Point<F>) -> Point<F> {
        let form = self.form;
        checkpoint();
        let first = form.mul(&form.sub(x, z), &form.add(s, t));
        let [x, z] = self.squares(&first, &form.mul(&form.add(x, z), &form.sub(s, t)));
        [form.mul(&x, &difference[1]), form.mul(&z, &difference[0])]
    }

    /// k and k + 1 times `point`, for k ≥ 1.
    #[inline(never)]
    fn ladder(&self, point: &Point<F>, k: u64) -> (Point<F>, Point<F>) {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let (sum, is_set) = (self.add(&low, &high, point), k >> bit & 1 == 1);
            let twice = self.double(if is_set { &high } else { &low });
            (low, high) = if is_set { (sum, twice) } else { (twice, sum) };
        }
        (low, high)
    }
}
