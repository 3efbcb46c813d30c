//! The rings that parse, and the way back through `Display`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use linrec::ParseError;
use linrec::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn error<T: FromStr<Err = ParseError> + Debug>(text: &str) -> String {
    text.parse::<T>().unwrap_err().to_string()
}

#[test]
fn each_ring_takes_its_own_formulas() {
    let die = "coeffs = [1/6; 6], init = [0, 0, 0, 0, 0, 1]";
    let exact: Recurrence<Rationals> = die.parse().unwrap();
    assert_eq!(exact.nth(20).to_string(), "134526474769/470184984576");
    let reduced = format!("{die}, modulus = 998244353");
    assert_eq!(reduced.parse::<Recurrence<Modulo>>().unwrap().nth(20), 749_407_381);
    assert_eq!(reduced.parse::<Recurrence<BigModulo>>().unwrap().nth(20), 749_407_381_u32.into());

    assert!(error::<Recurrence<Integers>>(die).contains("`Rationals`"));
    assert!(error::<Recurrence<Integers>>(&reduced).contains("`Modulo`"));
    assert!(error::<Recurrence<Rationals>>(&reduced).contains("`Modulo`"));
    assert!(error::<Recurrence<Modulo>>(die).contains("needs a modulus"));
    assert!(error::<Recurrence<Modulo>>("n, modulus = 2^64").contains("`BigModulo`"));
    assert!(error::<Recurrence<Modulo>>("n, modulus = 0").contains("at least 1"));
    assert!(error::<Recurrence<Modulo>>(&format!("{die}, modulus = 9")).contains("denominator 6"));
}

/// The text gives the same definition, or without its last zero coefficients the same terms.
fn round_trip<R>(sequence: &Recurrence<R>)
where
    R: Ring<Elem: Display + Debug + PartialEq> + PartialEq + Debug,
    Recurrence<R>: FromStr<Err = ParseError>,
{
    let text = sequence.to_string();
    let parsed: Recurrence<R> = text.parse().unwrap();
    assert_eq!(parsed.to_string(), text);
    let terms = |s: &Recurrence<R>| Vec::from_iter(s.try_terms_from(s.offset()).unwrap().take(20));
    assert_eq!(terms(&parsed), terms(sequence));
    if !sequence.ring().is_zero(sequence.coeffs().last().unwrap()) {
        assert_eq!(&parsed, sequence);
    }
}

#[test]
fn a_long_rule_comes_back() {
    let values = || (1..=10_000_u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    round_trip(&Recurrence::new(Modulo::new(u64::MAX).unwrap(), values(), values()).unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn display_and_parse_are_inverse(
        coeffs in vec(prop_oneof![-2..3_i64, any::<i64>()], 1..5),
        init in vec(prop_oneof![-2..3_i64, any::<i64>()], 4..7),
        offset in prop_oneof![-5..5_i64, Just(i64::MIN), Just(i64::MAX - 7)],
        modulus in prop_oneof![1..10_u64, 1..=u64::MAX],
        bits in 0..200_usize,
    ) {
        let integers = Recurrence::new(Integers, &coeffs, &init).unwrap().with_offset(offset);
        round_trip(&integers);
        round_trip(&integers.over(Modulo::new(modulus).unwrap()));
        round_trip(&integers.over(BigModulo::new(BigUint::from(modulus) << bits).unwrap()));
        let fractions = |values: &[i64]| Vec::from_iter(values.iter().zip(2..).map(|(&a, b)| Ratio::new_raw(a, b)));
        let rationals = Recurrence::new(Rationals, fractions(&coeffs), fractions(&init));
        round_trip(&rationals.unwrap().with_offset(offset));
    }
}
