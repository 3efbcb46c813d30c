//! Random formulas against their direct values, far past the terms that proved their rules.

use std::fmt;

use linrec::prelude::*;
use num_integer::Integer as _;
use num_traits::ToPrimitive;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TERMS: i64 = 120;

/// (`slope`·n + `intercept`) / `divisor`, rounded down.
#[derive(Clone, Copy, Debug)]
struct Index {
    slope: i64,
    intercept: i64,
    divisor: i64,
}

#[derive(Clone, Debug)]
enum Formula {
    Index(Index),
    Power(u8, Index),
    Pell(Index),
    Add(Box<Formula>, Box<Formula>),
    Mul(Box<Formula>, Box<Formula>),
    Ceiling(Box<Formula>, i64),
    Mod(Box<Formula>, i64),
    Gcd(Box<Formula>, i64),
    Sign(Box<Formula>),
    Sum(i64, Index, Box<Formula>),
}

impl Index {
    fn at(self, n: i64) -> i64 {
        (self.slope * n + self.intercept).div_euclid(self.divisor)
    }
}

impl Formula {
    /// The values at each of `indices`.
    fn at(&self, indices: &[i64]) -> Vec<BigInt> {
        let each = |f: &dyn Fn(i64) -> BigInt| Vec::from_iter(indices.iter().map(|&n| f(n)));
        let map = |a: &Self, f: &dyn Fn(&BigInt) -> BigInt| a.at(indices).iter().map(f).collect();
        let pairs = |a: &Self, b: &Self| a.at(indices).into_iter().zip(b.at(indices));
        match self {
            Self::Index(index) => each(&|n| index.at(n).into()),
            Self::Power(base, index) => each(&|n| BigInt::from(*base).pow(index.at(n) as u32)),
            Self::Pell(index) => each(&|n| {
                (0..index.at(n))
                    .fold((BigInt::ZERO, BigInt::ONE), |(a, b), _| (b.clone(), 2 * b + a))
                    .0
            }),
            Self::Add(a, b) => pairs(a, b).map(|(a, b)| a + b).collect(),
            Self::Mul(a, b) => pairs(a, b).map(|(a, b)| a * b).collect(),
            Self::Ceiling(a, m) => map(a, &|a| a.div_ceil(&(*m).into())),
            Self::Mod(a, m) => map(a, &|a| a.mod_floor(&(*m).into())),
            Self::Gcd(a, m) => map(a, &|a| (a % m).to_i64().unwrap().gcd(m).into()),
            Self::Sign(a) => map(a, &|a| if a.is_even() { 1 } else { -1 }.into()),
            Self::Sum(first, last, summand) => {
                let end = indices.iter().map(|&n| last.at(n)).max().unwrap_or(0);
                let summands = summand.at(&Vec::from_iter(*first..=end));
                each(&|n| summands.iter().take((last.at(n) + 1 - first).max(0) as usize).sum())
            }
        }
    }
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = format!("({}*n + {})", self.slope, self.intercept);
        if self.divisor == 1 {
            f.write_str(&line)
        } else {
            write!(f, "floor({line}/{})", self.divisor)
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{index}"),
            Self::Power(base, index) => write!(f, "({base}^{index})"),
            Self::Pell(index) => write!(f, "Pell({index})"),
            Self::Add(a, b) => write!(f, "({a} + {b})"),
            Self::Mul(a, b) => write!(f, "({a} * {b})"),
            Self::Ceiling(a, m) => write!(f, "ceiling({a}/{m})"),
            Self::Mod(a, m) => write!(f, "({a} mod {m})"),
            Self::Gcd(a, m) => write!(f, "gcd({a}, {m})"),
            Self::Sign(a) => write!(f, "((-1)^{a})"),
            Self::Sum(first, last, summand) => {
                // Each level of sums needs a letter of its own.
                let summand = summand.to_string();
                let name = ["w", "v", "z", "y"].into_iter().find(|name| !summand.contains(name));
                let name = name.unwrap();
                let summand = summand.replace("*n +", &format!("*{name} +"));
                write!(f, "(Sum_{{{name}={first}..{last}}} {summand})")
            }
        }
    }
}

fn formula() -> impl Strategy<Value = Formula> {
    let index = || {
        (1..3_i64, 0..4_i64, 1..4_i64).prop_map(|(slope, intercept, divisor)| Index {
            slope,
            intercept,
            divisor,
        })
    };
    let leaf = prop_oneof![
        index().prop_map(Formula::Index),
        index().prop_map(|index| Formula::Index(Index { slope: -index.slope, ..index })),
        (0..4_u8, index()).prop_map(|(base, index)| Formula::Power(base, index)),
        index().prop_map(Formula::Pell),
    ];
    leaf.prop_recursive(3, 6, 2, move |inner| {
        let inner = || inner.clone().prop_map(Box::new);
        prop_oneof![
            (inner(), inner()).prop_map(|(a, b)| Formula::Add(a, b)),
            (inner(), inner()).prop_map(|(a, b)| Formula::Mul(a, b)),
            (inner(), 1..9_i64).prop_map(|(a, m)| Formula::Ceiling(a, m)),
            (inner(), 1..9_i64).prop_map(|(a, m)| Formula::Mod(a, m)),
            (inner(), 1..9_i64).prop_map(|(a, m)| Formula::Gcd(a, m)),
            inner().prop_map(Formula::Sign),
            (0..9_i64, index(), inner()).prop_map(|(first, last, a)| Formula::Sum(first, last, a)),
        ]
    })
}

/// The first terms, unless the formula passes a limit.
fn terms(text: &str) -> Result<Vec<BigInt>, TestCaseError> {
    match text.parse::<Recurrence<Integers>>() {
        Ok(parsed) => {
            Ok(parsed.try_terms_from(parsed.offset()).unwrap().take(TERMS as usize).collect())
        }
        Err(error) if error.to_string().contains("too large") => {
            Err(TestCaseError::reject("limit"))
        }
        Err(error) => Err(TestCaseError::fail(format!("{text}: {error}"))),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        max_global_rejects: ProptestConfig::default().cases / 10,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_closed_form(formula in formula(), offset in 0..4_i64) {
        let text = format!("a(n) = {formula}, offset = {offset}");
        prop_assert_eq!(terms(&text)?, formula.at(&Vec::from_iter(offset..offset + TERMS)), "{}", text);
    }

    #[test]
    fn a_rule_for_each_residue(
        rules in vec((-2..3_i64, -1..2_i64, 0..3_i64, 1..4_i64), 1..5),
        init in vec(-3..4_i64, 3..6),
    ) {
        let mut text = format!("init = {init:?}");
        for (r, (p, q, c, m)) in rules.iter().enumerate() {
            let rule = format!("{p}*a(n-1) + {q}*a(n-3) + {c}^n + floor(n/{m})");
            text += &format!("; a(n) = {rule} if n mod {} = {r}", rules.len());
        }
        let mut expected = Vec::from_iter(init.iter().map(|&a| BigInt::from(a)));
        for n in init.len()..TERMS as usize {
            let (p, q, c, m) = rules[n % rules.len()];
            let forcing = BigInt::from(c).pow(n as u32) + n as i64 / m;
            expected.push(p * &expected[n - 1] + q * &expected[n - 3] + forcing);
        }
        prop_assert_eq!(terms(&text)?, expected, "{}", text);
    }
}
