//! A system that is linear only stage by stage, such as `g(n) = n*f(n)` after a rule for `f`.
//!
//! The sequences that read each other are solved together. To later ones they are known functions.

use std::collections::BTreeSet;

use super::{BodyParser, Scope, Statement};
use crate::reduce::SequenceTable;
use crate::{Result, Spec, Token, Undetermined, count_nested};

/// How far a sequence without initial values may start after the first index.
const MAX_DELAY: i128 = 1 << 10;

/// The spec of `output`, unless the system has only one stage. `solve` solves one stage.
pub(super) fn spec(
    statements: &[&Statement],
    output: usize,
    solve: impl Fn(&[&Statement], usize, &mut BodyParser) -> Result<Spec>,
    parser: &mut BodyParser,
) -> Result<Option<Spec>> {
    let names = parser.scope.sequences.clone();
    let number = |statement: &Statement| names.iter().position(|name| name == statement.head.name);
    // One bit for each sequence that it depends on, and for itself.
    let mut reads = Vec::from_iter((0..names.len()).map(|i| 1_u64 << i));
    for statement in statements {
        parser.budget.spend(count_nested(statement.tokens), 64 * names.len() as u64)?;
        reads[number(statement).unwrap_or(0)] |= sequences_in(statement.tokens, &parser.scope);
    }
    for middle in 0..names.len() {
        let further = reads[middle];
        reads.iter_mut().filter(|read| **read >> middle & 1 == 1).for_each(|read| *read |= further);
    }
    // A function of a residue is no function of the integer behind it.
    if reads.iter().all(|&read| read == reads[0]) || parser.calls.ring.is_some() {
        return Ok(None);
    }

    // A stage has all the bits of those that it reads, so it is the larger number.
    let mut wanted = None;
    for &stage in BTreeSet::from_iter(&reads) {
        let members = Vec::from_iter((0..names.len()).filter(|&i| reads[i] == stage));
        let is_member = |own: &&Statement| number(own).is_some_and(|i| reads[i] == stage);
        let own = Vec::from_iter(statements.iter().copied().filter(is_member));
        let mut solved = Vec::new();
        for (place, &i) in members.iter().enumerate() {
            parser.scope.sequences = members.iter().map(|&i| names[i].clone()).collect();
            let spec = solve(&own, place, parser)?;
            solved
                .push((names[i].clone(), parser.calls.list(&names[i], &spec, &mut parser.budget)?));
            wanted = (i == output).then_some(spec).or(wanted);
        }
        parser.scope.solved.append(&mut solved);
    }
    Ok(wanted.filter(|_| parser.calls.ring.is_none()))
}

fn sequences_in(tokens: &[Token], scope: &Scope) -> u64 {
    (0..tokens.len()).fold(0, |set, i| {
        let own = scope.term(&tokens[i..]).map_or(0, |(sequence, _)| 1 << sequence);
        set | own | sequences_in(tokens[i].inner(), scope)
    })
}

/// The first index from `origin` on at which the solved sequences have what the rule reads.
pub(super) fn first_index(table: &SequenceTable, origin: i128, parser: &mut BodyParser) -> i128 {
    let is_ready = |&index: &i128| {
        table.rules.iter().filter(|rule| rule.covers(index)).all(|rule| {
            let n = rule.first_step(index);
            let value = parser.calls.evaluate(&rule.forcing, n, &mut parser.budget);
            !value.is_err_and(|error| error.kind == Undetermined)
        })
    };
    (origin..origin + MAX_DELAY).find(is_ready).unwrap_or(origin)
}
