//! The first index at which given terms stand.

mod exact;
mod logarithm;
mod modular;
mod polynomial;
mod scan;
mod sign;

use linrec_runtime::Error;
use num_bigint::BigInt;

use crate::ring::{Fraction, Rationals, Ring, grows};
use crate::sequence::{Recurrence, Sequence};
use crate::support::Result;

/// The least index from the offset on. The files of this folder count from 0.
pub(super) fn index<R: Ring>(sequence: Recurrence<R>, terms: &[R::Elem]) -> Result<Option<BigInt>> {
    let offset = sequence.offset();
    let steps = if terms.is_empty() {
        return Err(Error::InvalidArgument("there are no terms to look for"));
    } else if const { R::ABILITIES.modulus.is_some() } {
        modular::index(&sequence.with_offset(0), terms)?
    } else if const { grows::<R>() } {
        let [coeffs, init, terms] = [sequence.coeffs(), sequence.init(), terms].map(fractions::<R>);
        exact::index(&Recurrence::from_elements(Rationals, coeffs, init)?, &terms)?
    } else {
        return Err(Error::InvalidArgument("an index needs integers, fractions or a modulus"));
    };
    Ok(steps.map(|steps| BigInt::from(steps) + offset))
}

fn fractions<R: Ring>(values: &[R::Elem]) -> Vec<Fraction> {
    match (R::ABILITIES.integers, R::ABILITIES.fractions) {
        (Some(access), _) => (access.cast.slice)(values).iter().cloned().map(Into::into).collect(),
        (_, access) => (access.expect("the values grow").cast.slice)(values).to_vec(),
    }
}
