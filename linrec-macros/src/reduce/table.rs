//! The first values of one sequence: those that are given, and then those of its rule.

use super::budget::WORD;
use super::{Budget, Error, Fault, MAX_VALUES, Result, Rule};
use crate::spec::SpecValue;

/// Given values at consecutive indices.
pub(crate) struct Run {
    pub(crate) start: i128,
    pub(crate) values: Vec<SpecValue>,
}

impl Run {
    pub(crate) fn indices(&self) -> std::ops::Range<i128> {
        self.start..self.start + self.values.len() as i128
    }
}

pub(super) struct Table {
    pub(super) start: i128,
    cells: Vec<Option<SpecValue>>,
    /// Where the rule is said to hold, or else where it first supplied a value.
    ruled_from: Option<i128>,
}

impl Table {
    pub(super) fn new(
        sequence: usize,
        start: i128,
        runs: Vec<Run>,
        rule: &Rule,
        budget: &mut Budget,
    ) -> Result<Self> {
        let length = runs.iter().map(|run| run.indices().end - start).max().unwrap_or(0);
        if length > MAX_VALUES as i128 {
            return Err(Error::TooLong);
        }
        budget.spend(length as u64 * WORD)?;
        let mut cells = vec![None; length as usize];
        for run in runs {
            for (index, value) in run.indices().zip(run.values) {
                let cell = &mut cells[(index - start) as usize];
                if cell.as_ref().is_some_and(|known| *known != value) {
                    return Err(Error::At { sequence, index, fault: Fault::Conflict });
                }
                *cell = Some(value);
            }
        }
        Ok(Self { start, cells, ruled_from: rule.holds_from })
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
    tables: &mut [Table],
    sequence: usize,
    index: i128,
    rule: &Rule,
    budget: &mut Budget,
) -> Result<()> {
    let at = |sequence, index, fault| Error::At { sequence, index, fault };
    let table = &tables[sequence];
    let given = table.get(index);
    let is_ruled = table.ruled_from.is_some_and(|first| first <= index);
    if index < table.start || (given.is_some() && !is_ruled) {
        return Ok(());
    } else if rule.holds_from.is_some() && !is_ruled {
        return Err(at(sequence, index, Fault::Missing));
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
                return Err(at(sequence, index, Fault::Missing));
            }
            None => return Err(at(input.sequence, needed, Fault::Missing)),
        }
    }
    if !rule.forcing.numerator.0.is_empty() {
        let forcing = rule.forcing.evaluate(index - rule.shift, budget)?;
        let forcing = forcing.ok_or(at(sequence, index, Fault::Fractional))?;
        budget.add_product(&mut sum, &forcing, &SpecValue::from(1))?;
    }
    if given.is_some_and(|given| *given != sum) {
        return Err(at(sequence, index, Fault::Contradiction(sum)));
    }

    let table = &mut tables[sequence];
    let position = (index - table.start) as usize;
    table.cells.resize(table.cells.len().max(position + 1), None);
    table.cells[position] = Some(sum);
    table.ruled_from.get_or_insert(index);
    Ok(())
}
