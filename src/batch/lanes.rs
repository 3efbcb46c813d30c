//! Arithmetic on several residues at once.

use linrec_runtime::Arithmetic;
use linrec_runtime::word::{Modulus, Word, Wrap};

/// An arithmetic whose element holds `WIDTH` residues.
pub(super) trait Lanes: Arithmetic<Elem: Copy + Sync> + Sync {
    /// A residue, as the ring shows it.
    type Word: Copy + Default + Send + Sync;
    /// One lane of an element.
    type Lane: Copy + Default + Send + Sync;
    /// At most [`MAX_WIDTH`].
    const WIDTH: usize;

    fn one(&self) -> Self::Lane;
    fn enter(&self, word: Self::Word) -> Self::Lane;
    fn leave(&self, lane: Self::Lane) -> Self::Word;
    /// The element with the given value in each lane.
    fn gather(&self, lane: impl Fn(usize) -> Self::Lane) -> Self::Elem;
    fn lanes<'a>(&self, x: &'a Self::Elem) -> &'a [Self::Lane];
    /// Runs `work` with the CPU features of these lanes. It must be `#[inline(always)]` throughout.
    fn run<T>(&self, work: impl FnOnce() -> T) -> T;

    #[inline(always)]
    fn splat(&self, word: Self::Word) -> Self::Elem {
        let lane = self.enter(word);
        self.gather(|_| lane)
    }

    /// Writes the first lanes of `x` to `out`.
    #[inline(always)]
    fn store(&self, x: &Self::Elem, out: &mut [Self::Word]) {
        for (word, &lane) in out.iter_mut().zip(self.lanes(x)) {
            *word = self.leave(lane);
        }
    }
}

pub(super) const MAX_WIDTH: usize = 8;

/// Up to [`MAX_WIDTH`] values, padded with zeros.
#[inline(always)]
pub(super) fn padded(values: &[u64]) -> [u64; MAX_WIDTH] {
    std::array::from_fn(|i| values.get(i).copied().unwrap_or(0))
}

/// An arithmetic on plain words, which serves as the portable back end: one lane.
pub(super) trait Scalar: Arithmetic<Elem: Word + Default> + Sync {
    fn one(&self) -> Self::Elem;
}

impl Scalar for Modulus {
    fn one(&self) -> u64 {
        self.reduce(1)
    }
}

impl<W: Word + Default> Scalar for Wrap<W>
where
    Self: Arithmetic<Elem = W>,
{
    fn one(&self) -> W {
        W::truncate(1)
    }
}

impl<S: Scalar> Lanes for S {
    type Word = S::Elem;
    type Lane = S::Elem;
    const WIDTH: usize = 1;

    fn one(&self) -> S::Elem {
        Scalar::one(self)
    }

    fn enter(&self, word: S::Elem) -> S::Elem {
        word
    }

    fn leave(&self, lane: S::Elem) -> S::Elem {
        lane
    }

    #[inline(always)]
    fn gather(&self, lane: impl Fn(usize) -> S::Elem) -> S::Elem {
        lane(0)
    }

    fn lanes<'a>(&self, x: &'a S::Elem) -> &'a [S::Elem] {
        std::slice::from_ref(x)
    }

    #[inline(always)]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }
}
