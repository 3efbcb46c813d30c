//! Phrases that say what a formula is.

use super::foreign::is_foreign;
use super::{Replacement, is_any, spells};
use crate::grammar::{KnownFunction, Subscripted, head, is_bare_expression};
use crate::{
    Brackets, NotLinear, Result, Syntax, Token, TokenKind, UnknownName, any_nested, find_nested,
    is_literal, items, span_of, text_at,
};

/// Each of these announces a generating function.
const SERIES: [&str; 13] = [
    "also expansion of",
    "coefficients of expansion of",
    "coefficients in expansion of",
    "coefficients in the expansion of",
    "taylor series of",
    "gf :",
    "expansion of",
    "series expansion of",
    "power series of",
    "g . f",
    "o . g . f",
    "generating function",
    "ordinary generating function",
];
const OTHER_SERIES: [&str; 5] =
    ["e . g . f .", "d . g . f .", "l . g . f .", "exponential generating", "dirichlet g . f"];
/// What may stand between the name of a sequence and the words that say which it is.
const GLOSS_WORDS: [&str; 8] = ["a", "the", "th", "number", "numbers", "sequence", "=", "-"];
/// Each of these announces the coefficients of a rule.
const SIGNATURES: [&str; 4] = [
    "signature",
    "linear recurrence with signature",
    "linear recurrence with constant coefficients , signature",
    "index entries for linear recurrences with constant coefficients , signature",
];

pub(super) fn refuse_other_series(tokens: &[Token]) -> Result<()> {
    let phrase = |start| {
        OTHER_SERIES.iter().find_map(|p| Some(&tokens[start..start + spells(&tokens[start..], p)?]))
    };
    let message = "only ordinary generating functions are supported";
    NotLinear.refuse((0..tokens.len()).find_map(phrase), message)
}

/// Whether this is the number of an entry of the OEIS.
pub(super) fn is_entry(token: &Token) -> bool {
    let number = token.text.strip_prefix('A').filter(|number| number.len() == 6);
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

pub(super) fn refuse_other_entries(tokens: &[Token]) -> Result<()> {
    let is_other = |token: &Token| is_entry(token) && KnownFunction::named(&token.text).is_none();
    let message = "this is another entry of the OEIS, which is not known here: write its formula";
    UnknownName.refuse(find_nested(tokens, is_other), message)
}

/// `Expansion of`, `G.f.:` or `G.f. A(x) =` at the start of a sentence → `gf =`.
pub(super) fn generating_function(before: &[Token], tokens: &[Token]) -> Replacement {
    if before.last().is_some_and(|last| !is_any(last, &[":", ";", "."])) {
        return None;
    }
    let announce = |start: usize| SERIES.iter().find_map(|phrase| spells(&tokens[start..], phrase));
    let mut length = announce(0)?;
    // `s.g.f + 1` is a field, and no phrase.
    if tokens[length - 1].text == "f" && !matches!(text_at(tokens, length), "." | ":") {
        return None;
    }
    let link = |token: &&Token| is_any(token, &[".", ":", "=", "is", "the"]);
    while let Some(more) = announce(length).or(tokens.get(length).filter(link).map(|_| 1)) {
        length += more;
    }
    let mut key = vec![tokens[0].respelt("gf")];
    if let [name, variable, equals, ..] = &tokens[length..]
        && name.is_word()
        && variable.arguments().is_some()
        && equals.text == "="
    {
        key.push(variable.clone());
        length += 3;
    }
    // An expansion may be one in digits, so its key is marked as a phrase, which needs a variable.
    let is_expansion = tokens[..length].iter().any(|word| is_any(word, &["expansion"]));
    key.push(tokens[if is_expansion { 0 } else { length - 1 }].respelt("="));
    Some((length, key))
}

/// `signature (2, 1)` → `coeffs = [2, 1]`.
pub(super) fn signature(before: &[Token], tokens: &[Token]) -> Replacement {
    let is_free = before.last().is_none_or(|last| is_any(last, &[":", ";", "."]));
    let lead = SIGNATURES.iter().find_map(|phrase| spells(tokens, phrase)).filter(|_| is_free)?;
    let start = lead + usize::from(matches!(text_at(tokens, lead), ":" | "="));
    let list =
        tokens.get(start).filter(|list| list.is_group() && text_at(tokens, start + 1) != "=")?;
    // A parameter may have this name too.
    if text_at(tokens, lead) == "=" && items(list.inner()).count() == 1 {
        return None;
    }
    let list = Token::group(Brackets::Square, list.inner().to_vec(), list.span.clone());
    Some((start + 1, vec![tokens[0].respelt("coeffs"), tokens[0].respelt("="), list]))
}

/// Other words for the connectors of the grammar, and words that only say what follows.
pub(super) fn connectors(before: &[Token], tokens: &[Token]) -> Replacement {
    const SYNONYMS: [(&str, &str); 9] = [
        ("& &", ","),
        ("except for", ","),
        ("initialized with", "with"),
        ("starting at n =", "for n >="),
        ("is congruent to", "="),
        ("binomial coefficient C", "C"),
        (", or equivalently ,", "="),
        (", or equivalently", "="),
        (", or", "="),
    ];
    let found = |&(phrase, plain): &(_, &'static str)| Some((spells(tokens, phrase)?, plain));
    let (length, plain) = SYNONYMS.iter().find_map(found)?;
    let follows_case = before.last().is_some_and(|last| is_any(last, &["even", "odd"]));
    let is_condition = matches!(before, [.., word, _] if is_any(word, &["if", "for", "when"]));
    let rest = &tokens[length..];
    let plain = match plain {
        "=" if tokens[0].text == "is" && !is_condition => return None,
        "=" if follows_case => ",",
        // Only a value can be an exception, and words may follow the `or` of a label or a remark.
        "," if length == 2 && tokens[0].is_word() && !gives_value(rest) => return None,
        "=" if tokens[0].text == "," && (is_foreign(rest) || !is_in_equation(before)) => {
            return None;
        }
        plain => plain,
    };
    Some((length, plain.split(' ').map(|text| tokens[0].respelt(text)).collect()))
}

/// Whether `tokens` start like `a(0) = 1`.
fn gives_value(tokens: &[Token]) -> bool {
    let is_value =
        |term: Subscripted| is_literal(&term.index) && text_at(tokens, term.tokens.len()) == "=";
    Subscripted::at_start(tokens).is_some_and(is_value)
}

/// Whether the clause that `tokens` end in has an `=`.
fn is_in_equation(tokens: &[Token]) -> bool {
    let last = tokens.iter().rfind(|token| is_any(token, &["=", ",", ";", ":", ".", "for", "if"]));
    last.is_some_and(|last| last.text == "=")
}

/// `gf = … in powers of q` → `gf(q) = …`.
pub(super) fn name_the_variable(mut tokens: Vec<Token>) -> Vec<Token> {
    let Some(key) = (0..tokens.len()).find(|&i| spells(&tokens[i..], "gf =").is_some()) else {
        return tokens;
    };
    let is_phrase =
        |&i: &usize| spells(&tokens[i..], "in powers of").is_some() && i + 3 < tokens.len();
    let ends = |i: usize| {
        matches!(text_at(&tokens, i + 4), "" | "." | "," | ";" | "for" | "with" | "where")
    };
    if let Some(start) = (key..tokens.len()).find(is_phrase).filter(|&i| ends(i)) {
        let name = Vec::from_iter(tokens.drain(start..start + 4).skip(3));
        let span = span_of(&name);
        tokens.insert(key + 1, Token::group(Brackets::Round, name, span));
    }
    tokens
}

/// Mathematica's `LinearRecurrence[{1, 1}, {0, 1}, 20]` → `coeffs = [1, 1], init = [0, 1]`.
pub(super) fn linear_recurrence(mut tokens: Vec<Token>) -> Result<Vec<Token>> {
    let is_call = |&i: &usize| {
        tokens[i].text == "LinearRecurrence"
            && (i == 0 || is_any(&tokens[i - 1], &[":", ";", ".", ","]))
    };
    let Some(start) = (0..tokens.len()).find(is_call) else { return Ok(tokens) };
    let Some(arguments) = tokens.get(start + 1).and_then(|call| call.inside(Brackets::Square))
    else {
        return Ok(tokens);
    };
    let (call, end) = (&tokens[start..start + 2], text_at(&tokens, start + 2));
    let message = "expected two lists of one length and perhaps a count, as in \
                   `LinearRecurrence[{1, 1}, {0, 1}, 20]`";
    let list = |tokens: &[Token]| {
        let [list] = tokens else { return None };
        let inner = list.inside(Brackets::Curly)?.to_vec();
        Some(Token::group(Brackets::Square, inner, list.span.clone()))
    };
    let lists = match Vec::from_iter(items(arguments))[..] {
        [coeffs, init] => list(coeffs).zip(list(init)),
        [coeffs, init, count] if is_literal(count) => list(coeffs).zip(list(init)),
        _ => None,
    };
    let lists = lists.filter(|(coeffs, init)| {
        items(coeffs.inner()).count() == items(init.inner()).count()
            && !matches!(end, "+" | "-" | "*" | "/")
    });
    let (coeffs, init) = lists.ok_or_else(|| Syntax.at(call, message))?;
    let [first, equals, comma, second] =
        ["coeffs", "=", ",", "init"].map(|text| call[0].respelt(text));
    tokens.splice(start..start + 2, [first, equals.clone(), coeffs, comma, second, equals, init]);
    Ok(tokens)
}

/// `F(n) and L(n) are Fibonacci and Lucas numbers, respectively` → a clause for each.
pub(super) fn respectively(_: &[Token], tokens: &[Token]) -> Replacement {
    let [first, _, and, second, _, are, rest @ ..] = tokens else { return None };
    let names = &rest[usize::from(text_at(rest, 0) == "the")..];
    let [one, also, other, rest @ ..] = names else { return None };
    let length =
        ["numbers respectively", "numbers , respectively"].iter().find_map(|p| spells(rest, p))?;
    let is_pair = [and, are, also].map(|word| &*word.text) == ["and", "are", "and"]
        && first.is_word()
        && second.is_word();
    let is = |term: &[Token], name: &Token| [term, are.as_ref(), name.as_ref()].concat();
    let clauses = || [is(&tokens[..2], one), vec![and.clone()], is(&tokens[3..5], other)].concat();
    is_pair.then(|| (tokens.len() - rest.len() + length, clauses()))
}

/// Drops each clause like `F(n) is the n-th Fibonacci number`, and writes `Fibonacci` for `F`.
pub(super) fn apply_glosses(mut tokens: Vec<Token>, is_text: bool) -> Vec<Token> {
    // Few sequences can be named, and each costs a search.
    for _ in 0..4 {
        let is_boundary = |token: &Token| is_any(token, &[",", ";", ".", "where", "with", "and"]);
        let found = (1..tokens.len()).filter(|&i| is_boundary(&tokens[i - 1])).find_map(|start| {
            let end = |from| {
                (from..tokens.len()).find(|&i| is_boundary(&tokens[i])).unwrap_or(tokens.len())
            };
            // After a comma it may go on with another name of the same sequence.
            let (short, meaning) = (end(start), gloss(&tokens[start..end(start)])?);
            let long = end((short + 1).min(tokens.len()));
            let goes_on = text_at(&tokens, short) == ","
                && gloss(&[&tokens[start..short], &tokens[short + 1..long]].concat()).is_some()
                && any_nested(&tokens[short + 1..long], |word| {
                    KnownFunction::named(&word.text).is_some()
                });
            Some((start..if goes_on { long } else { short }, meaning))
        });
        let Some((clause, meaning)) = found else { break };
        let name = tokens[clause.start].text.clone();
        let is_used = any_nested(&tokens[..clause.start], |token| token.text == name);
        // In Rust, `lucas` alone may be a variable.
        let is_prose =
            is_text || tokens[clause.clone()].iter().any(|t| is_any(t, &["number", "numbers"]));
        if !is_used || !is_prose || head(&tokens).is_some_and(|defined| defined.name == name) {
            break;
        }
        tokens.drain(clause);
        rename(&mut tokens, &name, &meaning);
    }
    tokens
}

/// The name of the known sequence that `clause` says its first word stands for.
fn gloss(clause: &[Token]) -> Option<String> {
    let (name, rest) = clause.split_first().filter(|(name, _)| name.is_word())?;
    let (index, rest) = match rest.first()?.arguments() {
        Some([]) => ("n", &rest[1..]),
        Some([index]) if index.is_word() => (&*index.text, &rest[1..]),
        _ => ("n", rest),
    };
    let rest =
        rest.split_first().filter(|(verb, _)| is_any(verb, &["=", "is", "are", "denotes"]))?.1;
    let is_sequence = |token: &Token| {
        use KnownFunction::{Defined, Fibonacci, Lucas, Pell};
        matches!(KnownFunction::named(&token.text), Some(Defined(_) | Fibonacci | Lucas | Pell))
    };
    let meaning = find_nested(rest, is_sequence)?;
    let means = KnownFunction::named(&meaning.text);
    let strays = |token: &Token| {
        token.text != index
            && !is_any(token, &GLOSS_WORDS)
            && KnownFunction::named(&token.text) != means
    };
    let is_free = KnownFunction::named(&name.text).is_none_or(|known| Some(known) == means);
    // `Lucas(n) Lucas(n)` and `Lucas(Lucas(n))` are other sequences.
    let is_single = rest.split(|token| token.text == "=").all(|side| {
        let calls = side.windows(2).filter(|pair| is_sequence(&pair[0]));
        let mut arguments = calls.filter_map(|pair| pair[1].arguments());
        let is_flat = |inner: &[Token]| inner.iter().all(|token| token.arguments().is_none());
        arguments.next().is_none_or(is_flat) && arguments.all(|inner| text_at(inner, 0) != index)
    });
    let is_gloss = is_free && is_single && !any_nested(rest, strays) && is_plain(rest, index);
    is_gloss.then(|| meaning.text.clone())
}

/// Whether `index` occurs only as in `n-th` and `(n)`, and `-` only as in `n-th`.
fn is_plain(tokens: &[Token], index: &str) -> bool {
    tokens.iter().enumerate().all(|(i, token)| match &token.kind {
        TokenKind::Group(_, inner) => {
            (inner.len() == 1 && inner[0].text == index) || is_plain(inner, index)
        }
        _ if token.text == index => text_at(tokens, i + 1) == "-",
        _ => token.text != "-" || text_at(tokens, i + 1) == "th",
    })
}

fn rename(tokens: &mut [Token], name: &str, meaning: &str) {
    for token in tokens {
        match &mut token.kind {
            TokenKind::Group(_, inner) => rename(inner, name, meaning),
            _ if token.text == name => token.text = meaning.into(),
            _ => {}
        }
    }
}

/// `n^2 + 1` → `a(n) = n^2 + 1`.
pub(super) fn name_a_bare_expression(mut tokens: Vec<Token>) -> Vec<Token> {
    if is_bare_expression(&tokens) {
        let [name, index, equals] = ["a", "n", "="].map(|text| tokens[0].respelt(text));
        let index = Token::group(Brackets::Round, vec![index], name.span.clone());
        tokens.splice(..0, [name, index, equals]);
    }
    tokens
}
