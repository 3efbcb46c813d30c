//! Functions of the index, such as `floor(n/2)`, and the values of forms that call them.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::fit::not_rational;
use super::{NormalForm, RationalValue, WorkMeter, power, too_much_work};
use crate::{CompileError, DivisionByZero, LimitExceeded, NotInteger, Result, SourceSpan, Syntax};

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
        let summand = match function {
            IndexFunction::PrefixSum { summand, .. } => Some(summand),
            _ => None,
        };
        let shapes = summand.into_iter().chain([argument]).flat_map(|form| form.numerator.0.keys());
        let depth = shapes.flat_map(|shape| &shape.calls).map(|&i| self.sites[i].depth + 1).max();
        let depth = depth.unwrap_or(1);
        if depth > MAX_CALL_DEPTH {
            return Err(
                LimitExceeded.error(format!("functions may nest {MAX_CALL_DEPTH} deep at most"))
            );
        }
        let is_constant = argument.is_constant();
        let application = Rc::new(application);
        let number = *self.numbers.entry(application.clone()).or_insert_with(|| {
            let (values, sums) = (BTreeMap::new(), vec![RationalValue::default()]);
            self.sites.push(CallSite { application, span, depth, values, sums });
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
        self.sites[number].values.insert(n, value.clone());
        Ok(value)
    }

    fn apply(&mut self, number: usize, n: i128, budget: &mut WorkMeter) -> Result<RationalValue> {
        let (function, argument) = &*self.application(number);
        let argument = self.evaluate(argument, n, budget)?;
        let top = argument.numerator.as_integer().ok_or_else(not_rational)?;
        let integer = || {
            let text = argument.to_text().unwrap_or_default();
            NotInteger.error(format!("this needs an integer, and gets {text}"))
        };
        let integer = || argument.as_integer().ok_or_else(integer);
        let index = || integer()?.to_i64().map(i128::from).ok_or_else(too_much_work);
        match function {
            IndexFunction::Floor => Ok(top.div_floor(&argument.denominator).into()),
            IndexFunction::Round(halves) => nearest(top, &argument.denominator, *halves),
            IndexFunction::Remainder(modulus) => {
                let modulus = budget.product(modulus, &argument.denominator)?;
                budget.spend(1, (top.bits() / 64 + 1) * (modulus.bits() / 64 + 1))?;
                RationalValue::new(top.mod_floor(&modulus).into(), &argument.denominator, budget)
            }
            IndexFunction::Gcd(other) => Ok(budget.gcd(other, [integer()?])?.into()),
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
fn fibonacci_like(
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
