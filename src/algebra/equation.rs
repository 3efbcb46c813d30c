//! A sequence as the equation that `recurrence!` reads.

use std::fmt;

use crate::ring::{Ring, modulus};
use crate::sequence::{Recurrence, Sequence};

/// The equation and the initial values, as [`recurrence!`](crate::recurrence!) reads them.
///
/// A modulus above `u64::MAX` stands in a comment, since the macro takes such a ring from `over`.
///
/// With the feature `parse`, `str::parse` reads the text back, with any modulus. The result equals
/// this sequence, except that zeros at the end of the coefficients are left out.
///
/// ```
/// use linrec::prelude::*;
///
/// let naturals = Recurrence::new(Modulo::new(1000)?, [2, -1], [1, 2])?.with_offset(1);
/// let text = "a(n) = 2*a(n-1) - a(n-2), a(1) = 1, a(2) = 2, modulus = 1000";
/// assert_eq!(naturals.to_string(), text);
/// # Ok::<(), Error>(())
/// ```
impl<R: Ring<Elem: fmt::Display>> fmt::Display for Recurrence<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ring, modulus) = (self.ring(), modulus(self.ring()));
        let mut terms = (1usize..).zip(self.coeffs()).filter(|(_, c)| !ring.is_zero(c)).peekable();
        f.write_str(if terms.peek().is_some() { "a(n) =" } else { "a(n) = 0" })?;
        for (position, (lag, c)) in terms.enumerate() {
            let text = c.to_string();
            // A residue just below the modulus reads better as a negative number.
            let negated = modulus.as_ref().map(|_| ring.neg(c).to_string());
            let negated = negated.filter(|negated| negated.len() < text.len());
            let magnitude = negated.as_deref().or(text.strip_prefix('-').filter(|x| is_number(x)));
            f.write_str(match (position, magnitude) {
                (0, None) => " ",
                (0, Some(_)) => " -",
                (_, None) => " + ",
                (_, Some(_)) => " - ",
            })?;
            match magnitude.unwrap_or(&text) {
                "1" => write!(f, "a(n-{lag})"),
                factor if is_number(factor) => write!(f, "{factor}*a(n-{lag})"),
                factor => write!(f, "({factor})*a(n-{lag})"),
            }?;
        }
        for (index, value) in (i128::from(self.offset())..).zip(self.init()) {
            write!(f, ", a({index}) = {value}")?;
        }
        match modulus {
            Some(modulus) if modulus.bits() <= 64 => write!(f, ", modulus = {modulus}"),
            Some(modulus) => write!(f, " /* modulo {modulus} */"),
            None => Ok(()),
        }
    }
}

/// Whether `text` needs no brackets as a factor.
fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}
