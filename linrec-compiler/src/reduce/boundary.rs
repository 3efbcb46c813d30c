//! Initial values that later values determine, as in `p(0) = 0, p(10) = 1`.
//!
//! Each missing value is a symbol. Each later value gives a linear equation, which removes one.

use super::roots::FIRST_ROOT;
use super::{CallTable, RationalValue, SequenceTable, WorkMeter};
use crate::{Result, SpecValue};

/// The symbol of the first cell. Those of the caller lie below it, and roots far above.
const FIRST_UNKNOWN: usize = FIRST_ROOT / 2;

/// If the values before the rule have gaps, fills them, and drops the later values that did so.
pub(super) fn fill_gaps(
    table: &mut SequenceTable,
    calls: &mut CallTable,
    budget: &mut WorkMeter,
) -> Result<()> {
    let (rule, start) = (&table.rules[0], table.start);
    let width = table.longest_lag().max(rule.holds_from.map_or(0, |first| first - start));
    let Some((window, later)) =
        table.cells.split_at_checked(width.try_into().unwrap_or(usize::MAX))
    else {
        return Ok(());
    };
    if later.is_empty() || window.iter().all(Option::is_some) {
        return Ok(());
    }
    budget.spend(window.len() + later.len(), 256)?;
    let unknown = |i| SpecValue::symbol(FIRST_UNKNOWN + i).into();
    let cells = window.iter().enumerate();
    let mut values =
        Vec::from_iter(cells.map(|(i, cell)| cell.clone().unwrap_or_else(|| unknown(i))));
    for (index, given) in (start + width..).zip(later) {
        let read = |_, index: i128| values.get((index - start) as usize);
        let value = rule.apply(index, read, calls, budget)?.map_err(|(_, i)| table.missing(i))?;
        values.push(value.clone());
        let Some(given) = given else { continue };
        let mut zero = value.clone();
        zero.mul_add([given, &(-1).into()], budget)?;
        if let Some(unknown) = first_unknown(&zero) {
            let unsolved = || table.missing(start + (unknown - FIRST_UNKNOWN) as i128);
            eliminate(unknown, &zero, &mut values, budget)?.ok_or_else(unsolved)?;
        } else if !zero.is_zero() {
            return Err(table.contradiction(index, &value));
        }
    }
    values.truncate(window.len());
    if let Some(gap) = values.iter().position(|value| first_unknown(value).is_some()) {
        return Err(table.missing(start + gap as i128));
    }
    table.cells = values.into_iter().map(Some).collect();
    Ok(())
}

fn first_unknown(value: &RationalValue) -> Option<usize> {
    let mut symbols = value.numerator.0.keys().flatten().copied();
    symbols.find(|symbol| (FIRST_UNKNOWN..FIRST_ROOT).contains(symbol))
}

/// Subtracts from each value the multiple of `zero` that frees it of `unknown`, unless that takes a
/// division by a symbol.
fn eliminate(
    unknown: usize,
    zero: &RationalValue,
    values: &mut [RationalValue],
    budget: &mut WorkMeter,
) -> Result<Option<()>> {
    let Some(inverse) = coefficient(unknown, zero, budget)?.invert(budget)? else {
        return Ok(None);
    };
    let step = zero.mul(&inverse, budget)?.mul(&(-1).into(), budget)?;
    for value in values {
        value.mul_add([&coefficient(unknown, value, budget)?, &step], budget)?;
    }
    Ok(Some(()))
}

fn coefficient(
    unknown: usize,
    value: &RationalValue,
    budget: &mut WorkMeter,
) -> Result<RationalValue> {
    budget.store(&value.numerator, 1)?;
    budget.spend(1, 128)?;
    let parts = value.numerator.0.iter().filter(|(monomial, _)| monomial.contains(&unknown));
    let without = |monomial: &[usize]| monomial.iter().copied().filter(|&s| s != unknown).collect();
    let parts = parts.map(|(monomial, c)| (without(monomial), c.clone()));
    RationalValue::new(SpecValue(parts.collect()), &value.denominator, budget)
}
