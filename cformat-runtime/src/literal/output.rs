//! How each macro opens its buffer, and what it returns.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
#[cfg(feature = "std")]
use std::{io, vec::Vec};

#[cfg(feature = "alloc")]
use crate::out::Lender;
#[cfg(feature = "alloc")]
use crate::out::sink::Outlined;
use crate::out::sink::{Formatted, Text, Truncating};
use crate::out::{Buffer, Out, Sink};
#[cfg(feature = "std")]
use crate::out::{console::Console, console::Stream, sink::Io};

/// For `cformat!`.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn string() -> Buffer<Outlined<String>> {
    Buffer::new(Outlined::new(String::new()))
}

#[cfg(feature = "alloc")]
impl Buffer<Outlined<String>> {
    /// Ends the call. A short line is allocated once, at its size.
    #[inline(never)]
    pub fn finish(&mut self) -> String {
        match self.whole() {
            Some((crate::out::Chunk::Text(text), _)) => text.into(),
            _ => core::mem::take(&mut self.flush().0),
        }
    }
}

/// For `cprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stdout() -> Buffer<Outlined<Console>> {
    Buffer::new(Outlined::new(Console::new(Stream::Stdout)))
}

/// For `ceprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stderr() -> Buffer<Outlined<Console>> {
    Buffer::new(Outlined::new(Console::new(Stream::Stderr)))
}

#[cfg(feature = "std")]
impl Buffer<Outlined<Console>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self) {
        match self.whole() {
            Some((crate::out::Chunk::Text(text), console)) => {
                Console::print(console.0.stream, text)
            }
            _ => _ = self.flush(),
        }
    }
}

/// The destination of `cwrite!`, borrowed.
pub struct TextDestination<'a, W: ?Sized>(&'a mut W);

/// Borrows the destination of `cwrite!` by a method call, as `write!` does.
pub trait WritesText {
    /// Borrows it. The compiler shows this name when the destination is of the wrong sort.
    #[inline(always)]
    fn cwrite_needs_fmt_write(&mut self) -> TextDestination<'_, Self> {
        TextDestination(self)
    }
}

impl<W: fmt::Write + ?Sized> WritesText for W {}

/// An inherent method wins over a trait's, so a `String` is written in place.
#[cfg(feature = "alloc")]
impl<'a> TextDestination<'a, String> {
    /// Starts the call.
    #[inline(always)]
    pub fn open(self) -> Buffer<Lender<'a, true>> {
        Buffer::in_string(self.0)
    }
}

#[cfg(feature = "alloc")]
impl Buffer<Lender<'_, true>> {
    /// Ends the call.
    #[inline(always)]
    pub fn finish(&mut self) -> fmt::Result {
        self.give_back().map(drop).map_err(|_| fmt::Error)
    }
}

/// Opens any other destination.
pub trait Opens {
    /// What it becomes.
    type Sink;

    /// Starts the call.
    fn open(self) -> Buffer<Self::Sink>;
}

impl<'a, W: fmt::Write + ?Sized> Opens for TextDestination<'a, W> {
    type Sink = Text<'a, W>;

    #[inline(always)]
    fn open(self) -> Buffer<Self::Sink> {
        Buffer::new(Text(self.0))
    }
}

impl<W: fmt::Write + ?Sized> Buffer<Text<'_, W>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self) -> fmt::Result {
        match self.whole() {
            Some((whole, sink)) => sink.write(whole),
            None => self.finish_spilled(),
        }
    }
}

/// The destination of `cfprintf!`, borrowed.
#[cfg(feature = "std")]
pub struct ByteDestination<'a, W: ?Sized>(&'a mut W);

/// Borrows the destination of `cfprintf!` by a method call, as `write!` does.
#[cfg(feature = "std")]
pub trait WritesBytes {
    /// Borrows it. The compiler shows this name when the destination is of the wrong sort.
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
    pub fn open(self) -> Buffer<Lender<'a, false>> {
        Buffer::in_vec(self.0)
    }
}

#[cfg(feature = "std")]
impl Buffer<Lender<'_, false>> {
    /// Ends the call.
    #[inline(always)]
    pub fn finish(&mut self) -> io::Result<usize> {
        Ok(self.give_back()?)
    }
}

#[cfg(feature = "std")]
impl<'a, W: io::Write + ?Sized> Opens for ByteDestination<'a, W> {
    type Sink = Io<'a, W>;

    #[inline(always)]
    fn open(self) -> Buffer<Self::Sink> {
        Buffer::new(Io::new(self.0, ()))
    }
}

/// `write!` locks these for the whole call. A long line is several writes, so `cfprintf!` must too.
macro_rules! locked {
    ($($stream:ty => $lock:ident,)*) => {$(
        #[cfg(feature = "std")]
        impl<'a, 's> ByteDestination<'a, $stream> {
            /// Starts the call, under the stream's lock.
            #[inline]
            pub fn open(self) -> Buffer<Io<'a, $stream, io::$lock<'static>>> {
                let lock = self.0.lock();
                Buffer::new(Io::new(self.0, lock))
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
impl<W: io::Write + ?Sized, Lock> Buffer<Io<'_, W, Lock>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self) -> io::Result<usize> {
        if let Some((whole, sink)) = self.whole() {
            return sink.writer.write_all(whole.as_bytes()).map(|()| whole.len());
        }
        let written = self.written();
        self.flush().error.take().map_or(Ok(written), Err)
    }
}

/// The destination of `csnprintf!`.
pub struct Slice<'a>(pub &'a mut [u8]);

impl<'a> Slice<'a> {
    /// Starts the call.
    #[inline(always)]
    pub fn open(self) -> Buffer<Truncating<'a>> {
        Buffer::new(Truncating { slice: self.0, len: 0 })
    }
}

impl Buffer<Truncating<'_>> {
    /// Ends the call.
    #[inline(never)]
    pub fn finish(&mut self) -> usize {
        let Truncating { slice, len } = self.flush();
        if let Some(last) = slice.len().checked_sub(1) {
            slice[last.min(*len)] = 0;
        }
        *len
    }
}

/// The destination of a call that lacks one, and so does not compile.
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
    #[doc(hidden)]
    pub render: fn(&A, &mut Out),
}

impl<A> fmt::Display for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Buffer::new(Formatted(f));
        (self.render)(&self.args, &mut out);
        out.finish_spilled()
    }
}

impl<A> fmt::Debug for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
