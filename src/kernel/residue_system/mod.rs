//! Arithmetic modulo a big number m, on the residues of its elements modulo many primes on lanes.
//!
//! A product is one product in each lane, and Montgomery's reduction then takes two small matrices:
//! Kawamura, Koike, Sano and Shimbo, "Cox-Rower architecture for fast parallel Montgomery multiplication".
//!
//! The primes form two sets, with the products A and B, and an element x is held as x·A modulo m. To
//! shorten x, the first set gives the q for which A divides x + q·m, and the second set the quotient. Both
//! then move to the other set: with y(p) = x·(P/p)^−1 mod p, the number Σ y(p)·P/p − t·P has the residues
//! of x, and is at most P/2 in magnitude if t is the integer nearest to Σ y(p)/p.

mod basis;
mod column;
mod form;
mod matrix;
mod system;
mod table;
mod transforms;

use num_bigint::BigUint;

use self::system::ResidueLanes;
pub(crate) use self::system::ResidueSystem;
use crate::support::{Backend, MAX_PLAIN_RESIDUE_ORDER, with_lanes};

impl ResidueSystem {
    /// From x^k, which is `start`, to x^(2k + bit) for each bit, modulo the polynomial whose reverse is `q`.
    /// `inverse` gives 1/q modulo x^d.
    #[inline]
    pub(crate) fn climb(
        &self,
        [q, start]: [&[BigUint]; 2],
        inverse: &dyn Fn() -> Vec<BigUint>,
        bits: &[bool],
    ) -> Option<Vec<BigUint>> {
        with_lanes!(self.backend, simd => {
            let lanes = &ResidueLanes::new(simd, self);
            Some(match start.len() {
                ..=MAX_PLAIN_RESIDUE_ORDER => table::climb(lanes, [q, start], bits),
                _ => transforms::climb(lanes, [q, &inverse(), start], bits),
            })
        })
    }
}
