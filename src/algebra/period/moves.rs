//! The polynomials that move a state along its cycle, in three representations.

use std::iter::successors;

use linrec_runtime::word::{Montgomery, ShortSums};
use linrec_runtime::{Arithmetic, Budget};
use num_bigint::BigUint;

use crate::kernel::gf2::{PackedQuotient, pack, packed_cost};
use crate::poly::{self, Quotient, fraction};
use crate::ring::{Ring, to_words};
use crate::support::{Result, checkpoint, polynomial_cost, product_cost};

pub(crate) const LIFT: &str = "residues are images of integers";

/// Polynomials modulo a characteristic polynomial. Two count as the same if they move one fixed state alike.
pub(crate) trait Moves {
    type Elem: Clone;

    /// The cost of a product, and that of a step of a walk.
    fn costs(&self) -> [u64; 2];
    fn one(&self) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn are_alike(&self, a: &Self::Elem, b: &Self::Elem) -> bool;
    /// A hash of where each of `start`, `start`·`step`, `start`·`step`², … moves the state.
    fn walk(&self, start: &Self::Elem, step: &Self::Elem) -> impl Iterator<Item = u64>;

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    fn pow(&self, base: &Self::Elem, n: &BigUint, budget: &mut Budget) -> Result<Self::Elem> {
        let Some(top) = n.bits().checked_sub(1) else { return Ok(self.one()) };
        budget.spend(top + n.count_ones() - 1, self.costs()[0])?;
        Ok((0..top).rev().fold(base.clone(), |power, bit| {
            checkpoint();
            let square = self.square(&power);
            if n.bit(bit) { self.mul(&square, base) } else { square }
        }))
    }
}

/// The residue that a step multiplies by x, for the sequence that starts with `window`.
pub(super) fn state_of<R: Ring>(ring: &R, coeffs: &[R::Elem], window: &[R::Elem]) -> Vec<R::Elem> {
    let [mut state, _] = fraction(ring, coeffs, window);
    state.reverse();
    state
}

/// Its high bits depend on all bits of all words.
#[inline]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(words.fold(0, |hash, word| mix(hash ^ word)))
}

/// Lists of coefficients, in any ring with a modulus.
pub(crate) struct ListMoves<R: Ring> {
    quotient: Quotient<R>,
    state: Vec<R::Elem>,
    /// The most bits in a coefficient.
    bits: u64,
}

impl<R: Ring> ListMoves<R> {
    pub(crate) fn new(ring: &R, coeffs: &[R::Elem], window: &[R::Elem], bits: u64) -> Self {
        Self { quotient: Quotient::new(ring, coeffs), state: state_of(ring, coeffs, window), bits }
    }

    /// How far `a` moves each coefficient of the state.
    pub(super) fn displacement(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        let (ring, moved) = (self.quotient.ring(), self.quotient.mul(a, &self.state));
        moved.iter().zip(&self.state).map(|(a, b)| ring.sub(a, b)).collect()
    }
}

impl<R: Ring> Moves for ListMoves<R> {
    type Elem = Vec<R::Elem>;

    fn costs(&self) -> [u64; 2] {
        let order = self.state.len();
        let step = product_cost(self.bits).saturating_mul((order as u64 + 2).pow(2));
        [polynomial_cost(order, self.bits).saturating_mul(2), step]
    }

    fn one(&self) -> Self::Elem {
        vec![self.quotient.ring().one()]
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.quotient.mul(a, b)
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.quotient.reduce(poly::square(self.quotient.ring(), a))
    }

    fn are_alike(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        let ring = self.quotient.ring();
        let difference = poly::sum(ring, a.clone(), b.iter().map(|x| ring.neg(x)).collect());
        self.mul(&difference, &self.state).iter().all(|x| ring.is_zero(x))
    }

    /// As a matrix, a step takes one reduction for each coefficient, and no allocation.
    fn walk(&self, start: &Self::Elem, step: &Self::Elem) -> impl Iterator<Item = u64> {
        let (quotient, order) = (&self.quotient, self.state.len());
        let columns =
            successors(Some(quotient.reduce(step.clone())), |x| Some(quotient.times_x(x)));
        let columns = Vec::from_iter(columns.take(order));
        let row = |i: usize| Vec::from_iter(columns.iter().map(|column| column[i].clone()));
        let rows = Vec::from_iter((0..order).map(row));
        let (mut next, mut state) = (self.mul(start, &self.state), self.state.clone());
        std::iter::repeat_with(move || {
            std::mem::swap(&mut state, &mut next);
            for (entry, row) in next.iter_mut().zip(&rows) {
                *entry = quotient.ring().inlined_combination(row.iter().zip(&state));
            }
            if const { R::ABILITIES.words.is_some() } {
                return hash(to_words::<R>(&state).iter().copied());
            }
            hash(R::ABILITIES.lift.expect(LIFT)(&state).iter().flat_map(|x| x.iter_u64_digits()))
        })
    }
}

/// Modulo 2, with 64 coefficients to a word.
pub(crate) struct BitMoves {
    quotient: PackedQuotient,
    state: Vec<u64>,
}

impl BitMoves {
    pub(crate) fn new<R: Ring>(ring: &R, coeffs: &[R::Elem], window: &[R::Elem]) -> Self {
        let quotient = PackedQuotient::of_rule(&to_words::<R>(coeffs));
        let state = pack(&to_words::<R>(&state_of(ring, coeffs, window)));
        Self { state: quotient.canonical(&state), quotient }
    }

    pub(crate) fn packed<R: Ring>(&self, a: &[R::Elem]) -> Vec<u64> {
        let mut words = pack(&to_words::<R>(a));
        words.resize(self.state.len(), 0);
        words
    }
}

impl Moves for BitMoves {
    type Elem = Vec<u64>;

    #[inline]
    fn costs(&self) -> [u64; 2] {
        [packed_cost(self.state.len()) * 3 / 2; 2]
    }

    #[inline]
    fn one(&self) -> Vec<u64> {
        (0..self.state.len()).map(|i| u64::from(i == 0)).collect()
    }

    #[inline]
    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.quotient.mul(a, b)
    }

    #[inline]
    fn are_alike(&self, a: &Vec<u64>, b: &Vec<u64>) -> bool {
        self.mul(a, &self.state) == self.mul(b, &self.state)
    }

    #[inline]
    fn walk(&self, start: &Vec<u64>, step: &Vec<u64>) -> impl Iterator<Item = u64> {
        let mut next = self.mul(start, &self.state);
        std::iter::repeat_with(move || {
            let hash = hash(next.iter().copied());
            next = self.mul(&next, step);
            hash
        })
    }
}

/// At order 1 modulo an odd word, in Montgomery's form. The state has an inverse.
impl Moves for ShortSums<1> {
    type Elem = u64;

    #[inline]
    fn costs(&self) -> [u64; 2] {
        [product_cost(64); 2]
    }

    #[inline]
    fn one(&self) -> u64 {
        Montgomery::factor(&self.0, 1)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Arithmetic::mul(self, a, b)
    }

    #[inline]
    fn are_alike(&self, a: &u64, b: &u64) -> bool {
        a == b
    }

    #[inline]
    fn walk(&self, start: &u64, step: &u64) -> impl Iterator<Item = u64> {
        successors(Some(*start), |x| Some(Moves::mul(self, x, step))).map(|x| hash([x].into_iter()))
    }

    /// From the lowest bit up, the products need not wait for each other's branches.
    #[inline]
    fn pow(&self, base: &u64, n: &BigUint, _: &mut Budget) -> Result<u64> {
        let mut bits = u64::try_from(n).expect("the order of a word is a word");
        let (mut power, mut square) = (self.one(), *base);
        while bits > 0 {
            let product = Moves::mul(self, &power, &square);
            power = std::hint::select_unpredictable(bits & 1 == 1, product, power);
            (square, bits) = (self.square(&square), bits >> 1);
        }
        Ok(power)
    }
}
