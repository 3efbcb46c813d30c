//! The bounds behind convolutions and behind work in a ring, against plain loops.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{BodyParser, KeyClauses, forms, parse_text};
use crate::grammar::clauses;
use crate::reduce::{ResidueRing, clear_denominators};
use crate::text::lex;
use crate::{CompileErrorKind, Spec};

/// A function as a text in `#`, and as code.
type Sample = (&'static str, fn(i64) -> BigInt);

const SAMPLES: [Sample; 8] = [
    ("1", |_| 1.into()),
    ("(#)^2", |x| (x * x).into()),
    ("(-1)^(#)", |x| (1 - 2 * (x % 2)).into()),
    ("2^(#)", |x| BigInt::ONE << x),
    ("Fibonacci(#)", |x| {
        (0..x).fold((BigInt::ZERO, BigInt::ONE), |(a, b), _| (b.clone(), a + b)).0
    }),
    ("floor((#)/2)", |x| (x / 2).into()),
    ("((#) mod 3)", |x| (x % 3).into()),
    ("(Sum_{j=2..#} 3^j)", |x| (2..=x).map(|j| BigInt::from(3).pow(j as u32)).sum()),
];

/// The first terms of a spec that starts at 0, far past those that fix its rule.
fn terms(spec: &Spec) -> Vec<BigInt> {
    assert!(spec.offset == 0 && !spec.has_fractions());
    let mut terms = Vec::from_iter(spec.init.iter().map(|a| a.as_integer().unwrap().clone()));
    while terms.len() < 2 * spec.init.len() + 50 {
        let pairs = spec.coeffs.iter().zip(terms.iter().rev());
        terms.push(pairs.map(|(c, a)| c.as_integer().unwrap() * a).sum());
    }
    terms
}

fn binomial(top: i64, bottom: i64) -> BigInt {
    (0..bottom).fold(u8::from(bottom >= 0).into(), |c: BigInt, i| c * (top - i) / (i + 1))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        ..ProptestConfig::with_cases(12)
    })]

    #[test]
    fn a_convolution_gives_its_sums(
        (f, g) in (0..SAMPLES.len(), 0..SAMPLES.len() - 1),
        (first, divisor, short) in (0..3_i64, 1..3_i64, 0..3_i64),
        row in proptest::option::weighted(0.7, (-1..2_i64, 0..3_i64, 2..4_i64, -2..3_i64)),
    ) {
        let ((f_text, f), (g_text, g)) = (SAMPLES[f], SAMPLES[g]);
        let factor = row.map(|(a, b, c, d)| format!("* C(n + {a}*k + {b}, {c}*k + {d})"));
        let text = format!(
            "a(n) = Sum_{{k={first}..floor(n/{divisor}) - {short}}} {} * {} {}",
            f_text.replace('#', "k"),
            g_text.replace('#', "n-k"),
            factor.unwrap_or_default(),
        );
        let spec = match parse_text(&text, None) {
            Ok(parsed) => parsed.spec,
            Err(error) => {
                let cuts_row = row.is_some_and(|(a, _, c, _)| c - a < divisor);
                let is_large = error.kind == CompileErrorKind::LimitExceeded;
                prop_assert!(cuts_row || is_large, "{text}: {}", error.message);
                return Ok(());
            }
        };
        for (n, term) in (0..).zip(terms(&spec)) {
            let (a, b, c, d) = row.unwrap_or_default();
            let summand = |k| f(k) * g(n - k) * binomial(n + a * k + b, c * k + d);
            let sum: BigInt = (first..=n / divisor - short).map(summand).sum();
            prop_assert_eq!(term, sum, "{} at {}", text, n);
        }
    }

    #[test]
    fn a_ring_gives_the_residues(
        (f, g, exponent) in (0..SAMPLES.len(), 0..SAMPLES.len(), 1..5_u32),
        (stride, short, coefficient) in (1..3_i64, 0..4_i64, -2..3_i64),
        modulus in prop_oneof![1..30_u64, Just(1 << 32), any::<u64>()],
    ) {
        let ((f_text, f), (g_text, g)) = (SAMPLES[f], SAMPLES[g]);
        let text = format!(
            "a(0) = 1, a(n) = {coefficient}*a(n-1) + \
             Sum_{{k=0..{stride}*n - {short}}} ({} + {})^{exponent}",
            f_text.replace('#', "k"),
            g_text.replace('#', "k+1"),
        );
        let (tokens, modulus) = (lex(&text).unwrap(), BigInt::from(modulus));
        let (keys, equations) = KeyClauses::extract(clauses(&tokens)).unwrap();
        let mut parser = BodyParser { keys, ..BodyParser::default() };
        (parser.scope.is_text, parser.calls.works_in_ring) = (true, true);
        parser.calls.ring = Some(ResidueRing(modulus.clone()));
        let mut spec = forms::spec(&equations, &mut parser).unwrap();
        clear_denominators(&mut spec, &modulus, &mut parser.budget).unwrap();

        let (mut expected, mut sum, mut k) = (BigInt::ONE, BigInt::ZERO, 0);
        for (n, term) in (0..).zip(terms(&spec)).skip(1) {
            while k <= stride * n - short {
                (sum, k) = (sum + (f(k) + g(k + 1)).pow(exponent), k + 1);
            }
            expected = (expected * coefficient + &sum).mod_floor(&modulus);
            prop_assert_eq!(&term.mod_floor(&modulus), &expected, "{} at {}", text, n);
        }
    }
}
