//! Every formula either gives its published terms, or is refused with an error that names the
//! cause.

use linrec::prelude::*;

/// The number of a sequence, and its term at an index.
pub type Row = (&'static str, fn(i64) -> Result<BigInt, Error>);

#[cfg(feature = "refused")]
pub const REFUSED_ROWS: &[Row] = include!(concat!(env!("OUT_DIR"), "/refused.rs"));

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::process::Command;

    use super::*;

    include!("refused.rs");

    const ACCEPTED: &[Row] = include!(concat!(env!("OUT_DIR"), "/accepted.rs"));

    #[test]
    fn accepted_formulas_give_the_published_terms() {
        let accepted = BTreeMap::from_iter(ACCEPTED.iter().copied());
        let rows = include_str!(env!("FORMULAS_TSV")).lines().skip(1);
        let (mut passed, mut total, mut wrong) = (0, 0, Vec::new());
        for row in rows.map(|line| Vec::from_iter(line.split('\t'))) {
            let [id, offset, formula, terms] = row[..] else { panic!("expected four columns") };
            total += 1;
            let Some(term) = accepted.get(id) else { continue };
            let mut published = (offset.parse().unwrap()..).zip(terms.split(','));
            match published.find(|&(n, text)| term(n).ok() != Some(text.parse().unwrap())) {
                Some((n, text)) => wrong.push(format!("{id}: {formula}: {:?} for {text}", term(n))),
                None => passed += 1,
            }
        }
        println!("{passed} of {total} formulas give the published terms");
        assert!(wrong.is_empty(), "{wrong:#?}");
        assert_eq!(passed + REFUSED.len(), total);
        assert!(passed * 100 >= total * 95);
    }

    #[test]
    fn each_refused_formula_gets_one_error_with_its_cause() {
        let output = Command::new(env!("CARGO"))
            .args(["build", "--features=refused", "--message-format=short", "--color=never"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .unwrap();
        let report = String::from_utf8(output.stderr).unwrap();
        let errors = Vec::from_iter(report.lines().filter(|line| line.contains(": error")));
        assert_eq!(errors.len(), REFUSED.len(), "{report}");
        // The rows start on the second line of the generated file.
        for (line, (id, cause)) in (2..).zip(REFUSED) {
            let place = format!("refused.rs:{line}:");
            let names_cause = |error: &&str| error.contains(&place) && error.contains(cause);
            assert!(errors.iter().any(names_cause), "{id} should say {cause:?}:\n{report}");
        }
    }
}
