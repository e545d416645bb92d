//! Any two formats: the pieces add up to the text, and a translation that fits can be printed.
#![no_main]

use std::cell::Cell;

use cformat::{Arg, ArgKind, ErrorKind, Piece};
use cformat_fuzz::Settings;

libfuzzer_sys::fuzz_target!(|input: (Settings, &str, &str)| {
    let (settings, original, translated) = input;
    let options = settings.options();
    let [Some(original), Some(translated)] = [original, translated].map(|text| {
        let format = options.parse(text).inspect_err(|error| {
            assert!(text[error.span()].starts_with('%') && !error.to_string().is_empty());
            assert!(options.format(text, &[]).is_err());
        });
        let format = format.ok()?;
        let mut joined = String::new();
        let mut arguments = Vec::new();
        for piece in format.pieces() {
            joined += match piece {
                Piece::Directive(directive) => {
                    assert_eq!(directive.span().start, joined.len());
                    arguments.extend(directive.arguments());
                    directive.as_str()
                }
                Piece::Text(text) => text,
                _ => unreachable!(),
            };
        }
        arguments.sort();
        arguments.dedup();
        assert!(joined == text && format.arguments().eq(arguments));
        assert!(format.check_like(&format).err().is_none_or(|e| e.kind() != ErrorKind::Mismatch));
        Some(format)
    }) else {
        return;
    };

    let counter = Cell::new(0);
    let mut args = [Arg::NULL; 8];
    for (index, kind) in original.arguments().filter(|&(index, _)| index < 8) {
        args[index] = match kind {
            ArgKind::Text => "7".into(),
            ArgKind::Counter => Arg::from(&counter),
            _ => 7.into(),
        };
    }
    if translated.check_like(&original).is_ok() && original.format(&args).is_ok() {
        // newLISP and Python report an argument that is left out as `ExtraArgument`.
        let kind = translated.format(&args).err().map(|error| error.kind());
        use ErrorKind::{ExtraArgument, Limit, Unsupported};
        assert!(matches!(kind, None | Some(Limit | ExtraArgument | Unsupported)), "{kind:?}");
    }
});
