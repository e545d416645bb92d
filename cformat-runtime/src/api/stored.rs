//! A [`Format`] in a configuration file, where it is a string.

use core::fmt;

use serde_core::de::{self, Deserialize, Deserializer, Unexpected, Visitor};
use serde_core::{Serialize, Serializer};

use super::format::Format;

/// Writes the text of the format as a string. Its [`Options`](crate::Options) are not written.
impl Serialize for Format {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Reads a string with [`Format::parse`], and so with the default options. A malformed format is an
/// error.
impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Ask as `String` does. Some data formats can lend only a short `str`.
        deserializer.deserialize_string(FormatVisitor)
    }
}

/// Parses while the deserializer is still at the string, so that an error gets the string's line or
/// key.
struct FormatVisitor;

impl Visitor<'_> for FormatVisitor {
    type Value = Format;

    #[inline]
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string with a printf format")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Format, E> {
        Format::parse(text).map_err(E::custom)
    }

    /// Some data formats give their strings as bytes.
    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Format, E> {
        let text =
            str::from_utf8(bytes).map_err(|_| E::invalid_value(Unexpected::Bytes(bytes), &self))?;
        self.visit_str(text)
    }
}
