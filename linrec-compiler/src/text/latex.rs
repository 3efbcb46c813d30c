//! The braces of LaTeX, and its commands that take arguments.

use crate::Brackets::{Curly, Invisible, Round, Square};
use crate::{Result, Syntax, Token, TokenKind, find, span_of, text_at};

/// Braces that start with one of these only bound its effect.
const SWITCHES: [&str; 6] =
    ["\\displaystyle", "\\textstyle", "\\text", "\\begin", "\\bmod", "\\pmod"];

/// Rewrites them in the plain grammar. Outside LaTeX only the braces of scripts have a meaning.
pub(super) fn rewrite(tokens: Vec<Token>, is_latex: bool) -> Result<Vec<Token>> {
    let mut plain: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        if let TokenKind::Group(brackets, inner) = token.kind {
            let before = plain.last().map_or("", |last| &last.text);
            let is_switch = SWITCHES.contains(&text_at(&inner, 0));
            let brackets = match brackets {
                Curly if before == "^" => Some(Invisible),
                Curly if before.ends_with('_') => Some(Curly),
                Curly if is_latex => (!is_switch).then_some(Round),
                Square if is_latex && !plain.last().is_some_and(Token::is_word) => Some(Round),
                other => Some(other),
            };
            let inner = choose(rewrite(inner, is_latex)?);
            match brackets {
                Some(brackets) => plain.push(Token::group(brackets, inner, token.span)),
                None => plain.extend(inner),
            }
            continue;
        }
        let mut argument = || match tokens.next() {
            Some(Token { kind: TokenKind::Group(Curly | Round, inner), span, .. }) => {
                Ok((rewrite(inner, is_latex)?, span))
            }
            Some(number)
                if token.text == "\\sqrt" && matches!(number.kind, TokenKind::Integer(_)) =>
            {
                Ok((vec![number.clone()], number.span))
            }
            _ => Err(Syntax.at(&token, format!("expected `{{…}}` after `{}`", token.text))),
        };
        let round = |(inner, span)| Token::group(Round, inner, span);
        let enclose = |inner: Vec<Token>| {
            let span = token.span.start..span_of(&inner).end;
            round((inner, span))
        };
        match &*token.text {
            "\\displaystyle" | "\\textstyle" => {}
            "&" | "~" if is_latex => {}
            "\\begin" | "\\end" => drop(argument()?),
            "\\text" => plain.extend(argument()?.0),
            "\\bmod" => plain.push(token.respelt("mod")),
            "\\pmod" => plain.push(enclose(vec![token.respelt("mod"), round(argument()?)])),
            "\\sqrt" => plain.extend([token.respelt("sqrt"), round(argument()?)]),
            "\\frac" => {
                plain.push(enclose(vec![
                    round(argument()?),
                    token.respelt("/"),
                    round(argument()?),
                ]));
            }
            "\\binom" => {
                let both = vec![round(argument()?), token.respelt(","), round(argument()?)];
                plain.extend([token.respelt("binomial"), enclose(both)]);
            }
            _ => plain.push(token),
        }
    }
    Ok(plain)
}

/// `n \choose k` as a call.
fn choose(mut tokens: Vec<Token>) -> Vec<Token> {
    let Some(position) = find(&tokens, "\\choose") else { return tokens };
    let span = span_of(&tokens);
    let name = Token { span: span.clone(), ..tokens[position].respelt("binomial") };
    tokens[position] = name.respelt(",");
    vec![name, Token::group(Round, tokens, span)]
}
