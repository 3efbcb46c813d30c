//! A sequence with one rule for each residue of the index.

use num_integer::Integer;

use super::fit::FittedRule;
use super::length::witnesses;
use super::series::least_from_values;
use super::{CallTable, MAX_VALUES, SequenceTable, WorkMeter, check_length};
use crate::{Result, Spec};

/// The spec of a table whose rules cover each index once. If it has no value, it starts at
/// `origin`.
///
/// The last values and the states of the forcing terms advance linearly over each period, so the
/// rule is no longer than their number times the period.
pub(crate) fn cases(
    mut table: SequenceTable,
    origin: i128,
    calls: &mut CallTable,
    budget: &mut WorkMeter,
) -> Result<Spec> {
    if calls.works_in_ring {
        return Err(super::too_much_work());
    }
    table.start = table.stated_start().unwrap_or(origin);
    table.lay_out(budget)?;
    let (start, steady) = (table.start, table.steady_from());
    let (mut period, mut state) = (1, table.longest_lag() as usize);
    for rule in &table.rules {
        period = period.lcm(&rule.stride);
        let forcing = calls.bound(&rule.forcing, rule.first_step(steady), budget)?;
        state = state.saturating_add(forcing);
    }
    let end = witnesses(steady, state.max(1).saturating_mul(period as usize))?.end;
    check_length(end - start, MAX_VALUES)?;
    for index in start..end {
        super::table::visit(std::slice::from_mut(&mut table), 0, index, calls, budget)?;
    }
    let (offset, mut values) = (table.offset()?, table.into_values(end));
    let lead = (steady - start) as usize;
    let rule = FittedRule::of(values[lead..].to_vec(), budget)?;
    values.truncate(lead + rule.length());
    Ok(Spec { offset, ..least_from_values(values, &rule.denominator(), budget)? })
}
