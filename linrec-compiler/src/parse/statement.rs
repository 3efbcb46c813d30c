//! Sorts the clauses that are not keys into equations, and gives each its conditions.

use super::{BodyParser, Clause, Condition, IndexBounds, Subscripted};
use crate::{Result, Syntax, Token, find};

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
    sentence: usize,
}

/// The first term before the first `=`.
pub(super) fn head(tokens: &[Token]) -> Option<Subscripted<'_>> {
    let left = &tokens[..find(tokens, "=")?];
    (0..left.len()).find_map(|start| Subscripted::at_start(&left[start..]))
}

impl<'a> Statement<'a> {
    fn new(tokens: &'a [Token], sentence: usize) -> Result<Self> {
        let mut lefts = Vec::from_iter(tokens.split(|token| token.text == "="));
        let (Some(head), false) = (head(tokens), lefts.iter().any(|side| side.is_empty())) else {
            let message = "expected an equation such as `a(n) = a(n-1) + 1`, a condition such as \
                           `n > 1`, or a key such as `coeffs = [1, 1]`";
            return Err(Syntax.at(tokens, message));
        };
        let rights = lefts.split_off(lefts.len() - 1);
        Ok(Self { tokens, lefts, rights, head, bounds: IndexBounds::default(), sentence })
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
    for &Clause { mut tokens, sentence } in all {
        if let Some(condition) = Condition::at_start(tokens, parser)? {
            tokens = &tokens[condition.tokens.len()..];
            let ends = tokens.first().is_none_or(|t| !t.is_operator() && head(tokens).is_some());
            Syntax.ensure(ends, tokens, "a condition compares the index with one literal")?;
            conditions.push((condition, sentence, statements.len(), !tokens.is_empty()));
        }
        let is_value = find(tokens, "=").is_none();
        match statements.last_mut() {
            _ if tokens.is_empty() => {}
            Some(last) if is_value && last.head.dots().is_some() => last.rights.push(tokens),
            _ => statements.push(Statement::new(tokens, sentence)?),
        }
    }
    for statement in &statements {
        parser.scope.define(&statement.head)?;
    }
    for (condition, sentence, next, is_prefix) in conditions {
        // The nearest equation that fits, by preference in the same sentence, and then before it.
        let has_terms =
            |statement: &Statement| parser.scope.first_use(statement.rights[0]).is_some();
        let fitting = statements.iter().enumerate().filter_map(|(i, statement)| {
            let fits = statement.head.variable() == Some(condition.variable)
                && !(condition.bounds.last.is_some() && has_terms(statement));
            Some((i, statement.bounds.join(condition.bounds).filter(|_| fits)?))
        });
        let nearest = fitting.min_by_key(|&(i, _)| {
            (statements[i].sentence != sentence, (i >= next) != is_prefix, i.abs_diff(next))
        });
        let (i, bounds) = nearest.ok_or_else(|| Syntax.at(condition.tokens, stray(&condition)))?;
        statements[i].bounds = bounds;
    }
    Ok(statements)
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
