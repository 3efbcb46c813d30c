//! Lucas functions beside GMP, and beside gmpy2 where `python3` can import it.

use std::ffi::{c_int, c_ulong};
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use linrec::prelude::*;

use crate::measure::{fastest, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(2);
/// The contestants take turns for this long, so that a slow spell hits all of them.
const RACE: Duration = Duration::from_millis(600);

/// The arguments are sizes in bits, which replace the usual ones.
pub fn run(arguments: &[String]) {
    let sizes: Vec<_> =
        arguments.iter().map(|bits| bits.parse().expect("a size in bits")).collect();
    let sizes = if sizes.is_empty() { &[64, 128, 256, 512, 1024, 2048, 4096][..] } else { &sizes };
    table(
        "V(P, 1) with P, the index and an odd modulus of equal size",
        &[
            "bits",
            "linrec",
            "ladder on GMP",
            "times as fast",
            "gmpy2 `lucasv_mod`",
            "times as fast",
        ],
    );
    sizes.iter().for_each(|&bits| equal_sizes(bits));

    table(
        "V(P, 1) at a 20-bit prime, modulo 256 bits",
        &["prime", "steps", "`lucas_chain!`", "binary steps", "ladder", "times as fast"],
    );
    macro_rules! primes {
        ($($p:literal)*) => {$(chain_against_ladder($p, &lucas_chain!($p));)*};
    }
    primes!(524_309 600_011 700_001 800_011 900_001 1_000_003 1_048_573);
}

/// Random numbers of exactly `bits` bits.
fn numbers(bits: usize, seed: u64) -> impl FnMut() -> BigUint {
    let mut words = random(seed);
    move || {
        let digits = words.by_ref().take(bits.div_ceil(32)).map(|word| word as u32).collect();
        let top = BigUint::from(1u8) << (bits - 1);
        (BigUint::new(digits) % &top) | top
    }
}

/// The shortest time of each contestant. All must give the same values.
fn race<const N: usize>(contestants: [&dyn Fn() -> (Vec<BigUint>, f64); N]) -> [f64; N] {
    let (mut best, mut first, start) = ([f64::INFINITY; N], None, Instant::now());
    while first.is_none() || start.elapsed() < RACE {
        for (best, contestant) in best.iter_mut().zip(contestants) {
            let (values, seconds) = contestant();
            assert_eq!(*first.get_or_insert_with(|| values.clone()), values, "the values differ");
            *best = best.min(seconds);
        }
    }
    best
}

/// The result for each case, and the time for one.
fn each<C, T: Into<BigUint>>(cases: &[C], mut work: impl FnMut(&C) -> T) -> (Vec<BigUint>, f64) {
    let (values, seconds) =
        fastest(BUDGET, || black_box(cases).iter().map(&mut work).collect::<Vec<_>>());
    (values.into_iter().map(Into::into).collect(), seconds / cases.len() as f64)
}

/// Each case has its own modulus, and the time includes setting up the ring.
fn equal_sizes(bits: usize) {
    let (mut number, one) = (numbers(bits, 6), BigUint::from(1u8));
    let count = (1 << 21) / bits.pow(2) + 1;
    let cases: Vec<_> = (0..count).map(|_| [number() >> 1, number(), number() | &one]).collect();
    let words: Option<Vec<_>> = (bits <= 64).then(|| {
        cases.iter().map(|case| case.each_ref().map(|x| u64::try_from(x).unwrap())).collect()
    });
    let ours = || match &words {
        Some(words) => each(words, |&[p, n, m]| Lucas::new(Modulo::new(m).unwrap(), p, 1).v(n)),
        None => {
            each(&cases, |[p, n, m]| Lucas::new(BigModulo::new(m).unwrap(), p, 1).try_v(n).unwrap())
        }
    };
    let converted: Vec<_> = cases.iter().map(|[p, n, m]| (Mpz::new(p), n, Mpz::new(m))).collect();
    let gmp = || {
        let mut scratch = [&one; 3].map(Mpz::new);
        each(&converted, |(p, n, m)| gmp_ladder(p, n, m, &mut scratch))
    };
    let beside = |peer: f64, ours: f64| [time(peer), format!("{:.1}", peer / ours)];
    let (ours, gmp, python) = if gmpy2(&cases[..1]).is_some() {
        let [ours, gmp, python] = race([&ours, &gmp, &|| gmpy2(&cases).expect("it ran before")]);
        (ours, gmp, beside(python, ours))
    } else {
        let [ours, gmp] = race([&ours, &gmp]);
        (ours, gmp, ["not installed".into(), String::new()])
    };
    row(&[[bits.to_string(), time(ours)], beside(gmp, ours), python].concat());
}

/// Both sides run on the same Montgomery products, and convert on the way in and out.
fn chain_against_ladder(prime: u64, chain: &impl LucasChain) {
    let mut number = numbers(256, prime);
    let ring = BigModulo::new(number() | BigUint::from(1u8)).unwrap();
    let ps: Vec<_> = (0..50).map(|_| number() >> 1).collect();
    let functions: Vec<_> = ps.iter().map(|p| Lucas::new(ring.clone(), p, 1)).collect();
    let v = Chebyshev(ring);
    let [emitted, ladder] =
        race([&|| each(&ps, |p| chain.eval(&v, p)), &|| each(&functions, |lucas| lucas.v(prime))]);
    row(&[
        prime.to_string(),
        Chain::best(prime).len().to_string(),
        time(emitted),
        Chain::binary(prime).len().to_string(),
        time(ladder),
        format!("{:.2}", ladder / emitted),
    ]);
}

/// Times `lucasv_mod` on each line of its input, less the time of the same calls at index 0.
const GMPY2: &str = "
import sys, timeit
from gmpy2 import mpz, lucasv_mod
one = mpz(1)
cases = [[mpz(x) for x in line.split()] for line in sys.stdin]
idle = [[p, mpz(0), m] for p, _, m in cases]
run = lambda cases: [lucasv_mod(p, one, n, m) for p, n, m in cases]
seconds = lambda cases: min(timeit.repeat(lambda: run(cases), number=1, repeat=5)) / len(cases)
print(seconds(cases) - seconds(idle), *run(cases))
";

fn gmpy2(cases: &[[BigUint; 3]]) -> Option<(Vec<BigUint>, f64)> {
    let mut python = Command::new("python3");
    python.args(["-c", GMPY2]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = python.spawn().ok()?;
    let input: String = cases.iter().map(|[p, n, m]| format!("{p} {n} {m}\n")).collect();
    let written = child.stdin.take()?.write_all(input.as_bytes());
    let output = String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?;
    let mut fields = output.split_whitespace();
    let seconds = written.ok().and(fields.next())?.parse().ok()?;
    Some((fields.map(|value| value.parse().ok()).collect::<Option<_>>()?, seconds))
}

/// GMP's `mpz_t`.
#[repr(C)]
struct Mpz {
    capacity: c_int,
    size: c_int,
    limbs: *mut u64,
}

unsafe extern "C" {
    fn __gmpz_init_set(to: *mut Mpz, from: &Mpz);
    fn __gmpz_clear(x: *mut Mpz);
    fn __gmpz_set(to: &mut Mpz, from: &Mpz);
    fn __gmpz_set_ui(to: &mut Mpz, from: c_ulong);
    fn __gmpz_mul(product: &mut Mpz, a: &Mpz, b: &Mpz);
    fn __gmpz_sub(difference: *mut Mpz, a: *const Mpz, b: &Mpz);
    fn __gmpz_sub_ui(difference: *mut Mpz, a: *const Mpz, b: c_ulong);
    fn __gmpz_tdiv_r(rest: &mut Mpz, a: &Mpz, m: &Mpz);
    fn __gmpz_mod(rest: &mut Mpz, a: &Mpz, m: &Mpz);
}

impl Mpz {
    fn new(value: &BigUint) -> Self {
        let mut limbs = value.to_u64_digits();
        let (size, limbs) = (limbs.len() as c_int, limbs.as_mut_ptr());
        let borrowed = std::mem::ManuallyDrop::new(Self { capacity: 0, size, limbs });
        let mut copy = std::mem::MaybeUninit::uninit();
        // SAFETY: GMP only reads the borrowed limbs, and initialises the copy.
        unsafe {
            __gmpz_init_set(copy.as_mut_ptr(), &borrowed);
            copy.assume_init()
        }
    }
}

impl From<Mpz> for BigUint {
    fn from(x: Mpz) -> Self {
        // SAFETY: an integer has at least `size` limbs.
        let limbs = unsafe { std::slice::from_raw_parts(x.limbs, x.size.unsigned_abs() as usize) };
        Self::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: `new` initialised it.
        unsafe { __gmpz_clear(self) }
    }
}

/// A product and a square for each bit, with no allocation in the loop.
fn gmp_ladder(p: &Mpz, n: &BigUint, m: &Mpz, [low, high, product]: &mut [Mpz; 3]) -> Mpz {
    let mut v = Mpz::new(&BigUint::ZERO);
    // SAFETY: all are initialised, and GMP lets a result be one of the operands.
    unsafe {
        __gmpz_set_ui(low, 2);
        __gmpz_set(high, p);
        for i in (0..n.bits()).rev() {
            let (sum, twice) =
                if n.bit(i) { (&mut *low, &mut *high) } else { (&mut *high, &mut *low) };
            __gmpz_mul(product, sum, twice);
            __gmpz_sub(&raw mut *product, &raw const *product, p);
            __gmpz_tdiv_r(sum, product, m);
            __gmpz_mul(product, twice, twice);
            __gmpz_sub_ui(&raw mut *product, &raw const *product, 2);
            __gmpz_tdiv_r(twice, product, m);
        }
        __gmpz_mod(&mut v, low, m);
    }
    v
}
