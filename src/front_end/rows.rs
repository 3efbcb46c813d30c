//! The doubling formulas, in the notation of Khomovsky's paper.

use linrec_compiler::SpecValue;
use linrec_compiler::rows::{FormulaPrinter, derive};
use linrec_runtime::Error;

use super::{Expression, Notation};
use crate::algebra::fraction::lead;
use crate::poly::power_from_basis;
use crate::ring::{Fraction, Rationals, Ring};
use crate::sequence::{Recurrence, Sequence};

/// About this many summands fill the width of a page.
const SUMMANDS_IN_A_LATEX_LINE: usize = 6;

/// Two sides, as text with `·`, `−` and `²`.
type Equation = (String, String);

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
    definitions: Vec<Equation>,
    rows: Vec<Equation>,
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
        let mut rows = Self::of_rule(coeffs.len(), |j| match coeffs[j].is_integer() {
            true => SpecValue::from(coeffs[j].to_integer()),
            false => SpecValue::symbol(j),
        })?;
        let fractions = coeffs.iter().enumerate().filter(|(_, c)| !c.is_integer());
        let fractions = fractions.map(|(j, c)| (format!("p{j}"), typeset(&c.into())));
        rows.definitions.extend(fractions.chain([term(sequence)]));
        Ok(rows)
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
        Ok(Self { definitions: definition(&coeffs), rows: rows(&coeffs) })
    }

    /// One equation on each line, or an `align*` environment.
    pub fn written(&self, notation: Notation) -> String {
        match notation {
            Notation::Text => as_text(&self.definitions) + "\n" + &as_text(&self.rows),
            Notation::Latex => as_latex(&[&self.definitions[..], &self.rows].concat()),
        }
    }
}

/// The rule of the basis sequence, and its initial values.
fn definition(coeffs: &[SpecValue]) -> Vec<Equation> {
    let coefficient = |(j, c): (usize, &SpecValue)| {
        let value = c.as_integer().map_or(Expression::symbol(format!("p{j}")), Expression::from);
        (value, basis_term(-1 - j as i128))
    };
    let rule = Expression::combination(coeffs.iter().enumerate().map(coefficient));
    let start = match coeffs.len() {
        1 => "1".to_owned(),
        2 => "0, X(1) = 1".to_owned(),
        3 => "X(1) = 0, X(2) = 1".to_owned(),
        order => format!("… = X({}) = 0, X({}) = 1", order - 2, order - 1),
    };
    vec![("X(n)".to_owned(), typeset(&rule)), ("X(0)".to_owned(), start)]
}

/// The sequence in terms of the basis sequence.
fn term(sequence: &Recurrence<Rationals>) -> Equation {
    let leading = lead(sequence);
    let first = i128::from(sequence.offset()) + leading as i128;
    let weighted = |(weight, j): (&Fraction, i128)| (weight.into(), basis_term(j - first));
    let summands: Vec<_> = weights(sequence).iter().zip(0..).map(weighted).collect();
    let sum = typeset(&Expression::combination(summands.into_iter().rev()));
    let condition = format!(", n ≥ {}", typeset(&first.into()));
    ("a(n)".to_owned(), if leading > 0 { sum + &condition } else { sum })
}

/// The e(j) of the paper's (54): k steps after the first of the last d initial values, the term is
/// Σ e(j)·X(k + j).
pub(super) fn weights<R: Ring>(sequence: &Recurrence<R>) -> Vec<R::Elem> {
    power_from_basis(sequence.ring(), sequence.coeffs(), &sequence.init()[lead(sequence)..])
}

/// `X(n)`, `X(n+2)` or `X(n-1)`.
fn basis_term(shift: i128) -> Expression {
    Expression::symbol(if shift == 0 { "X(n)".to_owned() } else { format!("X(n{shift:+})") })
}

fn rows(coeffs: &[SpecValue]) -> Vec<Equation> {
    let symbols: Vec<_> = (0..coeffs.len()).map(|j| format!("p{j}")).collect();
    let printer = FormulaPrinter { symbols: &symbols };
    let equation = |(r, row)| {
        let text = printer.row(r, row);
        let (name, sum) = text.split_once(" = ").expect("a row is an equation");
        let entry = |a: &str| if a == "0" { "X(k)".to_owned() } else { format!("X(k+{a})") };
        (name.trim_end().to_owned(), replace_numbered(sum, 'x', entry))
    };
    derive(coeffs).iter().enumerate().map(equation).collect()
}

fn typeset(expression: &Expression) -> String {
    expression.to_string().replace('*', "·").replace('-', "−")
}

/// Replaces each `letter` and the digits after it.
fn replace_numbered(text: &str, letter: char, replacement: impl Fn(&str) -> String) -> String {
    let mut parts = text.split(letter);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
        text + &replacement(&part[..part.len() - rest.len()]) + rest
    })
}

fn as_text(equations: &[Equation]) -> String {
    let width = equations.iter().map(|(left, _)| left.len()).max().unwrap_or(0);
    equations.iter().map(|(left, right)| format!("{left:width$} = {right}\n")).collect()
}

fn as_latex(equations: &[Equation]) -> String {
    let equation =
        |(left, right): &Equation| format!("{} &= {}", latex(left), latex(&with_breaks(right)));
    let equations: Vec<_> = equations.iter().map(equation).collect();
    format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", equations.join(" \\\\\n"))
}

/// Starts a new line before the sign of a summand wherever one is full.
fn with_breaks(sum: &str) -> String {
    let mut signs = 0;
    let word = |word: &str| {
        let is_sign = word == "+" || word == "−";
        signs += usize::from(is_sign);
        if is_sign && signs % SUMMANDS_IN_A_LATEX_LINE == 0 {
            format!("\n{word}")
        } else {
            word.into()
        }
    };
    sum.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn latex(text: &str) -> String {
    let mut text = replace_numbered(text, 'p', |j| format!("p_{{{j}}}"));
    for name in ["X", "a"] {
        let head = format!("{name}(");
        let mut parts = text.split(&head);
        let first = parts.next().unwrap_or_default().to_owned();
        text = parts.fold(first, |text, part| text + name + "_{" + &part.replacen(')', "}", 1));
    }
    let symbols = [
        ("·", " "),
        ("−", "-"),
        ("²", "^2"),
        ("…", "\\dots"),
        ("≥", "\\ge"),
        (", ", ",\\quad "),
        ("\n", "\\\\\n  &\\quad "),
    ];
    symbols.iter().fold(text, |text, (symbol, command)| text.replace(symbol, command))
}
