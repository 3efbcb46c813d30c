//! Quadratic forms in a window, as a stream of operations that any number type can run.

/// One operation. With x the window entry, and `run` a sum that the operations share:
///
/// ```text
/// outputs[output] += x·(2·run + weight·x);  run += weight·x
/// ```
#[derive(Clone, Copy, Debug)]
pub(super) struct Op {
    pub(super) entry: usize,
    pub(super) weight: i64,
    /// `None` if only `run` changes.
    pub(super) output: Option<usize>,
    /// Whether `run` starts from 0 here, so that the product is a square.
    pub(super) is_first: bool,
}

/// Quadratic forms with small integer weights. The window is x(a) = X(k + a), where X is the sequence
/// 0, …, 0, 1, … with the rule `coeffs`.
///
/// With c(0) = −1 and w(a, b) = c(d + r − 1 − a − b), the row X(2k + r) is the sum of w(a, b)·x(a)·x(b)
/// over a, b < r, less the same sum over a, b ≥ r. These are the rows that the macro generates.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form<'a> {
    /// The d rows from X(2k + `bit`) on, with d(d + 1)/2 products and as many scalings.
    Doubling { coeffs: &'a [i64], bit: bool },
    /// The one value Σ `weights[j]`·X(2k + `bit` + j), with at most d products.
    Single { coeffs: &'a [i64], weights: &'a [i64], bit: bool },
    /// Any operations with one output.
    Listed(&'a [Op]),
}

impl Form<'_> {
    #[inline(always)]
    pub(super) fn outputs(self) -> usize {
        if let Self::Doubling { coeffs, .. } = self { coeffs.len() } else { 1 }
    }

    /// Calls `run` for each operation in turn.
    #[inline(always)]
    pub(super) fn for_each(self, mut run: impl FnMut(Op)) {
        match self {
            Self::Doubling { coeffs, bit } => doubling(coeffs, bit.into(), run),
            Self::Single { coeffs, weights, bit } => single(coeffs, weights, bit.into(), run),
            Self::Listed(ops) => ops.iter().for_each(|&op| run(op)),
        }
    }

    /// The largest sum of the absolute weights of the monomials x(a)·x(b) in one output.
    pub(super) fn gain(self) -> u64 {
        let (mut gains, mut run) = (vec![0; self.outputs()], 0);
        self.for_each(|op| {
            let before = if op.is_first { 0 } else { run };
            run = before + op.weight.unsigned_abs();
            if let Some(output) = op.output {
                gains[output] += before + run;
            }
        });
        gains.into_iter().max().unwrap_or(0)
    }
}

/// c(j), which is 0 past the order.
#[inline(always)]
fn coefficient(coeffs: &[i64], j: usize) -> i64 {
    j.checked_sub(1).map_or(-1, |i| coeffs.get(i).copied().unwrap_or(0))
}

/// Brackets that start at the same entry s share their partial sums.
#[inline(always)]
fn doubling(coeffs: &[i64], bit: usize, mut run: impl FnMut(Op)) {
    let order = coeffs.len();
    for s in 0..order {
        let mut sweep = Sweep::default();
        for a in s..order + bit - s - 1 {
            sweep.step(a, coefficient(coeffs, order + s - a), Some(s + a + 1 - bit), &mut run);
        }
        let mut sweep = Sweep::default();
        for a in (order + bit - s - 1..s + 1).rev() {
            sweep.step(a, -coefficient(coeffs, s - a), Some(s + a + 1 - order - bit), &mut run);
        }
    }
}

#[inline(always)]
fn single(coeffs: &[i64], weights: &[i64], bit: usize, mut run: impl FnMut(Op)) {
    let order = coeffs.len();
    for a in 0..order {
        let mut sweep = Sweep::default();
        for b in (a..order).rev() {
            let mut weight = 0;
            for (r, e) in (bit..).zip(weights) {
                let w = (order + r - 1).checked_sub(a + b).map_or(0, |j| coefficient(coeffs, j));
                weight += e * w * (i64::from(b < r) - i64::from(a >= r));
            }
            sweep.step(b, weight, (a == b).then_some(0), &mut run);
        }
    }
}

/// Operations that share a `run`. It drops those that have no effect.
#[derive(Default)]
struct Sweep {
    has_begun: bool,
}

impl Sweep {
    #[inline(always)]
    fn step(&mut self, entry: usize, weight: i64, output: Option<usize>, run: &mut impl FnMut(Op)) {
        if weight != 0 || (output.is_some() && self.has_begun) {
            run(Op { entry, weight, output, is_first: !self.has_begun });
            self.has_begun = true;
        }
    }
}
