use num_bigint::{BigInt, BigUint};

use super::*;

#[test]
fn numbers() {
    let big = |text: &str| text.parse::<BigInt>().unwrap();
    for (text, value) in [
        ("10^18", "1000000000000000000"),
        ("1e9+7", "1000000007"),
        ("2**127-1", "170141183460469231731687303715884105727"),
        (" −1_000 ", "-1000"),
        ("2.5×10³", "2500"),
        ("0xff + (1 << 8)", "511"),
    ] {
        assert_eq!(parse_number(text), Ok(big(value)), "{text}");
    }
    for text in ["", "1.5", "n", "1,000", "1 000", "2^", "(1", "1/0", "10^10^10", "9^9999999"] {
        assert!(parse_number(text).is_err(), "{text}");
    }
}

#[test]
fn a_text_has_a_default_offset_and_any_modulus() {
    let parsed = parse_text("aₙ = n²/2, modulus = 2^89 − 1", Some(3)).unwrap();
    assert_eq!((parsed.spec.offset, parsed.spec.has_fractions()), (3, false));
    assert_eq!(parsed.modulus, Some((BigUint::ONE << 89) - 1_u8));
    assert_eq!(parse_text("a(n) = 2a(n-1), a(1) = 1", Some(3)).unwrap().spec.offset, 1);
}

#[test]
fn an_error_counts_bytes() {
    let text = "aₙ = 2·aₙ₋₁ + p, a₀ = 1";
    assert_eq!(&text[parse_text(text, None).unwrap_err().span], "p");
}
