//! `Recurrence` against plain loops, closed forms and the macro's rows.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt::Debug;
use std::iter::repeat;

use linrec::Plan;
use linrec::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// One, two and three primes; moduli with roots of their own, few or many; even and tiny ones.
const MODULI: [u64; 9] =
    [1, 2, 6, 7681, 998_244_353, 1_000_000_007, 1 << 50, (1 << 60) - 93, u64::MAX];

fn noise(seed: u64) -> impl Iterator<Item = u64> {
    let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0xd134_2543_de82_ef95);
    (1..).map(move |i| mix(mix(mix(i) ^ seed)))
}

/// A jump this far is never taken by single steps.
const FAR: u64 = 1 << 40;

/// The lowest orders, and those up to `most` on both sides of each change of plan and of each power of two.
fn edge_orders<R: Ring>(ring: &R, most: usize) -> BTreeSet<usize> {
    let choices = |order| {
        let dense = Recurrence::new(ring.clone(), vec![-1; order], vec![1; order]).unwrap();
        let plans = [Plan::of_term(&dense, FAR), Plan::of_window(&dense, FAR)];
        plans.map(|plan| format!("{:?}", Vec::from_iter(plan.choices())))
    };
    let is_edge = |&d: &usize| d.is_power_of_two() || choices(d) != choices(d + 1);
    (1..most).filter(is_edge).flat_map(|d| [d.max(2) - 1, d, d + 1]).chain(1..10).collect()
}

/// The first `count` terms, by the definition.
fn looped<R: Ring>(sequence: &Recurrence<R>, count: usize) -> Vec<R::Elem> {
    let (ring, mut terms) = (sequence.ring(), sequence.init().to_vec());
    while terms.len() < count {
        let pairs = sequence.coeffs().iter().zip(terms.iter().rev());
        terms.push(pairs.fold(ring.zero(), |sum, (c, a)| ring.add(&sum, &ring.mul(c, a))));
    }
    terms
}

/// Every way to reach terms, at indices around the order and up to `reach`.
fn check<R: Ring<Elem: PartialEq + Debug> + Debug>(sequence: &Recurrence<R>, reach: usize) {
    let d = sequence.order();
    let (terms, name) =
        (looped(sequence, reach + 3 * d), format!("order {d} over {:?}", sequence.ring()));
    for n in [0, d - 1, d, d + 1, 2 * d, reach - 1, reach] {
        assert_eq!(sequence.nth(n as u64), terms[n], "term {n}, {name}");
    }
    let far =
        sequence.jump(reach).unwrap().apply(&terms[sequence.init().len() - d..][..d]).unwrap();
    assert!(far == terms[reach + sequence.init().len() - d..][..d], "{name}");
    assert!(sequence.window(1) == terms[1..=d], "{name}");
    assert!(sequence.terms_from(reach as u64).take(3 * d).eq(terms[reach..].to_vec()), "{name}");
}

fn random<R: Ring>(ring: R, order: usize) -> Recurrence<R> {
    Recurrence::new(ring, noise(order as u64).take(order), noise(0).take(order)).unwrap()
}

fn modulo(m: u64) -> Modulo {
    Modulo::new(m).unwrap()
}

fn check_edges<R: Ring<Elem: PartialEq + Debug> + Debug>(ring: R, most: usize) {
    edge_orders(&ring, most).into_iter().for_each(|d| check(&random(ring.clone(), d), 5 * d + 38));
}

#[test]
fn word_rings_match_the_loop_around_each_cutoff() {
    MODULI.into_iter().for_each(|m| check_edges(modulo(m), 520));
    check_edges(Wrapping::<u32>::new(), 520);
    check_edges(Wrapping::<u64>::new(), 520);
    for d in edge_orders(&modulo(u64::MAX), 520) {
        let worst = Recurrence::new(modulo(u64::MAX), vec![-1; d], vec![-1; d]).unwrap();
        check(&worst, 4 * d + 1);
    }
}

#[test]
fn other_rings_match_the_loop_around_each_cutoff() {
    check_edges(BigModulo::new((BigUint::from(1u8) << 200) + 6u8).unwrap(), 130);
    check_edges(Wrapping::<u128>::new(), 130);
    check_edges(Ops::<std::num::Wrapping<i16>>::new(), 130);
    for d in edge_orders(&Integers, 130) {
        let small = |seed| noise(seed).take(d).map(|x| x as i8);
        check(&Recurrence::new(Integers, small(1), small(2)).unwrap(), 4 * d + 9);
    }
}

#[test]
fn a_plan_names_the_choices_of_its_query() {
    let has = |plan: Plan, name: &str, choice: &str| {
        assert!(plan.choices().any(|x| x == (name, choice)), "{plan}")
    };
    let long = random(modulo(998_244_353), 3000);
    has(Plan::of_term(&long, FAR), "method", "BostanMori");
    has(Plan::of_term(&long, FAR), "long fractions", "Transform(in the modulus itself)");
    has(Plan::of_term(&long, 3001), "method", "Steps");
    has(Plan::of_term(&long, 2999), "method", "InitialValues");
    has(Plan::of_term(&long, -9), "method", "PowerOfX");
    has(Plan::of_window(&long, FAR), "power of x", "ByProducts");
    let wide = random(modulo(u64::MAX), 10_000);
    has(Plan::of_window(&wide, FAR), "product of polynomials", "Transform(primes: 3)");
    has(Plan::of_window(&random(modulo(u64::MAX), 20), FAR), "power of x", "InPlace");

    let fib = recurrence!(coeffs = [1, 1]);
    has(Plan::of_term(&fib, u64::MAX), "method", "Exact");
    has(Plan::of_term(&fib.over(modulo(7)), 99), "method", "Rows");
    has(Plan::of_term(&fib.over(Ops::<f64>::new()), 99), "method", "Proved");
    has(Plan::of_batch(&fib.over(modulo(7)), 10_000), "method", "Table");
    has(Plan::of_term(&fib, 10_000_000), "product of integers", "Transforms");
    let fixed = recurrence!(coeffs = [1, 1], modulus = 1_000_000_007);
    has(Plan::of_term(&fixed, FAR), "method", "FixedTable");
    has(Plan::of_batch(&fixed, 1_000_000), "method", "Table");
    let irregular = Recurrence::new(Integers, [2], [1, 1]).unwrap();
    let refusal = Error::ExceptionalStart.to_string();
    has(Plan::of_term(&irregular, -1), "refusal", &refusal);
}

#[test]
fn sparse_and_degenerate_rules_match_the_loop() {
    for (d, m) in [3, 70, 300].into_iter().flat_map(|d| MODULI.map(|m| (d, m))) {
        let rules: [&dyn Fn(usize) -> bool; 5] =
            [&|_| false, &|j| j == d, &|j| j == 1, &|j| j + 1 >= d, &|j| j <= d / 2];
        for is_set in rules {
            let coeffs = noise(m).zip(1..=d).map(|(c, j)| if is_set(j) { c } else { 0 });
            check(&Recurrence::new(modulo(m), coeffs, noise(1).take(d + 2)).unwrap(), 4 * d + 9);
        }
    }
}

/// Long enough for every length of block, and for the spread lags of a short rule.
#[test]
fn long_streams_and_their_terms_match_the_loop() {
    fn check_stream<R: Ring<Elem: PartialEq + Debug> + Debug>(ring: R, lags: &[usize], c: i64) {
        let d = lags[lags.len() - 1];
        let coeffs = (1..=d).map(|j| if lags.contains(&j) { c.pow(j as u32 % 3) } else { 0 });
        let sequence = Recurrence::new(ring, coeffs, noise(7).take(d + d % 2)).unwrap();
        let (terms, name) =
            (looped(&sequence, 2100), format!("{lags:?} over {:?}", sequence.ring()));
        assert!(sequence.terms_from(0).take(2100).eq(terms.clone()), "{name}");
        for step in [3, 130, 700] {
            let expected = terms[5..].iter().step_by(step).cloned();
            assert!(
                sequence.terms_from(5).step_by(step).take(expected.len()).eq(expected),
                "{name}"
            );
        }
        // The steps just past the initial values need no copy of those.
        for n in (0..2100).step_by(97).chain((d..d + 200).step_by(11)) {
            assert_eq!(sequence.nth(n as u64), terms[n], "{name}");
        }
        for n in [1, 2, 3, 20, 150, 151, 152] {
            assert_eq!(sequence.window(n as u64), terms[n..n + d], "{name}");
        }
    }
    let dense = Vec::from_iter(1..=65);
    let sparse: [&[usize]; 8] = [
        &[4],
        &[1, 4],
        &[7, 10],
        &[8, 9],
        &[24, 55],
        &[32, 33],
        &[9, 11, 13, 600],
        &[1, 3, 5, 7, 99],
    ];
    let rules = [1, 2, 3, 4, 5, 16, 17, 65].map(|d| &dense[..d]).into_iter().chain(sparse);
    for (lags, c) in rules.flat_map(|lags| [(lags, 1), (lags, -3)]) {
        [2, 1_000_000_007, 1 << 32, u64::MAX]
            .into_iter()
            .for_each(|m| check_stream(modulo(m), lags, c));
        check_stream(Wrapping::<u32>::new(), lags, c);
        check_stream(Wrapping::<u64>::new(), lags, c);
        check_stream(Wrapping::<u128>::new(), lags, c);
        check_stream(Integers, lags, c);
    }
}

/// A dense rule with the root 3, started on the powers of 3.
fn powers_of_three(m: u64, order: usize) -> Recurrence<Modulo> {
    let ring = modulo(m);
    let mut coeffs: Vec<_> = noise(m).take(order - 1).collect();
    let last = coeffs.iter().fold(3, |rest, c| ring.mul(&ring.sub(&rest, c), &3));
    coeffs.push(last);
    let powers = std::iter::successors(Some(1), |x| Some(ring.mul(x, &3)));
    Recurrence::new(ring, coeffs, powers.take(order)).unwrap()
}

#[test]
#[ignore = "slow without optimisation"]
fn large_orders_match_a_closed_form() {
    let orders = [1023, 1024, 1025, 2047, 2048, 2049, 4095, 4096, 4097, 7000, 8191, 8192, 8193];
    let cases =
        orders.into_iter().flat_map(|d| [2, 998_244_353, u64::MAX].map(|m| (m, d, 1 << 20)));
    let far = [(998_244_353, 33_000, 1 << 30), (1_000_000_007, 1500, u128::MAX), (7, 5, u128::MAX)];
    for (m, order, n) in cases.chain(far) {
        let (sequence, n) = (powers_of_three(m, order), BigUint::from(n - order as u128));
        let power = |n: &BigUint| u64::try_from(BigUint::from(3u8).modpow(n, &m.into())).unwrap();
        assert_eq!(sequence.try_nth(&n), Ok(power(&n)), "order {order} modulo {m}");
        let window = sequence.try_window(&n).unwrap();
        assert_eq!(window[order - 1], power(&(n + order - 1u8)), "order {order} modulo {m}");
    }
}

#[test]
fn order_one_is_a_power_whether_or_not_the_modulus_is_prime() {
    for (m, ratio) in
        MODULI.into_iter().chain([9, 341, 561]).flat_map(|m| (0..7u8).map(move |r| (m, r)))
    {
        for n in [BigUint::from(u64::MAX / 7), BigUint::from(7u8).pow(99)] {
            let expected = BigUint::from(ratio).modpow(&n, &m.into()) * 5u8 % m;
            let sequence = Recurrence::new(modulo(m), [ratio], [5]).unwrap();
            assert_eq!(sequence.try_nth(&n).map(BigUint::from), Ok(expected), "{ratio} modulo {m}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_rules_match_the_loop(m in 1..=u64::MAX, shift in 0..64u32, d in 1..200usize, seed: u64) {
        let coeffs = noise(seed).take(d).map(|c| if c % 8 < seed % 8 { 0 } else { c });
        let ring = modulo((m >> shift).max(1));
        let sequence = Recurrence::new(ring, coeffs, noise(!seed).take(d + d % 3)).unwrap();
        check(&sequence, 2 * d + seed as usize % 1000);
    }

    #[test]
    fn the_engine_matches_the_rows(m in 1..=u64::MAX, shift in 0..64u32, n: i128, p: i32) {
        let ring = modulo((m >> shift).max(1));
        let rows = recurrence!(coeffs = [p, 0, -7, 2, -1], init = [3, 1, 4, 1, 5]).over(ring);
        let engine = Recurrence::from(&rows);
        prop_assert_eq!(engine.try_nth(n), rows.try_nth(n));
        prop_assert_eq!(engine.try_window(n), rows.try_window(n).map(Vec::from));
    }

    #[test]
    fn jumps_add_and_go_back(m in prop::sample::select(&MODULI), d in 1..200usize, a: i32, b: u32) {
        let coeffs = noise(b.into()).take(d - 1).chain([1]);
        let sequence = Recurrence::new(modulo(m), coeffs, noise(5).take(d)).unwrap();
        let there = sequence.jump(a).unwrap().apply(&sequence.window(b.into())).unwrap();
        prop_assert_eq!(sequence.try_nth(i64::from(a) + i64::from(b)), Ok(there[0]));
        let back = sequence.jump(-i64::from(a) - i64::from(b)).unwrap().apply(&there).unwrap();
        prop_assert_eq!(back, sequence.init());
    }
}

fn check_matrix<R: Ring<Elem: PartialEq + Debug>>(sequence: &Recurrence<R>, n: usize) {
    let (ring, d, jump) = (sequence.ring(), sequence.order(), sequence.jump(n).unwrap());
    let (matrix, mut trace) = (jump.matrix().unwrap(), ring.zero());
    assert_eq!(jump.polynomial(), matrix[0]);
    for j in 0..d {
        let unit = (0..d).map(|i| ring.integer(u8::from(i == j))).collect();
        let basis =
            Recurrence::from_elements(ring.clone(), sequence.coeffs().to_vec(), unit).unwrap();
        let column = looped(&basis, n + d).split_off(n);
        assert!(matrix.iter().map(|row| &row[j]).eq(&column));
        assert_eq!(jump.apply(basis.init()).unwrap(), column);
        trace = ring.add(&trace, &column[j]);
    }
    assert_eq!(jump.trace(), Ok(trace));
}

#[test]
fn the_matrix_holds_the_basis_sequences() {
    for (d, n) in [(1, 0), (1, 9), (3, 0), (3, 50), (8, 77), (70, 301)] {
        [1, 2, 12, 998_244_353].into_iter().for_each(|m| check_matrix(&random(modulo(m), d), n));
    }
    check_matrix(&Recurrence::new(Integers, [2, -3, 0, 5], [0; 4]).unwrap(), 200);
    check_matrix(&Recurrence::new(Integers, [2, 0], [0; 2]).unwrap(), 1);
}

#[test]
fn exact_jumps_keep_the_size_limit() {
    let fib = Recurrence::new(Integers::with_limit(100), [1, 1], [0, 1]).unwrap();
    let too_large = Some(Error::TooLarge { limit: 100 });
    assert_eq!(fib.jump(-6).unwrap().polynomial(), [13.into(), (-8).into()]);
    assert_eq!(fib.jump(u64::MAX).err(), too_large);
    assert_eq!(fib.jump(100).unwrap().matrix().err(), too_large);
    assert_eq!(fib.jump(100).unwrap().apply(&fib.window(100)).err(), too_large);
    assert_eq!(fib.jump(145).unwrap().trace().err(), too_large);
}

#[test]
fn bad_input_names_its_cause() {
    let (ring, limit) = (modulo(10), Recurrence::<Modulo>::MAX_ORDER);
    assert_eq!(Recurrence::new(ring, [0; 0], [1]), Err(Error::EmptyCoeffs));
    let too_few = Error::TooFewInitialValues { order: 2, given: 1 };
    assert_eq!(Recurrence::new(ring, [1, 1], [1]), Err(too_few));
    assert_eq!(Recurrence::new(ring, repeat(1), [1]), Err(Error::OrderTooLarge { limit }));
    assert!(matches!(Recurrence::new(ring, [1], repeat(1)), Err(Error::InvalidArgument(_))));

    for m in [2, 10] {
        let even = Recurrence::new(modulo(m), [1, 2], [0, 1]).unwrap();
        assert_eq!(even.try_nth(-1), Err(Error::NotDivisible));
        assert!(matches!(even.jump(5).unwrap().apply(&[1]), Err(Error::InvalidArgument(_))));
    }
    let matrix = random(ring, 4097).jump(1).unwrap().matrix();
    assert_eq!(matrix, Err(Error::OrderTooLarge { limit: 4096 }));

    for constant in [&[][..], &[0], &[1, 0]] {
        assert_eq!(gf2_jump_polynomial(constant, 1), Err(Error::EmptyCoeffs));
    }
    assert_eq!(gf2_jump_polynomial(&[0b110], -1), Err(Error::NotDivisible));
    assert_eq!(
        gf2_jump_polynomial(&vec![2; limit / 64 + 1], 1),
        Err(Error::OrderTooLarge { limit })
    );
}

#[test]
fn unreduced_elements_are_reduced() {
    let raw = || noise(3).take(150).collect::<Vec<_>>();
    let sequence = Recurrence::from_elements(modulo(998_244_353), raw(), raw()).unwrap();
    assert_eq!(sequence, Recurrence::new(modulo(998_244_353), raw(), raw()).unwrap());
    assert_eq!(sequence.jump(999).unwrap().apply(&raw()), Ok(sequence.window(999)));
}

#[test]
fn batches_and_offsets_match_single_terms() {
    for (d, count) in [(3, 300), (3, 30), (40, 300), (700, 40)] {
        let sequence = random(modulo(1_000_000_007), d).with_offset(-5);
        let indices: Vec<_> = noise(9).take(count).map(|n| n >> (n % 61 + 3)).chain([0]).collect();
        let single = indices.iter().map(|&n| random(modulo(1_000_000_007), d).nth(n + 5));
        assert!(single.eq(sequence.nth_many(&indices)));
    }
}

/// Counts its products.
#[derive(Clone)]
struct Counting<'a> {
    products: &'a Cell<usize>,
    scalings: &'a Cell<usize>,
}

impl Ring for Counting<'_> {
    type Elem = u64;
    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_add(*b)
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b)
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.products.update(|count| count + 1);
        a.wrapping_mul(*b)
    }
    fn scale(&self, a: &u64, b: &u64) -> u64 {
        self.scalings.update(|count| count + 1);
        a.wrapping_mul(*b)
    }
}

#[test]
fn a_step_squares_symmetrically_and_reduces_by_the_nonzero_terms() {
    let cost = |n: u64| {
        let (products, scalings) = (&Cell::new(0), &Cell::new(0));
        let coeffs = (1..=50).map(|j| if j == 7 || j == 50 { 3 } else { 0 });
        Recurrence::new(Counting { products, scalings }, coeffs, [1; 50]).unwrap().jump(n).unwrap();
        [products.get(), scalings.get()]
    };
    let (before, after) = (cost(1 << 40), cost(1 << 41));
    assert_eq!([after[0] - before[0], after[1] - before[1]], [50 * 51 / 2, 2 * 49]);
}

#[test]
fn published_jumps() {
    let lagged = (1..=2000).map(|lag| u8::from(lag >= 1999));
    let euler_258 = Recurrence::new(modulo(20_092_010), lagged, [1; 2000]).unwrap();
    assert_eq!(euler_258.nth(10u64.pow(18)), 12_747_994);

    let mrg = Recurrence::new(modulo(4_294_967_087), [0, 1_403_580, -810_728], [12345; 3]).unwrap();
    assert_eq!(
        mrg.try_window(1u128 << 127).unwrap(),
        [3_692_455_944, 1_366_884_236, 2_968_912_127]
    );

    // MT19937, by Horner's rule over the bits of its twist.
    let twister = (0..32).fold(BigUint::from(1u8), |g, bit| {
        let shorter = usize::from(bit < 31);
        &g << (624 - shorter) ^ &g << (397 - shorter) ^ BigUint::from(0x9908_b0df_u32 >> bit & 1)
    });
    assert_eq!((twister.bits(), twister.count_ones()), (19938, 135));
    let jump = gf2_jump_polynomial(&twister.to_u64_digits(), BigUint::from(1u8) << 128u32).unwrap();
    assert_eq!(
        [jump[0], jump[1] & 0xffff_ffff],
        [3_044_056_772 << 32 | 1_927_166_307, 2_284_297_142]
    );
}

#[test]
fn prepared_state_is_shared_between_threads() {
    let sequence = random(modulo(998_244_353), 100);
    let jump = std::thread::scope(|scope| scope.spawn(|| sequence.jump(500)).join()).unwrap();
    assert_eq!(jump.unwrap().apply(sequence.init()).unwrap(), looped(&sequence, 600)[500..]);
}

/// A worker that waits for part of a transform takes up another query, which needs the same state.
#[test]
fn workers_of_one_pool_can_share_a_sequence() {
    use rayon::prelude::*;
    // Threads start below this order.
    let (sequence, indices) = (powers_of_three(998_244_353, 33_000), 300_000..300_006);
    let terms = |n: u64| [sequence.nth(n), sequence.window(n)[0]];
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    let found: Vec<_> = pool.install(|| indices.clone().into_par_iter().map(terms).collect());
    let power = |n| (0..n).fold(1, |x, _| 3 * x % 998_244_353);
    assert!(found.into_iter().eq(indices.map(|n| [power(n); 2])));
}
