//! Discrete logarithms: the method of Pohlig and Hellman, on Shanks's baby steps and giant steps.

use linrec_runtime::Budget;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::period::Moves;
use crate::support::{Result, budget, metered, request_memory};

/// A table of this many takes 256 MB.
const MAX_BABY_STEPS: u64 = 1 << 24;
/// The cost of a place in a table that no cache holds.
const LOOKUP_COST: u64 = 64;

/// The n below the order of `base` with `base`^n = `target`. That order is the product of `primes`.
///
/// If there is no such n, the result is `None` or any number.
pub(super) fn logarithm<M: Moves>(
    moves: &M,
    [base, target]: [&M::Elem; 2],
    primes: &[BigUint],
) -> Result<Option<BigUint>> {
    let budget = &mut budget::long("finding the index: a prime of the period is too large");
    in_parts(moves, [base, target], primes, budget)
}

fn in_parts<M: Moves>(
    moves: &M,
    [base, target]: [&M::Elem; 2],
    primes: &[BigUint],
    budget: &mut Budget,
) -> Result<Option<BigUint>> {
    if let [] | [_] = primes {
        let order = primes.first().map_or(Some(1), BigUint::to_u64).unwrap_or(u64::MAX);
        return by_steps(moves, [base, target], order, budget);
    }
    // n = low + a·high, where the order is a·b.
    let (first, second) = primes.split_at(primes.len() / 2);
    let [a, b] = [first, second].map(|primes| primes.iter().product::<BigUint>());
    let raised = [&moves.pow(base, &b, budget)?, &moves.pow(target, &b, budget)?];
    let Some(low) = in_parts(moves, raised, first, budget)? else { return Ok(None) };
    // Going on to the next multiple of a takes no inverse.
    let rest = moves.mul(target, &moves.pow(base, &(&a - &low), budget)?);
    let next = in_parts(moves, [&moves.pow(base, &a, budget)?, &rest], second, budget)?;
    Ok(next.map(|next| low + a * ((next + &b - 1u8) % b)))
}

/// Meets `target`·`base`^j, for j below a stride, with the powers of `base` at the multiples of that stride.
///
/// Unlike Pollard's rho method, this also ends where the target is no power.
fn by_steps<M: Moves>(
    moves: &M,
    [base, target]: [&M::Elem; 2],
    order: u64,
    budget: &mut Budget,
) -> Result<Option<BigUint>> {
    if moves.are_alike(target, &moves.one()) {
        return Ok(Some(BigUint::ZERO));
    } else if order <= 2 {
        return Ok(Some((order - 1).into()));
    } else if moves.are_alike(&moves.mul(target, base), target) {
        // The order is prime, so all other targets have baby steps that differ.
        return Ok(None);
    }
    let stride = order.isqrt().min(MAX_BABY_STEPS);
    let giants = order.div_ceil(stride) + 1;
    budget.spend(stride + giants, moves.costs()[1].saturating_add(LOOKUP_COST))?;
    // A slot holds 32 bits of a hash, and j + 1 below them. The bits above those pick the slot.
    let slots = (2 * stride as usize).next_power_of_two();
    request_memory(64.0 * slots as f64)?;
    let mut table = vec![0u64; slots];
    let place = |hash: u64| (hash >> (64 - slots.ilog2())) as usize;
    let tag = |hash: u64| hash >> 7 << 32;
    for (j, hash) in metered(stride as usize, (1..=stride).zip(moves.walk(target, base))) {
        let mut slot = place(hash);
        while table[slot] != 0 {
            slot = (slot + 1) & (slots - 1);
        }
        table[slot] = tag(hash) | j;
    }
    let (one, leap) = (moves.one(), moves.pow(base, &stride.into(), budget)?);
    for (i, hash) in metered(giants as usize, (0..giants).zip(moves.walk(&one, &leap))) {
        let entries = (place(hash)..).map(|slot| table[slot & (slots - 1)]);
        for entry in entries.take_while(|&x| x != 0).filter(|x| (x ^ tag(hash)) >> 32 == 0) {
            let n = (i * stride + order - (u64::from(entry as u32) - 1)) % order;
            if moves.are_alike(&moves.pow(base, &n.into(), budget)?, target) {
                return Ok(Some(n.into()));
            }
        }
    }
    Ok(None)
}
