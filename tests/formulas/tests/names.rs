//! Whole name lines of the OEIS, with their prose, through the parser of texts.

use std::collections::BTreeSet;

use linrec::{BigInt, Ratio};
use linrec_compiler::{Spec, SpecValue, parse_text};

// The entries that contradict themselves: their formula, as it is written, has other terms.

/// The published terms are those of the formula, but at other indices.
const SHIFTED: &str = "\
    A001240 A005996 A006550 A016028 A076510 A079102 A082384 A085480 A103768 A111734 A112690 \
    A114960 A122502 A125818 A125820 A134874 A140064 A147976 A147978 A147996 A152030 A153258 \
    A166578 A177140 A177468 A187062 A189890 A227582 A253942 A270444 A317200 A087584";
/// An initial value has the wrong index, and so determines the one that it was meant to be.
const MISPLACED_VALUE: &str = "A103142 A107300 A115164 A165192 A288668";
/// The first few published terms are exceptions that the line does not state.
const UNSTATED_START: &str = "A036562 A105694 A173248 A248646";
/// The formula has a slip, or describes another sequence.
const OTHER_TERMS: &str = "\
    A003480 A038508 A052910 A071054 A089076 A097118 A106664 A117110 A151794 A188444 \
    A213034 A236144 A242762 A254076 A254708 A293014 A297556 A309792 A317790 \
    A099622 A100550 A108484 A153122";

/// The first `count` terms of `spec`, by a plain loop.
fn terms(spec: &Spec, count: usize) -> Vec<Ratio<BigInt>> {
    let list = |values: &[SpecValue], bottom: &BigInt| {
        let tops = values.iter().map(|value| value.as_integer().unwrap().clone());
        Vec::from_iter(tops.map(|top| Ratio::new(top, bottom.clone())))
    };
    let coeffs = list(&spec.coeffs, &spec.denominators[0]);
    let mut terms = list(&spec.init, &spec.denominators[1]);
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms
}

#[test]
fn name_lines_give_the_published_terms_or_an_error() {
    let rows = std::fs::read_to_string(env!("NAMES_TSV")).unwrap();
    let (mut right, mut refused, mut starts_later, mut wrong) = (0, 0, 0, BTreeSet::new());
    for row in rows.lines().skip(1).map(|line| Vec::from_iter(line.split('\t'))) {
        let [id, offset, _, text, published] = row[..] else { panic!("expected five columns") };
        let offset: i64 = offset.parse().unwrap();
        let (spec, modulus) = match parse_text(text, Some(offset)) {
            Ok(parsed) => (parsed.spec, parsed.modulus.map(|m| Ratio::from(BigInt::from(m)))),
            Err(error) => {
                assert!(text.get(error.span).is_some(), "{id}");
                refused += 1;
                continue;
            }
        };
        let published = Vec::from_iter(published.split(','));
        let mut found = terms(&spec, published.len() + (offset - spec.offset).max(0) as usize);
        if let Some(m) = &modulus {
            found.iter_mut().for_each(|term| *term = (&*term % m + m) % m);
        }
        let differs = |(n, term): (i64, &&str)| {
            usize::try_from(n - spec.offset).is_ok_and(|i| found[i].to_string() != *term)
        };
        if (offset..).zip(&published).any(differs) {
            wrong.insert(id);
        } else if spec.offset > offset {
            starts_later += 1;
        } else {
            right += 1;
        }
    }
    let total = right + refused + starts_later + wrong.len();
    println!(
        "Of {total} lines, {right} give the published terms, {starts_later} give them from a later \
         index on, {refused} are refused, and {} contradict their terms.",
        wrong.len()
    );
    let listed = [SHIFTED, MISPLACED_VALUE, UNSTATED_START, OTHER_TERMS].map(|ids| ids.split(' '));
    assert_eq!(wrong, BTreeSet::from_iter(listed.into_iter().flatten()));
    assert!(right * 100 >= total * 85, "only {right} of {total} lines are read");
}
