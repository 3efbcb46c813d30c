//! `linrec rows`: the doubling formulas.

use std::io::Write;

use linrec::front_end::{DoublingRows, Notation};
use linrec::{Error, Sequence};

use crate::arguments::{FormulaArguments, RowsArguments, RowsFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

pub fn run(arguments: &RowsArguments, console: &mut Console) -> Result<(), Failure> {
    let rows = match (&arguments.order, &arguments.text) {
        (Some(order), _) => {
            let order = number::within("--order", order, 1..=DoublingRows::MAX_ORDER as i64)?;
            DoublingRows::symbolic(order as usize)?
        }
        (None, text) => {
            let text = text.clone().unwrap_or_default();
            let formula = FormulaArguments { text, offset: arguments.offset.clone() };
            let sequence = formula::read(&formula, None, console)?.exact;
            DoublingRows::new(&sequence).map_err(|error| match error {
                Error::OrderTooLarge { limit } => Failure::NoAnswer(format!(
                    "rows are printed up to order {limit}, and this rule has order {}",
                    sequence.order(),
                )),
                error => error.into(),
            })?
        }
    };
    let notation = match arguments.format {
        RowsFormat::Text => Notation::Text,
        RowsFormat::Latex => Notation::Latex,
    };
    Ok(write!(console, "{}", rows.written(notation))?)
}
