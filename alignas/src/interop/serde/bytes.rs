//! `AlignedBytes` as a struct of `alignment` and `bytes`, since nothing else could tell a reader the alignment.

use alloc::vec::Vec;
use core::fmt;

use serde::de::{Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{AlignedBytes, Alignment};

const NAME: &str = "AlignedBytes";
const FIELDS: [&str; 2] = ["alignment", "bytes"];

/// In the format's own form for bytes, if it has one.
struct Bytes<B>(B);

impl Serialize for Bytes<&[u8]> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}

impl<'de> Deserialize<'de> for Bytes<Vec<u8>> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Bytes<Vec<u8>> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("bytes")
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self, E> {
        Ok(Self(bytes.into()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        self.visit_bytes(text.as_bytes())
    }

    fn visit_byte_buf<E: Error>(self, bytes: Vec<u8>) -> Result<Self, E> {
        Ok(Self(bytes))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut input: A) -> Result<Self, A::Error> {
        while let Some(byte) = input.next_element()? {
            self.0.push(byte);
        }
        Ok(self)
    }
}

impl Serialize for AlignedBytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct(NAME, FIELDS.len())?;
        fields.serialize_field(FIELDS[0], &self.alignment().get())?;
        fields.serialize_field(FIELDS[1], &Bytes(&**self))?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for AlignedBytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(NAME, &FIELDS, Fields)
    }
}

struct Fields;

impl<'de> Visitor<'de> for Fields {
    type Value = AlignedBytes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an alignment and bytes")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut input: A) -> Result<AlignedBytes, A::Error> {
        assemble(input.next_element()?, input.next_element()?)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut input: A) -> Result<AlignedBytes, A::Error> {
        let (mut alignment, mut bytes) = (None, None);
        while let Some(Key(index)) = input.next_key()? {
            let is_repeated = match index {
                0 => alignment.replace(input.next_value()?).is_some(),
                1 => bytes.replace(input.next_value()?).is_some(),
                _ => input.next_value().map(|IgnoredAny| false)?,
            };
            if is_repeated {
                return Err(Error::duplicate_field(FIELDS[index]));
            }
        }
        assemble(alignment, bytes)
    }
}

/// A field's index, which is beyond the last for an unknown one.
struct Key(usize);

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(Self(FIELDS.len()))
    }
}

impl Visitor<'_> for Key {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_u64<E: Error>(self, index: u64) -> Result<Self, E> {
        Ok(index.try_into().map_or(self, Self))
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Self, E> {
        self.visit_bytes(name.as_bytes())
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Self, E> {
        Ok(FIELDS.iter().position(|field| field.as_bytes() == name).map_or(self, Self))
    }
}

fn assemble<E: Error>(alignment: Option<usize>, bytes: Option<Bytes<Vec<u8>>>) -> Result<AlignedBytes, E> {
    let alignment = Alignment::new(alignment.ok_or_else(|| E::missing_field(FIELDS[0]))?).map_err(E::custom)?;
    let Bytes(bytes) = bytes.ok_or_else(|| E::missing_field(FIELDS[1]))?;
    let mut aligned = AlignedBytes::try_with_capacity(bytes.len(), alignment).map_err(E::custom)?;
    aligned.extend_from_slice(&bytes);
    Ok(aligned)
}
