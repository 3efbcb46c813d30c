//! A sequence whose spec is known, as a function of the index.

use super::{RationalValue, WorkMeter};
use crate::{Result, Undetermined};

pub(super) struct ListedSequence {
    pub(super) name: String,
    pub(super) offset: i128,
    pub(super) coeffs: Vec<RationalValue>,
    /// The number of its initial values, which bounds the length of its rule.
    pub(super) length: usize,
    /// As many as have been asked for.
    pub(super) terms: Vec<RationalValue>,
}

impl ListedSequence {
    pub(super) fn term(&mut self, index: i128, budget: &mut WorkMeter) -> Result<RationalValue> {
        let Ok(position) = usize::try_from(index - self.offset) else {
            let Self { name, offset, .. } = self;
            let message = format!("`{name}` starts at {offset}, and is needed at {index}");
            return Err(Undetermined.error(message));
        };
        while self.terms.len() <= position {
            budget.spend(self.coeffs.len() + 8, 32)?;
            let mut sum = RationalValue::default();
            for (c, term) in self.coeffs.iter().zip(self.terms.iter().rev()) {
                sum.mul_add([c, term], budget)?;
            }
            self.terms.push(sum);
        }
        Ok(self.terms[position].clone())
    }
}
