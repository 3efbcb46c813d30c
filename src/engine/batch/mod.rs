//! Many terms at once, in word rings: on SIMD lanes, from shared tables, and on threads.

mod rows;
mod table;
#[cfg(test)]
mod tests;

use linrec_runtime::word::{Modulus, Wrap};

pub(crate) use self::rows::on_lanes;
use super::RuleView;
use crate::kernel::lanes::Floats;
use crate::kernel::ntt::WordModulus;
use crate::ring::Ring;
use crate::ring::abilities::{WordAccess, words};
use crate::support::simd::Backend;

/// The term at each count of steps from the base window, in a ring of words or of double words.
pub(crate) fn by_table<R: Ring>(rule: &RuleView<'_, R>, steps: &[u64]) -> Vec<R::Elem> {
    let lists = [rule.coeffs, rule.base_window()];
    if const { R::ABILITIES.words.is_some() } {
        let WordAccess { modulus, read, write } = words::<R>();
        let lists = [&*read(lists[0]), &*read(lists[1])];
        return write(match modulus(rule.ring) {
            _ if const { R::ABILITIES.wraps } => table::terms(&Wrap::<u64>::NEW, 1, lists, steps),
            WordModulus::Below(modulus) => modular(Backend::best(), &modulus, lists, steps),
            WordModulus::Whole => unreachable!("the modulus 2^64 wraps"),
        });
    }
    match R::ABILITIES.double_words {
        Some(cast) if const { R::ABILITIES.wraps } => {
            (cast.elems)(table::terms(&Wrap::<u128>::NEW, 1, lists.map(cast.slice), steps))
        }
        _ => unreachable!("the plan asks for tables only in these rings"),
    }
}

/// Not generic, so that its three back ends are compiled here and not in each user's crate.
fn modular(backend: Backend, modulus: &Modulus, lists: [&[u64]; 2], steps: &[u64]) -> Vec<u64> {
    let (m, one, growth) = (modulus.get(), modulus.reduce(1), 2 * lists[0].len() as u64);
    let on_lanes = match backend {
        #[cfg(x86)]
        Backend::Avx512(simd) => {
            Floats::new(simd, m, growth).map(|l| table::terms(&l, one, lists, steps))
        }
        #[cfg(x86)]
        Backend::Avx2(simd) => {
            Floats::new(simd, m, growth).map(|l| table::terms(&l, one, lists, steps))
        }
        Backend::Portable => None,
    };
    on_lanes.unwrap_or_else(|| table::terms(modulus, one, lists, steps))
}
