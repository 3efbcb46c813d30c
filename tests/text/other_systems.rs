//! The notation of other systems, and formulas that take more than one rule to read.

use linrec::prelude::*;

use super::check;

#[test]
fn mathematica() {
    check(
        "
        g[n_] := g[n] = 3 g[n-1] + 1; g[0] = 2 => 0: 2 7 22
        a[n_] := a[n] = a[n-1] + 2 b[n-1]; b[n_Integer] := b[n] = a[n-1] + b[n-1]; a[0] = 1; b[0] = 0; Table[b[n], {n, 0, 9}] => 0: 0 1 2 5 12
        a[0] = 1; a[n_] := 2 a[n-1] /; n > 0 => 0: 1 2 4
        f[n_] := f[n] = If[n < 2, n, f[n-1] + f[n-2]] => 0: 0 1 1 2 3
        RSolve[{a[n] == 3 a[n-1], a[0] == 1}, a[n], n] => 0: 1 3 9
        RSolve[a[n] == 3 a[n-1] && a[0] == 1, a, n] => 0: 1 3 9
        RSolve[{x[n] == y[n-1], y[n] == 2 x[n-1], x[0] == 1, y[0] == 1}, {x, y}, n], for y => 0: 1 2 2 4
        RecurrenceTable[{a[n+1] == 3 a[n], a[0] == 1}, a, {n, 0, 10}] => 0: 1 3 9
        CoefficientList[Series[1/(1-x-x^2), {x, 0, 30}], x] => 0: 1 1 2 3
        Table[Sum[Binomial[n, k] Fibonacci[k], {k, 0, n}], {n, 1, 20}] => 1: 1 3 8 21
        RecurrenceTable[{a[n+1] == 3 a[n], a[0] == 1}, a, {n, 0, 10, 2}] => !<RecurrenceTable>
        RSolve[{a[n] == 3 a[n-1], a[0] == 1}, a[2n], n] => !<RSolve>
        RSolve[a[n] == 3 a[n-1], a[n], n] => !is missing
        CoefficientList[Series[1/(1-x), {x, 2, 30}], x] => !error
        ",
    );
}

#[test]
fn maple_sympy_and_pari() {
    check(
        "
        rsolve({a(n) = 3*a(n-1), a(0) = 1}, a(n)); => 0: 1 3 9
        rsolve(y(n+2) - y(n+1) - 2*y(n), y(n), {y(0): 1, y(1): 5}) => 0: 1 5 7 17
        rsolve(Eq(y(n+2), y(n+1) + 2*y(n)), y(n), [1,5]) => 0: 1 5 7 17
        rsolve(y(n+1) - 2*y(n) - 2**n, y(n), {0: 1}) => 0: 1 3 8
        series(1/(1-x-x^2), x=0, 30); => 0: 1 1 2 3
        seq(add(k^2, k=1..n), n=1..9); => 1: 1 5 14
        Vec(1/(1-x-x^2) + O(x^30)) => 0: 1 1 2 3
        Vec(x^2/(1-2*x) + O(x^30)) => 2: 1 2 4
        a(n) = sum(k=0, n, binomial(n-k, k)) => 0: 1 1 2 3 5
        a(n) = if(n%2==0, n/2, 3*n+1) => 0: 0 4 1 10
        a(n) = if(n%2==0, 0, if(n<3, 1, 2)) => !error
        Vec(1 + 2*x) => !expected a series
        ",
    );
}

#[test]
fn latex() {
    check(
        r"
        a(n) = \begin{cases} 1 & n = 0 \\ 2 a(n-1) & n > 0 \end{cases} => 0: 1 2 4
        a_n = \begin{cases} 2a_{n-1} & n \ge 1 \\ 1 & \text{otherwise} \end{cases} => 0: 1 2 4
        a_n = \begin{cases} n/2 & n \text{ even} \\ 3n+1 & n \text{ odd} \end{cases} => 0: 0 4 1 10
        a_n = \left\{\begin{array}{ll} 1 & n = 0 \\ 2 a_{n-1} & n > 0 \end{array}\right. => 0: 1 2 4
        a_0 = 1, a_n = 2a_{n-1} \quad \forall n \ge 1 => 0: 1 2 4
        x_{n+1} = cx_n, c = 3, x_0 = 1 => 0: 1 3 9
        x_{n+1} = cx_n, x_0 = 1 => !<cx_n>
        ",
    );
}

#[test]
fn the_encyclopedia() {
    check(
        "
        signature (2,1), starting with 0, 1 => 0: 0 1 2 5
        signature (2,1) => !needs initial values
        gf = 1/(1-y-y^2) => 0: 1 1 2 3
        gf = 1 => 0: 1 0 0
        Expansion of e => !error
        G.f.: 1/(b(1)*b(2)), where b(k) = 1 - x^k => 0: 1 1 2 2 3
        G.f.: (1+x)/(1-x^2) = 1/(1-x) => 0: 1 1 1
        G.f.: 1/(1-x^2) = 1/(1-x) => !not the same function
        Period 3: repeat [1, 2, -3] => 0: 1 2 -3 1 2
        Period 2: repeat [1, 2]; a(n) = 1 + (n mod 2) => 0: 1 2 1
        Period 2: repeat [1, 2]; a(n) = n + 1 => !does not repeat
        Recurrence a(n) = 2a(n-1), a(0) = 1 => 0: 1 2 4
        Squares of the sequence a(n) = n^2 => !error
        6 times triangular numbers: a(n) = 3*n*(n+1) => 0: 0 6 18
        6 times triangular numbers: n*(n+1)/2 => !could change the meaning
        a(n) = F(n)*L(n), where F(n) and L(n) are Fibonacci and Lucas numbers respectively => 0: 0 1 3 8
        a(n) = A000217(n) + Jacobsthal(n) + Pochhammer(n, 2) => 0: 0 4 10 21
        a(n) = lcm(n, 3)/gcd(n, 3) => 0: 0 3 6 1 12
        a(n) = lcm(n - 2, 3) => !not negative
        a(n) = n - cos(n*Pi/2) + 2 sin(Pi*(2n+1)/6) => 0: 0 3 4 2
        a(n) = cos(n*Pi/5) => !where they are rational
        a(n) = cos(n*Pi + 1) => !a multiple of `Pi`
        a(n) = a(n-1) - (-1)^n*a(n-2), a(0) = 0, a(1) = 1 => 0: 0 1 1 2 1 3
        ",
    );
}

#[test]
fn chains_are_proved() {
    check(
        "
        a(n) = 2*a(n-1) + 1 = 2^n - 1, a(0) = 0 => 0: 0 1 3 7
        a(n) = 2^n - 1 = 2*a(n-1) + 1 => 0: 0 1 3 7
        a(n) = Fibonacci(2n), or Fibonacci(n)*Lucas(n) => 0: 0 1 3 8
        a(n) = 2*a(n-1) + 1 = 2^n - 1, a(0) = 1 => !differ at the index 1
        a(n) = floor(n/50) = 0 => !differ at the index 50
        ",
    );
}

#[test]
fn terms_as_values_and_as_functions() {
    check(
        "
        a(n) = a(n-1) + a(0), a(0) = 5 => 0: 5 10 15
        a(n) = a(1)*a(n-1), starting with 1, 3 => 0: 1 3 9
        a(n) = a(n-1) + a(1), a(0) = 5 => !<a(1)> a rule may name a fixed term
        f(n) = f(n-1) + f(n-2), g(n) = n*f(n), f(0) = 0, f(1) = 1, for g => 0: 0 1 2 6 12
        f(n) = f(n-1) + f(n-2), g(n) = n*f(n), f(0) = 0, f(1) = 1 => !needs `output
        f_n = 2f_{n-1}, g_n = f_n f_{n-1} + f_{2n}, f_1 = 1, output = g => 2: 10 40 160
        g(n) = Sum_{k=0..n} f(k)*f(n-k), where f(n) = f(n-1) + f(n-2), f(0) = 0, f(1) = 1 => 0: 0 0 1 2 5 10 20 38 71
        g(n) = f(9-n), where f(n) = 2f(n-1), f(0) = 1 => !cannot fall
        a(n) = Sum_{k=0..n} C(n,k)*2^k => 0: 1 3 9
        a(n) = Sum_{k>=0} C(n, 3k+1) => 0: 0 1 2 3 5 10
        a(n) = Sum_{k=n..2n} k => 0: 0 3 9 18
        a(n) = Sum_{k=0..n} C(n,k)^2 => !no linear rule
        a(n) = Sum_{k=0..floor(n/2)} C(n,k) => !no linear rule
        a(n) = Sum_{k=0..n} C(n-1,k) => !authors disagree
        ",
    );
}

#[test]
fn a_remainder_around_each_rule_is_the_modulus() {
    let terms = |text: &str, count| {
        let sequence: Recurrence<Modulo> = text.parse().unwrap();
        Vec::from_iter((0..count).map(|n| sequence.nth(n)))
    };
    for text in [
        "x(n) = (3*x(n-1) + 1) mod 7, x(0) = 1",
        "x(n) = (3*x(n-1) + 1) % 7 for n > 0, x(0) = 1, x(2) = 6",
        "x[n_] := Mod[3 x[n-1] + 1, 7]; x[0] = 1",
        r"x_{n+1} \equiv 3x_n + 1 \pmod{7}, x_0 = 1",
        r"x_{n+1} = (ax_n + c) \bmod m, a = 3, c = 1, m = 7, x_0 = 1",
    ] {
        assert_eq!(terms(text, 4), [1, 4, 6, 5], "{text}");
    }
    assert_eq!(terms("Expansion of 1/(1+x+x^3) mod 2", 7), [1, 1, 1, 0, 1, 0, 0]);
    check(
        "
        x(n) = 3*x(n-1) + 1 mod 7, x(0) = 1 => !how far
        x(n) = x(n-1) + n (mod 3), x(0) = 1 => !how far
        x(n) = (3*x(n-1)) mod 7, x(0) = 8 => !<x(0) = 8> this is no remainder
        x(n) = (x(n-1)/2) mod 7, x(0) = 1 => !remainder of a fraction
        x(n) = (3*x(n-1)) mod 7, x(0) = 1, modulus = 5 => !another modulus
        x(n) = y(n-1) mod 7, y(n) = 2x(n-1), x(0) = y(0) = 1, for x => !must be too
        x(n) = y(n-1) mod 7, y(n) = 2x(n-1) mod 5, x(0) = y(0) = 1, for x => !the same modulus
        ",
    );
}

#[test]
fn sums_of_high_powers() {
    let term = |text: &str, n| text.parse::<Recurrence<Modulo>>().unwrap().nth(n);
    let fibonacci = "a(n) = Sum_{k=0..n} Fibonacci(k)^50, modulus = 10^9+9";
    assert_eq!(term(fibonacci, 10_u64.pow(18)), 405_802_375);
    assert_eq!(term("a(n) = Sum_{k=0..n} k^1000, modulus = 10^9+7", 10_u64.pow(9)), 173_905_503);
}
