//! The flag `--factors`.

use clap::Args;
use linrec::{BigInt, BigUint};

use crate::failure::Failure;
use crate::number;

#[derive(Args)]
pub struct FactorArguments {
    /// Prime factors that are hard to find, separated by commas: of the modulus, or of p^k - 1 for one of its primes
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    factors: Vec<String>,
}

impl FactorArguments {
    pub fn read(&self, modulus: Option<&BigUint>) -> Result<Vec<BigInt>, Failure> {
        let factor = |text: &String| match number::integer("a factor", text)? {
            _ if modulus.is_none() => Err(Failure::WrongCall("--factors needs --mod".to_owned())),
            factor if factor > BigInt::ZERO => Ok(factor),
            _ => Err(Failure::WrongCall("a factor must be at least 1".to_owned())),
        };
        self.factors.iter().map(factor).collect()
    }
}
