//! The words around a formula. Each is rewritten as a key, skipped as prose, or refused.

mod foreign;
mod harmless;
mod joined;
mod labels;
mod lists;
mod matching;
mod phrases;
mod wrappers;

pub(crate) use self::foreign::refuse_foreign;
use self::matching::{Replacement, is_among, is_any, rewrite, spells};
pub(crate) use self::wrappers::has_conditional;
use crate::{Brackets, Result, SourceSpan, Token};

/// The tokens of the formula alone, and the places of the prose.
pub(crate) fn formula(
    mut tokens: Vec<Token>,
    is_text: bool,
) -> Result<(Vec<Token>, Vec<SourceSpan>)> {
    for i in 0..tokens.len() {
        let is_branch = i > 0 && tokens[i - 1].inside(Brackets::Curly).is_some() && !is_text;
        match &*tokens[i].text {
            ":=" => tokens[i] = tokens[i].respelt("="),
            "else" | "Else" if !is_branch => tokens[i] = tokens[i].respelt("otherwise"),
            _ => {}
        }
    }
    phrases::refuse_other_series(&tokens)?;
    let mut ranges = Vec::new();
    if is_text {
        ranges = wrappers::ignored_ranges(&tokens);
        tokens = wrappers::unwrap(tokens);
        tokens = rewrite(rewrite(tokens, phrases::signature), phrases::connectors);
        tokens =
            labels::close_label(rewrite(rewrite(tokens, lists::period), phrases::respectively));
    }
    let tokens = phrases::linear_recurrence(tokens)?;
    let tokens = rewrite(tokens, phrases::generating_function);
    let tokens = phrases::name_the_variable(tokens);
    let tokens = phrases::apply_glosses(tokens, is_text);
    let tokens = rewrite(rewrite(tokens, lists::initial_values), lists::indices);
    let (mut tokens, mut ignored) = labels::strip(tokens, is_text)?;
    ignored.append(&mut ranges);
    ignored.sort_by_key(|span| span.start);
    if is_text {
        phrases::refuse_other_entries(&tokens)?;
        joined::split_products(&mut tokens);
    }
    Ok((phrases::name_a_bare_expression(tokens), ignored))
}
