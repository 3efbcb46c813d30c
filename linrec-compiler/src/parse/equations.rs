//! Equations and systems → spec.

use super::clause::Clause;
use super::expr::Evaluator;
use super::given;
use super::keys::KeyClauses;
use super::scope::{Dialect, Scope};
use super::statement::{self, Statement};
use crate::error::CompileErrorKind::{Conflict, Syntax, Undetermined, UnknownName};
use crate::error::{Blame, Result};
use crate::reduce::{self, MAX_VALUES, SequenceTable, SolvedRule};
use crate::spec::Spec;
use crate::token::{span_of, visible};

pub(super) fn spec(
    clauses: &[Clause],
    keys: &KeyClauses,
    evaluator: &mut Evaluator,
) -> Result<Spec> {
    let offset = keys.offset(evaluator)?;
    let init = keys.get("init").map(|key| key.list(MAX_VALUES, evaluator)).transpose()?;
    evaluator.scope.dialect = Dialect::Equation;
    let statements = statement::read(clauses, evaluator)?;
    let definitions = definitions(&statements, &evaluator.scope)?;
    let tables = definitions.iter().enumerate().map(|(i, rule)| table(i, rule, evaluator));
    let mut tables = tables.collect::<Result<Vec<_>>>()?;
    let output = output(keys, &definitions, &evaluator.scope)?;

    if let Some((key, values)) = keys.get("init").zip(init) {
        if tables.len() > 1 {
            let message = "`init` cannot serve several sequences: write `x(0) = 1`";
            return Err(Syntax.at(key.name, message));
        }
        tables[0].give(offset.unwrap_or(0).into(), values, span_of(key.value));
    }
    for statement in statements.iter().filter(|statement| !statement.is_rule()) {
        given::read(statement, &mut tables, offset, evaluator)?;
    }

    let spec = reduce::equations(tables, output, offset.unwrap_or(0), &mut evaluator.budget)
        .blame(definitions[output].tokens)?;
    match keys.get("offset") {
        Some(key) if offset != Some(spec.offset) => {
            let message = format!("the sequence starts at {}: leave `offset` out", spec.offset);
            Err(Conflict.at(key.value, message))
        }
        _ => Ok(spec),
    }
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
fn table(i: usize, statement: &Statement, evaluator: &mut Evaluator) -> Result<SequenceTable> {
    let ([left], [right]) = (&statement.lefts[..], &statement.rights[..]) else {
        return Err(Syntax.at(statement.tokens, "a rule has one `=`: is a `,` missing?"));
    };
    evaluator.scope.variable.clone_from(&statement.variable);
    evaluator.terms.clear();
    let (left, right) = (evaluator.form(left, &left[0])?, evaluator.form(right, &right[0])?);
    let form = left.add(right.neg(), &mut evaluator.budget).blame(statement.tokens)?;
    let Some(&newest) = evaluator.terms.keys().rfind(|term| term.sequence == i) else {
        return Err(Syntax.at(statement.head.tokens, "expected a term such as `a(n)`"));
    };
    let place_of = |term| evaluator.terms[&term].clone();
    let rule = SolvedRule::solve(form, newest, statement.bounds.first, &place_of);
    let rule = rule.blame(statement.tokens)?;
    Ok(SequenceTable::new(statement.head.name.into(), rule, span_of(statement.tokens)))
}

fn output(keys: &KeyClauses, definitions: &[&Statement], scope: &Scope) -> Result<usize> {
    let names = Vec::from_iter(scope.sequences.iter().map(|name| name.trim_end_matches('_')));
    let choices = || format!("`{}`", names.join("` or `"));
    let Some(key) = keys.get("output") else {
        let Some(second) = definitions.get(1) else { return Ok(0) };
        let message =
            format!("a system needs `output = …`, to name the wanted sequence: {}", choices());
        return Err(Undetermined.at(second.head.tokens, message));
    };
    let is_named = |name: &&str| matches!(visible(key.value), [word] if word.text == *name);
    let position = names.iter().position(is_named);
    position.ok_or_else(|| {
        UnknownName.at(key.value, format!("this sequence is not defined: write {}", choices()))
    })
}
