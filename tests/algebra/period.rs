use std::collections::HashMap;

use linrec::prelude::*;
use proptest::prelude::*;

use super::{Model, cases, model, random};

/// The pre-period and the period, by stepping until a window comes back.
fn by_stepping(a: &Model, m: i64) -> (u64, BigUint) {
    let mut terms: Vec<_> = a.init.iter().map(|value| value.rem_euclid(m)).collect();
    let mut seen = HashMap::new();
    loop {
        let start = terms.len() - a.coeffs.len();
        if let Some(first) = seen.insert(terms[start..].to_vec(), start) {
            let period = start - first;
            let preperiod =
                (0..first).rfind(|&n| terms[n] != terms[n + period]).map_or(0, |n| n + 1);
            return (preperiod as u64, period.into());
        }
        let next: i64 = a.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum();
        terms.push(next.rem_euclid(m));
    }
}

fn period(sequence: impl Sequence) -> (u64, BigUint) {
    let Period { preperiod, period } = sequence.period().unwrap();
    (preperiod, period)
}

fn below_power_of_two(bits: u32) -> BigUint {
    (BigUint::from(1u8) << bits) - 1u8
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn periods_are_those_of_stepping(
        (a, m) in prop_oneof![
            (model(2), 1..300i64),
            (model(3), 1..37i64),
            (model(5), 1..10i64),
            (model(14), Just(2)),
            (model(2), prop::sample::select(vec![4, 1024, 2187, 3125, 4000, 10_584])),
            (model(4), prop::sample::select(vec![16, 27, 64, 72, 256])),
        ],
    ) {
        let expected = by_stepping(&a, m);
        prop_assert_eq!(&period(a.over(&Modulo::new(m as u64)?)), &expected);
        prop_assert_eq!(&period(a.over(&BigModulo::new(m)?)), &expected);
    }
}

#[test]
fn pisano_periods() {
    let fib = recurrence!(coeffs = [1, 1]);
    let pisano = |m: BigUint| period(fib.over(BigModulo::new(m).unwrap())).1;
    assert_eq!(period(fib.over(Modulo::new(1_000_000_007).unwrap())), (0, 2_000_000_016u32.into()));
    assert_eq!(pisano(BigUint::from(10u8).pow(40)), BigUint::from(10u8).pow(39) * 15u8);
    assert_eq!(period(fib.over(Wrapping::<u128>::new())).1, BigUint::from(3u8) << 127);
    // Modulo F(n), the period is 2·n for even n and 4·n for odd n.
    for n in [93, 131, 150, 171] {
        assert_eq!(pisano(fib.nth(n).into_parts().1), (n << (1 + n % 2)).into());
    }
    let mersenne = below_power_of_two(89);
    assert_eq!(pisano(mersenne.pow(3)), pisano(mersenne.clone()) * mersenne.pow(2));

    for m in random(5).take(40).map(|x| x >> 3) {
        let a = fib.over(Modulo::new(m).unwrap());
        let t = u64::try_from(period(a).1).unwrap();
        assert_eq!(a.window(t), [0, 1]);
        (2..2000).filter(|q| t % q == 0).for_each(|q| assert_ne!(a.window(t / q), [0, 1]));
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn random_number_generators() {
    assert_eq!(
        period(recurrence!(coeffs = [48271], modulus = 2_147_483_647)).1,
        2_147_483_646u32.into()
    );
    let mrg =
        recurrence!(coeffs = [0, 1403580, -810728], init = [12345; 3], modulus = 4_294_967_087);
    assert_eq!(period(mrg), (0, BigUint::from(4_294_967_087u32).pow(3) - 1u8));
    let lagged = |lags: [usize; 2]| {
        let coeffs = (1..=lags[1]).map(|lag| u8::from(lags.contains(&lag)));
        Recurrence::new(Integers, coeffs, 1..=lags[1]).unwrap()
    };
    assert_eq!(
        period(lagged([24, 55]).over(Wrapping::<u32>::new())).1,
        below_power_of_two(55) << 31
    );
    let bits = Modulo::new(2).unwrap();
    // The period of xoshiro256 needs a prime factor of 56 bits.
    let words = [
        0x9d11_6f2b_b0f0_f001u64,
        0x0280_002b_cefd_1a5e,
        0x04b4_edcf_2625_9f85,
        0x0003_c03c_3f3e_cb19,
    ];
    let xoshiro =
        Recurrence::new(bits, (0..256).rev().map(|i| words[i / 64] >> (i % 64) & 1), 0..256);
    assert_eq!(period(xoshiro.unwrap()), (0, below_power_of_two(256)));
    assert_eq!(period(lagged([32, 521]).over(bits)).1, below_power_of_two(521));
}

#[test]
fn long_rules_of_bits() {
    let bits = Modulo::new(2).unwrap();
    let of = |lags: &[usize]| {
        let order = lags[lags.len() - 1];
        let coeffs = (1..=order).map(|lag| u8::from(lags.contains(&lag)));
        Recurrence::new(bits, coeffs, (1..=order).map(|k| k / order)).unwrap()
    };
    // Primitive trinomials: one times (x + 1)³, and one squared.
    let with_ones = of(&[105, 607]).cauchy_product(of(&[1, 2, 3])).unwrap();
    assert_eq!(period(with_ones).1, below_power_of_two(607) * 4u8);
    assert_eq!(period(of(&[2, 254])).1, below_power_of_two(127) * 2u8);
    // The factors of x^293 + 1 have degrees 1 and 292, and those of x^263 + 1 degrees 1 and 131.
    assert_eq!([293, 263].map(|d| period(of(&[d])).1), [293u32, 263].map(BigUint::from));
}

#[test]
fn a_short_period_needs_no_factors() {
    let cycle =
        Recurrence::new(Modulo::new((1 << 61) - 1).unwrap(), (1..=47).map(|j| j / 47), 0..50);
    assert_eq!(period(cycle.unwrap()), (3, 47u8.into()));
    assert_eq!(period(recurrence!(coeffs = [6]).over(Wrapping::<u64>::new())), (64, 1u8.into()));
}

#[test]
fn what_has_no_answer_is_an_error() {
    let fib = recurrence!(coeffs = [1, 1]);
    assert!(matches!(fib.period(), Err(Error::InvalidArgument(text)) if text.contains("modulus")));
}

#[test]
#[ignore = "slow without optimisation"]
fn what_is_too_hard_is_an_error() {
    let fib = recurrence!(coeffs = [1, 1]);
    let hard = BigModulo::new(below_power_of_two(521) * below_power_of_two(607)).unwrap();
    assert!(matches!(fib.over(hard).period(), Err(Error::OverBudget(_))));
    let long =
        Recurrence::new(Modulo::new(998_244_353).unwrap(), random(1).take(1 << 20), 0..1 << 20);
    assert!(matches!(long.unwrap().period(), Err(Error::OverBudget(_))));
}

fn register(lags: &[usize]) -> Recurrence<Modulo> {
    let order = lags[lags.len() - 1];
    let coeffs = (1..=order).map(|lag| u8::from(lags.contains(&lag)));
    Recurrence::new(Modulo::new(2).unwrap(), coeffs, (1..=order).map(|k| k / order)).unwrap()
}

#[test]
fn published_factors_give_the_periods_of_registers() {
    for lags in [&[21, 137][..], &[9, 22, 23, 1024]] {
        assert_eq!(period(register(lags)).1, below_power_of_two(lags[lags.len() - 1] as u32));
        assert_eq!(register(lags).has_primitive_polynomial(), Ok(true));
    }
    assert_eq!(register(&[22, 137]).has_primitive_polynomial(), Ok(false));
}

#[test]
fn supplied_factors_help_and_cannot_mislead() {
    let [p, q] = [521, 607].map(below_power_of_two);
    let doubling = recurrence!(coeffs = [2]).over(BigModulo::new(&p * &q).unwrap());
    assert_eq!(doubling.period_with_factors([q * 6u8]).unwrap().period, (521u32 * 607).into());
    let wrong = [1, 4, 15, u128::MAX, u128::MAX / 3];
    assert_eq!(
        register(&[2, 5, 10, 256]).period_with_factors(wrong).unwrap().period,
        below_power_of_two(256)
    );
    assert!(matches!(doubling.period_with_factors([0]), Err(Error::InvalidArgument(_))));
}

#[test]
fn primitive_polynomials_are_those_of_full_period() {
    for (p, order) in [(2i64, 1), (2, 6), (2, 8), (3, 4), (7, 2), (31, 1)] {
        for code in 0..p.pow(order) {
            let coeffs = Vec::from_iter((0..order).map(|j| code / p.pow(j) % p));
            let a = Model {
                init: (1..=order).map(|k| (k / order).into()).collect(),
                coeffs,
                offset: 0,
            };
            let is_full = by_stepping(&a, p) == (0, (p.pow(order) as u64 - 1).into());
            assert_eq!(
                a.over(&Modulo::new(p as u64).unwrap()).has_primitive_polynomial(),
                Ok(is_full)
            );
        }
    }
    let fib = recurrence!(coeffs = [1, 1]);
    assert_eq!(
        fib.over(Modulo::new(4).unwrap()).has_primitive_polynomial(),
        Err(Error::CompositeModulus)
    );
}
