//! Structured values in every notation.

use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use cformat::{Arg, Dialect, ErrorKind, Options, args, cformat, cwrite, format_dyn};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Meters(f64);

#[derive(Serialize)]
enum Shape {
    Dot,
    Circle(Meters),
    Line(u8, u8),
    Box { wide: bool },
}

#[derive(Serialize)]
struct Drawing<'a> {
    name: &'a str,
    shapes: Vec<Shape>,
    scale: Option<f32>,
    by_number: BTreeMap<i8, char>,
    #[serde(rename = "big one")]
    big: (u128, (), Ipv4Addr),
}

fn drawing() -> Drawing<'static> {
    Drawing {
        name: "it's\n",
        shapes: vec![
            Shape::Dot,
            Shape::Circle(Meters(2.0)),
            Shape::Line(1, 2),
            Shape::Box { wide: true },
        ],
        scale: Some(0.1),
        by_number: [(-1, 'é')].into(),
        big: (1 << 64, (), Ipv4Addr::LOCALHOST),
    }
}

#[test]
fn a_derived_type_in_every_notation() {
    let value = drawing();
    assert_eq!(cformat!("%J", value), serde_json::to_string(&value).unwrap());
    assert_eq!(cformat!("%.2J", value), serde_json::to_string_pretty(&value).unwrap());
    let spaced = r#"{ "name": "it's\n", "shapes": [ "Dot", { "Circle": 2.0 }, { "Line": [ 1, 2 ] }, { "Box": { "wide": true } } ], "scale": 0.1, "by_number": { "-1": "é" }, "big one": [ 18446744073709551616, null, "127.0.0.1" ] }"#;
    assert_eq!(cformat!("%#J", value), spaced);
    let inspect = r#"{ name: "it's\n", shapes: [ 'Dot', { Circle: 2 }, { Line: [Array] }, { Box: [Object] } ], scale: 0.1, by_number: { '-1': 'é' }, 'big one': [ 18446744073709551616, null, '127.0.0.1' ] }"#;
    assert_eq!(cformat!(dialect = printj, "%#J", value), inspect);
    let source = r#"name: "it's\n", shapes: ["Dot", [Circle: 2.0], [Line: [1, 2]], [Box: [wide: true]]], scale: 0.1, by_number: [-1: "é"], "big one": [18446744073709551616, null, "127.0.0.1"]"#;
    assert_eq!(cformat!("%Q", value), source);
    assert_eq!(cformat!("%q", value), format!("[{source}]"));
    assert_eq!(cformat!("%1$T %1$#T %1$V", value), "object Object [object Object]");
}

#[test]
fn a_serialized_scalar_is_that_scalar() {
    let args = [Arg::json(&Meters(2.5)), Arg::json(&Shape::Dot), Arg::json(&Some(4))];
    assert_eq!(format_dyn("%.2f %s %d %1$T %2$*3$s", &args).unwrap(), "2.50 Dot 4 number  Dot");
}

#[test]
fn raw_values_and_padding() {
    let raw = RawValue::from_string("[1,  2]".into()).unwrap();
    assert_eq!(cformat!("%J", (&raw, 3)), "[[1,  2],3]");
    assert_eq!(cformat!("%8J|%-8q|", ["é"], ["é"]), r#"   ["é"]|["é"]   |"#);
    let long = vec![7; 400];
    assert_eq!(cformat!("%900J", long), format!("{:>900}", serde_json::to_string(&long).unwrap()));
}

/// `depth` lists nested in each other. With `invisible`, they are newtypes instead of lists.
struct Nest {
    depth: usize,
    invisible: bool,
}

impl Serialize for Nest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.depth.checked_sub(1).map(|depth| Self { depth, ..*self }) {
            None => serializer.serialize_u8(0),
            Some(inner) if self.invisible => serializer.serialize_newtype_struct("Nest", &inner),
            Some(inner) => serializer.collect_seq([inner]),
        }
    }
}

#[test]
fn nesting_has_a_limit() {
    let deepest = Nest { depth: 128, invisible: false };
    assert_eq!(cformat!("%J", deepest), "[".repeat(128) + "0" + &"]".repeat(128));
    for (depth, invisible) in [(129, false), (usize::MAX, false), (usize::MAX, true)] {
        let nest = Nest { depth, invisible };
        for (dialect, format) in [
            (Dialect::C, "%J"),
            (Dialect::C, "%s"),
            (Dialect::C, "%.4J"),
            (Dialect::Printj, "%#J"),
            (Dialect::Samizdat, "%q"),
        ] {
            let error = Options::new().dialect(dialect).format(format, &args![nest]).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit, "{format}");
        }
        assert_eq!(cformat!("a%.8Jb", nest), "a%.8Jb");
        assert_eq!(
            Options::new().dialect(Dialect::Ucode).format("a%.8Jb", &args![nest]).unwrap(),
            "a%.8Jb"
        );
    }
}

struct Secret;

impl Serialize for Secret {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        Err(serde::ser::Error::custom("it is a secret"))
    }
}

#[test]
fn a_value_that_fails_to_serialize_is_an_error() {
    let value = (vec![0; 1000], Secret);
    let error = format_dyn("%J", &args![value]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ValueFailed);
    assert_eq!(error.to_string(), "`%J` at byte 0: argument 1 failed to serialize: it is a secret");
    assert_eq!(format_dyn("%d", &args![Secret]).unwrap_err().kind(), ErrorKind::ValueFailed);
    assert_eq!(
        format_dyn("%J", &args![BTreeMap::from([((1, 2), 3)])]).unwrap_err().kind(),
        ErrorKind::ValueFailed
    );
    assert_eq!(cformat!("a%Jb", value), "a%Jb");
    let mut text = String::from("kept");
    assert!(cwrite!(text, "a%J", value).is_err());
    assert_eq!(text, "kept");
}

fn values() -> impl Strategy<Value = Value> {
    let text = || "[ -~\\x00-\\x1f\\x7f-\\xa1日😀]{0,40}";
    let leaf = prop_oneof![
        any::<Option<bool>>().prop_map(|value| json!(value)),
        any::<i64>().prop_map(Value::from),
        any::<u64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        (any::<i16>(), -10..20)
            .prop_map(|(digits, power)| json!(f64::from(digits) * 10f64.powi(power))),
        text().prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 40, 6, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..6).prop_map(Value::from),
            prop::collection::vec((text(), inner), 0..6).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn json_is_serde_jsons(value in values(), single in any::<f32>()) {
        prop_assert_eq!(cformat!("%J", value), value.to_string());
        prop_assert_eq!(cformat!("%.2J", value), format!("{value:#}"));
        prop_assert_eq!(cformat!("%J", single), serde_json::to_string(&single).unwrap());
        for other in [cformat!("%#J", value), cformat!("%.J", value)] {
            prop_assert_eq!(&serde_json::from_str::<Value>(&other).unwrap(), &value);
        }
    }
}

#[derive(Serialize)]
struct Link {
    name: &'static str,
    weight: f64,
    next: Option<Box<Link>>,
}

/// Unoptimised builds have the largest frames, and these must be small enough too.
#[test]
fn the_deepest_values_need_little_stack() {
    let work = || {
        let mut link = None;
        let mut value = json!(0);
        for _ in 0..200 {
            link = Some(Box::new(Link { name: "a", weight: 0.5, next: link }));
            value = Value::from_iter([("a", value)]);
        }
        [format_dyn("%J", &args![link]), format_dyn("%J", &args![value])]
            .map(|got| got.unwrap_err().kind())
    };
    let thread = std::thread::Builder::new().stack_size(400 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap(), [ErrorKind::Limit; 2]);
}

#[test]
fn a_raw_value_is_what_its_text_says() {
    let texts = r#"9007199254740993|-12|0|2.5|-0.0|null|true|false|""|"1\u0032"|"a\"\\"|[]|{}|[1]|{"a":[1]}"#;
    for text in texts.split('|') {
        let raw = RawValue::from_string(text.into()).unwrap();
        let value: Value = serde_json::from_str(text).unwrap();
        for (dialect, formats) in [
            (Dialect::C, "%d %#x %.1f %s %5.2s %c %y %T %#T"),
            (Dialect::Printj, "%ld %g %y %T"),
            (Dialect::Ucode, "%d %f"),
            (Dialect::NewLisp, "%lld %s"),
        ] {
            for format in formats.split(' ') {
                let print = |arg| Options::new().dialect(dialect).format(format, &[arg]);
                assert_eq!(print(Arg::json(&raw)), print(Arg::from(&value)), "{format} of {text}");
            }
        }
    }
    let list = RawValue::from_string(r#"[ 9007199254740993,"a\",]" , 0.5]"#.into()).unwrap();
    let newlisp = Options::new().dialect(Dialect::NewLisp);
    assert_eq!(newlisp.format("%lld %s %g", &args![list]).unwrap(), r#"9007199254740993 a",] 0.5"#);
    let map = RawValue::from_string(r#"{"a": {"l": 1}, "l" : 255}"#.into()).unwrap();
    assert_eq!(cformat!(dialect = printj, "%p", map), "0xff");
    let row = RawValue::from_string(r#"{"id": 9007199254740993, "cost": 1.10}"#.into()).unwrap();
    let printed = Options::new().names(true).format("%(id)d %(cost)J %(cost).1f", &args![row]);
    assert_eq!(printed.unwrap(), "9007199254740993 1.10 1.1");
}

/// Each dialect, with all its directives that do not copy raw JSON as it is.
const OUTSIDE_JSON: [(Dialect, &str); 6] = [
    (Dialect::C, "%q %Q %V %T %#T %y %12q"),
    (Dialect::Ucode, "%d %g %c"),
    (Dialect::Printj, "%s %.2s %c %#J %V %T %y %d %g %p"),
    (Dialect::NewLisp, "%s %f"),
    (Dialect::Samizdat, "%s %q %Q %x"),
    (Dialect::Python, "%s %r %a %9.4r %c %f"),
];

fn assert_prints_as_its_value(text: &str) {
    let raw = RawValue::from_string(text.into()).unwrap();
    let value: Value = serde_json::from_str(text).unwrap();
    for (dialect, formats) in OUTSIDE_JSON {
        let options = Options::new().dialect(dialect);
        for format in formats.split(' ') {
            let print = |arg| options.format(format, &[arg]);
            assert_eq!(
                print(Arg::json(&raw)),
                print(Arg::from(&value)),
                "{dialect:?} {format} {text}"
            );
            let raws = (&raw, [&raw]);
            let values = (&value, [&value]);
            let print = |arg| options.format(format, &[arg]);
            assert_eq!(
                print(Arg::json(&raws)),
                print(Arg::json(&values)),
                "{dialect:?} {format} {text}"
            );
        }
    }
}

#[test]
fn outside_json_a_raw_value_prints_as_its_value() {
    let raw = |text: &str| RawValue::from_string(text.into()).unwrap();
    assert_eq!(cformat!(dialect = python, "%r", raw("true")), "True");
    assert_eq!(cformat!("%Q %V", raw(r#""a\u00e9""#), raw(r#"{"a": 1}"#)), "aé [object Object]");
    let texts = r#"true|null|-7|2.5|"a\u00e9'"|[ ]|{ }|[1.10, 1e2, -0, 18446744073709551616]|{"b": [null, {"c": [[1]]}], "a": 1, "a": false}"#;
    texts.split('|').for_each(assert_prints_as_its_value);
    for text in ["1.10", "1e2", "18446744073709551616"] {
        let value: Value = serde_json::from_str(text).unwrap();
        assert_eq!(
            cformat!(dialect = python, "%s %r", Arg::json(&raw(text)), raw(text)),
            cformat!(dialect = python, "%s %r", value, value)
        );
    }
    let deep = raw(&("[".repeat(200) + &"]".repeat(200)));
    assert_eq!(format_dyn("%q", &args![deep]).unwrap_err().kind(), ErrorKind::Limit);
}

/// Every way in which serde's derive can hold a value.
#[derive(Debug, Serialize)]
enum Held {
    Raw(Box<RawValue>),
    Pair(Box<Held>, Value),
    Internal(Internal),
    Adjacent(Adjacent),
    Flat {
        #[serde(flatten)]
        inner: Box<Held>,
    },
    #[serde(untagged)]
    BareRaw(Box<RawValue>),
    #[serde(untagged)]
    Bare(Value),
}

#[derive(Debug, Serialize)]
#[serde(tag = "type")]
enum Internal {
    V(Box<Value>),
    R(Box<RawValue>),
}

#[derive(Debug, Serialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    V(Box<RawValue>),
}

fn held() -> impl Strategy<Value = Held> {
    let raw = || values().prop_map(|value| RawValue::from_string(format!("{value:#}")).unwrap());
    let leaf = prop_oneof![
        raw().prop_map(Held::Raw),
        raw().prop_map(Held::BareRaw),
        values().prop_map(Held::Bare),
        raw().prop_map(|raw| Held::Internal(Internal::R(raw))),
        values().prop_map(|value| Held::Internal(Internal::V(value.into()))),
        raw().prop_map(|raw| Held::Adjacent(Adjacent::V(raw))),
    ];
    leaf.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (inner.clone(), values()).prop_map(|(held, value)| Held::Pair(held.into(), value)),
            inner.prop_map(|held| Held::Flat { inner: held.into() }),
        ]
    })
}

#[test]
fn a_raw_value_takes_no_tag() {
    let tagged = Internal::R(RawValue::from_string("[1]".into()).unwrap());
    assert!(serde_json::to_string(&tagged).is_err());
    assert!(serde_json::to_string(&Internal::V(json!(1).into())).is_err());
    for arg in [Arg::json(&tagged), Arg::json(&Internal::V(json!(1).into()))] {
        assert_eq!(format_dyn("%J", &[arg]).unwrap_err().kind(), ErrorKind::ValueFailed);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_raw_value_prints_as_its_value(value in values()) {
        assert_prints_as_its_value(&format!("{value:#}"));
    }

    #[test]
    fn whatever_is_printed_as_json_parses(held in held()) {
        prop_assert_eq!(format_dyn("%J", &args![held]).ok(), serde_json::to_string(&held).ok());
        for (dialect, format) in [(Dialect::C, "%J"), (Dialect::C, "%#J"), (Dialect::C, "%.2J"), (Dialect::Printj, "%J")] {
            if let Ok(text) = Options::new().dialect(dialect).format(format, &args![held]) {
                prop_assert!(serde_json::from_str::<Value>(&text).is_ok(), "{}", text);
            }
        }
    }
}

/// Run this with `--features serde_json/arbitrary_precision` too, where a `Value` keeps the text.
#[test]
fn a_number_that_comes_as_text_keeps_its_digits() {
    let keeps_text = serde_json::from_str::<Value>("1.10").unwrap().to_string().len() == 4;
    for (text, format, expected) in [
        ("9007199254740993", "%d", "9007199254740993"),
        ("-9007199254740993.75", "%d", "-9007199254740993"),
        ("340282366920938463463374607431768211455", "%x", "ffffffffffffffffffffffffffffffff"),
        ("0.99999999999999999", "%1$d %1$.17f [%1$*1$d]", "0 1.00000000000000000 [0]"),
        ("1.10", "%1$J %1$s %1$q %1$5V %1$.3f %1$T", "1.10 1.10 1.10  1.10 1.100 number"),
        ("0.00", "%y", "false"),
        ("-0", "%1$J %1$d %1$.0f", "-0 0 -0"),
        ("[1.10,12345678901234567890123]", "%J", "[1.10,12345678901234567890123]"),
    ] {
        let raw = RawValue::from_string(text.into()).unwrap();
        assert_eq!(format_dyn(format, &[Arg::json(&raw)]).unwrap(), expected);
        let value: Value = serde_json::from_str(text).unwrap();
        assert_eq!(cformat!("%J", value), value.to_string());
        if keeps_text {
            assert_eq!(format_dyn(format, &args![value]).unwrap(), expected);
        }
    }
    // With or without `arbitrary_precision`, a `Value` made from a float prints as that float.
    let one = json!(1.0);
    let sum = json!([0.1 + 0.2]);
    assert_eq!(
        format_dyn("%1$s %1$J %2$d", &args![one, json!(u64::MAX)]).unwrap(),
        "1 1.0 18446744073709551615"
    );
    assert_eq!(cformat!(dialect = ucode, "%J", sum), "[ 0.3 ]");
}

#[test]
fn a_key_that_json_lacks_is_an_error() {
    struct Keyed(f64);

    impl Serialize for Keyed {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_map([(self.0, 1)])
        }
    }

    assert_eq!(cformat!("%J", Keyed(0.5)), serde_json::to_string(&Keyed(0.5)).unwrap());
    for map in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(Keyed) {
        assert!(serde_json::to_string(&map).is_err());
        for format in ["%J", "%#J", "%.2J", "%s"] {
            let error = format_dyn(format, &args![map]).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::ValueFailed);
            assert!(error.to_string().ends_with("a map's key must be finite"), "{error}");
        }
    }
    assert_eq!(cformat!("%q", Keyed(f64::NAN)), "[NaN: 1]");
}

/// Tests each row of "What the `json` feature changes" in docs/directives.md, and the ways to keep
/// the output fixed.
#[test]
fn what_the_feature_changes_can_be_pinned() {
    #[derive(Debug, Serialize)]
    struct Cents(u32);

    impl std::fmt::Display for Cents {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
        }
    }

    impl std::error::Error for Cents {}

    #[derive(Serialize)]
    struct Miles(f64);

    impl cformat::Argument for Miles {
        type Kind = cformat::kind::Text;

        fn to_arg(&self) -> Arg<'_> {
            "far".into()
        }
    }

    let price = Cents(1250);
    let some = Some(Cents(1250));
    let far = Miles(9.5);
    let all = args![price, Arg::display(&price), Arg::json(&price)];
    assert_eq!(format_dyn("%.2f %.2f %.2f", &all).unwrap(), "1250.00 12.50 1250.00");
    let shown = some.as_ref().map(|price| Arg::display(price));
    assert_eq!(cformat!(dialect = printj, "%J %J", some, shown), r#"1250 "12.50""#);
    assert_eq!(cformat!(dialect = printj, "%#m %#m", price, Arg::error(&price)), "Success 12.50");
    assert_eq!(cformat!("%J %J", far, Arg::from(&far)), r#"9.5 "far""#);
    assert_eq!(format_dyn("%s %s", &args![[104, 105], [104u8, 105]]).unwrap(), "[104,105] hi");
}
