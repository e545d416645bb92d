//! Whether the run-time format of a macro will pass the limit of the output.

use core::cell::Cell;
use core::ops::ControlFlow;

use cformat_syntax::{ArgKind, Conversion};

use super::bind::{Caller, print};
use super::call::Call;
use super::source::{Request, Source};
use crate::convert::{MAX_FIELD, MAX_OUTPUT};
use crate::error::Error;
use crate::fault::Fault;
use crate::sink::{Buffer, Chunk, Discard, Out, storage};
use crate::value::{Arg, Value};

/// Whether the output would pass the limit. A stream cannot give output back, so the rare call that
/// could pass the limit is measured by a dry run first.
pub(crate) fn is_too_long(call: &Call<'_>, is_text: bool) -> bool {
    could_be_too_long(call.format.as_bytes(), call.args) && {
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, is_text, Discard);
        out.set_limit(MAX_OUTPUT);
        let stand_ins = &mut StandIns { args: call.args, skipped: 0, counter: Cell::new(0) };
        print(&mut out, &Call { args: &[], ..call.clone() }, None, 0, stand_ins);
        out.is_past_limit()
    }
}

/// Whether a quick upper bound on the output passes the limit. It assumes that every `Display` is
/// short.
#[inline]
pub(crate) fn could_be_too_long(format: &[u8], args: &[Arg<'_>]) -> bool {
    /// The most bytes of output for one byte of an argument, as an escape or as an item of a list.
    const MAX_GROWTH: u64 = 8;
    let mut longest = 0;
    let mut has_lists = false;
    for Arg(value) in args {
        longest = longest.max(value.chunk().map_or(0, Chunk::len));
        has_lists |= value.is_wrapped() || matches!(value, Value::Bytes(_));
    }
    let field = 2 * u64::from(MAX_FIELD) + MAX_GROWTH * longest as u64;
    let passes = |directives: usize| {
        field.saturating_mul(directives as u64).saturating_add(format.len() as u64)
            > MAX_OUTPUT as u64
    };
    // With a wide indent, `%J` can make any amount of output from a small list.
    has_lists && format.contains(&b'J')
        || passes(format.len() / 2) && passes(format.iter().filter(|&&byte| byte == b'%').count())
}

/// The arguments for the dry run. A `Display` or `Serialize` may work only once, so it is replaced
/// by an empty string. It is run after all if the format repeats arguments unusually often, or
/// gives it a wide indent.
struct StandIns<'a> {
    args: &'a [Arg<'a>],
    skipped: usize,
    counter: Cell<usize>,
}

impl Source for StandIns<'_> {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        let argument = request.argument;
        let spec = request.step.entry.spec;
        const USUAL_REPEATS: usize = 64;
        const USUAL_INDENT: usize = 16;
        let is_suspect = self.skipped >= self.args.len() + USUAL_REPEATS
            || spec.conversion() == Conversion::Json && spec.precision() > Some(USUAL_INDENT);
        Ok(self.args.get(argument.index).map(|&Arg(value)| match value {
            Value::Verbatim(_) => value,
            _ if argument.kind == ArgKind::Counter => Value::Counter(&self.counter),
            _ if is_suspect || !value.is_wrapped() && value.displayed().is_none() => value,
            _ => {
                self.skipped += 1;
                Value::Str("")
            }
        }))
    }
}

impl Caller for StandIns<'_> {
    fn on_error(&mut self, out: &mut Out, _: &Call<'_>, _: Error, _: usize) -> ControlFlow<()> {
        if out.is_past_limit() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
