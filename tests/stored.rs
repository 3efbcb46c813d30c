//! The stored form of sequences and jumps.

use std::collections::HashSet;

use linrec::prelude::*;
use serde_json::{Value, from_value, json, to_value};

fn record(ring: Value, coeffs: &[&str], init: &[&str]) -> Value {
    json!({ "version": 1, "ring": ring, "coeffs": coeffs, "init": init, "offset": -3 })
}

fn integers() -> Value {
    json!({ "integers": { "limit": 4_294_967_296u64 } })
}

#[test]
fn each_ring_keeps_its_format_and_its_terms() {
    macro_rules! check {
        ($ring:expr, $first:expr, $stored_ring:expr, $stored_first:expr) => {
            let a = Recurrence::new($ring, [$first, 1.into()], [0, 1, 7]).unwrap().with_offset(-3);
            let stored = record($stored_ring, &[$stored_first, "1"], &["0", "1", "7"]);
            assert_eq!(to_value(&a).unwrap(), stored);
            let [a, read] = [a, from_value(stored).unwrap()];
            assert_eq!(a, read);

            let jump = a.jump(40).unwrap();
            let [jump, read] = [from_value(to_value(&jump).unwrap()).unwrap(), jump];
            assert_eq!(jump, read);
            let stepped: Vec<_> = a.terms_from(0).take(42).collect();
            assert_eq!(jump.apply(&stepped[..2]).unwrap(), stepped[40..]);
        };
    }
    let modulo = |m: &str| json!({ "modulo": m });
    check!(Integers, -2, integers(), "-2");
    check!(
        Rationals::with_limit(999),
        Ratio::new(6, -4),
        json!({ "rationals": { "limit": 999 } }),
        "-3/2"
    );
    check!(
        Modulo::new(u64::MAX).unwrap(),
        -2,
        modulo("18446744073709551615"),
        "18446744073709551613"
    );
    check!(
        BigModulo::new(10u128.pow(20)).unwrap(),
        -2,
        modulo("100000000000000000000"),
        "99999999999999999998"
    );
    check!(Wrapping::<u32>::new(), -2, modulo("4294967296"), "4294967294");
    check!(Wrapping::<u64>::new(), 2, modulo("18446744073709551616"), "2");
    check!(Wrapping::<u128>::new(), 2, modulo("340282366920938463463374607431768211456"), "2");
}

#[test]
fn long_numbers_are_read_in_pieces() {
    for len in [2047, 2048, 2049, 4096, 4097, 6145, 30_000] {
        let digits = (1..=len).map(|i| char::from(b'0' + (i * i % 7 + i % 3) as u8));
        for text in [format!("-{}", String::from_iter(digits)), format!("1{}", "0".repeat(len))] {
            let stored = record(integers(), &["1"], &[&text]);
            let a: Recurrence<Integers> = from_value(stored.clone()).unwrap();
            assert_eq!(a.init(), [text.parse().unwrap()]);
            assert_eq!(to_value(a).unwrap(), stored);
        }
    }
}

#[test]
fn bad_data_is_refused_with_its_cause() {
    macro_rules! refused {
        ($type:ty, $stored:expr, $cause:expr) => {
            let message = from_value::<$type>($stored).unwrap_err().to_string();
            assert!(message.contains($cause), "{message}");
        };
    }
    let with = |field: &str, value| {
        let mut stored = record(integers(), &["1"], &["1"]);
        stored[field] = value;
        stored
    };
    refused!(Recurrence<Integers>, with("version", json!(2)), "format version 2");
    refused!(Recurrence<Integers>, with("order", json!(2)), "unknown field");
    refused!(Recurrence<Integers>, with("coeffs", json!([])), "at least one coefficient");
    refused!(Recurrence<Integers>, with("init", json!([])), "needs 1 initial values");
    refused!(Recurrence<Rationals>, with("offset", json!(0)), "not of the type");
    for text in ["", "-", "-0", "01", "+1", "1_0", " 1", "1.0", "1/2", "١"] {
        refused!(Recurrence<Integers>, with("init", json!(["1", text])), "`init[1]` is not");
    }
    for text in ["1/0", "0/0", "0/2", "2/4", "1/-2", "1/", "/2", "1/2/3"] {
        let stored = record(json!({ "rationals": { "limit": 9 } }), &[text], &["1"]);
        refused!(Recurrence<Rationals>, stored, "`coeffs[0]` is not");
    }
    let modulo = |m: &str, value| record(json!({ "modulo": m }), &["1"], &[value]);
    refused!(Recurrence<Modulo>, modulo("7", "7"), "not below the modulus");
    refused!(Recurrence<BigModulo>, modulo("7", "-1"), "negative");
    refused!(Recurrence<BigModulo>, modulo("0", "0"), "not a positive integer");
    refused!(Recurrence<Modulo>, modulo("18446744073709551616", "0"), "does not suit");
    refused!(Recurrence<Wrapping<u32>>, modulo("7", "0"), "does not suit");

    let jump = |coeffs: &[&str], polynomial: &[&str]| {
        let ring = json!({ "integers": { "limit": 3 } });
        json!({ "version": 1, "ring": ring, "coeffs": coeffs, "polynomial": polynomial })
    };
    refused!(Jump<Integers>, jump(&["2"], &["1", "1"]), "differ in length");
    refused!(Jump<Integers>, jump(&[], &[]), "at least one coefficient");
    refused!(Jump<Integers>, jump(&["2"], &["8"]), "size limit");
}

#[test]
fn a_later_version_is_named_wherever_it_stands() {
    let ring = r#""ring": {"modulo": "7"}"#;
    for text in [
        format!(r#"{{"version": 2, "basis": [1], {ring}}}"#),
        format!(r#"{{"basis": {{"version": 1}}, "coeffs": ["1"], {ring}, "version": 2}}"#),
        format!(r#"{{"coeffs": ["1"], {ring}, "steps": [[1], null], "version": 2, "zero": 0}}"#),
    ] {
        let value: Value = text.parse().unwrap();
        for error in [
            serde_json::from_str::<Recurrence<Modulo>>(&text).unwrap_err(),
            serde_json::from_str::<Jump<Modulo>>(&text).unwrap_err(),
            from_value::<Recurrence<Modulo>>(value).unwrap_err(),
        ] {
            assert!(error.to_string().contains("format version 2"), "{text}: {error}");
        }
    }
    let other_ring = json!({ "ring": { "gaussian": {} }, "version": 3 });
    let error = from_value::<Recurrence<Modulo>>(other_ring).unwrap_err();
    assert!(error.to_string().contains("format version 3"), "{error}");
}

#[test]
fn a_record_may_be_a_list_of_its_fields() {
    let stored = json!([1, { "modulo": "7" }, ["2"], ["3"], 0]);
    assert_eq!(from_value::<Recurrence<Modulo>>(stored).unwrap().nth(2), 5);
}

#[test]
#[allow(clippy::mutable_key_type, reason = "caches take no part in a hash")]
fn equal_values_are_one_key() {
    let ring = Modulo::new(10).unwrap();
    let sequences = [1, 11, 3].map(|c| Recurrence::new(ring, [c], [1]).unwrap());
    let keys = HashSet::from(sequences.clone());
    assert!(keys.len() == 2 && !keys.contains(&sequences[0].clone().with_offset(1)));
    assert_eq!(HashSet::from([1, 5, 2].map(|n| sequences[2].jump(n).unwrap())).len(), 2);
    assert_eq!(HashSet::from([1, 11, 3].map(|p| Lucas::new(ring, p, 1))).len(), 2);
}
