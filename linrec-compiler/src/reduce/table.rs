//! The first values of one sequence: those that are given, and then those of its rule.

use std::ops::Range;

use super::budget::WORD;
use super::{MAX_VALUES, SolvedRule, WorkMeter, too_long};
use crate::error::CompileErrorKind::{self, Conflict, NotInteger, Undetermined};
use crate::error::{CompileError, Result};
use crate::spec::SpecValue;
use crate::token::SourceSpan;

/// What the input says of a sequence, besides its rule.
pub(crate) struct NamedSequence {
    /// It ends in `_` if the sequence is written with subscripts.
    name: String,
    /// Where its rule is written.
    pub(super) span: SourceSpan,
    /// Runs of given values, none empty: their indices, the values, and where they are written.
    given: Vec<(Range<i128>, Vec<SpecValue>, SourceSpan)>,
}

impl NamedSequence {
    pub(crate) fn new(name: &str, span: SourceSpan) -> Self {
        Self { name: name.into(), span, given: Vec::new() }
    }

    /// Adds values at consecutive indices from `start`.
    pub(crate) fn give(&mut self, start: i128, values: Vec<SpecValue>, span: SourceSpan) {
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
}

pub(super) struct ValueTable {
    /// Its given values have moved to `cells`.
    sequence: NamedSequence,
    pub(super) start: i128,
    cells: Vec<Option<SpecValue>>,
    /// Where the rule is said to hold, or else where it first supplied a value.
    ruled_from: Option<i128>,
}

impl ValueTable {
    pub(super) fn new(
        mut sequence: NamedSequence,
        start: i128,
        rule: &SolvedRule,
        budget: &mut WorkMeter,
    ) -> Result<Self> {
        let length =
            sequence.given.iter().map(|(indices, ..)| indices.end - start).max().unwrap_or(0);
        if length > MAX_VALUES as i128 {
            return Err(too_long());
        }
        budget.spend(length as u64 * WORD)?;
        let mut cells = vec![None; length as usize];
        for (indices, values, _) in &mut sequence.given {
            for (index, value) in indices.clone().zip(std::mem::take(values)) {
                let cell = &mut cells[(index - start) as usize];
                if cell.as_ref().is_some_and(|known| *known != value) {
                    return Err(sequence.error(
                        index,
                        Conflict,
                        "`#` already has a different value",
                    ));
                }
                *cell = Some(value);
            }
        }
        Ok(Self { sequence, start, cells, ruled_from: rule.holds_from })
    }

    /// The index from which the rule alone gives every value.
    pub(super) fn settled(&self) -> i128 {
        (self.start + self.cells.len() as i128).max(self.ruled_from.unwrap_or(i128::MIN))
    }

    fn get(&self, index: i128) -> Option<&SpecValue> {
        self.cells.get(usize::try_from(index - self.start).ok()?)?.as_ref()
    }

    /// The values before the index `end`, which must have been visited.
    pub(super) fn into_values(self, end: i128) -> Vec<SpecValue> {
        self.cells.into_iter().take((end - self.start) as usize).flatten().collect()
    }
}

/// Computes one value of `sequence`, or checks it if it is given. All that the rule reads must have
/// been visited before.
pub(super) fn visit(
    tables: &mut [ValueTable],
    sequence: usize,
    index: i128,
    rule: &SolvedRule,
    budget: &mut WorkMeter,
) -> Result<()> {
    let table = &tables[sequence];
    let given = table.get(index);
    let is_ruled = table.ruled_from.is_some_and(|first| first <= index);
    if index < table.start || (given.is_some() && !is_ruled) {
        return Ok(());
    } else if rule.holds_from.is_some() && !is_ruled {
        return Err(table.sequence.missing(index));
    }

    budget.spend(rule.inputs.len() as u64 * 4)?;
    let mut sum = SpecValue::default();
    for input in &rule.inputs {
        let needed = index - input.lag;
        match tables[input.sequence].get(needed) {
            Some(value) => budget.add_product(&mut sum, &input.coefficient, value)?,
            None if given.is_some() => return Ok(()),
            // People supply later values sooner than earlier ones, unless their condition says not.
            None if !is_ruled && tables.iter().all(|table| needed < table.start) => {
                return Err(table.sequence.missing(index));
            }
            None => return Err(tables[input.sequence].sequence.missing(needed)),
        }
    }
    if !rule.forcing.numerator.0.is_empty() {
        let forcing = rule.forcing.evaluate(index - rule.shift, budget)?;
        let message = "this rule makes `#` a fraction, not an integer";
        let forcing = forcing.ok_or_else(|| table.sequence.error(index, NotInteger, message))?;
        budget.add_product(&mut sum, &forcing, &SpecValue::from(1))?;
    }
    if given.is_some_and(|given| *given != sum) {
        let value = sum.as_integer().map_or("another value".into(), ToString::to_string);
        let message = format!(
            "`#` contradicts the rule, which gives {value}: correct it, or let the rule start later"
        );
        return Err(table.sequence.error(index, Conflict, &message));
    }

    let table = &mut tables[sequence];
    let position = (index - table.start) as usize;
    table.cells.resize(table.cells.len().max(position + 1), None);
    table.cells[position] = Some(sum);
    table.ruled_from.get_or_insert(index);
    Ok(())
}
