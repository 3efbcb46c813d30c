//! Many terms at once, in word rings: on SIMD lanes, from shared tables, and on threads.

mod rows;
mod table;
#[cfg(test)]
mod tests;

use linrec_runtime::word::{Modulus, Wrap};

pub(crate) use self::rows::{on_lanes, with_moduli};
use super::RuleView;
use crate::kernel::ResiduesInDoubles;
use crate::ring::{Ring, WrappingAccess, from_words, to_words, word_modulus};
use crate::support::{Backend, with_lanes};

/// The term at each count of steps from the base window, in a ring of words or one that wraps.
pub(crate) fn by_table<R: Ring>(rule: &RuleView<'_, R>, steps: &[u64]) -> Vec<R::Elem> {
    let lists = [rule.coeffs, rule.base_window()];
    // The constant conditions leave all but one table out of a user's build.
    macro_rules! wrapping {
        ($($access:ident $word:ty),*) => {$(
            if const { matches!(R::ABILITIES.wrapping, Some(WrappingAccess::$access(_))) }
                && let Some(WrappingAccess::$access(cast)) = R::ABILITIES.wrapping
            {
                return (cast.elems)(table::terms(&Wrap::<$word>::NEW, 1, lists.map(cast.slice), steps));
            }
        )*};
    }
    wrapping!(U32 u32, U64 u64, U128 u128);
    let [coeffs, window] = lists.map(to_words::<R>);
    let modulus = word_modulus(rule.ring).below();
    from_words::<R>(modular(Backend::best(), &modulus, [&coeffs, &window], steps))
}

/// Inline, so that only the users of batches wait for its three back ends to compile.
#[inline]
fn modular(backend: Backend, modulus: &Modulus, lists: [&[u64]; 2], steps: &[u64]) -> Vec<u64> {
    let (m, one, growth) = (modulus.get(), modulus.reduce(1), 2 * lists[0].len() as u64);
    let on_lanes = with_lanes!(backend, simd => {
        ResiduesInDoubles::<_>::new(simd, m, growth).map(|lanes| table::terms(&lanes, one, lists, steps))
    });
    on_lanes.unwrap_or_else(|| table::terms(modulus, one, lists, steps))
}
