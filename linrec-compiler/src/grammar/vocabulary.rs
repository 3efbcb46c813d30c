//! The words and signs that have a meaning of their own.

pub(crate) const KEYS: [&str; 9] =
    ["coeffs", "init", "offset", "order", "modulus", "ring", "table_bytes", "gf", "output"];

/// Words that only join clauses, in any case.
pub(super) const CONNECTORS: [&str; 11] = [
    "and",
    "for",
    "given",
    "if",
    "otherwise",
    "starting",
    "then",
    "thereafter",
    "when",
    "where",
    "with",
];
/// Words that are skipped at the start of a clause. Elsewhere they can name variables.
pub(super) const FILLERS: [&str; 5] = ["all", "conditions", "initial", "terms", "values"];

/// Whether `word` has a meaning of its own in the grammar.
pub(crate) fn is_grammar_word(word: &str) -> bool {
    let others = ["mod", "even", "odd", "is", "in"];
    let mut words = CONNECTORS.iter().chain(&FILLERS).chain(&others);
    KEYS.contains(&word) || words.any(|known| known.eq_ignore_ascii_case(word))
}

/// The name of the function that the `[…]` of LaTeX become. No text can spell it.
pub(crate) const SQUARE_BRACKETS: &str = "[…]";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum KnownFunction {
    Binomial,
    Ceiling,
    Factorial,
    Fibonacci,
    Floor,
    Gcd,
    Lucas,
    Mod,
    Nearest,
    Pell,
    Round,
    Sqrt,
    SquareBrackets,
}

impl KnownFunction {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match &*name.trim_end_matches('_').to_ascii_lowercase() {
            "c" if name == "C" => Self::Binomial,
            "binomial" => Self::Binomial,
            "ceiling" | "ceil" => Self::Ceiling,
            "factorial" => Self::Factorial,
            "fibonacci" | "a000045" => Self::Fibonacci,
            "floor" => Self::Floor,
            "gcd" => Self::Gcd,
            "lucas" | "lucasl" | "a000032" | "a000204" => Self::Lucas,
            "mod" => Self::Mod,
            "nint" => Self::Nearest,
            "pell" | "a000129" => Self::Pell,
            "round" => Self::Round,
            "sqrt" => Self::Sqrt,
            SQUARE_BRACKETS => Self::SquareBrackets,
            _ => return None,
        })
    }
}
