//! Before and after the emitted rows: where their climb starts, and how terms are read from its end.

use core::array::from_fn;

use linrec_runtime::{Climb, Error, Int, Rows, leading_window};

use crate::ring::Ring;
#[cfg(feature = "std")]
use crate::ring::is_costly;
use crate::support::Result;
#[cfg(feature = "std")]
use crate::support::{CLIMBED_BITS, metered};

/// As [`Engine::jump`](super::Engine::jump), by the rows `F` with these factors, coefficients and weights.
#[inline]
pub(crate) fn jump<F: Rows<D>, R: Ring, const D: usize>(
    ring: &R,
    [factors, coeffs, weights]: [&[R::Elem; D]; 3],
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result {
    let (start, remaining) = start(ring, coeffs, F::LEADING, steps)?;
    #[cfg_attr(not(feature = "std"), expect(unused_mut))]
    let mut climb = Climb { factors, coeffs, start: &start, steps, remaining };
    #[cfg(feature = "std")]
    let nearer;
    #[cfg(feature = "std")]
    if const { !is_costly::<R::Elem>() } && remaining > CLIMBED_BITS {
        nearer = all_but_one_part::<F, R, D>(ring, &climb);
        (climb.start, climb.remaining) = (&nearer, CLIMBED_BITS);
    }
    let mut basis = ring.run_rows::<F, D>(&climb);
    read_terms(ring, [coeffs, weights], &mut basis, out);
    Ok(())
}

/// The window from which [`CLIMBED_BITS`] bits remain. The steps on words are too short for a checkpoint in each.
#[cfg(feature = "std")]
#[cold]
fn all_but_one_part<F: Rows<D>, R: Ring, const D: usize>(
    ring: &R,
    climb: &Climb<'_, R::Elem, D>,
) -> [R::Elem; D] {
    let (mut bits, count) =
        (climb.steps.ladder_bits(climb.remaining), climb.remaining - CLIMBED_BITS);
    let parts = metered(count.div_ceil(CLIMBED_BITS), (0..count).step_by(CLIMBED_BITS));
    parts.fold(climb.start.clone(), |start, passed| {
        let (remaining, mut limbs) = (CLIMBED_BITS.min(count - passed), [0; CLIMBED_BITS / 64]);
        (0..remaining)
            .rev()
            .zip(&mut bits)
            .for_each(|(i, bit)| limbs[i / 64] |= u64::from(bit) << (i % 64));
        ring.run_rows::<F, D>(&Climb {
            start: &start,
            steps: Int::new(false, &limbs),
            remaining,
            ..*climb
        })
    })
}

/// A known window of the basis sequence on the way to `steps`, and how many bits remain from there.
#[inline]
fn start<R: Ring, const D: usize>(
    ring: &R,
    coeffs: &[R::Elem; D],
    leading: &[i64],
    steps: Int<'_>,
) -> Result<([R::Elem; D], usize)> {
    if steps.is_negative() {
        // The window at −1 is 1/cd, 0, …, 0.
        let first = ring.inverse(&coeffs[D - 1]).ok_or(Error::NotDivisible)?;
        return Ok((from_fn(|i| if i == 0 { first.clone() } else { ring.zero() }), steps.bits()));
    }
    let (window, remaining) = leading_window(leading, D, steps, 0);
    Ok((from_fn(|i| ring.integer(window[i])), remaining))
}

/// The e(j) of Khomovsky's (54): the sequence that starts with `window` is Σ e(j)·X(k + j).
#[inline]
pub(crate) fn weight<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    window: &[R::Elem],
    j: usize,
) -> R::Elem {
    let (earlier, rest) = window.split_at(coeffs.len() - 1 - j);
    ring.sub(&rest[0], &ring.combination(coeffs.iter().zip(earlier.iter().rev())))
}

/// Writes the terms from k, given the `basis` window at k.
#[inline]
pub(crate) fn read_terms<R: Ring>(
    ring: &R,
    [coeffs, weights]: [&[R::Elem]; 2],
    basis: &mut [R::Elem],
    out: &mut [R::Elem],
) {
    for (i, term) in out.iter_mut().enumerate() {
        if i > 0 {
            basis[0] = ring.combination(coeffs.iter().zip(basis.iter().rev()));
            basis.rotate_left(1);
        }
        *term = ring.combination(weights.iter().zip(&*basis));
    }
}
