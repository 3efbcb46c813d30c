use linrec_compiler::SpecValue;
use proc_macro2::{Delimiter, Group, Literal};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use quote::quote;

use super::*;

/// `coeffs | init @ offset`, with each symbol in angle brackets, or the error.
fn show(input: TokenStream) -> String {
    let body = match parse(input).1 {
        Ok(body) => body,
        Err(error) => return format!("error: {error}"),
    };
    let value = |value: &SpecValue| {
        let parts = value.0.iter().map(|(monomial, c)| {
            let symbols =
                monomial.iter().map(|&i| format!("<{}>", body.symbols[i]).replace(' ', ""));
            let c =
                if *c == 1.into() && !monomial.is_empty() { String::new() } else { c.to_string() };
            c + &String::from_iter(symbols)
        });
        if value.0.is_empty() { "0".into() } else { Vec::from_iter(parts).join("+") }
    };
    let list = |values: &[SpecValue]| Vec::from_iter(values.iter().map(value)).join(" ");
    let over = |i: usize| match &body.spec.denominators[i] {
        one if *one == 1.into() => String::new(),
        denominator => format!(" / {denominator}"),
    };
    let (coeffs, init) = (list(&body.spec.coeffs) + &over(0), list(&body.spec.init) + &over(1));
    format!("{coeffs} | {init} @ {}", body.spec.offset)
}

/// Each line has an input, `=>`, and its spec or a part of its error after `!`.
fn check(table: &str) {
    let fails = |line: &str| {
        let (input, expected) = line.trim().split_once(" => ").unwrap();
        let found = show(input.parse().unwrap());
        let is_right = match expected.strip_prefix('!') {
            Some(part) => found.starts_with("error") && found.contains(part),
            None => found == expected,
        };
        (!is_right).then(|| format!("{}\n    found {found}\n", line.trim()))
    };
    let failures = String::from_iter(table.trim().lines().filter_map(fails));
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn keys() {
    check(
        "
        order = 3, coeffs = [1, 0, -1,], => 1 0 -1 | 0 0 1 @ 0
        offset = -2, init = [7; 3], coeffs = [1; 2] => 1 1 | 7 7 7 @ -2
        coeffs = [0xff_u8, 0o17, -0b11i8, 1_0] => 255 15 -3 10 | 0 0 0 1 @ 0
        coeffs = [10^20 + 1], init = [(1 << 64) - 6 / 2] => 100000000000000000001 | 18446744073709551613 @ 0
        coeffs = [-q, 2*p + 1], init = [p*p, r - r] => -1<q> 1+2<p> | <p><p> 0 @ 0
        coeffs = [p / 2 + 1, -v[0]], init = [u64::MAX, -s.t] => 1+<p/2> -1<v[0]> | <u64::MAX> -1<s.t> @ 0
        coeffs = [-p as u8, 3 * p % 2], init = [!k, 1 << k] => <-pasu8> <3*p%2> | <!k> <1<<k> @ 0
        coeffs = [f::<A, B>(1), <T as U<V, W>>::C] => <f::<A,B>(1)> <<TasU<V,W>>::C> | 0 1 @ 0
        coeffs = [if a < b { 1 } else { 2 }, { p ^ q }] => <ifa<b{1}else{2}> <{p^q}> | 0 1 @ 0
        coeffs = [(p > 0) as i8, m![1]? * *r] => <(p>0)asi8> <m![1]?><*r> | 0 1 @ 0
        coeffs = [p^2] => !could be a power or an exclusive or
        coeffs = [0xf0 ^ 3] => !could be a power or an exclusive or
        coeffs = [2^10 / p] => !could be a power or an exclusive or
        coeffs = [f(2^10)] => !could be a power or an exclusive or
        coeffs = [1], modulus = 10^9 + K => !could be a power or an exclusive or
        coeffs = [1 2] => !expected an operator or `,`
        coeffs = [2p] => !expected an operator or `,`
        coeffs = [1,, 2] => !a value is missing
        coeffs = 1, 1 => !takes a list
        coeffs: [1, 1] => !expected `=`
        coefficients = [1] => !did you mean `coeffs`
        coeffs = [1], initial = [1] => !did you mean `init`
        coeffs = [1], table_bytes = 0 => !needs a `modulus`
        coeffs = [1], a(0) = 1 => !expected only keys
        ",
    );
}

#[test]
fn equations() {
    check(
        "
        f[k+2] = f[k+1]*3 - 2f[k], f[5] = f[6] = 1 => 3 -2 | 1 1 @ 5
        u_0 = 1; u_{j+1} = 2u_j => 2 | 1 @ 0
        a(n) = 2(a(n-1) + p a(n-2)), a(0) = a_0, a(1) = p^2 => 2 2<p> | <a_0> <p><p> @ 0
        x(n) = a*x(n-1) + s.c. x(0) = s.initial. => 1+<a> -1<a> | <s.initial> <a><s.initial>+<s.c> @ 0
        2*a(n) - 4*a(n-1) = 0 (n >= 1), a(0) = 3 => 2 | 3 @ 0
        a(n-1) + a(n-2) = a(n), init = [2, 1], offset = 1 => 1 1 | 2 1 @ 1
        terms(n) = 2*terms(n-1) with initial terms terms(0) = 1 => 2 | 1 @ 0
        a(n) = a(n-1) * 2values, a(0) = 1 => 2<values> | 1 @ 0
        a(row_i) = max_n * a(row_i - 1) for row_i > 0, a(0) = b'a' => <max_n> | <b'a'> @ 0
        a(n) = -2^n => 2 | -1 @ 0
        a(n) = n(n+1)/2 => 3 -3 1 | 0 1 3 @ 0
        a(n) = C(n, 2) for n > 3 => 3 -3 1 | 6 10 15 @ 4
        a(n) = (1 + (-1)^n)/2 => 0 1 | 1 0 @ 0
        a(n) = 0 => 0 | 0 @ 0
        a(n) = a(n-1) + 0^(n-1), a(0) = 0 => 1 | 0 1 @ 0
        a(n) = 2^(2n+1) + 4^n => 4 | 3 @ 0
        a(n) = 1 for n < 3, a(n) = a(n-1) + a(n-3) => 1 0 1 | 1 1 1 @ 0
        a(n) = a(n-2) for n >= 3; for 1 <= n <= 2, a(n) = n^2 => 0 1 | 1 4 @ 1
        a(n) = n for n in 0..2, a(n) = a(n-2) otherwise => 0 1 | 0 1 @ 0
        a(n) = 5 if n = 0, a(n) = -a(n-1) if n > 0 => -1 | 5 @ 0
        a(n) = 0 for n < 0, a(0) = 1, a(n) = a(n-1) + a(n-2) => 1 1 | 0 0 1 @ -2
        a(0..2) = 1, 2, 3, a(n) = a(n-3) => 0 0 1 | 1 2 3 @ 0
        a(0..2) = [1, 2], a(n) = a(n-2) => 0 1 | 1 2 @ 0
        a(n) = 2a(n-1), a(0) = 1, a(1) = 7 => 2 | 1 7 @ 0
        a(n) = 2a(n-1), a(0) = 1, a(2) = 4 => 2 | 1 2 4 @ 0
        a(n) = 2a(n-1), a(0) = 1, a(2) = 5 => !`a(2)` contradicts the rule, which gives 4
        a(n) = a(n-1) + a(n-2), a(0) = 1 => !`a(1)` is missing
        a(n) = a(n-1) + a(n-2) for n > 1, a(1) = 1 => !`a(0)` is missing
        a(n) = a(n-1) for n > 10, a(0) = 1 => !`a(1)` is missing
        a(n) = a(n-1) => !`a(0)` is missing
        a(n) = a(n-1), a(0) = 1, a(0) = 2 => !already has a different value
        a(0..=2) = 1, 2, a(n) = a(n-2) => !does not match
        a(n) = a(n-1) for n < 9, a(0) = 1 => !must hold for all large `n`
        a(n) = a(n) + a(n-1), a(0) = 1 => !cancels out
        a(n) = a(n-1) + 2^2n, a(0) = 1 => !part of the exponent
        a(n) = a(n-1) + 4/2n, a(0) = 1 => !part of the divisor
        a(n) = a(n-1) + n % 2, a(0) = 1 => 1 1 -1 | 1 2 2 @ 0
        a(n) = a(n-1) + (n >> 1), a(0) = 1 => !`n` cannot stand inside a Rust expression
        a(n) = n / (2^n * sqrt(4)) => !put the formula in quotes
        x(n) = (5*x(n-1) + 1) % 16, x(0) = 1 => !give the key `modulus = m`
        x(n) = 5*x(n-1) + 1 mod 16, x(0) = 1 => !give the key `modulus = m`
        a(n) = a(n-1) + n.pow(2), a(0) = 1 => !`n` cannot stand inside a Rust expression
        a(n) = {p^2}*a(n-1), a(0) = 1 => !exclusive or
        a(n) = 2*a(n-1), starting with 1,000 => !ambiguous
        Denominators: a(n) = a(n-1)/2 + 1, a(0) = 1 => !could change the meaning
        a(n) = a(n-1) + a(0), a(0) = p => 2 -1 | <p> 2<p> @ 0
        a(n) = a(n-1) + a(2n), a(0) = 1 => !must be `n` plus or minus
        a(n) = a(n-1), a(0) = 1, offset = 1 => !starts at 0
        ",
    );
}

#[test]
fn fractions() {
    check(
        "
        coeffs = [1/6; 3], init = [0, 1/4, -5/6] => 1 1 1 / 6 | 0 3 -10 / 12 @ 0
        coeffs = [0.25, 1e-3, 2.5E+1], init = [2., 1f64, 1_0.5f32] => 250 1 25000 / 1000 | 4 2 21 / 2 @ 0
        coeffs = [1e9, 4/2, 2.0 * r] => 1000000000 2 2<r> | 0 0 1 @ 0
        coeffs = [1/2 * p, p / 2, {1/6}] => <p> 2<p/2> 2<{1/6}> / 2 | 0 0 1 @ 0
        coeffs = [1.0 / 3.0 / r, 6 / 2 / p] => <1.0/3.0/r> <6/2/p> | 0 1 @ 0
        init = [p / 2], coeffs = [1/2] => 1 / 2 | <p/2> @ 0
        coeffs = [1/2 * 4 / p] => !Rust would round this fraction
        coeffs = [(7/2) % 2] => !Rust would round this fraction
        coeffs = [1/0.0] => !division by zero
        coeffs = [1e99999999999999999999] => !too large
        coeffs = [1], offset = 0.5 => !must be an integer
        b(n) = 1.005*b(n-1) - 600, b(0) = 1000 => 401 -201 / 200 | 1000 405 @ 0
        a(n) = 0.5a(n-1) + 0.5(a(n-2)), a(0) = 0, a(1) = 0.5 => 1 1 / 2 | 0 1 / 2 @ 0
        3a(n) = p*a(n-1), a(0) = q/2 => <p> / 3 | <q> / 2 @ 0
        a(n) = a(n-1) + n/2, a(0) = 1 => 3 -3 1 | 2 3 5 / 2 @ 0
        a(n) = (2/3)^n => 2 / 3 | 1 @ 0
        a(n) = 2^(1-n) + 1/2^n => 1 / 2 | 3 @ 0
        a(n) = a(n-1)/2 for n > 0, a(0) = 1, a(1) = 1 => !which gives 1/2
        p*a(n) = a(n-1), a(0) = 1 => !divides by a symbol
        x(n) = x(n-1)/2 + y(n-1)/3, y(n) = x(n-1)/2 + 2/3*y(n-1), x(0) = 1, y(0) = 0, output = y => 7 -1 / 6 | 0 1 / 2 @ 0
        gf = (3 - x) / ((2 - x)(3 - x)) => 1 / 2 | 1 / 2 @ 0
        gf = 0.5 / (1 - x) => 1 | 1 / 2 @ 0
        f(n) = f(n-1)/2 + 1, f(0) = 0, modulus = 7 => 5 3 | 0 1 @ 0
        coeffs = [1/2 * p], init = [-1/3], modulus = 1e1 + 1 => 6<p> | 7 @ 0
        coeffs = [1/2], modulus = 1 => 0 | 1 @ 0
        coeffs = [1/2], modulus = M => 1 / 2 | 1 @ 0
        coeffs = [1/3, 1/2], modulus = 4 => !the denominator 2 has no inverse modulo 4
        ",
    );
}

#[test]
fn the_key_ring() {
    let body = parse(quote!(ring = Ops::<f64>::new(), coeffs = [2.0 * r])).1.unwrap();
    assert_eq!(body.ring.unwrap().to_string(), quote!(Ops::<f64>::new()).to_string());
    check(
        "
        coeffs = [1], ring = Modulo::new(m).unwrap(), init = [2] => 1 | 2 @ 0
        a(ring) = 2^ring for ring > 0 => 2 | 2 @ 1
        coeffs = [1], ring = r, modulus = 7 => !remove one
        coeffs = [1], modulus = 2^64 => !`ring = Wrapping
        ",
    );
}

#[test]
fn systems() {
    check(
        "
        x(n) = x(n-1) + 2y(n-1), y(n) = x(n-1) + y(n-1), x(0) = 1, y(0) = 0, output = y => 2 1 | 0 1 @ 0
        x(n) = x(n-1) + y(n-1), y(n) = x(n-1) + y(n-1), x(0) = y(0) = 1, output = x => 2 | 1 @ 0
        x(n) = p*x(n-1), y(n) = q*y(n-1) + x(n), x(0) = y(0) = 1, output = x => <p> | 1 @ 0
        s(n) = f(n+1) + f(n-1), f(n) = f(n-1) + f(n-2), f(0) = 0, f(1) = 1, output = s => 1 1 | 1 3 @ 1
        x(n) = y(n-1), y(n) = x(n-1), x(0) = 1, output = x => !`y(0)` is missing
        x(n) = y(n-1), y(n) = x(n+1), x(0) = y(0) = 1, output = x => !circular
        x(n) = y(n-1), y(n) = x(n-1), x(0) = y(0) = 1 => !needs `output
        x(n) = y(n-1), x(0) = y(0) = 1 => !`y` is not defined
        ",
    );
}

#[test]
fn generating_functions() {
    check(
        "
        gf = x / (1 - x - x^2) => 1 1 | 0 1 @ 0
        gf = (1 - z^3) / ((1 - z)(1 - z^2)) => 0 1 | 1 1 2 @ 0
        gf(t) = (1 - x t) / (1 - 2x t + t^2) => 2<x> -1 | 1 <x> @ 0
        gf = x^3 + 1/(1 - 2x) => 2 | 1 2 4 9 16 @ 0
        gf = (1/(1 - x) - 1) / x => 1 | 1 @ 0
        gf = 1 / ((1 - x)^2(1 + x)) => 1 1 -1 | 1 1 2 @ 0
        gf = x^2p => !part of the exponent
        gf = (1 - x)^-2 => 2 -1 | 1 2 @ 0
        gf = (1/(1 - x) + 1/(1 + x)) / 2 => 0 1 | 1 0 @ 0
        gf = (1 + x)^{2} => 0 | 1 2 1 @ 0
        gf = 0 / (1 - x) => 0 | 0 @ 0
        gf = 1 / (x - x^2) => !vanishes at 0
        gf = 1 / (p - x) => !cannot divide by a symbol
        gf = 1 / (1 - x)(1 + x) => !part of the divisor
        gf = sqrt(1 - x) => !`sqrt` is supported for constants only
        ",
    );
}

#[test]
fn an_error_has_a_kind_and_a_span() {
    use linrec_compiler::CompileErrorKind::*;
    for (input, kind, blamed) in [
        (quote!(coeffs = [1 2]), Syntax, "2"),
        (quote!(ofset = 1), UnknownName, "ofset"),
        (quote!(a_n = 1 + n * a_n / 2), NotLinear, "n * a_n"),
        (quote!(coeffs = [1], offset = 7 / 2), NotInteger, "7 / 2"),
        (quote!(gf = 1 / x), DivisionByZero, "1 / x"),
        (quote!(order = 1), Undetermined, ""),
        (quote!(order = 3, coeffs = [1]), Conflict, "3"),
        (quote!(coeffs = [1], offset = 1 << 63), LimitExceeded, "1 << 63"),
    ] {
        let mut lexer = RustLexer::default();
        let tokens = lexer.lex(&Vec::from_iter(input), 0).unwrap();
        let error = linrec_compiler::parse(&tokens, &lexer).unwrap_err();
        let source = TokenStream::from_iter(lexer.source(&error.span).iter().cloned());
        assert_eq!((error.kind, &*source.to_string()), (kind, blamed));
    }
}

#[test]
fn forwarded_fragments_keep_their_precedence() {
    let invisible = |tokens| Group::new(Delimiter::None, tokens);
    let (sum, minus, list) =
        (invisible(quote!(p + 1)), invisible(quote!(-2)), invisible(quote!([3])));
    let min = Literal::i128_suffixed(i128::MIN);
    assert_eq!(show(quote!(coeffs = [2 * #sum], init = #list)), "2+2<p> | 3 @ 0");
    assert_eq!(
        show(quote!(coeffs = [#sum / 2], init = [#min])),
        format!("<(p+1)/2> | {} @ 0", i128::MIN)
    );
    let (rule, condition) = (invisible(quote!(a(n) = #minus^n)), invisible(quote!(n > 1)));
    assert_eq!(show(quote!(#rule for #condition)), "-2 | 4 @ 2");
}

#[test]
fn calls_are_symbols_of_their_own_in_written_order() {
    let body = parse(quote!(init = [f(), f(), p, unused * 0], coeffs = [p, g()])).1.unwrap();
    assert_eq!(
        Vec::from_iter(body.symbols.iter().map(|s| s.to_string())),
        ["f ()", "f ()", "p", "g ()"]
    );
    assert_eq!(parse(quote!(a(n) = a(n - 2), a(0) = a(1) = f())).1.unwrap().symbols.len(), 1);
}

#[test]
fn large_sparse_inputs_are_accepted() {
    for input in [
        "a(n) = a(n-1) + a(n-100000) + n, init = [1; 100000], order = 100002",
        "a(n) = a(n-3) - a(n-100000), a(n) = 1 for n < 100000",
        "gf = (1 - x^2) / ((1 - x) * (1 - x^100001)), order = 100001",
    ] {
        assert!(parse(input.parse().unwrap()).1.unwrap().spec.coeffs.len() >= 100_000);
    }
}

#[test]
fn limits() {
    let nested = |depth| format!("coeffs = [{}1{}]", "(".repeat(depth), ")".repeat(depth));
    let system = String::from_iter((0..65).map(|i| format!("s{i}(n) = 1, ")));
    check(&format!(
        "
        {} => 1 | 1 @ 0
        {} => !128 deep
        {} => !128 deep
        coeffs = [{}1] => 1 | 1 @ 0
        {system} => !64 sequences
        a(n) = n^1000000000 => !1024 at most
        a(n) = (n^1000)^1000 => !too large
        a(n) = a(n-1048577), a(0) = 1 => !limit
        a(n) = a(n-1), a(0) = 1, a(10^18) = 1 => !limit
        a(n) = 1 for n < 1000000000000, a(n) = a(n-1) => !limit
        a(n) = 3^n for n > 1000000000000 => !too large
        a(n+1) = 1 for n > 9223372036854775807 => !must fit
        gf = 1 / (1 - x^1048577) => !1048576 at most
        gf = 1 / (1 - (x^1000000)^1000) => !limit
        gf = (p^1000)^1000 => !more than 1024
        coeffs = [(10^1000)^1000000] => !too large
        coeffs = [10^10000; 1000000] => !too large
        coeffs = [1; 1048577] => !from 0 to 1048576
        ",
        nested(127),
        nested(128),
        nested(10_000),
        "- ".repeat(10_000),
    ));
}

const PIECES: &str = "a b n x p C a_n a_ a_1 0 1 2 3 7 3a 2n 2. 1.5 'c' 0xff 9223372036854775807 \
    = = = , , ; . : :: .. ..= + - * / % ^ << >> & | ! ? < > <= >= == # as in for if else with and \
    pub struct coeffs init order offset modulus table_bytes gf output a(n) a(n-1) b(n+1) a(0) b[1]";

const VALID: [&str; 7] = [
    "pub struct U { p : i64 } coeffs = [ p , - 1 ] , init = [ 1 ; 2 ] , offset = 1 , modulus = 7",
    "a ( n ) = 2 * a ( n - 1 ) + n ^ 2 * ( - 1 ) ^ n for n > 0 with a ( 0 ) = 1",
    "a ( n ) = a ( n - 2 ) + C ( n , 2 ) / 1 ; a ( n ) = n for 0 <= n < 2",
    "a ( 0 .. 2 ) = 1 , 2 , 3 . a ( n + 1 ) = p * a ( n ) ( n >= 2 )",
    "a ( n ) = b ( n - 1 ) , b ( n ) = a ( n ) + p ^ n , a ( 0 ) = b ( 0 ) = 1 , output = b",
    "gf = ( 1 - p * x ^ 2 ) / ( ( 1 - x ) * ( 1 + x ) ^ 2 ) , order = 3",
    "a_ { n + 1 } = a_n + 1 , init = [ 1 ]",
];

fn piece() -> impl Strategy<Value = &'static str> {
    select(Vec::from_iter(PIECES.split(' ')))
}

/// Whatever is accepted must be a well-formed spec.
fn survives(input: TokenStream) {
    let Ok(MacroBody { spec, symbols, .. }) = parse(input).1 else { return };
    assert!((1..=spec.init.len()).contains(&spec.coeffs.len()));
    for (monomial, c) in spec.coeffs.iter().chain(&spec.init).flat_map(|value| &value.0) {
        assert!(
            *c != 0.into() && monomial.is_sorted() && monomial.iter().all(|&i| i < symbols.len())
        );
    }
}

fn token_stream() -> impl Strategy<Value = TokenStream> {
    let leaf = piece().prop_map(|piece| piece.parse::<TokenStream>().unwrap());
    let tree = leaf.prop_recursive(3, 24, 5, |inner| {
        let delimiters =
            &[Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None];
        (select(delimiters), vec(inner, 0..6)).prop_map(|(delimiter, inner)| {
            TokenTree::from(Group::new(delimiter, inner.into_iter().collect())).into()
        })
    });
    vec(tree, 0..10).prop_map(TokenStream::from_iter)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(3),
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_tokens_never_panic(
        start in select(&["", "coeffs =", "gf =", "a(0) = 1, a(n) =", "struct A"]),
        tokens in token_stream(),
    ) {
        survives(start.parse::<TokenStream>().unwrap().into_iter().chain(tokens).collect());
    }

    /// Random tokens seldom get past the first clause. Damaged inputs reach every stage.
    #[test]
    fn damaged_inputs_never_panic(
        input in select(&VALID),
        edits in vec((any::<prop::sample::Index>(), 0..3_usize, vec(piece(), 0..2)), 0..4),
    ) {
        let mut words = Vec::from_iter(input.split(' '));
        for (place, removed, added) in edits {
            let start = place.index(words.len());
            let is_bracket = |word: &&&str| "()[]{}".contains(**word);
            let removed = words[start..].iter().take(removed).take_while(|w| !is_bracket(w)).count();
            words.splice(start..start + removed, added);
        }
        survives(words.join(" ").parse().unwrap());
    }
}
