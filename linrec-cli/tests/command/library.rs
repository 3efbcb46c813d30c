//! `linrec::front_end`, where the command does not reach it or checks its arguments first.

use linrec::front_end::{
    AnySequence, DoublingRows, Expression, Formula, Notation, Solution, TermList, c_function,
};
use linrec::prelude::*;

fn formula(text: &str) -> Formula {
    Formula::parse(text, None).unwrap()
}

#[test]
fn a_power_of_two_gives_what_a_big_modulus_gives() {
    for (bits, text) in [1, 32, 63, 64, 65, 100, 127, 128, 129].into_iter().flat_map(|bits| {
        let rules = [
            "coeffs = [1, 1]",
            "coeffs = [6364136223846793005]",
            "coeffs = [3, 2], offset = 5",
            "coeffs = [-1/3, 0, 0, 2, 0, 0, 7], offset = -2",
            "coeffs = [1/6]",
            // The third value follows the rule modulo 2^100, but not modulo 2^101.
            "coeffs = [1, 1], init = [0, 1, 1 + 2^100]",
        ];
        rules.map(|text| (bits, text))
    }) {
        let (exact, modulus) = (formula(text).exact, BigUint::from(1u8) << bits);
        let any = AnySequence::new(&exact, Some(&modulus));
        let big = exact.try_over(BigModulo::new(&modulus).unwrap());
        assert_eq!(any.as_ref().err(), big.as_ref().err(), "{text} at {bits}");
        let (Ok(any), Ok(big)) = (any, big) else { continue };
        assert_eq!(any.to_string(), big.to_string());
        assert_eq!(any.period(), big.period(), "{text} at {bits}");
        for index in [i128::MIN, -3, -1, 0, 2, 5, 300, i128::MAX] {
            let found = any.terms_from(index).map(|terms| terms.take(9).map(|x| x.to_string()));
            let expected = big.try_terms_from(index).map(|x| x.take(9).map(|x| x.to_string()));
            let expected = expected.map(Vec::from_iter);
            assert_eq!(found.map(Vec::from_iter), expected, "{text} at {bits}, {index}");
            let term = any.term(index).map(|term| term.to_string());
            assert_eq!(term, expected.map(|terms| terms[0].clone()), "{text} at {bits}, {index}");
        }
    }
}

#[test]
fn bad_arguments_are_errors() {
    let mut fibonacci = formula("coeffs = [1, 1]");
    let no_period = Error::InvalidArgument("a period needs a modulus");
    assert_eq!(fibonacci.sequence().unwrap().period(), Err(no_period));
    assert!(matches!(c_function("f(){}", &fibonacci), Err(Error::InvalidArgument(_))));
    fibonacci.modulus = Some(BigUint::ZERO);
    assert_eq!(fibonacci.sequence().err(), Some(Error::ZeroModulus));
    assert_eq!(c_function("f", &fibonacci), Err(Error::ZeroModulus));
    assert_eq!(AnySequence::guess(&[], 0, Some(&BigUint::ZERO)).err(), Some(Error::ZeroModulus));
    assert_eq!(AnySequence::guess(&[], 0, None).unwrap().spare_terms, None);
    let infinite = [Ratio::new_raw(1.into(), BigInt::ZERO)];
    for modulus in [None, Some(&7u8.into())] {
        assert!(matches!(
            AnySequence::guess(&infinite, 0, modulus),
            Err(Error::InvalidArgument(_))
        ));
    }
    assert_eq!(DoublingRows::symbolic(0), Err(Error::EmptyCoeffs));
    assert_eq!(DoublingRows::symbolic(usize::MAX), Err(Error::OrderTooLarge { limit: 32 }));
}

#[test]
fn a_recurrence_becomes_a_formula_that_reads_back() {
    let made = Formula::from(Recurrence::new(Rationals, [2, -1], [3, 4]).unwrap().with_offset(1));
    assert_eq!(formula(&made.text), made);
}

#[test]
fn closed_forms_print_as_latex() {
    for (text, latex) in [
        ("3*2^n - n^2/2", r"3 \cdot 2^{n} - \frac{n^{2}}{2}"),
        ("(n + 1)/2^n", r"\left(n + 1\right) \left(\frac{1}{2}\right)^{n}"),
        ("coeffs = [0]", "0"),
        ("coeffs = [2], init = [(1 + 1/10^20)/10^30]", r"1 \cdot 10^{-30} \cdot 2^{n}"),
    ] {
        let summands = Solution::new(&formula(text).exact).unwrap().summands().unwrap();
        assert_eq!(Expression::Sum(summands).written(Notation::Latex), latex);
    }
}

#[test]
fn a_tree_built_by_hand_gets_its_brackets() {
    use Expression::{Call, Negative, Power, Product, Quotient, Sum, Symbol};
    let x = || Symbol("x".into());
    let sum = || Sum(vec![x(), (-1).into()]);
    let product = || Product([x(), (-2).into()].into());
    for (tree, text) in [
        (Negative(sum().into()), "-(x - 1)"),
        (Quotient([sum(), product()].into()), "(x - 1)/(x*(-2))"),
        (Power([Power([x(), x()].into()), sum()].into()), "(x^x)^(x - 1)"),
    ] {
        assert_eq!(tree.to_string(), text);
    }
    assert_eq!(Call("cos", x().into()).written(Notation::Latex), r"\cos\left(x\right)");
}

#[test]
fn a_closed_form_is_proved_from_a_negative_index() {
    let sequence = formula("coeffs = [1, 1], init = [-8, 5], offset = -6").exact;
    let fibonacci = formula("coeffs = [1, 1], init = [0, 1]").exact;
    let exact = Solution::new(&sequence).unwrap().exact;
    assert!(exact.is_some() && exact == Solution::new(&fibonacci).unwrap().exact);
}

#[test]
fn a_list_may_have_terms_of_many_digits() {
    for exponent in [2047, 2048, 5000, 9000] {
        let term = BigInt::from(10).pow(exponent) * 22_u8 / 7_u8;
        let list = TermList::parse(&format!("0_0{term}, -{term}"), None).unwrap();
        assert_eq!(list.terms, [term.clone().into(), (-term).into()]);
    }
}
