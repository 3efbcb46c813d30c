//! `Lucas`: picks a method for U, V and Q^n.

use core::slice;

use linrec_runtime::{Error, Int};

use super::form::{is_costly, perform};
use super::methods::Method;
use crate::definition::Spec;
use crate::engine::Engine;
use crate::integer::with_int;
use crate::ring::View;
use crate::sequence::or_panic;
use crate::{Integer, IntoElem, Ring, Unrolled};

crate::recurrence! {
    #[allow(dead_code, reason = "only its rows are used")]
    struct AnyOrder2 { c1: i8, c2: i8 }
    coeffs = [c1, c2]
}

/// Inverting the discriminant Δ saves one product for each bit of the index. It pays from this many
/// bits, and for a Δ as long as the modulus from this many more. `modinv` was timed at 256, 1024 and
/// 2048 bits.
const INVERSE_MIN_BITS: usize = 64;
#[cfg(feature = "std")]
const FULL_INVERSE_BITS: u64 = 1024;

/// The Lucas functions U(P, Q) and V(P, Q) over a ring.
///
/// Both follow X(n) = P·X(n−1) − Q·X(n−2). U starts 0, 1 and V starts 2, P. Every P, Q and ring is
/// allowed, since nothing divides by 2 or needs the discriminant to be a unit. Each method takes
/// O(log n) ring operations. None is constant-time.
///
/// Each method that takes a `u64` panics exactly where its `try_` twin returns an error.
///
/// ```
/// use linrec::prelude::*;
///
/// let fibonacci = Lucas::new(Modulo::new(1000)?, 1, -1);
/// assert_eq!(fibonacci.uv(10), (55, 123));
/// assert_eq!(fibonacci.try_u(-6), Ok(992));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Lucas<R: Ring> {
    ring: R,
    p: R::Elem,
    q: R::Elem,
    /// Whether Q is −1, if it is 1 or −1.
    q_is_negative: Option<bool>,
}

/// Which results are asked for. The others may come back as anything.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    U,
    V,
    Uv,
    Uvq,
}

impl<R: Ring> Lucas<R> {
    /// The functions for `p` and `q`: integers of any size and sign, or values of an
    /// [`Ops`](crate::Ops) ring.
    #[inline]
    pub fn new<P, Q>(ring: R, p: impl IntoElem<R, P>, q: impl IntoElem<R, Q>) -> Self {
        let (p, q) = (p.into_elem(&ring), q.into_elem(&ring));
        Self::from_elements(ring, p, q)
    }

    /// The functions for two elements of `ring`, which need not be integers.
    #[inline]
    pub fn from_elements(ring: R, p: R::Elem, q: R::Elem) -> Self {
        let one = ring.one();
        let q_is_negative = if ring.is_zero(&ring.sub(&q, &one)) {
            Some(false)
        } else {
            ring.is_zero(&ring.add(&q, &one)).then_some(true)
        };
        Self { ring, p, q, q_is_negative }
    }

    /// U(n).
    #[inline]
    #[track_caller]
    pub fn u(&self, n: u64) -> R::Elem {
        or_panic(self.try_u(n))
    }

    /// V(n).
    #[inline]
    #[track_caller]
    pub fn v(&self, n: u64) -> R::Elem {
        or_panic(self.try_v(n))
    }

    /// U(n) and V(n).
    #[inline]
    #[track_caller]
    pub fn uv(&self, n: u64) -> (R::Elem, R::Elem) {
        or_panic(self.try_uv(n))
    }

    /// U(n), V(n) and Q^n.
    #[inline]
    #[track_caller]
    pub fn uvq(&self, n: u64) -> (R::Elem, R::Elem, R::Elem) {
        or_panic(self.try_uvq(n))
    }

    /// U at any index, negative or big.
    ///
    /// # Errors
    /// As [`try_uvq`](Self::try_uvq).
    #[inline]
    pub fn try_u(&self, index: impl Integer) -> Result<R::Elem, Error> {
        with_int(&index, |n| self.at(n, Want::U)).map(|[_, _, u]| u)
    }

    /// V at any index.
    ///
    /// # Errors
    /// As [`try_uvq`](Self::try_uvq).
    #[inline]
    pub fn try_v(&self, index: impl Integer) -> Result<R::Elem, Error> {
        with_int(&index, |n| self.at(n, Want::V)).map(|[_, v, _]| v)
    }

    /// U and V at any index.
    ///
    /// # Errors
    /// As [`try_uvq`](Self::try_uvq).
    #[inline]
    pub fn try_uv(&self, index: impl Integer) -> Result<(R::Elem, R::Elem), Error> {
        with_int(&index, |n| self.at(n, Want::Uv)).map(|[_, v, u]| (u, v))
    }

    /// U, V and the power of Q at any index.
    ///
    /// # Errors
    /// - [`Error::NotDivisible`] if the index is negative and the ring cannot divide by Q.
    /// - [`Error::TooLarge`] if an exact result would pass the size limit.
    #[inline]
    #[expect(clippy::type_complexity, reason = "a name for the triple would hide it")]
    pub fn try_uvq(&self, index: impl Integer) -> Result<(R::Elem, R::Elem, R::Elem), Error> {
        with_int(&index, |n| self.at(n, Want::Uvq)).map(|[q, v, u]| (u, v, q))
    }

    /// Q^n, V(n) and U(n).
    fn at(&self, n: Int<'_>, want: Want) -> Result<[R::Elem; 3], Error> {
        let ring = &self.ring;
        #[cfg(feature = "std")]
        if let View::Integers(integers, same) = ring.view() {
            let [p, q] = [&self.p, &self.q].map(|x| &(same.slice)(slice::from_ref(x))[0]);
            return exact(integers, p, q, n, want).map(|results| results.map(same.elem));
        }
        if n.is_negative() {
            // The roots are inverted, so P and Q become P/Q and 1/Q, and U gains a factor −1/Q.
            let q = ring.inverse(&self.q).ok_or(Error::NotDivisible)?;
            let inverted = Self { ring: ring.clone(), p: ring.mul(&self.p, &q), q, ..*self };
            let [q, v, u] = inverted.at(n.abs(), want)?;
            return Ok([q, v, ring.neg(&ring.mul(&u, &inverted.q))]);
        }
        match (trailing_zeros(n), self.q_is_negative) {
            (None, _) => Ok([ring.one(), ring.integer(2), ring.zero()]),
            (Some(zeros), Some(q_is_negative)) => {
                Ok(with_shifted(n, zeros, |odd| self.for_unit_q(q_is_negative, odd, zeros, want)))
            }
            // Doubling saves on each zero, and needs the power of Q at the odd part.
            (Some(zeros), None) if 3 * zeros >= n.bits() => {
                let start = with_shifted(n, zeros, |odd| self.by_rows(odd, Want::Uvq))?;
                let mut results = [(); 3].map(|()| ring.zero());
                let inputs = if want == Want::V { &start[..2] } else { &start };
                perform(ring, &Method::Doublings { zeros }, inputs, &mut results);
                Ok(results)
            }
            (Some(_), None) => self.by_rows(n, want),
        }
    }

    #[inline]
    fn for_unit_q(
        &self,
        q_is_negative: bool,
        odd: Int<'_>,
        zeros: usize,
        want: Want,
    ) -> [R::Elem; 3] {
        let (ring, method) = (&self.ring, Method::Unit { q_is_negative, odd, zeros });
        let mut results = [(); 3].map(|()| ring.zero());
        if want == Want::V {
            perform(ring, &method, slice::from_ref(&self.p), &mut results[1..2]);
        } else if let Some(inverse) = self.discriminant_inverse(odd.bits()) {
            perform(ring, &method, &[self.p.clone(), inverse], &mut results[1..]);
        } else {
            perform(ring, &method, slice::from_ref(&self.p), &mut results[1..]);
        }
        if want == Want::Uvq {
            results[0] = ring.integer(if q_is_negative && zeros == 0 { -1 } else { 1 });
        }
        results
    }

    /// 1/(P² − 4Q), if it exists and pays for an index of this many bits.
    fn discriminant_inverse(&self, index_bits: usize) -> Option<R::Elem> {
        if !is_costly::<R::Elem>() || index_bits < INVERSE_MIN_BITS {
            return None;
        }
        let ring = &self.ring;
        let delta = ring.sub(&ring.mul(&self.p, &self.p), &ring.scale(&ring.integer(4), &self.q));
        #[cfg(feature = "std")]
        if let View::BigModulo(big, same) = ring.view() {
            let bits = big.centre(&(same.slice)(slice::from_ref(&delta))[0]).bits();
            let more = FULL_INVERSE_BITS * bits / big.modulus().bits();
            if index_bits < INVERSE_MIN_BITS + more as usize {
                return None;
            }
        }
        ring.inverse(&delta)
    }

    /// For n ≥ 1 and any Q: the generated rows give U(n) and U(n+1).
    fn by_rows(&self, n: Int<'_>, want: Want) -> Result<[R::Elem; 3], Error> {
        let (ring, p) = (&self.ring, &self.p);
        let coeffs = [ring.add(p, &ring.zero()), ring.neg(&self.q)];
        let init = [ring.zero(), ring.one()];
        let mut window = init.clone();
        type Rows = <AnyOrder2 as Spec>::Definition;
        Unrolled::<R, Rows, 2, 2>::new(ring.clone(), coeffs.clone(), init, 0, coeffs)
            .jump(n, &mut window)?;
        let [u, next] = window;
        let mut q = ring.zero();
        let rest = ring.sub(&next, &ring.scale(p, &u));
        match (want, ring.view()) {
            // In floating point the identity below would cancel all its digits.
            (Want::Uvq, View::Opaque) => {
                perform(
                    ring,
                    &Method::Power { n },
                    slice::from_ref(&self.q),
                    slice::from_mut(&mut q),
                );
            }
            // Q^n = U(n+1)² − P·U(n+1)·U(n) + Q·U(n)².
            (Want::Uvq, _) => {
                q = ring.add(&ring.mul(&next, &rest), &ring.scale(&self.q, &ring.mul(&u, &u)));
            }
            _ => {}
        }
        Ok([q, ring.add(&next, &rest), u])
    }
}

/// Exact results go one by one, so that each meets the size limit on its own.
#[cfg(feature = "std")]
fn exact(
    ring: &crate::Integers,
    p: &crate::BigInt,
    q: &crate::BigInt,
    n: Int<'_>,
    want: Want,
) -> Result<[crate::BigInt; 3], Error> {
    let rule = [p.clone(), -q];
    let term = |wanted: bool, coeffs: &[_], init: &[_]| {
        let mut term = ring.zero();
        if wanted {
            crate::exact::jump(ring, coeffs, init, n, slice::from_mut(&mut term))?;
        }
        Ok(term)
    };
    Ok([
        term(want == Want::Uvq, slice::from_ref(q), &[1.into()])?,
        term(want != Want::U, &rule, &[2.into(), p.clone()])?,
        term(want != Want::V, &rule, &[0.into(), 1.into()])?,
    ])
}

/// `None` for 0.
#[inline]
fn trailing_zeros(n: Int<'_>) -> Option<usize> {
    let limb = n.magnitude().iter().position(|&limb| limb != 0)?;
    Some(64 * limb + n.magnitude()[limb].trailing_zeros() as usize)
}

/// Lends `n >> shift`, for n > 0. Only big integers, which need a heap, have more than two limbs.
#[inline]
fn with_shifted<T>(n: Int<'_>, shift: usize, action: impl FnOnce(Int<'_>) -> T) -> T {
    if shift == 0 {
        return action(n);
    }
    #[cfg(feature = "std")]
    if n.magnitude().len() > 2 {
        return with_int(&(crate::integer::to_bigint(n) >> shift), action);
    }
    let wide = n.magnitude().iter().rfold(0, |high, &limb| high << 64 | u128::from(limb));
    with_int(&(wide >> shift), action)
}
