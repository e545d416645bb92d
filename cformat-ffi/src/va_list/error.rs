//! Makes an [`Error`] of a fault. A call only notes the place of the fault, since `vsnprintf` needs
//! no more than -1.

use core::num::NonZeroU32;

use cformat_runtime::Error;
use cformat_runtime::for_ffi::{Chunk, Fault, Found};
use cformat_syntax::{ArgKind, Conversion, Use};

use super::options::Options;
use super::parse::parser;

/// Where a fault has happened.
#[derive(Clone, Copy, Default)]
pub(crate) struct Blame {
    /// Where the directive starts.
    pub(crate) at: Option<usize>,
    /// The argument at fault, if that is a `*` or a gap and not the value of the directive.
    pub(crate) number: Option<NonZeroU32>,
}

impl Blame {
    /// Blames the directive at `start` for a fault.
    #[inline]
    pub(crate) fn on(&mut self, start: usize) -> impl FnOnce(&Fault) {
        move |_| self.at = Some(start)
    }

    #[cold]
    pub(crate) fn explain(self, mut fault: Fault, format: &[u8], options: &Options) -> Error {
        let mut span = 0..0;
        let mut number = self.number;
        let mut kind = ArgKind::Data;
        let mut parser = parser(format, options);
        while let Some(directive) = parser.step() {
            match directive {
                Ok(parsed) if Some(parsed.span.start) == self.at => {
                    let conversion = parsed.entry.spec.conversion();
                    span = parsed.span;
                    kind = ArgKind::of(conversion);
                    number = number.or(parsed.entry.value);
                    if conversion == Conversion::Char && matches!(fault, Fault::Wrong(_)) {
                        fault = Fault::Wrong(Found::Integer);
                    }
                }
                Err(malformed) if Some(malformed.span.start) == self.at => {
                    if fault == Fault::Malformed {
                        return Error::malformed(malformed, Chunk::Bytes(format));
                    }
                    span = malformed.span;
                }
                // This directive was forgiven, and each of its `*` has taken an argument.
                Err(malformed) => _ = parser.take_stars(malformed.span.start),
                Ok(_) => {}
            }
        }
        let limit = if fault == Fault::FieldLimit {
            options.max_field as usize
        } else {
            options.max_output
        };
        let error = Error::new(fault).at(Chunk::Bytes(format), span).with_figure(limit);
        error.about(Use { index: number.map_or(0, Use::index_of), kind }, false)
    }
}
