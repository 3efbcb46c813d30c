//! Functions of the index, such as `floor(n/2)`, and the values of forms that call them.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::fit::not_rational;
use super::listed::ListedSequence;
use super::{NormalForm, RationalValue, ResidueRing, WorkMeter, power, too_much_work};
use crate::{CompileError, DivisionByZero, LimitExceeded, NotLinear, Result, SourceSpan, Syntax};

/// The longest chain of calls in each other's arguments. It bounds the recursion of all that
/// follows.
const MAX_CALL_DEPTH: usize = 16;

/// What can be applied to a form and still leave a linear recurrence.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum IndexFunction {
    Floor,
    /// To the nearest integer.
    Round(Halves),
    /// Modulo a positive integer.
    Remainder(BigInt),
    /// With a positive integer.
    Gcd(BigInt),
    /// The same, of a line that rises.
    Lcm(BigInt),
    /// Of π times the argument, where that is rational.
    Cosine,
    /// Of an argument that repeats.
    Reciprocal,
    /// The argument to this power, which is not multiplied out.
    Raise(usize),
    /// A term of the sequence with this number in the table.
    Listed(usize),
    /// This base, raised to the argument.
    Power(RationalValue),
    /// A term of a(k) = `p`·a(k−1) + a(k−2), which starts at index 0 with `init`.
    FibonacciLike {
        p: u8,
        init: [u8; 2],
    },
    /// The sum of `summand` at the indices from `first` to the argument.
    PrefixSum {
        summand: NormalForm,
        first: i128,
    },
    /// A sum whose summand may hold the index too. The argument is that index.
    Convolution {
        summand: NormalForm,
        range: [NormalForm; 2],
    },
    /// In the summand of a convolution, the index outside it. The argument is not read.
    OuterIndex,
    /// The argument is the bottom. This occurs only in such a summand.
    Binomial {
        top: NormalForm,
    },
}

/// Where a value goes that lies halfway between two integers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Halves {
    ToEven,
    /// The notation does not say.
    Refused,
}

/// A function and its argument, which has no terms.
pub(super) type Application = (IndexFunction, NormalForm);

struct CallSite {
    application: Rc<Application>,
    span: SourceSpan,
    depth: usize,
    reads_outer_index: bool,
    /// By index.
    values: BTreeMap<i128, RationalValue>,
    /// The prefix sums that are known, from the empty one on.
    sums: Vec<RationalValue>,
}

/// The calls of one input. A form names them by number.
#[derive(Default)]
pub(crate) struct CallTable {
    sites: Vec<CallSite>,
    numbers: BTreeMap<Rc<Application>, usize>,
    /// The length of the shortest rule of a product of calls, from an index on.
    pub(super) lengths: BTreeMap<(Vec<usize>, i128), usize>,
    pub(super) listed: Vec<ListedSequence>,
    /// The index of the innermost convolution that is being evaluated.
    outer_index: Option<i128>,
    /// Where only the residues of the terms are wanted.
    pub(crate) ring: Option<ResidueRing>,
    /// Whether forcing terms are worked out in that ring too.
    pub(crate) works_in_ring: bool,
    /// By call: the prefix sums that are known in that ring, from the empty one on.
    pub(super) residue_sums: BTreeMap<usize, Vec<BigInt>>,
}

impl CallTable {
    /// The form of `function(argument)`, which is written at `span`.
    pub(crate) fn call(
        &mut self,
        application: Application,
        span: SourceSpan,
        budget: &mut WorkMeter,
    ) -> Result<NormalForm> {
        let (function, argument) = &application;
        let (summand, others) = match function {
            IndexFunction::PrefixSum { summand, .. } => (Some(summand), &[][..]),
            IndexFunction::Convolution { summand, range } => (Some(summand), &range[..]),
            IndexFunction::Binomial { top } => (None, std::slice::from_ref(top)),
            _ => (None, &[][..]),
        };
        let arguments = || others.iter().chain([argument]);
        let reads_outer_index = *function == IndexFunction::OuterIndex
            || arguments().any(|form| self.has_outer_index(form));
        let calls = arguments().chain(summand).flat_map(NormalForm::calls);
        let depth = calls.map(|i| self.sites[i].depth + 1).max().unwrap_or(1);
        if depth > MAX_CALL_DEPTH {
            return Err(
                LimitExceeded.error(format!("functions may nest {MAX_CALL_DEPTH} deep at most"))
            );
        }
        let is_constant = argument.is_constant();
        let application = Rc::new(application);
        let number = *self.numbers.entry(application.clone()).or_insert_with(|| {
            let (values, sums) = (BTreeMap::new(), vec![RationalValue::default()]);
            self.sites.push(CallSite { application, span, depth, reads_outer_index, values, sums });
            self.sites.len() - 1
        });
        if is_constant {
            return Ok(NormalForm::rational(self.value(number, 0, budget)?));
        }
        Ok(NormalForm::call(number))
    }

    pub(super) fn application(&self, number: usize) -> Rc<Application> {
        self.sites[number].application.clone()
    }

    pub(super) fn is_outer_index(&self, number: usize) -> bool {
        self.sites[number].application.0 == IndexFunction::OuterIndex
    }

    pub(super) fn reads_outer_index(&self, number: usize) -> bool {
        self.sites[number].reads_outer_index
    }

    /// Whether a part of a summand depends on the index outside the sum.
    pub(crate) fn has_outer_index(&self, form: &NormalForm) -> bool {
        form.calls().any(|call| self.reads_outer_index(call))
    }

    /// Whether a form is made of signs and remainders alone, and so repeats.
    pub(crate) fn repeats(&self, form: &NormalForm) -> bool {
        use IndexFunction::{Gcd, Remainder};
        form.calls().all(|call| matches!(self.sites[call].application.0, Gcd(_) | Remainder(_)))
            && form.numerator.0.keys().all(|shape| {
                let are_signs = shape.powers.keys().all(|base| *base == (-1).into());
                shape.term.is_none() && shape.degree == 0 && are_signs
            })
            && !form.is_constant()
    }

    /// Places an error at a call, unless it has a place.
    pub(super) fn blame(&self, number: usize, error: CompileError) -> CompileError {
        let span = if error.span.is_empty() { &self.sites[number].span } else { &error.span };
        CompileError { span: span.clone(), ..error }
    }

    /// The value of a form without terms at `n`.
    pub(crate) fn evaluate(
        &mut self,
        form: &NormalForm,
        n: i128,
        budget: &mut WorkMeter,
    ) -> Result<RationalValue> {
        let mut sum = RationalValue::default();
        for (shape, coefficient) in &form.numerator.0 {
            let mut product = RationalValue::from(budget.pow(&n.into(), shape.degree as u128)?);
            if product.is_zero() {
                continue;
            }
            for (base, &(slope, intercept)) in &shape.powers {
                let exponent =
                    n.checked_mul(slope.into()).and_then(|e| e.checked_add(intercept.into()));
                let power = base.pow(exponent.ok_or_else(too_much_work)?, budget)?;
                product = product.mul(&power.ok_or_else(|| undefined(n))?, budget)?;
            }
            for &number in &shape.calls {
                product = product.mul(&self.value(number, n, budget)?, budget)?;
            }
            sum.mul_add([&product, &coefficient.clone().into()], budget)?;
        }
        let divisor = form.denominator.as_integer().ok_or_else(|| undefined(n))?;
        RationalValue::new(sum.numerator, &budget.product(divisor, &sum.denominator)?, budget)
    }

    pub(super) fn value(
        &mut self,
        number: usize,
        n: i128,
        budget: &mut WorkMeter,
    ) -> Result<RationalValue> {
        if let Some(known) = self.sites[number].values.get(&n) {
            return Ok(known.clone());
        }
        let value = self.apply(number, n, budget).map_err(|error| self.blame(number, error))?;
        if !self.reads_outer_index(number) {
            self.sites[number].values.insert(n, value.clone());
        }
        Ok(value)
    }

    fn apply(&mut self, number: usize, n: i128, budget: &mut WorkMeter) -> Result<RationalValue> {
        let (function, argument) = &*self.application(number);
        let argument = self.evaluate(argument, n, budget)?;
        let top = argument.numerator.as_integer().ok_or_else(not_rational)?;
        let (integer, index) = (|| argument.integer(), || argument.to_index());
        match function {
            IndexFunction::Floor => Ok(top.div_floor(&argument.denominator).into()),
            IndexFunction::Round(halves) => nearest(top, &argument.denominator, *halves),
            IndexFunction::Remainder(modulus) => {
                let modulus = budget.product(modulus, &argument.denominator)?;
                budget.spend(1, (top.bits() / 64 + 1) * (modulus.bits() / 64 + 1))?;
                RationalValue::new(top.mod_floor(&modulus).into(), &argument.denominator, budget)
            }
            IndexFunction::Gcd(other) => Ok(budget.gcd(other, [integer()?])?.into()),
            IndexFunction::Lcm(_) if top.is_negative() => {
                Err(NotLinear.error("`lcm` is supported for numbers that are not negative"))
            }
            IndexFunction::Lcm(other) => {
                let cofactor = other / budget.gcd(other, [integer()?])?;
                Ok(budget.product(top, &cofactor)?.into())
            }
            IndexFunction::Cosine => cosine(top, &argument.denominator, budget),
            IndexFunction::Reciprocal => argument.invert(budget)?.ok_or_else(|| undefined(n)),
            IndexFunction::Raise(e) => Ok(argument.pow(*e as i128, budget)?.unwrap_or_default()),
            IndexFunction::Listed(listed) => self.listed_term(*listed, index()?, budget),
            IndexFunction::OuterIndex => self.outer_index.map(Into::into).ok_or_else(outer_index),
            IndexFunction::Binomial { top } => {
                binomial(self.evaluate(top, n, budget)?.to_index()?, index()?, budget)
            }
            IndexFunction::Convolution { summand, range } => {
                self.convolution(summand, range, n, budget)
            }
            IndexFunction::Power(base) => base.pow(index()?, budget)?.ok_or_else(|| undefined(n)),
            IndexFunction::FibonacciLike { p, init } => fibonacci_like(*p, *init, index()?, budget),
            IndexFunction::PrefixSum { summand, first } => {
                let count = (index()? + 1 - first).max(0);
                while let known = self.sites[number].sums.len()
                    && known as i128 <= count
                {
                    budget.spend(1, 256)?;
                    let mut sum = self.evaluate(summand, first + known as i128 - 1, budget)?;
                    sum.mul_add([&self.sites[number].sums[known - 1], &1.into()], budget)?;
                    self.sites[number].sums.push(sum);
                }
                Ok(self.sites[number].sums[count as usize].clone())
            }
        }
    }

    fn convolution(
        &mut self,
        summand: &NormalForm,
        [first, last]: &[NormalForm; 2],
        n: i128,
        budget: &mut WorkMeter,
    ) -> Result<RationalValue> {
        let first = self.evaluate(first, n, budget)?.to_index()?;
        let last = self.evaluate(last, n, budget)?.to_index()?;
        let (outer, mut sum) = (self.outer_index.replace(n), RationalValue::default());
        let outcome = (first..=last).try_for_each(|k| {
            budget.spend(1, 256)?;
            sum.mul_add([&self.evaluate(summand, k, budget)?, &1.into()], budget)
        });
        self.outer_index = outer;
        outcome.map(|()| sum)
    }
}

pub(crate) fn outer_index() -> CompileError {
    NotLinear.error("this use of an index from outside its sum is not supported")
}

fn binomial(top: i128, bottom: i128, budget: &mut WorkMeter) -> Result<RationalValue> {
    if top < 0 {
        let message = format!("this is ambiguous: authors disagree on C({top}, {bottom})");
        return Err(Syntax.error(message));
    }
    let mut product = BigInt::from(u8::from((0..=top).contains(&bottom)));
    for i in 0..bottom.min(top - bottom) {
        budget.spend(1, 16 + product.bits() / 16)?;
        product = product * (top - i) as u64 / (i + 1) as u64;
    }
    Ok(product.into())
}

/// cos(π·`top`/`bottom`), for a fraction in lowest terms.
fn cosine(top: &BigInt, bottom: &BigInt, budget: &mut WorkMeter) -> Result<RationalValue> {
    let twice = match (u8::try_from(bottom), top.is_even()) {
        (Ok(1), is_even) => {
            if is_even {
                2
            } else {
                -2
            }
        }
        (Ok(2), _) => 0,
        (Ok(3), is_even) => {
            if is_even {
                -1
            } else {
                1
            }
        }
        _ => return Err(NotLinear.error("`cos` and `sin` are supported where they are rational")),
    };
    RationalValue::new(twice.into(), &2.into(), budget)
}

fn nearest(top: &BigInt, bottom: &BigInt, halves: Halves) -> Result<RationalValue> {
    let above = (top * 2_u8 + bottom).div_floor(&(bottom * 2_u8));
    match halves {
        _ if *bottom != 2.into() => Ok(above.into()),
        Halves::ToEven => Ok((&above - u8::from(above.is_odd())).into()),
        Halves::Refused => Err(Syntax.error(format!(
            "this is ambiguous, since {top}/2 has two nearest integers: `round(…)` takes the upper"
        ))),
    }
}

fn undefined(n: i128) -> CompileError {
    DivisionByZero.error(format!("at the index {n}, this divides by zero or by a symbol"))
}

/// With x² = p·x + 1 and x^`index` = u + v·x, the term is u·a(0) + v·a(1).
pub(super) fn fibonacci_like(
    p: u8,
    init: [u8; 2],
    index: i128,
    budget: &mut WorkMeter,
) -> Result<RationalValue> {
    let step = [if index < 0 { -BigInt::from(p) } else { BigInt::ZERO }, BigInt::ONE];
    let [u, v] =
        power([BigInt::ONE, BigInt::ZERO], &step, index.unsigned_abs(), |[a, b], [c, d]| {
            budget.spend(1, 256)?;
            let square = budget.product(b, d)?;
            let middle = budget.product(a, d)? + budget.product(b, c)?;
            Ok([budget.product(a, c)? + &square, middle + square * p])
        })?;
    Ok((u * init[0] + v * init[1]).into())
}
