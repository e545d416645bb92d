//! The functions of ucode.

use alloc::string::String;

use super::options::format_dyn;
use crate::convert::unwrap::unwrap;
use crate::dialect::{Named, named};
use crate::engine::forgiving;
use crate::engine::{Call, Config};
use crate::sink::writers::NewString;
use crate::sink::{Buffer, Chunk, storage};
use crate::value::Arg;

/// ucode's `sprintf`: the first value is the format. If that value is not text, the result is
/// empty.
///
/// # Examples
/// ```
/// use cformat::{args, ucode};
///
/// assert_eq!(ucode::sprintf(&args!["%d %J", "0x42", 1.0]), "66 1.0");
/// assert_eq!(ucode::sprintf(&args![true, 1]), "");
/// ```
#[must_use]
#[inline]
pub fn sprintf(values: &[Arg<'_>]) -> String {
    let mut storage = storage();
    let rules = named::ucode::RULES;
    let mut out = Buffer::new(&mut storage, true, NewString::default());
    let config = Config { rules, settings: rules.settings };
    if let [format, args @ ..] = values {
        let mut run = |format: Chunk<'_>| {
            forgiving::print(&mut out, &Call::new(&config, format, args));
        };
        let _ = unwrap(format.0.facet(true), false, &mut |format| {
            match format.chunk() {
                Some(format) => run(format),
                None if format.is_text() => {
                    run(Chunk::Text(&format_dyn("%s", &[Arg(format)]).unwrap_or_default()));
                }
                None => {}
            }
            Ok(())
        });
    }
    let _ = out.flush();
    out.sink.0
}
