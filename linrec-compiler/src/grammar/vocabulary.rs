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
    KEYS.contains(&word) || word == REPEAT || words.any(|known| known.eq_ignore_ascii_case(word))
}

/// The key that the phrase `Period 2: repeat` becomes. No text can spell it.
pub(crate) const REPEAT: &str = "repeat […]";

/// The name of the function that the `[…]` of LaTeX become. No text can spell it.
pub(crate) const SQUARE_BRACKETS: &str = "[…]";

/// The names of a function in lower case, and its formula. The numbers are entries of the OEIS.
const DEFINITIONS: [(&str, &str); 28] = [
    ("pochhammer", "Product_{k=0..m-1} (n+k)"),
    ("jacobsthal a001045", "(2^n - (-1)^n)/3"),
    ("a000071", "Fibonacci(n) - 1"),
    ("a000079", "2^n"),
    ("triangular a000217", "n(n+1)/2"),
    ("a000225", "2^n - 1"),
    ("a000244", "3^n"),
    ("a000290", "n^2"),
    ("a000292", "C(n+2, 3)"),
    ("a000302", "4^n"),
    ("a000326", "n(3n-1)/2"),
    ("a000330", "n(n+1)(2n+1)/6"),
    ("a000332", "C(n, 4)"),
    ("a000384", "n(2n-1)"),
    ("a000389", "C(n, 5)"),
    ("a000537", "(n(n+1)/2)^2"),
    ("a000538", "n(n+1)(2n+1)(3n^2+3n-1)/30"),
    ("a000578", "n^3"),
    ("a000975", "floor(2^(n+1)/3)"),
    ("a001333", "Pell(n) + Pell(n-1)"),
    ("a001519", "Fibonacci(2n-1)"),
    ("a001654", "Fibonacci(n) Fibonacci(n+1)"),
    ("a001906", "Fibonacci(2n)"),
    ("a002275", "(10^n - 1)/9"),
    ("a002378", "n(n+1)"),
    ("a002620", "floor(n^2/4)"),
    ("a002878", "Lucas(2n+1)"),
    ("a005248", "Lucas(2n)"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum KnownFunction {
    Binomial,
    Ceiling,
    /// One that the grammar can write: its formula in `n`, and in `m` if it has two arguments.
    Defined(&'static str),
    Factorial,
    Fibonacci,
    Floor,
    Gcd,
    Lcm,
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
            "lcm" => Self::Lcm,
            "mod" => Self::Mod,
            "nint" => Self::Nearest,
            "pell" | "a000129" => Self::Pell,
            "round" => Self::Round,
            "sqrt" => Self::Sqrt,
            SQUARE_BRACKETS => Self::SquareBrackets,
            other => {
                let is_named = |(names, _): &&(&str, _)| names.split(' ').any(|name| name == other);
                Self::Defined(DEFINITIONS.iter().find(is_named)?.1)
            }
        })
    }
}
