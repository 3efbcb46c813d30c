//! A caller with every lint on, in any edition, that knows linrec as `renamed` and through `facade`.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications)]
#![deny(unused_results, trivial_casts, trivial_numeric_casts, clippy::pedantic)]

use renamed::{IntegerSequence, Sequence};

mod facade {
    pub(crate) use renamed::recurrence as define;
}

const MODULUS: u32 = 998_244_353;
const P: i64 = -3;

renamed::recurrence! {
    /// Order 1.
    pub struct Powers;
    coeffs = [2]
}

facade::define! { pub struct Undocumented; coeffs = [0, 1_403_580, -810_728], modulus = 4_294_967_087 }
facade::define! { pub struct Constants; coeffs = [P, 2 * P], modulus = MODULUS }
facade::define! { pub struct Parameters { p: i64, q: u8 } a(n) = p * a(n - 1) - q * a(n - 2) + n, a(0) = 0, a(1) = 1 }

renamed::lucas_chain! {
    /// A named chain.
    pub struct Chain101; 101
}

/// A term that the compiler computes.
pub const FAR: u64 = Constants.nth(1 << 60);

/// Two invocations in one scope.
#[must_use]
pub fn terms(p: u32, n: u64) -> u64 {
    let first = renamed::recurrence!(coeffs = [p, 1]);
    let second = facade::define!(coeffs = [1, 1], modulus = 97);
    let [third, ..] = Undocumented.window(n);
    first.nth_mod(n, 97) + second.nth(n) + third + Powers.nth_mod(n, 10) + Parameters::new(1, 2).nth_mod(n, 5)
}
