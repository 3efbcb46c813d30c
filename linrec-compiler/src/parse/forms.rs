//! The three ways to give a rule: `coeffs`, `gf`, or equations.

use std::collections::BTreeSet;

use super::commas::check_list;
use super::helper::{HelperFunction, is_helper};
use super::scope::uses;
use super::{BodyParser, Clause, Dialect, INDICES, KeyClause, Scope, periodic};
use crate::grammar::REPEAT;
use crate::reduce::{self, MAX_ORDER, MAX_VALUES, RationalValue};
use crate::{
    Blame, Conflict, NotInteger, Result, Spec, SpecValue, Syntax, Token, Undetermined, any_nested,
    visible,
};

/// Unless it is named, the variable of a generating function is the first of these that occurs.
/// Only three count outside a text: in Rust the others are usual names of symbols.
const VARIABLES: &str = "x z t q y w u v s r X Y Z T";

const MAX_HELPERS: usize = 16;

/// Reads whichever form is written. `clauses` are those that are not keys.
pub(super) fn spec<'a>(clauses: &[Clause<'a>], parser: &mut BodyParser<'a>) -> Result<Spec> {
    let keys = parser.keys.clone();
    let stated = parser.literal_key("order", 1..=MAX_ORDER as i128)?;
    let check_order = |order: usize| {
        let Some(stated) = stated.filter(|&d| d != order as i128) else { return Ok(()) };
        let message =
            format!("the order is {order}, not {stated}: correct `order`, or leave it out");
        Err(Conflict.at(keys.value("order"), message))
    };
    let refuse_equations = |key, clauses: &[Clause], scope: &Scope| match clauses.first() {
        Some(clause) => {
            scope.refuse_foreign(clause.tokens)?;
            Err(Syntax.at(clause.tokens, format!("with `{key}`, expected only keys")))
        }
        None => keys.forbid(&["output"], "names a sequence of a system of equations"),
    };
    let spec = if let Some(key) = keys.get("coeffs") {
        keys.forbid(&["gf"], "and `coeffs` both give the rule: remove one")?;
        let coeffs = key.list(MAX_ORDER, parser)?;
        let message = "`coeffs` is empty: `[1, 1]` means a(n) = a(n-1) + a(n-2)";
        Undetermined.ensure(!coeffs.is_empty(), key.value, message)?;
        refuse_equations("coeffs", clauses, &parser.scope)?;
        check_list(&key, false, &parser.scope)?;
        check_order(coeffs.len())?;
        let message = "a signature needs initial values: add `starting with …`";
        Undetermined.ensure(!key.is_phrase || keys.get("init").is_some(), key.value, message)?;
        coefficients(coeffs, parser)?
    } else if let Some(key) = keys.get("gf") {
        keys.forbid(&["init", "offset"], "does not go with `gf`, which gives every term from 0")?;
        let is_plain = parser.scope.is_text && clauses.len() <= MAX_HELPERS;
        let (helpers, others): (Vec<_>, Vec<_>) =
            clauses.iter().partition(|clause| is_plain && is_helper(clause, key.value));
        refuse_equations("gf", &others, &parser.scope)?;
        parser.helpers = helpers.iter().filter_map(HelperFunction::new).collect();
        let names = BTreeSet::from_iter(parser.helpers.iter().map(|helper| helper.name));
        Conflict.ensure(names.len() == helpers.len(), key.value, "a function is defined twice")?;
        let spec = generating_function(key, parser)?;
        let is_polynomial = spec.coeffs.iter().all(|c| c.0.is_empty());
        let message = "a polynomial with `O` gives only the first terms: guess a rule from them, \
                       or leave out the `O` if zeros follow";
        Undetermined.ensure(!(parser.is_truncated && is_polynomial), key.value, message)?;
        spec
    } else if let (Some(key), []) = (keys.get(REPEAT), clauses) {
        periodic::spec(key, parser)?
    } else if clauses.is_empty() {
        let message = "the rule is missing: add `coeffs = [1, 1]`, an equation such as \
                       `a(n) = a(n-1) + a(n-2)`, or `gf = x / (1 - x - x^2)`";
        return Err(Undetermined.error(message));
    } else {
        super::equations::spec(clauses, parser)?
    };
    check_order(spec.coeffs.len())?;
    keys.get(REPEAT).map(|key| periodic::check(key, &spec, parser)).transpose()?;
    if spec.coeffs.iter().chain(&spec.init).any(SpecValue::has_roots) {
        return Err(NotInteger.error(
            "`sqrt` is supported only where the roots cancel out of the rule and its terms",
        ));
    }
    Ok(spec)
}

fn coefficients(coeffs: Vec<RationalValue>, parser: &mut BodyParser) -> Result<Spec> {
    let order = coeffs.len();
    let init = match parser.keys.get("init") {
        None => (1..=order).map(|i| RationalValue::from(u8::from(i == order))).collect(),
        Some(key) => {
            let init = key.list(MAX_VALUES, parser)?;
            check_list(&key, init.len() > order, &parser.scope)?;
            init
        }
    };
    let (found, more) = (init.len(), order.saturating_sub(init.len()));
    let message =
        format!("order {order} needs as many initial values, and `init` has {found}: add {more}");
    Undetermined.ensure(more == 0, parser.keys.value("init"), &message)?;
    let offset =
        parser.literal_key("offset", INDICES)?.or(parser.default_offset).unwrap_or(0) as i64;
    reduce::spec_of([coeffs, init], offset, &mut parser.budget)
}

fn generating_function(key: KeyClause, parser: &mut BodyParser) -> Result<Spec> {
    let is_text = parser.scope.is_text;
    let is_free = |name: &&str| !parser.scope.bindings.iter().any(|(bound, _)| bound == name);
    let occurs = |name: &&str| {
        uses(key.value, name) || parser.helpers.iter().any(|helper| helper.has_free(name))
    };
    let count = if is_text { usize::MAX } else { 3 };
    let usual = VARIABLES.split(' ').take(count).filter(is_free).find(occurs);
    let unnamed = "expected the name of the variable, as in `gf(t)`";
    let name = match key.argument.map(|token| (token, token.arguments().map(visible))) {
        None => usual,
        Some((_, Some([name]))) if name.is_word() && is_free(&&*name.text) => Some(&*name.text),
        Some((token, _)) => return Err(Syntax.at(token, unnamed)),
    };
    // `Expansion of 1/7` asks for digits.
    let is_constant = !key.is_phrase && !any_nested(key.value, Token::is_word);
    let is_series =
        name.filter(occurs).is_some() || !is_text || is_constant || key.argument.is_some();
    (parser.scope.dialect, parser.scope.variable) =
        (Dialect::GeneratingFunction, name.map(String::from));
    // The list of PARI's starts at the first coefficient that is not zero.
    if let [list, series] = key.value
        && is_text
        && list.text == "Vec"
    {
        let form = parser.form(series.as_ref())?;
        let message = "expected a series, as in `Vec(1/(1-x) + O(x^30))`";
        Syntax.ensure(any_nested(series.inner(), |token| token.text == "O"), key.value, message)?;
        return reduce::from_lowest_power(form, &mut parser.budget).blame(key.value);
    }
    let mut sides = key.value.split(|token| token.text == "=");
    let form = parser.right_side(sides.next().unwrap_or_default(), true).blame(key.value)?;
    for side in sides {
        let other = parser.form(side).blame(key.value)?;
        let difference = other.sub(form.copy(&mut parser.budget)?, &mut parser.budget)?;
        let message = "this is not the same function as that before it";
        Conflict.ensure(difference.invert().is_none(), side, message)?;
    }
    Syntax.ensure(is_series, key.value, "expected a function of `x`")?;
    reduce::generating_function(form, &mut parser.budget).blame(key.value)
}
