//! `emit`. Its functions are compiled as C and as C++, and their terms are compared.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use crate::reference::{Rule, joined, random_words};
use crate::run::{answer, outcome, scratch};

const STRICT: [&str; 5] = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror"];
/// Any signed overflow ends the program. It needs no library.
const TRAPPING: [&str; 2] = ["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"];
const WORD: u128 = 1 << 64;

/// Emitted functions, calls of them, and what each call should give.
#[derive(Default)]
struct Program {
    functions: Vec<String>,
    calls: Vec<(String, u128)>,
}

impl Program {
    /// Emits a function, and returns its name.
    fn function(&mut self, arguments: &[&str]) -> String {
        let name = format!("term{}", self.functions.len());
        self.functions
            .push(answer(&[&["emit", "--lang", "c", "--name", &name], arguments].concat()));
        name
    }

    fn with_constant(&mut self, rule: &Rule, modulus: u128) {
        let name = self.function(&["--mod", &modulus.to_string(), &rule.formula()]);
        self.compare(rule, modulus, |index| format!("{name}({index})"));
    }

    fn compare(&mut self, rule: &Rule, modulus: u128, call: impl Fn(String) -> String) {
        let last = if rule.offset < 0 { i64::MAX as u64 } else { u64::MAX };
        let last = last.wrapping_sub(rule.offset as u64);
        // A matrix power takes cubic time.
        let far = if rule.coeffs.len() > 8 { vec![500] } else { vec![63, 64, last / 7, last] };
        for steps in [0, 1, 2, 3].into_iter().chain(far) {
            let index = i128::from(rule.offset) + i128::from(steps);
            let index = if index < 0 { index.to_string() } else { format!("{index}u") };
            self.calls.push((call(index), rule.far_term(steps, modulus)));
        }
    }

    fn check(&self, test: &str) {
        let folder = scratch(test);
        let prints = self.calls.iter().map(|(call, _)| format!("show({call});"));
        let source = format!(
            "{}\n#include <stdio.h>\n\
             static void show(unsigned long long term) {{ printf(\"%llu\\n\", term); }}\n\
             int main(void) {{\n{}\n}}\n",
            self.functions.join("\n"),
            joined(prints, "\n"),
        );
        fs::write(folder.join("terms.c"), source).unwrap();
        for (compiler, flags) in [
            ("gcc", [&["-std=c99"][..], &TRAPPING].concat()),
            ("g++", vec!["-std=c++17", "-O1", "-xc++"]),
        ] {
            let mut build = Command::new(compiler);
            build.current_dir(&folder).args(STRICT).args(flags).args(["terms.c", "-o", "terms"]);
            outcome(&mut build, b"").answer();
            let output = outcome(&mut Command::new(folder.join("terms")), b"").answer();
            assert_eq!(output.lines().count(), self.calls.len());
            for (line, (call, expected)) in output.lines().zip(&self.calls) {
                assert_eq!(line, expected.to_string(), "{call} in {}", folder.display());
            }
        }
    }
}

/// Coefficients and initial values from −`size` to `size`.
fn random_rule(order: usize, size: u128) -> Rule {
    let words = random_words(order as u64 ^ size as u64).take(2 * order);
    let values = Vec::from_iter(
        words.map(|word| (u128::from(word) % (2 * size + 1)) as i128 - size as i128),
    );
    Rule::new(&values[..order], &values[order..], 0)
}

#[test]
fn every_arithmetic_gives_the_terms() {
    let small = [1, 2, 3, 5, 6, 20_092_010, 998_244_353, 1 << 32, (1 << 32) + 15, 10u128.pow(15)];
    let large = [(1 << 57) - 13, 10u128.pow(18), (1 << 61) - 1, (1 << 63) + 2, WORD - 59, WORD];
    let mut program = Program::default();
    for (i, modulus) in small.into_iter().chain(large).enumerate() {
        let worst = [modulus as i128 / 2; 3];
        program.with_constant(&Rule::new(&[1, 1], &[0, 1], 0), modulus);
        program.with_constant(&Rule::new(&worst, &worst, 0), modulus);
        program.with_constant(&random_rule(1 + i % 6, 6), modulus);
        program.with_constant(&random_rule(6 - i % 6, modulus / 2), modulus);
    }
    let kinds = ["may wrap", "LINREC_SCALE", "LINREC_TO_WORD", "times 2^128", "LINREC_ACCUMULATE"];
    for kind in kinds {
        assert!(program.functions.iter().any(|function| function.contains(kind)), "{kind}");
    }
    program.check("arithmetics");
}

#[test]
fn every_shape_of_rule_gives_the_terms() {
    let mut program = Program::default();
    for rule in [
        Rule::new(&[0, 0], &[3, 4], 0),
        Rule::new(&[5, 0, 0], &[0, 0, 0], 0),
        Rule::new(&[3, -49], &[1, -1], 0),
        Rule::new(&[3, -2], &[1, 3], 1),
        Rule::new(&[0, 1, 1], &[-9, 8, 3, 0, 2], -2),
        Rule::new(&[2, 0], &[7, 7, 7, 1], i64::MAX - 200),
        Rule::new(&[-1; 9], &[1; 9], 0),
    ] {
        program.with_constant(&rule, 1_000_000_007);
        program.with_constant(&rule, WORD - 2);
    }
    program.with_constant(&random_rule(32, 500_000_003), 1_000_000_007);
    program.check("shapes");
}

#[test]
fn high_orders_run_in_loops() {
    let mut program = Program::default();
    for (order, modulus) in [(33, 1_000_000_007), (34, 1 << 20), (35, WORD - 59), (36, WORD)] {
        program.with_constant(&random_rule(order, modulus / 2), modulus);
    }
    let rule = random_rule(37, 1000);
    let name = program.function(&[&rule.formula()]);
    for modulus in [1, WORD - 1] {
        program.compare(&rule, modulus, |index| format!("{name}({index}, {modulus}u)"));
    }
    program.check("loops");
}

#[test]
fn the_modulus_may_be_an_argument() {
    let mut program = Program::default();
    for rule in [
        Rule::new(&[1, 1], &[0, 1], 0),
        Rule::new(&[2, -25], &[-7, -(1 << 62), 4, 1], 3),
        Rule::new(&[1 << 62, -3], &[0, -1], -1),
        random_rule(5, 1_000_000),
    ] {
        let name = program.function(&[&rule.formula()]);
        let limit = program.functions.last().unwrap().split_once("modulus <= ");
        let limit = limit.map_or(9, |(_, rest)| rest.split('u').next().unwrap().parse().unwrap());
        for modulus in [1, 3, 4, 1_000_000_007, limit, limit + 1, 1 << 63, WORD - 1] {
            program.compare(&rule, modulus, |index| format!("{name}({index}, {modulus}u)"));
        }
        program.calls.push((format!("{name}(5, 0)"), WORD - 1));
    }
    program.check("argument");
}

#[test]
fn formulas_keep_their_meaning() {
    let mut program = Program::default();
    let die =
        program.function(&["coeffs = [1/6; 6], init = [0, 0, 0, 0, 0, 1], modulus = 998244353"]);
    let runs_back = program.function(&["--mod", "9", "a(n) = 2*a(n-1), a(1) = 1"]);
    let stops = program.function(&["--mod", "10", "a(n) = 2*a(n-1), a(1) = 1"]);
    let commented = program.function(&["--mod", "10", "Powers of two:\na(n) = 2^n. Why??/"]);
    program.calls = vec![
        (format!("{die}(20)"), 749_407_381),
        (format!("{runs_back}(0)"), 5),
        (format!("{stops}(0)"), WORD - 1),
        (format!("{commented}(4)"), 6),
    ];
    program.check("formulas");
}
