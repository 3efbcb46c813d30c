//! Callers that break careless macros. Those that need a crate of their own are in `tests/callers`.

use linrec::prelude::*;

#[test]
fn literals_of_any_size_sign_radix_and_suffix() {
    let sequence = recurrence!(
        init = [
            -170141183460469231731687303715884105728i128,
            0xff_u8,
            -0b11,
            1_000_000_000_000_000_000_000_000_000_000_000_000_000_000
        ],
        coeffs = [0o7i64, -1, 0, -0x1_0000_0000_0000_0000],
        order = 4usize,
    );
    let init = [i128::MIN.into(), 255.into(), (-3).into(), BigInt::from(10).pow(42)];
    assert_eq!(sequence.window(0), init);
    assert_eq!(sequence.nth(4), 7 * &init[3] + 3 - (&init[0] << 64));
}

#[test]
fn fragments_forwarded_by_macro_rules() {
    macro_rules! forward {
        ($(#[$meta:meta])* $vis:vis $name:ident, $literal:literal, $sum:expr, $list:expr) => {
            recurrence! { $(#[$meta])* $vis struct $name; coeffs = [$literal, 2 * $sum], init = $list }
        };
    }
    forward!(#[derive(Debug, PartialEq)] pub(crate) Forwarded, -3, 1 + 4, [1, -1]);
    assert_eq!(Forwarded.nth(2), 13.into());
    assert_eq!(Forwarded, Forwarded);
}

#[test]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
fn shadowed_types_and_constants_named_like_temporaries() {
    struct Option;
    struct Result;
    struct u64;
    struct u8;
    struct i64;
    struct i128;
    struct R;
    struct Basis;
    trait AsRef {}
    trait Clone {}
    mod core {}
    const x0: i32 = 2;
    const ring: i32 = 3;
    const window: i32 = 5;
    const n: i32 = 7;
    const TABLE: i32 = 11;
    const LISTS: i32 = 13;
    recurrence! { struct Named; coeffs = [x0, ring], init = [window, LISTS] }
    recurrence! { struct Fixed; coeffs = [x0, n], init = [ring, window], modulus = TABLE }
    assert_eq!(Named.nth(2), 41.into());
    assert_eq!(Fixed.nth(2), 9);
    assert_eq!(recurrence!(coeffs = [x0], init = [ring]).nth(3), 24.into());
}

#[test]
fn symbols_are_read_once_and_not_moved() {
    fn lucas_u<T: Integer + Clone>(p: T, q: &BigInt) -> impl Sequence<Term = BigInt> + use<T> {
        recurrence!(coeffs = [p, -q])
    }
    let (big, mut reads) = (BigInt::from(1) << 200u32, 0u64);
    let mut next = || {
        reads += 1;
        reads
    };
    let sequence = recurrence!(coeffs = [big, -next()], init = [next(), next()]);
    assert_eq!(sequence.nth(2), 3 * &big - 2);
    assert_eq!(sequence.nth(2), 3 * big - 2);
    assert_eq!(lucas_u(3u8, &2.into()).nth(10), 1023.into());
}

#[test]
fn conditions_and_parameters_of_the_named_form() {
    recurrence! { #[cfg(any())] struct Twice; coeffs = [1] }
    recurrence! { #[cfg(all())] struct Twice; coeffs = [2] }
    recurrence! { #[derive(Clone, Copy)] struct Mixed { r#type: u8, unused: bool } coeffs = [r#type.pow(2)] }
    assert_eq!(Twice.nth(4), 16.into());
    assert_eq!(Mixed::new(3, true).nth(2), 81.into());
}

#[test]
fn values_have_the_usual_traits() {
    fn usual(_: &(impl Clone + std::fmt::Debug + Send + Sync + 'static)) {}
    let (p, ring) = (3, Modulo::new(7).unwrap());
    let sequence = recurrence!(coeffs = [p, 1]);
    usual(&sequence);
    usual(&sequence.over(ring));
    usual(&sequence.terms_from(0));
    usual(&sequence.to_recurrence());
    usual(&(Integers, ring, Wrapping::<u32>::new(), Ops::<f64>::new(), BigModulo::new(7).unwrap()));
    let error: Box<dyn std::error::Error + Send + Sync> = Error::ZeroModulus.into();
    assert!(error.to_string().contains("modulus"));
}
