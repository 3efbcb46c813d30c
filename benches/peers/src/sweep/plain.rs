//! The obvious code for each job, on the operators of a number type.

use linrec::BigInt;
use linrec::BigUint;

/// What a user's own loop computes with.
pub trait Numbers {
    type Elem: Clone;

    fn small(&self, value: u8) -> Self::Elem;
    /// `sum + a·b`.
    fn mul_add(&self, sum: Self::Elem, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
}

macro_rules! numbers {
    ($($name:ident$(($field:ty))?: $elem:ty = |$this:tt, $sum:ident, $a:ident, $b:ident| $body:expr;)*) => {$(
        pub struct $name$((pub $field))?;

        impl Numbers for $name {
            type Elem = $elem;

            fn small(&self, value: u8) -> $elem {
                value.into()
            }

            #[inline]
            fn mul_add(&self, $sum: $elem, $a: &$elem, $b: &$elem) -> $elem {
                let $this = self;
                $body
            }
        }
    )*};
}

numbers! {
    Narrow(u64): u64 = |m, sum, a, b| (sum + a * b) % m.0;
    Wide(u64): u64 = |m, sum, a, b| ((u128::from(sum) + u128::from(*a) * u128::from(*b)) % u128::from(m.0)) as u64;
    Words32: u32 = |_, sum, a, b| sum.wrapping_add(a.wrapping_mul(*b));
    Words64: u64 = |_, sum, a, b| sum.wrapping_add(a.wrapping_mul(*b));
    Words128: u128 = |_, sum, a, b| sum.wrapping_add(a.wrapping_mul(*b));
    Big(BigUint): BigUint = |m, sum, a, b| (sum + a * b) % &m.0;
    Exact: BigInt = |_, sum, a, b| sum + a * b;
}

/// A rule as its coefficients that are not 0, each with its lag.
pub struct Rule<'a, N: Numbers> {
    pub numbers: &'a N,
    pub terms: Vec<(usize, N::Elem)>,
    pub init: &'a [N::Elem],
}

impl<N: Numbers> Rule<'_, N> {
    /// The terms before the index `end`.
    pub fn by_loop(&self, end: usize) -> Vec<N::Elem> {
        let mut terms = Vec::with_capacity(end);
        terms.extend_from_slice(self.init);
        for k in self.init.len()..end {
            let add = |sum, (lag, c): &(usize, _)| self.numbers.mul_add(sum, c, &terms[k - lag]);
            terms.push(self.terms.iter().fold(self.numbers.small(0), add));
        }
        terms
    }

    /// x^n modulo the characteristic polynomial, by Kitamasa's method.
    pub fn power(&self, n: u64) -> Vec<N::Elem> {
        let (numbers, d) = (self.numbers, self.init.len());
        let (mut power, mut square) = (vec![numbers.small(0); d], vec![numbers.small(0); 2 * d]);
        power[0] = numbers.small(1);
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            let add = |square: &mut [N::Elem], k: usize, a: &N::Elem, b: &N::Elem| {
                square[k] =
                    numbers.mul_add(std::mem::replace(&mut square[k], numbers.small(0)), a, b);
            };
            square.fill(numbers.small(0));
            for (i, a) in power.iter().enumerate() {
                for (j, b) in power.iter().enumerate() {
                    add(&mut square, i + j + (n >> bit & 1) as usize, a, b);
                }
            }
            for k in (d..2 * d).rev() {
                let top = square[k].clone();
                self.terms.iter().for_each(|(lag, c)| add(&mut square, k - lag, &top, c));
            }
            power.clone_from_slice(&square[..d]);
        }
        power
    }

    /// `count` terms from n, by that power.
    pub fn by_power(&self, n: u64, count: usize) -> Vec<N::Elem> {
        let (power, terms) = (self.power(n), self.by_loop(self.init.len() + count - 1));
        let dot = |terms: &[_]| {
            power
                .iter()
                .zip(terms)
                .fold(self.numbers.small(0), |sum, (a, b)| self.numbers.mul_add(sum, a, b))
        };
        terms.windows(power.len()).map(dot).collect()
    }
}
