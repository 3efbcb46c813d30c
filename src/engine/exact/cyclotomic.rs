//! Exact terms of rules that have roots of unity among their characteristic roots.
//!
//! If all roots are such, the sequence is a quasi-polynomial: on each *class* of indices, those with one
//! remainder modulo a period, it is a polynomial. A few early terms of a class, its *samples*, then give
//! any other without doubling. If only some roots are, the sequence is split into a quasi-polynomial and
//! a sequence of lower order.

use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::route::compute_at;
use super::sequence::{ExactSequence, Request, shifted};
use super::{limit_proof, size};
use crate::kernel::{add_multiple, mul, small_factors};
use crate::poly::{self, Quotient, power_sums};
use crate::ring::{Integers, Ring};
use crate::support::{Result, SMALL_ORDER, STEP_PRODUCTS_PER_ORDER, max_bits, with_int};

/// The search for cyclotomic factors takes about 12·d² additions of words, so longer rules skip it.
const MAX_SEARCHED_ORDER: usize = 1 << 12;

/// The denominator 1 − c1·x − … − cd·x^d, as a product of cyclotomic polynomials and a rest.
#[derive(Debug)]
pub(crate) struct CyclotomicFactors {
    /// The index k of each cyclotomic polynomial in the product, and its exponent.
    powers: Vec<(usize, usize)>,
    /// The degree of the product.
    degree: usize,
    /// The least m for which every root of the product is an m-th root of unity.
    pub(crate) period: BigUint,
    /// The highest multiplicity in the product, which is how many samples a class needs.
    pub(crate) multiplicity: usize,
    pub(crate) rest: Vec<BigInt>,
}

/// A quasi-polynomial and a sequence of lower order, whose sum is `scale` times a given sequence.
pub(super) struct SplitSequence {
    pub(super) rules: [Vec<BigInt>; 2],
    pub(super) windows: [Vec<BigInt>; 2],
    pub(super) scale: BigInt,
}

/// How to reach a term when every root is a root of unity.
enum QuasiPolynomialWay {
    /// Reach the samples by single steps of the rule.
    Walk,
    /// Go from each sample to the next by a product with x^period.
    Leaps,
    /// Take no samples, and jump to the term as for any other rule.
    Jump,
}

impl CyclotomicFactors {
    /// The factors for a rule whose last coefficient is not 0.
    pub(crate) fn of(coeffs: &[BigInt]) -> Self {
        let mut rest = poly::denominator(&Integers, coeffs);
        let (mut period, mut multiplicity) = (BigUint::one(), 0);
        // Each division is tried modulo 2^64 first, where it is cheap and most fail already.
        let words = crate::ring::Wrapping::<u64>::new();
        let mut image: Vec<_> = rest.iter().map(|q| Wrapping(words.integer(q))).collect();
        let (mut k, mut powers) = (1, Vec::new());
        // The k-th cyclotomic polynomial has the degree φ(k), which is above k/6 for k < 2·10^8.
        while coeffs.len() <= MAX_SEARCHED_ORDER && k <= 6 * (rest.len() - 1) {
            let mut count = 0;
            while let Some(next_image) = without_cyclotomic(&image, k)
                && let Some(next_rest) = without_cyclotomic(&rest, k)
            {
                (image, rest, count) = (next_image, next_rest, count + 1);
            }
            if count > 0 {
                (period, multiplicity) = (period.lcm(&k.into()), multiplicity.max(count));
                powers.push((k, count));
            }
            k += 1;
        }
        Self { powers, degree: coeffs.len() + 1 - rest.len(), period, multiplicity, rest }
    }

    /// Each cyclotomic factor, with the constant term 1, and its exponent.
    #[inline]
    #[cfg_attr(not(feature = "front-end"), allow(dead_code))]
    pub(crate) fn polynomials(&self) -> Vec<(Vec<BigInt>, usize)> {
        let polynomial = |&(k, exponent): &(usize, usize)| {
            let binomial = poly::denominator(&Integers, &poly::basis_window(&Integers, k));
            let others = without_cyclotomic(&binomial, k).expect("it divides 1 − x^k");
            (poly::series(&Integers, &binomial, &others, k + 2 - others.len()), exponent)
        };
        self.powers.iter().map(polynomial).collect()
    }

    pub(crate) fn are_all_cyclotomic(&self) -> bool {
        self.rest.len() == 1
    }

    /// Whether there are two parts, and one is short enough for the costly inverse that splits them.
    pub(super) fn are_worth_splitting(&self) -> bool {
        (1..=SMALL_ORDER).contains(&self.degree.min(self.rest.len() - 1))
    }

    /// Writes a(n), a(n + 1), …, when every factor is cyclotomic.
    ///
    /// Then a(r + period·q) is a polynomial in q. Newton's formula gives it from a few samples.
    pub(super) fn quasi_polynomial(&self, seq: ExactSequence<'_>, request: Request<'_>) -> Result {
        let Request { n, limit, out } = request;
        let count = self.multiplicity;
        if count == 0 {
            out.fill(BigInt::ZERO);
            return Ok(());
        }
        let (q, first) = n.div_rem(&self.period);
        let classes = self.period.to_usize().map_or(out.len(), |period| period.min(out.len()));
        let mut differences = match self.cheapest_way(seq, n, &first) {
            QuasiPolynomialWay::Walk => self.walked_samples(seq, &first, classes),
            QuasiPolynomialWay::Leaps => self.leapt_samples(seq, &first, classes),
            QuasiPolynomialWay::Jump => {
                let bits = (count - 1) as f64 * (&q / count).bits() as f64;
                limit_proof::check(seq, n, limit, bits * seq.order() as f64)?;
                size::check_capacity(bits, seq.order() * size::overhead(seq))?;
                compute_at(seq, n, out);
                return Ok(());
            }
        };
        // Turn the samples into their forward differences, in place.
        for done in 1..count {
            for i in (done..count).rev() {
                let (lower, upper) = differences.split_at_mut(i);
                upper[0].iter_mut().zip(&lower[i - 1]).for_each(|(x, y)| *x -= y);
            }
        }
        let degree = differences.iter().rposition(|row| max_bits(row) > 0).unwrap_or(0);

        // Refuse a term that is sure to pass the limit. Once q is 8·degree times every difference, the
        // last summand of Newton's formula is most of the value.
        let spread = u64::from((8 * degree + 1).ilog2()) + 2;
        let largest = differences.iter().map(|row| max_bits(row)).max().unwrap_or(0);
        let bits = degree as f64 * q.bits().saturating_sub(spread) as f64;
        if q.bits() > largest + spread && bits > limit as f64 + 1.0 {
            return Err(Error::TooLarge { limit });
        }
        size::check_capacity(bits, out.len())?;

        for (i, terms) in out.chunks_mut(classes).enumerate() {
            newton_sum(&differences[..=degree], &(&q + i).into(), terms);
        }
        Ok(())
    }

    /// The unit of cost is a product modulo the characteristic polynomial, on numbers as long as the
    /// last sample.
    fn cheapest_way(
        &self,
        seq: ExactSequence<'_>,
        n: &BigUint,
        first: &BigUint,
    ) -> QuasiPolynomialWay {
        let (order, count) = (seq.order() as f64, self.multiplicity as f64);
        let end = first + &self.period * (self.multiplicity - 1);
        let product = order * (2.0 * order).min(STEP_PRODUCTS_PER_ORDER as f64);
        let walk = (size::to_f64(&end) - order).max(0.0) * seq.lags().count() as f64 / product;
        let leaps = self.period.bits() as f64 + 2.0 * count;
        // The numbers in a jump grow evenly with the bits of the index.
        let jump = (n.bits() as f64).powi(2) / (2 * end.bits() + 2) as f64;
        if jump < walk.min(leaps) {
            QuasiPolynomialWay::Jump
        } else if walk < leaps {
            QuasiPolynomialWay::Walk
        } else {
            QuasiPolynomialWay::Leaps
        }
    }

    /// `len` ≤ period terms from each of `first`, `first + period`, …, by single steps.
    fn walked_samples(
        &self,
        seq: ExactSequence<'_>,
        first: &BigUint,
        len: usize,
    ) -> Vec<Vec<BigInt>> {
        let mut terms = Quotient::new(&Integers, seq.coeffs).terms(seq.window);
        let later = &self.period - len;
        let sample = |i| {
            let gap = if i == 0 { first } else { &later }.to_usize().expect("the walk is short");
            terms.by_ref().skip(gap).take(len).collect()
        };
        (0..self.multiplicity).map(sample).collect()
    }

    /// The same, with one product by x^period from each sample to the next.
    fn leapt_samples(
        &self,
        seq: ExactSequence<'_>,
        first: &BigUint,
        len: usize,
    ) -> Vec<Vec<BigInt>> {
        let (order, quotient) = (seq.order(), Quotient::new(&Integers, seq.coeffs));
        let power_of_x =
            |n: &BigUint| with_int(n, |n| quotient.power_of_x(n)).expect("it is not negative");
        let (terms, mut power, mut leap) = (seq.leading(order + len - 1), power_of_x(first), None);
        let sample = |i| {
            if i > 0 {
                power = quotient.mul(&power, leap.get_or_insert_with(|| power_of_x(&self.period)));
            }
            shifted(&terms, power.clone())
        };
        (0..self.multiplicity).map(sample).collect()
    }

    /// Splits `seq` into a quasi-polynomial and a sequence of lower order.
    pub(super) fn split(&self, seq: ExactSequence<'_>) -> Result<SplitSequence> {
        let whole = poly::denominator(&Integers, seq.coeffs);
        let rules = [&poly::series(&Integers, &whole, &self.rest, self.degree + 1), &self.rest]
            .map(|q| poly::coeffs_of(&Integers, q));
        let short = usize::from(rules[1].len() < rules[0].len());
        let (scale, mut windows) = partial_fractions(seq, &rules[short], &rules[1 - short])?;
        windows.rotate_left(short);
        Ok(SplitSequence { rules, windows, scale })
    }
}

/// Writes Σ C(q, j)·`differences[j]`, for each class.
fn newton_sum(differences: &[Vec<BigInt>], q: &BigInt, out: &mut [BigInt]) {
    out.fill(BigInt::ZERO);
    let mut binomial = BigInt::one();
    for (j, row) in differences.iter().enumerate() {
        if j > 0 {
            binomial = mul(&binomial, &(q - (j - 1))) / j;
        }
        out.iter_mut().zip(row).for_each(|(term, factor)| add_multiple(term, factor, &binomial));
    }
}

/// The quotient by the k-th cyclotomic polynomial, scaled to the constant term 1, if it is exact.
///
/// That polynomial is the product of (1 − x^(k/j))^μ(j) over the square-free divisors j of k.
fn without_cyclotomic<T>(denominator: &[T], k: usize) -> Option<Vec<T>>
where
    T: Clone + Zero + for<'a> AddAssign<&'a T> + for<'a> SubAssign<&'a T>,
{
    let (mut binomials, mut totient, mut rest) = (vec![(k, true)], k, k);
    while rest > 1 {
        let prime = small_factors(rest as u64, u64::MAX).next().map_or(rest, |(p, _)| p as usize);
        for i in 0..binomials.len() {
            binomials.push((binomials[i].0 / prime, !binomials[i].1));
        }
        totient -= totient / prime;
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
    }
    let len = denominator.len().checked_sub(totient).filter(|&len| len > 0)?;
    let mut series = denominator.to_vec();
    for (lag, divides) in binomials {
        for step in lag..series.len() {
            let i = if divides { step } else { series.len() - 1 + lag - step };
            let (lower, upper) = series.split_at_mut(i);
            if divides {
                upper[0] += &lower[i - lag];
            } else {
                upper[0] -= &lower[i - lag];
            }
        }
    }
    let is_exact = series.drain(len..).all(|x| x.is_zero());
    is_exact.then_some(series)
}

/// Splits `seq` into two sequences with the coprime rules `short` and `long`. Returns a scale that keeps
/// them integers, and their windows. Their sum is `seq` times that scale.
///
/// With f and g the characteristic polynomials of `long` and `short`, let u·f ≡ scale (mod g). As an
/// operator on the sequence, u·f removes the share of `long`, and scales the share of `short`.
fn partial_fractions(
    seq: ExactSequence<'_>,
    short: &[BigInt],
    long: &[BigInt],
) -> Result<(BigInt, [Vec<BigInt>; 2])> {
    let mut f = poly::denominator(&Integers, long);
    f.reverse();
    let (scale, u) = scaled_inverse(&f, short)?;
    let (operator, terms) = (poly::mul(&Integers, &u, &f), seq.leading(seq.order() + short.len()));
    let apply = |k: usize| Integers.combination(operator.iter().zip(&terms[k..]));
    let share: Vec<_> = (0..short.len()).map(apply).collect();
    let shares = terms.iter().zip(ExactSequence::new(short, &share).leading(long.len()));
    let other = shares.map(|(term, share)| term * &scale - share).collect();
    Ok((scale, [share, other]))
}

/// A positive integer and a polynomial u with u·f equal to it, modulo the characteristic polynomial
/// of `coeffs`: the method of Faddeev and LeVerrier, for multiplication by f.
fn scaled_inverse(f: &[BigInt], coeffs: &[BigInt]) -> Result<(BigInt, Vec<BigInt>)> {
    let (order, quotient) = (coeffs.len(), Quotient::new(&Integers, coeffs));
    let traces = power_sums(&Integers, coeffs, order)?;
    let f = quotient.reduce(f.to_vec());
    let (mut u, mut product) = (vec![BigInt::one()], f.clone());
    for k in 1..order {
        let trace = Integers.combination(traces.iter().zip(&product));
        product[0] -= trace / k;
        (product, u) = (quotient.mul(&f, &product), product);
    }
    let common = u.iter().fold(product[0].clone(), |gcd, x| gcd.gcd(x));
    let common = BigInt::from_biguint(product[0].sign(), common.into_parts().1);
    Ok((&product[0] / &common, u.iter().map(|x| x / &common).collect()))
}
