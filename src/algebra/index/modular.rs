//! The index of residues: a logarithm if they make a state, and otherwise a scan of the period.

use linrec_runtime::word::{Modulus, Montgomery, ShortSums};
use linrec_runtime::{Budget, Error, WorkingForm};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::logarithm::logarithm;
use super::scan::first_match;
use crate::algebra::fraction::{lead, reduced, terms};
use crate::algebra::period::{BitMoves, LIFT, ListMoves, Moves, factored_period, order};
use crate::kernel::word_factors;
use crate::poly::equal;
use crate::ring::{Ring, is_binary, modulus};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, budget, checkpoint, product_cost};

const SEARCH: &str =
    "searching the period for fewer terms than make a state; more terms would help";
/// So many steps take less time than finding a period.
const NEAR: u64 = 1 << 12;

type Index = Result<Option<BigUint>>;

pub(super) fn index<R: Ring>(sequence: &Recurrence<R>, wanted: &[R::Elem]) -> Index {
    let m = modulus(sequence.ring()).expect("the ring has one");
    if let Some(steps) = of_generator(sequence, &wanted[0], &m) {
        // One term is a whole state, so only further ones can differ.
        return if wanted.len() == 1 { steps } else { confirmed(sequence, wanted, steps?) };
    }
    // Modulo a composite, the shortest rule may have lost the root 1.
    let shortest = reduced(sequence.clone());
    let whole = [&shortest, sequence].into_iter().find_map(|a| Some((a, whole_window(a, wanted)?)));
    let search =
        |end, mut budget| Ok(first_match(&shortest, wanted, end, &mut budget)?.map(Into::into));
    if whole.is_none()
        && let Ok(Some(near)) = search(NEAR, budget::quick(SEARCH))
    {
        return Ok(Some(near));
    }
    let cycle = factored_period(shortest.clone(), &[]);
    let end = cycle
        .iter()
        .find_map(|(start, primes)| (primes.iter().product::<BigUint>() + start).to_u64());
    let end = end.unwrap_or(u64::MAX);
    let Some((sequence, window)) = whole else { return search(end, budget::new(SEARCH)) };
    // However hard the logarithm is, the state may be near.
    (cycle.and_then(|cycle| of_state(sequence, [wanted, &window], cycle, &m)))
        .or_else(|error| search(end, budget::quick(SEARCH)).map_err(|_: Error| error))
}

fn confirmed<R: Ring>(sequence: &Recurrence<R>, wanted: &[R::Elem], n: Option<BigUint>) -> Index {
    let Some(n) = n else { return Ok(None) };
    let found = Vec::from_iter(sequence.try_terms_from(&n)?.take(wanted.len()));
    Ok(equal(sequence.ring(), &found, wanted).then_some(n))
}

/// The window that starts with `wanted`, wherever the rule holds, if those terms fix it.
///
/// If 1 is a root, the quotient by x − 1 maps all windows to one constant, so they need one term less.
fn whole_window<R: Ring>(sequence: &Recurrence<R>, wanted: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let (ring, order) = (sequence.ring(), sequence.order());
    if wanted.len() + 1 != order {
        return wanted.get(..order).map(Vec::from);
    }
    let (base, mut weight) = (&sequence.init()[lead(sequence)..], ring.one());
    let mut last = base[order - 1].clone();
    for (c, (known, given)) in sequence.coeffs().iter().zip(base.iter().zip(wanted).rev()) {
        weight = ring.sub(&weight, c);
        last = ring.add(&last, &ring.mul(&weight, &ring.sub(known, given)));
    }
    let has_root_one = ring.is_zero(&ring.sub(&weight, &sequence.coeffs()[order - 1]));
    has_root_one.then(|| [wanted, &[last]].concat())
}

fn of_state<R: Ring>(
    sequence: &Recurrence<R>,
    [wanted, window]: [&[R::Elem]; 2],
    (preperiod, primes): (u64, Vec<BigUint>),
    m: &BigUint,
) -> Index {
    let (ring, coeffs) = (sequence.ring(), sequence.coeffs());
    let start = preperiod.max(lead(sequence) as u64);
    let budget = &mut budget::new("finding the index: the order is too large");
    if let Some(early) = first_match(sequence, wanted, start + 1, budget)? {
        return Ok(Some(early.into()));
    }
    let cycle = Vec::from_iter(terms(sequence).skip(start as usize).take(2 * coeffs.len() - 1));
    let Some(target) = combination_of_windows(ring, &cycle, window, m, budget)? else {
        return Ok(None);
    };
    let (x, first) = (vec![ring.zero(), ring.one()], &cycle[..coeffs.len()]);
    let steps = if const { R::ABILITIES.words.is_some() } && is_binary(ring) {
        let moves = BitMoves::new(ring, coeffs, first);
        logarithm(&moves, [&moves.packed::<R>(&x), &moves.packed::<R>(&target)], &primes)
    } else {
        logarithm(&ListMoves::new(ring, coeffs, first, (m - 1u8).bits()), [&x, &target], &primes)
    };
    confirmed(sequence, wanted, steps?.map(|steps| steps + start))
}

/// Factors for the d windows of `terms` that make them add up to `target`, if there are any. As a polynomial,
/// they move the first window to the target.
///
/// This is elimination by Euclid's steps, which need no inverse. Each pivot starts as m, which is 0.
fn combination_of_windows<R: Ring>(
    ring: &R,
    terms: &[R::Elem],
    target: &[R::Elem],
    m: &BigUint,
    budget: &mut Budget,
) -> Result<Option<Vec<R::Elem>>> {
    let (order, cost) = (target.len(), product_cost((m - 1u8).bits()));
    budget.spend((order as u64).saturating_pow(3), cost)?;
    let zeros = vec![ring.zero(); order];
    // A row is a window, followed by the factors that give it.
    let mut rows = Vec::from_iter(terms.windows(order).map(|window| [window, &zeros].concat()));
    rows.iter_mut().enumerate().for_each(|(i, row)| row[order + i] = ring.one());
    let mut rest = [target, &zeros].concat();
    for j in 0..order {
        checkpoint();
        let (mut pivot, mut head) = (vec![ring.zero(); 2 * order], BigInt::from(m.clone()));
        let entry = |row: &[R::Elem]| R::ABILITIES.lift.expect(LIFT)(&row[j..=j])[0].clone();
        let mut reduce = |row: &mut [R::Elem], entry: &BigInt, pivot: &[R::Elem], head: &BigInt| {
            budget.spend(8, cost)?;
            let (quotient, left) = entry.div_rem(head);
            let factor = ring.integer(quotient);
            for (x, p) in row.iter_mut().zip(pivot).skip(j).filter(|(_, p)| !ring.is_zero(p)) {
                *x = ring.sub(x, &ring.mul(&factor, p));
            }
            Ok(left)
        };
        for row in &mut rows {
            let mut first = entry(row);
            while let left = reduce(row, &first, &pivot, &head)?
                && !left.is_zero()
            {
                std::mem::swap(row, &mut pivot);
                (first, head) = (head, left);
            }
        }
        let first = entry(&rest);
        if !reduce(&mut rest, &first, &pivot, &head)?.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(rest[order..].iter().map(|factor| ring.neg(factor)).collect()))
}

/// The index of `value` in x(n) = a·x(n − 1) + c, if that is one of the two common kinds of generators.
fn of_generator<R: Ring>(sequence: &Recurrence<R>, value: &R::Elem, m: &BigUint) -> Option<Index> {
    let ring = sequence.ring();
    let (a, c, seed) = match (sequence.coeffs(), sequence.init()) {
        ([a], [seed]) => (a.clone(), ring.zero(), seed),
        ([p, q], [seed, next]) if equal(ring, &[ring.add(p, q)], &[ring.one()]) => {
            (ring.neg(q), ring.add(next, &ring.mul(q, seed)), seed)
        }
        _ => return None,
    };
    let (numbers, mask) = ([a, c, seed.clone(), value.clone()], (m - 1u8).to_u128()?);
    let numbers = R::ABILITIES.lift.expect(LIFT)(&numbers);
    let [a, c, seed, value] = [0, 1, 2, 3].map(|i| numbers[i].to_u128().expect("it is below m"));
    if m.count_ones() == 1 {
        return (a % 4 == 1).then(|| Ok(bit_by_bit([a, c], seed, value, mask).map(Into::into)));
    }
    let m = Modulus::new(m.to_u64().filter(|_| c == 0)?)?;
    of_word(m, a as u64, m.mul(value as u64, m.inverse(seed as u64)?))
}

/// Modulo a power of two, with a ≡ 1 (mod 4). Then 2^i steps first change one bit, which rises with i.
#[inline]
fn bit_by_bit([mut a, mut c]: [u128; 2], mut x: u128, value: u128, mask: u128) -> Option<u128> {
    let mut steps = 0;
    for i in 0..u128::BITS {
        let next = a.wrapping_mul(x).wrapping_add(c) & mask;
        if x != value && (x ^ next).trailing_zeros() == (x ^ value).trailing_zeros() {
            (x, steps) = (next, steps | 1 << i);
        }
        (a, c) = (a.wrapping_mul(a), c.wrapping_mul(a.wrapping_add(1)));
    }
    (x == value).then_some(steps)
}

/// The logarithm of `value`, if `a`^(m − 1) is 1, as it is modulo a prime. A hard one is left to the general way.
#[inline]
fn of_word(m: Modulus, a: u64, value: u64) -> Option<Index> {
    let (form, budget) = (ShortSums::<1>(Montgomery::new(m)?), &mut budget::new(SEARCH));
    let (a, value) = (form.enter(&a), form.enter(&value));
    if form.pow(&a, &(m.get() - 1).into(), budget).ok()? != form.one() {
        return None;
    }
    let factors = Vec::from_iter(word_factors(m.get() - 1).into_iter().map(BigUint::from));
    let primes = order(&form, &a, &factors, &[], budget).ok()?;
    let steps = logarithm(&form, [&a, &value], &primes).ok()?;
    Some(Ok(steps.filter(|n| form.pow(&a, n, budget) == Ok(value))))
}
