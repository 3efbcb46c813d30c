//! What a chain computes with, and what a chain is.

use core::cell::Cell;

use linrec_runtime::Error;

/// A sequence with a differential addition: X(m+n) = f(X(m), X(n), X(m−n)).
///
/// The Lucas function V(P, 1) is one, and so are the x-coordinates of the multiples of a point on a
/// Montgomery curve.
///
/// ```
/// # use linrec_chains::{Differential, LucasChain, Prac};
/// /// X(n) = cos(nθ).
/// struct Cosines;
///
/// impl Differential for Cosines {
///     type Value = f64;
///     fn zero(&self) -> f64 { 1.0 }
///     fn add(&self, m: &f64, n: &f64, difference: &f64) -> f64 { 2.0 * m * n - difference }
///     fn negate(&self, x: &f64) -> f64 { *x }
/// }
///
/// assert!((Prac(101).eval(&Cosines, &1f64.cos()) - 101f64.cos()).abs() < 1e-9);
/// ```
pub trait Differential {
    /// A term of the sequence.
    type Value: Clone;

    /// X(0).
    fn zero(&self) -> Self::Value;

    /// X(m+n), from X(m), X(n) and X(m−n). No chain calls it with m = n.
    fn add(&self, m: &Self::Value, n: &Self::Value, difference: &Self::Value) -> Self::Value;

    /// X(−n), from X(n). For V and for x-coordinates it is a clone.
    fn negate(&self, x: &Self::Value) -> Self::Value;

    /// X(2n), from X(n). The default adds `x` to itself.
    #[inline]
    fn double(&self, x: &Self::Value) -> Self::Value {
        self.add(x, x, &self.zero())
    }

    /// The addition that completes a factor of the index. The self-check happens here.
    #[doc(hidden)]
    #[inline]
    fn last_add(&self, m: &Self::Value, n: &Self::Value, difference: &Self::Value) -> Self::Value {
        self.add(m, n, difference)
    }

    /// Runs `chain`. A sequence overrides this to run all of it in a faster working form.
    #[doc(hidden)]
    #[inline]
    fn follow(&self, chain: &(impl LucasChain + ?Sized), x: &Self::Value) -> Self::Value
    where
        Self: Sized,
    {
        chain.run(self, x)
    }

    /// The result of `chain`, if values have a size limit that it could pass.
    #[doc(hidden)]
    #[inline]
    fn follow_within_limit(
        &self,
        _chain: &(impl LucasChain + ?Sized),
        _x: &Self::Value,
    ) -> Option<Result<Self::Value, Error>>
    where
        Self: Sized,
    {
        None
    }
}

/// A way from X(1) to X(n): a `Chain`, [`Prac`](crate::Prac), or the code that `lucas_chain!` emits.
pub trait LucasChain {
    #[doc(hidden)]
    fn run<F: Differential>(&self, f: &F, x1: &F::Value) -> F::Value;

    /// X(n), given `x` = X(1). Given X(k), it is X(kn).
    ///
    /// # Panics
    /// Where [`try_eval`](Self::try_eval) fails.
    #[inline]
    fn eval<F: Differential>(&self, f: &F, x: &F::Value) -> F::Value {
        f.follow(self, x)
    }

    /// X(n), or an error.
    ///
    /// # Errors
    /// Only `Chebyshev` over `Integers` or `Rationals` fails: with [`Error::TooLarge`] past the size
    /// limit, and with [`Error::OverBudget`] if the memory does not suffice.
    #[inline]
    fn try_eval<F: Differential>(&self, f: &F, x: &F::Value) -> Result<F::Value, Error> {
        f.follow_within_limit(self, x).unwrap_or_else(|| Ok(self.eval(f, x)))
    }

    /// [`eval`](Self::eval) with Montgomery's self-check, which finds faulty arithmetic.
    ///
    /// After the last addition X(a+b) of each factor of n, it tests X(2a) = f(X(a+b), X(a−b), X(2b))
    /// with `same`, for three more steps. A factor 2 is one doubling, which it does not check.
    ///
    /// # Errors
    /// [`Error::CheckFailed`] if a test fails, or as [`try_eval`](Self::try_eval).
    fn eval_checked<F: Differential>(
        &self,
        f: &F,
        x: &F::Value,
        same: impl Fn(&F::Value, &F::Value) -> bool,
    ) -> Result<F::Value, Error> {
        f.follow_within_limit(self, x).transpose()?;
        let checked = SelfCheck { f, same, failed: Cell::new(false) };
        let value = self.run(&checked, x);
        if checked.failed.get() { Err(Error::CheckFailed) } else { Ok(value) }
    }
}

struct SelfCheck<'a, F, S> {
    f: &'a F,
    same: S,
    failed: Cell<bool>,
}

impl<F: Differential, S: Fn(&F::Value, &F::Value) -> bool> Differential for SelfCheck<'_, F, S> {
    type Value = F::Value;

    fn zero(&self) -> F::Value {
        self.f.zero()
    }

    fn add(&self, m: &F::Value, n: &F::Value, difference: &F::Value) -> F::Value {
        self.f.add(m, n, difference)
    }

    fn negate(&self, x: &F::Value) -> F::Value {
        self.f.negate(x)
    }

    fn double(&self, x: &F::Value) -> F::Value {
        self.f.double(x)
    }

    fn last_add(&self, m: &F::Value, n: &F::Value, difference: &F::Value) -> F::Value {
        let sum = self.add(m, n, difference);
        if !(self.same)(&self.double(m), &self.add(&sum, difference, &self.double(n))) {
            self.failed.set(true);
        }
        sum
    }
}
