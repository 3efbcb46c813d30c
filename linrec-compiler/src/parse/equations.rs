//! Equations and systems → spec.

use std::collections::{BTreeMap, BTreeSet};

use super::atom::is_fixed;
use super::rules::ONE_EQUALS;
use super::{BodyParser, Clause, Dialect, INDICES, Scope, Statement};
use crate::reduce::{self, MAX_VALUES, RationalValue, SequenceTable, SolvedRule};
use crate::{
    Blame, NotLinear, Result, Spec, Syntax, Token, Undetermined, UnknownName, span_of, visible,
};

pub(super) fn spec(clauses: &[Clause], parser: &mut BodyParser) -> Result<Spec> {
    let offset = parser.literal_key("offset", INDICES)?;
    let init = parser.keys.get("init").map(|key| key.list(MAX_VALUES, parser)).transpose()?;
    parser.scope.dialect = Dialect::Equation;
    let statements = super::statement::read(clauses, parser)?;
    super::subscripts::refuse_lost_braces(&statements, &parser.scope)?;
    let (statements, scope) = (Vec::from_iter(&statements), parser.scope.clone());
    let output = output(&definitions(&statements, &scope)?, parser);
    let start = StartingPoint { offset, init };
    let mut spec = match system(&statements, output.clone(), &start, parser) {
        Err(error)
            if error.kind == NotLinear && scope.sequences.len() > 1 && start.init.is_none() =>
        {
            parser.scope = scope;
            let solve = |statements: &[&Statement], output, parser: &mut BodyParser| {
                system(statements, Ok(output), &start, parser)
            };
            super::stages::spec(&statements, output?, solve, parser)?.ok_or(error)
        }
        spec => spec,
    }?;
    if parser.has_conditional {
        // The cases below the first index serve the rule, which does not hold there.
        let first = offset.or(parser.default_offset).unwrap_or(0).max(spec.offset.into());
        spec = parser.calls.forward_only(&spec, first, &mut parser.budget)?;
    }
    parser.keys.check_offset(offset, spec.offset)?;
    Ok(spec)
}

/// The keys `offset` and `init`.
struct StartingPoint {
    offset: Option<i128>,
    init: Option<Vec<RationalValue>>,
}

/// Solves for the sequences in scope. A mistake in a rule comes before one in `output`.
fn system(
    statements: &[&Statement],
    output: Result<usize>,
    start: &StartingPoint,
    parser: &mut BodyParser,
) -> Result<Spec> {
    let mut origin = start.offset.or(parser.default_offset).unwrap_or(0);
    let definitions = definitions(statements, &parser.scope)?;
    (parser.running_sums, parser.claims) = Default::default();
    parser.given = named_values(statements, (start, origin), parser)?;
    let table = |(i, own): (usize, &Vec<&Statement>)| {
        Ok(SequenceTable::new(own[0].head.name, super::rules::read(i, own, parser)?))
    };
    let mut tables = definitions.iter().enumerate().map(table).collect::<Result<Vec<_>>>()?;
    let output = output?;

    if let Some((key, values)) = parser.keys.get("init").zip(start.init.as_ref()) {
        let message = "`init` cannot serve several sequences: write `x(0) = 1`";
        Syntax.ensure(tables.len() == 1, key.name.as_ref(), message)?;
        // In `a(n) = n^2, starting with 1`, the 1 could be a(0) or a(1).
        let is_closed = tables[0].rules.iter().all(|rule| rule.inputs.is_empty());
        let message =
            "a closed form needs the index of each value: write `a(1) = 1` or `for n >= 1`";
        Syntax.ensure(!(key.is_phrase && is_closed), key.value, message)?;
        let has_spare = values.len() as i128 > tables[0].longest_lag();
        super::commas::check_list(&key, has_spare, &parser.scope)?;
        tables[0].give(origin, values.clone(), span_of(key.value));
    }
    tables.append(&mut parser.running_sums);
    for statement in statements.iter().filter(|statement| !statement.is_rule()) {
        super::given::read(statement, &mut tables, start.offset, parser)?;
    }
    parser.check_reduction(&tables)?;
    if !parser.scope.solved.is_empty() {
        origin = super::stages::first_index(&tables[output], origin, parser);
    }
    if parser.has_conditional {
        for table in &mut tables[..definitions.len()] {
            give_earlier_values(table, origin, parser)?;
        }
    }
    let divides = tables.iter().flat_map(|table| &table.rules).any(SolvedRule::has_fractions);
    let claimed_from = (!parser.claims.is_empty()).then(|| first_open(&tables[output], origin));

    let blamed = definitions[output][0];
    let spec = solve(tables, output, origin, parser).blame(blamed.tokens)?;
    if let Some(from) = claimed_from {
        prove_claims((output, blamed.head.name), &spec, from, parser).blame(blamed.tokens)?;
    }
    let message =
        "this is ambiguous: the remainder of a fraction; give the key `modulus = m` instead";
    let has_fractions = divides || spec.has_fractions();
    Syntax.ensure(!(parser.reduction.is_stated && has_fractions), blamed.tokens, message)?;
    Ok(spec)
}

/// In `if(n == 4, 0, n)`, the closed form also gives the values from `origin` up to the exception.
fn give_earlier_values(
    table: &mut SequenceTable,
    origin: i128,
    parser: &mut BodyParser,
) -> Result<()> {
    let is_closed = |rule: &SolvedRule| rule.inputs.is_empty() && rule.holds_from.is_none();
    let Some(first) = table.first_given().filter(|_| table.rules.iter().all(is_closed)) else {
        return Ok(());
    };
    reduce::check_length((first - origin).max(0), MAX_VALUES)?;
    let mut values = Vec::new();
    for index in origin..first {
        for rule in table.rules.iter().filter(|rule| rule.covers(index)) {
            let step = rule.first_step(index);
            values.push(parser.calls.evaluate(&rule.forcing, step, &mut parser.budget)?);
        }
    }
    table.give(origin, values, table.rules[0].span.clone());
    Ok(())
}

fn solve(
    mut tables: Vec<SequenceTable>,
    output: usize,
    origin: i128,
    parser: &mut BodyParser,
) -> Result<Spec> {
    let (calls, budget) = (&mut parser.calls, &mut parser.budget);
    // A rule that starts after the caller's first index says nothing about that index.
    let starts_late = |table: &SequenceTable| {
        table.first_given().is_none()
            && table.rules.iter().all(|rule| rule.holds_from > Some(origin))
    };
    match tables.iter().find(|table| table.rules.len() > 1) {
        _ if parser.default_offset.is_some() && starts_late(&tables[output]) => {
            Err(tables[output].missing(origin))
        }
        None => reduce::equations(tables, output, origin, calls, budget),
        Some(table) if tables.len() > 1 => {
            let message = "cases are not supported in a system, or with a sum of terms";
            Err(NotLinear.at_span(table.rules[0].span.clone(), message))
        }
        Some(_) => reduce::cases(tables.swap_remove(0), origin, calls, budget),
    }
}

/// The given values by sequence and index, if a rule names a fixed term.
fn named_values(
    statements: &[&Statement],
    (start, origin): (&StartingPoint, i128),
    parser: &mut BodyParser,
) -> Result<BTreeMap<(usize, i128), RationalValue>> {
    let (rules, others): (Vec<&Statement>, _) = statements.iter().partition(|s| s.is_rule());
    if !rules.iter().any(|rule| has_fixed_term(rule.rights[0], &parser.scope)) {
        return Ok(BTreeMap::new());
    }
    let names = parser.scope.sequences.iter();
    let mut tables = Vec::from_iter(names.map(|name| SequenceTable::new(name, Vec::new())));
    tables[0].give(origin, start.init.clone().unwrap_or_default(), 0..0);
    for statement in others {
        super::given::read(statement, &mut tables, start.offset, parser)?;
    }
    let values = tables.iter().enumerate().flat_map(|(sequence, table)| {
        table.given().map(move |(index, value, _)| ((sequence, index), value.clone()))
    });
    Ok(values.collect())
}

fn has_fixed_term(tokens: &[Token], scope: &Scope) -> bool {
    (0..tokens.len()).any(|i| {
        scope.term(&tokens[i..]).is_some_and(|(_, term)| is_fixed(&term.index))
            || has_fixed_term(tokens[i].inner(), scope)
    })
}

/// The first index whose value a rule gives, unless a condition says more.
fn first_open(table: &SequenceTable, origin: i128) -> i128 {
    let given = BTreeSet::from_iter(table.given().map(|(index, ..)| index));
    let start = table.stated_start().unwrap_or(origin);
    (start..).find(|index| !given.contains(index)).unwrap_or(start)
}

/// Proves that the sequence of `spec` follows the other sides of its chains of equations too.
fn prove_claims(
    (output, name): (usize, &str),
    spec: &Spec,
    from: i128,
    parser: &mut BodyParser,
) -> Result<()> {
    let listed = parser.calls.list(name, spec, &mut parser.budget)?;
    for (sequence, claim) in std::mem::take(&mut parser.claims) {
        if sequence != output || claim.inputs.iter().any(|input| input.sequence != output) {
            return Err(Syntax.at_span(claim.span, ONE_EQUALS));
        }
        let from = claim.holds_from.unwrap_or(from);
        if let Some(index) =
            parser.calls.first_breach((listed, &claim), from, &mut parser.budget)?
        {
            let message = format!("these sides differ at the index {index}, and {ONE_EQUALS}");
            return Err(Syntax.at_span(claim.span, message));
        }
    }
    Ok(())
}

/// The statements that give the rule of each sequence. None of the lists is empty.
fn definitions<'a>(
    all: &[&'a Statement<'a>],
    scope: &Scope,
) -> Result<Vec<Vec<&'a Statement<'a>>>> {
    let definition = |name: &String| {
        let own =
            Vec::from_iter(all.iter().copied().filter(|statement| statement.head.name == name));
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
        // In `a(n) = n*f(n), where f(n) = …`, the first is the one that is wanted.
        let second =
            definitions.get(1).filter(|own| definitions[0][0].is_aside || !own[0].is_aside);
        let Some(second) = second else { return Ok(0) };
        let message =
            format!("a system needs `output = …`, to name the wanted sequence: `{choices}`");
        return Err(Undetermined.at(second[0].head.tokens, message));
    };
    let is_named = |name: &&str| matches!(visible(key.value), [word] if word.text == *name);
    let message = format!("this sequence is not defined: write `{choices}`");
    names.iter().position(is_named).ok_or_else(|| UnknownName.at(key.value, message))
}
