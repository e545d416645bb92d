//! How each macro opens its buffer, and what it returns. `finish` takes the text after the last directive.
//!
//! `cwrite!` has more kinds of destination than the others, and a module of its own.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
#[cfg(feature = "std")]
use std::{io, vec::Vec};

use super::window::Window;
#[cfg(feature = "std")]
use crate::sink::writers::InPlace;
#[cfg(feature = "alloc")]
use crate::sink::writers::NewString;
use crate::sink::writers::{FmtWriter, Truncating};
use crate::sink::{Buffer, Out, storage};
#[cfg(feature = "std")]
use crate::sink::{Sink, console::Console, console::Stream, writers::IoWriter};
use crate::value::c_str::CChar;

/// For `cformat!`.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn string(storage: &mut crate::sink::Storage) -> Buffer<'_, NewString> {
    Buffer::new(storage, true, NewString::default())
}

/// Makes the compiler warn if the result of `cformat!` is not used.
#[cfg(feature = "alloc")]
#[must_use = "`cformat!` and `csprintf!` only return a `String`; to print it, use `cprintf!`"]
#[inline(always)]
pub fn must_use(text: String) -> String {
    text
}

/// For `cformat!` with no directive.
#[cfg(feature = "alloc")]
#[must_use = "`cformat!` and `csprintf!` only return a `String`; to print it, use `cprintf!`"]
#[inline(never)]
pub fn string_of(text: &str) -> String {
    text.into()
}

#[cfg(feature = "alloc")]
impl Buffer<'_, NewString> {
    /// Ends the call. A short line is allocated once, at its size.
    #[inline(never)]
    pub fn finish(&mut self, rest: &str) -> String {
        self.last_text(rest);
        if let Some((crate::sink::Chunk::Text(text), _)) = self.whole() {
            return text.into();
        }
        let _ = self.flush();
        self.sink.take()
    }
}

/// For `cprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stdout(storage: &mut crate::sink::Storage) -> Buffer<'_, Console> {
    Buffer::new(storage, false, Console::new(Stream::Stdout))
}

/// For `ceprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stderr(storage: &mut crate::sink::Storage) -> Buffer<'_, Console> {
    Buffer::new(storage, false, Console::new(Stream::Stderr))
}

/// For `cprintf!` with no directive.
#[cfg(feature = "std")]
pub fn stdout_of(text: &str) {
    Stream::Stdout.print(crate::sink::Chunk::Text(text));
}

/// For `ceprintf!` with no directive.
#[cfg(feature = "std")]
pub fn stderr_of(text: &str) {
    Stream::Stderr.print(crate::sink::Chunk::Text(text));
}

#[cfg(feature = "std")]
impl Buffer<'_, Console> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self, rest: &str) {
        let stream = self.sink.stream;
        crate::sink::guarded(self, |out| {
            out.last_text(rest);
            if !out.whole().is_some_and(|(whole, _)| stream.print(whole)) {
                let _ = out.flush();
            }
        });
        self.sink.release();
    }
}

/// Opens a destination that has no inherent `open` of its own. An inherent method wins over a trait's.
pub trait Opens<'a> {
    /// The sink that the destination becomes.
    type Sink;

    /// Starts the call.
    fn open(self, storage: Window<'a>) -> Buffer<'a, Self::Sink>;
}

#[inline(never)]
pub(super) fn finish(out: &mut Out, rest: &str) -> fmt::Result {
    out.last_text(rest);
    out.flush()
}

/// The destination of `cfprintf!`, borrowed.
#[cfg(feature = "std")]
pub struct ByteDestination<'a, W: ?Sized>(pub(super) &'a mut W);

/// Borrows the destination of `cfprintf!` by a method call, as `write!` does.
#[cfg(feature = "std")]
pub trait WritesBytes {
    /// Borrows the destination. The compiler shows this name when the destination is not an `io::Write`.
    #[inline(always)]
    fn cfprintf_needs_io_write(&mut self) -> ByteDestination<'_, Self> {
        ByteDestination(self)
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> WritesBytes for W {}

#[cfg(feature = "std")]
impl<'a> ByteDestination<'a, Vec<u8>> {
    /// Starts the call, in place.
    #[inline(always)]
    pub fn open(self, _: Window<'_, 0>) -> Buffer<'a, InPlace<io::Error>> {
        Buffer::in_vec(self.0, InPlace(None))
    }
}

#[cfg(feature = "std")]
impl Buffer<'_, InPlace<io::Error>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self, rest: &str) -> io::Result<usize> {
        self.last_text(rest);
        let len = self.commit().unwrap_or(0);
        self.sink.0.take().map_or(Ok(len), Err)
    }
}

#[cfg(feature = "std")]
impl<'a, 'w, W: io::Write + ?Sized> Opens<'a> for ByteDestination<'w, W> {
    type Sink = IoWriter<'w, W>;

    #[inline(always)]
    fn open(self, storage: Window<'a>) -> Buffer<'a, Self::Sink> {
        Buffer::new(storage, false, IoWriter::new(self.0, ()))
    }
}

/// `write!` locks these for the whole call. A long line is several writes, so `cfprintf!` must too.
macro_rules! locked {
    ($($stream:ty => $lock:ident,)*) => {$(
        #[cfg(feature = "std")]
        impl<'a, 's> ByteDestination<'a, $stream> {
            /// Starts the call, under the stream's lock.
            #[inline]
            pub fn open(self, storage: Window<'a>) -> Buffer<'a, IoWriter<'a, $stream, io::$lock<'static>>> {
                let lock = self.0.lock();
                Buffer::new(storage, false, IoWriter::new(self.0, lock))
            }
        }
    )*};
}
locked! {
    io::Stdout => StdoutLock,
    &'s io::Stdout => StdoutLock,
    io::Stderr => StderrLock,
    &'s io::Stderr => StderrLock,
}

#[cfg(feature = "std")]
impl<'a, 'w: 'a, W: io::Write + ?Sized, Lock: 'a> Buffer<'a, IoWriter<'w, W, Lock>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self, rest: &str) -> io::Result<usize> {
        let _ = finish(self, rest);
        self.sink.error.take().map_or(Ok(self.written()), Err)
    }
}

/// The destination of `csnprintf!`.
pub struct Slice<'a, C>(pub &'a mut [C]);

/// An inherent method wins over a trait's, so an array of untyped numbers becomes an array of `u8`.
impl<'a> Slice<'a, u8> {
    /// Starts the call.
    #[inline(always)]
    pub fn open(self, storage: Window<'a>) -> Buffer<'a, Truncating<'a>> {
        Buffer::new(storage, false, Truncating::new(self.0))
    }
}

/// Opens a slice of `c_char`, where that is not `u8`.
pub trait OpensChars<'a, C> {
    /// Starts the call.
    fn open(self, storage: Window<'a>) -> Buffer<'a, Truncating<'a>>
    where
        C: CChar;
}

impl<'a, C> OpensChars<'a, C> for Slice<'a, C> {
    #[inline(always)]
    fn open(self, storage: Window<'a>) -> Buffer<'a, Truncating<'a>>
    where
        C: CChar,
    {
        Slice(C::bytes_mut(self.0)).open(storage)
    }
}

impl Buffer<'_, Truncating<'_>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self, rest: &str) -> usize {
        self.last_text(rest);
        if !crate::SMALL
            && let Some((whole, sink)) = self.whole()
            && sink.write_whole(whole)
        {
            return whole.len();
        }
        self.finish_slowly()
    }

    #[cfg_attr(not(feature = "small"), inline(never))]
    fn finish_slowly(&mut self) -> usize {
        let _ = self.flush();
        self.sink.terminate()
    }
}

/// A placeholder for a missing destination, in a call that has a compile error.
pub fn stand_in<W>() -> W {
    unreachable!()
}

/// The value of `cformat_args!`. It is built by a struct expression, so that `let` extends the life
/// of temporaries among the arguments.
#[derive(Clone, Copy)]
#[must_use = "`cformat_args!` prints nothing until it is displayed"]
pub struct Lazy<A> {
    #[doc(hidden)]
    pub args: A,
    /// Prints the format up to its last directive, and returns the text after that.
    #[doc(hidden)]
    pub render: fn(&A, &mut Out) -> &'static str,
}

impl<A> fmt::Display for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, true, FmtWriter::<_, false>(f));
        let rest = (self.render)(&self.args, &mut out);
        finish(&mut out, rest)
    }
}

impl<A> fmt::Debug for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
