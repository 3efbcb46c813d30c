//! Pairs of brackets → groups, and the brackets that the space around them makes ambiguous.

use crate::grammar::KnownFunction;
use crate::{Brackets, LimitExceeded, MAX_DEPTH, Result, Syntax, Token, text_at};

/// An opening bracket, a closing one, their group, and the function that they stand for.
const PAIRS: [(&str, &str, Brackets, Option<&str>); 9] = [
    ("(", ")", Brackets::Round, None),
    ("[", "]", Brackets::Square, None),
    ("{", "}", Brackets::Curly, None),
    ("\\(", "\\)", Brackets::Round, None),
    ("\\[", "\\]", Brackets::Square, None),
    ("⌊", "⌋", Brackets::Round, Some("floor")),
    ("⌈", "⌉", Brackets::Round, Some("ceiling")),
    ("⌊", "⌉", Brackets::Round, Some("nint")),
    ("⌈", "⌋", Brackets::Round, Some("nint")),
];

/// Turns each pair of brackets into a group. `text` is what the spans count in.
pub(super) fn nest(flat: Vec<Token>, text: &str) -> Result<Vec<Token>> {
    let mut open: Vec<(Token, Vec<Token>)> = Vec::new();
    let mut tokens = Vec::new();
    let mut flat = flat.into_iter();
    while let Some(token) = flat.next() {
        if PAIRS.iter().any(|pair| pair.0 == token.text) {
            let message = format!("brackets may nest {MAX_DEPTH} deep at most");
            LimitExceeded.ensure(open.len() < MAX_DEPTH, token.as_ref(), &message)?;
            open.push((token, std::mem::take(&mut tokens)));
        } else if let Some((opener, ..)) = PAIRS.iter().find(|pair| pair.1 == token.text) {
            let innermost = open.last().map_or("", |(first, _)| &first.text);
            let pair = PAIRS.iter().find(|pair| pair.0 == innermost && pair.1 == token.text);
            let Some(((_, _, brackets, function), (first, outer))) = pair.zip(open.pop()) else {
                return Err(Syntax.at(token, format!("no `{opener}` matches this bracket")));
            };
            let inner = std::mem::replace(&mut tokens, outer);
            refuse_loose_argument(&inner, text)?;
            if first.text.starts_with('\\') && !is_part(&tokens, &inner, flat.as_slice()) {
                tokens.extend(inner);
                continue;
            }
            tokens.extend(function.map(|name| first.respelt(name)));
            tokens.push(Token::group(*brackets, inner, first.span.start..token.span.end));
        } else {
            tokens.push(token);
        }
    }
    Syntax.refuse(open.pop().map(|(first, _)| first), "this bracket is never closed")?;
    refuse_loose_argument(&tokens, text)?;
    Ok(tokens)
}

/// `\(…\)` and `\[…\]` enclose the formulas of LaTeX, but are also how Markdown and the shell
/// escape brackets. Around a part of a formula, they can only be the latter.
fn is_part(before: &[Token], inner: &[Token], after: &[Token]) -> bool {
    let computes =
        |text: &str| matches!(text, "+" | "-" | "*" | "/" | "^" | "(" | "\\(" | "\\frac");
    let follows = before.last().is_some_and(|last| !matches!(&*last.text, ":" | ";" | "."));
    (follows || computes(text_at(after, 0)))
        && inner.iter().any(|token| computes(&token.text))
        && !inner.iter().any(Token::is_comparison)
}

/// Whether the source has white space between two tokens.
fn stand_apart(first: &Token, second: &Token, text: &str) -> bool {
    text.get(first.span.end..second.span.start).is_some_and(|gap| gap.contains(char::is_whitespace))
}

/// In `Floor (5/2)^n` and `floor (n+1)/2`, the brackets may enclose only a part of the argument.
fn refuse_loose_argument(tokens: &[Token], text: &str) -> Result<()> {
    use KnownFunction::{Ceiling, Floor, Nearest, Round};
    let is_loose = |[name, argument, next]: &&[Token; 3]| {
        let is_factor = matches!(&*next.text, "^" | "*" | "/" | "!")
            || next.inside(Brackets::Round).is_some()
            || (next.is_word() && next.text.len() == 1);
        argument.inside(Brackets::Round).is_some()
            && is_factor
            && matches!(KnownFunction::named(&name.text), Some(Ceiling | Floor | Nearest | Round))
            && stand_apart(name, argument, text)
    };
    let loose = tokens.windows(3).filter_map(|three| three.first_chunk()).find(is_loose);
    let message =
        "this is ambiguous: put the whole argument in brackets, with no space before them";
    Syntax.refuse(loose.map(|three| &three[..]), message)
}

/// In `a(n) = a(n-1) + 3   (2)`, the `(2)` is more likely the number of the equation than a factor.
pub(super) fn refuse_equation_number(tokens: &[Token], text: &str) -> Result<()> {
    let is_tag = |&i: &usize| {
        let before = &tokens[i - 1];
        let is_operand = !before.is_operator() && (!before.is_word() || before.text == "n");
        matches!(tokens[i].inside(Brackets::Round), Some([only]) if only.is_number())
            && is_operand
            && stand_apart(before, &tokens[i], text)
            && (tokens.get(i + 1).is_none_or(|next| next.is_word() && next.text.len() > 1)
                || matches!(text_at(tokens, i + 1), "," | ";" | "."))
    };
    let message = "this may be a factor or the number of an equation: add a `*`, or remove it";
    Syntax.refuse((1..tokens.len()).find(is_tag).map(|i| &tokens[i]), message)
}
