//! Each form of the grammar, and what it must refuse.

use linrec::prelude::*;

use super::check;

#[test]
fn labels_and_comments() {
    check(
        "
        Expansion of x/(1 − x − x²). => 0: 0 1 1 2 3 5
        G.f.: 1/[(1-2x)(1-x)] => 0: 1 3 7 15
        Expansion of g.f. A(z) = 1/(1-3z). => 0: 1 3 9
        Coins: expansion of 1/((1-y)(1-y^2)) in powers of y. => 0: 1 1 2 2 3
        Kings on a board. O.g.f. = (1+q)/(1-q) => 0: 1 2 2
        Powers of 16: a(n) = 16^n. => 0: 1 16 256
        Oblong numbers: n(n+1) => 0: 0 2 6 12
        (5n+3)^2. => 0: 9 64 169
        n^2 + 1, n >= 2 => 2: 5 10
        Squares mod 5: a(n) = n^2 mod 5. => 0: 0 1 4 4 1 0
        a(n) = 2^n. Also the number of subsets of an n-set. It grows fast! => 0: 1 2 4
        a(n) = 3n. - _A. B. Carter_, Jan 01 2000 => 0: 0 3 6
        a(n) = 3n - _Ann Carter_, Jan 01 2000 => 0: 0 3 6
        a(n) = 2a(n-1). a(1) = 3. For n > 1. => 1: 3 6 12
        Numbers beginning at 2: a(n) = n + 2. => 0: 2 3
        a(n) = n^2, n = 1, 2, 3, ... => 1: 1 4 9 16 25
        a(n) = C(n+1, 2) = n(n+1)/2 => 0: 0 1 3 6
        ",
    );
}

#[test]
fn words_that_could_matter_are_refused() {
    check(
        "
        n^2 reduced mod 100 => !<reduced mod>
        a(n) = n^2 written in base 2 => !<written in base>
        Binomial transform of 2^n => !<Binomial transform of>
        Binomial transform of: a(n) = 2^n => !<transform>
        Partial sums of a(n) = n^2 => !<Partial sums of a>
        Partial sums of the odd numbers: 2n + 1 => !<numbers>
        Twice: n^2 => !<Twice>
        Squares times 2: n^2 => !<2>
        a(n) = n^2. Partial sums. => !<Partial>
        a(n) = n^2 for n = 1, 3, ... => !consecutive
        Primes of the form: 4n + 1 => !<form>
        Fibonacci numbers mod 10: a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1 => !<mod>
        For prime n: a(n) = n => !<For>
        Decimal expansion of 1/7 => !<Decimal expansion of>
        Expansion of 1/7 => !a function of `x`
        Expansion of 1/(1-x), inverted => !<inverted>
        E.g.f.: 1/(1-x) => !only ordinary
        Expansion of e.g.f. 1/(1-x) => !only ordinary
        a(n) = n^2. Reduced modulo 7. => !<Reduced>
        a(n) = n^2. Except that a(0) = 1. => !<Except that a>
        a(n) = n^2. Here a(0) is 1. => !<a>
        a(n) = n^2. The first term is 7. => !<first>
        a(n) = n^2. Zero for odd n. => !<for>
        a(n) = n^2; cumulated => !<cumulated>
        a(n) = 3.foo(n) => !<.>
        a(n) = n + 1 = n^2 => !one `=`
        a(n) = A000040(n) => !another entry
        a(n) = cos(n) => !the function `cos` is not supported
        a(n) = p*n => !`p` has no value
        a(n) = [n/2] => !several meanings
        a(n) = 1(01)^n => !leading zero
        a(n) = 1 + 2 + ... + n => !`...` is not supported
        a(n) = (n + 1 => !never closed
        1, 1, 2, 3, 5 => !expected an equation
        ",
    );
}

#[test]
fn a_shift_in_a_subscript_needs_braces() {
    check(
        "
        a_n = a_n-1 + a_n-2, a_0 = 0, a_1 = 1 => !<a_n-1> a subscript of several characters needs braces
        F_n = F_n−1 + F_n−2, F_1 = 1, F_2 = 1 => !write `F_{n-1}`
        a_n = 2a_n-1 + 1, a_1 = 1 => !write `a_{n-1}`
        a_n = 2(a_n-1 + n), a_1 = 1 => !write `a_{n-1}`
        a_n+2 = a_n+1 + a_n, a_0 = 0, a_1 = 1 => !write `a_{n+2}`
        a_{n+1} = a_n + a_n-1, a_0 = 0, a_1 = 1 => !write `a_{n-1}`
        x_n = y_n-1, y_n = 2x_n-1, x_0 = 1, y_0 = 1, output = x => !write `y_{n-1}`
        a_{n+1} = 2a_n+1, a_0 = 0 => 0: 0 1 3 7
        b_n = a_n - 1, a_n = 2^n, output = b => 0: 0 1 3 7
        b_n = a_n - 1, a_n = 2a_{n-1}, a_0 = 1, output = b => 0: 0 1 3 7
        Fn = Fn−1 + Fn−2, F0 = 0, F1 = 1 => !for a term, write `F(
        ",
    );
}

#[test]
fn other_spellings() {
    check(
        r"
        a(n) := (n+1)**2 => 0: 1 4 9
        aₙ = 2·aₙ₋₁ − 3×aₙ₋₂, a₀ = 1, a₁ = 1, n ≥ 2 => 0: 1 1 -1 -5
        aₙ = 2ⁿ⁺¹n² + ⌊n/2⌋ + ⌈n/2⌉ => 0: 0 5 34
        a[n_] := a[n-1] + Floor[n/2] + Mod[n, 2]; a[0] == 1 => 0: 1 2 3 5
        {\displaystyle F_{0}=0,\quad F_{1}=1,\quad F_{n}=F_{n-1}+F_{n-2}} => 0: 0 1 1 2 3
        $x_{n+1} = 2 \cdot x_n + 1 \text{ for } n \geq 1, x_1 = 1$ => 1: 1 3 7
        {\displaystyle P_{n}={\begin{cases}0&{\mbox{if }}n=0;\\1&{\mbox{if }}n=1;\\2P_{n-1}+P_{n-2}&{\mbox{otherwise.}}\end{cases}}} => 0: 0 1 2 5 12
        {\displaystyle T_{n}=\sum _{k=1}^{n}k} => 0: 0 1 3 6
        T_{n}={\frac {n(n+1)}{2}}={n+1 \choose 2} => 0: 0 1 3 6
        a_n = \binom{n}{2} + \left\lfloor \frac{n}{2} \right\rfloor => 0: 0 0 2 4
        a_n = \frac{1}{\sqrt{5}}\left[\left(\frac{1+\sqrt 5}{2}\right)^n - \left(\frac{1-\sqrt 5}{2}\right)^n\right] => 0: 0 1 1 2 3
        a_n = 2 \cdot {n + 1} => 0: 1 3 5
        a_n = 2^{n} \bmod 5 => 0: 1 2 4 3 1
        a_n = n + 3 {\pmod {4}} => 0: 3 0 1 2
        a_n = \sqrt[3]{8} n => !expected `{…}`
        a_n = \sin n => !<\sin n>
        LinearRecurrence[{1, 2}, {0, 1}, 20] => 0: 0 1 1 3 5 11
        LinearRecurrence[{2}, {1}, 9] (* Ann B. Carter, Jan 01 2000 *) => 0: 1 2 4
        LinearRecurrence[{2}, {0, 1}, 20] => !two lists of one length
        LinearRecurrence[{2}, {1}, {5, 9}] => !two lists of one length
        ",
    );
}

#[test]
fn a_line_can_start_an_equation_or_go_on_with_one() {
    let text = "a(0) = 0\r\na(1) = 1\na(n) = a(n-1)\n  + a(n-2)\n";
    assert_eq!(super::show(text, 5), "0: 0 1 1 2 3");
}

#[test]
fn functions() {
    check(
        "
        floor(n^2/4) => 0: 0 0 1 2 4 6 9
        a(n) = ceiling(n/3) + round(n/4) => 0: 0 1 2 2 3 3 4
        a(n) = floor((n-3)/2) => 0: -2 -1 -1 0 0 1
        a(n) = (n - 2) % 3 + (-7) % 3 => 0: 3 4 2 3
        a(n) = 2^n mod 12 => 0: 1 2 4 8 4 8 4
        a(n) = n^2 + 1 (mod 5) => 0: 1 2 0 0 2
        a(n) = mod(n, 3) * gcd(n, 4) => 0: 0 1 4 0 4
        a(n) = 6^floor(n/2) * (-1)^(n(n+1)/2) => 0: 1 -1 -6 6 36
        a(n) = Fibonacci(2n-3) + Lucas(n) => 0: 4 2 4 6 12
        a(n) = Pell(n)^2 - Pell(3) => 0: -5 -4 -1 20
        a(n) = F(n)L(n), where F(n) is the n-th Fibonacci number and L = A000032 => 0: 0 1 3 8 21
        a(0) = 7, a(n) = Fibonacci(n) => 0: 7 1 1 2
        a(n) = n(n+1)(n+2)/3! + binomial(n+2, n) => 0: 1 4 10 20
        a(n) = (p^n - q^n)/√5, where p = (1 + r)/2, q = 1 - p, r = sqrt(5) => 0: 0 1 1 2 3 5
        a(n) = ((1 + sqrt(-4))^n + (1 - sqrt(-4))^n)/2 => 0: 1 1 -3 -11
        a(n) = sqrt(6)*sqrt(3/2)*n => 0: 0 3 6
        a(n) = sqrt(2)*n => !roots cancel
        a(n) = sqrt(n) => !constants only
        a(n) = floor(n*sqrt(2)) => !not for symbols or square roots
        a(n) = floor((3/2)^n) => !denominators
        a(n) = 2^(n^2) => !must grow linearly
        a(n) = 2^(n/2) => !needs an integer
        a(n) = n! => !factorial
        a(n) = 5!! => !<!>
        a(n) = 1 + n mod 2 => !how far
        a(n) = n mod 2 + 1 => !how far
        a(n) = 5 mod n => !positive integer literal
        a(n) = 2^n mod 1000003 => !give the key `modulus = m`
        a(n) = 1 + (a(n-1) mod 5), a(0) = 0 => !give the key `modulus = m`
        a(n) = floor(a(n-1)/2), a(0) = 9 => !nonlinear
        a(n) = floor(n/2)*a(n-1), a(0) = 9 => !depends on the index
        Expansion of floor(x) => !quotient of polynomials
        ",
    );
}

#[test]
fn sums_products_and_parameters() {
    check(
        "
        a(n) = Sum_{k=1..3} n^k + 1 => 0: 1 4 15 40
        a(n) = Sum_{k=n..n+2} k^2 => 0: 5 14 29
        a(n) = Sum_{k=3..2} k + Product_{k=3..2} k => 0: 1 1
        a(n) = Sum_{k=3..n} k*2^k => 0: 0 0 0 24 88
        a(n) = Sum_{i=0..n} Sum_{j=0..floor(i/2)} Fibonacci(j) => 0: 0 0 1 2 4
        a(n) = Sum_{k=1..3} a(n-k), a(0) = a(1) = 0, a(2) = 1 => 0: 0 0 1 1 2 4 7
        a(n) = 1 + Sum_{k=0..n-1} a(k) => 0: 1 2 4 8
        a(1) = 1, a(2) = 5, a(n) = 2*Sum_{k=1..n-1} a(k) => 1: 1 5 12 36
        a(n) = Product_{i=0..2} floor((n+i)/3) => 0: 0 0 0 1 2 4 8 12
        Expansion of x^k/Product_{j=1..k} (1 - x^j) for k=2. => 0: 0 0 1 1 2 2 3
        a(n) = 1 for n < k, a(n) = k*a(n-k), where k = 2 => 0: 1 1 2 2 4
        a(n) = Product_{k=1..3} (n+k)/6 => !each factor
        a(n) = Product_{k=1..n} k => !literal bounds
        a(n) = Sum_{k=0..n} k*(n-k) => 0: 0 0 1 4 10
        a(n) = Sum_{k=0..n-1} (a(k) + n), a(0) = 1 => !free of the index
        a(n) = Sum_{k=0..5-n} k => !must rise
        a(n) = Sum_{k>=0} k => !range is not supported
        a(n) = Sum_{k=0..n} k mod 3 => !how far
        a(n) = k*n, k = 1, k = 2 => !given twice
        a(n) = k*n, k = k + 1 => !depends on itself
        a(n) = 2^k, k = floor(n/2) => !depends on the index
        a(n) = n, k = 2 => !unknown key `k`
        Expansion of 1/(1-x) for x = 2 => !a function of `x`
        ",
    );
}

#[test]
fn cases() {
    check(
        "
        a(n) = n/2 if n is even, 3n + 1 if n is odd => 0: 0 4 1 10 2 16
        a(n) = 2^(n/2) for n even, otherwise (n+1)/2 => 0: 1 1 2 2 4 3
        If n is odd then a(n) = n, else a(n) = 0. => 0: 0 1 0 3
        For even n, a(n) = 1, for odd n, a(n) = n. => 0: 1 1 1 3
        a(n) = 7 (n odd), a(n) = n (n even) => 0: 0 7 2 7
        a(n) = 1 if n == 1, 2 (mod 4), 5 if n % 4 = 3, 0 otherwise => 0: 0 1 1 5 0
        a(n) = 0 if n is divisible by 3, otherwise a(n) = n => 0: 0 1 2 0 4
        a(4n+2) = 2, otherwise a(n) = n => 0: 0 1 2 3 4 5 2
        a(3n) = a(3n+1) = n, a(3n-1) = -n => 0: 0 0 -1 1 1 -2
        a(2n) = 4n if n > 0, a(2n+1) = 1, a(0) = 9 => 0: 9 1 4 1 8
        a(1) = 1, a(n+1) = 2a(n) if n is odd, otherwise a(n+1) = a(n) + n => 1: 1 2 4 8 12
        a(2n) = n => !no rule covers the indices that are 1 mod 2
        a(2n) = n, a(4n) = 1, a(2n+1) = 0 => !already has a rule
        a(n) = 1 if n is even, a(n) = 2 => !already has a rule
        a(2n) = a(n), a(2n+1) = 1 => !must be `2n` plus or minus
        a(2n) = a(2n-1), a(2n+1) = a(2n-2), a(0) = 1 => !`a(1)` is missing
        a(n) = 1 if n is odd and n < 5, a(n) = 2 otherwise => !upper bound
        ",
    );
    let term = |text: &str, n: u64| text.parse::<Recurrence<Integers>>().unwrap().nth(n);
    assert_eq!(term("f(2n) = 2*f(2n-1), f(2n+1) = 3*f(2n) + 1, f(0) = 4", 20), 266_051_174.into());
    let forced = "f(x+1) = f(x) + f(x-1) + (-1)^x + x%5, f(1) = f(2) = 1";
    assert_eq!(term(forced, 50), 44_766_626_324_u64.into());
}

#[test]
fn initial_values() {
    check(
        "
        a(n) = a(n-1) + a(n-3), starting with 1, -2, and 3. => 0: 1 -2 3 4
        a(n) = a(n-1) + a(n-2) with initial terms (1/2, 1) => 0: 1/2 1 3/2
        a(n) = a(n-1) + a(n-2). Initial values: 2, 1, 3, ... => 0: 2 1 3 4
        a(n) = a(n-1) + a(n-4), a(0) = a(1) = ... = a(3) = 1 => 0: 1 1 1 1 2
        a(n) = a(n-3), a(i) = i for i = 1..3 => 1: 1 2 3 1
        For n = 0, 1, 2, a(n) = n; thereafter a(n) = a(n-3) => 0: 0 1 2 0
        a(n) = 0 if n = 0, 1 if n = 1, a(n-1) + a(n-2) if n > 1 => 0: 0 1 1 2
        a(n) = a(n-5), a(0) = a(2) = ... = a(4) = 1 => !consecutive
        a(n) = n^2, starting with 1 => !the index of each value
        a(n) = a(n-2), starting with 1 or 2 => !<or>
        a(n) = a(n-5), a(0) = ... = 1 => !consecutive
        a(n) = a(n-3), a(n) = 1 for n = 0, 2 => !consecutive
        a(n) = a(n-2), starting with 1, 2, ..., 9 => !expected an equation
        ",
    );
}

#[test]
fn values_at_both_ends() {
    check(
        "
        p[n+1] = 3*p[n] - 2*p[n-1], p[0] = 0, p[3] = 7 => 0: 0 1 3 7 15
        p(n) = (p(n-1) + p(n+1))/2, p(0) = 0, p(1000) = 1 => 0: 0 1/1000 1/500
        d(n) = 1 + (d(n-1) + d(n+1))/2, d(0) = d(10) = 0 => 0: 0 9 16 21
        a(n) = a(n-1) + a(n-3), a(0) = 1, a(4) = 6, a(5) = 9 => 0: 1 2 3 4 6 9
        a(n) = a(n-1) + a(n-3), a(0) = 1, a(5) = 9 => !is missing
        a(n) = a(n-2), a(0) = 1, a(4) = 1 => !`a(1)` is missing
        a(n) = a(n-1) + a(n-2), a(0) = 0, a(3) = 2, a(4) = 4 => !`a(4)` contradicts the rule, which gives 3
        ",
    );
}
