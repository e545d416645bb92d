//! How each macro opens its buffer, and what it returns. `finish` is given the text that is left.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;
#[cfg(feature = "std")]
use std::{io, vec::Vec};

use crate::sink::writers::{FmtWriter, Truncating};
#[cfg(feature = "alloc")]
use crate::sink::writers::{InPlace, NewString};
use crate::sink::{Buffer, Out, storage};
#[cfg(feature = "std")]
use crate::sink::{Sink, console::Console, console::Stream, writers::IoWriter};
use crate::value::c_str::CChar;

type Window<'a> = &'a mut [MaybeUninit<u8>];

/// Whether firmware has asked to spare the stack. With `json`, any directive can get a value that fails.
const SPARES_STACK: bool =
    cfg!(all(feature = "small", not(feature = "std"), not(feature = "json")));

/// The storage of a literal that prints no `Display`, and so never has to take output back.
#[inline(always)]
pub const fn storage_for_numbers()
-> [MaybeUninit<u8>; if SPARES_STACK { 0 } else { storage().len() }] {
    [const { MaybeUninit::uninit() }; if SPARES_STACK { 0 } else { storage().len() }]
}

/// For `cformat!`.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn string(storage: &mut crate::sink::Storage) -> Buffer<'_, NewString> {
    Buffer::new(storage, true, NewString::default())
}

/// For `cformat!` with no directive.
#[cfg(feature = "alloc")]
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

impl<W: fmt::Write + ?Sized> TextDestination<'_, W> {
    /// The whole of a call with no directive.
    #[inline]
    pub fn only_text(self, text: &str) -> fmt::Result {
        if text.is_empty() { Ok(()) } else { self.0.write_str(text) }
    }
}

/// An inherent method wins over a trait's, so a `String` is written in place.
#[cfg(feature = "alloc")]
impl<'a> TextDestination<'a, String> {
    /// Starts the call.
    #[inline(always)]
    pub fn open(self, _: Window<'_>) -> Buffer<'a, InPlace<fmt::Error>> {
        Buffer::in_string(self.0, InPlace(None))
    }
}

#[cfg(feature = "alloc")]
impl Buffer<'_, InPlace<fmt::Error>> {
    /// Ends the call.
    #[inline(always)]
    pub fn finish(&mut self, rest: &str) -> fmt::Result {
        self.last_text(rest);
        self.commit().map(drop).ok_or(fmt::Error)
    }
}

/// Opens any other destination.
pub trait Opens<'a> {
    /// What it becomes.
    type Sink;

    /// Starts the call.
    fn open(self, storage: Window<'a>) -> Buffer<'a, Self::Sink>;
}

impl<'a, 'w, W: fmt::Write + ?Sized> Opens<'a> for TextDestination<'w, W> {
    type Sink = FmtWriter<'w, W, true>;

    #[inline(always)]
    fn open(self, storage: Window<'a>) -> Buffer<'a, Self::Sink> {
        Buffer::new(storage, true, FmtWriter(self.0))
    }
}

impl<'a, 'w: 'a, W: fmt::Write + ?Sized> Buffer<'a, FmtWriter<'w, W, true>> {
    /// Ends the call.
    #[inline]
    pub fn finish(&mut self, rest: &str) -> fmt::Result {
        finish(self, rest)
    }
}

#[inline(never)]
fn finish(out: &mut Out, rest: &str) -> fmt::Result {
    out.last_text(rest);
    out.flush()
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
    pub fn open(self, _: Window<'_>) -> Buffer<'a, InPlace<io::Error>> {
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

/// An inherent method wins over a trait's, so an array of untyped numbers is one of bytes.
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
    /// It returns the text that is left.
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
