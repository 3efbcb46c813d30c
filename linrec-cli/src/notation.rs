//! Sums and polynomials in plain text that a formula can hold.

/// The sum of each coefficient times its factor, such as `2*x - x^2/3`. A coefficient is the text of
/// a number or of a product, and an empty factor stands for 1.
pub fn linear_combination(summands: impl IntoIterator<Item = (String, String)>) -> String {
    let used = summands.into_iter().filter(|(coefficient, _)| coefficient != "0");
    sum(used.map(|(coefficient, factor)| product(&coefficient, &factor)))
}

/// The summands, with a minus in place of a plus before each that starts with one.
pub fn sum(summands: impl IntoIterator<Item = String>) -> String {
    let append = |text: String, summand: String| text + " " + &with_sign(&summand);
    summands.into_iter().reduce(append).unwrap_or_else(|| "0".to_owned())
}

/// `+ x` or `- x`.
pub fn with_sign(summand: &str) -> String {
    match summand.strip_prefix('-') {
        Some(magnitude) => format!("- {magnitude}"),
        None => format!("+ {summand}"),
    }
}

/// `coefficient*factor`, without a factor 1, and with a denominator at the end.
pub fn product(coefficient: &str, factor: &str) -> String {
    if factor.is_empty() {
        return coefficient.to_owned();
    }
    let fraction = coefficient.rsplit_once('/').filter(|(_, below)| is_natural(below));
    match fraction {
        Some((above, below)) if !is_sum(above) => format!("{}/{below}", product(above, factor)),
        _ if coefficient == "1" => factor.to_owned(),
        _ if coefficient == "-1" => format!("-{factor}"),
        _ => format!("{}*{factor}", grouped(coefficient)),
    }
}

/// A sum in brackets, and anything else as it is.
pub fn grouped(expression: &str) -> String {
    if is_sum(expression) { format!("({expression})") } else { expression.to_owned() }
}

/// `variable^exponent`, which is empty for the exponent 0.
pub fn power(variable: &str, exponent: i128) -> String {
    match exponent {
        0 => String::new(),
        1 => variable.to_owned(),
        2.. => format!("{variable}^{exponent}"),
        _ => format!("{variable}^({exponent})"),
    }
}

/// `n`, `n+2` or `n-1`.
pub fn shifted(variable: &str, shift: i128) -> String {
    if shift == 0 { variable.to_owned() } else { format!("{variable}{shift:+}") }
}

pub fn is_natural(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a space stands outside all brackets, as it does only around the sign of a summand.
fn is_sum(expression: &str) -> bool {
    let mut depth = 0;
    expression.chars().any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == ' '
    })
}

/// `1 term` or `2 terms`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
