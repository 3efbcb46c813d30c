//! `linrec rows`: the doubling formulas, in the notation of Khomovsky's paper.

use std::io::Write;

use linrec::prelude::*;
use linrec_compiler::SpecValue;
use linrec_compiler::rows::{FormulaPrinter, derive};

use crate::arguments::{FormulaArguments, RowsArguments, RowsFormat};
use crate::basis::{self, MAX_ROWS_ORDER};
use crate::console::Console;
use crate::failure::Failure;
use crate::formula::{Formula, Fraction};
use crate::notation::{linear_combination, shifted};
use crate::number;

/// About this many summands fill the width of a page.
const SUMMANDS_IN_A_LATEX_LINE: usize = 6;

/// Two sides, as text with `·`, `−` and `²`.
type Equation = (String, String);

pub fn run(arguments: &RowsArguments, console: &mut Console) -> Result<(), Failure> {
    let groups = match (&arguments.order, &arguments.text) {
        (Some(order), _) => {
            let order = number::within("--order", order, 1..=MAX_ROWS_ORDER as i64)?;
            let coeffs: Vec<_> = (0..order as usize).map(SpecValue::symbol).collect();
            [definition(&coeffs), rows(&coeffs)]
        }
        (None, text) => {
            let text = text.clone().unwrap_or_default();
            let formula = FormulaArguments { text, offset: arguments.offset.clone() };
            let formula = Formula::read(&formula, None, console)?;
            let order = formula.exact.order();
            if order > MAX_ROWS_ORDER {
                return Err(Failure::NoAnswer(format!(
                    "rows are printed up to order {MAX_ROWS_ORDER}, and this rule has order {order}"
                )));
            }
            for_sequence(&formula.exact)
        }
    };
    let text = match arguments.format {
        RowsFormat::Text => groups.map(|group| as_text(&group)).join("\n"),
        RowsFormat::Latex => as_latex(&groups.concat()),
    };
    Ok(write!(console, "{text}")?)
}

/// A coefficient that is a fraction stays a symbol in the rows, and gets a line of its own.
fn for_sequence(sequence: &Recurrence<Rationals>) -> [Vec<Equation>; 2] {
    let value = |(j, c): (usize, &Fraction)| match c.is_integer() {
        true => SpecValue::from(c.to_integer()),
        false => SpecValue::symbol(j),
    };
    let coeffs: Vec<_> = sequence.coeffs().iter().enumerate().map(value).collect();
    let fractions = sequence.coeffs().iter().enumerate().filter(|(_, c)| !c.is_integer());
    let fractions = fractions.map(|(j, c)| (format!("p{j}"), typeset(&c.to_string())));
    [[definition(&coeffs), fractions.collect(), vec![term(sequence)]].concat(), rows(&coeffs)]
}

/// The rule of the basis sequence, and its initial values.
fn definition(coeffs: &[SpecValue]) -> Vec<Equation> {
    let coefficient = |(j, c): (usize, &SpecValue)| {
        let text = c.as_integer().map_or(format!("p{j}"), BigInt::to_string);
        (text, format!("X(n-{})", j + 1))
    };
    let rule = linear_combination(coeffs.iter().enumerate().map(coefficient));
    let start = match coeffs.len() {
        1 => "1".to_owned(),
        2 => "0, X(1) = 1".to_owned(),
        3 => "X(1) = 0, X(2) = 1".to_owned(),
        order => format!("… = X({}) = 0, X({}) = 1", order - 2, order - 1),
    };
    vec![("X(n)".to_owned(), typeset(&rule)), ("X(0)".to_owned(), start)]
}

/// The sequence in terms of the basis sequence: the paper's (54).
fn term(sequence: &Recurrence<Rationals>) -> Equation {
    let leading = sequence.init().len() - sequence.order();
    let first = i128::from(sequence.offset()) + leading as i128;
    let weighted = |(weight, j): (&Fraction, i128)| {
        (weight.to_string(), format!("X({})", shifted("n", j - first)))
    };
    let weights = basis::weights(sequence);
    let summands: Vec<_> = weights.iter().zip(0..).map(weighted).collect();
    let condition = if leading > 0 { format!(", n ≥ {first}") } else { String::new() };
    ("a(n)".to_owned(), typeset(&(linear_combination(summands.into_iter().rev()) + &condition)))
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

fn typeset(ascii: &str) -> String {
    ascii.replace('*', "·").replace('-', "−")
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
