//! Text → tokens, whose spans count bytes.

use super::brackets::{nest, refuse_equation_number};
use super::spellings::{command, is_script, respell};
use crate::{Result, SourceSpan, Token, TokenKind, at_most, text_at};

const MAX_TEXT_BYTES: usize = 1 << 22;
const MAX_TOKENS: usize = 1 << 21;
const MAX_WORD_BYTES: usize = 1 << 10;
const MAX_DIGITS: usize = 300_000;

const LONG_OPERATORS: [&str; 9] = ["...", "..=", "..", "<<", ">>", "<=", ">=", ":=", "!="];
const LINE_BREAKS: [char; 7] = ['\n', '\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];

pub(crate) fn lex(text: &str) -> Result<Vec<Token>> {
    at_most(text.len(), MAX_TEXT_BYTES, ["a text", "bytes"])?;
    let mut flat = Vec::new();
    split(text, None, &mut flat)?;
    let mut tokens = separate_lines(nest(flat, text)?, text);
    refuse_equation_number(&tokens, text)?;
    super::latex::rewrite(&mut tokens, text.contains('\\'))?;
    Ok(tokens)
}

/// The tokens of a text of the compiler's own, which stands for what is written at `span`.
pub(crate) fn lex_at(text: &str, span: SourceSpan) -> Result<Vec<Token>> {
    let mut flat = Vec::new();
    split(text, Some(&span), &mut flat)?;
    nest(flat, "")
}

/// Puts a comma before each line that starts a new equation.
fn separate_lines(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let (mut done, mut rest) = (Vec::<Token>::with_capacity(tokens.len()), tokens.into_iter());
    while let Some(token) = rest.next() {
        let gap = done
            .last()
            .filter(|last| !last.is_operator())
            .and_then(|last| text.get(last.span.end..token.span.start));
        let index = rest.as_slice().first().filter(|next| next.is_group());
        let is_equation =
            token.is_word() && matches!(text_at(rest.as_slice(), index.iter().len()), "=" | ":=");
        if is_equation && gap.is_some_and(|gap| gap.contains(LINE_BREAKS)) {
            done.push(token.respelt(","));
        }
        done.push(token);
    }
    done
}

/// Appends the tokens of `text`, with brackets as operators. If `text` is the plain form of another
/// spelling, `source` is the place of that.
fn split(text: &str, source: Option<&SourceSpan>, tokens: &mut Vec<Token>) -> Result<()> {
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let span = |length| source.cloned().unwrap_or(start..start + length);
        let length = if let Some((length, plain)) = respell(rest) {
            split(&plain, Some(&span(length)), tokens)?;
            length
        } else {
            let (kind, length) = first_token(rest)?;
            push(Token { kind, text: rest[..length].into(), span: span(length) }, tokens);
            length
        };
        at_most(tokens.len(), MAX_TOKENS, ["a text", "tokens"])?;
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// The kind and the length of the token that `text` starts with.
fn first_token(text: &str) -> Result<(TokenKind, usize)> {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        let digits =
            |text: &str| text.bytes().take_while(|c| c.is_ascii_digit() || *c == b'_').count();
        let fraction = text[digits(text)..].strip_prefix('.').map_or(0, digits);
        at_most(digits(text) + fraction, MAX_DIGITS, ["a number", "digits"])?;
    }
    if let Some((kind, rest)) = crate::split_number(text) {
        return Ok((kind, text.len() - rest.len()));
    }
    let is_letter = |c: char| (c.is_alphanumeric() || c == '_') && !is_script(c);
    let letters = text.find(|c| !is_letter(c)).unwrap_or(text.len());
    if let length @ 1.. = command(text).map_or(letters, |name| 1 + name.len()) {
        at_most(length, MAX_WORD_BYTES, ["a word", "bytes"])?;
        return Ok((TokenKind::Word, length));
    }
    let long = LONG_OPERATORS.iter().find(|&operator| text.starts_with(operator));
    let single = text.chars().next().map_or(0, char::len_utf8);
    Ok((TokenKind::Operator, long.map_or(single, |operator| operator.len())))
}

fn push(mut token: Token, tokens: &mut Vec<Token>) {
    match tokens.last_mut().filter(|last| last.is_word()) {
        // The `_` of a subscript belongs to the name.
        Some(name) if token.text == "_" && !name.text.ends_with('_') => {
            name.text.push('_');
            name.span.end = token.span.end;
            return;
        }
        // Mathematica writes `a[n_]` on the left.
        Some(index) if token.text == "]" && index.text.len() == 2 && index.text.ends_with('_') => {
            index.text.pop();
        }
        Some(index) if token.text == "]" && index.text.get(1..) == Some("_Integer") => {
            index.text.truncate(1);
        }
        _ if matches!(&*token.text, "modulo" | "Mod" | "\\mod") => token.text = "mod".into(),
        _ => {}
    }
    tokens.push(token);
}
