//! `rows`. What it prints is evaluated on real terms.

use crate::evaluate::evaluate;
use crate::reference::{Rule, random_words};
use crate::run::answer;

const PRIME: u128 = 8191;

/// The equations of the output, in ASCII.
fn equations(arguments: &[&str]) -> Vec<(String, String)> {
    let text = answer(arguments).replace('−', "-").replace('·', "*").replace('²', "^2");
    let sides = text.lines().filter_map(|line| line.split_once(" = "));
    sides.map(|(left, right)| (left.trim().to_owned(), right.to_owned())).collect()
}

/// Checks each row modulo a small prime, so that floats hold every sum exactly.
fn check_rows(arguments: &[&str], coeffs: &[i128]) {
    let order = coeffs.len();
    let mut basis = vec![0; order - 1];
    basis.push(1);
    while basis.len() < 4 * order + 20 {
        let sum: i128 = coeffs.iter().zip(basis.iter().rev()).map(|(c, x)| c * x).sum();
        basis.push(sum.rem_euclid(PRIME as i128));
    }
    let name = |name: &str, argument: f64| match name {
        "k" => (order + 7) as f64,
        "X" => basis[argument as usize] as f64,
        _ => coeffs[name[1..].parse::<usize>().unwrap()] as f64,
    };
    let rows = equations(arguments).into_iter().filter(|(left, _)| left.starts_with("X(2k"));
    let rows: Vec<_> = rows.collect();
    assert_eq!(rows.len(), order + 1);
    for (left, right) in rows {
        let difference = evaluate(&format!("{right} - {}", left.replace("2k", "2*k")), &name);
        assert_eq!(difference.re % PRIME as f64, 0.0, "{left} = {right}");
    }
}

#[test]
fn symbolic_rows_hold_at_every_order() {
    for order in 1..=32 {
        let coeffs = random_words(order).take(order as usize).map(|word| i128::from(word % 999));
        check_rows(&["rows", "--order", &order.to_string()], &Vec::from_iter(coeffs));
    }
}

#[test]
fn the_rows_and_the_term_of_a_rule_hold() {
    for rule in [
        Rule::new(&[1, 1], &[2, 1], 0),
        Rule::new(&[3, -4], &[1, 5], -2),
        Rule::new(&[0, -1, 7, 0], &[8, 8, 1, 0, -3, 2], 1),
    ] {
        let arguments = ["rows", &rule.formula()];
        check_rows(&arguments, &rule.coeffs);

        let mut start = vec![0; rule.coeffs.len() - 1];
        start.push(1);
        let basis = Rule::new(&rule.coeffs, &start, 0).terms(20);
        let (_, term) = equations(&arguments).into_iter().find(|(left, _)| left == "a(n)").unwrap();
        let name = |name: &str, argument: f64| match name {
            "n" => (rule.offset + 12) as f64,
            _ => basis[argument as usize].to_string().parse().unwrap(),
        };
        let value = evaluate(term.split(',').next().unwrap(), &name).re;
        assert_eq!(value.to_string(), rule.terms(13)[12].to_string(), "{term}");
    }
}

#[test]
fn latex_has_the_rows_of_the_paper() {
    let latex = answer(&["rows", "--order", "4", "--format", "latex"]);
    let row_49 = r"X_{2k+2} &= X_{k+2} (2 X_{k+3} - p_{0} X_{k+2}) + X_{k+1} (p_{2} X_{k+1} + 2 p_{3} X_{k}) \\";
    assert!(latex.lines().any(|line| line == row_49), "{latex}");

    for source in [&["--order", "32"][..], &["coeffs = [-1/2, 3], init = [7, 1/3, 1]"]] {
        let latex = answer(&[&["rows", "--format", "latex"], source].concat());
        assert!(latex.starts_with("\\begin{align*}\n") && latex.ends_with("\n\\end{align*}"));
        let fits =
            |line: &str| line.matches('{').count() == line.matches('}').count() && line.len() < 200;
        assert!(latex.is_ascii() && latex.lines().all(fits), "{latex}");
    }
}

#[test]
fn latex_defines_the_basis_the_fractions_and_the_sequence() {
    let formula = "coeffs = [-1/2, 3], init = [7, 1/3, 1], offset = -4";
    let latex = answer(&["rows", "--format", "latex", formula]);
    let definitions = [
        r"X_{n} &= p_{0} X_{n-1} + 3 X_{n-2} \\",
        r"X_{0} &= 0,\quad X_{1} = 1 \\",
        r"p_{0} &= -1/2 \\",
        r"a_{n} &= X_{n+4}/3 + 7 X_{n+3}/6,\quad n \ge -3 \\",
    ];
    assert_eq!(Vec::from_iter(latex.lines().skip(1).take(4)), definitions);
}
