//! Building a `Locale`. `glibc/locales.rs` compares the output with glibc's.

use cformat::{Locale, Options, args, cformat};

/// C's rules for `grouping` are in section 7.11.2.1 of the standard.
#[test]
fn from_c_reads_the_fields_of_lconv() {
    for (point, separator, grouping, expected) in [
        (&b"."[..], &b""[..], &b""[..], "1234567890.5"),
        (b",", b"", &[3], "1234567890,5"),
        (b",", b".", &[], "1234567890,5"),
        (b",", b".", &[3, 3], "1.234.567.890,5"),
        (b".", b",", &[3, 2], "1,23,45,67,890.5"),
        (b".", b",", &[3, 0, 2], "1,234,567,890.5"),
        (b".", b",", &[1, 2, 127, 3], "1234567,89,0.5"),
        (b".", b",", &[1, 2, 255], "1234567,89,0.5"),
        (b".", b",", &[127], "1234567890.5"),
        ("٫".as_bytes(), "\u{202f}".as_bytes(), &[4], "12\u{202f}3456\u{202f}7890٫5"),
        (b"", b"\xa0", &[3], "1234567890.5"),
        (b"::", b"''", &[3], "1234567890.5"),
    ] {
        let locale = Locale::from_c(&Vec::from(point), &Vec::from(separator), &Vec::from(grouping));
        assert_eq!(cformat!(locale = locale, "%'.1f", 1234567890.5), expected, "{grouping:?}");
    }
}

#[test]
fn new_takes_any_number_of_sizes_and_from_c_sixteen() {
    const SIZES: &[u8] = &[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 3];
    let print = |locale| Options::new().locale(locale).format("%'d", &args![10u128.pow(22)]);
    let ones = ",0".repeat(15);
    assert_eq!(print(Locale::new('.', ',', SIZES)), Ok(format!("100,000,00{ones}")));
    assert_eq!(print(Locale::from_c(b".", b",", SIZES)), Ok(format!("10,00,00,00{ones}")));
}

#[test]
fn a_locale_is_a_value_however_it_was_built() {
    const GERMAN: Locale = Locale::new(',', '.', &[3]);
    assert!(matches!(Locale::from_c(b",", b".", &[3, 3]), GERMAN));
    assert_ne!(Locale::from_c(b",", b".", &[3, 2]), GERMAN);
    assert_eq!(Locale::from_c(b",", b".", &[3, 127]), Locale::new(',', '.', &[3, 0]));
    for sizes in [&[][..], &[3], &[3, 2], &[1, 2, 0]] {
        let shown = format!("Locale {{ point: '.', separator: ',', groups: {sizes:?} }}");
        assert_eq!(format!("{:?}", Locale::new('.', ',', sizes)), shown);
    }
}
