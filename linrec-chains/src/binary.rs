//! The binary and binary-ternary methods (sections 2 and 4).

use alloc::vec::Vec;

use crate::natural::{is_odd, mod_3, plus};
use crate::{Differential, Natural, Steps};

/// The binary chain for `n`, or the binary-ternary one.
pub fn binary<N: Natural>(n: &N, ternary: bool) -> Steps {
    if *n == N::from(0) {
        return Steps::ZERO;
    }
    Steps::record::<N>(|f, mut x| {
        let mut n = n.clone();
        while !is_odd(&n) {
            (n, x) = (n >> 1, f.double(&x));
        }
        while ternary && mod_3(&n) == 0 {
            (n, x) = (n / 3, f.add(&f.double(&x), &x, &x));
        }
        if n == N::from(1) {
            return x;
        }
        // With k = ⌈n/2⌉ the index is 2k − 1. With k = ⌈n/3⌉ it is 3k − 2 or 3k − 1.
        let k = plus(if ternary { n.clone() / 3 } else { n.clone() >> 1 }, &N::from(1));
        let (low, high) = neighbours(f, &x, k, ternary);
        let sum = f.add(&high, &low, &x);
        match ternary.then(|| mod_3(&n)) {
            None => sum,
            Some(1) => f.add(&sum, &low, &high),
            Some(_) => f.add(&sum, &high, &low),
        }
    })
}

/// How m comes from a smaller k.
enum Origin {
    Twice,
    TwiceLessOne,
    ThriceLessOne,
}

/// X(m−1) and X(m), for m ≥ 2.
fn neighbours<F: Differential, N: Natural>(
    f: &F,
    x: &F::Value,
    mut m: N,
    ternary: bool,
) -> (F::Value, F::Value) {
    let mut origins = Vec::new();
    while m > N::from(3) {
        let (origin, k) = if ternary && mod_3(&m) == 2 {
            (Origin::ThriceLessOne, plus(m / 3, &N::from(1)))
        } else if is_odd(&m) {
            (Origin::TwiceLessOne, plus(m >> 1, &N::from(1)))
        } else {
            (Origin::Twice, m >> 1)
        };
        origins.push(origin);
        m = k;
    }
    let two = f.double(x);
    let start = if m == N::from(2) { (x.clone(), two) } else { (two.clone(), f.add(&two, x, x)) };
    origins.iter().rfold(start, |(low, high), origin| match origin {
        Origin::Twice => (f.add(&high, &low, x), f.double(&high)),
        Origin::TwiceLessOne => (f.double(&low), f.add(&high, &low, x)),
        Origin::ThriceLessOne => {
            let sum = f.add(&high, &low, x);
            (f.add(&sum, &low, &high), f.add(&sum, &high, &low))
        }
    })
}
