//! Equations and systems → spec.

use super::{BodyParser, Clause, Dialect, INDICES, Scope, Statement};
use crate::reduce::{self, MAX_VALUES, SequenceTable};
use crate::{Blame, NotLinear, Result, Spec, Syntax, Undetermined, UnknownName, span_of, visible};

pub(super) fn spec(clauses: &[Clause], parser: &mut BodyParser) -> Result<Spec> {
    let offset = parser.literal_key("offset", INDICES)?;
    let origin = offset.or(parser.default_offset).unwrap_or(0);
    let init = parser.keys.get("init").map(|key| key.list(MAX_VALUES, parser)).transpose()?;
    parser.scope.dialect = Dialect::Equation;
    let statements = super::statement::read(clauses, parser)?;
    super::subscripts::refuse_lost_braces(&statements, &parser.scope)?;
    let definitions = definitions(&statements, &parser.scope)?;
    let table = |(i, own): (usize, &Vec<&Statement>)| {
        Ok(SequenceTable::new(own[0].head.name, super::rules::read(i, own, parser)?))
    };
    let mut tables = definitions.iter().enumerate().map(table).collect::<Result<Vec<_>>>()?;
    let output = output(&definitions, parser)?;

    if let Some((key, values)) = parser.keys.get("init").zip(init) {
        let message = "`init` cannot serve several sequences: write `x(0) = 1`";
        Syntax.ensure(tables.len() == 1, key.name.as_ref(), message)?;
        // In `a(n) = n^2, starting with 1`, the 1 could be a(0) or a(1).
        let is_closed = tables[0].rules.iter().all(|rule| rule.inputs.is_empty());
        let message =
            "a closed form needs the index of each value: write `a(1) = 1` or `for n >= 1`";
        Syntax.ensure(!(key.is_phrase && is_closed), key.value, message)?;
        let has_spare = values.len() as i128 > tables[0].longest_lag();
        super::commas::check_list(&key, has_spare, &parser.scope)?;
        tables[0].give(origin, values, span_of(key.value));
    }
    tables.append(&mut parser.running_sums);
    for statement in statements.iter().filter(|statement| !statement.is_rule()) {
        super::given::read(statement, &mut tables, offset, parser)?;
    }

    let (calls, budget) = (&mut parser.calls, &mut parser.budget);
    // A rule that starts after the caller's first index says nothing about that index.
    let starts_late = |table: &SequenceTable| {
        table.first_given().is_none()
            && table.rules.iter().all(|rule| rule.holds_from > Some(origin))
    };
    let spec = match tables.iter().find(|table| table.rules.len() > 1) {
        _ if parser.default_offset.is_some() && starts_late(&tables[output]) => {
            Err(tables[output].missing(origin))
        }
        None => reduce::equations(tables, output, origin, calls, budget),
        Some(table) if tables.len() > 1 => {
            let message = "cases are not supported in a system, or with a sum of terms";
            Err(NotLinear.at_span(table.rules[0].span.clone(), message))
        }
        Some(_) => reduce::cases(tables.swap_remove(0), origin, calls, budget),
    };
    let spec = spec.blame(definitions[output][0].tokens)?;
    parser.keys.check_offset(offset, spec.offset)?;
    Ok(spec)
}

/// The statements that give the rule of each sequence. None of the lists is empty.
fn definitions<'a>(all: &'a [Statement<'a>], scope: &Scope) -> Result<Vec<Vec<&'a Statement<'a>>>> {
    let definition = |name: &String| {
        let own = Vec::from_iter(all.iter().filter(|statement| statement.head.name == name));
        let rules = Vec::from_iter(own.iter().copied().filter(|statement| statement.is_rule()));
        let message = format!("the sequence `{name}` is not defined: it has values, but no rule");
        UnknownName.ensure(!rules.is_empty(), own[0].head.tokens, &message).map(|()| rules)
    };
    scope.sequences.iter().map(definition).collect()
}

fn output(definitions: &[Vec<&Statement>], parser: &BodyParser) -> Result<usize> {
    let names =
        Vec::from_iter(definitions.iter().map(|own| own[0].head.name.trim_end_matches('_')));
    let choices = names.join("` or `");
    let Some(key) = parser.keys.get("output") else {
        let Some(second) = definitions.get(1) else { return Ok(0) };
        let message =
            format!("a system needs `output = …`, to name the wanted sequence: `{choices}`");
        return Err(Undetermined.at(second[0].head.tokens, message));
    };
    let is_named = |name: &&str| matches!(visible(key.value), [word] if word.text == *name);
    let message = format!("this sequence is not defined: write `{choices}`");
    names.iter().position(is_named).ok_or_else(|| UnknownName.at(key.value, message))
}
