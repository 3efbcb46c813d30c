//! A text is untrusted: what is too long, too deep or too much work gets an error.

use super::check;

#[test]
fn nesting_fits_a_stack_of_one_mebibyte() {
    let nest = |open: &str, close: &str, depth| {
        format!("a(n) = {}n{}", open.repeat(depth), close.repeat(depth))
    };
    let table = [
        nest("(", ")", 128) + " => 0: 0 1 2",
        nest("(", ")", 129) + " => !128 deep",
        nest("(", ")", 100_000) + " => !128 deep",
        nest("1+1*(", ")", 60) + " => 0: 60 61",
        nest("0|1&1<<0+1*1^-(", ")", 128) + " => !too deeply",
        nest(r"\frac{1+", "}{1}", 128) + " => !too deeply",
        nest(r"{1\choose ", "}", 128) + " => !too deeply",
        nest("1^a(", ")", 128) + " => !too deeply",
        nest("1 mod (", ")", 128) + " => !too deeply",
        nest("floor(", "/2)", 128) + " => !too deeply",
        nest("floor(", "/2)", 20) + " => !16 deep",
        format!("a(n) = n{} => !16 deep", "%3".repeat(1000)),
        format!("a(n) = n{} => !how far", " mod 3".repeat(10_000)),
        format!("a(n) = n{} => !how far", " (mod 3)".repeat(10_000)),
        format!("a(n) = {}n => !too deeply", "Sum_{k=1..1} ".repeat(10_000)),
        format!("a(n) = {}n => 0: 0 1", "-".repeat(100_000)),
        nest("-(", ")", 128) + " => 0: 0 1 2",
        nest("1^{", "}", 128) + " => !16 deep",
        nest("gcd(1, ", ")", 128) + " => !too deeply",
        nest("(", ") mod 3", 128) + " => !too deeply",
        nest(r"\text{", "}", 128) + " => 0: 0 1 2",
        nest(r"\sqrt{", "}", 128) + " => !too deeply",
        nest(r"\left[", r"\right]", 60) + " => 0: 0 1 2",
        nest("Sum_{k=1..", "} 1", 128) + " => !too deeply",
        nest("sum(k=1, 1, ", ")", 128) + " => !too deeply",
        nest("cos(Pi*", ")", 128) + " => !too deeply",
        nest("Jacobsthal(", ")", 128) + " => !too deeply",
        "gf = b(1), where b(k) = b(k+1)*x => !too deeply".into(),
        // The longest chains of calls, which are evaluated within the deepest brackets.
        format!("a(n) = n{} => 0: 0 1 2", "%7".repeat(16)),
        nest("1*(", ")", 80).replace("(n))", &format!(r"(\left[n{}\right]))", "%7".repeat(16)))
            + " => 0: 0 1 2",
        format!("a(n) = Sum_{{i=0..n}} {}1 => 0: 1 16", "Sum_{j=0..i} Sum_{i=0..j} ".repeat(7)),
        format!("Fibonacci numbers {}1{}: a(n) = n => 0: 0 1", "(".repeat(128), ")".repeat(128)),
    ];
    // That is what the main thread has on Windows.
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(move || check(&table.join("\n"))).unwrap().join().unwrap();
}

#[test]
fn size() {
    let parameters = String::from_iter((0..65).map(|i| format!(", p{i} = p{}", (i + 1) % 65)));
    check(&format!(
        "
        a(n) = n{} => !bytes at most
        a(n) = {} => !digits at most
        a(n) = {} => !a word may have
        a(n) = p0{parameters} => !64 parameters
        a(n) = 1{} => 0: 1 1
        a(n) = a(n-1){} => !too large
        a({}n) = 1{} => !too large
        ",
        " ".repeat(1 << 22) + "+ 1",
        "9".repeat(300_001),
        "x".repeat(1025),
        ". a(0) = 1".repeat(50_000),
        ", a(0) = ... = a(1000000) = 0".repeat(1000),
        "0 + ".repeat(10_000),
        " if n = 1, 1".repeat(10_000),
    ));
}

#[test]
#[ignore = "slow without optimisation"]
fn work() {
    check(
        "
        a(n) = a(n-1048577), a(0) = 1 => !limit
        a(n) = a(n-1), a(0) = ... = a(10^18) = 1 => !limit
        a(n) = a(n-1) + a(n-2), a(0) = 0, a(2000000) = 1 => !too large
        a(n) = 1e4000000000 => !too large
        a(n) = 1000000! => !too large
        a(n) = Fibonacci(10^18) => !too large
        a(n) = Fibonacci(n) for n > 1000000000000 => !too large
        a(n) = Sum_{k=1..10^18} 0 => !too large
        a(n) = Sum_{k=1..n} 0 for n > 1000000000000 => !too large
        a(n) = Sum_{k=10^18..n} k => !too large
        a(n) = floor(n/10^18) => !do not repeat
        a(n) = sqrt(10^18 + 3) => !below 2^30
        a(65n) = 1, otherwise 0 => !within 64
        coeffs = [-1; 10000], modulus = 2^1000000 => !too large
        ",
    );
}
