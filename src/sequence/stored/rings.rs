//! The rings that can be stored, and their elements.

use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

use super::numbers::{read_fraction, read_integer, write_fraction};
use crate::kernel::to_decimal;
use crate::ring::{BigModulo, Fraction, Integers, Modulo, Rationals, Ring, Wrapping, modulus};

/// A stored ring. Binary formats store the position of a case, so new ones go last.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring", rename_all = "snake_case", deny_unknown_fields)]
pub enum RingRecord {
    Integers { limit: u64 },
    Rationals { limit: u64 },
    Modulo(String),
}

const OTHER_RING: &str = "the stored ring is not of the type that was asked for";

/// A ring whose sequences and jumps can be stored. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "sequences over `{Self}` cannot be stored",
    label = "this needs `Integers`, `Rationals`, `Modulo`, `BigModulo` or `Wrapping`"
)]
pub trait Storable: Ring {
    fn to_record(&self) -> RingRecord;
    fn from_record(record: &RingRecord) -> Result<Self, &'static str>;
    fn write(value: &Self::Elem) -> String;
    /// An error completes a sentence that starts with the name of the value.
    fn read(&self, text: &str) -> Result<Self::Elem, &'static str>;
}

impl Storable for Integers {
    fn to_record(&self) -> RingRecord {
        RingRecord::Integers { limit: self.limit() }
    }

    fn from_record(record: &RingRecord) -> Result<Self, &'static str> {
        let &RingRecord::Integers { limit } = record else { return Err(OTHER_RING) };
        Ok(Self::with_limit(limit))
    }

    fn write(value: &BigInt) -> String {
        to_decimal(value)
    }

    fn read(&self, text: &str) -> Result<BigInt, &'static str> {
        read_integer(text)
    }
}

impl Storable for Rationals {
    fn to_record(&self) -> RingRecord {
        RingRecord::Rationals { limit: self.limit() }
    }

    fn from_record(record: &RingRecord) -> Result<Self, &'static str> {
        let &RingRecord::Rationals { limit } = record else { return Err(OTHER_RING) };
        Ok(Self::with_limit(limit))
    }

    fn write(value: &Fraction) -> String {
        write_fraction(value)
    }

    fn read(&self, text: &str) -> Result<Fraction, &'static str> {
        read_fraction(text)
    }
}

fn read_modulus(record: &RingRecord) -> Result<BigUint, &'static str> {
    let RingRecord::Modulo(text) = record else { return Err(OTHER_RING) };
    let natural = read_integer(text).ok().and_then(|m| BigUint::try_from(m).ok());
    natural
        .filter(|m| m.bits() > 0)
        .ok_or("the modulus is not a positive integer in plain decimal digits")
}

/// `$ring` gives the ring with the modulus `$m`, if the type has one.
macro_rules! modular_rings {
    ($($type:ty, $m:ident => $ring:expr;)*) => {$(
        impl Storable for $type {
            fn to_record(&self) -> RingRecord {
                RingRecord::Modulo(to_decimal(&modulus(self).expect("the ring has one").into()))
            }

            fn from_record(record: &RingRecord) -> Result<Self, &'static str> {
                let $m = read_modulus(record)?;
                $ring.ok_or("the stored modulus does not suit the ring that was asked for")
            }

            fn write(value: &Self::Elem) -> String {
                to_decimal(&Integers.integer(value))
            }

            fn read(&self, text: &str) -> Result<Self::Elem, &'static str> {
                let value = read_integer(text)?;
                let residue = self.integer(&value);
                let is_reduced = Integers.integer(&residue) == value;
                is_reduced.then_some(residue).ok_or("is negative, or not below the modulus")
            }
        }
    )*};
}

fn wrapping<W>(m: BigUint, bits: u32) -> Option<Wrapping<W>> {
    (m == BigUint::from(1u8) << bits).then(Wrapping::new)
}

modular_rings! {
    Modulo, m => u64::try_from(m).ok().and_then(|m| Modulo::new(m).ok());
    BigModulo, m => BigModulo::new(m).ok();
    Wrapping<u32>, m => wrapping(m, 32);
    Wrapping<u64>, m => wrapping(m, 64);
    Wrapping<u128>, m => wrapping(m, 128);
}
