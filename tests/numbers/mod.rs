//! Fractions, floats and the key `ring`, against plain loops and matrix powers.

mod digits;
mod dyadic;
mod float_proofs;
mod floats;
mod fractions;
mod ring_key;

use linrec::prelude::*;

type Fraction = Ratio<BigInt>;

fn fraction(numerator: i64, denominator: i64) -> Fraction {
    Ratio::new(numerator.into(), denominator.into())
}

/// A seeded source of random numbers.
struct Random(u64);

impl Random {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mix(mix(self.0)) ^ self.0 >> 33
    }

    fn within(&mut self, range: std::ops::RangeInclusive<i64>) -> i64 {
        range.start() + ((self.word() >> 8) % (range.end() - range.start() + 1) as u64) as i64
    }

    /// From 0 to 1, with 53 random bits.
    fn unit(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// The first `count` terms, by the rule itself.
fn plain_terms<T>(coeffs: &[T], init: &[T], count: usize) -> Vec<T>
where
    T: Clone + std::iter::Sum,
    for<'a> &'a T: std::ops::Mul<Output = T>,
{
    let mut terms = init.to_vec();
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms
}
