//! No format and no argument makes the runtime panic, and its entry points agree.

use std::cell::Cell;
use std::net::Ipv4Addr;
use std::sync::LazyLock;

use cformat::{Arg, Dialect, ErrorKind, Locale, Options, args, cformat};
use fastrand::Rng;
use serde_json::json;

use crate::random::{cases, hard_float};

/// The letter of each conversion in the C dialect.
static LETTERS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let is_error = |letter: &u8| {
        let result =
            Options::new().write(&mut String::new(), &format!("%{}", *letter as char), &[]);
        result.is_err_and(|error| error.kind() == ErrorKind::Malformed)
    };
    (0..128).filter(|letter| !is_error(letter)).collect()
});

fn junk(rng: &mut Rng) -> Vec<u8> {
    let pick = |rng: &mut Rng, from: &'static str| {
        rng.choice(from.split(',').collect::<Vec<_>>()).unwrap()
    };
    let mut format = Vec::new();
    for _ in 0..rng.u8(1..4) {
        format.extend(pick(rng, "%,%,%,é%,\0%").bytes());
        for _ in 0..rng.u8(..5) {
            let parts =
                "-,+, ,#,0,',I,1$,2$,0$,*,*1$,.,.,.*,1,7,17,19,33,600,99999999999,h,l,L,q,w,w8,I64";
            format.extend(pick(rng, parts).bytes());
        }
        format.push(if rng.u8(..12) == 0 {
            rng.u8(..)
        } else {
            LETTERS[rng.usize(..LETTERS.len())]
        });
    }
    // `%m` is left out, as the OS error changes from call to call.
    format.retain(|&byte| byte != b'm');
    format
}

#[test]
fn junk_is_an_error_or_output() {
    let (cell, long, error) = (Cell::new(0), "é\0".repeat(300), std::io::Error::other("é"));
    let (tree, pair) = (json!({"l": [1.5, {"é": null}, []]}), (1, "a"));
    let fixed = args![
        0,
        -1,
        7u8,
        40,
        i128::MIN,
        u128::MAX,
        f64::NAN,
        f32::MAX,
        true,
        '日',
        "",
        "0x1f",
        "-1e400",
        b"\xff\xc3",
        long,
        Arg::NULL,
        error,
        tree,
        pair,
        Ipv4Addr::LOCALHOST,
        std::ptr::null::<u8>(),
        cformat::columns("日本")
    ];
    let dialects = [
        Dialect::C,
        Dialect::Ucode,
        Dialect::Printj,
        Dialect::NewLisp,
        Dialect::Samizdat,
        Dialect::Python,
    ];
    let locales =
        [Locale::default(), Locale::new('٫', '\u{202f}', &[1, 2, 0]), Locale::new('\0', ' ', &[0])];
    let mut rng = Rng::with_seed(1);
    for _ in 0..cases(60_000) {
        let format = junk(&mut rng);
        let mut args: Vec<_> = (0..rng.u8(..5))
            .map(|_| {
                fixed
                    .get(rng.usize(..30))
                    .copied()
                    .unwrap_or_else(|| hard_float(&mut rng, 3).into())
            })
            .collect();
        let options = (Options::new().max_output(if rng.u8(..9) == 0 { 40 } else { 1 << 20 }))
            .dialect(rng.choice(dialects).unwrap())
            .locale(rng.choice(locales).unwrap())
            .forgiving(rng.bool());

        let bytes = options.format_bytes(&format, &args);
        if let Err(error) = &bytes {
            assert!(error.span().end <= format.len() && !error.to_string().is_empty());
        }
        if let Ok(format) = str::from_utf8(&format) {
            let text = options.format(format, &args);
            assert!(
                text.iter().all(|text| str::from_utf8(text.as_bytes()).is_ok()),
                "{format:?} of {args:?}"
            );
            let parsed = options.parse(format);
            assert!(parsed.iter().all(|parsed| parsed.pieces().count() > 0));
            assert_eq!(
                text.as_ref().ok(),
                parsed.and_then(|parsed| parsed.format(&args)).as_ref().ok()
            );
            if let (Ok(text), Ok(bytes)) = (&text, &bytes) {
                assert!(!bytes.is_ascii() || text.as_bytes() == bytes, "{format:?} of {args:?}");
            }
        }
        args.extend([Arg::from(&cell), Arg::NULL]);
        assert!(str::from_utf8(cformat!(format, args[0], args[1]).as_bytes()).is_ok());
    }
}
