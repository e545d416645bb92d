//! A `Format` as a value: compared, printed back, and stored in a configuration.

use cformat::{DataModel, Dialect, Format, Locale, Options, args, cformat};
use serde::de::Visitor;
use serde::de::value::{BytesDeserializer, Error};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Config {
    line: Format,
    footer: Option<Format>,
}

#[test]
fn a_format_displays_as_it_was_written() {
    for text in ["", "100%% of %-08.3lf\n", "%2$s é %1$<PRIu64>"] {
        let format = Format::parse(text).unwrap();
        assert_eq!(format.to_string(), text);
        assert_eq!(format!("{format:>30}"), format!("{text:>30}"));
        assert_eq!(cformat!("%s", format), text);
    }
}

#[test]
fn formats_are_equal_if_their_texts_and_all_their_options_are() {
    let new = Options::new();
    let all = [
        new,
        new.dialect(Dialect::Python),
        new.dialect(Dialect::Ucode),
        new.forgiving(true),
        new.names(true),
        new.conversions("@"),
        new.conversions("z"),
        new.conversions("Z"),
        new.locale(Locale::new(',', ',', &[3])),
        new.locale(Locale::new('.', '.', &[3])),
        new.locale(Locale::new('.', ',', &[3, 2])),
        new.ties_away(true),
        new.data_model(DataModel::Ilp32),
        new.data_model(DataModel::Llp64),
        new.max_field(80),
        new.max_output(80),
    ];
    for (at, one) in all.iter().enumerate() {
        for (other_at, other) in all.iter().enumerate() {
            assert_eq!(one.parse("%d") == other.parse("%d"), at == other_at, "{one:?} {other:?}");
        }
    }
    assert_ne!(Format::parse("%d"), Format::parse("%i"));
    // Equality ignores the order in which options were set, and options that were set and then
    // reset.
    for (one, other) in [
        (
            new.ties_away(true).dialect(Dialect::Printj),
            new.dialect(Dialect::Printj).ties_away(true),
        ),
        (new.conversions("kh"), new.conversions("hk!")),
        (new.dialect(Dialect::Ucode).ties_away(true).dialect(Dialect::C).ties_away(false), new),
    ] {
        assert_eq!(one.parse("%d").unwrap(), other.parse("%d").unwrap());
    }
}

#[test]
fn a_format_is_stored_as_a_string() {
    let json = r#"{"line":"%-4s\"%5.1f\"\n","footer":"%d in all"}"#;
    let config: Config = serde_json::from_str(json).unwrap();
    assert_eq!(config.line.format(&args!["cpu", 93.26]).unwrap(), "cpu \" 93.3\"\n");
    assert_eq!(config.footer, Format::parse("%d in all").ok());
    assert_eq!(serde_json::to_string(&config).unwrap(), json);

    // These deserializers own their strings, or give them as bytes.
    let value = serde_json::to_value(&config).unwrap();
    assert_eq!(serde_json::from_value::<Config>(value).unwrap(), config);
    let from_bytes = |bytes| Format::deserialize(BytesDeserializer::<Error>::new(bytes)).ok();
    assert_eq!(from_bytes(b"%d in all"), config.footer);
    assert_eq!(from_bytes(b"\xff"), None);
}

#[test]
fn the_options_are_not_stored() {
    let stored = serde_json::to_string(&Options::new().ties_away(true).parse("%f").unwrap());
    let loaded: Format = serde_json::from_str(&stored.unwrap()).unwrap();
    assert_eq!(loaded, Format::parse("%f").unwrap());
}

#[test]
fn a_malformed_format_fails_when_it_is_loaded() {
    let load = |line| serde_json::from_str::<Config>(&format!("{{\n\"line\": {line}\n}}"));
    for (line, message) in [
        (r#""load %k""#, "`%k` at byte 5: `k` is not a conversion"),
        (r#""50%""#, "`%` at byte 2: the format ends before the conversion"),
        (r#""%2000000d""#, "`%2000000d` at byte 0: the width or precision is past the limit"),
        ("5", "invalid type: integer `5`, expected a string with a printf format"),
    ] {
        let error = load(line).unwrap_err();
        assert!(error.to_string().starts_with(message) && error.line() == 2, "{error}");
    }
}

/// Gives a string to a type that asks for a `String`, and refuses to lend it as a `str`. ciborium
/// does so with a string that is longer than its buffer.
struct OnlyOwned(String);

impl<'de> serde::Deserializer<'de> for OnlyOwned {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(serde::de::Error::custom("expected str"))
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_string(self.0)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

#[test]
fn a_format_loads_wherever_a_string_does() {
    let text = "%5d, ".repeat(1000);
    assert_eq!(String::deserialize(OnlyOwned(text.clone())).unwrap(), text);
    assert_eq!(Format::deserialize(OnlyOwned(text.clone())).unwrap().as_str(), text);
}
