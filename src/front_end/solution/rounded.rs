//! Growth and closed forms in rounded numbers.

use linrec_runtime::Error;
use num_complex::Complex64;

use crate::front_end::Expression;

/// A root with its polynomial in n, constant term first.
pub(super) type RootPart = (Complex64, Vec<Complex64>);

const OUT_OF_RANGE: Error = Error::InvalidArgument("a number is past the range of floating point");

/// The size of the largest part, which comes first.
pub(super) fn growth(parts: &[RootPart]) -> Result<String, Error> {
    let Some((root, polynomial)) = parts.first() else {
        return Ok("none: the sequence ends in zeros".to_owned());
    };
    let modulus = Some(root.norm()).filter(|modulus| modulus.is_normal()).ok_or(OUT_OF_RANGE)?;
    let base = Expression::from(modulus);
    let power = Expression::symbol("n").power((polynomial.len() as i128 - 1).into());
    if base.is("1") {
        return Ok(if power.is("1") { "like a constant".into() } else { format!("like {power}") });
    }
    let (size, digits) = (power.times(base), Expression::rounded(modulus.log10(), 4));
    if modulus > 1.0 {
        Ok(format!("like {size}^n (digits for each term: {digits})"))
    } else {
        Ok(format!("like {size}^n"))
    }
}

/// The summands of the closed form. Two conjugate roots give one, with a cosine and a sine.
pub(super) fn summands(parts: &[RootPart]) -> Result<Vec<Expression>, Error> {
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

/// `polynomial` in n, with the constant term first, times `base`ⁿ.
pub(super) fn times_power(
    polynomial: impl Iterator<Item = Expression>,
    base: Expression,
) -> Expression {
    Expression::polynomial("n", polynomial).times(base.power(Expression::symbol("n")))
}

fn summand((root, coefficients): &RootPart) -> Expression {
    if root.im == 0.0 {
        return times_power(coefficients.iter().map(|c| c.re.into()), root.re.into());
    }
    let n = Expression::symbol("n");
    let angle = Expression::from(root.arg()).times(n.clone());
    let wave = |name, part: fn(&Complex64) -> f64| {
        let amplitude = Expression::polynomial("n", coefficients.iter().map(|c| part(c).into()));
        (amplitude, Expression::Call(name, angle.clone().into()))
    };
    let waves =
        Expression::combination([wave("cos", |c| 2.0 * c.re), wave("sin", |c| -2.0 * c.im)]);
    waves.times(Expression::from(root.norm()).power(n))
}
