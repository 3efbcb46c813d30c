//! The first values of one sequence: those that are given, and then those of its rule.

use std::ops::Range;

use super::{CallTable, MAX_VALUES, RationalValue, SolvedRule, WORD, WorkMeter, check_length};
use crate::CompileErrorKind::{Conflict, LimitExceeded, Undetermined};
use crate::{CompileError, CompileErrorKind, Result, SourceSpan};

pub(crate) struct SequenceTable {
    /// It ends in `_` if the sequence is written with subscripts.
    name: String,
    /// One, or one for each case. Exactly one covers each index.
    pub(crate) rules: Vec<SolvedRule>,
    /// Runs of given values, none empty: their indices, the values, and where they are written.
    given: Vec<(Range<i128>, Vec<RationalValue>, SourceSpan)>,
    /// The index of the first cell.
    pub(super) start: i128,
    pub(super) cells: Vec<Option<RationalValue>>,
    /// For each rule, the index from which it is said to hold, or else where it first gave a value.
    ruled_from: Vec<Option<i128>>,
}

impl SequenceTable {
    pub(crate) fn new(name: &str, rules: Vec<SolvedRule>) -> Self {
        let (given, start, cells) = Default::default();
        let ruled_from = rules.iter().map(|rule| rule.holds_from).collect();
        Self { name: name.into(), rules, given, start, cells, ruled_from }
    }

    /// Adds values at consecutive indices from `start`.
    pub(crate) fn give(&mut self, start: i128, values: Vec<RationalValue>, span: SourceSpan) {
        if !values.is_empty() {
            self.given.push((start..start + values.len() as i128, values, span));
        }
    }

    pub(crate) fn first_given(&self) -> Option<i128> {
        self.given.iter().map(|(indices, ..)| indices.start).min()
    }

    /// The given values with their indices, and where each is written.
    pub(crate) fn given(&self) -> impl Iterator<Item = (i128, &RationalValue, &SourceSpan)> {
        self.given.iter().flat_map(|(indices, values, span)| {
            indices.clone().zip(values).map(move |(index, value)| (index, value, span))
        })
    }

    /// The first index with a value, or else that from which the rules are said to hold.
    pub(crate) fn stated_start(&self) -> Option<i128> {
        self.first_given().or(self.rules.iter().map(|rule| rule.holds_from).min().flatten())
    }

    pub(super) fn offset(&self) -> Result<i64> {
        self.start.try_into().map_err(|_| LimitExceeded.error("the first index must fit an `i64`"))
    }

    pub(crate) fn longest_lag(&self) -> i128 {
        self.rules.iter().flat_map(|rule| &rule.inputs).map(|input| input.lag).fold(0, i128::max)
    }

    /// The number of the rule for `index`.
    fn case(&self, index: i128) -> usize {
        self.rules.iter().position(|rule| rule.covers(index)).unwrap_or(0)
    }

    pub(super) fn contradiction(&self, index: i128, ruled: &RationalValue) -> CompileError {
        let value = ruled.to_text().unwrap_or("another value".into());
        let message = format!(
            "`#` contradicts the rule, which gives {value}: correct it, or let the rule start later"
        );
        self.error(index, Conflict, &message)
    }

    pub(crate) fn missing(&self, index: i128) -> CompileError {
        self.error(index, Undetermined, "the initial value `#` is missing: add `# = …`")
    }

    /// Blames the last statement that gives this value, or else the rule. `#` stands for the term.
    fn error(&self, index: i128, kind: CompileErrorKind, message: &str) -> CompileError {
        let term = match &self.name {
            name if name.ends_with('_') => format!("{name}{{{index}}}"),
            name => format!("{name}({index})"),
        };
        let run = self.given.iter().rfind(|(indices, ..)| indices.contains(&index));
        let span = run.map_or(&self.rules[self.case(index)].span, |(.., span)| span);
        kind.at_span(span.clone(), message.replace('#', &term))
    }

    /// Moves the given values to their cells.
    pub(super) fn lay_out(&mut self, budget: &mut WorkMeter) -> Result<()> {
        let length = self.given.iter().map(|run| run.0.end - self.start).max().unwrap_or(0);
        let length = check_length(length, MAX_VALUES)?;
        budget.spend(length, WORD)?;
        self.cells = vec![None; length];
        for (indices, values, _) in &mut self.given {
            for (index, value) in indices.clone().zip(std::mem::take(values)) {
                let cell = &mut self.cells[(index - self.start) as usize];
                if cell.as_ref().is_some_and(|known| *known != value) {
                    return Err(self.error(index, Conflict, "`#` already has a different value"));
                }
                *cell = Some(value);
            }
        }
        Ok(())
    }

    /// The index from which the rule alone gives every value.
    pub(super) fn steady_from(&self) -> i128 {
        self.ruled_from
            .iter()
            .flatten()
            .copied()
            .fold(self.start + self.cells.len() as i128, i128::max)
    }

    fn get(&self, index: i128) -> Option<&RationalValue> {
        self.cells.get(usize::try_from(index - self.start).ok()?)?.as_ref()
    }

    /// The values before the index `end`, which must have been visited.
    pub(super) fn into_values(self, end: i128) -> Vec<RationalValue> {
        self.cells.into_iter().take((end - self.start) as usize).flatten().collect()
    }
}

/// Computes one value of `sequence`, or checks it if it is given. All that the rule reads must have
/// been visited before.
pub(super) fn visit(
    tables: &mut [SequenceTable],
    sequence: usize,
    index: i128,
    calls: &mut CallTable,
    budget: &mut WorkMeter,
) -> Result<()> {
    let table = &tables[sequence];
    budget.spend(table.rules.len() - 1, 4)?;
    let (case, given) = (table.case(index), table.get(index));
    let rule = &table.rules[case];
    let is_ruled = table.ruled_from[case].is_some_and(|first| first <= index);
    if index < table.start || (given.is_some() && !is_ruled) {
        return Ok(());
    } else if rule.holds_from.is_some() && !is_ruled {
        return Err(table.missing(index));
    }

    let value = match rule.apply(index, |i, needed| tables[i].get(needed), calls, budget)? {
        Ok(value) => value,
        Err(_) if given.is_some() => return Ok(()),
        // People supply later values sooner than earlier ones, unless their condition says not.
        Err((_, needed)) if !is_ruled && tables.iter().all(|table| needed < table.start) => {
            return Err(table.missing(index));
        }
        Err((other, needed)) => return Err(tables[other].missing(needed)),
    };
    if given.is_some_and(|given| !calls.agree([given, &value], budget)) {
        return Err(table.contradiction(index, &value));
    }

    let table = &mut tables[sequence];
    let position = (index - table.start) as usize;
    table.cells.resize(table.cells.len().max(position + 1), None);
    table.cells[position] = Some(value);
    table.ruled_from[case].get_or_insert(index);
    Ok(())
}
