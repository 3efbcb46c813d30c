//! Any text gives a well-formed spec, or an error that points into that text.
#![no_main]

use linrec_compiler::{ParsedText, parse_number, parse_text_modulo};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let offset = [None, Some(0), Some(1), Some(-2), Some(i64::MAX)][text.len() % 5];
    let wanted = [None, Some(1_u8), Some(12)][text.len() % 3].map(Into::into);
    let spans = match parse_text_modulo(text, offset, wanted.as_ref()) {
        Ok(ParsedText { spec, modulus, ignored, .. }) => {
            assert!((1..=spec.init.len()).contains(&spec.coeffs.len()));
            assert!(spec.coeffs.iter().chain(&spec.init).all(|value| value.as_integer().is_some()));
            assert!(spec.denominators.iter().all(|denominator| *denominator > 0.into()));
            assert!(modulus.is_none() || !spec.has_fractions());
            ignored
        }
        Err(error) => vec![error.span],
    };
    for span in spans.into_iter().chain(parse_number(text).err().map(|error| error.span)) {
        assert!(text.get(span).is_some());
    }
});
