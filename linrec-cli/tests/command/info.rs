//! `info`. What it prints is evaluated, or fed back to the command.

use crate::evaluate::evaluate;
use crate::reference::{Rule, joined};
use crate::run::{FIBONACCI, answer};

/// The lines of an entry.
fn entry<'a>(report: &'a str, label: &str) -> Vec<&'a str> {
    let mut lines = report.lines().skip_while(|line| !line.starts_with(&format!("{label}  ")));
    let first = lines.next().unwrap_or_else(|| panic!("no {label} in {report}"));
    let rest = lines.take_while(|line| line.starts_with(' '));
    [&first[label.len()..]].into_iter().chain(rest).map(str::trim).collect()
}

/// Rules, and whether their closed form is exact.
fn rules() -> [(Rule, bool); 10] {
    [
        (Rule::new(&[1, 1], &[0, 1], 0), true),
        (Rule::new(&[3, -2], &[1, 3], 1), true),
        (Rule::new(&[4, -6, 4, -1], &[0, 1, 4, 10], 2), true),
        (Rule::new(&[0, -2, 0, -1], &[1, 2, 0, -5], 0), true),
        (Rule::new(&[1, -1], &[9, 9, 1, 2], 0), true),
        (Rule::new(&[6, -1], &[1, 1], 5000), true),
        (Rule::new(&[3, -2], &[5, 5], 0), true),
        (Rule::new(&[0], &[3, 1, 4], 0), true),
        (Rule::new(&[1, 1, 1], &[0, 0, 1], 0), false),
        (Rule::new(&[0, 2, 2, -1, -2, -1], &[1, -2, 3, 0, 0, 7], 3), false),
    ]
}

#[test]
fn the_closed_form_gives_the_terms() {
    for (rule, is_exact) in rules() {
        let report = answer(&["info", &rule.formula()]);
        let form = entry(&report, "closed form").join(" ");
        let (form, first) = form.split_once(" for n >= ").unwrap_or((&form, ""));
        let (head, sum) = form.split_once(if is_exact { " = " } else { " ≈ " }).expect(&report);
        let shift = evaluate(head, &|_, argument| argument).re as i64;
        let terms = (rule.offset - shift..).zip(rule.terms(16));
        for (n, term) in terms.filter(|(n, _)| *n >= first.parse().unwrap_or(i64::MIN)) {
            let term: f64 = term.to_string().parse().unwrap();
            let error = (evaluate(sum, &|_, _| n as f64) - term).norm();
            assert!(error <= 1e-9 * term.abs().max(1.0), "at {n}: {report}");
        }
    }
}

#[test]
fn each_root_is_one_of_the_characteristic_polynomial() {
    for (rule, _) in rules() {
        let (report, mut count) = (answer(&["info", &rule.formula()]), 0);
        let polynomial = entry(&report, "characteristic polynomial")[0];
        let at_ten = rule.coeffs.iter().fold(1, |value, c| 10 * value - c);
        assert_eq!(evaluate(polynomial, &|_, _| 10.0).re, at_ten as f64);
        for line in entry(&report, "roots") {
            let (root, times) = line.split_once(" (multiplicity ").unwrap_or((line, "1)"));
            count += times.trim_end_matches(')').parse::<usize>().unwrap();
            let value = evaluate(&polynomial.replace('x', &format!("({root})")), &|_, _| f64::NAN);
            assert!(value.norm() < 1e-9, "{root}: {report}");
        }
        assert_eq!(count, rule.coeffs.len());
    }
}

#[test]
fn the_rule_and_the_generating_function_are_formulas() {
    for (rule, _) in rules() {
        let (report, from) = (answer(&["info", &rule.formula()]), rule.offset.to_string());
        let series = format!("gf = {}", entry(&report, "generating function")[0]);
        let factored = format!("gf = {}", entry(&report, "factored")[0]);
        for formula in [entry(&report, "rule")[0], &series, &factored] {
            assert_eq!(answer(&["terms", "--from", &from, formula]), joined(rule.terms(20), ", "));
        }
    }
}

#[test]
fn growth_follows_the_roots_that_are_not_cancelled() {
    for (formula, growth) in [
        ("coeffs = [20, -100]", "like n*10^n (digits for each term: 1)"),
        ("coeffs = [3, -3, 1]", "like n^2"),
        ("coeffs = [3, -2], init = [5, 5]", "like a constant"),
        ("coeffs = [0]", "none: the sequence ends in zeros"),
        ("coeffs = [-1/4]", "like 0.25^n"),
    ] {
        assert_eq!(entry(&answer(&["info", formula]), "growth"), [growth]);
    }
}

#[test]
fn fractions_have_exact_forms_too() {
    let report = answer(&["info", "f(n) = f(n-1)/2 + 1, f(0) = 0"]);
    assert_eq!(entry(&report, "closed form"), ["a(n) = 2", "- 2*(1/2)^n"]);
    assert_eq!(entry(&report, "characteristic polynomial"), ["x^2 - 3*x/2 + 1/2"]);
}

#[test]
fn a_number_that_only_looks_simple_is_not_called_exact() {
    let report = answer(&["info", "coeffs = [2], init = [1 + 1/10^20]"]);
    assert_eq!(entry(&report, "closed form"), ["a(n) ≈ 2^n"]);
    let report = answer(&["info", "coeffs = [10^400]"]);
    assert!(entry(&report, "closed form")[0].starts_with("not found: "), "{report}");
}

#[test]
fn a_long_rule_gets_the_entries_that_are_cheap() {
    let report = answer(&["info", "gf = 1/(1 - x - x^5000)"]);
    assert_eq!(entry(&report, "characteristic polynomial"), ["x^5000 - x^4999 - 1"]);
    assert!(entry(&report, "closed form")[0].starts_with("not found: over the work budget"));
}

#[test]
fn a_modulus_adds_the_period() {
    let period =
        |modulus, formula| entry(&answer(&["info", "--mod", modulus, formula]), "period").concat();
    assert_eq!(period("10", FIBONACCI), "60");
    assert_eq!(period("10^20", FIBONACCI), "150000000000000000000");
    assert_eq!(period("100", "a(n) = 2*a(n-1), a(5) = 1"), "20, from n = 7 on");
}

#[test]
fn the_denominator_splits_into_irreducible_factors() {
    for (formula, factored) in [
        ("gf = 1/(1 + 4*x^4)", "1/((1 - 2*x + 2*x^2)*(1 + 2*x + 2*x^2))"),
        ("gf = 1/(1 - 10*x^2 + x^4)", "1/(1 - 10*x^2 + x^4)"),
        ("gf = 1/(1 - x - x^5)^2", "1/((1 - x + x^2)^2*(1 - x^2 - x^3)^2)"),
        ("gf = 1/((1 - x/2)*(1 - x^2)*(1 - 3*x))", "1/((1 - x/2)*(1 - x)*(1 + x)*(1 - 3*x))"),
        ("gf = 1/((1 - x - x^12)*(1 - x^3 - 2*x^13))", "1/((1 - x - x^12)*(1 - x^3 - 2*x^13))"),
    ] {
        assert_eq!(entry(&answer(&["info", formula]), "factored"), [factored]);
    }
    let report = answer(&["info", "gf = 1/((1 - x)*(1 - x^3 - x^130))"]);
    assert_eq!(entry(&report, "factored")[1], "a long factor may split further");
}

#[test]
fn the_quasi_polynomial_gives_the_terms() {
    for rule in [
        Rule::new(&[2, 0, -2, 1], &[0, 0, 1, 2], 0),
        Rule::new(&[1, 1, 0, -1, -1, 1], &[9, 1, -1, 2, 3, 4, 5, 7], -7),
        Rule::new(&[0, -2, 0, -1], &[1, 2, 0, -5], 3),
    ] {
        let report = answer(&["info", &rule.formula()]);
        let mut lines = entry(&report, "quasi-polynomial");
        let leading = rule.init.len() - rule.coeffs.len();
        if leading > 0 {
            assert_eq!(lines.pop().unwrap(), format!("for n >= {}", rule.offset + leading as i64));
        }
        for (n, term) in (rule.offset..).zip(rule.terms(40)).skip(leading) {
            let class = n.rem_euclid(lines.len() as i64) as usize;
            let condition = format!(" if n mod {} = {class}", lines.len());
            let polynomial = lines[class]["a(n) = ".len()..].strip_suffix(&condition).unwrap();
            let term: f64 = term.to_string().parse().unwrap();
            assert!((evaluate(polynomial, &|_, _| n as f64) - term).norm() < 1e-9, "{report}");
        }
    }
    assert!(!answer(&["info", FIBONACCI]).contains("quasi"));
    let report = answer(&["info", "gf = 1/((1-x^5)*(1-x^7)*(1-x^9)*(1-x^11)*(1-x^13)*(1-x^16))"]);
    assert!(entry(&report, "quasi-polynomial")[0].starts_with("not found: over the work budget"));
}

#[test]
fn a_long_rule_takes_a_few_lines_unless_all_is_asked_for() {
    let coins = "gf = 1/((1-x)*(1-x^5)*(1-x^10)*(1-x^25))";
    let report = answer(&["info", coins]);
    assert!(report.lines().count() < 24 && report.lines().all(|line| line.len() < 160), "{report}");
    let full = answer(&["info", "--format", "full", coins]);
    assert!(!full.contains('…') && entry(&full, "quasi-polynomial").len() == 50, "{full}");
}
