//! `linrec power`: a power of a matrix, between two vectors if they are given.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io::Write;
use std::path::Path;

use clap::Args;
use linrec::Error;
use linrec::front_end::AnyMatrix;

use crate::arguments::DIGITS_HELP;
use crate::console::Console;
use crate::failure::Failure;
use crate::{input, list, number};

#[derive(Args)]
pub struct PowerArguments {
    /// Work modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    #[arg(long, value_name = "D", help = DIGITS_HELP, conflicts_with = "modulus")]
    digits: Option<String>,
    /// A row to multiply by on the left, such as 1,0,0, or a file
    #[arg(long, value_name = "U")]
    left: Option<OsString>,
    /// A column to multiply by on the right, or a file
    #[arg(long, value_name = "V")]
    right: Option<OsString>,
    /// Print the formula of the sequence between both vectors, and take no N
    #[arg(long, requires_all = ["left", "right"], conflicts_with_all = ["digits", "exponent"])]
    rule: bool,
    /// The matrix itself, a file, or - for standard input
    #[arg(value_name = "MATRIX")]
    matrix: OsString,
    /// The exponent
    #[arg(value_name = "N", required_unless_present = "rule")]
    exponent: Option<String>,
}

pub fn run(arguments: &PowerArguments, console: &mut Console) -> Result<(), Failure> {
    let modulus = number::modulus(arguments.modulus.as_deref())?;
    let digits = number::digits(arguments.digits.as_deref())?;
    let exponent = number::index("N", arguments.exponent.as_deref())?;
    let sources = [Some(&arguments.matrix), arguments.left.as_ref(), arguments.right.as_ref()];
    if sources.iter().flatten().filter(|&&source| source == "-").count() > 1 {
        return Err(Failure::WrongCall("only one argument can be standard input".to_owned()));
    }

    let text = source(&arguments.matrix)?;
    console.progress.set(|| "reading the matrix".to_owned());
    let exact = text.parse().map_err(|error| Failure::in_text(&error, &text))?;
    let matrix = AnyMatrix::new(exact, modulus.as_ref())?;
    let vector = |flag: &str, argument: &OsString| {
        let text = source(argument)?;
        matrix.parse_vector(&text).map_err(|error| Failure::in_text(&error, &text).of(flag))
    };
    let left = arguments.left.as_ref().map(|text| vector("--left", text)).transpose()?;
    let right = arguments.right.as_ref().map(|text| vector("--right", text)).transpose()?;
    let (left, right) = (left.as_deref(), right.as_deref());

    let Some(n) = exponent else {
        console.progress.set(|| "searching for the rule".to_owned());
        let (left, right) = left.zip(right).expect("--rule requires both");
        return Ok(writeln!(console, "{}", matrix.sequence(left, right)?)?);
    };
    console.progress.set(|| "computing the power".to_owned());
    match digits {
        Some(digits) => print(matrix.power_in_digits(left, n, right, digits), console),
        None => print(matrix.power(left, n, right), console),
    }
}

/// The argument itself, or the file that it names.
fn source(argument: &OsStr) -> Result<String, Failure> {
    // The exponent in `1e3 2` makes no word of it.
    let is_text = |text: &str| {
        let is_numbers = text.contains(char::is_numeric)
            && !text.contains(|c: char| c.is_alphabetic() && !"eE".contains(c));
        !list::names_a_file(Path::new(text)) || is_numbers && !Path::new(text).exists()
    };
    match argument.to_str() {
        Some(text) if is_text(text) => Ok(text.replace('\u{feff}', "")),
        _ => input::read(Path::new(argument)),
    }
}

fn print(
    rows: Result<Vec<Vec<impl Display>>, Error>,
    console: &mut Console,
) -> Result<(), Failure> {
    let rows = rows.map_err(|error| match error {
        Error::NotDivisible => Failure::no_answer("the matrix has no inverse, so no negative power"),
        Error::TooLarge { limit } => Failure::NoAnswer(format!(
            "an exact entry has more than {limit} bits; round with --digits, or work modulo a number, with --mod"
        )),
        Error::OrderTooLarge { limit } => Failure::NoAnswer(format!(
            "a whole power or a negative one stores each entry, which is refused above {limit} rows; try --left or --right"
        )),
        error => error.into(),
    })?;
    for row in rows {
        for (i, entry) in row.iter().enumerate() {
            write!(console, "{}{entry}", if i == 0 { "" } else { ", " })?;
        }
        writeln!(console)?;
    }
    Ok(())
}
