//! The braces of LaTeX, and its commands that take arguments.

use crate::Brackets::{self, Curly, Invisible, Round, Square};
use crate::{Result, SourceSpan, Syntax, Token, TokenKind, find, span_of};

/// Appends `tokens` in the plain grammar. Outside LaTeX only the braces of scripts have a meaning.
pub(super) fn rewrite(tokens: Vec<Token>, is_latex: bool, plain: &mut Vec<Token>) -> Result<()> {
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        if let TokenKind::Group(brackets, inner) = token.kind {
            let before = plain.last().map_or("", |last| &last.text);
            let brackets = match brackets {
                Curly if before == "^" => Invisible,
                Curly if before.ends_with('_') || !is_latex => Curly,
                Curly if find(&inner, "\\choose").is_some() => Round,
                // Other braces do not show, so they do not group.
                Curly => {
                    rewrite(inner, is_latex, plain)?;
                    continue;
                }
                Square if is_latex && !plain.last().is_some_and(Token::is_word) => Round,
                other => other,
            };
            plain.push(group(brackets, (inner, token.span), is_latex)?);
            continue;
        }
        let mut argument = || match tokens.next() {
            Some(Token { kind: TokenKind::Group(Curly | Round, inner), span, .. }) => {
                Ok((inner, span))
            }
            Some(number @ Token { kind: TokenKind::Integer(_), .. }) if token.text == "\\sqrt" => {
                Ok((vec![number.clone()], number.span))
            }
            _ => Err(Syntax.at(&token, format!("expected `{{…}}` after `{}`", token.text))),
        };
        let mut operand = || group(Round, argument()?, is_latex);
        let enclose = |inner: Vec<Token>| {
            let span = token.span.start..span_of(&inner).end;
            Token::group(Round, inner, span)
        };
        match &*token.text {
            "\\displaystyle" | "\\textstyle" => {}
            "&" | "~" if is_latex => {}
            "\\begin" | "\\end" => drop(argument()?),
            "\\text" => rewrite(argument()?.0, is_latex, plain)?,
            "\\bmod" => plain.push(token.respelt("mod")),
            "\\pmod" => plain.push(enclose(vec![token.respelt("mod"), operand()?])),
            "\\sqrt" => plain.extend([token.respelt("sqrt"), operand()?]),
            "\\frac" => plain.push(enclose(vec![operand()?, token.respelt("/"), operand()?])),
            "\\binom" => {
                let both = vec![operand()?, token.respelt(","), operand()?];
                plain.extend([token.respelt("binomial"), enclose(both)]);
            }
            _ => plain.push(token),
        }
    }
    Ok(())
}

/// A group of rewritten tokens, where `n \choose k` becomes a call.
fn group(
    brackets: Brackets,
    (tokens, span): (Vec<Token>, SourceSpan),
    is_latex: bool,
) -> Result<Token> {
    let mut inner = Vec::with_capacity(tokens.len());
    rewrite(tokens, is_latex, &mut inner)?;
    if let Some(position) = find(&inner, "\\choose") {
        let name = Token { span: span.clone(), ..inner[position].respelt("binomial") };
        inner[position] = inner[position].respelt(",");
        inner = vec![name, Token::group(Round, inner, span.clone())];
    }
    Ok(Token::group(brackets, inner, span))
}
