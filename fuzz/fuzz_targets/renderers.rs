//! Any format with any arguments: every entry point gives the same output, or fails and writes
//! nothing.
#![no_main]

use std::cell::Cell;

use cformat::{
    Arg, ArgKind, ArgRequest, ArgSource, Dialect, Directive, Error, ErrorKind, Options, Part,
    Piece, cformat, csnprintf, cwrite, decimal,
};
use cformat_fuzz::{Numeral, Settings, Value};

libfuzzer_sys::fuzz_target!(|input: (Settings, u8, [Value; 3], &[u8])| {
    let (settings, count, values, format) = input;
    if let Value::Decimal(Numeral(text)) = &values[0] {
        decimal_agrees(text, count.into());
    }
    // Output with `%m` is not compared, as the OS error changes from call to call. A `Cell` changes
    // with each `%n`, so calls with one are not compared either.
    if settings.dialect() == Dialect::C && prints_os_error(settings, format) {
        let _ = settings.options().format_bytes(format, &[values[0].arg(), (&Cell::new(0)).into()]);
        return;
    }
    let all = values.each_ref().map(Value::arg);
    let options = settings.options();
    let args = &all[..usize::from(count % 4)];
    let _ = options.format_bytes(format, &[(&Cell::new(0)).into(), all[0]]);

    let bytes = options.format_bytes(format, args);
    if let Err(error) = &bytes {
        assert!(error.span().end <= format.len() && !error.to_string().is_empty());
    }
    #[cfg(feature = "std")]
    {
        let mut written = Vec::new();
        let len = options.write_io(&mut written, format, args);
        assert_eq!(len, bytes.clone().map(|bytes| bytes.len()));
        assert_eq!(written, bytes.clone().unwrap_or_default());
    }
    source_agrees(settings, format, args, count / 4, &bytes);
    if let Ok(format) = str::from_utf8(format) {
        texts_agree(options, format, args, bytes);
        macros_agree(settings, format, all);
        if let Value::Verbatim(field) = &values[0] {
            fields_stay_whole(settings, format, field);
        }
    }
});

/// Whether `format` has a `%m`, when it is read with the options of either a call or a macro.
fn prints_os_error(settings: Settings, format: &[u8]) -> bool {
    let format = String::from_utf8_lossy(format);
    [settings.options().forgiving(true), settings.of_macro()].iter().any(|options| {
        let format = options.parse(&format).unwrap();
        format.pieces().any(|piece| matches!(piece, Piece::Directive(it) if it.conversion() == 'm'))
    })
}

/// Gives the arguments in `args` by position, and fails once it has given `answers` of them.
struct Host<'a> {
    args: &'a [Arg<'a>],
    answers: Option<u8>,
    has_seen_name: bool,
}

impl ArgSource for Host<'_> {
    /// `None` is the host's own error.
    type Error = Option<Error>;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Self::Error> {
        self.answers = self.answers.expect("asked after it has failed").checked_sub(1);
        self.has_seen_name |= request.name().is_some();
        let directive = request.directive();
        assert!(directive.as_str().starts_with('%') && directive.name() == request.name());
        assert!(request.part() == Part::Value || request.kind() == ArgKind::Integer);
        self.answers.ok_or(None)?;
        Ok(request.position().and_then(|at| self.args.get(at)).copied())
    }
}

fn source_agrees(
    settings: Settings,
    format: &[u8],
    args: &[Arg],
    answers: u8,
    bytes: &Result<Vec<u8>, Error>,
) {
    let mut host = Host { args, answers: Some(answers), has_seen_name: false };
    let hosted = settings.options().format_bytes_with(format, &mut host);
    assert_eq!(hosted == Err(None), host.answers.is_none());
    // The results may differ with names, a spread list or an extra argument, as only a slice has
    // those.
    let counts = matches!(settings.dialect(), Dialect::NewLisp | Dialect::Python);
    if host.answers.is_some() && !host.has_seen_name && !counts {
        assert_eq!(hosted, bytes.clone().map_err(Some));
    }
}

/// Gives a finished field for every value, and 3 for every `*`.
struct Finisher<'a>(&'a [u8]);

impl ArgSource for Finisher<'_> {
    type Error = Error;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
        Ok(Some(if request.part() == Part::Value { Arg::verbatim(self.0) } else { 3.into() }))
    }
}

/// Each directive that takes a value prints just the field, and only a limit can fail the call.
fn fields_stay_whole(settings: Settings, format: &str, field: &[u8]) {
    let max_field = settings.limits.map_or(1 << 20, |limits| limits.max_field.into());
    let max_output = settings.limits.map_or(1 << 16, |limits| limits.max_output.into());
    let Ok(format) = settings.options().forgiving(false).parse(format) else { return };
    let mut expected = Vec::<u8>::new();
    let mut exceeds_max_field = false;
    for piece in format.pieces() {
        expected.extend(match piece {
            Piece::Text(text) => text.as_bytes(),
            Piece::Directive(it) if it.as_str() == "%%" => b"%",
            Piece::Directive(it) if matches!(it.conversion(), '%' | 'm') => return,
            Piece::Directive(it) if is_past(it, max_field) => {
                // ucode is always forgiving, so it copies such a directive and does not fail.
                exceeds_max_field |= settings.dialect() != Dialect::Ucode;
                if settings.dialect() == Dialect::Ucode { it.as_str().as_bytes() } else { field }
            }
            Piece::Directive(_) => field,
            _ => unreachable!(),
        });
    }
    match format.format_bytes_with(&mut Finisher(field)) {
        Ok(printed) => assert!(printed == expected && printed.len() <= max_output),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert!(expected.len() > max_output || exceeds_max_field);
        }
    }
}

/// Whether the width or the precision of `directive` is above `limit`. A `*` stands for 3.
fn is_past(directive: Directive<'_>, limit: u32) -> bool {
    let text = directive.as_str();
    let text = text.rsplit_once(')').map_or(text, |(_name, rest)| rest);
    let words = text.split_inclusive(|char: char| !char.is_ascii_digit());
    let mut numbers = words
        .filter(|word| !word.ends_with('$'))
        .map(|word| word.trim_end_matches(|char: char| !char.is_ascii_digit()));
    text.contains('*') && limit < 3
        || numbers.any(|digits| digits.parse().map_or(!digits.is_empty(), |n: u32| n > limit))
}

/// `decimal` accepts exactly the text that `core` parses as a float, and its full digits parse as
/// the same float.
fn decimal_agrees(text: &str, places: usize) {
    let options = Options::new().max_output(1 << 16);
    let float = text.trim().parse::<f64>().ok();
    let print =
        |format, places: usize| options.format(format, &[places.into(), decimal(text).into()]);
    match print("%.*e", text.len()) {
        Ok(printed) => assert_eq!(printed.parse().ok(), float),
        Err(error) => assert!(error.kind() == ErrorKind::Limit || float.is_none()),
    }
    // Printing a rounded result again does not change it.
    for format in ["%.*f", "%.*e", "%.*g", "%.*d"] {
        // `%.0d` of zero has no digits, and the largest exponent that `decimal` reads can be
        // rounded up past its limit.
        let is_readable = |once: &String| {
            let exponent = once.split_once('e').map_or("", |(_, exponent)| exponent);
            !once.is_empty() && exponent.len() <= "+999999999999999999".len()
        };
        if let Some(once) = print(format, places).ok().filter(is_readable) {
            assert_eq!(options.format(format, &[places.into(), decimal(&once).into()]), Ok(once));
        }
    }
}

fn texts_agree(options: Options, format: &str, args: &[Arg], bytes: Result<Vec<u8>, Error>) {
    let text = options.format(format, args);
    let mut written = String::new();
    assert_eq!(options.write(&mut written, format, args), text.clone().map(drop));
    assert_eq!(str::from_utf8(written.as_bytes()), Ok(text.as_deref().unwrap_or("")));

    match options.parse(format) {
        Ok(parsed) => {
            assert_eq!(
                (parsed.format(args), parsed.format_bytes(args)),
                (text.clone(), bytes.clone())
            );
        }
        Err(_) => assert!(text.is_err()),
    }

    match (text, bytes) {
        // Text and bytes differ only where a raw byte became U+FFFD or a Latin-1 character.
        (Ok(text), Ok(bytes)) if text.contains(|c| matches!(c, '\u{80}'..='ÿ' | '\u{fffd}')) => {
            assert!(text.bytes().filter(u8::is_ascii).eq(bytes.into_iter().filter(u8::is_ascii)));
        }
        // Those replacements make text longer than bytes, so only the text may have passed the
        // limit.
        (Err(error), _) if error.kind() == ErrorKind::Limit => {}
        (text, bytes) => assert_eq!(text.map(String::into_bytes), bytes),
    }
}

fn macros_agree(settings: Settings, format: &str, args: [Arg; 3]) {
    let [a, b, c] = args;
    let options = settings.of_macro();
    let locale = settings.locale();
    let Ok(text) = options.format(format, &args) else { return };
    let Ok(bytes) = options.format_bytes(format, &args) else { return };
    let mut appended = String::with_capacity(format.len());
    let mut slice = [0xff; 40];
    macro_rules! with {
        ($dialect:ident) => {{
            cwrite!(appended, dialect = $dialect, locale = locale, format, a, b, c).unwrap();
            let len = csnprintf!(&mut slice, dialect = $dialect, locale = locale, format, a, b, c);
            (cformat!(dialect = $dialect, locale = locale, format, a, b, c), len)
        }};
    }
    let (made, len) = match settings.dialect() {
        Dialect::C => with!(c),
        Dialect::Ucode => with!(ucode),
        Dialect::Printj => with!(printj),
        Dialect::NewLisp => with!(newlisp),
        Dialect::Python => with!(python),
        _ => with!(samizdat),
    };
    assert_eq!((&made, len), (&text, bytes.len()));
    assert_eq!(slice[..=len.min(39)], [&bytes[..len.min(39)], &[0]].concat());
    assert_eq!(appended, text);
}
