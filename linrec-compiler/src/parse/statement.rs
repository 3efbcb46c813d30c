//! Sorts the clauses that are not keys into equations, and gives each its conditions.

use super::commas::{IN_A_NUMBER, are_joined};
use super::{BodyParser, Clause, Condition, IndexBounds, ResidueClasses, Scope, Subscripted};
use crate::grammar::head;
use crate::{Result, Syntax, Token, are_alike, count_nested, find};

/// An equation, or a chain of them.
pub(super) struct Statement<'a> {
    pub(super) tokens: &'a [Token],
    /// What stands before each `=`. None is empty.
    pub(super) lefts: Vec<&'a [Token]>,
    /// What follows the last `=`, and the further values of `a(0..=2) = 1, 2, 4`. None is empty.
    pub(super) rights: Vec<&'a [Token]>,
    /// The first term on the left.
    pub(super) head: Subscripted<'a>,
    pub(super) bounds: IndexBounds,
    pub(super) residues: Option<ResidueClasses>,
    /// Whether the word `otherwise` stands next to it.
    pub(super) says_otherwise: bool,
    /// Whether it only explains a name, after `where`.
    pub(super) is_aside: bool,
    sentence: usize,
}

impl<'a> Statement<'a> {
    fn new(tokens: &'a [Token], clause: &Clause, scope: &Scope) -> Result<Self> {
        let mut lefts = Vec::from_iter(tokens.split(|token| token.text == "="));
        let (Some(head), false) = (head(tokens), lefts.iter().any(|side| side.is_empty())) else {
            scope.refuse_foreign(tokens)?;
            let message = "expected an equation such as `a(n) = a(n-1) + 1`, a condition such as \
                           `n > 1`, or a key such as `coeffs = [1, 1]` or `gf = 1/(1 - x)`";
            return Err(Syntax.at(tokens, message));
        };
        let rights = lefts.split_off(lefts.len() - 1);
        Ok(Self::unconditional(tokens, [lefts, rights], head, clause))
    }

    fn unconditional(
        tokens: &'a [Token],
        [lefts, rights]: [Vec<&'a [Token]>; 2],
        head: Subscripted<'a>,
        clause: &Clause,
    ) -> Self {
        let (bounds, residues) = Default::default();
        let (says_otherwise, sentence) = (clause.joined_by.contains(&"otherwise"), clause.sentence);
        let is_aside = clause.joined_by[0] == "where";
        Self { tokens, lefts, rights, head, bounds, residues, says_otherwise, is_aside, sentence }
    }

    /// The same left side, with the value of a further case, as in `…, 3n + 1 if n is odd`.
    fn next_case(&self, tokens: &'a [Token], clause: &Clause) -> Option<Self> {
        let is_case = clause.joined_by[0] == "otherwise"
            || matches!(clause.joined_by[1], "otherwise" | "if" | "for" | "when");
        let [left] = self.lefts[..] else { return None };
        let head =
            Subscripted::exactly(left).filter(|head| is_case && head.variable().is_some())?;
        Some(Self::unconditional(tokens, [vec![left], vec![tokens]], head, clause))
    }

    /// Whether it holds for endlessly many indices.
    pub(super) fn is_rule(&self) -> bool {
        self.head.variable().is_some() && self.bounds.last.is_none()
    }
}

/// The statements, in order. The names of their sequences are added to the parser's scope.
pub(super) fn read<'a>(all: &[Clause<'a>], parser: &mut BodyParser) -> Result<Vec<Statement<'a>>> {
    let mut statements: Vec<Statement> = Vec::new();
    let mut conditions = Vec::new();
    for clause in all {
        let mut tokens = clause.tokens;
        if let Some(condition) = Condition::at_start(tokens, parser)? {
            tokens = &tokens[condition.tokens.len()..];
            let ends = tokens.first().is_none_or(|t| !t.is_operator() && head(tokens).is_some());
            Syntax.ensure(ends, tokens, "a condition compares the index with one literal")?;
            // `then` also ends a range, as in `a(n) = 1 for n < 3, then a(n) = …`.
            let is_prefix = !tokens.is_empty()
                || (clause.joined_by == ["if", "then"] && condition.residues.is_some());
            conditions.push((condition, clause.sentence, statements.len(), is_prefix));
        }
        let is_value = find(tokens, "=").is_none();
        match statements.last_mut() {
            _ if tokens.is_empty() => {}
            Some(last) if is_value && last.head.dots().is_some() => last.rights.push(tokens),
            Some(last) if is_value && continues_number(last, tokens, &parser.scope) => {
                return Err(Syntax.at(&tokens[0], IN_A_NUMBER));
            }
            last => {
                let case =
                    last.filter(|_| is_value).and_then(|last| last.next_case(tokens, clause));
                parser
                    .budget
                    .spend(case.as_ref().map_or(0, |case| count_nested(case.head.tokens)), 64)?;
                statements
                    .push(case.map_or_else(|| Statement::new(tokens, clause, &parser.scope), Ok)?);
            }
        }
    }
    for statement in &statements {
        parser.scope.define(&statement.head)?;
    }
    let variables = Vec::from_iter(statements.iter().map(|s| s.head.variable().map(String::from)));
    let has_terms =
        Vec::from_iter(statements.iter().map(|s| parser.scope.first_use(s.rights[0]).is_some()));
    parser.budget.spend(conditions.len().saturating_mul(statements.len()), 8)?;
    for (condition, sentence, next, is_prefix) in conditions {
        // The nearest equation that fits, by preference in the same sentence, and then before it.
        let fitting = statements.iter().enumerate().filter_map(|(i, statement)| {
            let fits = variables[i].as_deref() == Some(condition.variable)
                && !(condition.bounds.last.is_some() && has_terms[i])
                && !(condition.residues.is_some() && statement.residues.is_some());
            Some((i, statement.bounds.join(condition.bounds).filter(|_| fits)?))
        });
        let nearest = fitting.min_by_key(|&(i, _)| {
            (statements[i].sentence != sentence, (i >= next) != is_prefix, i.abs_diff(next))
        });
        let (i, bounds) = nearest.ok_or_else(|| Syntax.at(condition.tokens, stray(&condition)))?;
        let statement = &mut statements[i];
        (statement.bounds, statement.residues) =
            (bounds, condition.residues.or(statement.residues.take()));
        let is_mixed = bounds.last.is_some() && statement.residues.is_some();
        Syntax.ensure(
            !is_mixed,
            condition.tokens,
            "a case by residue with an upper bound is not supported",
        )?;
    }
    bound_the_rest(&mut statements, &has_terms);
    Ok(statements)
}

/// In `a(n) = 2a(n-1) if n > 2, otherwise a(n) = n`, the second equation is for n ≤ 2.
fn bound_the_rest(statements: &mut [Statement], has_terms: &[bool]) {
    let rules = Vec::from_iter((0..statements.len()).filter(|&i| statements[i].is_rule()));
    let [first, second] = rules[..] else { return };
    let (rule, rest) = (&statements[first], &statements[second]);
    let is_rest = rest.says_otherwise && rest.bounds.first.is_none() && !has_terms[second];
    let is_plain = rule.residues.is_none() && rest.residues.is_none() && rest.lefts.len() == 1;
    if is_rest && is_plain && are_alike(rule.lefts[0], rest.lefts[0]) {
        statements[second].bounds.last = rule.bounds.first.map(|first| first - 1);
    }
}

/// In `a(n) = 2,5 for n < 3`, the 5 would pass for a further case.
fn continues_number(last: &Statement, value: &[Token], scope: &Scope) -> bool {
    scope.is_text && are_joined(&last.tokens[last.tokens.len() - 1], &value[0], scope)
}

fn stray(condition: &Condition) -> String {
    let n = condition.variable;
    match condition.bounds.last {
        Some(_) => format!(
            "a rule must hold for all large `{n}`: an upper bound suits only initial values, as in \
             `a({n}) = 1 for {n} < 5`"
        ),
        None => format!("no equation in `{n}` is left for this condition"),
    }
}
