//! The Lucas–Lehmer test: for an odd prime p, 2^p − 1 is prime exactly when it divides V(4, 1) at
//! the index 2^(p−2). That is p − 2 squarings.

use linrec::prelude::*;

fn residue(p: u32) -> Result<BigUint, Error> {
    let power_of_two = |exponent| BigUint::from(1u8) << exponent;
    Lucas::new(BigModulo::new(power_of_two(p) - 1u8)?, 4, 1).try_v(power_of_two(p - 2))
}

fn main() -> Result<(), Error> {
    for (p, expected) in [(11, 1736u32), (29, 458_738_443)] {
        println!("2^{p} - 1 is composite, with the residue {}", residue(p)?);
        assert_eq!(residue(p)?, expected.into());
    }

    let mut exponents = Vec::new();
    for p in (3..1300).filter(|p| (2..*p).all(|divisor| p % divisor != 0)) {
        if residue(p)? == BigUint::ZERO {
            exponents.push(p);
        }
    }
    println!("2^p - 1 is prime for these odd p below 1300: {exponents:?}");
    assert_eq!(exponents, [3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]);
    Ok(())
}
