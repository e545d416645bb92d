//! Prints lists, maps and structs. This has the serde walker, the writer that all notations share,
//! and the helpers with which dialects inspect a tree (a `Serialize` value). Each of them walks a
//! value only once.
// Without `json` every value is a scalar, so most of this code is unused.
#![cfg_attr(not(feature = "json"), allow(dead_code))]

mod elide;
pub(crate) mod inspect;
#[cfg(feature = "json")]
pub(crate) mod record;
#[cfg(feature = "json")]
mod serialize;
mod writer;

use core::fmt;

use self::elide::Elider;
use self::writer::Writer;
use crate::fault::Done;
use crate::notation::{Notation, source};
use crate::sink::writers::FmtWriter;
use crate::sink::{Buffer, Out, storage};
use crate::value::{Arg, Events, Shape, Value};

/// Writes `value`. `indent` is 0 for a single line, 1 for one tab per level, and `n + 1` for `n`
/// spaces per level.
#[inline(never)]
pub(crate) fn write(out: &mut Out, notation: &Notation, indent: usize, value: Value<'_>) -> Done {
    let done = match (value, value.tree()) {
        (_, Some(tree)) if notation.elision.is_none() => tree.write(out, notation, indent),
        (_, Some(tree)) => with_writer(out, notation, |writer| tree.walk(writer)),
        (Value::Bytes(bytes), _) if !notation.bytes_are_text => {
            let mut writer = Writer::new(out, notation, indent);
            (writer.open(Shape::List))
                .and_then(|()| {
                    bytes.iter().try_for_each(|&byte| writer.other(Value::Int(byte.into())))
                })
                .and_then(|()| writer.close(Shape::List))
        }
        #[cfg(all(feature = "std", any(windows, test)))]
        (Value::IllFormed(name), _) => {
            Writer::new(out, notation, indent).other(Value::Str(&name.to_string_lossy()))
        }
        _ => Writer::new(out, notation, indent).other(value),
    };
    out.excuse(done)
}

/// Calls `walk` with an `Events` receiver that writes in `notation`, on one line and with the
/// notation's elision.
pub(crate) fn with_writer<R>(
    out: &mut Out,
    notation: &Notation,
    walk: impl FnOnce(&mut dyn Events) -> R,
) -> R {
    let writer = &mut Writer::new(out, notation, 0);
    let mut elider;
    walk(match notation.elision {
        Some(rules) => {
            elider = Elider::new(writer, rules);
            &mut elider
        }
        None => writer,
    })
}

/// Shows the value as `%q` does.
impl fmt::Debug for Arg<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, true, FmtWriter::<_, false>(f));
        out.text("Arg(");
        if write(&mut out, &source::SOURCE, 0, self.0.facet(false)).is_err() {
            out.text("..");
        }
        out.text(")");
        out.flush()
    }
}
