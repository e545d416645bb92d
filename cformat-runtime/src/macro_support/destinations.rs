//! The one call that each macro makes. It opens a buffer on the destination, prints the fields, and
//! returns the macro's result.
//!
//! `cwrite!` has more kinds of destination than the others, and a module of its own.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

#[cfg(feature = "alloc")]
use super::field::Fields;
use super::field::{AnyField, Table, print_fields};
use super::typed::List;
use super::window::window;
#[cfg(feature = "alloc")]
use crate::sink::Chunk;
#[cfg(feature = "std")]
use crate::sink::console::{Console, Stream};
#[cfg(feature = "alloc")]
use crate::sink::writers::NewString;
use crate::sink::writers::{FmtWriter, Truncating};
use crate::sink::{Buffer, Out, storage};
use crate::typecheck::operands::CString;

/// For `cformat!`. A short line is allocated once, at its size.
#[cfg(feature = "alloc")]
#[must_use = "`cformat!` and `csprintf!` only return a `String`; to print it, use `cprintf!`"]
#[inline(never)]
pub fn string(table: Table, fields: Fields, last: &str) -> String {
    let mut storage = storage();
    let mut out = Buffer::new(&mut storage, true, NewString::default());
    print_fields(&mut out, table, fields, last);
    if let Some((Chunk::Text(text), _)) = out.whole() {
        return text.into();
    }
    let _ = out.flush();
    out.sink.0
}

/// Makes the compiler warn if the result of `cformat!` is not used.
#[cfg(feature = "alloc")]
#[must_use = "`cformat!` and `csprintf!` only return a `String`; to print it, use `cprintf!`"]
#[inline]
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

/// For `cprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stdout(table: Table, fields: Fields, last: &str) {
    console(Stream::Stdout, table, fields, last);
}

/// For `ceprintf!`.
#[cfg(feature = "std")]
#[inline(never)]
pub fn stderr(table: Table, fields: Fields, last: &str) {
    console(Stream::Stderr, table, fields, last);
}

/// For `cprintf!` with no directive.
#[cfg(feature = "std")]
pub fn stdout_of(text: &str) {
    Stream::Stdout.print(Chunk::Text(text));
}

/// For `ceprintf!` with no directive.
#[cfg(feature = "std")]
pub fn stderr_of(text: &str) {
    Stream::Stderr.print(Chunk::Text(text));
}

#[cfg(feature = "std")]
#[inline]
fn console(stream: Stream, table: Table, fields: Fields, last: &str) {
    let mut storage = storage();
    let mut out = Buffer::new(&mut storage, false, Console::new(stream));
    print_fields(&mut out, table, fields, last);
    if !out.whole().is_some_and(|(whole, _)| stream.print(whole)) {
        let _ = out.flush();
    }
}

/// Adds the last text, and sends all of the output to the sink.
#[inline(never)]
pub(super) fn finish(out: &mut Out, last: &str) -> fmt::Result {
    out.last_text(last);
    out.flush()
}

/// The destination of `csnprintf!`.
pub struct Slice<'a, C>(pub &'a mut [C]);

/// An inherent method wins over a trait's, so an array of untyped numbers becomes an array of `u8`.
impl<'a> Slice<'a, u8> {
    /// The destination as bytes.
    #[inline]
    pub fn into_bytes(self, _: &()) -> Self {
        self
    }

    /// Carries out the call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print(self, table: Table, fields: impl List, last: &str) -> usize {
        let mut storage = storage();
        let mut out = Buffer::new(window(&mut storage, table), false, Truncating::new(self.0));
        fields.print(&mut out, table);
        finish_slice(&mut out, last)
    }
}

#[inline(never)]
fn finish_slice(out: &mut Buffer<'_, Truncating<'_>>, last: &str) -> usize {
    out.last_text(last);
    if !crate::SMALL
        && let Some((whole, sink)) = out.whole()
        && sink.write_whole(whole)
    {
        return whole.len();
    }
    finish_long_slice(out)
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn finish_long_slice(out: &mut Buffer<'_, Truncating<'_>>) -> usize {
    let _ = out.flush();
    out.sink.terminate()
}

/// `into_bytes` for a slice of `c_char`, where that is not `u8`.
pub trait OtherSlice<'a, C> {
    /// The destination as bytes.
    fn into_bytes(self, check: &dyn CString<C>) -> Slice<'a, u8>;
}

impl<'a, C> OtherSlice<'a, C> for Slice<'a, C> {
    #[inline]
    fn into_bytes(self, check: &dyn CString<C>) -> Slice<'a, u8> {
        Slice(check.bytes(self.0))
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
    /// Makes the fields, and calls [`display`].
    #[doc(hidden)]
    pub render: fn(&A, &mut fmt::Formatter<'_>) -> fmt::Result,
}

impl<A> fmt::Display for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.render)(&self.args, f)
    }
}

impl<A> fmt::Debug for Lazy<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.render)(&self.args, f)
    }
}

/// For `cformat_args!`. It returns only the errors of `f`, since `to_string` panics on any other.
#[inline(never)]
pub fn display(
    f: &mut fmt::Formatter<'_>,
    table: Table,
    fields: &[AnyField<'_>],
    last: &str,
) -> fmt::Result {
    let mut storage = storage();
    let mut out = Buffer::new(&mut storage, true, FmtWriter::<_, false>(f));
    print_fields(&mut out, table, fields, last);
    out.flush()
}
