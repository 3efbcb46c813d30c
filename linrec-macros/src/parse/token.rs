//! Rust's token trees, regrouped into the tokens of the grammar.

use num_bigint::BigInt;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::{Error, Result};

/// The deepest nesting of brackets. It bounds every recursion of the parser.
const MAX_DEPTH: usize = 128;

const LONG_OPERATORS: [&str; 9] = ["..=", "..", "::", "<<", ">>", "<=", ">=", "==", "&&"];
const INTEGER_TYPES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

#[derive(Clone)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// How many tokens come before it, at any depth.
    pub(super) position: usize,
    /// Not empty.
    source: Vec<TokenTree>,
}

#[derive(Clone)]
pub(super) enum Kind {
    Word(String),
    Integer(BigInt),
    Float,
    /// A string or a character.
    Text,
    Operator(String),
    /// The `<…>` of a Rust path.
    Generics,
    Group(Delimiter, Vec<Token>),
}

impl Token {
    fn new(kind: Kind, source: impl Into<TokenTree>) -> Self {
        Self { kind, position: 0, source: vec![source.into()] }
    }

    /// Another token in the same place.
    pub(super) fn with_kind(&self, kind: Kind) -> Self {
        Self { kind, ..self.clone() }
    }

    pub(super) fn span(&self) -> Span {
        self.source[0].span()
    }

    /// The word or operator, or else nothing.
    pub(super) fn text(&self) -> &str {
        match &self.kind {
            Kind::Word(text) | Kind::Operator(text) => text,
            _ => "",
        }
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub(super) fn is_operator(&self) -> bool {
        matches!(self.kind, Kind::Operator(_))
    }

    pub(super) fn inside(&self, delimiter: Delimiter) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(found, tokens) if *found == delimiter => Some(tokens),
            _ => None,
        }
    }

    /// The inside of round or square brackets.
    pub(super) fn arguments(&self) -> Option<&[Token]> {
        self.inside(Delimiter::Parenthesis).or(self.inside(Delimiter::Bracket))
    }

    pub(super) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(self, message)
    }
}

impl ToTokens for Token {
    fn to_tokens(&self, stream: &mut TokenStream) {
        let Kind::Group(delimiter, tokens) = &self.kind else {
            return stream.append_all(&self.source);
        };
        // rustc ignores the invisible groups that a macro emits, so `$sum / 2` needs real brackets.
        let has = |texts: &[&str]| tokens.iter().any(|token| texts.contains(&token.text()));
        let is_operation =
            has(&["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "!", "==", "as", "if"]);
        let needs_brackets = *delimiter == Delimiter::None && is_operation && !has(&["let", "fn"]);
        let delimiter = if needs_brackets { Delimiter::Parenthesis } else { *delimiter };
        let mut group = Group::new(delimiter, to_stream(tokens));
        group.set_span(self.span());
        stream.append(group);
    }
}

pub(super) fn to_stream(tokens: &[Token]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}

/// An error that covers all of `tokens`.
pub(super) fn error(tokens: &[Token], message: impl std::fmt::Display) -> Error {
    Error::new_spanned(to_stream(tokens), message)
}

/// The word or operator at a position, or else nothing.
pub(super) fn text_at(tokens: &[Token], position: usize) -> &str {
    tokens.get(position).map_or("", Token::text)
}

/// Looks through the invisible groups around a fragment that a `macro_rules!` macro passed on.
pub(super) fn visible(mut tokens: &[Token]) -> &[Token] {
    while let [Token { kind: Kind::Group(Delimiter::None, inner), .. }] = tokens {
        tokens = inner;
    }
    tokens
}

pub(super) fn lex(trees: &[TokenTree]) -> Result<Vec<Token>> {
    let mut tokens = lex_at(trees, 0)?;
    number(&mut tokens, &mut 0);
    Ok(tokens)
}

fn number(tokens: &mut [Token], count: &mut usize) {
    for token in tokens {
        token.position = *count;
        *count += 1;
        if let Kind::Group(_, inner) = &mut token.kind {
            number(inner, count);
        }
    }
}

fn lex_at(mut trees: &[TokenTree], depth: usize) -> Result<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    while let Some(tree) = trees.first() {
        let mut length = 1;
        match tree {
            TokenTree::Ident(word) => {
                tokens.push(Token::new(Kind::Word(word.to_string()), tree.clone()));
            }
            TokenTree::Literal(literal) => lex_literal(literal, depth, &mut tokens),
            TokenTree::Group(group) if depth == MAX_DEPTH => {
                let message = format!("brackets may nest {MAX_DEPTH} deep at most");
                return Err(Error::new(group.span_open(), message));
            }
            TokenTree::Group(group) => {
                let inner = lex_at(&Vec::from_iter(group.stream()), depth + 1)?;
                tokens.push(Token::new(Kind::Group(group.delimiter(), inner), tree.clone()));
            }
            TokenTree::Punct(punct) => {
                let opens_path = punct.as_char() == '<'
                    && tokens.last().is_none_or(|last| last.is_operator() && last.text() != "?");
                let kind;
                (kind, length) = if opens_path { lex_generics(trees) } else { lex_operator(trees) };
                tokens.push(Token { kind, position: 0, source: trees[..length].to_vec() });
            }
        }
        trees = &trees[length..];
    }
    Ok(tokens)
}

fn lex_operator(trees: &[TokenTree]) -> (Kind, usize) {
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
    let length = joined.len();
    (Kind::Operator(joined), length)
}

/// Reads to the matching `>`, or to the end.
fn lex_generics(trees: &[TokenTree]) -> (Kind, usize) {
    let mut open = 0;
    let close = trees.iter().position(|tree| {
        if let TokenTree::Punct(punct) = tree {
            open += i64::from(punct.as_char() == '<') - i64::from(punct.as_char() == '>');
        }
        open == 0
    });
    (Kind::Generics, close.map_or(trees.len(), |close| close + 1))
}

/// To Rust, `3a` is one literal, and so is the `2.` that ends a sentence. Here each is two tokens.
fn lex_literal(literal: &proc_macro2::Literal, depth: usize, tokens: &mut Vec<Token>) {
    let text = literal.to_string();
    let mut push = |kind| tokens.push(Token::new(kind, literal.clone()));
    let Some((integer, suffix)) = split_integer(&text) else { return push(Kind::Text) };
    let is_exponent = suffix.strip_prefix(['e', 'E']).is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '_'))
    });
    let second = if suffix.is_empty() || INTEGER_TYPES.contains(&suffix) {
        None
    } else if suffix == "." && depth == 0 {
        let mut dot = Punct::new('.', Spacing::Alone);
        dot.set_span(literal.span());
        Some(Token::new(Kind::Operator(suffix.into()), dot))
    } else if is_exponent || matches!(suffix, "f32" | "f64") {
        return push(Kind::Float);
    } else if let Ok(mut word) = syn::parse_str::<Ident>(suffix) {
        word.set_span(literal.span());
        Some(Token::new(Kind::Word(suffix.into()), word))
    } else {
        return push(Kind::Float);
    };
    push(Kind::Integer(integer));
    tokens.extend(second);
}

/// The integer that `text` starts with, and the rest.
fn split_integer(text: &str) -> Option<(BigInt, &str)> {
    let unsigned = text.trim_start_matches('-');
    let (radix, body) = match unsigned.split_at_checked(2) {
        Some(("0x", body)) => (16, body),
        Some(("0o", body)) => (8, body),
        Some(("0b", body)) => (2, body),
        _ => (10, unsigned),
    };
    let end = body.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(body.len());
    let magnitude = BigInt::parse_bytes(body[..end].replace('_', "").as_bytes(), radix)?;
    Some((if unsigned.len() < text.len() { -magnitude } else { magnitude }, &body[end..]))
}
