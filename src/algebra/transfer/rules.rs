//! The rule of a whole matrix, and that of one of its outputs.

use linrec_runtime::Error;
use num_bigint::BigInt;

use super::plan::LinearMap;
use super::walk::{Walk, random_elements};
use super::{TransferMatrix, floats, fractions, hessenberg, integers};
use crate::algebra::fraction::{reduced, tidy};
use crate::algebra::matrix::Matrix;
use crate::kernel::is_known_composite;
use crate::ring::{IntegerAccess, Ring, bits, grows, may_round, modulus};
use crate::sequence::Recurrence;
use crate::support::{MAX_DIRECT_ORDER, MemoryWatch, Result, metered};

/// A sequence that stands for its rule. No coefficients at all give the rule of zeros.
pub(super) fn rule_alone<R: Ring>(ring: &R, mut coeffs: Vec<R::Elem>) -> Result<Recurrence<R>> {
    coeffs.resize(coeffs.len().max(1), ring.zero());
    let init = vec![ring.zero(); coeffs.len()];
    Recurrence::from_elements(ring.clone(), coeffs, init)
}

impl<R: Ring> TransferMatrix<R> {
    /// The entries, in a ring of integers.
    pub(super) fn integer_rows(&self) -> Matrix<BigInt> {
        let cast = R::ABILITIES.integers.expect("the entries are integers").cast;
        self.rows.map(|x| cast.value(x).clone())
    }

    /// The rule whose characteristic polynomial is that of the matrix, which has at least one row.
    pub(super) fn characteristic_rule(&self) -> Result<&Recurrence<R>> {
        if let Some(known) = self.characteristic.get() {
            return Ok(known);
        }
        let coeffs = if const { R::ABILITIES.fractions.is_some() } {
            fractions::characteristic_rule(self)?
        } else if const { may_round::<R>() }
            && let Some(coeffs) = floats::characteristic_rule(self)
        {
            coeffs?
        } else if let Some(coeffs) = self.cubic_rule()? {
            coeffs
        } else {
            self.shape().admit((self.size() as f64).powi(2) * self.rows.entries() as f64)?;
            self.rows.rule(&self.ring)
        };
        let rule = rule_alone(&self.ring, coeffs)?;
        Ok(self.characteristic.get_or_init(|| rule))
    }

    /// Its coefficients by a way that divides. `None` if the ring cannot, or the matrix is too small for it.
    pub(super) fn cubic_rule(&self) -> Result<Option<Vec<R::Elem>>> {
        let (ring, size, shape) = (&self.ring, self.size(), self.shape());
        if !R::IS_EXACT || size <= MAX_DIRECT_ORDER {
            return Ok(None);
        } else if const { grows::<R>() }
            && let Some(IntegerAccess { cast, .. }) = R::ABILITIES.integers
        {
            return Ok(Some((cast.elems)(integers::characteristic_rule(&self.integer_rows())?)));
        }
        // In a field, the rule of most walks has the full length, and is then the only such one.
        if modulus(ring).is_some_and(|m| m.bits() > 8 && !is_known_composite(&m)) {
            shape.admit(shape.search())?;
            let (operator, start) = (self.operator(), random_elements(ring).skip(size).take(size));
            let [rule, _] = Walk::new(&operator, self.rows.entries(), start.collect())
                .output(&Vec::from_iter(random_elements(ring).take(size)))?;
            if rule.len() == size {
                return Ok(Some(rule));
            }
        }
        shape.admit_dense::<R::Elem>(2)?;
        shape.admit(hessenberg::COST * (size as f64).powi(3))?;
        Ok(hessenberg::rule(ring, &self.rows))
    }

    /// As [`sequence`](Self::sequence).
    pub(super) fn output(&self, left: &[R::Elem], right: &[R::Elem]) -> Result<Recurrence<R>> {
        if const { R::ABILITIES.fractions.is_some() } {
            return fractions::output(self, left, right);
        }
        if const { may_round::<R>() }
            && let Some(output) = floats::output(self, left, right)
        {
            return output;
        }
        let (ring, size) = (&self.ring, self.size());
        if size > MAX_DIRECT_ORDER && R::IS_EXACT {
            // Only the states that the output depends on count.
            let (rows, states) = self.rows.read_by((0..size).filter(|&i| !ring.is_zero(&left[i])));
            if states.len() < size {
                let [left, right] =
                    [left, right].map(|x| Vec::from_iter(states.iter().map(|&i| x[i].clone())));
                return Self::from_parts(ring.clone(), rows).output(&left, &right);
            }
            self.shape().admit(self.shape().search())?;
        }
        let (operator, rule) = (
            self.operator(),
            match R::ABILITIES.integers {
                _ if size == 0 => Vec::new(),
                _ if size <= MAX_DIRECT_ORDER || !R::IS_EXACT => {
                    self.characteristic_rule()?.coeffs().to_vec()
                }
                Some(IntegerAccess { cast, .. }) if const { grows::<R>() } => {
                    let rule =
                        integers::walk_rule(&self.integer_rows(), (cast.slice)(right), u64::MAX)?;
                    (cast.elems)(rule.expect("nothing limits the steps"))
                }
                _ => match Walk::new(&self.operator(), self.rows.entries(), right.to_vec())
                    .output(left)
                {
                    Ok([rule, init]) => return tidy(ring, rule, init),
                    // The ring cannot divide.
                    Err(Error::InvalidArgument(_)) => self.characteristic_rule()?.coeffs().to_vec(),
                    Err(error) => return Err(error),
                },
            },
        );
        let (mut state, mut init, mut watch) =
            (right.to_vec(), Vec::new(), MemoryWatch::new(0, 1.0));
        for i in metered(rule.len(), 0..rule.len()) {
            if i > 0 {
                state = operator.apply(&vec![state])?.remove(0);
            }
            init.push(ring.combination(left.iter().zip(&state)));
            watch.admit(bits::<R>(&init[i]))?;
        }
        tidy(ring, rule, init).map(reduced)
    }
}
