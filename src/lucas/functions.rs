//! `Lucas`: U, V and Q^n at any index.

use core::hash::{Hash, Hasher};
use core::slice::from_ref;

use linrec_runtime::{Climb, Error, Int};

use super::choice::{LucasMethod, Wanted, lucas_method};
use super::methods::{Doublings, UnitTask};
use crate::ring::{IntoElem, Ring, are_equal, hash_list};
#[cfg(feature = "std")]
use crate::ring::{grows, may_round};
use crate::support::{AnyRule, Integer, or_panic, with_int};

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
        with_int(&index, |n| self.at(n, Wanted::U)).map(|[_, _, u]| u)
    }

    /// V at any index.
    ///
    /// # Errors
    /// As [`try_uvq`](Self::try_uvq).
    #[inline]
    pub fn try_v(&self, index: impl Integer) -> Result<R::Elem, Error> {
        with_int(&index, |n| self.at(n, Wanted::V)).map(|[_, v, _]| v)
    }

    /// U and V at any index.
    ///
    /// # Errors
    /// As [`try_uvq`](Self::try_uvq).
    #[inline]
    pub fn try_uv(&self, index: impl Integer) -> Result<(R::Elem, R::Elem), Error> {
        with_int(&index, |n| self.at(n, Wanted::Uv)).map(|[_, v, u]| (u, v))
    }

    /// U, V and the power of Q at any index.
    ///
    /// # Errors
    /// - [`Error::NotDivisible`] if the index is negative and the ring cannot divide by Q.
    /// - [`Error::TooLarge`] if an exact result would pass the size limit.
    /// - [`Error::OverBudget`] if it needs more memory than the system grants.
    #[inline]
    #[expect(clippy::type_complexity, reason = "a name for the triple would hide it")]
    pub fn try_uvq(&self, index: impl Integer) -> Result<(R::Elem, R::Elem, R::Elem), Error> {
        with_int(&index, |n| self.at(n, Wanted::Uvq)).map(|[q, v, u]| (u, v, q))
    }

    /// Q^n, V(n) and U(n).
    fn at(&self, n: Int<'_>, want: Wanted) -> Result<[R::Elem; 3], Error> {
        let ring = &self.ring;
        #[cfg(feature = "std")]
        if const { grows::<R>() || may_round::<R>() }
            && super::exact::are_terms(ring, [&self.p, &self.q])
        {
            return super::exact::functions(ring, [&self.p, &self.q], n, want);
        }
        if n.is_negative() {
            // The roots are inverted, so P and Q become P/Q and 1/Q, and U gains a factor −1/Q.
            let q = ring.inverse(&self.q).ok_or(Error::NotDivisible)?;
            let inverted = Self { ring: ring.clone(), p: ring.mul(&self.p, &q), q, ..*self };
            let [q, v, u] = inverted.at(n.abs(), want)?;
            return Ok([q, v, ring.neg(&ring.mul(&u, &inverted.q))]);
        }
        let Some(zeros) = trailing_zeros(n) else {
            return Ok([ring.one(), ring.integer(2), ring.zero()]);
        };
        let (p, is_unit) = (&self.p, self.q_is_negative.is_some());
        let mut results = [(); 3].map(|()| ring.zero());
        // U comes last, so that it can be left out.
        let end = if want == Wanted::V { 2 } else { 3 };
        match lucas_method(ring, [p, &self.q], is_unit, [n.bits(), zeros], want) {
            LucasMethod::Unit(method) => with_shifted(n, zeros, |odd| {
                let q_is_negative = self.q_is_negative == Some(true);
                let task = UnitTask { p, one: ring.one(), q_is_negative, odd, zeros, method };
                ring.run_task(&task, &mut results[1..end]);
                if want == Wanted::Uvq {
                    results[0] = ring.integer(if q_is_negative && zeros == 0 { -1 } else { 1 });
                }
            }),
            LucasMethod::Rows => results = self.by_rows(n, want),
            LucasMethod::RowsAndDoublings => {
                // Doubling needs the power of Q at the odd part.
                let start = with_shifted(n, zeros, |odd| self.by_rows(odd, Wanted::Uvq));
                ring.run_task(&Doublings { start: &start[..end], zeros }, &mut results);
            }
        }
        Ok(results)
    }

    /// For n ≥ 1 and any Q: U is the basis sequence, so the rows give U(n) and U(n+1).
    fn by_rows(&self, n: Int<'_>, want: Wanted) -> [R::Elem; 3] {
        let (ring, p, remaining) = (&self.ring, &self.p, n.bits());
        let coeffs = &[ring.add(p, &ring.zero()), ring.neg(&self.q)];
        let start = &[ring.zero(), ring.one()];
        let climb = Climb { factors: coeffs, coeffs, start, steps: n, remaining };
        let [u, next] = ring.run_rows::<AnyRule, 2>(&climb);
        let rest = ring.sub(&next, &ring.scale(p, &u));
        let q = match want {
            // Q^n = U(n+1)² − P·U(n+1)·U(n) + Q·U(n)².
            Wanted::Uvq if R::IS_EXACT => {
                ring.add(&ring.mul(&next, &rest), &ring.scale(&self.q, &ring.mul(&u, &u)))
            }
            // In a type that rounds, that identity would cancel all its digits.
            Wanted::Uvq => n.ladder_bits(remaining - 1).fold(self.q.clone(), |power, bit| {
                let square = ring.mul(&power, &power);
                if bit { ring.mul(&square, &self.q) } else { square }
            }),
            _ => ring.zero(),
        };
        [q, ring.add(&next, &rest), u]
    }
}

/// Compares the rings, and P and Q as they were given.
impl<R: Ring<Elem: PartialEq> + PartialEq> PartialEq for Lucas<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
            && are_equal::<R>(from_ref(&self.p), from_ref(&other.p))
            && are_equal::<R>(from_ref(&self.q), from_ref(&other.q))
    }
}

impl<R: Ring<Elem: Eq> + Eq> Eq for Lucas<R> {}

impl<R: Ring<Elem: Hash> + Hash> Hash for Lucas<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ring.hash(state);
        [&self.p, &self.q].into_iter().for_each(|x| hash_list::<R>(from_ref(x), state));
    }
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
        return with_int(&(crate::support::to_bigint(n) >> shift), action);
    }
    let wide = n.magnitude().iter().rfold(0, |high, &limb| high << 64 | u128::from(limb));
    with_int(&(wide >> shift), action)
}
