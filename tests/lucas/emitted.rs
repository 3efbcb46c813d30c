//! `lucas_chain!`, in the surroundings that trip macros up.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use linrec::prelude::*;

use super::reached;

#[test]
fn it_emits_the_chain_that_best_finds() {
    macro_rules! check {
        ($($n:expr),*) => {$(
            let emitted = lucas_chain!($n);
            let chain = Chain::best($n);
            assert_eq!((emitted.terms(), emitted.len()), (&chain.terms()[..], chain.len()));
            assert_eq!(emitted.is_empty(), chain.is_empty());
            assert_eq!(reached(&emitted), BigInt::from(*chain.index()));
        )*};
    }
    check!(0, 1, 2, 3, 0x61_u64, 1219, 1_000_003, 18_446_744_073_709_551_615);
    assert_eq!(
        lucas_chain!(7243, double = 5, add = 6,).terms(),
        Chain::best_weighted(7243, 6, 5).terms()
    );
}

#[test]
fn factors_multiply() {
    assert_eq!(lucas_chain!([3, 5]).terms(), [0, 1, 2, 3, 6, 9, 15]);
    assert_eq!(reached(&lucas_chain!([2, 2, 1, 127, 2,])), 1016.into());
    assert_eq!(reached(&lucas_chain!([7, 0, 5])), 0.into());
    assert_eq!(reached(&lucas_chain!([1, 1])), 1.into());
    assert_eq!(
        reached(&lucas_chain!([0xffff_ffff_ffff, 0xffff_ffff_ffff])),
        (0xffff_ffff_ffff_u128.pow(2)).into()
    );
}

#[test]
fn a_literal_can_have_any_size() {
    let chain = lucas_chain!(0x7_ffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff);
    assert_eq!(reached(&chain), (BigInt::from(1) << 131) - 1);
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    use linrec as renamed;

    struct u64;
    struct usize;
    struct bool;
    struct Clone;
    struct Differential;
    const f: u8 = 0;
    const x: u8 = 0;
    const x1: u8 = 0;
    const x2: u8 = 0;

    renamed::lucas_chain! {
        /// Named like the type parameter.
        #[derive(Clone, PartialEq)]
        pub struct F;
        [3, 7]
    }
    renamed::lucas_chain! { pub(crate) struct Second; 11 }
    renamed::lucas_chain! { #[cfg(any())] struct Second; 13 }
}

#[test]
fn names_of_the_caller_do_not_interfere() {
    const LEN: usize = shadowed::Second.len();
    assert_eq!(reached(&shadowed::F), 21.into());
    assert_eq!(LEN, 5);
}
