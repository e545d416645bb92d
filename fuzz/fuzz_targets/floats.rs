//! Any float at any precision, through a literal and a run-time format, against `core::fmt`.
#![no_main]

use cformat::{args, cformat, format_dyn};

libfuzzer_sys::fuzz_target!(|input: (f64, bool, u16, u8)| {
    let (value, is_long, places, width) = input;
    let places = usize::from(places % if is_long { 1200 } else { 24 });
    let width = usize::from(width);
    if !value.is_finite() {
        return;
    }
    let exponential = |places: usize| {
        let text = format!("{value:.places$e}");
        let (digits, exponent) = text.split_once('e').unwrap();
        (digits.to_owned(), exponent.parse::<i32>().unwrap())
    };
    let (digits, exponent) = exponential(places);
    // `%g`, derived from `%e` and `%f` as in the C standard.
    let trim = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    let general = match exponential(places.max(1) - 1) {
        (_, exponent @ -4..) if exponent < places.max(1) as i32 => {
            trim(format!("{value:.*}", (places.max(1) as i32 - 1 - exponent) as usize))
        }
        (digits, exponent) => format!("{}e{exponent:+03}", trim(digits)),
    };
    let expected =
        format!("{value:0width$.places$} {digits}e{exponent:+03} {general:<width$} {value}");

    const FORMAT: &str = "%3$0*1$.*2$f %3$.*2$e %3$-*1$.*2$g %3$s";
    assert_eq!(cformat!("%3$0*1$.*2$f %3$.*2$e %3$-*1$.*2$g %3$s", width, places, value), expected);
    assert_eq!(format_dyn(FORMAT, &args![width, places, value]).unwrap(), expected);
    let spelled = format!("%0{width}.{places}f %.{places}e %-{width}.{places}g %s");
    assert_eq!(format_dyn(&spelled, &args![value, value, value, value]).unwrap(), expected);
});
