//! Jumping random generators ahead, to give each worker a stream of its own.

use linrec::prelude::*;

recurrence! {
    /// The first half of L'Ecuyer's MRG32k3a, from a state of three words.
    struct Mrg1 { state: [u64; 3] }
    coeffs = [0, 1403580, -810728], init = [state[0], state[1], state[2]], modulus = 4294967087
}

recurrence! {
    /// Its second half.
    struct Mrg2 { state: [u64; 3] }
    coeffs = [527612, 0, -1370589], init = [state[0], state[1], state[2]], modulus = 4294944443
}

recurrence! {
    /// `minstd_rand` of C++, from seed 1.
    struct Minstd;
    coeffs = [48271], init = [1], modulus = 2147483647
}

fn main() -> Result<(), Error> {
    // Streams of MRG32k3a start 2^127 steps apart.
    let published = [
        ([3692455944, 1366884236, 2968912127], [335948734, 4161675175, 475798818]),
        ([1015873554, 1310354410, 2249465273], [994084013, 2912484720, 3876682925]),
    ];
    let (first, second) = (Mrg1::new([12345; 3]), Mrg2::new([12345; 3]));
    for (stream, expected) in (1u32..).zip(published) {
        let distance = BigUint::from(stream) << 127;
        let state = (first.try_window(&distance)?, second.try_window(&distance)?);
        println!("MRG32k3a, stream {stream}: {state:?}");
        assert_eq!(state, expected);
    }

    const TEN_THOUSANDTH: u64 = Minstd.nth(10_000);
    println!("minstd_rand, output 10000, computed while compiling: {TEN_THOUSANDTH}");
    assert_eq!(TEN_THOUSANDTH, 399268537);

    // An increment makes the order 2. Going back works too, since the multiplier is odd.
    let (a, c, seed) = (6364136223846793005u64, 1442695040888963407u64, 42u64);
    let lcg = recurrence!(x(n) = a * x(n - 1) + c, x(0) = seed).over(Wrapping::<u64>::new());
    let (ahead, previous) = (lcg.nth(1_000_000), lcg.try_nth(-1)?);
    println!("a 64-bit LCG: {ahead} after a million steps, and {previous} one step back");
    let step = |x: u64| x.wrapping_mul(a).wrapping_add(c);
    assert_eq!(ahead, (0..1_000_000).fold(seed, |x, _| step(x)));
    assert_eq!(step(previous), seed);
    Ok(())
}
