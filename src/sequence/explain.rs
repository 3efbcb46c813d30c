//! How a query would be answered, for bug reports.

use std::borrow::Borrow;
use std::fmt;

use linrec_runtime::Int;

use super::Sequence;
use crate::engine::{Engine, Parts, Query, fixed_table_pays};
use crate::support::{Backend, Integer, difference, with_int};

/// The choices that answer a query. It is found without computing the terms, and `Display` writes a line
/// for each fact and each choice.
///
/// The names of the choices tell where to look in the source. They depend on the CPU, and can change in
/// any release.
///
/// ```
/// use linrec::Plan;
/// use linrec::prelude::*;
///
/// let lagged = Recurrence::new(Modulo::new(2)?, [1; 1000], [1; 1000])?;
/// let plan = Plan::of_term(&lagged, 1u64 << 60);
/// assert!(plan.choices().any(|choice| choice == ("power of x", "PackedBits")));
/// println!("{plan}");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    order: usize,
    choices: Parts,
}

impl Plan {
    /// The plan of [`Sequence::try_nth`].
    pub fn of_term(sequence: &impl Sequence, index: impl Integer) -> Self {
        let tabulated = with_int(&index, |n| Self::of_fixed_table(sequence, n.to_u64()?));
        tabulated.unwrap_or_else(|| Self::of_jump(sequence.engine().borrow(), Query::Term, &index))
    }

    /// The plan of [`Sequence::try_window`], and of the start of a stream.
    pub fn of_window(sequence: &impl Sequence, index: impl Integer) -> Self {
        Self::of_jump(sequence.engine().borrow(), Query::Window, &index)
    }

    /// The plan of [`Sequence::try_nth_many`] for `count` far indices.
    pub fn of_batch(sequence: &impl Sequence, count: usize) -> Self {
        let tabulated =
            Self::of_fixed_table(sequence, u64::MAX).filter(|_| fixed_table_pays(count));
        tabulated.unwrap_or_else(|| {
            let (query, steps) = (Query::Batch(count), Int::from_word(&u64::MAX));
            Self {
                order: sequence.order(),
                choices: sequence.engine().borrow().parts(query, steps),
            }
        })
    }

    fn of_fixed_table(sequence: &impl Sequence, n: u64) -> Option<Self> {
        let choices = vec![("method", "FixedTable".to_owned())];
        sequence.term_in_fixed_table(n).map(|_| Self { order: sequence.order(), choices })
    }

    fn of_jump(engine: &impl Engine, query: Query, index: &impl Integer) -> Self {
        let rule = engine.rule();
        let (negative, limbs) = difference(index, rule.base_index());
        let steps = Int::new(negative, limbs.as_ref());
        let given = match query {
            Query::Term => rule.given_term(steps, engine),
            _ => rule.given_window(steps, engine),
        };
        let choices = match given {
            Ok(None) => engine.parts(query, steps),
            Ok(Some(_)) => vec![("method", "InitialValues".to_owned())],
            Err(error) => vec![("refusal", error.to_string())],
        };
        Self { order: rule.coeffs.len(), choices }
    }

    /// The name of each choice and how it fell, from the method down to its products.
    pub fn choices(&self) -> impl Iterator<Item = (&str, &str)> {
        self.choices.iter().map(|(name, choice)| (*name, choice.as_str()))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (version, machine) = (env!("CARGO_PKG_VERSION"), std::env::consts::ARCH);
        writeln!(f, "linrec {version} on {machine}, with {}", Backend::best())?;
        write!(f, "order: {}", self.order)?;
        self.choices().try_for_each(|(name, choice)| write!(f, "\n{name}: {choice}"))
    }
}
