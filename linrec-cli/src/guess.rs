//! `linrec guess`: the shortest rule that gives a list of terms.

use std::io::Write;

use linrec::Error;
use linrec::front_end::AnySequence;

use crate::arguments::GuessArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::list::{self, counted};
use crate::number;

pub fn run(arguments: &GuessArguments, console: &mut Console) -> Result<(), Failure> {
    let modulus = number::modulus(arguments.modulus.as_deref())?;
    let offset = number::offset(arguments.offset.as_deref())?;
    let list = list::read(&arguments.input, modulus.as_ref(), ("--offset", offset), console)?;
    let terms = counted(list.terms.len(), "term");
    console.progress.set(|| format!("searching for a rule in {terms}"));
    let offset = list.offset.unwrap_or(0);
    let rule = AnySequence::guess(&list.terms, offset, modulus.as_ref());
    let rule = rule.map_err(|error| match error {
        Error::OverBudget(_) => Failure::no_answer(
            "the terms follow no short rule, and the search for a long one is over its budget; \
             it reaches further modulo a prime, with --mod",
        ),
        error => error.into(),
    })?;
    let Some(spare) = rule.spare_terms else {
        return Err(Failure::NoAnswer(format!(
            "no rule is determined by {terms}: the shortest that fit have {}, and it takes {} \
             terms to tell them apart; give more, if the sequence has a linear rule at all",
            counted(rule.initial_values, "initial value"),
            2 * rule.initial_values,
        )));
    };
    writeln!(console, "{}", rule.sequence)?;
    console.flush()?;
    let confirm = if spare == 1 { "confirms" } else { "confirm" };
    let verdict = format!("{} {confirm} the rule, of {terms} in all", counted(spare, "spare term"));
    match spare {
        0 => console.report("warning", &format!("{verdict}; almost any list fits one this long")),
        _ => console.report("note", &verdict),
    }
    Ok(())
}
