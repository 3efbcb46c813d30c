//! The first values of one sequence: those that are given, and then those of its rule.

use std::ops::Range;

use super::{MAX_VALUES, RationalValue, SolvedRule, WORD, WorkMeter, check_length};
use crate::CompileErrorKind::{Conflict, Undetermined};
use crate::{CompileError, CompileErrorKind, Result, SourceSpan};

pub(crate) struct SequenceTable {
    /// It ends in `_` if the sequence is written with subscripts.
    name: String,
    pub(crate) rule: SolvedRule,
    /// Where the rule is written.
    pub(super) span: SourceSpan,
    /// Runs of given values, none empty: their indices, the values, and where they are written.
    given: Vec<(Range<i128>, Vec<RationalValue>, SourceSpan)>,
    /// The index of the first cell.
    pub(super) start: i128,
    cells: Vec<Option<RationalValue>>,
    /// The first index of a value that the rule is said to give.
    pub(super) holds_from: Option<i128>,
    /// That index, or else where the rule first supplied a value.
    ruled_from: Option<i128>,
}

impl SequenceTable {
    pub(crate) fn new(name: &str, rule: SolvedRule, from: Option<i128>, span: SourceSpan) -> Self {
        let (given, start, cells) = Default::default();
        Self {
            name: name.into(),
            rule,
            span,
            given,
            start,
            cells,
            holds_from: from,
            ruled_from: from,
        }
    }

    /// Adds values at consecutive indices from `start`.
    pub(crate) fn give(&mut self, start: i128, values: Vec<RationalValue>, span: SourceSpan) {
        if !values.is_empty() {
            self.given.push((start..start + values.len() as i128, values, span));
        }
    }

    pub(super) fn first_given(&self) -> Option<i128> {
        self.given.iter().map(|(indices, ..)| indices.start).min()
    }

    pub(super) fn missing(&self, index: i128) -> CompileError {
        self.error(index, Undetermined, "the initial value `#` is missing: add `# = …`")
    }

    /// Blames the last statement that gives this value, or else the rule. `#` stands for the term.
    fn error(&self, index: i128, kind: CompileErrorKind, message: &str) -> CompileError {
        let term = match &self.name {
            name if name.ends_with('_') => format!("{name}{{{index}}}"),
            name => format!("{name}({index})"),
        };
        let run = self.given.iter().rfind(|(indices, ..)| indices.contains(&index));
        let span = run.map_or(&self.span, |(.., span)| span);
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
    pub(super) fn settled(&self) -> i128 {
        (self.start + self.cells.len() as i128).max(self.ruled_from.unwrap_or(i128::MIN))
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
    budget: &mut WorkMeter,
) -> Result<()> {
    let table = &tables[sequence];
    let (rule, given) = (&table.rule, table.get(index));
    let is_ruled = table.ruled_from.is_some_and(|first| first <= index);
    if index < table.start || (given.is_some() && !is_ruled) {
        return Ok(());
    } else if table.holds_from.is_some() && !is_ruled {
        return Err(table.missing(index));
    }

    budget.spend(rule.inputs.len(), 4)?;
    let mut sum = RationalValue::default();
    for input in &rule.inputs {
        let needed = index - input.lag;
        match tables[input.sequence].get(needed) {
            Some(value) => sum.mul_add([&input.coefficient, value], budget)?,
            None if given.is_some() => return Ok(()),
            // People supply later values sooner than earlier ones, unless their condition says not.
            None if !is_ruled && tables.iter().all(|table| needed < table.start) => {
                return Err(table.missing(index));
            }
            None => return Err(tables[input.sequence].missing(needed)),
        }
    }
    if !rule.forcing.numerator.0.is_empty() {
        let forcing = rule.forcing.evaluate(index - rule.shift, budget)?;
        sum.mul_add([&forcing, &1.into()], budget)?;
    }
    if given.is_some_and(|given| *given != sum) {
        let value = sum.to_text().unwrap_or("another value".into());
        let message = format!(
            "`#` contradicts the rule, which gives {value}: correct it, or let the rule start later"
        );
        return Err(table.error(index, Conflict, &message));
    }

    let table = &mut tables[sequence];
    let position = (index - table.start) as usize;
    table.cells.resize(table.cells.len().max(position + 1), None);
    table.cells[position] = Some(sum);
    table.ruled_from.get_or_insert(index);
    Ok(())
}
