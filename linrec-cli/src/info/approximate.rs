//! Roots, growth and closed forms in rounded numbers.

use linrec::prelude::*;

use crate::notation::{linear_combination, power, product, sum};

/// A root with its polynomial in n, constant term first.
pub type RootPart = (Complex64, Vec<Complex64>);

const OUT_OF_RANGE: Error = Error::InvalidArgument("a number is past the range of floating point");

/// One line for each distinct root.
pub fn roots(roots: &[Root]) -> Vec<String> {
    let line = |&Root { value, multiplicity }: &Root| {
        let parts = [(decimal(value.re), String::new()), (decimal(value.im), "i".to_owned())];
        let text = match value.is_finite() {
            true => linear_combination(parts),
            false => "past the range of floating point".to_owned(),
        };
        if multiplicity == 1 { text } else { format!("{text} (multiplicity {multiplicity})") }
    };
    roots.iter().map(line).collect()
}

/// The size of the largest part, which comes first.
pub fn growth(parts: &[RootPart]) -> Result<String, Error> {
    let Some((root, polynomial)) = parts.first() else {
        return Ok("none: the sequence ends in zeros".to_owned());
    };
    let modulus = Some(root.norm()).filter(|modulus| modulus.is_normal()).ok_or(OUT_OF_RANGE)?;
    let (base, polynomial) = (decimal(modulus), power("n", polynomial.len() as i128 - 1));
    Ok(match (base.as_str(), polynomial.as_str()) {
        ("1", "") => "like a constant".to_owned(),
        ("1", _) => format!("like {polynomial}"),
        _ => {
            let size = if polynomial.is_empty() { base } else { format!("{polynomial}*{base}") };
            let digits = rounded(modulus.log10(), 4);
            if modulus > 1.0 {
                format!("like {size}^n (digits for each term: {digits})")
            } else {
                format!("like {size}^n")
            }
        }
    })
}

/// The summands of the closed form. Two conjugate roots give one, with a cosine and a sine.
pub fn summands(parts: &[RootPart]) -> Result<Vec<String>, Error> {
    // Neither a root nor the top of its polynomial is zero, unless it has underflowed.
    let is_in_range = |(root, polynomial): &RootPart| {
        polynomial.iter().all(|c| c.is_finite())
            && [root].into_iter().chain(polynomial.last()).all(|z| z.norm().is_normal())
    };
    if !parts.iter().all(is_in_range) {
        return Err(OUT_OF_RANGE);
    }
    Ok(parts.iter().filter(|(root, _)| root.im >= 0.0).map(summand).collect())
}

fn summand((root, coefficients): &RootPart) -> String {
    let polynomial = |part: fn(&Complex64) -> f64| {
        let monomial = |(k, c)| (decimal(part(c)), power("n", k as i128));
        linear_combination(coefficients.iter().enumerate().rev().map(monomial))
    };
    if root.im == 0.0 {
        return product(&polynomial(|c| c.re), &exponential(root.re));
    }
    let angle = product(&decimal(root.arg()), "n");
    let waves = [(polynomial(|c| 2.0 * c.re), "cos"), (polynomial(|c| -2.0 * c.im), "sin")];
    let waves = waves.iter().filter(|(amplitude, _)| amplitude != "0");
    let wave = sum(waves.map(|(amplitude, name)| product(amplitude, &format!("{name}({angle})"))));
    product(&wave, &exponential(root.norm()))
}

/// `base^n`, which is empty for the base 1.
fn exponential(base: f64) -> String {
    match decimal(base) {
        text if text == "1" => String::new(),
        text if text.contains(['-', 'e']) => format!("({text})^n"),
        text => format!("{text}^n"),
    }
}

/// The digits that a double always holds.
fn decimal(value: f64) -> String {
    rounded(value, f64::DIGITS as usize)
}

fn rounded(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match value.abs() {
        0.0 => "0".to_owned(),
        1e-5..1e15 => value.to_string(),
        _ => format!("{value:e}"),
    }
}
