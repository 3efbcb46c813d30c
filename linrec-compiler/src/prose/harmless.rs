//! The prose that is known to leave a formula as it is: names, remarks and signatures.
//!
//! A word that is not known here may be an operation on the terms, as `Denominators` is.

use super::matching::{is_among, is_any, number, spells};
use crate::grammar::is_bare_expression;
use crate::{Brackets, Token, TokenKind, any_nested, find_nested, text_at};

/// Each phrase may cost a search of the formula.
const MAX_TOKENS: usize = 256;

/// What sequences are called and what they count, and the headings of a page.
const NOUNS: &str = "account amount answer balance berserker bishops board case cells chessboard \
    closed coefficients coins compositions cows definition dominoes elephant equation example \
    exercise form formula function game generator growth hanoi hint input interest king kings \
    knights lattice lcg lemma loan map model mortgage moves note number numbers octahedron \
    partitions paths polynomials population problem progression puzzle pyramid qed queen queens \
    question rabbits recurrence recursion relation remark rook rooks rule savings sequence \
    sequences series solution spiral staircase stairs steps task test tetrahedron theorem tiles \
    tilings torus triangle variant walks why";
const PEOPLE: &str = "alcuin berstel binet carol cassini catalan chebyshev collatz cullen euler \
    fermat fib fielder horadam jacobsthal kynea leonardo lucas mersenne narayana padovan pascal \
    pell perrin pisot ramanujan riordan sierpinski thabit woodall";
/// These are harmless before another word.
const ATTRIBUTES: &str = "a also an and another arithmetic associated binomial black centered \
    central centred classic classical companion compound concentric constant coordination \
    dimensional divisibility dying eighth explicit fifth figurate first for fourth general \
    generalised generalized geometric homogeneous linear main my n natural ninth nonnegative \
    oblong on or order our periodic pronic pyramidal recursive red rhombic second seventh simple \
    sixth standard star tenth the third usual white x";
/// What may follow a number or a name, as in `5th`, `Pell's` and `Lucas-like`.
const SUFFIXES: &str = "like nd rd s st step th type";
/// As in `pentagonal`, `tetrahedral`, `triangular` and `tribonacci`.
const ENDINGS: [&str; 4] = ["gonal", "hedral", "angular", "nacci"];

/// Phrases, and the ways for the formula to show that it has done what they say, if they could be
/// an operation. `#` is a number, and the same one in both.
const PHRASES: [(&str, &[&str]); 44] = [
    ("powers of #", &[]),
    ("multiples of #", &[]),
    ("sequence of", &[]),
    ("tower of", &[]),
    ("towers of", &[]),
    ("permutation of the integers", &[]),
    ("column of", &[]),
    ("main diagonal of", &[]),
    ("related to", &[]),
    ("variant of", &[]),
    ("3 x + 1", &[]),
    ("this is", &[]),
    ("these are", &[]),
    ("even numbers", &[]),
    ("odd numbers", &[]),
    ("quarter - squares", &["/ 4", "/ 2"]),
    ("stella octangula", &[]),
    ("star of david", &[]),
    ("satisfies the", &[]),
    ("final digit of", &["mod 10", "% 10"]),
    ("permutation of nonnegative integers", &[]),
    ("centered square", &[]),
    ("centered cube", &[]),
    ("truncated square", &[]),
    ("square pyramidal", &[]),
    ("square spiral", &[]),
    ("square numbers", &["^ 2", "n * n"]),
    ("cube numbers", &["^ 3"]),
    ("even squares", &["^ 2"]),
    ("odd squares", &["^ 2"]),
    ("squares of", &["^ 2"]),
    ("squared", &["^ 2"]),
    ("partial sums of", &["= Sum_"]),
    ("squares", &["^ 2", "n * n"]),
    ("cubes", &["^ 3"]),
    ("powers", &["n ^"]),
    ("twice", &["= 2"]),
    ("# times", &["= #"]),
    ("multiplied by #", &["= #"]),
    ("mod #", &["mod #", "% #", "modulus = #"]),
    ("modulo #", &["mod #", "% #", "modulus = #"]),
    ("numbers beginning at #", &["= n + #"]),
    ("numbers starting at #", &["= n + #"]),
    ("numbers starting with #", &["= n + #"]),
];

/// After these, a sentence tells about the sequence in words of its own.
const REMARKS: &str = "also called,also known as,also the number of,called,cf,it counts,it grows,\
    known as,known since,named after,see,sometimes called,this counts";
/// The same, if the sentence has the index or counts one of the [`NOUNS`].
const TALLIES: &str = "number of,the number of,also number of,ways to";
/// These say in full what a term is, if only [`SUMMANDS`] follow.
const SUMS: &str = "sum of the first n,sum of first n,sum of # consecutive,\
    sums of # consecutive,product of # consecutive,products of # consecutive";
const SUMMANDS: &str = "cubes even integers natural numbers odd positive squares";
/// With these, free words could be about the terms of the formula.
const REFERENCES: &str = "above below following term terms value values";
/// Any other word before `numbers` is taken for a name.
const SELECTIONS: &str = "composite cube double even half integer inverse negative odd opposite \
    positive prime reciprocal square triple whole";

/// The first token of `prose` that is not known to be harmless beside `formula`.
pub(super) fn first_unknown<'a>(mut prose: &'a [Token], formula: &[Token]) -> Option<&'a Token> {
    let mut shown = Vec::new();
    if !prose.is_empty() {
        shown.extend(is_bare_expression(formula).then_some("="));
        flatten(formula, &mut shown);
    }
    while prose.len() <= MAX_TOKENS && !prose.is_empty() && !is_signature(prose) {
        let ends = |&i: &usize| {
            is_any(&prose[i], &[".", ":", ";", "!", "?"])
                || (prose[i].text == "-" && text_at(prose, i + 1).starts_with('_'))
        };
        let end = (0..prose.len()).find(ends).unwrap_or(prose.len());
        if let Some(unknown) = in_sentence(&prose[..end], &shown) {
            return Some(unknown);
        }
        prose = prose.get(end + 1..).unwrap_or_default();
    }
    prose.get(MAX_TOKENS)
}

fn flatten<'a>(tokens: &'a [Token], texts: &mut Vec<&'a str>) {
    for token in tokens {
        match &token.kind {
            TokenKind::Group(_, inner) => flatten(inner, texts),
            _ => texts.push(&token.text),
        }
    }
}

fn in_sentence<'a>(sentence: &'a [Token], shown: &[&str]) -> Option<&'a Token> {
    let sentence = match sentence {
        [only] => only.inside(Brackets::Round).unwrap_or(sentence),
        _ => sentence,
    };
    let after =
        |leads: &str| leads.split(',').find_map(|lead| Some(&sentence[spells(sentence, lead)?..]));
    let is_tally = |rest: &&[Token]| {
        let is_index = |i: usize| rest[i].text == "n" && text_at(rest, i + 2) != "th";
        (0..rest.len()).any(is_index)
            || rest.first().is_some_and(|first| is_among(first, NOUNS) || first.text == "ways")
    };
    // The lexer starts a comment of Mathematica's with this word. Signs alone say nothing.
    if text_at(sentence, 0) == "comment" || sentence.iter().all(Token::is_operator) {
        return None;
    } else if let Some(free) = after(REMARKS).or(after(TALLIES).filter(is_tally)) {
        let term = (0..free.len()).find(|&i| is_term(&free[i..])).map(|i| &free[i]);
        return find_nested(free, |word| is_among(word, REFERENCES)).or(term);
    } else if let Some(summands) = after(SUMS) {
        return summands.iter().find(|word| !is_among(word, SUMMANDS));
    }
    let mut rest = sentence;
    while let Some(first) = rest.first() {
        let known = phrase_length(rest, shown)
            .or_else(|| multiple_length(rest, shown))
            .or_else(|| name_length(rest));
        let Some(length) = known.filter(|_| sentence.len() <= MAX_TOKENS) else {
            return Some(first);
        };
        rest = &rest[length..];
    }
    None
}

fn phrase_length(tokens: &[Token], shown: &[&str]) -> Option<usize> {
    PHRASES.iter().find_map(|(phrase, signs)| {
        let length = spells(tokens, phrase)?;
        let place = phrase.split(' ').position(|word| word == "#");
        let number = place.and_then(|i| number(&tokens[i])).unwrap_or_default();
        let is_shown = |sign: &&str| {
            let sign = sign.replace('#', &number);
            let sign = Vec::from_iter(sign.split(' '));
            shown.windows(sign.len()).any(|part| part == sign)
        };
        (signs.is_empty() || signs.iter().any(is_shown)).then_some(length)
    })
}

/// In `6 times pentagonal numbers: a(n) = 3n(3n-1)`, the factor has cancelled their denominator.
fn multiple_length(tokens: &[Token], shown: &[&str]) -> Option<usize> {
    let length = spells(tokens, "# times")?;
    let factor: u32 = number(&tokens[0])?.parse().ok()?;
    let half = (factor / 2).to_string();
    let is_shown = shown.get(2..4) == Some(&["=", &half]);
    let is_figurate = tokens[length..].iter().take(3).any(has_known_ending);
    (factor.is_multiple_of(2) && is_shown && is_figurate && !shown.contains(&"/")).then_some(length)
}

/// How many tokens at the start are part of a name.
fn name_length(tokens: &[Token]) -> Option<usize> {
    let (first, next) = (&tokens[0], tokens.get(1));
    let is_known = match (&first.kind, &*first.text) {
        // `Fibonacci numbers F(n)`
        _ if is_among(first, "numbers sequence") && is_term(&tokens[1..]) => return Some(3),
        // `Oblong (or pronic) numbers`
        (TokenKind::Group(_, inner), _) => {
            let is_plain =
                |token: &Token| token.is_word() || is_name(token) || is_any(token, &[",", "-"]);
            let is_other_name = text_at(inner, 0) == "or" && inner.iter().all(is_plain);
            is_other_name || !any_nested(inner, |token| !is_name(token) && token.text != ",")
        }
        (_, "-") => next.is_some_and(|next| next.is_word() && next.text.len() > 1),
        (_, "," | "'" | "’" | "\"" | "#") => true,
        _ if is_name(first) || is_among(first, SUFFIXES) => true,
        _ if is_any(first, &["truncated"]) => next.is_some_and(has_known_ending),
        _ if is_among(first, ATTRIBUTES) => next.is_some() && !is_term(tokens),
        // `Sylvester's sequence` and `House numbers`
        (TokenKind::Word, word) => match [1, 2].map(|i| text_at(tokens, i)) {
            ["'" | "’", "s"] => true,
            ["numbers" | "Numbers", _] => !word.ends_with("ed") && !is_among(first, SELECTIONS),
            _ => false,
        },
        _ => false,
    };
    is_known.then_some(1)
}

fn is_name(token: &Token) -> bool {
    super::phrases::is_entry(token)
        || number(token).is_some()
        || is_among(token, NOUNS)
        || is_among(token, PEOPLE)
        || has_known_ending(token)
}

fn has_known_ending(token: &Token) -> bool {
    let word = token.text.to_ascii_lowercase();
    ENDINGS.iter().any(|ending| word.ends_with(ending)) && word != "diagonal"
}

/// Whether a letter and its index come first.
fn is_term(tokens: &[Token]) -> bool {
    matches!(tokens, [name, index, ..]
        if name.is_word() && name.text.len() == 1 && index.arguments().is_some()
            && name.span.end == index.span.start)
}

/// `_Ann B. Carter_, Jan 01 2000`, which may lack either the underscores or the date.
fn is_signature(tokens: &[Token]) -> bool {
    let tokens = &tokens[usize::from(text_at(tokens, 0) == "-")..];
    let tokens =
        &tokens[..tokens.len() - usize::from(tokens.last().is_some_and(|t| t.text == "."))];
    let is_month = |word| is_among(word, "jan feb mar apr may jun jul aug sep oct nov dec");
    let (name, is_dated) = match tokens {
        [name @ .., comma, month, day, year]
            if comma.text == "," && is_month(month) && number(day).and(number(year)).is_some() =>
        {
            (name, true)
        }
        _ => (tokens, false),
    };
    let (Some(first), Some(last)) = (name.first(), name.last()) else { return false };
    let is_marked = first.text.starts_with('_') && last.text.ends_with('_');
    let is_part = |token: &Token| {
        token.text.trim_start_matches('_').starts_with(char::is_uppercase)
            || is_any(token, &[".", "-", "'", "_", "de", "der", "van", "von"])
    };
    // Only an initial ends in a dot: a longer word ends a sentence before the signature.
    let ends_sentence = |pair: &[Token]| pair[1].text == "." && pair[0].text.chars().count() > 2;
    (is_dated || is_marked) && name.iter().all(is_part) && !name.windows(2).any(ends_sentence)
}
