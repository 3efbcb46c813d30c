//! The ladder with its rows written out, in the fastest arithmetic that the modulus allows.

use super::arithmetic::CArithmetic;
use super::eager::EagerWords;
use super::lazy::LazyWords;
use super::lines::{array, block, filled, with_definitions};
use super::reduction::MIN_LAZY_MODULUS;
use super::rule::{TABLE_BITS, WordRule};
use super::step::{CStepWriter, WordRows};
use super::wrapping::WrappingWords;

/// Climbs to the window at `steps`, and returns the term.
pub(super) fn ladder(rule: &WordRule) -> Vec<String> {
    let rows = &WordRows::new(rule);
    let eager = EagerWords { rule, factors: &rows.factors };
    match (rule.modulus, LazyWords::new(rows)) {
        (Some(modulus), _) if modulus.is_power_of_two() => {
            ladder_in(rows, &WrappingWords { modulus, factors: &rows.factors })
        }
        (_, None) => ladder_in(rows, &eager),
        (Some(_), Some(lazy)) => ladder_in(rows, &lazy),
        (None, Some(lazy)) => {
            let max = lazy.max_modulus;
            let head = format!("if (modulus >= {MIN_LAZY_MODULUS} && modulus <= {max}u)");
            [block(&head, ladder_in(rows, &lazy)), ladder_in(rows, &eager)].concat()
        }
    }
}

fn ladder_in(rows: &WordRows, arithmetic: &dyn CArithmetic) -> Vec<String> {
    let rule = rows.rule;
    let step = [CStepWriter::new(rows, arithmetic).statements(), next_window(rule, arithmetic)];
    let weighted = |(a, &weight)| [arithmetic.weight(weight), format!("x{a}")];
    let weights = rule.weights.iter().enumerate().filter(|(_, weight)| **weight != 0);
    let products: Vec<_> = weights.map(weighted).collect();
    let body = [
        first_window(rule, arithmetic),
        block("while (bit-- > 0)", step.concat()),
        arithmetic.sum("term", &products),
        vec![format!("return {};", arithmetic.result("term"))],
    ];
    with_definitions(arithmetic.definitions(), body.concat())
}

/// Declares the window x0, x1, …, and `bit` as the number of bits that are left to climb.
fn first_window(rule: &WordRule, arithmetic: &dyn CArithmetic) -> Vec<String> {
    let (word, order) = (arithmetic.word(), rule.order());
    let mut lines = vec![
        "/* X follows the rule from 0, ..., 0, 1, and xi is X(k + i) for k = steps >> bit. */"
            .to_owned(),
    ];
    let entries: Vec<_> = if rule.table.is_empty() {
        lines.push("int bit = 64 - __builtin_clzll(steps | 1);".to_owned());
        let entry = |a| format!("x{a} = {}", arithmetic.entry((a + 1 == order).into()));
        (0..order).map(entry).collect()
    } else {
        let table = rule.table.iter().map(|&value| arithmetic.entry(value)).collect();
        lines.extend(array(&format!("static const {word} table"), table));
        let (rest, least) = (64 - TABLE_BITS, 1 << (TABLE_BITS - 1));
        lines.push(format!("int bit = {rest} - __builtin_clzll(steps | {least});"));
        lines.push(format!("const {word} *start = table + (steps >> bit);"));
        (0..order).map(|a| format!("x{a} = start[{a}]")).collect()
    };
    lines.extend(filled(entries).iter().map(|entries| format!("{word} {entries};")));
    lines
}

/// Takes the first d rows, and moves on by one if the bit is set. The bit is known early, so this
/// branch measured faster than a selection by masks or from an array.
fn next_window(rule: &WordRule, arithmetic: &dyn CArithmetic) -> Vec<String> {
    let order = rule.order();
    let take = |a: usize, r: usize| format!("x{a} = {};", arithmetic.reduced(&format!("row{r}")));
    let doubled = (0..order).map(|a| take(a, a));
    let moved = (1..order).map(|a| format!("x{} = x{a};", a - 1)).chain([take(order - 1, order)]);
    doubled.chain(block("if (steps >> bit & 1)", moved.collect())).collect()
}
