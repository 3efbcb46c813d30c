//! The rows of Khomovsky, "Efficient computation of terms of linear recurrence sequences of any
//! order", in one closed form.
//!
//! With x_a = X(k+a), c_0 = −1 and w(a,b) = c_(d+r−1−a−b), which is 0 outside 0…d:
//!
//! ```text
//! X(2k+r) = Σ_{a,b < r} w(a,b)·x_a·x_b − Σ_{r ≤ a,b < d} w(a,b)·x_a·x_b
//! ```
//!
//! Both sums are symmetric and triangular, so half of the x_a can be factored out.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::spec::Value;

/// The table of leading windows covers at most this many bits of the index.
const LEADING_BITS: u32 = 7;

/// `weight`·x_`entry`.
#[derive(Clone, Debug)]
pub(crate) struct Term<'a> {
    pub(crate) weight: Weight<'a>,
    pub(crate) entry: usize,
}

/// Plus or minus a coefficient; `None` stands for 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight<'a> {
    pub(crate) negative: bool,
    pub(crate) coeff: Option<&'a Value>,
}

impl Weight<'_> {
    pub(crate) fn is_zero(&self) -> bool {
        self.coeff.is_some_and(|c| c.0.is_empty())
    }
}

/// One multiplication of a row.
#[derive(Clone, Debug)]
pub(crate) enum Product<'a> {
    /// x_a·(2·t_1 + … + 2·t_(n−1) + t_n), where the last term is the one in x_a.
    Bracket(Vec<Term<'a>>),
    /// (x1 − root·x0)·(x1 + root·x0), which is x1² − square·x0².
    Conjugates { root: Value, square: Value },
}

/// X(2k + r), as a sum of products.
pub(crate) type Row<'a> = Vec<Product<'a>>;

/// Rows 0 to d. The first d double the index, and the last d double it and add one.
pub(crate) fn derive(coeffs: &[Value]) -> Vec<Row<'_>> {
    let mut rows: Vec<_> = (0..=coeffs.len()).map(|r| row(coeffs, r)).collect();
    if let [_, c2] = coeffs
        && let Some(root) = square_root(&-c2)
    {
        rows[1] = vec![Product::Conjugates { root, square: -c2 }];
    }
    rows
}

fn row(coeffs: &[Value], r: usize) -> Row<'_> {
    let d = coeffs.len();
    let term = |a: usize, b: usize| {
        let coeff = (d + r - 1 - a - b).checked_sub(1).map(|j| &coeffs[j]);
        Term { weight: Weight { negative: (a >= r) != coeff.is_none(), coeff }, entry: b }
    };
    let lower = (r / 2..r).map(|a| (r - 1 - a..=a).map(|b| term(a, b)).collect());
    let upper =
        (r..r + (d - r).div_ceil(2)).map(|a| (a..d + r - a).rev().map(|b| term(a, b)).collect());
    let is_needed = |terms: &Vec<Term<'_>>| terms.iter().any(|term| !term.weight.is_zero());
    lower.chain(upper).rev().filter(is_needed).map(Product::Bracket).collect()
}

/// The root of a non-zero monomial that is a perfect square.
fn square_root(value: &Value) -> Option<Value> {
    let (symbols, coefficient) = value.0.first_key_value().filter(|_| value.0.len() == 1)?;
    let root = coefficient.is_positive().then(|| coefficient.sqrt())?;
    let paired = symbols.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]);
    (paired && &root * &root == *coefficient)
        .then(|| Value([(symbols.iter().copied().step_by(2).collect(), root)].into()))
}

/// X(0), X(1), …: the windows at every k below a power of two, as far as they fit `i64`.
pub(crate) fn leading_terms(coeffs: &[Value]) -> Vec<i64> {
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
