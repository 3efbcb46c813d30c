//! A jump in floats. Its rounded polynomial is too coarse to work with, so it keeps the rule and the distance.

use std::sync::Arc;

use linrec_runtime::Error;
use num_bigint::BigInt;

use crate::engine::RuleView;
use crate::engine::proved::{Goal, KEPT_BITS, PreciseRule, nearest};
use crate::poly::{self, Quotient};
use crate::ring::{Ball, Balls, Ring, floats};
use crate::support::{Result, with_int};

#[derive(Clone)]
pub(super) struct FloatJump {
    pub(super) rule: Arc<PreciseRule>,
    pub(super) distance: BigInt,
}

impl FloatJump {
    /// `count` terms after the jump from this window. `rounded` has the floats of the rule.
    pub(super) fn terms<R: Ring>(
        &self,
        rounded: &Quotient<R>,
        window: Vec<Ball>,
        count: usize,
    ) -> Result<Vec<R::Elem>> {
        let (ring, coeffs) = (rounded.ring(), &rounded.coeffs());
        let precise = PreciseRule::new(self.rule.coeffs.clone(), window);
        let rule = RuleView { ring, coeffs, init: coeffs, offset: 0 };
        let mut terms = vec![ring.zero(); count];
        with_int(&self.distance, |n| precise.terms(&rule, n, &mut terms)).map(|()| terms)
    }

    /// The first `count` rows of the matrix.
    pub(super) fn rows<R: Ring>(
        &self,
        rounded: &Quotient<R>,
        count: usize,
    ) -> Result<Vec<Vec<R::Elem>>> {
        let (ring, order) = (rounded.ring(), self.rule.coeffs.len());
        if self.distance < BigInt::ZERO && ring.inverse(&rounded.coeffs()[order - 1]).is_none() {
            return Err(Error::NotDivisible);
        }
        let floats = floats(ring).expect("the elements are floats");
        let entries = rounded_rows(&self.rule, &self.distance, count);
        let mut rows = vec![vec![ring.zero(); order]; count];
        for j in 0..order {
            let column = entries.iter().map(|row| row[j].map(floats.from_parts)).collect();
            // A column holds the terms of one sequence, which can be proved by themselves.
            let unit = || (0..order).map(|i| Balls::EXACT.integer(u8::from(i == j))).collect();
            let column = Option::map_or_else(column, || self.terms(rounded, unit(), count), Ok)?;
            rows.iter_mut().zip(column).for_each(|(row, entry)| row[j] = entry);
        }
        Ok(rows)
    }
}

/// The first `count` rows of the matrix of a jump, as far as one power of x in balls proves their floats.
#[inline]
fn rounded_rows(rule: &PreciseRule, distance: &BigInt, count: usize) -> Vec<Vec<Option<[f64; 2]>>> {
    let order = rule.coeffs.len();
    let basis = PreciseRule::new(rule.coeffs.clone(), poly::basis_window(&Balls::EXACT, order));
    let mut rows = vec![vec![None; order]; count];
    for ring in [KEPT_BITS / 16, KEPT_BITS].map(Balls) {
        let goal = Goal { bits: ring.0, floor: -1024 - i128::from(ring.0), rounds: false };
        let Ok(window) = basis.balls(distance, order, goal) else { break };
        let coeffs = Vec::from_iter(rule.coeffs.iter().map(|c| ring.fit(c.clone())));
        let (quotient, first) =
            (Quotient::new(&ring, &coeffs), poly::power_from_basis(&ring, &coeffs, &window));
        let powers = std::iter::successors(Some(first), |row| Some(quotient.times_x(row)));
        rows = powers.take(count).map(|row| row.iter().map(nearest).collect()).collect();
        if rows.iter().flatten().all(Option::is_some) {
            break;
        }
    }
    rows
}
