//! The doubling rows of one rule: the pattern of every order, filled with its coefficients.

use std::sync::LazyLock;

use linrec_runtime::pattern::{Summand, walk};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::SpecValue;

/// The table of leading windows covers at most this many bits of the index.
const LEADING_BITS: u32 = 7;

static ONE: LazyLock<SpecValue> = LazyLock::new(|| 1.into());

/// Plus or minus `coeff`·x_`entry`.
#[derive(Clone, Copy, Debug)]
pub(super) struct WeightedEntry<'a> {
    pub(super) negative: bool,
    pub(super) coeff: &'a SpecValue,
    pub(super) entry: usize,
}

/// One multiplication of a row.
#[derive(Clone, Debug)]
pub(super) enum RowProduct<'a> {
    /// x_a·(2·t_1 + … + 2·t_(n−1) + t_n), with a and the terms. The last is the one in x_a.
    Bracket(usize, Vec<WeightedEntry<'a>>),
    /// (x1 − root·x0)·(x1 + root·x0), which is x1² − square·x0².
    Conjugates { root: SpecValue, square: SpecValue },
}

/// X(2k + r), as a sum of products.
#[derive(Clone, Debug)]
pub struct RowFormula<'a>(pub(super) Vec<RowProduct<'a>>);

/// Rows 0 to d. The first d double the index, and the last d double it and add one.
pub fn derive(coeffs: &[SpecValue]) -> Vec<RowFormula<'_>> {
    let (d, mut sweep) = (coeffs.len(), Vec::new());
    let mut rows = vec![RowFormula(Vec::new()); d + 1];
    walk(d, 0..d + 1, |Summand { entry, coeff, negative, is_first, row }| {
        if is_first {
            sweep.clear();
        }
        sweep.push(WeightedEntry { negative, coeff: coeff.map_or(&*ONE, |j| &coeffs[j]), entry });
        if let Some(r) = row.filter(|_| sweep.iter().any(|term| !term.coeff.0.is_empty())) {
            // A row starts with its newest entry, as in the paper.
            let is_newer = |other: &_| matches!(other, RowProduct::Bracket(a, _) if *a > entry);
            let place = rows[r].0.partition_point(is_newer);
            rows[r].0.insert(place, RowProduct::Bracket(entry, sweep.clone()));
        }
    });
    if let [_, c2] = coeffs
        && let Some(root) = square_root(&-c2)
    {
        rows[1].0 = vec![RowProduct::Conjugates { root, square: -c2 }];
    }
    rows
}

/// The root of a non-zero monomial that is a perfect square.
fn square_root(value: &SpecValue) -> Option<SpecValue> {
    let (symbols, coefficient) = value.0.first_key_value().filter(|_| value.0.len() == 1)?;
    let root = coefficient.is_positive().then(|| coefficient.sqrt())?;
    let paired = symbols.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]);
    (paired && &root * &root == *coefficient)
        .then(|| SpecValue([(symbols.iter().copied().step_by(2).collect(), root)].into()))
}

/// X(0), X(1), …: the windows at every k below a power of two, as far as they fit `i64`.
pub fn leading_terms(coeffs: &[SpecValue]) -> Vec<i64> {
    let d = coeffs.len();
    let mut terms = vec![0; d];
    terms[d - 1] = 1;
    let next = |terms: &[i64]| {
        let mut products = coeffs.iter().zip(terms.iter().rev());
        let sum = products.try_fold(BigInt::zero(), |sum, (c, x)| Some(sum + c.as_integer()? * x));
        i64::try_from(sum?).ok()
    };
    while terms.len() < (1 << LEADING_BITS) + d - 1
        && let Some(term) = next(&terms)
    {
        terms.push(term);
    }
    terms.truncate((1 << (terms.len() - d + 1).ilog2()) + d - 1);
    terms
}
