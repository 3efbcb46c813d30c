//! Refuses a comma that may stand within a number, as in `1,000` and `2,5`.

use super::{KeyClause, Scope};
use crate::{Result, Syntax, Token};

pub(super) const IN_A_NUMBER: &str = "this is ambiguous: put a space after a comma between values, \
    and write a number without one";

/// Whether two integers have one character between them. Rust's tokens have lost their spaces.
pub(super) fn are_joined(first: &Token, second: &Token, scope: &Scope) -> bool {
    first.is_integer()
        && second.is_integer()
        && (!scope.is_text || first.span.end + 1 == second.span.start)
}

/// Checks the list of `key`. If the rule needs all its values, fewer are no second reading, so the
/// caller says whether it `has_spare` ones.
pub(super) fn check_list(key: &KeyClause, has_spare: bool, scope: &Scope) -> Result<()> {
    let items = key.value[0].arguments().filter(|_| scope.is_text || key.is_phrase).unwrap_or(&[]);
    let joins = |i: usize| {
        matches!(items.get(i..i + 3), Some([first, comma, second])
            if comma.text == "," && are_joined(first, second, scope))
    };
    let is_suspect = |&i: &usize| {
        let digits = &items[i + 2].text;
        // A number has only one decimal comma.
        let is_alone = !joins(i + 2) && !i.checked_sub(2).is_some_and(joins);
        let is_group = items[i].text.len() <= 3 && digits.len() == 3;
        (digits.starts_with('0') && digits.len() > 1 && digits.bytes().all(|c| c.is_ascii_digit()))
            || (has_spare && key.is_phrase && scope.is_text && (is_alone || is_group))
    };
    let suspect = (0..items.len()).filter(|&i| joins(i)).find(is_suspect);
    Syntax.refuse(suspect.map(|i| &items[i..i + 3]), IN_A_NUMBER)
}
