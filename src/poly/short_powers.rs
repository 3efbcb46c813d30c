//! Powers of x in rings of residues, for rules that are too short for fast products.

use super::Quotient;
use crate::ring::Ring;

impl<R: Ring> Quotient<R> {
    /// From x^k to x^(2k + bit) for each bit, term by term. From the top down, one sum gives a coefficient
    /// of the square together with what the higher ones fold into it.
    pub(super) fn climb_in_place(
        &self,
        mut power: Vec<R::Elem>,
        bits: impl Iterator<Item = bool>,
    ) -> Vec<R::Elem> {
        let (ring, d, dense) = (&self.ring, self.order, self.dense());
        let (mut next, mut twice) = (vec![ring.zero(); 2 * d], power.clone());
        for bit in bits {
            twice.iter_mut().zip(power.iter().rev()).for_each(|(twice, x)| *twice = ring.add(x, x));
            let end = 2 * d - 1 + usize::from(bit);
            for k in (0..end).rev() {
                // The entries whose places add up to k − bit pair up around the middle.
                let count = k + 1 - usize::from(bit);
                let (first, middle) = (count.saturating_sub(d), count / 2);
                let pairs = power[first..middle].iter().zip(&twice[d + first - count..]);
                let square = pairs.chain(power[middle..count.div_ceil(2)].iter().map(|x| (x, x)));
                let lags = d.saturating_sub(k).max(1)..(end - k).min(d + 1);
                next[k] = match dense {
                    Some([coeffs, _]) => {
                        let higher = next.get(k + lags.start..k + lags.end).unwrap_or_default();
                        ring.inlined_combination(
                            square.chain(coeffs[lags.start - 1..].iter().zip(higher)),
                        )
                    }
                    None => {
                        let terms = self.terms.iter().filter(|(lag, _)| lags.contains(lag));
                        ring.inlined_combination(
                            square.chain(terms.map(|(lag, c)| (c, &next[k + lag]))),
                        )
                    }
                };
            }
            power.clone_from_slice(&next[..d]);
        }
        power
    }

    /// The same where a sum needs no reduction: each entry adds a multiple of a whole slice.
    pub(super) fn climb_wrapping(
        &self,
        mut power: Vec<R::Elem>,
        bits: impl Iterator<Item = bool>,
    ) -> Vec<R::Elem> {
        let (ring, d, dense) = (&self.ring, self.order, self.dense());
        let add_multiple = |sums: &mut [R::Elem], factor: &R::Elem, row: &[R::Elem]| {
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, x)| *sum = ring.add(sum, &ring.mul(factor, x)));
        };
        let mut next = vec![ring.zero(); 2 * d];
        for bit in bits {
            next.fill(ring.zero());
            for (i, x) in power.iter().enumerate() {
                let square = &mut next[2 * i + usize::from(bit)..];
                square[0] = ring.add(&square[0], &ring.mul(x, x));
                add_multiple(&mut square[1..], &ring.add(x, x), &power[i + 1..]);
            }
            for k in (d..2 * d).rev() {
                let (top, lower) = (next[k].clone(), &mut next[k - d..k]);
                match dense {
                    Some([_, oldest_first]) => add_multiple(lower, &top, oldest_first),
                    None => self.terms.iter().for_each(|(lag, c)| {
                        lower[d - lag] = ring.add(&lower[d - lag], &ring.mul(c, &top))
                    }),
                }
            }
            power.clone_from_slice(&next[..d]);
        }
        power
    }
}
