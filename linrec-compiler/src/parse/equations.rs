//! Equations and systems → spec.

use super::{BodyParser, Clause, Dialect, INDICES, Scope, Statement};
use crate::reduce::{self, MAX_VALUES, SequenceTable, SolvedRule};
use crate::{Blame, Conflict, Result, Spec, Syntax, Undetermined, UnknownName, span_of, visible};

pub(super) fn spec(clauses: &[Clause], parser: &mut BodyParser) -> Result<Spec> {
    let offset = parser.literal_key("offset", INDICES)?;
    let origin = offset.or(parser.default_offset).unwrap_or(0);
    let init = parser.keys.get("init").map(|key| key.list(MAX_VALUES, parser)).transpose()?;
    parser.scope.dialect = Dialect::Equation;
    let statements = super::statement::read(clauses, parser)?;
    let definitions = definitions(&statements, &parser.scope)?;
    let tables = definitions.iter().enumerate().map(|(i, rule)| table(i, rule, parser));
    let mut tables = tables.collect::<Result<Vec<_>>>()?;
    let output = output(&definitions, parser)?;

    if let Some((key, values)) = parser.keys.get("init").zip(init) {
        let message = "`init` cannot serve several sequences: write `x(0) = 1`";
        Syntax.ensure(tables.len() == 1, key.name.as_ref(), message)?;
        tables[0].give(origin, values, span_of(key.value));
    }
    for statement in statements.iter().filter(|statement| !statement.is_rule()) {
        super::given::read(statement, &mut tables, offset, parser)?;
    }

    let spec = reduce::equations(tables, output, origin, &mut parser.budget)
        .blame(definitions[output].tokens)?;
    let agrees = offset.is_none_or(|offset| offset == spec.offset.into());
    let message = format!("the sequence starts at {}: leave `offset` out", spec.offset);
    Conflict.ensure(agrees, parser.keys.value("offset"), &message)?;
    Ok(spec)
}

/// The one rule of each sequence.
fn definitions<'a>(all: &'a [Statement<'a>], scope: &Scope) -> Result<Vec<&'a Statement<'a>>> {
    let definition = |name: &String| {
        let own = Vec::from_iter(all.iter().filter(|statement| statement.head.name == name));
        let mut rules = own.iter().copied().filter(|statement| statement.is_rule());
        let Some(rule) = rules.next() else {
            let message =
                format!("the sequence `{name}` is not defined: it has values, but no rule");
            return Err(UnknownName.at(own[0].head.tokens, message));
        };
        let Some(second) = rules.next() else { return Ok(rule) };
        let message = format!(
            "`{name}` already has a rule: an initial value needs a literal index, or an upper \
             bound such as `for n < 5`"
        );
        Err(Conflict.at(second.head.tokens, message))
    };
    scope.sequences.iter().map(definition).collect()
}

/// The table of the sequence `i`, which `statement` defines.
fn table(i: usize, statement: &Statement, parser: &mut BodyParser) -> Result<SequenceTable> {
    let ([left], [right]) = (&statement.lefts[..], &statement.rights[..]) else {
        return Err(Syntax.at(statement.tokens, "a rule has one `=`: is a `,` missing?"));
    };
    parser.scope.variable = statement.head.variable().map(String::from);
    parser.terms.clear();
    let (left, right) = (parser.form(left)?, parser.form(right)?);
    let form = left.add(right.neg(), &mut parser.budget).blame(statement.tokens)?;
    let Some(&newest) = parser.terms.keys().rfind(|term| term.sequence == i) else {
        return Err(Syntax.at(statement.head.tokens, "expected a term such as `a(n)`"));
    };
    let rule = SolvedRule::solve(form, newest, &parser.terms, &mut parser.budget)
        .blame(statement.tokens)?;
    let holds_from = statement.bounds.first.map(|n| n + i128::from(newest.shift));
    Ok(SequenceTable::new(statement.head.name, rule, holds_from, span_of(statement.tokens)))
}

fn output(definitions: &[&Statement], parser: &BodyParser) -> Result<usize> {
    let names =
        Vec::from_iter(parser.scope.sequences.iter().map(|name| name.trim_end_matches('_')));
    let choices = names.join("` or `");
    let Some(key) = parser.keys.get("output") else {
        let Some(second) = definitions.get(1) else { return Ok(0) };
        let message =
            format!("a system needs `output = …`, to name the wanted sequence: `{choices}`");
        return Err(Undetermined.at(second.head.tokens, message));
    };
    let is_named = |name: &&str| matches!(visible(key.value), [word] if word.text == *name);
    let message = format!("this sequence is not defined: write `{choices}`");
    names.iter().position(is_named).ok_or_else(|| UnknownName.at(key.value, message))
}
