//! The rows in loops, for an order at which they are too long to write out.

use super::arithmetic::CArithmetic;
use super::eager::EagerWords;
use super::lines::{array, block, with_definitions};
use super::rule::WordRule;

/// The sweeps of `linrec_runtime::pattern`. A bracket is the sum of a sweep before a summand, plus
/// its sum after it.
const LADDER: &str = "\
for (int bit = 63 - __builtin_clzll(steps | 1); bit >= 0; bit--) {
    /* The two words of X(2k + r), for r from 0 to ORDER. */
    uint64_t high[ORDER + 1] = {0}, low[ORDER + 1] = {0};
    for (int first = 0; first < ORDER; first++) {
        uint64_t rising = 0, falling = 0;
        for (int a = first, r = 2 * first + 1; r <= ORDER; a++, r++) {
            const uint64_t summand = LINREC_REDUCE((__uint128_t)c[ORDER - 1 + first - a] * x[a]);
            const uint64_t before = rising;
            rising = LINREC_ADD(before, summand);
            const __uint128_t product = (__uint128_t)x[a] * LINREC_ADD(before, rising);
            LINREC_ACCUMULATE(high[r], low[r], product);
        }
        for (int a = first, r = 2 * first + 1 - ORDER; r >= 0; a--, r--) {
            const uint64_t summand =
                a == first ? x[a] : LINREC_REDUCE((__uint128_t)(m - c[first - a - 1]) * x[a]);
            const uint64_t before = falling;
            falling = LINREC_ADD(before, summand);
            const __uint128_t product = (__uint128_t)x[a] * LINREC_ADD(before, falling);
            LINREC_ACCUMULATE(high[r], low[r], product);
        }
    }
    for (int a = 0, r = (int)(steps >> bit & 1); a < ORDER; a++, r++) {
        x[a] = LINREC_REDUCE((__uint128_t)high[r] << 64 | low[r]);
    }
}
uint64_t term_high = 0, term_low = 0;
for (int a = 0; a < ORDER; a++) {
    LINREC_ACCUMULATE(term_high, term_low, (__uint128_t)weights[a] * x[a]);
}
return LINREC_REDUCE((__uint128_t)term_high << 64 | term_low);";

/// Climbs to the window at `steps`, and returns the term.
pub(super) fn ladder(rule: &WordRule) -> Vec<String> {
    let arithmetic = EagerWords { rule, factors: &[] };
    let first_window = format!(
        "/* X follows the rule from 0, ..., 0, 1, and x[a] is X(k + a). */\n\
         uint64_t x[ORDER] = {{0}};\nx[ORDER - 1] = {};",
        arithmetic.entry(1),
    );
    // A constant of that name would clash with the caller's macros.
    let code = [&first_window, LADDER].join("\n").replace("ORDER", &rule.order().to_string());
    let body = [
        residues("c", rule, &rule.coeffs, |c| arithmetic.entry(c)),
        residues("weights", rule, &rule.weights, |weight| arithmetic.weight(weight)),
        code.lines().map(str::to_owned).collect(),
    ];
    with_definitions(arithmetic.definitions(), body.concat())
}

/// Declares an array of residues. With a constant modulus, `literal` gives each.
fn residues(
    name: &str,
    rule: &WordRule,
    values: &[i128],
    literal: impl Fn(i128) -> String,
) -> Vec<String> {
    if rule.modulus.is_some() {
        let literals = values.iter().copied().map(literal).collect();
        return array(&format!("static const uint64_t {name}"), literals);
    }
    let (count, exact) = (values.len(), values.iter().map(i128::to_string).collect());
    let reduce = format!("{name}[a] = (uint64_t)((exact_{name}[a] % (__int128_t)m + m) % m);");
    [
        array(&format!("static const int64_t exact_{name}"), exact),
        vec![format!("uint64_t {name}[{count}];")],
        block(&format!("for (int a = 0; a < {count}; a++)"), vec![reduce]),
    ]
    .concat()
}
