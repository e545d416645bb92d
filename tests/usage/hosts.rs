//! A host, such as an interpreter, can supply arguments on demand through `ArgSource`, and can add
//! its own conversions.

use std::fmt::{self, Display, Write};

use cformat::{
    Arg, ArgKind, ArgRequest, ArgSource, Dialect, Error, ErrorKind, Options, Part, args,
};

#[derive(Debug, PartialEq)]
enum Failure {
    Own(usize),
    Format(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Format(error)
    }
}

/// Answers a request by position from `values`. Answers a request by name with the name reversed,
/// which it keeps in `scratch`.
#[derive(Default)]
struct Host {
    values: Vec<Arg<'static>>,
    fails_at: Option<usize>,
    scratch: String,
    asked: Vec<(Option<usize>, ArgKind, String)>,
}

impl Host {
    fn new(values: &[Arg<'static>]) -> Self {
        Self { values: values.into(), ..Self::default() }
    }
}

impl ArgSource for Host {
    type Error = Failure;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Failure> {
        if self.fails_at == Some(self.asked.len()) {
            return Err(Failure::Own(self.asked.len()));
        }
        self.asked.push((request.position(), request.kind(), request.directive().as_str().into()));
        let Some(name) = request.name() else {
            return Ok(self.values.get(request.position().unwrap()).copied());
        };
        self.scratch = name.chars().rev().collect();
        Ok((name != "absent").then(|| self.scratch.as_str().into()))
    }
}

fn printed(options: Options, format: &str, args: &[Arg<'_>]) -> String {
    let mut text = String::new();
    options.write(&mut text, format, args).unwrap();
    text
}

#[test]
fn a_source_is_asked_once_for_each_use_and_in_order() {
    let mut host = Host::new(&[7.into(), 2.into(), 1.5.into()]);
    let mut text = String::new();
    Options::new().write_with(&mut text, "%*.*f%% %1$x %1$s", &mut host).unwrap();
    assert_eq!(text, "   1.50% 7 7");
    let asked = [
        (0, ArgKind::Integer, "%*.*f"),
        (1, ArgKind::Integer, "%*.*f"),
        (2, ArgKind::Float, "%*.*f"),
        (0, ArgKind::Integer, "%1$x"),
        (0, ArgKind::Text, "%1$s"),
    ];
    assert_eq!(host.asked, asked.map(|(at, kind, text)| (Some(at), kind, text.into())));
}

#[test]
fn a_request_tells_which_part_it_is_for() {
    struct Parts(Vec<Part>);

    impl ArgSource for Parts {
        type Error = Error;

        fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
            self.0.push(request.part());
            Ok(Some(1.into()))
        }
    }

    use Part::{Precision, Value, Width};
    for (dialect, format, expected) in [
        (Dialect::C, "%*.*d", &[Width, Precision, Value][..]),
        (Dialect::C, "%1$*1$.*1$d", &[Width, Precision, Value]),
        (Dialect::C, "%.*d %5.2d %-*k", &[Precision, Value, Value, Width, Value]),
        (Dialect::C, "%.*m", &[Precision]),
        // The argument of a `*` is requested even where it has no effect.
        (Dialect::Python, "%*.*c", &[Width, Precision, Value]),
        (Dialect::Python, "%(n)5d", &[Value]),
        (Dialect::Printj, "%*.*f", &[Width, Precision, Value]),
    ] {
        let options = Options::new().dialect(dialect).conversions("k").forgiving(true);
        let mut parts = Parts(Vec::new());
        options.format_with(format, &mut parts).unwrap();
        options.parse(format).unwrap().format_with(&mut parts).unwrap();
        assert_eq!(parts.0, expected.repeat(2), "{format}");
    }
}

#[test]
fn every_form_gives_the_same_and_asks_once_even_for_long_output() {
    let format = "%900d|%s";
    let options = Options::new();
    let expected = format!("{:900}|a", 1);
    let parsed = options.parse(format).unwrap();
    let mut host = Host::new(&[1.into(), "a".into()]);
    assert_eq!(options.format_with(format, &mut host).unwrap(), expected);
    assert_eq!(parsed.format_with(&mut host).unwrap(), expected);
    assert_eq!(options.format_bytes_with(format, &mut host).unwrap(), expected.as_bytes());
    assert_eq!(parsed.format_bytes_with(&mut host).unwrap(), expected.as_bytes());
    let mut text = String::new();
    options.write_with(&mut text, format, &mut host).unwrap();
    parsed.write_with(&mut text, &mut host as &mut dyn ArgSource<Error = Failure>).unwrap();
    assert_eq!(text, expected.repeat(2));
    assert_eq!(host.asked.len(), 12);
    #[cfg(feature = "std")]
    {
        let mut bytes = Vec::new();
        assert_eq!(options.write_io_with(&mut bytes, format, &mut host), Ok(902));
        assert_eq!(parsed.write_io_with(&mut bytes, &mut host), Ok(902));
        assert_eq!(bytes, text.as_bytes());
    }
}

#[test]
fn the_error_of_a_host_comes_back_with_nothing_written() {
    let dialects = [Dialect::C, Dialect::Ucode, Dialect::Printj, Dialect::NewLisp];
    for (dialect, forgiving) in dialects.into_iter().flat_map(|one| [(one, false), (one, true)]) {
        for at in 0..3 {
            let mut host = Host { fails_at: Some(at), ..Host::new(&[1.into(); 3]) };
            let options = Options::new().dialect(dialect);
            let mut text = String::from("kept");
            let done =
                options.forgiving(forgiving).write_with(&mut text, "%d %2000d %d", &mut host);
            assert_eq!((done, text.as_str()), (Err(Failure::Own(at)), "kept"));
            assert_eq!(host.asked.len(), at);
        }
    }
    let mut host = Host { fails_at: Some(0), ..Host::default() };
    let forgiving = Options::new().forgiving(true).names(true);
    assert_eq!(forgiving.format_with("%*d", &mut host), Err(Failure::Own(0)));
    assert_eq!(forgiving.format_with("%(a)s", &mut host), Err(Failure::Own(0)));
}

#[test]
fn what_a_host_lacks_is_missing() {
    let options = Options::new().names(true);
    for (format, message) in [
        ("%d", "`%d` at byte 0: argument 1 is missing"),
        ("%(absent)s", "`%(absent)s` at byte 0: argument `absent` is missing"),
    ] {
        let Err(Failure::Format(error)) = options.format_with(format, &mut Host::default()) else {
            panic!("{format}")
        };
        assert_eq!((error.kind(), error.to_string()), (ErrorKind::MissingArgument, message.into()));
    }
    let forgiven = options.forgiving(true).format_with("%(absent)s", &mut Host::default());
    assert_eq!(forgiven.unwrap(), "(null)");
}

#[test]
fn a_host_answers_names_from_its_scratch_buffer() {
    let options = Options::new().names(true);
    let mut host = Host::default();
    let format = "%(abc)5s%%%(f(x))s %(größe)-6s|";
    assert_eq!(options.format_with(format, &mut host).unwrap(), "  cba%)x(f eßörg |");
    assert_eq!(
        options.parse(format).unwrap().format_with(&mut host).unwrap(),
        "  cba%)x(f eßörg |"
    );
    assert!(host.asked.iter().all(|asked| asked.0.is_none()));
}

#[test]
fn a_request_shows_its_directive_with_or_without_a_table() {
    struct Shows(String);

    impl ArgSource for Shows {
        type Error = Error;

        fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
            let it = request.directive();
            let numbers = (it.width(), it.precision());
            let uses = Vec::from_iter(it.arguments());
            let letters = (it.conversion(), it.length(), it.has_flag('#'));
            writeln!(self.0, "{:?} {letters:?} {numbers:?} {uses:?}", it.span()).unwrap();
            Ok(Some(1.into()))
        }
    }

    let options = Options::new().conversions("K");
    let format = "a%s %#8.3llx %-4K";
    let mut shows = Shows(String::new());
    options.format_with(format, &mut shows).unwrap();
    options.parse(format).unwrap().format_with(&mut shows).unwrap();
    let expected = "1..3 ('s', None, false) (None, None) [(0, Text)]\n\
        4..12 ('x', Some(\"ll\"), true) (Some(8), Some(3)) [(1, Integer)]\n\
        13..17 ('K', None, false) (Some(4), None) [(2, Data)]\n";
    assert_eq!(shows.0, expected.repeat(2));
}

#[test]
fn a_conversion_of_the_host_prints_as_d_f_or_s_would() {
    let data = (serde_json::json!(-5), serde_json::json!([1]), 7u8);
    let values = [
        (Arg::from(-42), 'd'),
        (u64::MAX.into(), 'd'),
        (2.5.into(), 'f'),
        (f32::INFINITY.into(), 'f'),
        ("text".into(), 's'),
        (true.into(), 's'),
        ('é'.into(), 's'),
        (Arg::NULL, 's'),
        ((&data.0).into(), 'd'),
        ((&data.1).into(), 's'),
        (Arg::json(&data.2), 'd'),
    ];
    for dialect in [Dialect::C, Dialect::Ucode, Dialect::Printj] {
        let plain = Options::new().dialect(dialect);
        for parts in ["", "8", "-8", "08", "+.2", " 9.0", "#.0", "1$5"] {
            for (value, letter) in values {
                let own = printed(plain.conversions("K"), &format!("%{parts}K"), &[value]);
                let usual = printed(plain, &format!("%{parts}{letter}"), &[value]);
                assert_eq!(own, usual, "{dialect:?} %{parts}{letter}");
            }
        }
    }
}

#[test]
fn a_conversion_of_the_host_hides_what_has_its_letter() {
    let options = Options::new().conversions("hnmIq@");
    let args = args!["a", "b", "c", "d", "e", "f", 3, 5];
    assert_eq!(printed(options, "%hd %n %m %Id %qd %@ %*h", &args), "ad b c dd ed f   5");
    assert_eq!(printed(options.dialect(Dialect::Ucode), "%h", &args), "a");
    assert_eq!(printed(options.conversions("k"), "%hhd %k", &args![257, 1]), "1 1");
    let error = Options::new().conversions("k5é%").format("%5é", &args![1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Malformed);
}

#[test]
fn an_error_passes_out_of_display_with_a_question_mark() {
    struct Reading(&'static str, f64);

    impl Display for Reading {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            Options::new().write(f, self.0, &args![self.1])?;
            f.write_str(" V")
        }
    }

    assert_eq!(Reading("%.2f", 1.5).to_string(), "1.50 V");
    assert_eq!(write!(String::new(), "{}", Reading("%k", 1.5)), Err(fmt::Error));
}
