//! The Rust expressions that the compiler leaves alone.

use linrec_compiler::{Brackets, HostLanguage, Token, TokenKind};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::TokenStreamExt;

use super::lexer::RustLexer;

impl HostLanguage for RustLexer {
    type Expression = TokenStream;

    fn expression(&self, tokens: &[Token]) -> TokenStream {
        let mut stream = TokenStream::new();
        for token in tokens {
            match (&token.kind, self.source(&token.span)) {
                (TokenKind::Group(brackets, inner), [TokenTree::Group(source), ..]) => {
                    let is_bare = *brackets == Brackets::Invisible && needs_brackets(inner);
                    let delimiter =
                        if is_bare { Delimiter::Parenthesis } else { source.delimiter() };
                    let mut group = Group::new(delimiter, self.expression(inner));
                    group.set_span(source.span());
                    stream.append(group);
                }
                (_, source) => stream.append_all(source),
            }
        }
        stream
    }

    /// Equal expressions have one value, unless they run code: each `rng.next()` has its own.
    fn identity(&self, tokens: &[Token]) -> String {
        let place = runs_code(tokens).then_some(&tokens[0].span);
        format!("{} at {place:?} in {}", self.expression(tokens), hygiene(self, tokens))
    }
}

/// rustc ignores the invisible groups that a macro emits, so `$sum / 2` needs real brackets.
fn needs_brackets(fragment: &[Token]) -> bool {
    let has = |texts: &[&str]| fragment.iter().any(|token| texts.contains(&&*token.text));
    has(&["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "!", "==", "as", "if"])
        && !has(&["let", "fn"])
}

/// Whether there is a call, a macro or a block.
fn runs_code(tokens: &[Token]) -> bool {
    tokens.iter().enumerate().any(|(i, token)| {
        let TokenKind::Group(brackets, inner) = &token.kind else { return false };
        let is_call = tokens[..i].last().is_some_and(|callee| {
            matches!(&*callee.text, "!" | "?")
                || (*brackets == Brackets::Round && callee.kind != TokenKind::Operator)
        });
        is_call || *brackets == Brackets::Curly || runs_code(inner)
    })
}

/// A macro's own `p` and its caller's `p` are two variables. On stable Rust only the debug form of
/// a span, `#context bytes(…)`, tells them apart.
fn hygiene(lexer: &RustLexer, tokens: &[Token]) -> String {
    String::from_iter(tokens.iter().map(|token| match &token.kind {
        TokenKind::Group(_, inner) => hygiene(lexer, inner),
        TokenKind::Word => {
            let span = format!("{:?}", lexer.source(&token.span)[0].span());
            span.split_once(' ').map_or("", |(context, _)| context).to_owned()
        }
        _ => String::new(),
    }))
}
