//! Quadratic forms in a window, laid out as a list of operations that any number type can run.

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

/// Quadratic forms with small integer weights.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) ops: Vec<Op>,
    pub(super) outputs: usize,
}

impl Form {
    /// The d doubling rows from X(2k + `bit`) on, in the window x(a) = X(k + a).
    ///
    /// With c(0) = −1 and w(a, b) = c(d + r − 1 − a − b), the row X(2k + r) is the sum of
    /// w(a, b)·x(a)·x(b) over a, b < r, less the same sum over a, b ≥ r. These are the rows that the
    /// macro generates. Brackets that start at the same entry share their partial sums, so a row
    /// costs one scaling for each of its products.
    pub(super) fn doubling(coeffs: &[i64], bit: bool) -> Self {
        let order = coeffs.len();
        let mut form = Self { ops: Vec::with_capacity(order * (order + 5) / 2), outputs: order };
        let c = |j: usize| j.checked_sub(1).map_or(-1, |i| coeffs[i]);
        let output = |row: usize| row.checked_sub(bit.into()).filter(|&i| i < order);
        for s in 0..order {
            form.sweep((s..order - s).map(|a| (a, c(order + s - a), output(s + a + 1))));
            form.sweep(
                (order - 1 - s..=s).rev().map(|a| (a, -c(s - a), output(s + a + 1 - order))),
            );
        }
        form
    }

    /// The one value Σ `weights[j]`·X(2k + `bit` + j), with at most d products.
    pub(super) fn single(coeffs: &[i64], weights: &[i64], bit: bool) -> Self {
        let order = coeffs.len();
        let mut form = Self { ops: Vec::with_capacity(order * (order + 1) / 2), outputs: 1 };
        let c = |j: usize| j.checked_sub(1).map_or(-1, |i| coeffs.get(i).copied().unwrap_or(0));
        // For a ≤ b.
        let in_row = |r: usize, a: usize, b: usize| {
            let w = (order + r - 1).checked_sub(a + b).map_or(0, c);
            w * (i64::from(b < r) - i64::from(a >= r))
        };
        let rows = || (usize::from(bit)..).zip(weights).filter(|(_, e)| **e != 0);
        let weight = |a, b| rows().map(|(r, e)| e * in_row(r, a, b)).sum();
        for a in 0..order {
            form.sweep((a..order).rev().map(|b| (b, weight(a, b), (a == b).then_some(0))));
        }
        form
    }

    /// Twice the product of two entries.
    pub(super) fn double_product() -> Self {
        let mut form = Self { ops: Vec::new(), outputs: 1 };
        form.sweep([(0, 1, None), (1, 0, Some(0))].into_iter());
        form
    }

    /// Twice the square of one entry.
    pub(super) fn double_square() -> Self {
        Self { ops: vec![Op { entry: 0, weight: 2, output: Some(0), is_first: true }], outputs: 1 }
    }

    /// Appends operations that share a `run`, without those that have no effect.
    fn sweep(&mut self, steps: impl Iterator<Item = (usize, i64, Option<usize>)>) {
        let start = self.ops.len();
        for (entry, weight, output) in steps {
            let is_first = self.ops.len() == start;
            if weight != 0 || (output.is_some() && !is_first) {
                self.ops.push(Op { entry, weight, output, is_first });
            }
        }
        while self.ops.last().is_some_and(|op| op.output.is_none()) {
            self.ops.pop();
        }
    }

    /// The largest sum of the absolute weights of the monomials x(a)·x(b) in one output.
    pub(super) fn gain(&self) -> u64 {
        let (mut gains, mut run) = (vec![0; self.outputs], 0);
        for op in &self.ops {
            let (weight, before) = (op.weight.unsigned_abs(), if op.is_first { 0 } else { run });
            run = before + weight;
            if let Some(output) = op.output {
                gains[output] += before + run;
            }
        }
        gains.into_iter().max().unwrap_or(0)
    }
}
