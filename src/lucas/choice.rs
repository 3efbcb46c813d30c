//! The one place that chooses the method for Lucas functions, in a ring whose elements do not grow.

use crate::ring::{Ring, is_costly};
use crate::support::{BITS_PER_DOUBLING, INVERSE_MIN_BITS};

/// Which results are asked for. The others may come back as anything.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    U,
    V,
    Uv,
    Uvq,
}

/// A way to the functions at a positive index.
#[derive(Debug, PartialEq)]
pub(super) enum LucasMethod<V> {
    /// For Q = ±1: this method to the odd part of the index, and then doublings.
    Unit(UnitMethod<V>),
    /// The rows of order 2.
    Rows,
    /// The rows to the odd part of the index, and then doublings.
    RowsAndDoublings,
}

/// A way to an odd index, for Q = ±1.
#[derive(Debug, PartialEq)]
pub(super) enum UnitMethod<V> {
    /// V alone, by the binary method.
    Ladder,
    /// V alone, by PRAC.
    Chain,
    /// V and U, in three products a bit.
    LadderWithU,
    /// V, and then U by this inverse of the discriminant.
    LadderAndDivision(V),
}

/// The method for an index of `bits` bits, of which `zeros` trail. `is_unit` says that Q is ±1.
#[inline]
pub(super) fn lucas_method<R: Ring>(
    ring: &R,
    parameters: [&R::Elem; 2],
    is_unit: bool,
    [bits, zeros]: [usize; 2],
    want: Wanted,
) -> LucasMethod<R::Elem> {
    match (is_unit, want) {
        (false, _) if BITS_PER_DOUBLING * zeros < bits => LucasMethod::Rows,
        (false, _) => LucasMethod::RowsAndDoublings,
        (true, Wanted::V) if prefers_chain(ring, bits - zeros) => {
            LucasMethod::Unit(UnitMethod::Chain)
        }
        (true, Wanted::V) => LucasMethod::Unit(UnitMethod::Ladder),
        (true, _) => LucasMethod::Unit(
            discriminant_inverse(ring, parameters, bits - zeros)
                .map_or(UnitMethod::LadderWithU, UnitMethod::LadderAndDivision),
        ),
    }
}

/// Whether the products that PRAC saves outweigh its work on an index of this many bits.
#[inline]
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn prefers_chain<R: Ring>(ring: &R, index_bits: usize) -> bool {
    #[cfg(feature = "std")]
    if let Some(big) = R::ABILITIES.big {
        return (big.modulus)(ring).prefers_chain(index_bits);
    }
    is_costly::<R::Elem>()
}

/// 1/(P² − 4Q), if it exists and pays for an index of this many bits.
fn discriminant_inverse<R: Ring>(
    ring: &R,
    [p, q]: [&R::Elem; 2],
    index_bits: usize,
) -> Option<R::Elem> {
    if !is_costly::<R::Elem>() || index_bits < INVERSE_MIN_BITS {
        return None;
    }
    let delta = ring.sub(&ring.mul(p, p), &ring.scale(&ring.integer(4), q));
    #[cfg(feature = "std")]
    if let (Some(modulus), Some(lift)) = (crate::ring::modulus(ring), R::ABILITIES.lift) {
        let bits = lift(&[delta.clone(), ring.neg(&delta)]).iter().map(|x| x.bits()).min()?;
        let more = crate::support::FULL_INVERSE_BITS * bits / modulus.bits();
        if index_bits < INVERSE_MIN_BITS + more as usize {
            return None;
        }
    }
    ring.inverse(&delta)
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use num_bigint::BigUint;

    use super::LucasMethod::*;
    use super::UnitMethod::*;
    use super::*;
    use crate::kernel::{ModularJob, SplitBigModulus};
    use crate::ring::{BigModulo, Modulo};
    use crate::support::{FULL_INVERSE_BITS, MIN_CHAIN_LIMBS};

    fn ring(limbs: usize) -> BigModulo {
        BigModulo::new((BigUint::from(1u8) << (64 * limbs)) - 3u8).unwrap()
    }

    #[test]
    fn doublings_need_enough_zeros() {
        let ring = Modulo::new(101).unwrap();
        let method = |bits| lucas_method(&ring, [&3, &5], false, [bits, 10], Wanted::V);
        let most = 10 * BITS_PER_DOUBLING;
        assert_eq!([most, most + 1].map(method), [RowsAndDoublings, Rows]);
    }

    #[test]
    fn chains_need_costly_products() {
        let one = BigUint::from(1u8);
        let around = |least: usize, bits| {
            let method = |limbs| lucas_method(&ring(limbs), [&one; 2], true, [bits, 0], Wanted::V);
            [least - 1, least].map(method)
        };
        let [short_index, scalar, ifma] = MIN_CHAIN_LIMBS;
        let modulus = SplitBigModulus::new(ring(scalar).modulus().clone());
        let has_ifma = modulus.form_name(ModularJob::Task { products: 0 }) == "Ifma";
        assert_eq!(around(short_index, 64), [Unit(Ladder), Unit(Chain)]);
        assert_eq!(around(if has_ifma { ifma } else { scalar }, 65), [Unit(Ladder), Unit(Chain)]);
        let words = Modulo::new(101).unwrap();
        assert_eq!(lucas_method(&words, [&3, &1], true, [64, 0], Wanted::V), Unit(Ladder));
    }

    #[test]
    fn an_inverse_needs_a_long_index() {
        // The discriminant is −3, which has two bits.
        let (ring, one) = (ring(4), BigUint::from(1u8));
        let least = INVERSE_MIN_BITS + 2 * FULL_INVERSE_BITS as usize / 256;
        let method = |bits| lucas_method(&ring, [&one; 2], true, [bits, 0], Wanted::Uv);
        let inverse = ring.inverse(&ring.integer(-3)).unwrap();
        assert_eq!(
            [least - 1, least].map(method),
            [LadderWithU, LadderAndDivision(inverse)].map(Unit)
        );
    }
}
