//! Bounds the time of a format that reads one long argument many times.
//!
//! `%1$.0d` reads all of `"000…0"` and prints nothing, so the limit of the output does not stop a
//! format that repeats it. A format that takes its arguments once each, in order, is not counted.

use core::cell::Cell;

use cformat_syntax::{Conversion, Flags, Spec};

use super::source::Request;
use crate::convert::Rules;
use crate::fault::{Done, Fault};
use crate::sink::Chunk;
use crate::value::Value;
use crate::value::counted::Counted;

/// How many bytes of text a call may read again, in addition to as many as it may print.
const ALLOWANCE: u64 = 16 << 20;

/// This many bytes of each text are not counted. Reading them takes a bounded time per directive.
const FREE_LEN: usize = 512;

/// How much text a call has read from arguments that it may have read before.
#[derive(Default)]
pub(super) struct Repeats {
    /// The first argument of those that no directive has taken yet.
    fresh: usize,
    bytes: u64,
}

impl Repeats {
    /// Notes that `request` takes an argument, and returns whether that may have happened before.
    #[inline]
    pub(super) fn takes(&mut self, request: &Request<'_>) -> bool {
        let index = request.argument.index;
        let is_repeat = index < self.fresh || request.step.entry.spec.has(Flags::NAMED);
        self.fresh = self.fresh.max(index.wrapping_add(1));
        is_repeat
    }

    /// Lets `read` read all of `value`, unless the call has read too much text already.
    #[inline(never)]
    pub(super) fn read(
        &mut self,
        value: Value<'_>,
        max_output: usize,
        read: &mut dyn FnMut(Value<'_>) -> Done,
    ) -> Done {
        let value = value.facet_or_decimal(false);
        let has_text = value.is_wrapped() || value.chunk().is_some();
        if has_text && self.bytes > ALLOWANCE.saturating_add(max_output as u64) {
            return Err(Fault::RepeatLimit);
        }
        let len = &Cell::new(0);
        let done = match (value, value.tree()) {
            (_, Some(tree)) => read(Value::Data(&Counted { inner: tree, len })),
            (Value::Decimal(number, print), _) => {
                read(Value::Decimal(&Counted { inner: number, len }, print))
            }
            _ => {
                len.set(value.facet(false).chunk().map_or(0, Chunk::len));
                read(value)
            }
        };
        self.bytes = self.bytes.saturating_add(len.get().saturating_sub(FREE_LEN) as u64);
        done.map_err(|fault| value.blame(fault))
    }
}

/// Whether the directive may read all of a text, however little of it is printed.
#[inline]
pub(super) fn reads_whole(spec: Spec, value: &Value<'_>, rules: &Rules) -> bool {
    match spec.conversion() {
        Conversion::Char => rules.char_reads_number,
        Conversion::Pointer => true,
        // The quotes and the escapes of source text are chosen before the precision cuts it.
        Conversion::Source | Conversion::Unadorned | Conversion::AsciiSource => {
            spec.has(Flags::PRECISION)
        }
        Conversion::Host => {
            matches!(value.facet_or_decimal(false), Value::Decimal(..) | Value::DecimalStr(..))
        }
        conversion => conversion.is_integer() || conversion.is_float(),
    }
}
