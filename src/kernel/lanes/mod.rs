//! Arithmetic on several numbers at once.

mod doubles;
mod interleaved;
mod powers;
mod wrapping;

use linrec_runtime::Arithmetic;
use linrec_runtime::word::{Modulus, Wrap};

pub(crate) use self::doubles::{MAX_LANE_PRODUCTS, ResiduesInDoubles, fits_lanes};
pub(crate) use self::interleaved::Interleaved;
pub(crate) use self::powers::power_on_lanes;
pub(crate) use self::wrapping::WrappingLanes;

/// An arithmetic whose element holds `WIDTH` residues.
pub(crate) trait Lanes:
    Arithmetic<Elem: Copy + Send + Sync, Sum: Copy> + Copy + Send + Sync + 'static
{
    /// A residue, as the ring shows it.
    type Word: Copy + Default + Send + Sync;
    /// One lane of an element.
    type Lane: Copy + Default + Send + Sync;
    const WIDTH: usize;

    fn enter(&self, word: Self::Word) -> Self::Lane;
    /// Writes the first lanes of `x` to `out`.
    fn store(&self, x: Self::Elem, out: &mut [Self::Word]);
    /// The element with this value in every lane.
    fn fill(&self, lane: Self::Lane) -> Self::Elem;
    fn lane(x: &mut Self::Elem, i: usize) -> &mut Self::Lane;
    /// Runs `work` with the CPU features of these lanes. It must be `#[inline(always)]` throughout.
    fn run<T>(&self, work: impl FnOnce() -> T) -> T;

    #[cfg_attr(optimized, inline(always))]
    fn splat(&self, word: Self::Word) -> Self::Elem {
        self.fill(self.enter(word))
    }
}

/// An arithmetic on plain words, which serves as the portable back end: one lane.
pub(crate) trait OneLane:
    Arithmetic<Elem: Copy + Default + Send + Sync, Sum: Copy> + Copy + Send + Sync + 'static
{
}

impl OneLane for Modulus {}
impl OneLane for Wrap<u32> {}
impl OneLane for Wrap<u64> {}
impl OneLane for Wrap<u128> {}

impl<S: OneLane> Lanes for S {
    type Word = S::Elem;
    type Lane = S::Elem;
    const WIDTH: usize = 1;

    fn enter(&self, word: S::Elem) -> S::Elem {
        word
    }

    fn store(&self, x: S::Elem, out: &mut [S::Elem]) {
        out[0] = x;
    }

    fn fill(&self, lane: S::Elem) -> S::Elem {
        lane
    }

    fn lane(x: &mut S::Elem, _: usize) -> &mut S::Elem {
        x
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }
}
