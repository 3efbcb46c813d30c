//! The stored form of a `Recurrence` and a `Jump`. Data in this format must stay readable.

mod numbers;
mod rings;
mod version;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::rings::{RingRecord, Storable};
use self::version::{FormatVersion, read_record};
use super::{Jump, Recurrence, Sequence};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Recurrence", deny_unknown_fields)]
struct RecurrenceRecord {
    version: FormatVersion,
    ring: RingRecord,
    coeffs: Vec<String>,
    init: Vec<String>,
    offset: i64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Jump", deny_unknown_fields)]
struct JumpRecord {
    version: FormatVersion,
    ring: RingRecord,
    coeffs: Vec<String>,
    polynomial: Vec<String>,
}

fn write_list<R: Storable>(values: &[R::Elem]) -> Vec<String> {
    values.iter().map(R::write).collect()
}

fn read_list<R: Storable>(ring: &R, name: &str, texts: &[String]) -> Result<Vec<R::Elem>, String> {
    let read = |(i, text): (usize, &String)| {
        ring.read(text).map_err(|cause| format!("`{name}[{i}]` {cause}"))
    };
    texts.iter().enumerate().map(read).collect()
}

impl RecurrenceRecord {
    fn read<R: Storable>(self) -> Result<Recurrence<R>, String> {
        let ring = R::from_record(&self.ring)?;
        let coeffs = read_list(&ring, "coeffs", &self.coeffs)?;
        let init = read_list(&ring, "init", &self.init)?;
        let recurrence = Recurrence::from_elements(ring, coeffs, init);
        Ok(recurrence.map_err(|error| error.to_string())?.with_offset(self.offset))
    }
}

impl JumpRecord {
    fn read<R: Storable>(self) -> Result<Jump<R>, String> {
        if self.polynomial.len() != self.coeffs.len() {
            return Err("`polynomial` and `coeffs` differ in length".into());
        }
        let ring = R::from_record(&self.ring)?;
        let coeffs = read_list(&ring, "coeffs", &self.coeffs)?;
        let polynomial = read_list(&ring, "polynomial", &self.polynomial)?;
        Jump::from_polynomial(ring, coeffs, polynomial).map_err(|error| error.to_string())
    }
}

/// The manual's page on [storing and exchanging values](crate::manual::exchange) has the format.
impl<R: Storable> Serialize for Recurrence<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (version, ring, offset) = (FormatVersion, self.ring().to_record(), self.offset());
        let [coeffs, init] = [self.coeffs(), self.init()].map(write_list::<R>);
        RecurrenceRecord { version, ring, coeffs, init, offset }.serialize(serializer)
    }
}

impl<'de, R: Storable> Deserialize<'de> for Recurrence<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = &["version", "ring", "coeffs", "init", "offset"];
        let record: RecurrenceRecord = read_record(deserializer, "Recurrence", fields)?;
        record.read().map_err(D::Error::custom)
    }
}

/// The manual's page on [storing and exchanging values](crate::manual::exchange) has the format.
impl<R: Storable> Serialize for Jump<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (ring, coeffs) = self.rule();
        let [coeffs, polynomial] = [&coeffs, self.polynomial()].map(write_list::<R>);
        let (version, ring) = (FormatVersion, ring.to_record());
        JumpRecord { version, ring, coeffs, polynomial }.serialize(serializer)
    }
}

impl<'de, R: Storable> Deserialize<'de> for Jump<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = &["version", "ring", "coeffs", "polynomial"];
        let record: JumpRecord = read_record(deserializer, "Jump", fields)?;
        record.read().map_err(D::Error::custom)
    }
}
