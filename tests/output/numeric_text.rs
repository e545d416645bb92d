//! Text as a number in the C dialect.

use cformat::{Arg, ErrorKind, args, format_dyn};

#[test]
fn an_integer_conversion_cuts_the_digits() {
    for (text, expected) in [
        ("0.99999999999999999", "0"),
        (" -2.99999999999999999\n", "-2"),
        ("9007199254740993.0", "9007199254740993"),
        ("9.007199254740993e15", "9007199254740993"),
        ("18446744073709551615.9", "18446744073709551615"),
        ("-9223372036854775808.9", "-9223372036854775808"),
        ("1234e-2", "12"),
        (".5e1", "5"),
        ("5.", "5"),
        ("-0", "0"),
        ("1e-99999999999999999999", "0"),
        ("0e99999999999999999999", "0"),
        ("0x1.8p3", "12"),
        ("-0X.ffffffffffffffffP0", "0"),
        ("0x20000000000001.8", "9007199254740993"),
        ("0x1p63", "9223372036854775808"),
        ("0x0p999", "0"),
    ] {
        for arg in [Arg::from(text), Arg::display(&text)] {
            assert_eq!(format_dyn("%d", &[arg]).unwrap(), expected, "{text}");
        }
    }
    assert_eq!(format_dyn("%*d", &args!["2.99999999999999999", 1]).unwrap(), " 1");
}

#[test]
fn what_is_no_number() {
    let refuses = |format, text: &str| {
        let kind = format_dyn(format, &args![text]).map_err(|error| error.kind());
        assert_eq!(kind, Err(ErrorKind::WrongArgument), "{format} of {text}");
    };
    for text in
        "|.|1e|- 1|--1|+-1|1.2.3|0x|0x.|0xp1|0x1p|0x1p+|0x-1|0x1.8p1.5|0b1.1|0o1p1|1p1".split('|')
    {
        refuses("%d", text);
        refuses("%f", text);
    }
    for text in ["18446744073709551616.0", "-9223372036854775809.0", "1e99", "0x1p64", "inf", "nan"]
    {
        refuses("%d", text);
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
#[allow(unsafe_code)]
fn a_float_conversion_reads_as_strtod_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let random = (0..20_000).map(|_| {
        // Drawing from only a few digits gives many ties and carries.
        let digits = rng.choice(["0123456789abcDEF", "0008", "fff8", "00000001"]).unwrap();
        let mut run = |most| -> String {
            let len = rng.usize(..most);
            (0..len).map(|_| char::from(*rng.choice(digits.as_bytes()).unwrap())).collect()
        };
        let whole = run(3);
        let fraction = run(40);
        let power = rng.choice([-1074, -1022, 0, 1020]).unwrap() + rng.i32(-12..12);
        format!("0x1{whole}.{fraction}p{power}")
    });
    let chosen = "0x1.8p3 -0x.8 0x0p0 -0x0.0 0x1p-1075 0x1.0001p-1075 0x1.fffffffffffff8p1023 \
        0x1p99999999999999999999 0x1p-99999999999999999999 0x1000000000000080000000000000000001 \
        -INFINITY nan(0x_1)";
    for text in chosen.split(' ').map(String::from).chain(random) {
        let terminated = std::ffi::CString::new(&*text).unwrap();
        // SAFETY: the text ends in a NUL, and no end pointer is asked for.
        let theirs = unsafe { libc::strtod(terminated.as_ptr(), std::ptr::null_mut()) };
        assert_eq!(format_dyn("%a", &args![text]), format_dyn("%a", &args![theirs]), "{text}");
    }
}
