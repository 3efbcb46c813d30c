//! The methods that the algebra adds to every sequence.

use std::ops::RangeBounds;

use linrec_runtime::Error;
use num_bigint::BigInt;

use super::by_matrix;
use super::combine::{self, Combined, in_one_ring};
use super::describe::{self, GeneratingFunction};
use super::fraction::{minimal, reduced, require_prime};
use super::growth::{self, ClosedForm, RealNumbers, Root, as_fractions};
use super::in_balls::without_rounding;
use super::index::index;
use super::period::{self, Period};
use crate::engine::Engine;
use crate::engine::proved::PreciseRule;
use crate::ring::{Balls, Integers, IntoElem, Rationals, Ring, floats, may_round};
use crate::sequence::{IntegerSequence, Recurrence, Sequence, elements};
use crate::support::{Integer, or_panic};

/// Sums, products, polynomials, growth and period, for every [`Sequence`].
///
/// A second operand is any sequence in the same ring, by value or by reference. Each combination
/// has the least order over the integers and modulo a prime, and an order that suffices elsewhere.
///
/// ```
/// use linrec::prelude::*;
///
/// let fib = recurrence!(coeffs = [1, 1]);
/// let lucas = fib.shift(-1)? + fib.shift(1)?;
/// assert_eq!(fib.termwise_product(lucas)?, fib.every(2, 0)?);
/// assert_eq!(fib.sum(1..=10), 143.into());
/// # Ok::<(), Error>(())
/// ```
pub trait Algebra: Sequence + Sized {
    /// The sum of the terms in a range, in the time of two far terms. It never divides.
    ///
    /// A range without a start begins at the offset, and an empty range gives 0.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).sum(1..=10), 143.into());
    /// ```
    ///
    /// # Panics
    /// Where [`try_sum`](Self::try_sum) fails.
    #[track_caller]
    fn sum(&self, range: impl RangeBounds<u64>) -> Self::Term {
        or_panic(self.try_sum(range))
    }

    /// The sum of the terms in a range of any indices, negative or big.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).try_sum(-3..0), Ok((2 - 1 + 1).into()));
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the range has no end, or as [`Sequence::try_nth`].
    fn try_sum<I: Integer>(&self, range: impl RangeBounds<I>) -> Result<Self::Term, Error> {
        combine::sum(&self.to_recurrence(), range)
    }

    /// The sum of all terms from the offset on. It is exact, or in floats the nearest one.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let s = recurrence!(s(n) = s(n-1)/2 + s(n-2)/4, s(0) = 1, s(1) = 1);
    /// assert_eq!(s.infinite_sum()?.to_string(), "6");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`limit_at_infinity`](Self::limit_at_infinity), or [`Error::InvalidArgument`] if that is not 0.
    fn infinite_sum(&self) -> Result<Self::Term, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::exactly(&self.to_recurrence(), growth::infinite_sum)
    }

    /// The number that the terms tend to. It is exact, or in floats the nearest one. Whether there is
    /// one is decided exactly, however close a root lies to the unit circle.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let p = recurrence!(p(n) = p(n-1)/2 + p(n-2)/2, p(0) = 0, p(1) = 1);
    /// assert_eq!(p.limit_at_infinity()?.to_string(), "2/3");
    /// assert!(recurrence!(coeffs = [-1]).limit_at_infinity().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the terms grow or oscillate, and its text says which. Also if a
    ///   float is not finite, or a combination of floats could not keep its numbers exactly.
    /// - [`Error::OverBudget`], from an order of about a thousand.
    fn limit_at_infinity(&self) -> Result<Self::Term, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::exactly(&self.to_recurrence(), growth::limit)
    }

    /// a(n) as a decimal of `digits` significant digits, correctly rounded, at any index. A tie goes to
    /// the even digit. The text has an exponent where it would otherwise need more than six zeros.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let balance = recurrence!(b(n) = 1.005*b(n-1) - 600, b(0) = 100000);
    /// assert_eq!(balance.nth_in_digits(360, 9)?, "-451.504245");
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.nth_in_digits(10u64.pow(18), 8)?, "2.6289788e208987640249978733");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `digits` is from 1 to 2^22, or as
    /// [`leading_digits`](Self::leading_digits).
    fn nth_in_digits(&self, n: impl Integer, digits: usize) -> Result<String, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::term_in_digits(&as_fractions(&self.to_recurrence())?, &Integers.integer(n), digits)
    }

    /// a(n) + b(n), from the later of the two offsets. The operator `+` panics where this fails.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let (fib, twos) = (recurrence!(coeffs = [1, 1]), recurrence!(coeffs = [2]));
    /// assert_eq!(fib.try_add(twos)?.nth(10), (55 + 1024).into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the rings differ, as with two moduli.
    /// - [`Error::OrderTooLarge`] if the result's order is past [`Recurrence::MAX_ORDER`].
    /// - [`Error::OverBudget`] if exact initial values need more memory than the system grants.
    /// - As [`Sequence::try_window`] at that offset.
    fn try_add(&self, other: impl Into<Recurrence<Self::Ring>>) -> Combined<Self>
    where
        Self::Ring: PartialEq,
    {
        let [a, b] = in_one_ring(self.to_recurrence(), other.into())?;
        without_rounding!([a, b] => combine::add(&a, &b))
    }

    /// a(n) − b(n), from the later of the two offsets. The operator `-` panics where this fails.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let (fib, twos) = (recurrence!(coeffs = [1, 1]), recurrence!(coeffs = [2]));
    /// assert_eq!(twos.try_sub(fib)?.nth(10), (1024 - 55).into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    fn try_sub(&self, other: impl Into<Recurrence<Self::Ring>>) -> Combined<Self>
    where
        Self::Ring: PartialEq,
    {
        let [a, b] = in_one_ring(self.to_recurrence(), other.into())?;
        without_rounding!([a, b] => combine::subtract(&a, &b))
    }

    /// `factor` · a(n), for an integer or an element of the ring. The operator `*` takes integers.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [2]).over(Ops::<f64>::new()).scaled(0.25).nth(10), 256.0);
    /// ```
    #[must_use]
    fn scaled<Via>(&self, factor: impl IntoElem<Self::Ring, Via>) -> Recurrence<Self::Ring> {
        let a = self.to_recurrence();
        let factor = [factor.into_elem(a.ring())];
        // Other combinations in balls can fail, and this one must not.
        if const { may_round::<Self::Ring>() }
            && let Some((floats, precise)) = floats(a.ring()).zip(a.precise())
            && let Some([factor]) = floats.read(&factor).as_deref()
        {
            let init = precise.init.iter().map(|x| Balls::EXACT.mul(factor, x)).collect();
            let scaled = PreciseRule::new(precise.coeffs.clone(), init);
            return Recurrence::from_precise(a.ring().clone(), floats, scaled)
                .with_offset(a.offset());
        }
        reduced(combine::scale(&a, &factor[0]))
    }

    /// a(n) · b(n), from the later of the two offsets. Its order is at most the product of theirs.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// let squares = fib.termwise_product(fib)?;
    /// assert_eq!((squares.order(), squares.nth(10)), (3, (55 * 55).into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add), or [`Error::OverBudget`].
    #[doc(alias = "hadamard")]
    fn termwise_product(&self, other: impl Into<Recurrence<Self::Ring>>) -> Combined<Self>
    where
        Self::Ring: PartialEq,
    {
        let [a, b] = in_one_ring(self.to_recurrence(), other.into())?;
        without_rounding!([a, b] => by_matrix::termwise_product(&a, &b))
    }

    /// The sum of a(i) · b(j) over i + j = n: the product of the generating functions. Each index
    /// runs from its sequence's offset, so the offsets add.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let twos = recurrence!(coeffs = [2]);
    /// assert_eq!(twos.cauchy_product(twos)?.nth(10), (11 * 1024).into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    #[doc(alias = "convolution")]
    fn cauchy_product(&self, other: impl Into<Recurrence<Self::Ring>>) -> Combined<Self>
    where
        Self::Ring: PartialEq,
    {
        let [a, b] = in_one_ring(self.to_recurrence(), other.into())?;
        without_rounding!([a, b] => combine::cauchy_product(&a, &b))
    }

    /// a(n + `by`), from the same offset. To renumber the terms and keep them all, use
    /// [`Recurrence::with_offset`].
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).shift(2)?.nth(10), 144.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Sequence::try_window`] at the offset plus `by`.
    fn shift(&self, by: impl Integer) -> Combined<Self> {
        let (a, first) = (self.to_recurrence(), Integers.integer(by) + self.offset());
        Ok(without_rounding!([a] => combine::tail(&a, &first).map(reduced))?
            .with_offset(a.offset()))
    }

    /// a(`step`·n + `start`), from n = 0: every `step`-th term, from the index `start`.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let even_terms = recurrence!(coeffs = [1, 1]).every(3, 0)?;
    /// assert_eq!(even_terms.to_string(), "a(n) = 4*a(n-1) + a(n-2), a(0) = 0, a(1) = 2");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if `step` is 0.
    /// - [`Error::TooLarge`] if exact coefficients would pass the size limit.
    /// - As [`Sequence::try_window`] at `start`, or [`Error::OverBudget`].
    #[doc(alias = "subsequence")]
    fn every(&self, step: u64, start: impl Integer) -> Combined<Self> {
        let (a, start) = (self.to_recurrence(), Integers.integer(start));
        without_rounding!([a] => by_matrix::every(&a, step, &start))
    }

    /// a(offset) + … + a(n), from the same offset.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [2]).prefix_sums()?.nth(10), 2047.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`] if the order is [`Recurrence::MAX_ORDER`] already.
    fn prefix_sums(&self) -> Combined<Self> {
        let a = self.to_recurrence();
        Ok(without_rounding!([a] => combine::running_sums(&a).map(reduced))?
            .with_offset(a.offset()))
    }

    /// The sequence with the same initial values, and then b(n) = c1·b(n−1) + … + cd·b(n−d) +
    /// `force`(n).
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let hanoi = recurrence!(coeffs = [2], init = [0]).forced_by(recurrence!(coeffs = [1]))?;
    /// assert_eq!(hanoi.nth(10), 1023.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add), or if `force` has no term after the last initial value.
    fn forced_by(&self, force: impl Into<Recurrence<Self::Ring>>) -> Combined<Self>
    where
        Self::Ring: PartialEq,
    {
        let [a, force] = in_one_ring(self.to_recurrence(), force.into())?;
        without_rounding!([a, force] => combine::forced(&a, &force))
    }

    /// The same terms with the least order, and then the fewest initial values. Two sequences with
    /// one offset are the same exactly if these are equal.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let twos = recurrence!(coeffs = [3, -2], init = [1, 2]);
    /// assert_eq!(twos.minimal()?.to_string(), "a(n) = 2*a(n-1), a(0) = 1");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Recurrence::guess`], which takes the same rings.
    fn minimal(&self) -> Combined<Self> {
        let sequence = self.to_recurrence();
        require_prime(sequence.ring())?;
        if const { may_round::<Self::Ring>() }
            && let Some([coeffs, init]) = sequence.precise().and_then(|precise| precise.fractions())
        {
            let exact =
                Recurrence::from_elements(Rationals, coeffs, init)?.with_offset(self.offset());
            return minimal(&exact)?.try_over(sequence.ring().clone());
        }
        without_rounding!([sequence] => minimal(&sequence))
    }

    /// x^d − c1·x^(d−1) − … − cd, with the constant term first.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let pell = recurrence!(coeffs = [2, 1]);
    /// assert_eq!(pell.characteristic_polynomial(), [-1, -2, 1].map(BigInt::from));
    /// ```
    fn characteristic_polynomial(&self) -> Vec<Self::Term> {
        let sequence = self.to_recurrence();
        describe::characteristic_polynomial(sequence.ring(), sequence.coeffs())
    }

    /// The series Σ a(n)·xⁿ as a fraction. It is in lowest terms if the order is the least.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let series = recurrence!(coeffs = [1, 1]).generating_function();
    /// assert_eq!(series.numerator, [0, 1].map(BigInt::from));
    /// assert_eq!(series.denominator, [1, -1, -1].map(BigInt::from));
    /// ```
    fn generating_function(&self) -> GeneratingFunction<Self::Term> {
        describe::generating_function(&self.to_recurrence())
    }

    /// The sums of the n-th powers of the characteristic roots, from n = 0. They follow the same
    /// rule, and are exact in any ring.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let lucas = recurrence!(coeffs = [1, 1]).power_sums();
    /// assert!(lucas.terms_from(0).take(5).eq([2, 1, 3, 4, 7].map(BigInt::from)));
    /// ```
    ///
    /// # Panics
    /// Where [`try_power_sums`](Self::try_power_sums) fails.
    #[track_caller]
    fn power_sums(&self) -> Recurrence<Self::Ring> {
        or_panic(self.try_power_sums())
    }

    /// The sums of the n-th powers of the characteristic roots, or an error.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).try_power_sums()?.nth(10), 123.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OverBudget`] if the first d exact sums need more memory than the system grants.
    fn try_power_sums(&self) -> Combined<Self> {
        let a = self.to_recurrence();
        without_rounding!([a] => combine::power_sums(&a))
    }

    /// The distinct roots of the characteristic polynomial, rounded. They are sorted by falling
    /// modulus, then multiplicity, real part and imaginary part.
    ///
    /// This and the other methods on growth take integers, rationals, `f64` and `f32`. A float counts
    /// as the exact number that it is.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let roots = recurrence!(coeffs = [6, -9]).approx_roots()?;
    /// assert_eq!(roots, [Root { value: 3.0.into(), multiplicity: 2 }]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::OverBudget`], from an order of several hundred.
    /// - [`Error::InvalidArgument`] if a float is infinite or not a number.
    fn approx_roots(&self) -> Result<Vec<Root>, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::roots(as_fractions(&self.to_recurrence())?.coeffs())
    }

    /// The root that sets the growth: the first of [`approx_roots`](Self::approx_roots) for the
    /// [`minimal`](Self::minimal) rule. Others may have the same modulus. It is 0 if the sequence
    /// ends in zeros.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let golden_ratio = recurrence!(coeffs = [1, 1]).approx_dominant_root()?.value.re;
    /// assert!((golden_ratio - 1.618_033_988_749_895).abs() < 1e-15);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`approx_roots`](Self::approx_roots).
    fn approx_dominant_root(&self) -> Result<Root, Error>
    where
        Self::Ring: RealNumbers,
    {
        Ok(growth::roots(minimal(&as_fractions(&self.to_recurrence())?)?.coeffs())?[0])
    }

    /// The sequence as Σ P(n)·rootⁿ, with a polynomial P for each root.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let binet = recurrence!(coeffs = [1, 1]).approx_closed_form()?;
    /// assert_eq!((binet.parts().len(), binet.approx_term(12).round()), (2, 144.0));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`approx_roots`](Self::approx_roots), or [`Error::Overflow`] if the first index of the form
    /// is past `i64::MAX`.
    fn approx_closed_form(&self) -> Result<ClosedForm, Error>
    where
        Self::Ring: RealNumbers,
    {
        ClosedForm::new(&as_fractions(&self.to_recurrence())?)
    }

    /// The number of decimal digits in a(n), without its sign and its fractional part, at any index.
    ///
    /// It is exact, except that it can be one too high for a term just below a power of ten whose
    /// [`leading_digits`](Self::leading_digits) cannot be settled.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.approx_digits(10u64.pow(18)), Ok(208_987_640_249_978_734));
    /// ```
    ///
    /// # Errors
    /// - As [`leading_digits`](Self::leading_digits).
    /// - [`Error::Overflow`] if the count does not fit.
    fn approx_digits(&self, n: u64) -> Result<u64, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::digit_count(&as_fractions(&self.to_recurrence())?, n)
    }

    /// The first `count` significant digits of a(n), without its sign, at any index. They are cut off
    /// and not rounded, and each is right. An integer with fewer digits gives them all.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let n = 10u64.pow(18);
    /// assert_eq!(recurrence!(coeffs = [1, 1]).leading_digits(n, 8)?, "26289788");
    /// assert_eq!(recurrence!(a(n) = 10^n - 1).leading_digits(n, 8)?, "99999999");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::OverBudget`] if the digits are too many, or cannot be settled.
    /// - [`Error::InvalidArgument`] if a float is infinite or not a number.
    /// - As [`Sequence::try_nth`] below the offset.
    fn leading_digits(&self, n: u64, count: usize) -> Result<String, Error>
    where
        Self::Ring: RealNumbers,
    {
        growth::leading_digits(&as_fractions(&self.to_recurrence())?, n, count)
    }

    /// The least period and pre-period of a sequence modulo m, by factoring.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let last_digits = recurrence!(coeffs = [2], modulus = 1000).period()?;
    /// assert_eq!((last_digits.preperiod, last_digits.period), (3, 100u32.into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the ring is not `Modulo`, `BigModulo` or `Wrapping`.
    /// - [`Error::OverBudget`] after about 2^32 products of words, which is a few seconds.
    #[doc(alias = "pisano")]
    fn period(&self) -> Result<Period, Error> {
        period::period(self.to_recurrence(), &[])
    }

    /// [`period`](Self::period), with the help of prime factors that are hard to find: those of the
    /// modulus, or of p^k − 1 for one of its primes p.
    ///
    /// The factors are only hints. One that is wrong or not prime cannot change the result.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let (p, q) = ((1u128 << 107) - 1, (1u128 << 127) - 1);
    /// let doubling = recurrence!(coeffs = [2]).over(BigModulo::new(BigInt::from(p) * q)?);
    /// assert_eq!(doubling.period_with_factors([p])?.period, (107u32 * 127).into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`period`](Self::period), or [`Error::InvalidArgument`] for a factor below 1 or more than 4,096 of them.
    fn period_with_factors(
        &self,
        factors: impl IntoIterator<Item: Integer>,
    ) -> Result<Period, Error> {
        period::period(self.to_recurrence(), &period::hints(factors)?)
    }

    /// Whether the characteristic polynomial is primitive modulo the prime p, so that all initial values
    /// but zeros give the period p^d − 1.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert!(recurrence!(coeffs = [0, 0, 1, 1], modulus = 2).has_primitive_polynomial()?);
    /// assert!(!recurrence!(coeffs = [1, 1, 1, 1], modulus = 2).has_primitive_polynomial()?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] without a modulus, and [`Error::CompositeModulus`] if it is not prime.
    /// - [`Error::OverBudget`] if the order is too large, or p^d − 1 cannot be factored.
    #[doc(alias = "is_primitive")]
    fn has_primitive_polynomial(&self) -> Result<bool, Error> {
        period::is_primitive(&self.to_recurrence(), &[])
    }

    /// [`has_primitive_polynomial`](Self::has_primitive_polynomial), with the help of factors of p^d − 1.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let minstd = recurrence!(coeffs = [48271], modulus = 2_147_483_647);
    /// assert_eq!(minstd.has_primitive_polynomial_with_factors([151, 331]), Ok(true));
    /// ```
    ///
    /// # Errors
    /// As that method and [`period_with_factors`](Self::period_with_factors).
    fn has_primitive_polynomial_with_factors(
        &self,
        factors: impl IntoIterator<Item: Integer>,
    ) -> Result<bool, Error> {
        period::is_primitive(&self.to_recurrence(), &period::hints(factors)?)
    }

    /// The least index, from the offset on, whose term is `value`. `None` is a proof that there is none.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.index_of(832_040)?, Some(30.into()));
    /// assert_eq!(fib.index_of(832_041)?, None);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`index_of_terms`](Self::index_of_terms).
    #[doc(alias = "discrete_logarithm")]
    fn index_of<Via>(
        &self,
        value: impl IntoElem<Self::Ring, Via>,
    ) -> Result<Option<BigInt>, Error> {
        self.index_of_terms([value])
    }

    /// The least index, from the offset on, at which these consecutive terms start. `None` is a proof
    /// that there is none. The [manual](crate::manual::periods) says what is within reach.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1_000_000_007);
    /// assert_eq!(fib.index_of_terms(fib.window(1_234_567_890))?, Some(1_234_567_890.into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] without terms, or in a ring other than integers, fractions or residues.
    /// - [`Error::OverBudget`] if neither an index nor a proof was found.
    /// - [`Error::TooLarge`] if a term that must be compared passes the size limit.
    fn index_of_terms<Via>(
        &self,
        terms: impl IntoIterator<Item: IntoElem<Self::Ring, Via>>,
    ) -> Result<Option<BigInt>, Error> {
        let sequence = self.to_recurrence();
        let too_many = Error::InvalidArgument("there are more than 2^23 terms to look for");
        let terms = elements(sequence.ring(), terms, 1 << 23, too_many)?;
        index(sequence, &terms)
    }
}

impl<S: Sequence> Algebra for S {}
