//! Powers of x modulo a characteristic polynomial: the choice of a way, and the ways that are no kernels.

use linrec_runtime::{Arithmetic, Error, Int};

use super::product::{is_fast, square};
use super::series::series_inverse;
use super::{Quotient, denominator, trimmed};
use crate::kernel::{ModularJob, ResidueSystem, fits_lanes, gf2, power_on_lanes};
use crate::ring::{Plain, Ring, from_words, grows, to_words, word_modulus};
use crate::support::{
    Backend, MAX_POWER_ORDER_ON_LANES, Result, doubling_share, metered_by, relevant_len,
};

/// A way to square a power of x again and again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PowerWay {
    /// Modulo 2, with 64 coefficients to a word.
    PackedBits,
    /// Modulo a small number, with a coefficient in each lane.
    OnLanes,
    /// Modulo a big number, with each coefficient held modulo many primes.
    ResidueSystem,
    /// Term by term, in sums of machine integers that are reduced once.
    InPlace,
    /// A square and a remainder, each by the best product of polynomials.
    ByProducts,
}

impl PowerWay {
    /// The way to x^`n` modulo a polynomial of this order.
    pub(crate) fn choose<R: Ring>(ring: &R, order: usize, n: Int<'_>) -> Self {
        let wraps = R::ABILITIES.wrapping.is_some();
        let modulus = R::ABILITIES.words.map(|words| (words.modulus)(ring).get());
        let has_room = |m| u64::try_from(m).is_ok_and(|m| fits_lanes(m, order as u64 + 1));
        let suits_lanes = !wraps && order <= MAX_POWER_ORDER_ON_LANES && !n.is_negative();
        match modulus {
            Some(2) => Self::PackedBits,
            Some(m) if suits_lanes && has_room(m) && Backend::best().has_lanes() => Self::OnLanes,
            _ if squarings(order, n) > 0 && residue_system(ring, order).is_some() => {
                Self::ResidueSystem
            }
            _ if (wraps || modulus.is_some()) && !is_fast(ring, order) => Self::InPlace,
            _ => Self::ByProducts,
        }
    }
}

fn residue_system<R: Ring>(ring: &R, order: usize) -> Option<&ResidueSystem> {
    if const { R::ABILITIES.big.is_none() } {
        return None;
    }
    (R::ABILITIES.big?.modulus)(ring).residues_for(ModularJob::PowerOfX { order })
}

/// The leading bits of an exponent that is not negative give a power below x^2d, which takes no squaring.
fn squarings(order: usize, n: Int<'_>) -> usize {
    n.bits().saturating_sub(if n.is_negative() { 0 } else { order.ilog2() as usize + 1 })
}

impl<R: Ring> Quotient<R> {
    /// The residue of x^n. A negative `n` needs an invertible cd.
    pub(crate) fn power_of_x(&self, n: Int<'_>) -> Result<Vec<R::Elem>> {
        let (ring, count) = (&self.ring, squarings(self.order, n));
        let share =
            |i| if grows::<R>() { doubling_share(count - 1 - i) } else { 1.0 / count as f64 };
        let bits = || metered_by(n.ladder_bits(count), share);
        // The constant conditions leave the ways of other rings out of a user's build.
        Ok(match PowerWay::choose(ring, self.order, n) {
            PowerWay::PackedBits if const { R::ABILITIES.words.is_some() } => {
                from_words::<R>(gf2::power_of_x(&to_words::<R>(&self.coeffs()), n)?)
            }
            PowerWay::OnLanes if const { R::ABILITIES.words.is_some() } => {
                let (m, coeffs) = (word_modulus(ring).below().get(), self.coeffs());
                from_words::<R>(power_on_lanes(Backend::best(), m, &to_words::<R>(&coeffs), n))
            }
            PowerWay::ResidueSystem if const { R::ABILITIES.big.is_some() } => {
                self.climb_in_system(&self.first_power(n)?, &Vec::from_iter(n.ladder_bits(count)))
            }
            PowerWay::InPlace if const { R::ABILITIES.wrapping.is_some() } => {
                self.climb_in_place(&Plain(ring), &self.coeffs(), self.first_power(n)?, bits())
            }
            PowerWay::InPlace if const { R::ABILITIES.words.is_some() } => {
                let lists = [self.coeffs(), self.first_power(n)?];
                let [coeffs, start] = lists.each_ref().map(|list| to_words::<R>(list));
                let modulus = word_modulus(ring).below();
                from_words::<R>(self.climb_in_place(&modulus, &coeffs, start.into(), bits()))
            }
            _ => self.climb_by_products(self.first_power(n)?, bits()),
        })
    }

    /// The power that the squarings on the way to x^n start from.
    fn first_power(&self, n: Int<'_>) -> Result<Vec<R::Elem>> {
        let ring = &self.ring;
        if !n.is_negative() {
            let mut monomial = vec![ring.zero(); relevant_len(n, squarings(self.order, n)) - 1];
            monomial.push(ring.one());
            return Ok(self.reduce(monomial));
        }
        // 1/x is (x^(d−1) − c1·x^(d−2) − … − c(d−1)) / cd.
        let coeffs = self.coeffs();
        let (others, last) = coeffs.split_at(self.order - 1);
        let unit = ring.inverse(&last[0]).ok_or(Error::NotDivisible)?;
        Ok(denominator(ring, others).iter().rev().map(|c| ring.mul(&unit, c)).collect())
    }

    /// From x^k, which is `start`, to x^(2k + bit) for each bit.
    fn climb_by_products(
        &self,
        start: Vec<R::Elem>,
        bits: impl Iterator<Item = bool>,
    ) -> Vec<R::Elem> {
        bits.fold(start, |power, bit| {
            let mut next = square(&self.ring, trimmed(&self.ring, &power));
            if bit {
                next.insert(0, self.ring.zero());
            }
            self.reduce(next)
        })
    }

    /// The same in the arithmetic `form`. Each entry adds a multiple of a whole slice to the sums.
    fn climb_in_place<A: Arithmetic<Sum: Clone>>(
        &self,
        form: &A,
        coeffs: &[A::Elem],
        mut power: Vec<A::Elem>,
        bits: impl Iterator<Item = bool>,
    ) -> Vec<A::Elem> {
        let (d, zero) = (self.order, form.product(&coeffs[0], &form.sub(&coeffs[0], &coeffs[0])));
        let add = |sum: &mut A::Sum, a: &A::Elem, b: &A::Elem| {
            *sum = form.add_product(sum.clone(), a, b);
        };
        let add_multiple = |sums: &mut [A::Sum], factor: &A::Elem, row: &[A::Elem]| {
            sums.iter_mut().zip(row).for_each(|(sum, x)| add(sum, factor, x));
        };
        let oldest_first = Vec::from_iter(coeffs.iter().rev().cloned());
        let mut sums = vec![zero.clone(); 2 * d];
        for bit in bits {
            sums.fill(zero.clone());
            for (i, x) in power.iter().enumerate() {
                let square = &mut sums[2 * i + usize::from(bit)..];
                add(&mut square[0], x, x);
                add_multiple(&mut square[1..], &form.add(x, x), &power[i + 1..]);
            }
            for k in (d..2 * d).rev() {
                let (top, lower) = (form.reduce(sums[k].clone()), &mut sums[k - d..k]);
                if self.is_dense() {
                    add_multiple(lower, &top, &oldest_first);
                } else {
                    let places = self.terms.iter().map(|(lag, _)| d - lag);
                    places.for_each(|i| add(&mut lower[i], &top, &oldest_first[i]));
                }
            }
            power.iter_mut().zip(&sums).for_each(|(x, sum)| *x = form.reduce(sum.clone()));
        }
        power
    }

    fn climb_in_system(&self, start: &[R::Elem], bits: &[bool]) -> Vec<R::Elem> {
        let (ring, access) = (&self.ring, R::ABILITIES.big.expect("the way needs one"));
        let (q, naturals) = (denominator(ring, &self.coeffs()), access.cast.slice);
        let inverse = || {
            naturals(&series_inverse(ring, &q, self.order).expect("the constant term is 1")).into()
        };
        let power = residue_system(ring, self.order)
            .and_then(|system| system.climb([&q[..], start].map(naturals), &inverse, bits));
        (access.cast.elems)(power.expect("the way needs a system"))
    }
}
