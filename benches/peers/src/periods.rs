//! Indices and primitive polynomials beside PARI/GP.

use std::hint::black_box;
use std::time::Duration;

use linrec::prelude::*;

use crate::measure::{fastest, interpret, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(100);
const STATES: usize = 100;

pub fn run(_arguments: &[String]) {
    table(
        "Logarithms",
        &["modulus", "multiplier", "linrec", "`znlog`", "with the order given", "times as fast"],
    );
    logarithms("2^31 − 1", (1 << 31) - 1, 48_271);
    logarithms("2^61 − 1", (1 << 61) - 1, 37);

    table("Generators of full period", &["modulus", "distance between two states"]);
    generator("2^32", Wrapping::<u32>::new(), [1_664_525, 1_013_904_223]);
    generator("2^64", Wrapping::<u64>::new(), [6_364_136_223_846_793_005, 1]);
    generator("2^128", Wrapping::<u128>::new(), [0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645, 1]);

    let columns = [
        "modulus",
        "degree",
        "first test",
        "later tests",
        "`fforder`",
        "times as fast",
        "with `polisirreducible`",
        "times as fast",
    ];
    table("Primitive polynomials", &columns);
    let taps: [&[usize]; 6] = [
        &[1, 2, 22, 32],
        &[1, 3, 4, 64],
        &[21, 137],
        &[2, 5, 10, 256],
        &[32, 521],
        &[9, 22, 23, 1024],
    ];
    for lags in taps {
        primitive(2, &Vec::from_iter((1..=lags[lags.len() - 1]).map(|j| lags.contains(&j).into())));
    }
    primitive(4_294_967_087, &[0, 1_403_580, -810_728]);
}

/// The shortest time of each expression in GP, over three rounds. Each must be true.
fn in_gp<const N: usize>(set_up: &str, checks: [&str; N]) -> [f64; N] {
    let mut script = format!(
        "{set_up};\ndefault(format, \"f0.12\");\n\
         timed(f) = my(t = getabstime(), runs = 0); until(getabstime() - t > 100, \
           for(i = 1, 5, if(!f(), error())); runs += 5); (getabstime() - t) / runs / 1000.;\n"
    );
    for check in checks {
        script += &format!("print(vecmin(vector(3, i, timed(() -> {check}))));\n");
    }
    let words = interpret("gp", &["-q", "-s", "100000000"], &script);
    std::array::from_fn(|i| words[i].parse().expect("GP prints a time"))
}

fn logarithms(name: &str, p: u64, a: u64) {
    let powers = Recurrence::new(Modulo::new(p).unwrap(), [a], [1]).unwrap();
    let indices = Vec::from_iter(random(1).take(STATES).map(|n| n % (p - 1)));
    let states = powers.nth_many(&indices);
    let (found, ours) =
        fastest(BUDGET, || Vec::from_iter(states.iter().map(|x| powers.index_of(x))));
    assert!(found.into_iter().eq(indices.iter().map(|&n| Ok(Some(n.into())))));
    let [plain, helped] = in_gp(
        &format!(
            "g = Mod({a}, {p}); v = {states:?} * g^0; n = {indices:?}; o = [{p} - 1, factor({p} - 1)]"
        ),
        ["[znlog(y, g) | y <- v] == n", "[znlog(y, g, o) | y <- v] == n"],
    );
    let [a, ratio] = [a.to_string(), format!("{:.2}", plain / ours)];
    let [ours, plain, helped] = [ours, plain, helped].map(|all| time(all / STATES as f64));
    row(&[name.to_owned(), a, ours, plain, helped, ratio]);
}

fn generator<R: Ring<Elem: Integer>>(name: &str, ring: R, [a, c]: [i128; 2]) {
    let generator = Recurrence::new(ring, [a + 1, -a], [0, c]).unwrap();
    let state = generator.try_nth(-12_345).unwrap();
    let (index, seconds) = fastest(BUDGET, || generator.index_of(black_box(&state)));
    assert_eq!(index.unwrap().unwrap() + 12_345, generator.period().unwrap().period.into());
    row(&[name.to_owned(), time(seconds)]);
}

fn primitive(p: u64, coeffs: &[i64]) {
    let degree = coeffs.len();
    let rule = Recurrence::new(Modulo::new(p).unwrap(), coeffs, 0..degree).unwrap();
    let test = |budget| fastest(budget, || assert_eq!(rule.has_primitive_polynomial(), Ok(true))).1;
    let (first, later) = (test(Duration::ZERO), test(BUDGET));
    let [bare, whole] = in_gp(
        &format!(
            "addprimes([59649589127497217, 7455602825647884208337395736200454918783366342657]);\n\
             f = Mod(1, {p}) * (x^{degree} - Pol({coeffs:?})); g = ffgen(f); n = {p}^{degree} - 1;\n\
             o = [n, matreduce(concat([factor(polcyclo(k, {p}))[, 1] | k <- divisors({degree})]))];\n\
             o[2][, 2] = [valuation(n, q) | q <- o[2][, 1]]~"
        ),
        ["fforder(g, o) == n", "polisirreducible(f) && fforder(g, o) == n"],
    );
    let ours = [p.to_string(), degree.to_string(), time(first), time(later)];
    let theirs = [bare, whole].map(|theirs| [time(theirs), format!("{:.3}", theirs / later)]);
    row(&[&ours[..], &theirs.concat()].concat());
}
