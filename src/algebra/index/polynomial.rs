//! The natural zeros of a polynomial.

use linrec_runtime::Budget;
use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use crate::support::{ALLOCATION, Result, checkpoint, max_bits};

/// The n ≥ 0 with Σ `differences[j]`·C(n, j) = 0. The last of the differences is not 0.
///
/// A polynomial is monotone where its difference keeps one sign. So the places where signs change are
/// found from the highest difference down.
#[inline]
pub(super) fn zeros(differences: &[BigInt], budget: &mut Budget) -> Result<Vec<BigInt>> {
    let mut cuts = vec![BigInt::ZERO];
    for lowest in (0..differences.len() - 1).rev() {
        cuts = sign_changes(&differences[lowest..], &cuts, budget)?;
    }
    let mut zeros = Vec::new();
    for mut n in cuts {
        while value(differences, &n, budget)?.is_zero() {
            zeros.push(n.clone());
            n += 1;
        }
    }
    Ok(zeros)
}

#[inline]
fn value(p: &[BigInt], n: &BigInt, budget: &mut Budget) -> Result<BigInt> {
    checkpoint();
    // Long products take less than quadratic time.
    let words = max_bits(p).max(n.bits() * p.len() as u64) / 64 + 1;
    budget.spend(p.len(), 8 * ALLOCATION + 4 * words * words.isqrt())?;
    let (mut sum, mut binomial) = (p[0].clone(), BigInt::one());
    for (j, difference) in p[1..].iter().enumerate() {
        binomial = binomial * (n - j) / (j + 1);
        sum += difference * &binomial;
    }
    Ok(sum)
}

/// 0, and each n where the sign of `p` is not that at n − 1. It is monotone from each of `cuts` to the next.
#[inline]
fn sign_changes(p: &[BigInt], cuts: &[BigInt], budget: &mut Budget) -> Result<Vec<BigInt>> {
    let mut far = &cuts[cuts.len() - 1] + 2u8;
    while value(p, &far, budget)?.sign() != p[p.len() - 1].sign() {
        far = &far * &far;
    }
    let mut changes = vec![BigInt::ZERO];
    for (start, end) in cuts.iter().zip(cuts[1..].iter().chain([&far])) {
        let (mut low, last) = (start.clone(), value(p, end, budget)?.sign());
        while let sign = value(p, &low, budget)?.sign()
            && sign != last
        {
            low = first_change(p, sign, [low, end.clone()], budget)?;
            changes.push(low.clone());
        }
    }
    Ok(changes)
}

/// The first n between two `ends` at which a monotone `p` has lost `sign`. It has that at the first end only.
///
/// Halving makes sure of progress. Newton's step from one end or the other makes it fast.
#[inline]
fn first_change(
    p: &[BigInt],
    sign: Sign,
    mut ends: [BigInt; 2],
    budget: &mut Budget,
) -> Result<BigInt> {
    for turn in (0..3).cycle() {
        let [low, high] = &ends;
        if high - low <= BigInt::one() {
            break;
        }
        let guess = match ends.get(turn) {
            Some(end) => {
                let step = value(p, end, budget)?.checked_div(&value(&p[1..], end, budget)?);
                end - step.unwrap_or_default()
            }
            None if high.bits() > low.bits() + 2 => {
                BigInt::one() << ((low.bits() + high.bits()) / 2)
            }
            None => (low + high) / 2,
        };
        let n = guess.clamp(low + 1, high - 1);
        let side = usize::from(value(p, &n, budget)?.sign() != sign);
        ends[side] = n;
    }
    let [_, high] = ends;
    Ok(high)
}
