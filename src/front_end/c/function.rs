//! The C function: its signature, and the indices that need no ladder.

use super::lines::{array, block};
use super::rule::WordRule;
use super::{looped, unrolled};
use crate::front_end::DoublingRows;

/// The definition of the function `name`, line by line.
pub(super) fn definition(name: &str, rule: &WordRule) -> Vec<String> {
    let index = if rule.offset < 0 { "int64_t n" } else { "uint64_t n" };
    let modulus = if rule.modulus.is_none() { ", uint64_t modulus" } else { "" };
    let ladder =
        if rule.order() <= DoublingRows::MAX_ORDER { unrolled::ladder } else { looped::ladder };
    block(&format!("uint64_t {name}({index}{modulus})"), [start(rule), ladder(rule)].concat())
}

/// Answers where the rule does not apply, and otherwise declares `steps` from its first window.
fn start(rule: &WordRule) -> Vec<String> {
    let (offset, leading) = (rule.offset, rule.leading.len());
    let mut lines = Vec::new();
    if rule.modulus.is_none() {
        lines.push("if (modulus == 0) return UINT64_MAX;".to_owned());
    }
    if offset != 0 && offset != i64::MIN {
        lines.push(format!("if (n < {offset}) return UINT64_MAX;"));
    }
    let position = match offset {
        0 => "n".to_owned(),
        1.. => format!("n - {offset}"),
        _ => format!("(uint64_t)n + {}u", offset.unsigned_abs()),
    };
    if leading == 0 {
        lines.push(format!("const uint64_t steps = {position};"));
        return lines;
    }
    let (kind, values, value): (_, Vec<_>, _) = match rule.modulus {
        Some(m) => {
            let residue = |value: &i128| format!("{}u", value.rem_euclid(m as i128));
            ("uint64_t", rule.leading.iter().map(residue).collect(), "given[position]")
        }
        None => (
            "int64_t",
            rule.leading.iter().map(i128::to_string).collect(),
            "(uint64_t)((given[position] % (__int128_t)modulus + modulus) % modulus)",
        ),
    };
    lines.extend(array(&format!("static const {kind} given"), values));
    lines.extend([
        format!("const uint64_t position = {position};"),
        format!("if (position < {leading}) return {value};"),
        format!("const uint64_t steps = position - {leading};"),
    ]);
    lines
}
