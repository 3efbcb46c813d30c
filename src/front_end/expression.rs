//! A tree of sums, products and powers, which prints as text and as LaTeX.

use std::fmt;

use num_bigint::BigInt;
use num_complex::Complex64;

use crate::algebra::GeneratingFunction;
use crate::kernel::to_decimal;
use crate::ring::Fraction;

/// How mathematics is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Plain text.
    Text,
    /// LaTeX.
    Latex,
}

/// A closed form, a polynomial or a number.
///
/// `Display` writes plain text. With `{:+}` it starts with a sign and a space, to continue a sum.
///
/// ```
/// use linrec::front_end::{Expression, Notation};
/// use linrec::prelude::*;
///
/// let series = Expression::from(&Recurrence::new(Rationals, [1, 1], [0, 1])?.generating_function());
/// assert_eq!(series.to_string(), "x/(1 - x - x^2)");
/// assert_eq!(series.written(Notation::Latex), r"\frac{x}{1 - x - x^{2}}");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// A number without a sign, such as `12`, `0.5` or `1.5e-7`.
    Number(String),
    /// A variable, or the imaginary unit `i`.
    Symbol(String),
    /// The negative of an expression.
    Negative(Box<Self>),
    /// A sum. An empty one is 0.
    Sum(Vec<Self>),
    /// Two factors.
    Product(Box<[Self; 2]>),
    /// A numerator and a denominator.
    Quotient(Box<[Self; 2]>),
    /// A base and an exponent.
    Power(Box<[Self; 2]>),
    /// `sqrt`, `cos` or `sin`, and its argument.
    Call(&'static str, Box<Self>),
}

use Expression::{Call, Negative, Number, Power, Product, Quotient, Sum, Symbol};

/// How tightly the text of an expression holds together, from the loosest up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Cohesion {
    Sum,
    Quotient,
    Product,
    Factor,
    Atom,
}

impl Expression {
    /// The polynomial in `variable` with these coefficients. They come with the constant term first,
    /// and are written with it last.
    ///
    /// ```
    /// use linrec::front_end::Expression;
    ///
    /// assert_eq!(Expression::polynomial("x", [-1, 0, 2].map(Into::into)).to_string(), "2*x^2 - 1");
    /// ```
    pub fn polynomial(variable: &str, coefficients: impl IntoIterator<Item = Self>) -> Self {
        Self::combination(Self::monomials(variable, coefficients, 0).into_iter().rev())
    }

    /// The text in either notation. LaTeX comes without dollar signs.
    pub fn written(&self, notation: Notation) -> String {
        let is_latex = notation == Notation::Latex;
        let whole = |part: &Self| part.written(notation);
        let part = |part: &Self, least: Cohesion| match (part.cohesion() >= least, is_latex) {
            (true, _) => whole(part),
            (false, false) => format!("({})", whole(part)),
            (false, true) => format!(r"\left({}\right)", whole(part)),
        };
        match self {
            Number(text) if is_latex && text.contains('e') => {
                text.replace('e', r" \cdot 10^{") + "}"
            }
            Number(text) | Symbol(text) => text.clone(),
            Negative(x) => format!("-{}", part(x, Cohesion::Quotient)),
            Sum(summands) => {
                let append = |text: String, summand: String| text + " " + &with_sign(&summand);
                summands.iter().map(whole).reduce(append).unwrap_or_else(|| "0".to_owned())
            }
            Product(factors) => {
                let [a, b] = factors.each_ref().map(|x| part(x, Cohesion::Product));
                match (is_latex, b.starts_with(|c: char| c.is_ascii_digit())) {
                    (false, _) => format!("{a}*{b}"),
                    (true, false) => format!("{a} {b}"),
                    (true, true) => format!(r"{a} \cdot {b}"),
                }
            }
            Quotient(x) if is_latex => format!(r"\frac{{{}}}{{{}}}", whole(&x[0]), whole(&x[1])),
            Quotient(x) => {
                format!("{}/{}", part(&x[0], Cohesion::Product), part(&x[1], Cohesion::Factor))
            }
            Power(x) if is_latex => format!("{}^{{{}}}", part(&x[0], Cohesion::Atom), whole(&x[1])),
            Power(x) => format!("{}^{}", part(&x[0], Cohesion::Atom), part(&x[1], Cohesion::Atom)),
            Call("sqrt", x) if is_latex => format!(r"\sqrt{{{}}}", whole(x)),
            Call(name, x) if is_latex => format!(r"\{name}\left({}\right)", whole(x)),
            Call(name, x) => format!("{name}({})", whole(x)),
        }
    }

    fn cohesion(&self) -> Cohesion {
        match self {
            Sum(_) | Negative(_) => Cohesion::Sum,
            Quotient(_) => Cohesion::Quotient,
            Product(_) => Cohesion::Product,
            Number(text) if text.contains('e') => Cohesion::Factor,
            Power(_) | Call(..) => Cohesion::Factor,
            Number(_) | Symbol(_) => Cohesion::Atom,
        }
    }

    fn number(text: String) -> Self {
        match text.strip_prefix('-') {
            Some(magnitude) => Negative(Number(magnitude.to_owned()).into()),
            None => Number(text),
        }
    }

    /// `value` with at most this many significant digits.
    pub(super) fn rounded(value: f64, digits: usize) -> Self {
        let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
        Self::number(match value.abs() {
            0.0 => "0".to_owned(),
            1e-5..1e15 => value.to_string(),
            _ => format!("{value:e}"),
        })
    }

    pub(super) fn symbol(name: impl Into<String>) -> Self {
        Symbol(name.into())
    }

    pub(super) fn is(&self, number: &str) -> bool {
        matches!(self, Number(text) if text == number)
    }

    /// The sum of each coefficient times its factor, without those whose coefficient is 0.
    pub(super) fn combination(summands: impl IntoIterator<Item = (Self, Self)>) -> Self {
        let used = summands.into_iter().filter(|(coefficient, _)| !coefficient.is("0"));
        let mut products: Vec<_> = used.map(|(coefficient, x)| coefficient.times(x)).collect();
        if products.len() > 1 { Sum(products) } else { products.pop().unwrap_or(0.into()) }
    }

    /// A polynomial in `x`, written from the exponent `lowest` up.
    pub(super) fn rising(coefficients: &[Fraction], lowest: i64) -> Self {
        Self::combination(Self::monomials("x", coefficients.iter().map(Self::from), lowest))
    }

    /// Each coefficient with its power, from the exponent `lowest` up.
    fn monomials(
        variable: &str,
        coefficients: impl IntoIterator<Item = Self>,
        lowest: i64,
    ) -> Vec<(Self, Self)> {
        let powers = (i128::from(lowest)..).map(|k| Self::symbol(variable).power(k.into()));
        coefficients.into_iter().zip(powers).collect()
    }

    /// The product, without a factor 1, with its sign in front and its denominator at the end.
    pub(super) fn times(self, factor: Self) -> Self {
        match self {
            _ if factor.is("1") => self,
            _ if self.is("1") => factor,
            Negative(x) => Negative(x.times(factor).into()),
            Quotient(parts) => {
                let [above, below] = *parts;
                above.times(factor).over(below)
            }
            _ => Product([self, factor].into()),
        }
    }

    pub(super) fn over(self, denominator: Self) -> Self {
        match self {
            _ if denominator.is("1") => self,
            Negative(x) if !matches!(*x, Quotient(_)) => Negative(x.over(denominator).into()),
            _ => Quotient([self, denominator].into()),
        }
    }

    pub(super) fn power(self, exponent: Self) -> Self {
        match () {
            _ if exponent.is("0") => 1.into(),
            _ if exponent.is("1") || self.is("1") => self,
            _ => Power([self, exponent].into()),
        }
    }
}

/// `+ x` or `- x`.
fn with_sign(summand: &str) -> String {
    match summand.strip_prefix('-') {
        Some(magnitude) => format!("- {magnitude}"),
        None => format!("+ {summand}"),
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.written(Notation::Text);
        f.write_str(&if f.sign_plus() { with_sign(&text) } else { text })
    }
}

impl From<i128> for Expression {
    fn from(integer: i128) -> Self {
        Self::number(integer.to_string())
    }
}

impl From<&BigInt> for Expression {
    fn from(integer: &BigInt) -> Self {
        Self::number(to_decimal(integer))
    }
}

impl From<&Fraction> for Expression {
    fn from(fraction: &Fraction) -> Self {
        Self::from(fraction.numer()).over(fraction.denom().into())
    }
}

/// Rounds to the 15 digits that a double always holds.
impl From<f64> for Expression {
    fn from(value: f64) -> Self {
        Self::rounded(value, f64::DIGITS as usize)
    }
}

/// Rounds each part to 15 digits.
impl From<Complex64> for Expression {
    fn from(value: Complex64) -> Self {
        Self::combination([(value.re.into(), 1.into()), (value.im.into(), Self::symbol("i"))])
    }
}

/// A quotient of polynomials in `x`, with their low powers first.
impl From<&GeneratingFunction<Fraction>> for Expression {
    fn from(series: &GeneratingFunction<Fraction>) -> Self {
        Self::rising(&series.numerator, series.offset).over(Self::rising(&series.denominator, 0))
    }
}
