//! The version of the format, which an error names before anything else that is amiss.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{DeserializeSeed, Error as _, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

const VERSION: u32 = 1;

/// The field `version` of a record.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "u32", try_from = "u32")]
pub(super) struct FormatVersion;

impl From<FormatVersion> for u32 {
    fn from(_: FormatVersion) -> Self {
        VERSION
    }
}

impl TryFrom<u32> for FormatVersion {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            VERSION => Ok(Self),
            _ => Err(format!("the data has format version {version}, and linrec reads {VERSION}")),
        }
    }
}

/// Reads the record `name` with its `fields`. A map may have its keys in any order, as when a tool has
/// sorted them, so after an error its version may be still to come.
pub(super) fn read_record<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
    name: &'static str,
    fields: &'static [&'static str],
) -> Result<T, D::Error> {
    deserializer.deserialize_struct(name, fields, RecordVisitor(name, PhantomData))
}

struct RecordVisitor<T>(&'static str, PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for RecordVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a stored `{}`", self.0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, fields: A) -> Result<T, A::Error> {
        T::deserialize(SeqAccessDeserializer::new(fields))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        let mut map = ResumableMap { map, awaits_value: false, has_ended: false };
        T::deserialize(MapAccessDeserializer::new(&mut map)).map_err(|error| {
            let other = map.find_version().and_then(|found| FormatVersion::try_from(found).err());
            other.map_or(error, A::Error::custom)
        })
    }
}

/// A map that knows where its reader stopped.
struct ResumableMap<A> {
    map: A,
    awaits_value: bool,
    has_ended: bool,
}

impl<'de, A: MapAccess<'de>> ResumableMap<A> {
    /// The version among the entries that are left, if they can still be read.
    fn find_version(&mut self) -> Option<u32> {
        while !self.has_ended {
            if self.awaits_value {
                self.next_value::<IgnoredAny>().ok()?;
            }
            if self.next_key::<String>().ok()?? == "version" {
                return self.next_value().ok();
            }
        }
        None
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for ResumableMap<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        let key = self.map.next_key_seed(seed);
        (self.awaits_value, self.has_ended) = (true, matches!(key, Ok(None)));
        key
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.awaits_value = false;
        self.map.next_value_seed(seed)
    }
}
