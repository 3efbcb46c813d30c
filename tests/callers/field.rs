//! The key `ring` with a prime field of another crate.

use ark_ff::{Field, Fp256, MontBackend, MontConfig};
use linrec::prelude::*;

/// The scalar field of the curve BLS12-381.
#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct Scalars;
type Scalar = Fp256<MontBackend<Scalars, 4>>;

fn main() {
    let (field, x) = (Ops::<Scalar>::field(), Scalar::from(3u8).pow([1000]));
    let a = recurrence!(a(n) = x*a(n-1) + a(n-2)/3 + 1, a(0) = 0, a(1) = x, ring = field);
    let third = Scalar::from(3u8).inverse().unwrap();
    let step = |(older, newer), _| (newer, x * newer + older * third + Scalar::ONE);
    assert_eq!(a.nth(5000), (0..5000).fold((Scalar::from(0u8), x), step).0);

    let powers = recurrence!(coeffs = [x], ring = field);
    assert_eq!(powers.nth(u64::MAX), x.pow([u64::MAX]));
    assert_eq!(powers.try_nth(-1).ok(), x.inverse());
}
