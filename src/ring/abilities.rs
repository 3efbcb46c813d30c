//! What a ring can do beyond its six operations. The floors above ask this, never which ring they have.

use std::borrow::Cow;

use linrec_runtime::Budget;
use num_bigint::{BigInt, BigUint};

use super::{Ball, Balls, FloatAccess, Fraction, Integers, Rationals, Ring};
use crate::kernel::{SplitBigModulus, WordModulus};
use crate::support::Result;

/// The abilities of `R`. They are constants, so code for those that it lacks is left out of a build.
pub struct Abilities<R: Ring> {
    /// It is the integers modulo this number. Its element type may hold unreduced values too.
    pub(crate) modulus: Option<fn(&R) -> BigUint>,
    /// Its elements are machine integers that wrap, so that a reduction is free.
    pub(crate) wrapping: Option<WrappingAccess<R::Elem>>,
    /// Its elements are the images of these integers, so polynomials can be packed into one.
    pub(crate) lift: Option<Reader<R::Elem, BigInt>>,
    /// Its elements fit a word, which opens transforms, lanes and tables.
    pub(crate) words: Option<WordAccess<R>>,
    /// Its elements are integers that grow without bound.
    pub(crate) integers: Option<IntegerAccess<R>>,
    /// Its elements are fractions of such integers.
    pub(crate) fractions: Option<FractionAccess<R>>,
    /// Its elements may be floats of the machine. Only the value of the ring tells.
    pub(crate) floats: Option<FloatProbe<R, R::Elem>>,
    /// Its elements are balls of a chosen precision.
    pub(crate) balls: Option<BallAccess<R>>,
    /// It takes `factor · b` off `a`, place by place, faster than by single products.
    pub(crate) subtract_multiple: Option<RowOperation<R, R::Elem>>,
    /// Its elements are residues modulo a big number, which has working forms of its own.
    pub(crate) big: Option<BigAccess<R>>,
}

type Reader<E, T> = fn(&[E]) -> Cow<'_, [T]>;
type FloatProbe<R, E> = fn(&R) -> Option<FloatAccess<E>>;
type RowOperation<R, E> = fn(&R, &mut [E], &E, &[E]);

impl<R: Ring> Abilities<R> {
    /// Those of a ring of which only the methods are known.
    pub(crate) const NONE: Self = Self {
        modulus: None,
        wrapping: None,
        lift: None,
        words: None,
        integers: None,
        fractions: None,
        floats: None,
        balls: None,
        subtract_multiple: None,
        big: None,
    };
}

/// Reduced elements as words, and back.
pub(crate) struct WordAccess<R: Ring> {
    pub(crate) modulus: fn(&R) -> WordModulus,
    pub(crate) read: Reader<R::Elem, u64>,
    pub(crate) write: fn(Vec<u64>) -> Vec<R::Elem>,
}

impl<R: Ring<Elem = u64>> WordAccess<R> {
    pub(super) const fn direct(modulus: fn(&R) -> WordModulus) -> Self {
        Self { modulus, read: |words| Cow::Borrowed(words), write: |words| words }
    }
}

/// Elements as the machine integers that they are.
pub(crate) enum WrappingAccess<E> {
    U32(TypeEquality<E, u32>),
    U64(TypeEquality<E, u64>),
    U128(TypeEquality<E, u128>),
}

/// Elements as integers, and the ring that holds their size limit.
pub(crate) struct IntegerAccess<R: Ring> {
    pub(crate) ring: fn(&R) -> Integers,
    pub(crate) cast: TypeEquality<R::Elem, BigInt>,
}

/// Elements as fractions, and the ring that holds their size limit.
pub(crate) struct FractionAccess<R: Ring> {
    pub(crate) ring: fn(&R) -> Rationals,
    pub(crate) cast: TypeEquality<R::Elem, Fraction>,
}

/// Elements as natural numbers, and their modulus.
pub(crate) struct BigAccess<R: Ring> {
    pub(crate) modulus: fn(&R) -> &SplitBigModulus,
    pub(crate) cast: TypeEquality<R::Elem, BigUint>,
}

/// Elements as balls, and the ring that holds their precision.
pub(crate) struct BallAccess<R: Ring> {
    pub(crate) ring: fn(&R) -> Balls,
    pub(crate) cast: TypeEquality<R::Elem, Ball>,
}

/// Proof that `E` is `T`, without `unsafe` or `'static` bounds: identity functions between them.
pub(crate) struct TypeEquality<E, T> {
    pub(crate) slice: fn(&[E]) -> &[T],
    pub(crate) slice_mut: fn(&mut [E]) -> &mut [T],
    pub(crate) elem: fn(T) -> E,
    pub(crate) elems: fn(Vec<T>) -> Vec<E>,
}

impl<T> TypeEquality<T, T> {
    pub(super) const PROOF: Self =
        Self { slice: |x| x, slice_mut: |x| x, elem: |x| x, elems: |x| x };
}

impl<E, T> TypeEquality<E, T> {
    pub(crate) fn value<'a>(&self, x: &'a E) -> &'a T {
        &(self.slice)(std::slice::from_ref(x))[0]
    }
}

/// The `lift` of elements that convert to integers.
pub(super) fn converted<T: Clone + Into<BigInt>>(values: &[T]) -> Cow<'_, [BigInt]> {
    values.iter().cloned().map(T::into).collect()
}

const WORDS_ONLY: &str = "only rings of words come here";

/// The modulus of a ring that is known to have words.
pub(crate) fn word_modulus<R: Ring>(ring: &R) -> WordModulus {
    (R::ABILITIES.words.expect(WORDS_ONLY).modulus)(ring)
}

/// Its elements as words.
pub(crate) fn to_words<R: Ring>(values: &[R::Elem]) -> Cow<'_, [u64]> {
    (R::ABILITIES.words.expect(WORDS_ONLY).read)(values)
}

/// Reduced words as its elements.
pub(crate) fn from_words<R: Ring>(words: Vec<u64>) -> Vec<R::Elem> {
    (R::ABILITIES.words.expect(WORDS_ONLY).write)(words)
}

/// The modulus, if the ring has one.
pub(crate) fn modulus<R: Ring>(ring: &R) -> Option<BigUint> {
    R::ABILITIES.modulus.map(|modulus| modulus(ring))
}

/// Whether the elements can be floats at all. Where they cannot, no code for floats is built.
pub(crate) const fn may_round<R: Ring>() -> bool {
    R::ABILITIES.floats.is_some()
}

/// The access to the elements, if they are floats.
pub(crate) fn floats<R: Ring>(ring: &R) -> Option<FloatAccess<R::Elem>> {
    R::ABILITIES.floats?(ring)
}

/// Whether it is the field of two elements, in words.
pub(crate) fn is_binary<R: Ring>(ring: &R) -> bool {
    R::ABILITIES.words.is_some_and(|words| (words.modulus)(ring).get() == 2)
}

/// Whether elements grow without bound.
pub(crate) const fn grows<R: Ring>() -> bool {
    R::ABILITIES.integers.is_some() || R::ABILITIES.fractions.is_some()
}

/// The bits in a value that grows, and 0 for any other.
pub(crate) fn bits<R: Ring>(value: &R::Elem) -> u64 {
    if let Some(FractionAccess { cast, .. }) = R::ABILITIES.fractions {
        return cast.value(value).numer().bits().max(cast.value(value).denom().bits());
    }
    R::ABILITIES.integers.map_or(0, |integers| integers.cast.value(value).bits())
}

/// The most [`bits`] that a result may have.
pub(crate) fn limit<R: Ring>(ring: &R) -> u64 {
    match (R::ABILITIES.integers, R::ABILITIES.fractions) {
        (Some(integers), _) => (integers.ring)(ring).limit(),
        (_, Some(fractions)) => (fractions.ring)(ring).limit(),
        (None, None) => u64::MAX,
    }
}

/// Collects `terms`, and pays for `products` products with each. This bounds their memory too.
pub(crate) fn collect<R: Ring>(
    terms: impl Iterator<Item = R::Elem>,
    products: u64,
    budget: &mut Budget,
) -> Result<Vec<R::Elem>> {
    let paid = |term| {
        let cost = collect_cost::<R>(&term) + products;
        budget.spend(bits::<R>(&term) / 64 + 1, cost).map(|()| term)
    };
    terms.map(paid).collect()
}

/// The cost of keeping each word of a value. A fraction has also been put in lowest terms.
pub(crate) fn collect_cost<R: Ring>(value: &R::Elem) -> u64 {
    let denominator = R::ABILITIES.fractions.map(|access| access.cast.value(value).denom().bits());
    64 + denominator.unwrap_or(0) / 64
}
