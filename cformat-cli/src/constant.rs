//! printf(1)'s character constants: to a numeric directive, `'k` is 107.

use cformat::{Arg, ArgKind, ArgRequest, ArgSource, Error};

use crate::argument::Value;

/// If `text` starts with a quote, returns the code point of the next character, and the text after
/// it. If that is not valid UTF-8, the code is the value of the next byte.
pub fn read(text: &[u8]) -> Option<(u32, &[u8])> {
    let [b'\'' | b'"', quoted @ ..] = text else { return None };
    match quoted.utf8_chunks().next()?.valid().chars().next() {
        Some(char) => Some((char.into(), &quoted[char.len_utf8()..])),
        None => Some((quoted[0].into(), &quoted[1..])),
    }
}

pub fn is_numeric(kind: ArgKind) -> bool {
    matches!(kind, ArgKind::Integer | ArgKind::Float)
}

/// An `ArgSource` that reads character constants. It decides at each use of an argument, because
/// `%1$s %1$d` prints the same `'k` first as text and then as a number.
pub struct WithConstants<'a>(pub &'a [Value<'a>]);

impl ArgSource for WithConstants<'_> {
    type Error = Error;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
        Ok(request.position().and_then(|index| self.0.get(index)).map(|value| {
            let constant = value.word().and_then(read).filter(|_| is_numeric(request.kind()));
            constant.map_or(value.arg(), |(code, _)| code.into())
        }))
    }
}
