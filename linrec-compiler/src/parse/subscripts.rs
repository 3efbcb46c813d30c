//! Refuses `a_n-1` where its author must have meant `a_{n-1}`.

use std::collections::BTreeMap;

use super::{Scope, Statement};
use crate::{Result, Syntax, Token, any_nested, text_at};

/// Read as a_n − 1, such a rule would have its own term on both sides, or like terms that nobody
/// collected, or would be part of a system in which no term has an earlier one.
pub(super) fn refuse_lost_braces(statements: &[Statement], scope: &Scope) -> Result<()> {
    let rules = || statements.iter().filter(|statement| statement.is_rule());
    let is_bare =
        |token: &Token| scope.term(token.as_ref()).is_some_and(|(_, t)| t.variable().is_some());
    let stands_still = rules().all(|rule| {
        rule.head.tokens.len() == 1
            && any_nested(rule.rights[0], is_bare)
            && !any_nested(rule.tokens, |token| token.text.ends_with('_'))
    });
    for rule in rules() {
        let mut uses = BTreeMap::new();
        find_uses(rule.tokens, &is_bare, &mut uses);
        for (word, (count, shifted)) in uses {
            // Bare tokens have always read `a_{n+1} = a_n + a_n - 1` as it stands.
            let is_repeated = count > 1 && (scope.is_text || word == rule.head.tokens[0].text);
            if let Some(term @ [_, sign, shift]) = shifted.filter(|_| is_repeated || stands_still) {
                let (name, index) = word.rsplit_once('_').expect("it has a subscript");
                let message = format!(
                    "a subscript of several characters needs braces: write `{name}_{{{index}{}{}}}`",
                    sign.text, shift.text
                );
                return Err(Syntax.at(&term[..], message));
            }
        }
    }
    Ok(())
}

/// For each word, how often it occurs, and the first place where a shift follows it.
type WordUses<'a> = BTreeMap<&'a str, (usize, Option<&'a [Token; 3]>)>;

fn find_uses<'a>(tokens: &'a [Token], is_bare: &impl Fn(&Token) -> bool, uses: &mut WordUses<'a>) {
    for (i, token) in tokens.iter().enumerate() {
        find_uses(token.inner(), is_bare, uses);
        if is_bare(token) {
            let ends = tokens.len() == i + 3 || matches!(text_at(tokens, i + 3), "+" | "-" | "=");
            let shifted = tokens[i..].first_chunk().filter(|[_, sign, shift]| {
                ends && matches!(&*sign.text, "+" | "-") && shift.is_integer()
            });
            let (count, first) = uses.entry(&token.text).or_default();
            (*count, *first) = (*count + 1, first.or(shifted));
        }
    }
}
