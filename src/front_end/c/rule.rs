//! A sequence as the numbers that its C function holds.

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use crate::algebra::fraction::{lead, terms, with_init};
use crate::front_end::rows::weights;
use crate::poly::basis_window;
use crate::ring::{BigModulo, Integers, Ring};
use crate::sequence::{IntegerSequence, Recurrence, Sequence};

/// The table of a constant modulus stands in for this many leading bits of the index.
pub(super) const TABLE_BITS: u32 = 6;

/// With a constant modulus, each number is the residue nearest to zero. Without one, it is exact.
pub(super) struct WordRule {
    /// From 1 to 2^64, or `None` if the function takes it as an argument.
    pub modulus: Option<u128>,
    pub offset: i64,
    pub coeffs: Vec<i128>,
    /// The initial values that come before the last d.
    pub leading: Vec<i128>,
    /// What each entry of the last window is multiplied by, to give the term.
    pub weights: Vec<i128>,
    /// X(0), X(1), …: a window for each value of the leading bits. It needs a constant modulus.
    pub table: Vec<i128>,
}

impl WordRule {
    pub fn modulo(sequence: Recurrence<BigModulo>, modulus: u128) -> Self {
        let sequence = extended_to_zero(sequence);
        let nearest = |residue: &BigUint| {
            let residue = i128::try_from(residue).expect("the modulus is a word");
            nearest_residue(residue, modulus)
        };
        let all = |residues: &[BigUint]| residues.iter().map(nearest).collect();
        let length = (1 << TABLE_BITS) + sequence.order() - 1;
        let basis = with_init(&sequence, basis_window(sequence.ring(), sequence.order()));
        let table = Vec::from_iter(terms(&basis).take(length));
        let lists = lists(&sequence).map(|list| all(&list));
        Self { modulus: Some(modulus), table: all(&table), ..Self::new(lists, sequence.offset()) }
    }

    pub fn for_any_modulus(sequence: &Recurrence<Integers>) -> Result<Self, Error> {
        let sequence = extended_to_zero(sequence.over(Integers::with_limit(62)));
        let word = |value: &BigInt| i128::try_from(value).ok().filter(|_| value.bits() < 64);
        match lists(&sequence).map(|list| list.iter().map(word).collect()) {
            [Some(coeffs), Some(leading), Some(weights)] => {
                Ok(Self::new([coeffs, leading, weights], sequence.offset()))
            }
            _ => Err(Error::InvalidArgument(
                "the numbers of this rule do not fit 64 bits, so it needs its modulus now",
            )),
        }
    }

    fn new([coeffs, leading, weights]: [Vec<i128>; 3], offset: i64) -> Self {
        Self { modulus: None, offset, coeffs, leading, weights, table: Vec::new() }
    }

    pub fn order(&self) -> usize {
        self.coeffs.len()
    }
}

pub(super) fn nearest_residue(value: i128, modulus: u128) -> i128 {
    let modulus = modulus as i128;
    let residue = value.rem_euclid(modulus);
    if 2 * residue > modulus { residue - modulus } else { residue }
}

/// The coefficients, the leading values and the weights.
fn lists<R: Ring>(sequence: &Recurrence<R>) -> [Vec<R::Elem>; 3] {
    let leading = &sequence.init()[..lead(sequence)];
    [sequence.coeffs().to_vec(), leading.to_vec(), weights(sequence)]
}

/// The same terms from index 0, if the rule runs back that far. Every unsigned index then has one.
fn extended_to_zero<R: Ring>(sequence: Recurrence<R>) -> Recurrence<R> {
    let from_zero = |window| with_init(&sequence, window);
    match sequence.offset() {
        ..=0 => sequence,
        _ => sequence.try_window(0).map(from_zero).unwrap_or(sequence),
    }
}
