//! Each mistake gives one error, on its own tokens. `TRYBUILD=overwrite` renews the expected text.

#[test]
#[ignore = "it builds linrec once more"]
fn errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
