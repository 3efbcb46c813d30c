//! The plan: which method answers which query. It reads facts and cutoffs, and computes nothing.

#[cfg(feature = "std")]
mod parts;
#[cfg(all(test, feature = "std"))]
mod tests;

use linrec_runtime::Int;

#[cfg(feature = "std")]
pub(crate) use self::parts::{Parts, parts};
#[cfg(feature = "std")]
use super::RuleView;
use crate::ring::Ring;
use crate::support::cutoffs::*;

/// What the plan knows of a sequence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Problem {
    pub(crate) elements: ElementKind,
    pub(crate) order: usize,
    /// Whether the macro has emitted its rows.
    pub(crate) has_rows: bool,
    /// How many coefficients may not be 0.
    pub(crate) lags: usize,
    /// The words in a product of residues, in a big modulus, or in the longest exact coefficient. Long
    /// initial values raise the last too.
    pub(crate) limbs: usize,
    /// How far after the start of the base window the wanted terms end, or more.
    pub(crate) distance: u64,
}

/// What the abilities of a ring mean for far terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ElementKind {
    Integers,
    Fractions,
    /// Floats of the machine, which the type alone does not tell.
    Floats,
    Balls,
    /// Words whose products need a reduction.
    Residues,
    /// Residues so small that the lanes of this CPU hold a sum of d + 1 products.
    SmallResidues,
    /// Residues modulo 2, which polynomials hold 64 to a word.
    Bits,
    BigResidues,
    WrappingWords,
    WrappingDoubleWords,
    Other,
}

impl Problem {
    /// What the types tell. It is a constant, so methods that cannot be chosen are not compiled.
    #[cfg_attr(not(feature = "std"), expect(clippy::extra_unused_type_parameters))]
    pub(crate) const fn of<R: Ring>(order: usize, has_rows: bool) -> Self {
        #[cfg(not(feature = "std"))]
        let elements = ElementKind::Other;
        #[cfg(feature = "std")]
        let elements = match R::ABILITIES {
            can if can.integers.is_some() => ElementKind::Integers,
            can if can.fractions.is_some() => ElementKind::Fractions,
            can if can.balls.is_some() => ElementKind::Balls,
            can if can.words.is_some() && can.wrapping.is_some() => ElementKind::WrappingWords,
            can if can.words.is_some() => ElementKind::Residues,
            can if can.wrapping.is_some() => ElementKind::WrappingDoubleWords,
            can if can.modulus.is_some() => ElementKind::BigResidues,
            _ => ElementKind::Other,
        };
        Self { elements, order, has_rows, lags: order, limbs: 1, distance: u64::MAX }
    }

    /// What the values of a rule without emitted rows tell too.
    #[cfg(feature = "std")]
    pub(crate) fn of_rule<R: Ring>(rule: &RuleView<'_, R>, has_floats: bool) -> Self {
        use ElementKind::*;

        use crate::kernel::fits_lanes;
        use crate::ring::{bits, modulus};
        use crate::support::Backend;

        let (order, ring) = (rule.coeffs.len(), rule.ring);
        let by_type = Self::of::<R>(order, false);
        let word = R::ABILITIES.words.map(|words| (words.modulus)(ring).get());
        let fits = |m| u64::try_from(m).is_ok_and(|m| fits_lanes(m, order as u64 + 1));
        let elements = match by_type.elements {
            Residues if word == Some(2) => Bits,
            Residues if word.is_some_and(fits) && Backend::best().has_lanes() => SmallResidues,
            _ if has_floats => Floats,
            other => other,
        };
        let longest = |list: &[R::Elem]| list.iter().map(bits::<R>).max().unwrap_or(0);
        let bits = match elements {
            Residues => word.map_or(0, |m| 2 * u64::from(m.ilog2() + 1)),
            BigResidues => modulus(ring).map_or(0, |m| m.bits()),
            _ => longest(rule.coeffs).max(longest(rule.base_window()) / MAX_UNCHECKED_WORDS),
        };
        let lags = rule.coeffs.iter().filter(|c| !ring.is_zero(c)).count();
        Self { elements, lags, limbs: bits.div_ceil(64) as usize, ..by_type }
    }

    /// The same problem, once the elements have turned out to be floats.
    pub(crate) const fn in_floats(self) -> Self {
        Self { elements: ElementKind::Floats, ..self }
    }

    /// Whether the rule itself gets there sooner, by the products of a step and of a squaring.
    const fn steps_beat_jump(self) -> bool {
        use ElementKind::*;
        let (order, lags) = (self.order as u64, self.lags as u64);
        let (steps, plain) = (self.distance.saturating_sub(order), order * (order / 2 + lags + 6));
        let transformed = TRANSFORM_PRODUCTS * order;
        let (step, square) = match self.elements {
            // The exact engine knows the size of a term beforehand, so only a few steps go past it.
            Integers if self.limbs > 1 || steps > MAX_UNCHECKED_STEPS => return false,
            Integers if steps * lags > MAX_UNCHECKED_PRODUCTS => return false,
            Integers => (lags + 1, order * order / 2),
            BigResidues => (lags + 1, least(order * (order / 8 + 1) + 3 * order, 8 * order)),
            _ if self.has_short_rows() => (lags + 2, order * (order + 2) + 8),
            Bits => (lags + 2, 100 + order),
            SmallResidues => (lags + 2, least(40 + order * order / 3, 2 * transformed)),
            Residues => (lags + 4, least(plain, 4 * transformed)),
            WrappingWords => (lags + 1, least(plain, 8 * transformed)),
            WrappingDoubleWords => (lags + 1, least(plain, 48 * transformed)),
            _ => (lags + 1, plain),
        };
        let squarings = (steps / order).saturating_add(1).ilog2() as u64 + 2;
        steps.saturating_mul(step) <= squarings * square
    }

    /// Whether the ring runs the rows of any rule at some orders.
    pub(crate) const fn may_run_any_rule(self) -> bool {
        use ElementKind::*;
        !matches!(self.elements, Integers | Fractions | Floats | Balls | Other)
    }

    const fn has_short_rows(self) -> bool {
        let is_long =
            matches!(self.elements, ElementKind::BigResidues) && self.limbs > MAX_LIMBS_FOR_ROWS;
        self.may_run_any_rule() && self.order <= if is_long { 1 } else { MAX_RUN_TIME_ROWS }
    }

    pub(crate) const fn can_use_lanes(self) -> bool {
        let is_reduced_word = matches!(self.elements, ElementKind::Residues | ElementKind::Bits);
        self.has_rows && is_reduced_word && self.has_rows_for_lanes()
    }

    pub(crate) const fn has_rows_for_lanes(self) -> bool {
        self.order <= if self.has_rows { MAX_ORDER_ON_LANES } else { MAX_RUN_TIME_ROWS }
    }
}

const fn least(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}

/// What is asked for.
#[derive(Clone, Copy, Debug)]
pub enum Query {
    /// One term, at or after the base window.
    Term,
    /// A window, or a term before the base window.
    Window,
    /// This many terms, at or after the base window.
    Batch(usize),
    /// This many terms of a sequence of integers, each with a modulus of its own.
    Moduli(usize),
    /// To pass over this many terms of a stream.
    Skip(usize),
}

/// A way to far terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// Reductions and the size limit, and then the rows or a power of x on integers.
    Exact,
    /// The same, on a multiple of the sequence that has no fractions.
    Scaled,
    /// Runs in wider and wider numbers, until the bound on their error is small enough.
    Proved,
    /// The emitted rows, or those of any rule of a low order, in the working form of the ring.
    Rows,
    /// The emitted rows with one index in each lane, if the CPU has lanes wide enough for the modulus.
    RowsOnLanes,
    /// Tabulated powers of x that a batch shares.
    Table,
    /// A power of the one coefficient.
    Geometric,
    /// Halving the index of a generating function: half the products of [`Self::PowerOfX`].
    BostanMori,
    /// x^n modulo the characteristic polynomial.
    PowerOfX,
    /// The rule itself, term after term.
    Steps,
    /// Each term of a batch by itself.
    OneByOne,
}

/// The method for a query.
pub(crate) const fn plan(problem: Problem, query: Query) -> Method {
    use ElementKind::*;
    let Problem { elements, order, has_rows, .. } = problem;
    let has_short_rows = problem.has_short_rows();
    let has_short_power = match elements {
        SmallResidues => TERM_TAKES_LANES && order <= MAX_TERM_ORDER_ON_LANES,
        _ => {
            order <= MAX_SPARSE_POWER_ORDER
                && SPARSE_SHARE * problem.lags <= order
                && matches!(elements, WrappingWords)
        }
    };

    match (query, elements) {
        (Query::Skip(1..), Floats) => Method::Proved,
        (Query::Skip(count), _) if count / order < WINDOWS_PER_JUMP => Method::Steps,
        (Query::Moduli(MIN_BATCH_ON_LANES..), Integers) if problem.has_rows_for_lanes() => {
            Method::RowsOnLanes
        }
        (Query::Moduli(_), _)
        | (Query::Batch(_), Integers | Fractions | Floats | Balls | BigResidues | Other) => {
            Method::OneByOne
        }
        (Query::Batch(MIN_TABLE_BATCH..), _) if order <= MAX_TABLE_ORDER => Method::Table,
        (Query::Batch(MIN_BATCH_ON_LANES..), _) if problem.can_use_lanes() => Method::RowsOnLanes,
        (Query::Batch(_), Residues | SmallResidues | WrappingWords)
            if !has_rows && !has_short_rows && !has_short_power =>
        {
            Method::BostanMori
        }
        (Query::Batch(_), _) => Method::OneByOne,
        (_, Integers) if !has_rows && problem.steps_beat_jump() => Method::Steps,
        (_, Integers) => Method::Exact,
        (_, Fractions) => Method::Scaled,
        (_, Balls) if problem.distance <= MAX_STEPS_IN_BALLS + order as u64 => Method::Steps,
        (_, Floats | Balls) => Method::Proved,
        _ if has_rows => Method::Rows,
        _ if problem.steps_beat_jump() => Method::Steps,
        (Query::Term, Residues | SmallResidues | Bits | WrappingWords) if order == 1 => {
            Method::Geometric
        }
        (Query::Term, Residues) if problem.limbs > 1 && order > MAX_WIDE_TERM_ROWS => {
            Method::BostanMori
        }
        _ if has_short_rows => Method::Rows,
        (Query::Term, Residues | SmallResidues | WrappingWords) if !has_short_power => {
            Method::BostanMori
        }
        _ => Method::PowerOfX,
    }
}

/// The method for `count` terms that start `steps` after the base window does.
#[inline]
pub(crate) fn plan_jump(problem: Problem, steps: Int<'_>, count: usize) -> Method {
    let query = if count == 1 && !steps.is_negative() { Query::Term } else { Query::Window };
    let start = steps.to_u64().filter(|&n| n <= isize::MAX as u64).unwrap_or(u64::MAX);
    plan(Problem { distance: start.saturating_add(count as u64), ..problem }, query)
}

/// Whether the table of a fixed modulus, where a sequence has one, comes before the [`plan`] for this many terms.
#[inline]
pub(crate) const fn fixed_table_pays(count: usize) -> bool {
    count < MIN_BATCH_BESIDE_FIXED_TABLE
}
