//! Rust's token trees, regrouped into the tokens of the grammar.

use linrec_compiler::{Brackets, MAX_DEPTH, SourceSpan, Token, TokenKind, split_number};
use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenTree};
use syn::{Error, Result};

const LONG_OPERATORS: [&str; 11] =
    ["...", ":=", "..=", "..", "::", "<<", ">>", "<=", ">=", "==", "&&"];
const NUMBER_TYPES: [&str; 14] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64",
];

/// The positions of its spans count token trees, in written order.
#[derive(Default)]
pub(super) struct RustLexer {
    /// A group stands both before and after its contents, as its brackets do.
    trees: Vec<TokenTree>,
}

impl RustLexer {
    pub(super) fn source(&self, span: &SourceSpan) -> &[TokenTree] {
        &self.trees[span.clone()]
    }

    /// The tokens of `trees`, which stand inside `depth` brackets.
    pub(super) fn lex(&mut self, mut trees: &[TokenTree], depth: usize) -> Result<Vec<Token>> {
        let mut tokens: Vec<Token> = Vec::new();
        while let Some(tree) = trees.first() {
            let start = self.trees.len();
            let takes_operand = |last: &Token| last.kind == TokenKind::Operator && last.text != "?";
            let is_operand_next = tokens.last().is_none_or(takes_operand);
            let mut tail = None;
            let (kind, text, length) = match tree {
                TokenTree::Ident(word) => (TokenKind::Word, word.to_string(), 1),
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let (kind, rest) = lex_literal(&text, depth);
                    tail = rest;
                    (kind, text, 1)
                }
                TokenTree::Group(group) if depth == MAX_DEPTH => {
                    let message = format!("brackets may nest {MAX_DEPTH} deep at most");
                    return Err(Error::new(group.span_open(), message));
                }
                TokenTree::Group(group) => {
                    self.trees.push(tree.clone());
                    let inner = self.lex(&Vec::from_iter(group.stream()), depth + 1)?;
                    let brackets = match group.delimiter() {
                        Delimiter::Parenthesis => Brackets::Round,
                        Delimiter::Bracket => Brackets::Square,
                        Delimiter::Brace => Brackets::Curly,
                        Delimiter::None => Brackets::Invisible,
                    };
                    (TokenKind::Group(brackets, inner), String::new(), 1)
                }
                TokenTree::Punct(punct) if punct.as_char() == '<' && is_operand_next => {
                    (TokenKind::Generics, String::new(), generics_length(trees))
                }
                TokenTree::Punct(_) => {
                    let text = operator(trees);
                    (TokenKind::Operator, text.clone(), text.len())
                }
            };
            self.trees.extend_from_slice(&trees[..length]);
            tokens.push(Token { kind, text, span: start..self.trees.len() });
            if let Some((kind, mut tail)) = tail {
                tail.set_span(tree.span());
                tokens.push(Token { kind, text: tail.to_string(), span: start + 1..start + 2 });
                self.trees.push(tail);
            }
            trees = &trees[length..];
        }
        Ok(tokens)
    }
}

/// The operator that `trees` start with.
fn operator(trees: &[TokenTree]) -> String {
    let mut joined = String::new();
    for tree in trees.iter().take(3) {
        let TokenTree::Punct(punct) = tree else { break };
        joined.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    let long = LONG_OPERATORS.iter().find(|&operator| joined.starts_with(operator));
    joined.truncate(long.map_or(1, |operator| operator.len()));
    joined
}

/// Reads to the matching `>`, or to the end.
fn generics_length(trees: &[TokenTree]) -> usize {
    let mut open = 0;
    let close = trees.iter().position(|tree| {
        if let TokenTree::Punct(punct) = tree {
            open += i64::from(punct.as_char() == '<') - i64::from(punct.as_char() == '>');
        }
        open == 0
    });
    close.map_or(trees.len(), |close| close + 1)
}

/// To Rust, `3a` is one literal, and so is the `2.` that ends a sentence. Here each has a tail,
/// which is a token of its own.
fn lex_literal(text: &str, depth: usize) -> (TokenKind, Option<(TokenKind, TokenTree)>) {
    let unsigned = text.trim_start_matches('-');
    let Some((mut kind, suffix)) = split_number(unsigned) else {
        let value = syn::parse_str::<syn::LitStr>(text).map(|string| string.value());
        let quoted = TokenKind::Quoted(value.unwrap_or_else(|_| text.into()));
        return (if text.starts_with("b'") { TokenKind::Opaque } else { quoted }, None);
    };
    if let TokenKind::Integer(digits) | TokenKind::Decimal(digits, _) = &mut kind
        && unsigned.len() < text.len()
    {
        *digits = -&*digits;
    }
    match (kind, suffix) {
        (kind, ".") if depth == 0 => {
            (kind, Some((TokenKind::Operator, Punct::new('.', Spacing::Alone).into())))
        }
        (TokenKind::Integer(digits), "." | "f32" | "f64") => (TokenKind::Decimal(digits, 0), None),
        (kind, _) if suffix.is_empty() || NUMBER_TYPES.contains(&suffix) => (kind, None),
        (kind, _) => match syn::parse_str::<Ident>(suffix) {
            Ok(word) => (kind, Some((TokenKind::Word, word.into()))),
            Err(_) => (TokenKind::Opaque, None),
        },
    }
}
