//! The key `ring`, and symbols that are elements of it.

use linrec::prelude::*;

use super::dyadic::{Dyadic, assert_near, exact, far_terms};
use super::{fraction, plain_terms};

#[test]
fn floats_count_as_given() {
    let r = 1.0 - 1e-9;
    let damped = recurrence!(coeffs = [2.0 * r, -r * r], init = [0, 1], ring = Ops::<f64>::new());
    let (twice, square) = (Dyadic::new(2.0 * r), &Dyadic::new(r) * &Dyadic::new(r));
    let n = 1_000_000_000;
    let [given, rounded] = [-square, Dyadic::new(-r * r)]
        .map(|c| far_terms(&[twice.clone(), c], &exact(&[0.0, 1.0]), n.into()));
    let found = damped.nth(n);
    assert!([given, rounded].iter().any(|window| window[0].nearest().re == found));

    // The rule has the coefficient 1 + rate, which no double holds.
    let (rate, payment) = (0.1f64, 3);
    let savings = recurrence!(s(n) = rate * s(n - 1) + payment, s(0) = 0, ring = Ops::<f64>::new());
    let limit = 3.0 / (1.0 - rate);
    assert!((savings.nth(10u64.pow(18)) - limit).abs() <= 2.0 * f64::EPSILON * limit);
    assert_eq!(savings.to_recurrence().nth(10u64.pow(18)), savings.nth(10u64.pow(18)));

    let z = Complex64::new(0.1, 0.7);
    let orbit = recurrence!(w(n) = z * w(n - 1) + 1, w(0) = 0, ring = Ops::<Complex64>::complex());
    let one = Dyadic::new(1.0);
    let expected = (0..300).fold(Dyadic::new(0.0), |w, _| &Dyadic::new(z) * &w + one.clone());
    assert_near(&[orbit.nth(10u64.pow(18))], &[expected]);
}

#[test]
fn words() -> Result<(), Error> {
    let (a, c, seed) = (6_364_136_223_846_793_005, 1_442_695_040_888_963_407, 42);
    let generator =
        recurrence!(x(n) = a * x(n - 1) + c, x(0) = seed, ring = Wrapping::<u64>::new());
    assert_eq!(
        generator.nth(1000),
        (0..1000).fold(seed, |x: u64, _| x.wrapping_mul(a).wrapping_add(c))
    );

    let (m, p) = (1009, 3);
    let lucas = recurrence!(coeffs = [p, { p - 5 }], init = [2, p], ring = Modulo::new(m)?);
    let copy = lucas;
    assert_eq!([lucas.nth(70), copy.nth(70)], [((1u128 << 70) + 1) % 1009; 2].map(|x| x as u64));
    let long = recurrence!(x(n) = p * x(n - 40), init = [1; 40], ring = Modulo::new(m)?);
    assert_eq!(long.nth(200), 243);
    Ok(())
}

#[test]
fn fractions_and_other_owned_elements() {
    let (ring, q, k) = (Rationals, fraction(2, 3), Ratio::new(1, 5));
    let a = recurrence!(coeffs = [q, -q * q, k], init = [1, 1 / 2, q], ring = ring);
    let expected = plain_terms(
        &[q.clone(), -&q * &q, fraction(1, 5)],
        &[fraction(1, 1), fraction(1, 2), q],
        51,
    );
    assert_eq!(a.nth(50), expected[50]);
}

recurrence! {
    struct Damped { r: f64 }
    coeffs = [r, -0.5], init = [0, 1], ring = Ops::<f64>::new()
}
recurrence! {
    struct InField { field: Modulo }
    coeffs = [1, 1], ring = field
}
const WORDS: Wrapping<u32> = Wrapping::new();
recurrence! {
    struct InWords;
    coeffs = [3], ring = WORDS as Wrapping<u32>
}

/// A ring that can be neither compared nor shown.
#[derive(Clone)]
struct Parity;
#[derive(Clone)]
struct Bit(bool);

impl Ring for Parity {
    type Elem = Bit;

    fn zero(&self) -> Bit {
        Bit(false)
    }
    fn one(&self) -> Bit {
        Bit(true)
    }
    fn is_zero(&self, a: &Bit) -> bool {
        !a.0
    }
    fn add(&self, a: &Bit, b: &Bit) -> Bit {
        Bit(a.0 ^ b.0)
    }
    fn sub(&self, a: &Bit, b: &Bit) -> Bit {
        self.add(a, b)
    }
    fn mul(&self, a: &Bit, b: &Bit) -> Bit {
        Bit(a.0 & b.0)
    }
}

recurrence! {
    struct IsOdd;
    coeffs = [1, 1], ring = Parity
}

#[test]
fn named_sequences() {
    assert_eq!(Damped::new(1.0).window(3), [0.5, 0.0]);
    assert_eq!((Damped::new(1.0) * 4).nth(3), 2.0);
    let fib = InField::new(Modulo::new(100).unwrap());
    assert_eq!((fib.nth(12), fib.to_string().ends_with("modulus = 100")), (44, true));
    assert_eq!(InWords.nth(1000), 3u32.wrapping_pow(1000));
    assert_eq!([IsOdd.nth(299).0, IsOdd.nth(300).0], [true, false]);
}

#[test]
#[should_panic = "the denominator 2 has no inverse"]
fn a_ring_that_cannot_divide() {
    recurrence!(coeffs = [1 / 2], ring = Wrapping::<u64>::new());
}

#[test]
fn a_constant_in_lower_case_is_still_a_modulus() {
    #[allow(non_upper_case_globals)]
    const m: i32 = 100;
    assert_eq!(recurrence!(coeffs = [1, 1], modulus = m).nth(12), 44);
}

type ExactRatios = Ops<Ratio<i64>, true>;
recurrence! {
    struct Halves;
    coeffs = [1 / 2], ring = Ops::field().exact() as ExactRatios
}

#[test]
fn operators_that_are_said_to_be_exact() {
    let (rounding, half) = (Ops::field(), Ratio::new(1i64, 2));
    let field: ExactRatios = rounding.exact();
    let a = Recurrence::new(field, [half * 3, -half], [half * 2, half]).unwrap();
    assert_eq!(a.shift(0).unwrap(), Halves.to_recurrence());
    assert_eq!([a.try_nth(10), a.try_nth(-3)], [Ok(half.pow(10)), Ok(8.into())]);
    assert_eq!(Halves.to_recurrence().termwise_product(&a).unwrap().coeffs(), [half * half]);

    let kept = Recurrence::new(rounding, a.coeffs().to_vec(), a.init().to_vec()).unwrap();
    assert_eq!(kept.shift(0).unwrap().order(), 2);
    // Exact does not mean that it divides.
    let twos = recurrence!(coeffs = [2]).over(Ops::<i64>::new().exact());
    assert_eq!((twos.nth(40), twos.try_nth(-1)), (1 << 40, Err(Error::NotDivisible)));
    assert_eq!(
        format!("{:?} {:?}", Ops::<i64>::default(), Ops::<i64>::new().exact()),
        "Ops<i64> Ops<i64, true>"
    );
}
