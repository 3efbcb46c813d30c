//! The braces of LaTeX, and its commands that take arguments.

use crate::Brackets::{self, Curly, Invisible, Round, Square};
use crate::grammar::SQUARE_BRACKETS;
use crate::{Result, SourceSpan, Syntax, Token, TokenKind, find, is_literal, span_of, text_at};

/// These only lay a formula out. Others, such as `vmatrix`, draw brackets that have a meaning.
const LAYOUTS: &str = "align aligned array cases dcases displaymath eqnarray equation gather gathered math matrix \
     multline split";

/// Puts `tokens` in the plain grammar. Outside LaTeX only the braces of scripts have a meaning.
pub(super) fn rewrite(tokens: &mut Vec<Token>, is_latex: bool) -> Result<()> {
    // The inside comes first, so that only this small frame is on the stack for each level.
    for token in tokens.iter_mut() {
        if let TokenKind::Group(_, inner) = &mut token.kind {
            rewrite(inner, is_latex)?;
        }
    }
    rewrite_level(std::mem::take(tokens), is_latex, tokens)
}

fn rewrite_level(tokens: Vec<Token>, is_latex: bool, plain: &mut Vec<Token>) -> Result<()> {
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        if let TokenKind::Group(brackets, inner) = token.kind {
            let is_sum = || inner.iter().any(|token| matches!(&*token.text, "+" | "-"));
            let is_script = plain.last().is_some_and(|last| last.text.ends_with(['_', '^']));
            let is_base = is_latex && !is_script && text_at(tokens.as_slice(), 0) == "^";
            if brackets == Curly && is_base && is_sum() {
                let message = "braces do not show, so this power is ambiguous: write `(…)`";
                return Err(Syntax.at_span(token.span, message));
            }
            push_group(brackets, (inner, token.span), is_latex, plain)?;
            continue;
        }
        if token.text == "&" && is_latex && starts_condition(plain, tokens.as_slice()) {
            plain.push(token.respelt("if"));
        } else if token.text == "\\{" && text_at(tokens.as_slice(), 0) == "\\begin" {
            continue;
        }
        let mut argument = || match tokens.next() {
            Some(Token { kind: TokenKind::Group(Curly | Round, inner), span, .. }) => {
                Ok((inner, span))
            }
            Some(number) if number.is_integer() && token.text == "\\sqrt" => {
                Ok((vec![number.clone()], number.span))
            }
            _ => Err(Syntax.at(&token, format!("expected `{{…}}` after `{}`", token.text))),
        };
        let mut operand = || argument().map(|argument| group(Round, argument));
        let enclose = |inner: Vec<Token>| {
            let span = token.span.start..span_of(&inner).end;
            Token::group(Round, inner, span)
        };
        match &*token.text {
            "\\displaystyle" | "\\textstyle" => {}
            "&" | "~" if is_latex => {}
            "\\begin" | "\\end" => {
                let (name, _) = argument()?;
                let is_layout = LAYOUTS.split(' ').any(|layout| layout == text_at(&name, 0));
                Syntax.ensure(is_layout, &name, "this environment is not supported")?;
                let columns = tokens.as_slice().first().and_then(|next| next.inside(Curly));
                let is_alignment = |word: &Token| {
                    word.is_word() && word.text.trim_matches(['l', 'c', 'r']).is_empty()
                };
                if text_at(&name, 0) == "array"
                    && columns.is_some_and(|all| all.iter().all(is_alignment))
                {
                    tokens.next();
                }
            }
            "\\text" => plain.extend(argument()?.0),
            "\\bmod" => plain.push(token.respelt("mod")),
            "\\pmod" => plain.push(enclose(vec![token.respelt("mod"), operand()?])),
            "\\sqrt" => plain.extend([token.respelt("sqrt"), operand()?]),
            "\\frac" => {
                let fraction = enclose(vec![operand()?, token.respelt("/"), operand()?]);
                let message = "this may be a mixed number or a product: add `+` or `\\cdot`";
                Syntax.ensure(!is_mixed_number(plain, &fraction), fraction.as_ref(), message)?;
                plain.push(fraction);
            }
            "\\binom" => {
                let both = vec![operand()?, token.respelt(","), operand()?];
                plain.extend([token.respelt("binomial"), enclose(both)]);
            }
            _ => plain.push(token),
        }
    }
    Ok(())
}

/// Whether a column such as `n > 0` or `1 \le n` follows a value.
fn starts_condition(before: &[Token], after: &[Token]) -> bool {
    let follows_value = before.last().is_some_and(|last| !last.is_operator() || last.text == ",");
    let [first, second, ..] = after else { return false };
    let is_index = first.is_word() && first.text.len() == 1;
    let is_tested = second.is_comparison() || matches!(&*second.text, "\\text" | "\\bmod");
    follows_value
        && ((is_index && is_tested) || (first.is_integer() && second.text.starts_with('<')))
}

fn push_group(
    brackets: Brackets,
    (inner, span): (Vec<Token>, SourceSpan),
    is_latex: bool,
    plain: &mut Vec<Token>,
) -> Result<()> {
    let before = plain.last().map_or("", |last| &last.text);
    let brackets = match brackets {
        Curly if before == "^" => Invisible,
        Curly if matches!(&inner[..], [comma] if comma.text == ",") => {
            let message = "this comma is ambiguous: write the number without it, or with a point";
            return Err(Syntax.at_span(span, message));
        }
        Curly if before.ends_with('_') || !is_latex => Curly,
        Curly if find(&inner, "\\choose").is_some() => Round,
        // Other braces do not show, so they do not group.
        Curly => {
            plain.extend(inner);
            return Ok(());
        }
        Square if is_latex && !plain.last().is_some_and(Token::is_word) => {
            let (text, span) = (SQUARE_BRACKETS.into(), span.clone());
            plain.push(Token { kind: TokenKind::Word, text, span });
            Round
        }
        other => other,
    };
    plain.push(group(brackets, (inner, span)));
    Ok(())
}

/// A group, where `n \choose k` becomes a call.
fn group(brackets: Brackets, (mut inner, span): (Vec<Token>, SourceSpan)) -> Token {
    if let Some(position) = find(&inner, "\\choose") {
        let name = Token { span: span.clone(), ..inner[position].respelt("binomial") };
        inner[position] = inner[position].respelt(",");
        inner = vec![name, Token::group(Round, inner, span.clone())];
    }
    Token::group(brackets, inner, span)
}

/// As in `2\frac{1}{2}`.
fn is_mixed_number(before: &[Token], fraction: &Token) -> bool {
    let is_plain = |part: &Token| part.inside(Round).is_some_and(is_literal);
    before.last().is_some_and(Token::is_integer)
        && matches!(fraction.inside(Round), Some([top, _, bottom]) if is_plain(top) && is_plain(bottom))
}
