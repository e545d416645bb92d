//! How each destination of the run-time API takes long output.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::error::{Cause, Error};
use crate::out::sink::{self, Borrowed};
use crate::out::{Buffer, Out, Sink};

type Pieces<'a> = &'a dyn Fn(&mut Out) -> Result<(), Error>;

/// A sink that the run-time API writes to.
pub(super) trait Destination: Sink {
    /// Hears how long the output is, before it comes.
    fn expect(&mut self, _len: usize) {}

    /// Takes output that is too long for one piece, and returns its length.
    fn write_pieces(&mut self, _only_text: bool, pieces: Pieces<'_>) -> Result<usize, Error> {
        pour(Borrowed(self), pieces)
    }
}

#[cfg(feature = "alloc")]
impl Destination for String {
    fn expect(&mut self, len: usize) {
        self.reserve_exact(len);
    }
}

#[cfg(feature = "alloc")]
impl Destination for Vec<u8> {
    fn expect(&mut self, len: usize) {
        self.reserve_exact(len);
    }
}

impl<W: fmt::Write + ?Sized> Destination for sink::Text<'_, W> {}

#[cfg(feature = "std")]
impl<W: std::io::Write + ?Sized> Destination for sink::Io<'_, W> {
    /// Text goes through one `write_fmt`, during which a shared stream such as `Stdout` stays locked.
    fn write_pieces(&mut self, only_text: bool, pieces: Pieces<'_>) -> Result<usize, Error> {
        use core::cell::Cell;

        use crate::error::ErrorKind;

        struct Poured<'a>(Pieces<'a>, Cell<Option<Result<usize, Error>>>);

        impl fmt::Display for Poured<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let done = pour(sink::Formatted(f), self.0);
                let refused = done.as_ref().is_err_and(|error| error.kind() == ErrorKind::Write);
                self.1.set(Some(done));
                if refused { Err(fmt::Error) } else { Ok(()) }
            }
        }

        let poured = Poured(pieces, None.into());
        if only_text && let Err(error) = write!(self.writer, "{poured}") {
            self.error = Some(error);
            return Err(refused(fmt::Error));
        }
        // The `write_fmt` of `io::Sink` formats nothing.
        poured.1.into_inner().unwrap_or_else(|| pour(Borrowed(self), pieces))
    }
}

fn pour(sink: impl Sink, pieces: Pieces<'_>) -> Result<usize, Error> {
    let mut out = Buffer::new(sink);
    pieces(&mut out)?;
    out.finish_spilled().map(|()| out.written()).map_err(refused)
}

pub(super) fn refused(_: fmt::Error) -> Error {
    Error::general(Cause::Write)
}
