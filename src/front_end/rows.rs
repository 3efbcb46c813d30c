//! The doubling formulas, in the notation of Khomovsky's paper.

use linrec_compiler::SpecValue;
use linrec_compiler::rows::{FormulaPrinter, Typography, derive};
use linrec_runtime::Error;
use num_traits::Zero;

use super::Notation;
use crate::algebra::fraction::lead;
use crate::poly::power_from_basis;
use crate::ring::{Fraction, Rationals, Ring};
use crate::sequence::{Recurrence, Sequence};

/// About this many summands fill the width of a page.
const SUMMANDS_IN_A_LATEX_LINE: usize = 6;

const TEXT: Typography = Typography { numbers_entries: false, ..Typography::UNICODE };
const LATEX: Typography =
    Typography { times: " ", minus: "-", squared: "^2", index: ["_{", "}"], ..TEXT };

/// The [formulas](crate::manual::architecture#the-rows) that double the index of the basis sequence
/// X, which follows a rule from 0, …, 0, 1.
///
/// ```
/// use linrec::front_end::{DoublingRows, Notation};
///
/// let text = DoublingRows::symbolic(2)?.written(Notation::Text);
/// assert!(text.contains("X(2k+1) = X(k+1)² + p1·X(k)²"));
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DoublingRows {
    /// Each is an integer, or the symbol of its position.
    coeffs: Vec<SpecValue>,
    /// The values of those symbols that have one.
    fractions: Vec<(usize, Fraction)>,
    /// The sequence, if there is one: the shift of each term of X in a(n), with its weight.
    weights: Option<Vec<(i128, Fraction)>>,
    /// The index from which those weights give the sequence, if it has terms before that.
    holds_from: Option<i128>,
}

impl DoublingRows {
    /// The highest order whose rows are written out, as in the macro.
    pub const MAX_ORDER: usize = 32;

    /// The rows of the rule of `sequence`, and its terms from those of X. A coefficient that is a
    /// fraction stays a symbol in the rows, and gets a line of its own.
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`] above [`MAX_ORDER`](Self::MAX_ORDER).
    pub fn new(sequence: &Recurrence<Rationals>) -> Result<Self, Error> {
        let coeffs = sequence.coeffs();
        let rows = Self::of_rule(coeffs.len(), |j| match coeffs[j].is_integer() {
            true => SpecValue::from(coeffs[j].to_integer()),
            false => SpecValue::symbol(j),
        })?;
        let fractions = coeffs.iter().cloned().enumerate().filter(|(_, c)| !c.is_integer());
        let first = i128::from(sequence.offset()) + lead(sequence) as i128;
        let weights = (-first..).zip(weights(sequence)).filter(|(_, weight)| !weight.is_zero());
        let holds_from = (lead(sequence) > 0).then_some(first);
        Ok(Self {
            fractions: fractions.collect(),
            weights: Some(weights.collect()),
            holds_from,
            ..rows
        })
    }

    /// The rows for the coefficients p0, p1, … of any rule of this order.
    ///
    /// # Errors
    /// [`Error::EmptyCoeffs`] for 0, and [`Error::OrderTooLarge`] above [`MAX_ORDER`](Self::MAX_ORDER).
    pub fn symbolic(order: usize) -> Result<Self, Error> {
        Self::of_rule(order, SpecValue::symbol)
    }

    fn of_rule(order: usize, coefficient: impl Fn(usize) -> SpecValue) -> Result<Self, Error> {
        let coeffs: Vec<_> = match order {
            0 => return Err(Error::EmptyCoeffs),
            1..=Self::MAX_ORDER => (0..order).map(coefficient).collect(),
            _ => return Err(Error::OrderTooLarge { limit: Self::MAX_ORDER }),
        };
        Ok(Self { coeffs, fractions: Vec::new(), weights: None, holds_from: None })
    }

    /// One equation on each line, or an `align*` environment.
    pub fn written(&self, notation: Notation) -> String {
        let (signs, [open, close]) = match notation {
            Notation::Text => (TEXT, ["", ""]),
            Notation::Latex => (LATEX, LATEX.index),
        };
        let symbols = Vec::from_iter((0..self.coeffs.len()).map(|j| format!("p{open}{j}{close}")));
        let printer = FormulaPrinter { symbols: &symbols, signs };
        let definitions = self.definitions(&printer, notation);
        let rows = derive(&self.coeffs);
        let rows = Vec::from_iter(rows.iter().enumerate().map(|(r, row)| printer.sides(r, row)));
        match notation {
            Notation::Text => as_text(&definitions) + "\n" + &as_text(&rows),
            Notation::Latex => as_latex(&[definitions, rows].concat()),
        }
    }

    /// The rule and the initial values of X, the fractions, and the sequence in terms of X.
    fn definitions(&self, printer: &FormulaPrinter, notation: Notation) -> Vec<[String; 2]> {
        let [comma, dots, at_least] = match notation {
            Notation::Text => [", ", "…", "≥"],
            Notation::Latex => [r",\quad ", r"\dots", r"\ge"],
        };
        let (signs, order) = (&printer.signs, self.coeffs.len());
        let x = |index: usize| signs.term("X", &index.to_string(), 0);
        let start = match order {
            1 => "1".to_owned(),
            2 => format!("0{comma}{} = 1", x(1)),
            3 => format!("{} = 0{comma}{} = 1", x(1), x(2)),
            _ => format!("{dots} = {} = 0{comma}{} = 1", x(order - 2), x(order - 1)),
        };
        let scaled = |c: &Fraction, factors: &[&str]| match signs.monomial(c.numer(), factors) {
            product if c.is_integer() => product,
            product => format!("{product}/{}", c.denom()),
        };
        let rule = printer.rule("X", &self.coeffs, order);
        let mut lines = vec![[signs.term("X", "n", 0), rule], [x(0), start]];
        let fraction = |(j, c): &(usize, _)| [printer.symbols[*j].clone(), scaled(c, &[])];
        lines.extend(self.fractions.iter().map(fraction));
        if let Some(weights) = &self.weights {
            let summand = |(shift, weight): &_| scaled(weight, &[&signs.term("X", "n", *shift)]);
            let mut sum = signs.sum(weights.iter().rev().map(summand));
            if let Some(first) = self.holds_from {
                sum += &format!("{comma}n {at_least} {}", signs.monomial(&first.into(), &[]));
            }
            lines.push([signs.term("a", "n", 0), sum]);
        }
        lines
    }
}

/// The e(j) of the paper's (54): k steps after the first of the last d initial values, the term is
/// Σ e(j)·X(k + j).
pub(super) fn weights<R: Ring>(sequence: &Recurrence<R>) -> Vec<R::Elem> {
    power_from_basis(sequence.ring(), sequence.coeffs(), &sequence.init()[lead(sequence)..])
}

fn as_text(equations: &[[String; 2]]) -> String {
    let width = equations.iter().map(|[left, _]| left.len()).max().unwrap_or(0);
    equations.iter().map(|[left, right]| format!("{left:width$} = {right}\n")).collect()
}

fn as_latex(equations: &[[String; 2]]) -> String {
    let equation = |[left, right]: &[String; 2]| format!("{left} &= {}", with_breaks(right));
    let equations: Vec<_> = equations.iter().map(equation).collect();
    format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", equations.join(" \\\\\n"))
}

/// Starts a new line before the sign of a summand wherever one is full.
fn with_breaks(sum: &str) -> String {
    let mut signs = 0;
    let part = |part: &str| {
        let is_sign = part == "+" || part == LATEX.minus;
        signs += usize::from(is_sign);
        let is_full = is_sign && signs % SUMMANDS_IN_A_LATEX_LINE == 0;
        if is_full { format!("\\\\\n  &\\quad {part}") } else { part.into() }
    };
    sum.split(' ').map(part).collect::<Vec<_>>().join(" ")
}
