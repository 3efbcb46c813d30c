//! The tokens of the grammar, which the caller's lexer makes.

use num_bigint::BigInt;

/// The deepest nesting of brackets that a lexer may let through. It bounds the parser's recursion.
pub const MAX_DEPTH: usize = 128;

/// A range of the lexer's own positions, such as bytes. They rise from each token to the next.
pub type SourceSpan = std::ops::Range<usize>;

/// A word, a literal, an operator, or brackets with all that they hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// Which of those it is.
    pub kind: TokenKind,
    /// A word, a literal or an operator as it is written. Other tokens have no text.
    pub text: String,
    /// Not empty.
    pub span: SourceSpan,
}

/// What a [`Token`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name or a keyword.
    Word,
    /// An integer literal. `3a` is this and a word.
    Integer(BigInt),
    /// A literal with a point or an exponent: its digits, and the power of ten that scales them.
    Decimal(BigInt, i64),
    /// A string, with its value, or a character.
    Quoted(String),
    /// A literal that only the host language can read, such as `b'a'`.
    Opaque,
    /// An operator, such as `+` or `..=`, or punctuation.
    Operator,
    /// The `<…>` of a Rust path.
    Generics,
    /// Brackets, and the tokens between them.
    Group(Brackets, Vec<Token>),
}

/// What encloses a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    /// `(…)`.
    Round,
    /// `[…]`.
    Square,
    /// `{…}`.
    Curly,
    /// Those around a fragment that a `macro_rules!` macro passed on, or around a superscript.
    Invisible,
}

impl Token {
    pub(crate) fn group(brackets: Brackets, inner: Vec<Self>, span: SourceSpan) -> Self {
        Self { kind: TokenKind::Group(brackets, inner), text: String::new(), span }
    }

    /// Another word or operator in the place of this token.
    pub(crate) fn respelt(&self, text: &str) -> Self {
        let is_word = text.starts_with(char::is_alphabetic);
        let kind = if is_word { TokenKind::Word } else { TokenKind::Operator };
        Self { kind, text: text.into(), span: self.span.clone() }
    }

    pub(crate) fn is_word(&self) -> bool {
        self.kind == TokenKind::Word
    }

    pub(crate) fn is_integer(&self) -> bool {
        matches!(self.kind, TokenKind::Integer(_))
    }

    pub(crate) fn is_number(&self) -> bool {
        self.is_integer() || self.is_decimal()
    }

    pub(crate) fn is_comparison(&self) -> bool {
        matches!(&*self.text, "<" | "<=" | ">" | ">=" | "=" | "==")
    }

    pub(crate) fn is_group(&self) -> bool {
        matches!(self.kind, TokenKind::Group(..))
    }

    pub(crate) fn is_decimal(&self) -> bool {
        matches!(self.kind, TokenKind::Decimal(..))
    }

    pub(crate) fn is_operator(&self) -> bool {
        self.kind == TokenKind::Operator
    }

    pub(crate) fn inside(&self, brackets: Brackets) -> Option<&[Token]> {
        match &self.kind {
            TokenKind::Group(found, tokens) if *found == brackets => Some(tokens),
            _ => None,
        }
    }

    /// The inside of any brackets. Other tokens have nothing inside.
    pub(crate) fn inner(&self) -> &[Token] {
        if let TokenKind::Group(_, tokens) = &self.kind { tokens } else { &[] }
    }

    /// The inside of round or square brackets.
    pub(crate) fn arguments(&self) -> Option<&[Token]> {
        self.inside(Brackets::Round).or(self.inside(Brackets::Square))
    }
}

impl AsRef<[Token]> for Token {
    fn as_ref(&self) -> &[Token] {
        std::slice::from_ref(self)
    }
}

pub(crate) fn span_of(tokens: &[Token]) -> SourceSpan {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return 0..0 };
    // A spelling may have put its parts in another order.
    first.span.start.min(last.span.start)..first.span.end.max(last.span.end)
}

/// The text at a position, or else nothing.
pub(crate) fn text_at(tokens: &[Token], position: usize) -> &str {
    tokens.get(position).map_or("", |token| &token.text)
}

/// The position of the first token with this text, outside any brackets.
pub(crate) fn find(tokens: &[Token], text: &str) -> Option<usize> {
    tokens.iter().position(|token| token.text == text)
}

/// The parts between commas.
pub(crate) fn items(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.split(|token| token.text == ",")
}

/// Whether `tokens` are one integer literal.
pub(crate) fn is_literal(tokens: &[Token]) -> bool {
    matches!(tokens, [only] if only.is_integer())
}

/// The first token that passes `test`, inside brackets too.
pub(crate) fn find_nested(
    tokens: &[Token],
    test: impl Fn(&Token) -> bool + Copy,
) -> Option<&Token> {
    tokens.iter().find_map(|token| match &token.kind {
        TokenKind::Group(_, inner) => find_nested(inner, test),
        _ => test(token).then_some(token),
    })
}

pub(crate) fn any_nested(tokens: &[Token], test: impl Fn(&Token) -> bool + Copy) -> bool {
    find_nested(tokens, test).is_some()
}

/// The number of tokens, inside brackets too.
pub(crate) fn count_nested(tokens: &[Token]) -> usize {
    tokens.iter().map(|token| 1 + count_nested(token.inner())).sum()
}

/// Whether both are written alike.
pub(crate) fn are_alike(a: &[Token], b: &[Token]) -> bool {
    let is_alike = |(a, b): (&Token, &Token)| a.text == b.text && are_alike(a.inner(), b.inner());
    a.len() == b.len() && a.iter().zip(b).all(is_alike)
}

/// Looks through invisible brackets.
pub(crate) fn visible(mut tokens: &[Token]) -> &[Token] {
    while let [Token { kind: TokenKind::Group(Brackets::Invisible, inner), .. }] = tokens {
        tokens = inner;
    }
    tokens
}
