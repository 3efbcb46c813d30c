//! What may be dropped or guessed at is read rightly, or refused.

use linrec::prelude::*;

use super::check;

#[test]
fn prose_that_is_known_to_be_harmless_is_skipped() {
    let labels = "Fibonacci|Fibonacci numbers F(n)|A000045|Example 2.1|Tower of Hanoi|Recurrence|\
        Pell-Lucas sequence|Sylvester's sequence|House numbers|Oblong (or pronic) numbers|\
        Centered 12-gonal numbers|Powers of two|Lucas sequence U(3, 2)|Number of moves|\
        Number of binary words of length n|Sum of the first n odd numbers|The 3x+1 map|\
        Truncated octahedral numbers";
    for label in labels.split('|') {
        check(&format!("{label}: a(n) = 2a(n-1), a(0) = 1 => 0: 1 2 4"));
    }
    check(
        "
        Squares: a(n) = n^2 => 0: 0 1 4
        Squared Fibonacci numbers: a(n) = Fibonacci(n)^2 => 0: 0 1 1 4 9
        Three times triangular numbers: a(n) = 3n(n+1)/2 => 0: 0 3 9
        Partial sums of A001477: a(n) = Sum_{k=0..n} k => 0: 0 1 3
        a(n) = 2^n. Sometimes called the doubling sequence. Cf. A000079. => 0: 1 2 4
        a(n) = 2^n. Also Hanoi numbers. - _Jo van Dijk_ => 0: 1 2 4
        a[n_] := 2^n (* grains on a board *) => 0: 1 2 4
        ",
    );
}

#[test]
fn other_prose_is_refused() {
    let words = "Denominators|Numerators|Reciprocals|Parity|Running totals|Integer parts|Primes|\
        Prime numbers|Truncated|Square|Squares|Cubes|Every other term|Nenner|Parity sequence|\
        Rescaled numbers|Even Fibonacci numbers|Squares of Fibonacci numbers|Fibonacci numbers + 1|\
        Fibonacci numbers - 1|Fibonacci numbers (floor)|3 times Fibonacci numbers|Number of divisors|\
        Number of divisors of a(n) for each n|Number of divisors of the n-th term|\
        Sum of the first n terms|Known denominators|Square the numbers|Truncated sequence|\
        Powers of 2 starting at 8";
    for words in words.split('|') {
        check(&format!("{words}: a(n) = a(n-1)/2 + 1, a(0) = 1 => !could change the meaning"));
        check(&format!("a(n) = a(n-1)/2 + 1, a(0) = 1. {words}. => !could change the meaning"));
    }
    check(
        "
        a(n) is the square of b(n): b(n) = 2*b(n-1) + 1, b(0) = 1 => !<a> the words around
        Numbers k such that: phi(k)+k=10 => !<k> the words around
        Numbers n: phi(n)+n=10 => !<n> the words around
        Squares mod 10: a(n) = n^2 mod 5 => !<mod>
        Exp. g.f.: 1/(1-x) => !<Exp>
        a(n) = n/2. Denominators. - _A. Carter_, Jan 01 2000 => !<Denominators>
        a(n) = n/2. Numerators. Ann Carter, Jan 01 2000 => !<Numerators>
        a(n) = n^2 - _Ann Carter_ + 1 => !could change the meaning
        a[n_] := 2^n (* Ann *) + 1 => !could change the meaning
        a[n_] := 2 a[n-1]; a[0] = 1 (* a[1] = 5 *) => !could change the meaning
        a(n) = F(n), where F(n) = Fibonacci(Fibonacci(n)) => !must grow linearly
        a(n) = F(n), where F(n) = Lucas(n) Lucas(n) => 0: 4 1 9 16
        ",
    );
    check(&format!("a(n) = n^2.{} => !could change the meaning", " Squares.".repeat(50_000)));
}

#[test]
fn a_comma_may_be_part_of_a_number() {
    check(
        r"
        a(n) = 2*a(n-1), starting with 1,000 => !<1,000> this is ambiguous
        a(n) = 2*a(n-1) + 1, starting with 12,500 => !<12,500>
        a(n) = 2*a(n-1), starting with 1,5 => !<1,5>
        a(n) = 2*a(n-1), starting with 1,234,567 => !<1,234>
        a(n) = a(n-1) + a(n-2), starting with 1,500 and 2,500 => !<1,500>
        a(n) = 2*a(n-1), init = [1,000] => !<1,000>
        coeffs = [1,05], init = [1, 2] => !<1,05>
        coeffs = [2], initial terms (1,500) => !<1,500>
        a_n = 2 \cdot a_{n-1}, starting with 1{,}500 => !<{,}>
        a(n) = 2,5 for n < 3 => !<5> this is ambiguous
        a(n) = 2*a(n-1), starting with 1, 500 => 0: 1 500 1000
        a(n) = a(n-1) + a(n-2), starting with 1,500 => 0: 1 500 501
        a(n) = a(n-1) + a(n-2), starting with 0,1,1,2 => 0: 0 1 1 2 3
        coeffs = [2], init = [1,500] => 0: 1 500 1000
        ",
    );
}

#[test]
fn brackets() {
    check(
        r"
        a(n) = ⌊2^n/3⌉ => 0: 0 1 1 3 5 11
        a(n) = ⌈-n/3⌋ => 0: 0 0 -1 -1 -1 -2
        a_n = \lfloor 2^n/3 \rceil => 0: 0 1 1 3 5 11
        a(n) = ⌊n/100⌉ => !two nearest integers
        a(n) = ⌊n/2) => !matches this bracket
        a(n) = (n/2⌋ => !matches this bracket
        a(n) = ceiling(n/2⌉ => !matches this bracket
        a_n = \lceil n/2] => !matches this bracket
        a(n) = \left[n/3\right] => !several meanings
        a_n = \left[2^{100-n}\right] => !several meanings
        a_n = \left[\frac{a_{n-1}}{2}\right], a_0 = 9 => !several meanings
        a_n = n + 3[n \geq 2] => !not understood
        a_n = \left[\frac{n(n+1)}{2}\right]^2 => 0: 0 1 9 36
        a_n = \frac{1}{2}\left[a_{n-1} + a_{n-2}\right], a_0 = 0, a_1 = 1 => 0: 0 1 1/2 3/4
        G.f.: \frac{1}{\left[1 - x/2\right]} => 0: 1 1/2 1/4
        a(n) = 2*\(n+1\) => 0: 2 4 6
        \(n+1\)^2 => 0: 1 4 9
        a(n) = \[n/3\] => !several meanings
        \[\frac{n}{2}\] => 0: 0 1/2 1
        \(a_n = 2a_{n-1}\) for \(n \ge 1\), \(a_0 = 1\) => 0: 1 2 4
        a_n = 2 \cdot {n+1}^2 => !braces do not show
        a_n = \begin{vmatrix} n - 3 \end{vmatrix} => !<vmatrix>
        ",
    );
}

#[test]
fn what_stands_side_by_side() {
    check(
        r"
        Floor (5/2)^n => !ambiguous
        a(n) = floor (n+1)/2 => !ambiguous
        a(n) = 1 + (ceiling (3/2) n) => !ambiguous
        a(n) = round (n/4)(n+1) => !ambiguous
        a(n) = floor (n/2) + 1 => 0: 1 1 2 2
        a(n) = floor(5/2)^n => 0: 1 2 4
        a[n] = Floor [5/2]^n => 0: 1 2 4
        a(n) = a(n-1) + 3   (2), a(0) = 1 => !<(2)> this may be a factor
        a(n) = a(n-1) + a(n-2) (1.4) with a(0) = a(1) = 1 => !<(1.4)>
        a (n) = 3(2) + a (n-1), a (0) = 1 => 0: 1 7 13
        a_n = 2\frac{1}{2} n => !mixed number
        a_n = 2\frac{n}{4} => 0: 0 1/2 1
        a(n) = 2^n % 3(n+1) => !part of the modulus
        a(n) = a(n-1) + 5% + 100, a(0) = 1 => !percentage
        ",
    );
}

#[test]
fn the_functions_of_mathematica_keep_their_meaning() {
    check(
        "
        a[n] = Round[n/2] => 0: 0 0 1 2 2 2 3 4
        a[n] = Round[-n/2] => 0: 0 0 -1 -2 -2 -2
        a(n) = round(n/2) => 0: 0 1 1 2 2 3
        a[n] = Mod[-n, 3] => 0: 0 2 1 0
        a[n] = Mod[n, 3, 1] => !2 argument
        a[n] = Mod[n, -3] => !positive
        a[n] = Round[n, 2] => !1 argument
        a[n] = Quotient[n, 2] => !not supported
        a[n] = IntegerPart[(n - 3)/2] => !not supported
        ",
    );
    let rounded = recurrence!(a[n] = Round[n ^ 2 / 18]);
    for n in 0..300_u32 {
        let nearest = (f64::from(n * n) / 18.0).round_ties_even();
        assert_eq!(rounded.nth(n.into()), (nearest as i64).into(), "at {n}");
    }
}
