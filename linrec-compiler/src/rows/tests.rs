use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::*;
use crate::spec::SpecValue;

/// A polynomial in named variables, apart from the code under test.
type NamedPoly = BTreeMap<Vec<String>, BigInt>;

fn plus(mut a: NamedPoly, b: &NamedPoly, sign: i32) -> NamedPoly {
    for (monomial, c) in b {
        *a.entry(monomial.clone()).or_default() += c * sign;
    }
    a.retain(|_, c| *c != BigInt::ZERO);
    a
}

fn times(a: &NamedPoly, b: &NamedPoly) -> NamedPoly {
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a, b)));
    pairs.fold(NamedPoly::new(), |sum, ((x, c), (y, e))| {
        let mut monomial = [&x[..], y].concat();
        monomial.sort();
        plus(sum, &[(monomial, c * e)].into(), 1)
    })
}

/// Reads a formula such as `x1² − q·x0·(2·x1 + x0)`.
fn read(text: &str) -> NamedPoly {
    let split = |at: &[char]| {
        let mut depth = 0;
        text.char_indices().rev().find(|(_, c)| {
            depth += i32::from(*c == ')') - i32::from(*c == '(');
            depth == 0 && at.contains(c)
        })
    };
    if let Some((i, operator)) = split(&['+', '−']).or_else(|| split(&['·'])) {
        let (left, right) = (read(text[..i].trim()), read(text[i + operator.len_utf8()..].trim()));
        return match operator {
            '·' => times(&left, &right),
            _ => plus(left, &right, if operator == '+' { 1 } else { -1 }),
        };
    }
    match (text.strip_suffix('²'), text.strip_prefix('('), text.parse::<BigInt>()) {
        _ if text.is_empty() || text == "0" => NamedPoly::new(),
        (Some(base), ..) => times(&read(base), &read(base)),
        (_, Some(inner), _) => read(&inner[..inner.len() - 1]),
        (.., Ok(number)) => [(vec![], number)].into(),
        _ => [(vec![text.to_owned()], 1.into())].into(),
    }
}

/// What the emitted operations compute, after checking that the printed rows say the same.
fn polynomials(coeffs: &[SpecValue], symbols: &[&str]) -> Vec<NamedPoly> {
    let symbols: Vec<_> = symbols.iter().map(ToString::to_string).collect();
    let printer = FormulaPrinter::new(&symbols);
    let rows = derive(coeffs);
    let program = lower(&rows);
    assert!(program.factors.len() <= coeffs.len());
    let mut nodes: Vec<NamedPoly> = Vec::new();
    for &node in &program.nodes {
        nodes.push(match node {
            LinearNode::Entry(a) => read(&format!("x{a}")),
            LinearNode::Scale(f, a) => times(&read(&printer.value(&program.factors[f])), &nodes[a]),
            LinearNode::Add(a, b) => plus(nodes[a].clone(), &nodes[b], 1),
            LinearNode::Sub(a, b) => plus(nodes[a].clone(), &nodes[b], -1),
            LinearNode::Neg(a) => plus(NamedPoly::new(), &nodes[a], -1),
        });
    }
    let evaluate = |(r, products): (usize, &Vec<(NodeId, NodeId)>)| {
        let products = products.iter().map(|&(a, b)| times(&nodes[a], &nodes[b]));
        let sum = products.fold(NamedPoly::new(), |sum, product| plus(sum, &product, 1));
        assert_eq!(sum, read(printer.row(r, &rows[r]).split_once("= ").unwrap().1));
        sum
    };
    program.rows.iter().enumerate().map(evaluate).collect()
}

fn symbols(order: usize) -> Vec<SpecValue> {
    (0..order).map(SpecValue::symbol).collect()
}

fn products(coeffs: &[SpecValue]) -> [usize; 2] {
    let rows = lower(&derive(coeffs)).rows;
    [&rows[..coeffs.len()], &rows[1..]].map(|rows| rows.iter().map(Vec::len).sum())
}

#[test]
fn order_2_is_algorithm_1() {
    let paper = ["x0·(2·x1 − P·x0)", "x1² − Q·x0²", "x1·(P·x1 − 2·Q·x0)"];
    assert_eq!(
        polynomials(&[SpecValue::symbol(0), -&SpecValue::symbol(1)], &["P", "Q"]),
        paper.map(read)
    );
}

#[test]
fn order_3_is_algorithm_2() {
    let paper = [
        "x1² + x0·(2·x2 − 2·p·x1 − q·x0)",
        "r·x0² + x1·(2·x2 − p·x1)",
        "x2² + x1·(q·x1 + 2·r·x0)",
        "r·x1² + x2·(p·x2 + 2·q·x1 + 2·r·x0)",
    ];
    assert_eq!(polynomials(&symbols(3), &["p", "q", "r"]), paper.map(read));
}

#[test]
fn order_4_is_algorithm_3() {
    let paper = [
        "x1·(2·x2 − p0·x1) + x0·(2·x3 − 2·p0·x2 − 2·p1·x1 − p2·x0)",
        "x2² + x1·(2·x3 − 2·p0·x2 − p1·x1) + p3·x0²",
        "x2·(2·x3 − p0·x2) + x1·(p2·x1 + 2·p3·x0)",
        "x3² + x2·(p1·x2 + 2·p2·x1 + 2·p3·x0) + p3·x1²",
        "x3·(p0·x3 + 2·p1·x2 + 2·p2·x1 + 2·p3·x0) + x2·(p2·x2 + 2·p3·x1)",
    ];
    assert_eq!(polynomials(&symbols(4), &["p0", "p1", "p2", "p3"]), paper.map(read));
}

#[test]
fn a_square_q_takes_two_products() {
    let minus_square = SpecValue([(vec![1, 1], BigInt::from(-9))].into());
    for (c2, q) in [((-1).into(), "1"), ((-49).into(), "49"), (minus_square, "9·a²")] {
        let coeffs = [SpecValue::symbol(0), c2];
        assert_eq!(products(&coeffs), [2, 2]);
        let paper = [format!("x1² − {q}·x0²"), format!("x1·(P·x1 − 2·{q}·x0)")];
        assert_eq!(polynomials(&coeffs, &["P", "a"])[1..], paper.map(|row| read(&row)));
    }
    assert_eq!(products(&[1.into(), (-2).into()]), [3, 3]);
    assert_eq!(products(&[1.into(), 4.into()]), [3, 3]);
}

#[test]
fn a_step_has_triangular_many_products_and_quadratically_many_operations() {
    for d in 1..=32 {
        assert_eq!(products(&symbols(d)), [d * (d + 1) / 2; 2]);
        assert!(lower(&derive(&symbols(d))).nodes.len() <= 2 * d * (d + 2));
    }
}

#[test]
fn zeros_and_units_are_folded() {
    let coeffs = [0, 0, -1, 0, 0, 1].map(SpecValue::from);
    assert!(lower(&derive(&coeffs)).factors.is_empty());
    assert!(products(&[0, 0, 0, 1, 0, 0].map(SpecValue::from))[0] < 21);
}

#[test]
fn folded_rows_double_the_basis_sequence_within_their_growth() {
    let pool = [0, 1, -1, 2, 0, -3, 4, 5, -5, 1, 1000, -4, -1, 0, 0];
    for (d, skip) in (1..=9).flat_map(|d| (0..pool.len()).map(move |skip| (d, skip))) {
        let integers: Vec<i32> = pool.iter().copied().cycle().skip(skip).take(d).collect();
        let mut x = vec![BigInt::ZERO; d - 1];
        x.push(1.into());
        while x.len() < 4 * d + 130 {
            x.push(integers.iter().zip(x.iter().rev()).map(|(c, x)| c * x).sum());
        }
        let coeffs: Vec<_> = integers.iter().map(|&c| c.into()).collect();
        assert!(leading_terms(&coeffs).iter().zip(&x).all(|(&a, b)| BigInt::from(a) == *b));

        let growth = lower(&derive(&coeffs)).growth();
        let factor = integers.iter().map(|c| c.unsigned_abs()).filter(|&c| c > 4).fold(1, u32::max);
        let k = d + 3;
        let entry = |name: &String| &x[k + name[1..].parse::<usize>().unwrap()];
        for (r, row) in polynomials(&coeffs, &[]).iter().enumerate() {
            let value: BigInt = row.iter().map(|(m, c)| c * entry(&m[0]) * entry(&m[1])).sum();
            assert_eq!(value, x[2 * k + r], "{integers:?}, row {r}");
            let norm: u64 = row.values().map(|c| u64::try_from(c.magnitude()).unwrap()).sum();
            assert!(norm <= growth.row * u64::from(factor).pow(growth.degree));
        }
    }
}
