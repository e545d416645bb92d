//! Prints the call of `cfprintf!` or `cwrite!` to an `io::Write`.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use std::io;
use std::vec::Vec;

use super::outcome::{Outcome::Printed, Prints, Written};
use crate::error::Error;
use crate::fault::Fault;
use crate::macro_support::field::{AnyField, Table, print_fields};
use crate::macro_support::typed::List;
use crate::sink::writers::{InVec, IoWriter};
use crate::sink::{Buffer, storage};

/// Output of up to this many bytes is one `write_all`, so that threads which share a stream cannot
/// tear it. It is the most that Linux writes to a pipe atomically.
const WHOLE_LINE: usize = 4096;

/// An `io::Write`, borrowed by a macro that returns an `R`.
pub struct ByteDestination<'a, W: ?Sized, R>(&'a mut W, PhantomData<R>);

impl<'a, W: ?Sized, R> ByteDestination<'a, W, R> {
    #[inline]
    pub(super) fn new(to: &'a mut W) -> Self {
        Self(to, PhantomData)
    }
}

/// What one of the two macros makes of the number of bytes that it has written.
pub trait Returned {
    fn of(result: io::Result<usize>) -> Self;
}

impl Returned for io::Result<usize> {
    #[inline]
    fn of(result: Self) -> Self {
        result
    }
}

impl Returned for Written<io::Error> {
    #[inline]
    fn of(result: io::Result<usize>) -> Self {
        Printed(result.map(drop))
    }
}

/// Borrows the destination of `cfprintf!` by a method call, as `write!` does.
pub trait WritesBytes {
    /// Borrows the destination. The compiler shows this name if that is not an `io::Write`.
    #[inline]
    fn cfprintf_needs_io_write(&mut self) -> ByteDestination<'_, Self, io::Result<usize>> {
        ByteDestination::new(self)
    }
}

impl<W: io::Write + ?Sized> WritesBytes for W {}

impl<W: io::Write + ?Sized, R: Returned> ByteDestination<'_, W, R> {
    /// Carries out a call with no directive.
    #[inline]
    pub fn only_text(self, text: &str) -> R {
        R::of(self.0.write_all(text.as_bytes()).map(|()| text.len()))
    }
}

impl<W: io::Write + ?Sized, R: Returned> Prints for ByteDestination<'_, W, R> {
    type Output = R;

    #[inline]
    fn print(self, table: Table, fields: impl List, last: &str) -> R {
        R::of(to_writer::<_, WHOLE_LINE>(self.0, table, fields.erased().as_ref(), last))
    }
}

#[inline(never)]
fn to_writer<W: io::Write + ?Sized, const SIZE: usize>(
    to: &mut W,
    table: Table,
    fields: &[AnyField<'_>],
    last: &str,
) -> io::Result<usize> {
    let mut storage = [const { MaybeUninit::uninit() }; SIZE];
    let mut out = Buffer::new(&mut storage, false, IoWriter::new(to));
    print_fields(&mut out, table, fields, last);
    let _ = out.flush();
    match (out.sink.error.take(), out.sink.fault.take()) {
        (Some(error), _) => Err(error),
        (_, Some(fault)) => Err(io_error(fault)),
        _ => Ok(out.written()),
    }
}

impl<R: Returned> ByteDestination<'_, Vec<u8>, R> {
    /// Carries out the call, in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print(self, table: Table, fields: impl List, last: &str) -> R {
        let mut out = Buffer::in_vec(self.0, InVec(None));
        fields.print(&mut out, table);
        out.constant_text(last);
        let len = out.commit().unwrap_or(0);
        R::of(out.sink.0.take().map_or(Ok(len), |fault| Err(io_error(fault))))
    }
}

/// `write!` locks these for the whole call. A long line is several writes, so we must too.
macro_rules! locked {
    ($($stream:ty),*) => {$(
        impl<R: Returned> ByteDestination<'_, $stream, R> {
            /// Carries out the call, under the stream's lock.
            #[inline]
            pub fn print(self, table: Table, fields: impl List, last: &str) -> R {
                let to = &mut self.0.lock();
                R::of(to_writer::<_, { storage().len() }>(to, table, fields.erased().as_ref(), last))
            }
        }
    )*};
}
locked!(io::Stdout, &io::Stdout, io::Stderr, &io::Stderr);

#[cold]
fn io_error(fault: Fault) -> io::Error {
    Error::new(fault).into()
}
