//! The statements that define a sequence → its rule, or one rule for each residue of the index.

use num_integer::Integer;

use super::congruence::MAX_PERIOD;
use super::{BodyParser, ResidueClasses, Statement};
use crate::reduce::{NormalForm, SolvedRule};
use crate::{
    Blame, Conflict, LimitExceeded, NotLinear, Result, Syntax, Token, Undetermined, span_of,
};

pub(super) const ONE_EQUALS: &str = "a rule has one `=`: is a `,` missing?";

/// The rules of the sequence with the number `sequence`. Exactly one covers each index.
pub(super) fn read(
    sequence: usize,
    statements: &[&Statement],
    parser: &mut BodyParser,
) -> Result<Vec<SolvedRule>> {
    let scope = parser.scope.clone();
    match cases(sequence, statements, &(1, vec![0]), parser) {
        // A coefficient such as (-1)^n is constant for each parity.
        Err(error) if error.kind == NotLinear && scope.sequences.len() == 1 => {
            (parser.scope, parser.running_sums, parser.claims) = (scope, Vec::new(), Vec::new());
            let rules = cases(sequence, statements, &(2, vec![0, 1]), parser);
            rules.ok().filter(|_| parser.running_sums.is_empty()).ok_or(error)
        }
        rules => rules,
    }
}

/// The same, where a statement without a condition on the residue is read for each of `classes`.
fn cases(
    sequence: usize,
    statements: &[&Statement],
    classes: &ResidueClasses,
    parser: &mut BodyParser,
) -> Result<Vec<SolvedRule>> {
    let (mut rules, mut period, mut fallback) = (Vec::<SolvedRule>::new(), 1, None);
    for &statement in statements {
        let (modulus, residues) = statement.residues.as_ref().unwrap_or(classes).clone();
        let [lefts, rights] = sides(statement, parser)?;
        for left in lefts {
            for &residue in &residues {
                let case = (modulus, residue);
                let rule = solve(sequence, statement, [left, rights[0]], case, parser)?;
                for other in &rights[1..] {
                    let claim = solve(sequence, statement, [left, other], case, parser)?;
                    parser.claims.push((sequence, claim));
                }
                if rule.stride == 1 && statement.says_otherwise && fallback.is_none() {
                    Syntax.ensure(rights.len() == 1, statement.tokens, ONE_EQUALS)?;
                    fallback = Some((statement, rule));
                    continue;
                }
                period = rule.stride.lcm(&period);
                let message = format!("cases must repeat within {MAX_PERIOD} indices");
                LimitExceeded.ensure(period <= MAX_PERIOD.into(), statement.tokens, &message)?;
                let is_shared = |i| rule.covers(i) && rules.iter().any(|other| other.covers(i));
                refuse_second_rule((0..period).any(is_shared), statement)?;
                rules.push(rule);
            }
        }
    }

    let open = Vec::from_iter((0..period).filter(|&i| !rules.iter().any(|rule| rule.covers(i))));
    match (fallback, open.first()) {
        (Some((_, only)), _) if rules.is_empty() => rules.push(only),
        (Some((statement, plain)), _) => {
            refuse_second_rule(open.is_empty(), statement)?;
            for index in open {
                let case = (period as i64, (index - plain.shift).rem_euclid(period) as i64);
                rules.push(solve(
                    sequence,
                    statement,
                    [statement.lefts[0], statement.rights[0]],
                    case,
                    parser,
                )?);
            }
        }
        (None, Some(residue)) => {
            let message = format!("no rule covers the indices that are {residue} mod {period}");
            return Err(Undetermined.at(statements[0].tokens, message));
        }
        (None, None) => {}
    }
    Ok(rules)
}

fn refuse_second_rule(is_second: bool, statement: &Statement) -> Result<()> {
    let message = format!(
        "`{}` already has a rule: an initial value needs a literal index, or an upper bound such \
         as `for n < 5`",
        statement.head.name
    );
    Conflict.ensure(!is_second, statement.head.tokens, &message)
}

/// The sides that a statement defines, and those that define them.
///
/// In `a(3n) = a(3n+1) = n`, all before the last are defined. In `a(n) = 2a(n-1) = 2^n` only the
/// first is. A side without terms then comes first if there is one, and the others must be proved.
fn sides<'a>(statement: &'a Statement, parser: &mut BodyParser) -> Result<[Vec<&'a [Token]>; 2]> {
    let one_equals = || Syntax.at(statement.tokens, ONE_EQUALS);
    let (lefts, [right]) = (&statement.lefts[..], &statement.rights[..]) else {
        return Err(one_equals());
    };
    if lefts.len() == 1 || lefts.iter().all(|side| parser.scope.lone_term(side).is_some()) {
        return Ok([lefts.to_vec(), vec![right]]);
    }
    parser.scope.variable = statement.head.variable().map(String::from);
    let mut distinct = Vec::<(NormalForm, &[Token])>::new();
    for &side in [right].into_iter().chain(&lefts[1..]) {
        let form = match parser.form(side) {
            Err(error) if error.kind != LimitExceeded && !parser.scope.is_text => Err(one_equals()),
            form => form,
        }?;
        let last = distinct.first().map(|(last, _)| last.copy(&mut parser.budget)).transpose()?;
        let difference = last.map(|last| last.sub(form.clone(), &mut parser.budget)).transpose()?;
        if difference.and_then(|difference| difference.to_integer()) != Some(0.into()) {
            distinct.push((form, side));
        }
    }
    distinct.sort_by_key(|(form, _)| form.has_terms());
    Ok([vec![lefts[0]], distinct.into_iter().map(|(_, side)| side).collect()])
}

/// The rule `left` = `right` of `statement`, for the n that are `residue` mod `modulus`.
fn solve(
    sequence: usize,
    statement: &Statement,
    [left, right]: [&[Token]; 2],
    (modulus, residue): (i64, i64),
    parser: &mut BodyParser,
) -> Result<SolvedRule> {
    parser.scope.variable = statement.head.variable().map(String::from);
    parser.scope.progression = Some((modulus, residue)).filter(|_| modulus > 1);
    let term = parser.scope.term(left);
    let index = term.as_ref().map_or(&statement.head.index, |(_, term)| &term.index);
    let line = parser.form(index).blame(left)?.to_line();
    let stride = line.map_or(modulus, |(slope, _)| slope.max(modulus));
    parser.scope.stride = Some(stride);
    parser.terms.clear();
    let is_explicit = parser.scope.lone_term(left).is_some();
    let (left, right) = (parser.form(left)?, parser.right_side(right, is_explicit)?);
    (parser.scope.progression, parser.scope.stride) = (None, None);

    let form = left.sub(right, &mut parser.budget).blame(statement.tokens)?;
    let Some(&newest) = parser.terms.keys().rfind(|term| term.sequence == sequence) else {
        return Err(Syntax.at(statement.head.tokens, "expected a term such as `a(n)`"));
    };
    let rule = SolvedRule::solve(form, newest, &parser.terms, &mut parser.budget);
    let (rule, stride) = (rule.blame(statement.tokens)?, i128::from(stride));
    let first_step = |n: i128| Integer::div_ceil(&(n - i128::from(residue)), &modulus.into());
    let holds_from = statement.bounds.first.map(|n| stride * first_step(n) + rule.shift);
    Ok(SolvedRule { stride, holds_from, span: span_of(statement.tokens), ..rule })
}
