//! Other ways to write the signs of the grammar.

/// Each sign, and the plain text that it stands for.
const SIGNS: [(&str, &str); 29] = [
    // How `Display` writes a modulus that the macro does not take.
    ("/* modulo", "(modulus ="),
    ("*/", ")"),
    // A comment of Mathematica's is a sentence in brackets.
    ("(*", ".(comment"),
    ("*)", ")"),
    ("/;", "for"),
    ("∀", "for"),
    ("∧", "and"),
    ("**", "^"),
    ("==", "="),
    ("≔", "="),
    ("≡", "="),
    ("−", "-"),
    ("–", "-"),
    ("·", "*"),
    ("⋅", "*"),
    ("×", "*"),
    ("∗", "*"),
    ("÷", "/"),
    ("≤", "<="),
    ("≥", ">="),
    ("…", "..."),
    ("⋯", "..."),
    ("∑", "Sum"),
    ("∏", "Product"),
    ("√", "\\sqrt"),
    ("$", ""),
    ("\u{feff}", ""),
    ("\u{200b}", ""),
    ("\u{2060}", ""),
];

/// Each plain text, and the commands of LaTeX that stand for it.
const COMMANDS: [(&str, &[&str]); 23] = [
    ("", &["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "limits"]),
    ("", &[",", ";", ":", "!", " "]),
    (",", &["quad", "qquad"]),
    (";", &["\\"]),
    ("*", &["cdot", "times"]),
    ("=", &["equiv"]),
    ("<", &["lt"]),
    (">", &["gt"]),
    ("<=", &["le", "leq", "leqslant"]),
    (">=", &["ge", "geq", "geqslant"]),
    ("...", &["dots", "ldots", "cdots"]),
    ("⌊", &["lfloor"]),
    ("⌋", &["rfloor"]),
    ("⌈", &["lceil"]),
    ("⌉", &["rceil"]),
    ("Sum", &["sum"]),
    ("Product", &["prod"]),
    ("for", &["forall"]),
    ("and", &["land", "wedge"]),
    ("gcd", &["gcd"]),
    ("\\frac", &["dfrac", "tfrac"]),
    ("\\binom", &["dbinom", "tbinom"]),
    ("\\text", &["mbox", "mathrm", "textrm", "operatorname"]),
];

/// The operator that each kind of script stands for, its characters, and their plain forms.
const SCRIPTS: [(char, &str, &str); 2] = [
    ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐˣ", "0123456789+-()nijkmx"),
    ('_', "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢⱼₖₘₜₓ", "0123456789+-=()nijkmtx"),
];

/// If `text` starts with another spelling: its length in bytes, and the plain text.
pub(super) fn respell(text: &str) -> Option<(usize, String)> {
    if let Some((sign, plain)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        return Some((sign.len(), plain.to_string()));
    }
    if let Some(name) = command(text) {
        let (plain, _) = COMMANDS.iter().find(|(_, names)| names.contains(&name))?;
        return Some((1 + name.len(), plain.to_string()));
    }
    SCRIPTS.iter().find_map(|(operator, scripts, plain)| {
        let to_plain = |c| Some(plain.as_bytes()[scripts.chars().position(|s| s == c)?] as char);
        let length = text.find(|c| !scripts.contains(c)).unwrap_or(text.len());
        let run = String::from_iter(text[..length].chars().filter_map(to_plain));
        (length > 0).then(|| (length, format!("{operator}{{{run}}}")))
    })
}

/// The name of the command that `text` starts with: letters, or one other character.
pub(super) fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    Some(&rest[..letters.max(rest.chars().next()?.len_utf8())])
}

pub(super) fn is_script(c: char) -> bool {
    !c.is_ascii() && SCRIPTS.iter().any(|(_, scripts, _)| scripts.contains(c))
}
