//! What the dialects share for the conversions that print text.

use super::rules::{Convert, Settings};
use crate::data::{self, inspect};
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::notation::{Notation, RawJson};
use crate::render::{integer, streamed, text};
use crate::sink::{Chunk, Out};
use crate::value::{Reading, Tree, Value};
use cformat_syntax::{Flags, Spec};

/// Prints a fixed word, such as `true` or `(null)`.
#[inline]
pub(crate) fn word(out: &mut Out, spec: Spec, word: &str) -> Done {
    text::general(out, spec, Chunk::Text(word));
    Ok(())
}

/// Prints any kind of text, or a character. Every other value is a wrong argument.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(crate) fn only_text(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    match (*value, value.chunk(), value.displayed()) {
        (Value::Char(char), ..) => text::char(out, spec, char),
        #[cfg(feature = "unicode-width")]
        (Value::Columns(string), ..) => string.print(out, spec),
        (_, Some(string), _) => text::general(out, spec, string),
        (.., Some(value)) => streamed::display(out, spec, value)?,
        _ => return Err(Fault::WRONG),
    }
    Ok(())
}

/// Like `only_text`, but also prints an integer in decimal, and a `bool` as `true` or `false`.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(crate) fn plain(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match (*value, value.int()) {
        (Value::Bool(truth), _) => word(out, spec, if truth { "true" } else { "false" }),
        (_, Some(int)) => decimal(out, spec, "", int.get()),
        _ => only_text(out, spec, value, settings),
    }
}

/// Prints a prefix and a number as text.
#[inline(never)]
pub(crate) fn decimal(out: &mut Out, spec: Spec, prefix: &str, number: Signed) -> Done {
    streamed::sure_field(out, spec, &mut |out| {
        out.text(prefix);
        integer::decimal(out, number);
    })
}

/// Prints a character. Each of its UTF-8 bytes counts towards the width.
pub(crate) fn multibyte(out: &mut Out, spec: Spec, char: char) -> Done {
    text::general(out, spec, Chunk::Bytes(char.encode_utf8(&mut [0; 4]).as_bytes()));
    Ok(())
}

/// Prints a byte. If the output is text, it becomes the Latin-1 character with that code.
#[inline]
pub(crate) fn byte(out: &mut Out, spec: Spec, byte: u8) -> Done {
    text::byte(out, spec, byte);
    Ok(())
}

/// `spec` with a precision of 1, so that only the first character is printed.
#[inline]
pub(crate) fn first_only(spec: Spec) -> Spec {
    spec.with_precision(1)
}

/// Prints any value in a notation, on one line.
#[inline(never)]
pub(crate) fn noted(out: &mut Out, spec: Spec, value: Value<'_>, notation: &Notation) -> Done {
    streamed::field(out, spec, &mut |out| data::write(out, notation, 0, value))
}

/// Like `noted`, but for `%J`, whose precision gives the indent.
#[inline(never)]
pub(crate) fn indented(out: &mut Out, spec: Spec, value: Value<'_>, notation: &Notation) -> Done {
    let indent = spec.precision().map_or(0, |spaces| spaces + 1);
    let spec = spec.without(Flags::PRECISION);
    streamed::field(out, spec, &mut |out| data::write(out, notation, indent, value))
}

/// Prints a tree. A list or a map is written in `notation`, text is written as it is, and any other
/// scalar is passed to `scalar`.
#[inline(never)]
pub(crate) fn tree(
    out: &mut Out,
    spec: Spec,
    tree: &dyn Tree,
    settings: &Settings,
    notation: &Notation,
    scalar: Convert,
) -> Done {
    let mut found = None;
    let reading =
        if notation.raw_json == RawJson::Parsed { Reading::Parsed } else { Reading::Spelled };
    let written = streamed::field(out, spec, &mut |out| {
        let (_, done) = data::with_writer(out, notation, |writer| {
            inspect::split_as(tree, reading, writer, &mut |writer, value| {
                found = value.detached();
                // This fault only abandons the field, which `scalar` then prints. Text must be
                // written here, as it is borrowed only for the duration of the walk.
                if found.is_some() { Err(Fault::WRONG) } else { writer.verbatim(value) }
            })
        });
        out.excuse(done)
    });
    found.map_or(written, |value| scalar(out, spec, &value, settings))
}

/// Whether `value` displays the empty string.
#[inline(never)]
pub(crate) fn displays_nothing(value: &dyn core::fmt::Display) -> bool {
    streamed::captured(&mut |out| streamed::write_display(out, value), <[u8]>::is_empty)
        == Some(true)
}
