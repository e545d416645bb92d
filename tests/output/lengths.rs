//! Text of every length around the block sizes in which it is copied and searched.

use cformat::{ErrorKind, Format, Options, args, cformat, csnprintf, cwrite};

/// Texts of every length below 70 bytes: plain, and with `odd` inserted at each position.
fn texts(odd: &'static str) -> impl Iterator<Item = String> {
    (0..70).flat_map(move |len| {
        let plain: String = ('a'..='z').cycle().take(len).collect();
        let marked = (0..=len).map(|at| format!("{}{odd}{}", &plain[..at], &plain[at..]));
        Vec::from_iter(marked.chain([plain.clone()]))
    })
}

#[test]
fn arguments_are_copied_and_padded() {
    for (text, room) in texts("é").zip((0..100).cycle()) {
        let mut line = String::with_capacity(room);
        cwrite!(line, "<%1$s|%1$12s|%1$-32s|%1$33s|%1$9.5s>", text).unwrap();
        assert_eq!(line, format!("<{text}|{text:>12}|{text:<32}|{text:>33}|{text:>9.5}>"));
    }
}

#[test]
fn the_text_of_a_format_is_copied() {
    for (text, tail) in
        texts("é").zip(["", "\n", " and more than a vector after it"].iter().cycle())
    {
        let format = format!("{text}%d{text}%s{tail}");
        let expected = format!("{text}7{text}é{tail}");
        let args = args![7, "é"];
        assert_eq!(Options::new().format(&format, &args).unwrap(), expected);
        assert_eq!(Options::new().format_bytes(&format, &args).unwrap(), expected.as_bytes());
        assert_eq!(Format::parse(&format).unwrap().format(&args).unwrap(), expected);
        assert_eq!(cformat!(like = "%d %s", format, 7, "é"), expected);
    }
}

#[test]
fn the_text_of_a_literal_is_copied() {
    macro_rules! check {
        ($($text:literal)*) => {$(
            for room in 0..100 {
                let mut line = String::with_capacity(room);
                cwrite!(line, concat!($text, "%d", $text, "%d"), 1, 2).unwrap();
                cwrite!(line, concat!("%d", $text), 3).unwrap();
                cwrite!(line, $text).unwrap();
                assert_eq!(line, concat!($text, 1, $text, 2, 3, $text, $text));
            }
        )*};
    }
    check! {
        "" "é" "fifteen bytes.." "sixteen bytes..." "seventeen bytesé"
        "thirty-three bytes, to be exact é"
        "forty-eight bytes, which are the most in one go."
        "forty-nine bytes, which are one more than the 48."
    }
}

#[test]
fn a_format_without_a_directive_has_a_limit_too() {
    let options = Options::new().max_output(4);
    assert_eq!(options.format("four", &[]).unwrap(), "four");
    assert_eq!(options.format("fives", &[]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(options.parse("fives").unwrap().format(&[]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_slice_is_untouched_after_the_nul() {
    for len in 0..20 {
        let mut slice = [b'#'; 16];
        let text = "x".repeat(len);
        assert_eq!(csnprintf!(&mut slice, "%s", text), len);
        assert_eq!(slice, format!("{:#<16}", format!("{text:.15}\0")).as_bytes());
    }
}

#[test]
fn json_finds_an_escape_at_any_place() {
    for text in ["\"", "\\", "\x1f", "\0", " !#\x7fé"].into_iter().flat_map(texts) {
        let value = serde_json::json!({ &text: [&text, -1] });
        assert_eq!(cformat!("%J", value), value.to_string());
        assert_eq!(cformat!("%.2J", value), serde_json::to_string_pretty(&value).unwrap());
    }
}
