//! The calls in which Mathematica, Maple, SymPy and PARI wrap a formula, as plain spellings.

use super::{Replacement, is_any, rewrite};
use crate::grammar::{KnownFunction, Subscripted};
use crate::text::lex_at;
use crate::{
    Brackets, SourceSpan, Token, TokenKind, any_nested, are_alike, count_nested, find, items,
    span_of, text_at,
};

const MAX_SUM_TOKENS: usize = 1 << 12;

/// Puts each known call in the plain grammar. Others stay as they are, and are refused later.
pub(super) fn unwrap(tokens: Vec<Token>) -> Vec<Token> {
    let mut tokens = rewrite(rewrite(rewrite(tokens, statement), memoised), conditional);
    sums(&mut tokens);
    tokens
}

/// Whether some right side is `If[…]` or `if(…)`, at any depth.
pub(crate) fn has_conditional(tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|i| {
        let is_right_side = i > 0 && tokens[i - 1].text.ends_with('=');
        has_conditional(tokens[i].inner())
            || is_right_side
                && matches!(call(&tokens[i..]), Some(("If" | "if", cases)) if cases.len() == 3)
    })
}

/// The ranges in tables of a sequence that has a rule, and so starts where its own values do.
pub(super) fn ignored_ranges(tokens: &[Token]) -> Vec<SourceSpan> {
    let range = |i| {
        let (_, plain) = statement(&tokens[..i], &tokens[i..])?;
        let (name, arguments) = call(&tokens[i..])?;
        let is_ruled = matches!(name, "Table" | "seq") && text_at(&plain, 0) == "output";
        arguments.last().filter(|_| is_ruled || name == "RecurrenceTable").map(|r| span_of(r))
    };
    (0..tokens.len()).filter_map(range).collect()
}

/// The tokens of `template` in the place of `call`, where each `#` is the next of `parts`.
fn fill(template: &str, call: &[Token], parts: &[&[Token]]) -> Option<Vec<Token>> {
    fn put<'a>(tokens: &mut Vec<Token>, parts: &mut impl Iterator<Item = &'a [Token]>) {
        for mut token in std::mem::take(tokens) {
            if let TokenKind::Group(_, inner) = &mut token.kind {
                put(inner, parts);
            }
            match &*token.text {
                "#" => tokens.extend_from_slice(parts.next().unwrap_or_default()),
                _ => tokens.push(token),
            }
        }
    }
    let mut tokens = lex_at(template, span_of(call)).ok()?;
    put(&mut tokens, &mut parts.iter().copied());
    Some(tokens)
}

/// The name and the arguments of the call that `tokens` start with.
fn call(tokens: &[Token]) -> Option<(&str, Vec<&[Token]>)> {
    let [name, brackets, ..] = tokens else { return None };
    Some((&name.text, items(brackets.arguments().filter(|_| name.is_word())?).collect()))
}

/// The same, if nothing follows the call.
fn lone_call(tokens: &[Token]) -> Option<(&str, Vec<&[Token]>)> {
    call(tokens).filter(|_| tokens.len() == 2)
}

/// The items of a list in any brackets.
fn list(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    matches!(tokens, [only] if only.is_group()).then(|| items(tokens[0].inner()).collect())
}

/// The items of `{n, 0, 9}`. In `{n, {2, 3, 5}}`, the inner list would pick some of the terms.
fn index_range(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let is_list =
        |item: &&[Token]| list(item).is_some() && item[0].inside(Brackets::Round).is_none();
    list(tokens).filter(|items| !items.iter().any(is_list))
}

fn is_name(tokens: &[Token]) -> bool {
    matches!(tokens, [only] if only.is_word())
}

fn ends(rest: &[Token]) -> bool {
    rest.first().is_none_or(|next| is_any(next, &[";", ",", ".", ":"]))
}

/// A call that is a whole statement.
fn statement(before: &[Token], tokens: &[Token]) -> Replacement {
    let is_first = before.last().is_none_or(|last| is_any(last, &[";", ":", ".", ","]));
    if !is_first || !ends(tokens.get(2..)?) {
        return None;
    }
    let ((name, arguments), whole) = (call(tokens)?, &tokens[..2]);
    let plain = match (name, &arguments[..]) {
        ("RSolve" | "RSolveValue" | "RecurrenceTable", [equations, wanted, range]) => {
            // A step would pick some of the terms.
            let is_plain = is_name(range) || index_range(range)?.len() <= 3;
            solved(equations, wanted, whole).filter(|_| is_plain)?
        }
        ("rsolve", [equations, wanted]) => solved(equations, wanted, whole)?,
        ("rsolve", [equation, wanted, values]) => {
            [solved(equation, wanted, whole)?, initial_values(values, wanted, whole)?].concat()
        }
        ("Vec", [_]) => fill("gf = #", whole, &[whole])?,
        ("CoefficientList", [inner, variable]) => {
            let (function, own) = series(inner).filter(|(_, own)| are_alike(own, variable))?;
            fill("gf(#) = #", whole, &[own, function])?
        }
        ("Table", [term, range]) => match index_range(range)?[..] {
            [index, first, _] => table(term, index, first, whole)?,
            [index, _] => table(term, index, &fill("1", whole, &[])?, whole)?,
            _ => return None,
        },
        ("seq", [term, [index, equals, range @ ..]]) if equals.text == "=" => {
            table(term, index.as_ref(), &range[..find(range, "..")?], whole)?
        }
        _ => series(whole).and_then(|(function, x)| fill("gf(#) = #", whole, &[x, function]))?,
    };
    Some((2, plain))
}

/// The equations of a solver, and the sequence that it is asked for if that is only one.
fn solved(equations: &[Token], wanted: &[Token], whole: &[Token]) -> Option<Vec<Token>> {
    let is_list = equations.first()?.inside(Brackets::Round).is_none();
    let mut plain = Vec::new();
    for equation in list(equations).filter(|_| is_list).unwrap_or(vec![equations]) {
        plain.extend(match lone_call(equation) {
            Some(("Eq", sides)) if sides.len() == 2 => fill("# = #,", whole, &sides)?,
            _ if find(equation, "=").is_none() => fill("# = 0,", whole, &[equation])?,
            _ => fill("#,", whole, &[equation])?,
        });
    }
    let name = |term: &[Token]| {
        let is_plain = Subscripted::exactly(term).is_some_and(|term| is_name(&term.index));
        (is_plain || is_name(term)).then(|| term[0].clone())
    };
    let names = list(wanted).unwrap_or(vec![wanted]).into_iter().map(name);
    if let [only] = &names.collect::<Option<Vec<_>>>()?[..] {
        plain.extend(fill("output = #", whole, &[only.as_ref()])?);
    }
    Some(plain)
}

/// SymPy's `{y(0): 1, y(1): 5}`, `{0: 1, 1: 5}` or `[1, 5]`.
fn initial_values(values: &[Token], wanted: &[Token], whole: &[Token]) -> Option<Vec<Token>> {
    let value = |(i, item): (usize, &[Token])| match find(item, ":").map(|at| item.split_at(at)) {
        Some((term, value)) if term.first()?.is_word() => {
            fill(", # = #", whole, &[term, &value[1..]])
        }
        Some((index, value)) => fill(", #(#) = #", whole, &[&wanted[..1], index, &value[1..]]),
        None => fill(&format!(", #({i}) = #"), whole, &[&wanted[..1], item]),
    };
    Some(list(values)?.into_iter().enumerate().map(value).collect::<Option<Vec<_>>>()?.concat())
}

/// The function and the variable of a series at 0.
fn series(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let (name, arguments) = lone_call(tokens)?;
    let is_zero = |tokens: &[Token]| tokens.len() == 1 && tokens[0].text == "0";
    let (function, variable) = match (name, &arguments[..]) {
        ("Series", [function, range]) => match list(range)?[..] {
            [variable, point, _] if is_zero(point) => (*function, variable),
            _ => return None,
        },
        ("series" | "taylor", [function, variable, point, _]) if is_zero(point) => {
            (*function, *variable)
        }
        // In `series(f, x, 30)`, Maple means an order by the number, and SymPy a point.
        ("series" | "taylor", [function, at, _]) if text_at(at, 1) == "=" && is_zero(&at[2..]) => {
            (*function, &at[..1])
        }
        _ => return None,
    };
    is_name(variable).then_some((function, variable))
}

/// A list of the terms from `first` on: of a sequence that has a rule, or of a closed form.
fn table(term: &[Token], index: &[Token], first: &[Token], whole: &[Token]) -> Option<Vec<Token>> {
    let is_defined = |own: &Subscripted| {
        are_alike(&own.index, index) && KnownFunction::named(own.name).is_none()
    };
    match Subscripted::exactly(term).filter(is_defined) {
        _ if !is_name(index) => None,
        Some(_) => fill("output = #", whole, &[&term[..1]]),
        None => {
            fill("Table(#) = (#) for # >= (#), output = Table", whole, &[index, term, index, first])
        }
    }
}

/// `g[n] = g[n] = …`, by which Mathematica remembers a value.
fn memoised(before: &[Token], tokens: &[Token]) -> Replacement {
    let (left, again) = (before.last_chunk::<3>()?, tokens.first_chunk::<3>()?);
    let is_term = again[1].inside(Brackets::Square).is_some() && again[2].text == "=";
    (is_term && are_alike(left, again)).then(|| (3, Vec::new()))
}

/// `If[n < 2, n, …]` or `if(n < 2, n, …)` as a whole right side.
fn conditional(before: &[Token], tokens: &[Token]) -> Replacement {
    if before.last()?.text != "=" || !ends(tokens.get(2..)?) {
        return None;
    }
    let (mut plain, mut rest) = (Vec::new(), &tokens[..2]);
    while let Some(("If" | "if", arguments)) = lone_call(rest) {
        let [condition, value, other] = arguments[..] else { return None };
        plain.extend(fill("(#) if #,", rest, &[value, condition])?);
        rest = other;
        // A bound would take precedence over a residue, which comes first here.
        if !condition.iter().any(Token::is_comparison) {
            return None;
        } else if any_nested(condition, |token| is_any(token, &["%", "mod"])) {
            break;
        }
    }
    if plain.is_empty() {
        return None;
    }
    plain.extend(fill("otherwise #", &tokens[..2], &[rest])?);
    Some((2, plain))
}

/// `sum(f, k=0..n)`, `sum(k=0, n, f)`, `Sum[f, {k, 0, n}]` and the like, at any depth.
fn sums(tokens: &mut Vec<Token>) {
    for token in tokens.iter_mut() {
        if let TokenKind::Group(_, inner) = &mut token.kind {
            sums(inner);
        }
    }
    if tokens.iter().any(|token| is_any(token, &["sum", "add", "product", "prod", "mul"])) {
        *tokens = rewrite(std::mem::take(tokens), sum);
    }
}

fn sum(_: &[Token], tokens: &[Token]) -> Replacement {
    let template = match &*tokens[0].text {
        "Sum" | "sum" | "add" => "(Sum_{# = #..#} (#))",
        "Product" | "product" | "prod" | "mul" => "(Product_{# = #..#} (#))",
        _ => return None,
    };
    let parts = match call(tokens)?.1[..] {
        [[name, equals, first @ ..], last, operand] if equals.text == "=" => {
            [name.as_ref(), first, last, operand]
        }
        [operand, [name, equals, range @ ..]] if equals.text == "=" => {
            let dots = find(range, "..")?;
            [name.as_ref(), &range[..dots], &range[dots + 1..], operand]
        }
        [operand, range] => match list(range)?[..] {
            [name, first, last] => [name, first, last, operand],
            _ => return None,
        },
        _ => return None,
    };
    // Each level copies what it holds.
    let is_short = count_nested(&tokens[..2]) <= MAX_SUM_TOKENS;
    Some((2, is_short.then(|| fill(template, &tokens[..2], &parts))??))
}
