//! One step of a rule, in place.

use super::Ring;

/// Overwrites the `oldest` term of a circular window with the next. `rule` lists each j and c(j).
#[inline]
pub(crate) fn replace_oldest<'a, R: Ring<Elem: 'a>>(
    ring: &R,
    rule: impl DoubleEndedIterator<Item = (usize, &'a R::Elem)>,
    window: &mut [R::Elem],
    oldest: usize,
) {
    let order = window.len();
    let place = |lag: usize| oldest.checked_sub(lag).unwrap_or(oldest + order - lag);
    #[cfg(feature = "std")]
    if const { R::ABILITIES.integers.is_some() }
        && let Some(integers) = R::ABILITIES.integers
    {
        // The oldest term lends its memory to the sum.
        let (window, mut rule) = ((integers.cast.slice_mut)(window), rule.rev().peekable());
        let mut sum = std::mem::take(&mut window[oldest]);
        let last = rule.next_if(|(lag, _)| *lag == order).map(|(_, c)| integers.cast.value(c));
        crate::kernel::multiply_by(&mut sum, last.unwrap_or(&num_bigint::BigInt::ZERO));
        for (lag, c) in rule {
            crate::kernel::add_multiple(&mut sum, integers.cast.value(c), &window[place(lag)]);
        }
        window[oldest] = sum;
        return;
    }
    window[oldest] = ring.combination(rule.map(|(lag, c)| (c, &window[place(lag)])));
}
