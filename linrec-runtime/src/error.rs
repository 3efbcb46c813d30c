//! The one error type, and the one counter of work.

use core::fmt;

/// Why a value could not be computed. `Display` names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is 0.
    ZeroModulus,
    /// An index lies below the offset, and a backward step needs a division that the ring cannot do.
    NotDivisible,
    /// An index lies below the offset, and the leading terms do not follow the rule.
    ExceptionalStart,
    /// A sequence of fractions cannot move to a ring in which one of its denominators has no inverse.
    NoInverse {
        /// That denominator, if it fits.
        denominator: Option<u64>,
    },
    /// An exact result would pass the size limit.
    TooLarge {
        /// The limit, in bits.
        limit: u64,
    },
    /// A term does not fit the fixed-width type that was asked for.
    Overflow {
        /// The name of that type.
        target: &'static str,
    },
    /// A recurrence has no coefficients.
    EmptyCoeffs,
    /// A recurrence has fewer initial values than coefficients.
    TooFewInitialValues {
        /// The number of coefficients.
        order: usize,
        /// The number of initial values.
        given: usize,
    },
    /// The order is past the limit.
    OrderTooLarge {
        /// The highest order allowed.
        limit: usize,
    },
    /// The operation needs a prime modulus.
    CompositeModulus,
    /// The shortest rule for the terms has coefficients that are not integers.
    NeedsFractions,
    /// The self-check of a Lucas chain found values that do not fit together.
    CheckFailed,
    /// The work would pass its stated budget. The text says which work.
    OverBudget(&'static str),
    /// An argument is outside the domain of the function. The text says how.
    InvalidArgument(&'static str),
    /// The work was stopped through its monitor.
    Cancelled,
}

// A `const fn` cannot format, so the messages that one panics with are constants.
impl Error {
    pub(crate) const NOT_DIVISIBLE: &str = "cannot run the rule backwards to this index: \
        the ring cannot divide by the last coefficient";
    pub(crate) const EXCEPTIONAL_START: &str =
        "terms below the offset are ambiguous: the initial values do not all follow the rule";
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroModulus => f.write_str("the modulus is 0; it must be at least 1"),
            Self::NotDivisible => f.write_str(Self::NOT_DIVISIBLE),
            Self::ExceptionalStart => f.write_str(Self::EXCEPTIONAL_START),
            Self::NoInverse { denominator: Some(denominator) } => {
                write!(f, "the denominator {denominator} has no inverse in this ring")
            }
            Self::NoInverse { denominator: None } => {
                f.write_str("a denominator of more than 64 bits has no inverse in this ring")
            }
            Self::TooLarge { limit } => write!(
                f,
                "the exact result would pass the size limit of {limit} bits; \
                 work modulo a number, or raise the limit with `Integers::with_limit`"
            ),
            Self::Overflow { target } => write!(f, "the term does not fit in `{target}`"),
            Self::EmptyCoeffs => f.write_str("a recurrence needs at least one coefficient"),
            Self::TooFewInitialValues { order, given } => {
                write!(
                    f,
                    "a recurrence of order {order} needs {order} initial values, but has {given}"
                )
            }
            Self::OrderTooLarge { limit } => write!(f, "the order is past the limit of {limit}"),
            Self::CompositeModulus => f.write_str("the modulus must be prime, and it is not"),
            Self::NeedsFractions => {
                f.write_str("the shortest rule for these terms needs fractions as coefficients")
            }
            Self::CheckFailed => f.write_str(
                "the self-check failed: the arithmetic is faulty, or is not a differential addition",
            ),
            Self::OverBudget(work) => write!(f, "over the work budget: {work}"),
            Self::InvalidArgument(cause) => f.write_str(cause),
            Self::Cancelled => f.write_str("the work was cancelled"),
        }
    }
}

impl core::error::Error for Error {}

/// A bound on work whose cost the size of the input does not tell.
///
/// Costs are counted and not timed, so a call ends alike on every machine.
#[derive(Debug)]
pub struct Budget {
    left: u64,
    task: &'static str,
}

impl Budget {
    /// `task` is the text of the error.
    pub const fn new(work: u64, task: &'static str) -> Self {
        Self { left: work, task }
    }

    /// Pays for `count` operations of `cost` each, before they are done.
    ///
    /// # Errors
    /// [`Error::OverBudget`] if that is more than is left. Nothing is left then.
    #[inline]
    pub fn spend(&mut self, count: impl TryInto<u64>, cost: u64) -> Result<(), Error> {
        let work = count.try_into().ok().and_then(|count| count.checked_mul(cost));
        let left = work.and_then(|work| self.left.checked_sub(work));
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(Error::OverBudget(self.task))
    }

    /// Whether nothing is left.
    #[inline]
    pub const fn is_spent(&self) -> bool {
        self.left == 0
    }
}
