//! No format and no argument makes the runtime panic, and its entry points agree.

use std::cell::Cell;
use std::net::Ipv4Addr;

use cformat::{Arg, Dialect, ErrorKind, Locale, Options, args, cformat};
use fastrand::Rng;
use serde_json::json;

use crate::random::{cases, hard_float};

/// The letter of each conversion in the C dialect, from docs/directives.md.
const C_LETTERS: &[u8] = b"diuoxXbBDUOfFeEgGaAcCsSpnmyYJqQTV%";
/// The letters that only other dialects have.
const OTHER_LETTERS: &[u8] = b"r";

#[test]
fn the_c_dialect_has_just_the_letters_of_the_manual() {
    for letter in 0..128 {
        let format = format!("%{}", char::from(letter));
        let is_malformed = Options::new().parse(&format).is_err_and(|error| {
            assert_eq!(error.kind(), ErrorKind::Malformed);
            error.span().start == 0
        });
        assert_eq!(!is_malformed, C_LETTERS.contains(&letter), "{format:?}");
    }
}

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
            rng.choice([C_LETTERS, OTHER_LETTERS].concat()).unwrap()
        });
    }
    // `%m` is left out, as the OS error changes from call to call.
    format.retain(|&byte| byte != b'm');
    format
}

#[test]
fn junk_is_an_error_or_output() {
    let cell = Cell::new(0);
    let long = "é\0".repeat(300);
    let error = std::io::Error::other("é");
    let tree = json!({"l": [1.5, {"é": null}, []]});
    let pair = (1, "a");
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
    let locales =
        [Locale::default(), Locale::new('٫', '\u{202f}', &[1, 2, 0]), Locale::new('\0', ' ', &[0])];
    let mut rng = Rng::with_seed(1);
    let total = cases(60_000);
    let mut printed = 0;
    for _ in 0..total {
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
            .dialect(*rng.choice(Dialect::ALL).unwrap())
            .locale(rng.choice(locales).unwrap())
            .forgiving(rng.bool());

        let bytes = options.format_bytes(&format, &args);
        if let Err(error) = &bytes {
            assert!(error.span().end <= format.len());
            let message = error.to_string();
            let reason = error.reason().to_string();
            let place = message.strip_suffix(&reason).unwrap().trim_end_matches([':', ' ']);
            assert!(!reason.is_empty());
            assert_eq!(place.is_empty(), error.span().is_empty(), "{message}");
            assert!(
                place.is_empty() || place.ends_with(&format!("` at byte {}", error.span().start))
            );
        }
        printed += u64::from(bytes.is_ok());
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
    assert!(printed > total / 4 && printed < total, "{printed} of {total}");
}
