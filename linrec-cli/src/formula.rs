//! The argument FORMULA, and the sequence that it gives in each ring.

use std::path::Path;

use linrec::prelude::*;
use linrec_compiler::{ParsedText, SpecValue, parse_text};
use num_traits::One;

use crate::arguments::FormulaArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::sequence::{AnySequence, IntegersOrFractions};
use crate::underline::{shortened, underlined};
use crate::{input, number};

pub type Fraction = Ratio<BigInt>;

pub struct Formula {
    pub text: String,
    /// The sequence before any modulus is applied.
    pub exact: Recurrence<Rationals>,
    /// From `--mod`, or from the text.
    pub modulus: Option<BigUint>,
}

impl Formula {
    /// Parses the formula, and reports the prose that it ignores.
    pub fn read(
        arguments: &FormulaArguments,
        modulus: Option<&str>,
        console: &Console,
    ) -> Result<Self, Failure> {
        let modulus = number::modulus(modulus)?;
        let offset = number::offset(arguments.offset.as_deref())?;
        let text = match arguments.text.as_str() {
            "-" => input::read(Path::new("-"))?.trim().to_owned(),
            text => text.trim().to_owned(),
        };
        if text.contains(',') && text.chars().all(|c| c.is_ascii_digit() || ", -.".contains(c)) {
            return Err(Failure::no_answer("these are terms; `linrec guess` finds their formula"));
        }
        console.progress.set(|| "reading the formula".to_owned());
        let ParsedText { spec, modulus: stated, ignored, .. } = parse_text(&text, offset)
            .map_err(|error| Failure::NoAnswer(underlined(&error.message, &text, error.span)))?;
        for prose in ignored.into_iter().filter_map(|span| text.get(span)) {
            console.report("note", &format!("ignored \"{}\"", shortened(prose, 200)));
        }
        if offset.is_some_and(|offset| offset != spec.offset) {
            let note = format!("ignored --offset, since the formula starts at {}", spec.offset);
            console.report("note", &note);
        }
        if let Some((flag, key)) = modulus.as_ref().zip(stated.as_ref()).filter(|(a, b)| a != b) {
            return Err(Failure::WrongCall(format!("--mod is {flag}, but the formula says {key}")));
        }
        let coeffs = fractions(&spec.coeffs, &spec.denominators[0]);
        let init = fractions(&spec.init, &spec.denominators[1]);
        let exact = Recurrence::from_elements(Rationals, coeffs, init)?.with_offset(spec.offset);
        Ok(Self { text, exact, modulus: modulus.or(stated) })
    }

    /// The sequence modulo the modulus, or the exact one if there is none.
    pub fn sequence(&self) -> Result<Box<dyn AnySequence>, Error> {
        Ok(match &self.modulus {
            Some(modulus) => match u64::try_from(modulus) {
                Ok(word) => Box::new(self.exact.try_over(Modulo::new(word)?)?),
                Err(_) => Box::new(self.exact.try_over(BigModulo::new(modulus)?)?),
            },
            None => match self.exact.try_over(Integers) {
                Ok(integers) => Box::new(IntegersOrFractions(integers)),
                Err(_) => Box::new(self.exact.clone()),
            },
        })
    }
}

fn fractions(numerators: &[SpecValue], denominator: &BigInt) -> Vec<Fraction> {
    let fraction = |value: &SpecValue| {
        let numerator = value.as_integer().expect("text has no symbols").clone();
        match denominator.is_one() {
            true => Fraction::from_integer(numerator),
            false => Fraction::new(numerator, denominator.clone()),
        }
    };
    numerators.iter().map(fraction).collect()
}
