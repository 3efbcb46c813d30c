//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;

use clap::{Args, Parser, ValueEnum};
use linrec::front_end::check_c_name;

/// Far terms of linear recurrences.
#[derive(Parser)]
#[command(name = "linrec", version, after_help = format!("{FORMULAS}\n\n{OVERVIEW}"))]
pub enum Subcommand {
    /// Print the term at each index
    #[command(after_help = "Examples:
  linrec term 'a(n) = 2*a(n-1) + 1, a(1) = 1' 64
  linrec term --mod 10^9+7 'coeffs = [1, 1]' 10^18 -10^18
  linrec term --digits 9 'b(n) = 1.005*b(n-1) - 600, b(0) = 100000' 360")]
    Term(TermArguments),

    /// Print consecutive terms
    #[command(after_help = "Examples:
  linrec terms 'gf = 1/(1 - x)^3'
  linrec terms --from 100 --count 5 --format b-file 'coeffs = [1, 1, 1]'")]
    Terms(TermsArguments),

    /// Print the sum of a range of terms, or of all
    #[command(after_help = "Examples:
  linrec sum 's(n) = s(n-1)/2 + s(n-2)/4, s(0) = 1, s(1) = 1'
  linrec sum --mod 10^9+7 --from 1 --to 10^18 'coeffs = [1, 1]'")]
    Sum(crate::sum::SumArguments),

    /// Print the number that the terms tend to
    #[command(after_help = "Examples:
  linrec limit 'p(n) = p(n-1)/2 + p(n-2)/2, p(0) = 0, p(1) = 1'
  linrec limit --digits 6 'x(n) = 0.3*x(n-1) + 1, x(0) = 0'")]
    Limit(crate::limit::LimitArguments),

    /// Print a power of a matrix, or its product with a row and a column
    #[command(after_help = "Examples:
  linrec power --mod 10^9+7 '[[1, 1], [1, 0]]' 10^18
  linrec power --digits 6 --left 1,0 '[0.9 0.1; 0.5 0.5]' 10^9
  linrec power --rule --left 1,0,0 --right 1,0,0 '0 1 1; 1 0 1; 1 1 0' | linrec term - 20")]
    Power(crate::power::PowerArguments),

    /// Hold a formula against a list of terms, and name the first that differs
    #[command(after_help = "Examples:
  linrec check 'floor(n^2/4)' 0, 0, 1, 2, 4, 6, 9, 12
  linrec terms --from 5 --format b-file 'coeffs = [2]' | linrec check '2^n' -")]
    Check(crate::check::CheckArguments),

    /// Find the shortest rule that gives a list of terms
    #[command(after_help = "Examples:
  linrec guess 0 1 1 2 3 5 8 13
  linrec guess --offset 1 1, 3, 7, 15, 31, 63 | linrec term - 64")]
    Guess(GuessArguments),

    /// Show the signature, polynomials, roots, growth and closed form, and with a modulus the period
    #[command(after_help = "Examples:
  linrec info 'a(n) = a(n-1) + 2*a(n-2), a(0) = 0, a(1) = 1'
  linrec info --mod 10^9+7 'coeffs = [1, 1]'
  linrec info --format json 'floor(n^2/4)'")]
    Info(InfoArguments),

    /// Print the first index at which a value, or a run of consecutive terms, stands
    #[command(after_help = "Examples:
  linrec index 'coeffs = [1, 1]' 832040
  linrec index --mod 2^31-1 'x(n) = 48271*x(n-1), x(0) = 1' 123456789")]
    Index(crate::index::IndexArguments),

    /// Tell whether a polynomial, or that of a rule, is primitive modulo a prime
    #[command(after_help = "Examples:
  linrec primitive --mod 2 'x^137 + x^21 + 1'
  linrec primitive --mod 4294967087 'coeffs = [0, 1403580, -810728]'")]
    Primitive(crate::primitive::PrimitiveArguments),

    /// Print the formulas that double an index
    #[command(after_help = "Examples:
  linrec rows 'coeffs = [1, 1, 1]'
  linrec rows --order 4 --format latex")]
    Rows(RowsArguments),

    /// Print a C function that computes a term modulo a word
    ///
    /// Without a modulus, the function takes one as its second argument.
    #[command(after_help = "Examples:
  linrec emit --lang c --mod 998244353 --name tribonacci 'coeffs = [1, 1, 1]'
  linrec emit --lang c 'a(n) = 2*a(n-1) + n, a(0) = 0'")]
    Emit(EmitArguments),
}

const FORMULAS: &str = "Formulas, and their first terms:
  'a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1'          0, 1, 1, 2, 3
  'h[k+1] = 2 h[k] + 1, h[1] = 1'                       1, 3, 7, 15, 31
  'a(n) = a(n-1)/2 + n*(-1)^n, a(0) = 0'                0, -1, 3/2, -9/4
  'a(n) = 2*a(n-1) for n > 1, a(0) = 5, a(1) = 1'       5, 1, 2, 4, 8
  'x(n) = x(n-1) + 2*y(n-1), y(n) = x(n-1) + y(n-1), x(0) = 1, y(0) = 0, output = y'
                                                        0, 1, 2, 5, 12
  '3^n - floor(n^2/4)'                                  1, 3, 8, 25, 77
  'a(n) = Sum_{k=0..n} Fibonacci(k)^2'                  0, 1, 2, 6, 15
  'gf = 1/((1-x)*(1-x^2))'                              1, 1, 2, 2, 3
  'coeffs = [2, 1], init = [1, 3], modulus = 10'        1, 3, 7, 7, 1
  'LinearRecurrence[{1, 1}, {2, 1}, 20]'                2, 1, 3, 4, 7";

const OVERVIEW: &str = "Examples:
  linrec term --mod 10^9+7 'a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1' 10^18
  linrec guess 1 3 7 15 31 63

Numbers may be negative, or arithmetic such as 10^9+7. The exit status is 1 for input that has no
answer, and 2 for a wrong call.";

impl Subcommand {
    /// Exits on a wrong call, and after `--help`.
    pub fn from_command_line() -> Self {
        Self::parse_from(std::env::args_os().map(protect_minus))
    }
}

/// Puts a space before a value such as `-10^9` or `-x/(1-x)`, which would pass for a flag. Every
/// reader of a value trims it.
fn protect_minus(argument: OsString) -> OsString {
    let is_value =
        |rest: &str| !rest.starts_with('-') && rest.contains(|c: char| !c.is_alphabetic());
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if is_value(rest) => format!(" -{rest}").into(),
        _ => argument,
    }
}

const FORMULA_HELP: &str =
    "An equation with its initial values, a generating function, or keys; - for standard input";
pub const DIGITS_HELP: &str = "Print decimals with D significant digits, correctly rounded";
pub const LIST_HELP: &str =
    "The terms, or a file with a list, a column or a b-file; - for standard input";
const OFFSET_HELP: &str = "The first index, where the formula does not fix one";

#[derive(Args)]
pub struct FormulaArguments {
    #[arg(long, value_name = "K", help = OFFSET_HELP)]
    pub offset: Option<String>,
    #[arg(value_name = "FORMULA", help = FORMULA_HELP)]
    #[arg(long_help = format!("{FORMULA_HELP}\n\n{FORMULAS}"))]
    pub text: String,
}

#[derive(Args)]
pub struct TermArguments {
    /// Work modulo M
    #[arg(long = "mod", value_name = "M")]
    pub modulus: Option<String>,
    #[arg(long, value_name = "D", help = DIGITS_HELP, conflicts_with_all = ["modulus", "explain"])]
    pub digits: Option<String>,
    #[command(flatten)]
    pub formula: FormulaArguments,
    /// Print how each term would be computed, and not the term
    #[arg(long)]
    pub explain: bool,
    /// Integers of any size and sign
    #[arg(value_name = "INDEX", required = true)]
    pub indices: Vec<String>,
}

#[derive(Args)]
pub struct TermsArguments {
    /// Work modulo M
    #[arg(long = "mod", value_name = "M")]
    pub modulus: Option<String>,
    #[arg(long, value_name = "D", help = DIGITS_HELP, conflicts_with = "modulus")]
    pub digits: Option<String>,
    #[command(flatten)]
    pub formula: FormulaArguments,
    /// The index to start from [default: the first index]
    #[arg(long, value_name = "N")]
    pub from: Option<String>,
    /// How many terms to print
    #[arg(long, value_name = "C", default_value = "20")]
    pub count: String,
    /// How to lay them out
    #[arg(long, value_enum, default_value_t)]
    pub format: TermsFormat,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum TermsFormat {
    /// One line, separated by commas
    #[default]
    List,
    /// An index and its term on each line, as in the OEIS
    BFile,
    /// An array, with each fraction as a string
    Json,
    /// An array of strings, which loses no digits in JavaScript
    JsonStrings,
}

#[derive(Args)]
pub struct GuessArguments {
    /// Work modulo the prime P
    #[arg(long = "mod", value_name = "P")]
    pub modulus: Option<String>,
    /// The index of the first term, where the input has no indices [default: 0]
    #[arg(long, value_name = "K")]
    pub offset: Option<String>,
    #[arg(value_name = "TERMS|FILE", help = LIST_HELP)]
    pub input: Vec<OsString>,
}

#[derive(Args)]
pub struct InfoArguments {
    /// Also show the period modulo M
    #[arg(long = "mod", value_name = "M")]
    pub modulus: Option<String>,
    #[command(flatten)]
    pub factors: crate::factors::FactorArguments,
    #[command(flatten)]
    pub formula: FormulaArguments,
    /// How to lay the entries out
    #[arg(long, value_enum, default_value_t)]
    pub format: InfoFormat,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum InfoFormat {
    /// A table, in which the entries of a long rule are cut short
    #[default]
    Text,
    /// The table, with every entry whole
    Full,
    /// An object, with every entry whole
    Json,
}

#[derive(Args)]
pub struct RowsArguments {
    /// The notation
    #[arg(long, value_enum, default_value_t)]
    pub format: RowsFormat,
    /// Take the symbolic coefficients p0, p1, ... of order D, from 1 to 32, instead of a formula
    #[arg(long, value_name = "D", conflicts_with_all = ["text", "offset"])]
    pub order: Option<String>,
    #[arg(long, value_name = "K", help = OFFSET_HELP)]
    pub offset: Option<String>,
    #[arg(value_name = "FORMULA", help = FORMULA_HELP, required_unless_present = "order")]
    pub text: Option<String>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum RowsFormat {
    /// One row on each line
    #[default]
    Text,
    /// An align* environment
    Latex,
}

#[derive(Args)]
pub struct EmitArguments {
    /// The language of the function
    #[arg(long, value_enum, default_value_t)]
    pub lang: Language,
    /// The modulus, from 1 to 2^64
    #[arg(long = "mod", value_name = "M")]
    pub modulus: Option<String>,
    /// The name of the function
    #[arg(long, default_value = "linrec_term", value_parser = function_name)]
    pub name: String,
    #[command(flatten)]
    pub formula: FormulaArguments,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Language {
    /// C99, which is also valid as C++
    #[default]
    #[value(alias = "c++", alias = "cpp")]
    C,
}

fn function_name(name: &str) -> Result<String, linrec::Error> {
    check_c_name(name).map(|()| name.to_owned())
}
