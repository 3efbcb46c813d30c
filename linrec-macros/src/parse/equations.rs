//! Equations and systems → spec.

use std::ops::Range;

use syn::Result;

use super::clause::Clause;
use super::explain::Explain;
use super::expr::Evaluator;
use super::given::{self, Context};
use super::keys::Keys;
use super::scope::{Dialect, Scope};
use super::statement::{self, Statement};
use super::token::{Token, error, visible};
use crate::reduce::{self, Error, Fault, MAX_VALUES, Rule, Run, Sequence};
use crate::spec::Spec;

/// Where some values of a sequence were given.
struct Source<'a> {
    sequence: usize,
    indices: Range<i128>,
    tokens: &'a [Token],
}

pub(super) fn spec(clauses: &[Clause], keys: &Keys, evaluator: &mut Evaluator) -> Result<Spec> {
    let offset = keys.offset(evaluator)?;
    let init =
        keys.get("init").map(|key| Ok::<_, syn::Error>((key, key.list(MAX_VALUES, evaluator)?)));
    let init = init.transpose()?;
    evaluator.scope.dialect = Dialect::Equation;
    let statements = statement::read(clauses, evaluator)?;
    let definitions = definitions(&statements, &evaluator.scope)?;
    let rules = definitions.iter().enumerate().map(|(i, statement)| rule(i, statement, evaluator));
    let rules = rules.collect::<Result<Vec<_>>>()?;
    let output = output(keys, &definitions, &evaluator.scope)?;

    let mut given = Vec::new();
    if let Some((key, values)) = init {
        if rules.len() > 1 {
            return Err(key.name.error("`init` cannot serve several sequences: write `x(0) = 1`"));
        }
        given.push((0, Run { start: offset.unwrap_or(0).into(), values }, key.value));
    }
    for statement in statements.iter().filter(|statement| !statement.is_rule()) {
        evaluator.scope.variable.clone_from(&statement.variable);
        for target in &statement.lefts {
            let context = Context { rules: &rules, offset };
            let (sequence, run) = given::read(statement, target, &context, evaluator)?;
            given.push((sequence, run, statement.tokens));
        }
    }
    let mut sequences =
        Vec::from_iter(rules.into_iter().map(|rule| Sequence { rule, given: Vec::new() }));
    let mut sources = Vec::new();
    for (sequence, run, tokens) in given.into_iter().filter(|(_, run, _)| !run.values.is_empty()) {
        sources.push(Source { sequence, indices: run.indices(), tokens });
        sequences[sequence].given.push(run);
    }

    let spec =
        match reduce::equations(sequences, output, offset.unwrap_or(0), &mut evaluator.budget) {
            Err(Error::At { sequence, index, fault }) => {
                let term = evaluator.scope.spell(sequence, index);
                let source =
                    sources.iter().rfind(|s| s.sequence == sequence && s.indices.contains(&index));
                let tokens = source.map_or(definitions[sequence].tokens, |source| source.tokens);
                Err(error(tokens, describe(&term, &fault)))
            }
            Err(cause @ Error::Circular { sequence }) => {
                Err(cause).explain(definitions[sequence].tokens)
            }
            result => result.explain(definitions[output].tokens),
        }?;
    match keys.get("offset") {
        Some(key) if offset != Some(spec.offset) => {
            let message = format!("the sequence starts at {}: leave `offset` out", spec.offset);
            Err(error(key.value, message))
        }
        _ => Ok(spec),
    }
}

/// The one rule of each sequence.
fn definitions<'a>(
    statements: &'a [Statement<'a>],
    scope: &Scope,
) -> Result<Vec<&'a Statement<'a>>> {
    let definition = |name: &String| {
        let mut own = statements.iter().filter(|statement| statement.head.name == name);
        let mut rules = own.clone().filter(|statement| statement.is_rule());
        match (rules.next(), rules.next()) {
            (Some(rule), None) => Ok(rule),
            (_, Some(second)) => Err(error(
                second.head.tokens,
                format!(
                    "`{name}` already has a rule: an initial value needs a literal index, or an \
                     upper bound such as `for n < 5`"
                ),
            )),
            (None, None) => Err(error(
                own.next().map_or(&[], |statement| statement.head.tokens),
                format!("the sequence `{name}` is not defined: it has values, but no rule"),
            )),
        }
    };
    scope.sequences.iter().map(definition).collect()
}

fn rule(sequence: usize, statement: &Statement, evaluator: &mut Evaluator) -> Result<Rule> {
    let ([left], [right]) = (&statement.lefts[..], &statement.rights[..]) else {
        return Err(error(statement.tokens, "a rule has one `=`: is a `,` missing?"));
    };
    evaluator.scope.variable.clone_from(&statement.variable);
    evaluator.terms.clear();
    let (left, right) = (evaluator.form(left, &left[0])?, evaluator.form(right, &right[0])?);
    let form = left.add(right.neg(), &mut evaluator.budget).explain(statement.tokens)?;
    let Some(&newest) = evaluator.terms.keys().rfind(|term| term.sequence == sequence) else {
        return Err(error(statement.head.tokens, "expected a term such as `a(n)`"));
    };
    match Rule::solve(form, newest, statement.bounds.first) {
        Err(cause @ (Error::Cancels(term) | Error::FractionalCoefficient(term))) => {
            Err(cause).explain(&evaluator.terms[&term])
        }
        result => result.explain(statement.tokens),
    }
}

fn output(keys: &Keys, definitions: &[&Statement], scope: &Scope) -> Result<usize> {
    let names = Vec::from_iter(scope.sequences.iter().map(|name| name.trim_end_matches('_')));
    let choices = || format!("`{}`", names.join("` or `"));
    let Some(key) = keys.get("output") else {
        let Some(second) = definitions.get(1) else { return Ok(0) };
        let message =
            format!("a system needs `output = …`, to name the wanted sequence: {}", choices());
        return Err(error(second.head.tokens, message));
    };
    let is_named = |name: &&str| matches!(visible(key.value), [word] if word.text() == *name);
    let position = names.iter().position(is_named);
    position.ok_or_else(|| {
        error(key.value, format!("this sequence is not defined: write {}", choices()))
    })
}

fn describe(term: &str, fault: &Fault) -> String {
    match fault {
        Fault::Missing => format!("the initial value `{term}` is missing: add `{term} = …`"),
        Fault::Conflict => format!("`{term}` already has a different value"),
        Fault::Fractional => format!("this rule makes `{term}` a fraction, not an integer"),
        Fault::Contradiction(value) => format!(
            "`{term}` contradicts the rule, which gives {}: correct it, or let the rule \
             start later",
            value.as_integer().map_or("another value".into(), ToString::to_string)
        ),
    }
}
