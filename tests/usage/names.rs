//! Named arguments, such as `%(name)s`, in formats that are read at run time.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};

use cformat::{Dialect, ErrorKind, Format, Options, Piece, args, cformat, format_dyn};
use serde::{Serialize, Serializer};
use serde_json::json;

const NAMES: Options = Options::new().names(true);

#[derive(Serialize)]
struct Row {
    name: &'static str,
    size: u64,
    load: f32,
    owner: Option<char>,
    tags: [&'static str; 2],
}

const ROW: Row = Row { name: "a%sb", size: u64::MAX, load: 0.1, owner: None, tags: ["x", "y"] };

#[test]
fn names_are_the_fields_of_a_struct() {
    let format = "%(size)x %(name)-6s|%(load)s %(load).2f%% %(owner)s %(tags)J %(name).1s";
    let expected = r#"ffffffffffffffff a%sb  |0.1 0.10% (null) ["x","y"] a"#;
    assert_eq!(NAMES.format(format, &args![ROW]).unwrap(), expected);
    assert_eq!(NAMES.parse(format).unwrap().format(&args![ROW]).unwrap(), expected);
}

#[test]
fn names_are_the_keys_of_a_map() {
    let nested = json!({"a b": {"n": 1, "m": {"n": 2}}, "n": 3, "": "empty", "f(x)": true});
    let printed = NAMES.format("%(a b)J %(n)d %()s %(f(x))y", &args![nested]).unwrap();
    assert_eq!(printed, r#"{"n":1,"m":{"n":2}} 3 empty true"#);
    assert_eq!(NAMES.format("%(-1)s", &args![BTreeMap::from([(-1, "a")])]).unwrap(), "a");
    for dialect in [Dialect::Ucode, Dialect::Printj, Dialect::NewLisp] {
        let map = HashMap::from([("n", 7)]);
        assert_eq!(NAMES.dialect(dialect).format("%(n)3d%(n)d", &args![map]).unwrap(), "  77");
    }
}

#[test]
fn names_are_opt_in() {
    assert_eq!(format_dyn("%(size)d", &args![ROW]).unwrap_err().kind(), ErrorKind::Malformed);
    let format = "%(size)d";
    assert_eq!(Options::new().forgiving(true).format(format, &args![ROW]).unwrap(), format);
    assert_eq!(cformat!(format, ROW), format);
    assert_eq!(NAMES.format("%2$s %1$d", &args![1, "a"]).unwrap(), "a 1");
}

#[test]
fn the_error_for_a_name_says_how_to_turn_names_on() {
    let message = "`%(` at byte 2: `(` is not a conversion; \
                   a name, as in `%(size)d`, needs `Options::names`";
    assert_eq!(Format::parse("a %(size)d").unwrap_err().to_string(), message);
    for dialect in [Dialect::C, Dialect::Printj, Dialect::NewLisp, Dialect::Samizdat] {
        let error = Options::new().dialect(dialect).format("a %(name)s", &args![ROW]).unwrap_err();
        assert_eq!((error.kind(), error.to_string()), (ErrorKind::Malformed, message.into()));
    }
    // These formats are malformed even with names turned on, so the error does not suggest
    // `Options::names`.
    for options in [Options::new(), NAMES] {
        for format in ["50% (half)", "%-8(size)d"] {
            let error = options.parse(format).unwrap_err().to_string();
            assert!(error.ends_with("`(` is not a conversion"), "{error}");
        }
    }
}

#[test]
fn a_missing_key_is_named_beside_those_there_are() {
    let error = NAMES.format("%(size)d %(nmae)s", &args![ROW]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::MissingArgument, 9..17));
    assert_eq!(
        error.to_string(),
        "`%(nmae)s` at byte 9: there is no key `nmae`; the keys are `load`, `name`, `owner`, `size`, `tags`"
    );
    assert_eq!(NAMES.forgiving(true).format("%(nmae)s", &args![ROW]).unwrap(), "(null)");
}

#[test]
fn each_misuse_has_its_error() {
    use ErrorKind::*;
    for (format, kind, message) in [
        ("%(size)d %s", Malformed, "directives with and without names do not mix"),
        ("%1$J %(size)d", Malformed, "directives with and without names do not mix"),
        ("%(size)*d", Malformed, "`*` is not allowed here"),
        ("%(size)1$d", Malformed, "an argument number is not allowed here"),
        ("%(size d", Malformed, "the name has no closing `)`"),
        ("%(size)%", Malformed, "`%%` takes no name"),
        (
            "%(name)d",
            WrongArgument,
            "argument `name` is text that is no number, or too large a one",
        ),
    ] {
        let error = NAMES.format(format, &args![ROW]).unwrap_err();
        assert!(error.kind() == kind && error.to_string().ends_with(message), "{error:?}");
    }
    for first in [args![5], args![[1.5]], args!["text"]] {
        let error = NAMES.format("%(a)s", &first).unwrap_err();
        assert_eq!(error.kind(), WrongArgument);
        assert!(error.to_string().ends_with("a name needs a map or a struct as argument 1"));
    }
    assert_eq!(NAMES.format("%(a)s", &[]).unwrap_err().kind(), MissingArgument);
    assert_eq!(NAMES.format_bytes(b"%(\xff)s", &args![ROW]).unwrap_err().kind(), Malformed);
}

#[test]
fn the_value_is_serialized_once() {
    struct Counted(Cell<usize>);

    impl Serialize for Counted {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.set(self.0.get() + 1);
            serializer.collect_map((0..1000).map(|n| (format!("k{n}"), n)))
        }
    }

    let map = Counted(Cell::new(0));
    let all = || (0..1000).rev();
    let format: String = all().map(|n| format!("%(k{n})d,")).collect();
    let expected: String = all().map(|n| format!("{n},")).collect();
    assert_eq!(NAMES.format(&format, &args![map]).unwrap(), expected);
    assert_eq!(map.0.get(), 1);
}

#[test]
fn a_parsed_format_tells_its_names() {
    let format = NAMES.parse("%(size)8ld%% %(name)s").unwrap();
    let directives = format.pieces().filter_map(|piece| match piece {
        Piece::Directive(it) => Some((it.name(), it.length(), it.arguments().count())),
        _ => None,
    });
    assert!(directives.eq([
        (Some("size"), Some("l"), 0),
        (None, None, 0),
        (Some("name"), None, 0)
    ]));
    assert_eq!(format.arguments().count(), 0);
}

#[test]
fn a_translation_is_compared_by_name() {
    let original = NAMES.parse("%(n)d files in %(dir)s, %(n)x").unwrap();
    let check =
        |text| NAMES.parse(text).unwrap().check_like(&original).map_err(|it| it.to_string());
    assert_eq!(check("%(dir)-8s: %(n)'d %(dir)s"), Ok(()));
    assert_eq!(check("one file in %(dir)s"), Ok(()));
    for (text, message) in [
        ("%(dir)d", "takes argument `dir` as an integer, but the other format takes it as text"),
        ("%(size)d", "takes argument `size`, which the other format lacks"),
        ("%(n)hhd", "its length cuts argument `n` to 8 bits; the other format keeps more"),
        ("%d %s", "takes argument 1, which the other format lacks"),
        ("%(n)d: %(dir) saved", "add the missing letter after the `)`, as in `%(name)s`"),
    ] {
        assert!(check(text).unwrap_err().ends_with(message), "{:?}", check(text));
    }
    assert!(original.check_like(&Format::parse("%d %s %x").unwrap()).is_err());

    let strict = |text| NAMES.parse(text).unwrap().check_like_strict(&original);
    assert_eq!(strict("%(dir)s %(n)d"), Ok(()));
    let message = "argument `dir` is left out, and the other format takes it";
    assert_eq!(strict("%(n)d").unwrap_err().to_string(), message);
}

#[test]
fn gettext_spells_the_pri_names_in_angle_brackets() {
    let printed = format_dyn("%<PRIu64> %08<PRIX32> %1$+<PRIdMAX>", &args![u64::MAX, 255]);
    assert_eq!(printed.unwrap(), "18446744073709551615 000000FF -1");
    let size = 1u64 << 40;
    let translation = "%2$s: %1$<PRIu64> Bytes";
    assert_eq!(
        cformat!(like = "%lu bytes in %s", translation, size, "a"),
        "a: 1099511627776 Bytes"
    );
    let parsed = Format::parse(translation).unwrap();
    parsed.check_like(&Format::parse("%<PRIu64> bytes in %s").unwrap()).unwrap();
    let Some(Piece::Directive(directive)) = parsed.pieces().nth(2) else { panic!() };
    assert_eq!((directive.as_str(), directive.conversion()), ("%1$<PRIu64>", 'u'));
    for broken in ["%<PRIu63>", "%<PRIs64>", "%<PRIu64", "%l<PRIu64>", "%<"] {
        assert_eq!(Format::parse(broken).unwrap_err().kind(), ErrorKind::Malformed, "{broken}");
    }
}
