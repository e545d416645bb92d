//! Opens a buffer on each kind of destination of `cwrite!`. An `io::Write` is opened as for `cfprintf!`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

#[cfg(feature = "std")]
use crate::macro_support::destinations::ByteDestination;
use crate::macro_support::destinations::{Opens, finish};
use crate::macro_support::window::Window;
#[cfg(feature = "alloc")]
use crate::sink::writers::InPlace;
use crate::sink::writers::{FmtWriter, Nested};
use crate::sink::{Buffer, Chunk, Sink};

/// A `fmt::Write`, borrowed.
pub struct TextDestination<'a, W: ?Sized>(pub(super) &'a mut W);

impl<W: fmt::Write + ?Sized> TextDestination<'_, W> {
    /// Carries out a call with no directive.
    #[inline]
    pub fn only_text(self, text: &str) -> fmt::Result {
        if text.is_empty() { Ok(()) } else { self.0.write_str(text) }
    }
}

#[cfg(feature = "std")]
impl<W: std::io::Write + ?Sized> ByteDestination<'_, W> {
    /// Carries out a call with no directive.
    #[inline]
    pub fn only_text(self, text: &str) -> std::io::Result<usize> {
        self.0.write_all(text.as_bytes()).map(|()| text.len())
    }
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

#[cfg(feature = "alloc")]
impl<'a> TextDestination<'a, String> {
    /// Starts the call, in place.
    #[inline(always)]
    pub fn open(self, _: Window<'_, 0>) -> Buffer<'a, InPlace<fmt::Error>> {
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

/// The storage for a `Formatter`. In a debug build, each `cwrite!` of a `fmt` function has storage of its own in the
/// frame, and that frame is on the stack once for each level of a nested value.
const NESTED: usize = if cfg!(debug_assertions) { 8 } else { crate::sink::storage().len() };

impl<'a, 'f> TextDestination<'a, fmt::Formatter<'f>> {
    /// Starts the call.
    #[inline]
    pub fn open(self, storage: Window<'a, NESTED>) -> Buffer<'a, Nested<'a, 'f>> {
        Buffer::new(storage, true, Nested(self.0))
    }
}

impl<'a> Buffer<'a, Nested<'a, '_>> {
    /// Ends the call.
    #[inline]
    pub fn finish(&mut self, rest: &str) -> fmt::Result {
        finish(self, rest)
    }
}

/// A destination that has only a method `write_fmt`, borrowed.
pub struct OtherDestination<'a, W: ?Sized>(pub(super) &'a mut W);

impl<'w, W: ?Sized> OtherDestination<'w, W> {
    /// Returns the destination, to which the expansion then writes the text.
    #[inline]
    pub fn only_text(self, _: &str) -> Self {
        self
    }

    /// Starts the call.
    #[inline]
    pub fn open<'a>(self, storage: Window<'a>) -> Buffer<'a, Collected<'w, W>> {
        let collected = Collected {
            to: Some(self),
            #[cfg(feature = "alloc")]
            overflow: String::new(),
        };
        Buffer::new(storage, true, collected)
    }
}

/// Keeps the output for the one call of an [`OtherDestination`]'s `write_fmt`.
pub struct Collected<'w, W: ?Sized> {
    to: Option<OtherDestination<'w, W>>,
    /// The start of an output that is longer than the buffer.
    #[cfg(feature = "alloc")]
    overflow: String,
}

impl<W: ?Sized> Sink for Collected<'_, W> {
    fn write(&mut self, _chunk: Chunk<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        return FmtWriter::<_, true>(&mut self.overflow).write(_chunk);
        #[cfg(not(feature = "alloc"))]
        Err(fmt::Error)
    }

    fn collected(&self) -> &str {
        #[cfg(feature = "alloc")]
        return &self.overflow;
        #[cfg(not(feature = "alloc"))]
        ""
    }
}

impl<'w, W: ?Sized> Buffer<'_, Collected<'w, W>> {
    /// Ends the output, and returns the destination, to which the expansion then writes it.
    pub fn finish(&mut self, rest: &str) -> OtherDestination<'w, W> {
        self.last_text(rest);
        self.sink.to.take().expect("a call is finished once")
    }
}

/// The output that an [`OtherDestination`] gets. Without `alloc`, it is an error if that did not fit the buffer.
impl<S: Sink> fmt::Display for Buffer<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.sink.collected())?;
        f.write_str(self.pending_text().ok_or(fmt::Error)?)
    }
}
