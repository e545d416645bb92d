//! Prints the call of `cwrite!` to a `fmt::Write`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt::{self, Display};

use cformat_syntax::table::Trailer;

use super::outcome::{Outcome::Printed, Prints, Written};
use crate::macro_support::destinations::finish;
use crate::macro_support::field::{AnyField, Table};
use crate::macro_support::typed::List;
use crate::macro_support::window::window;
use crate::sink::writers::FmtWriter;
use crate::sink::{Buffer, storage};

/// A `fmt::Write`, borrowed.
pub struct TextDestination<'a, W: ?Sized>(&'a mut W);

impl<'a, W: ?Sized> TextDestination<'a, W> {
    #[inline]
    pub(super) fn new(to: &'a mut W) -> Self {
        Self(to)
    }
}

impl<W: fmt::Write + ?Sized> TextDestination<'_, W> {
    /// Carries out a call with no directive.
    #[inline]
    pub fn only_text(self, text: &str) -> Written<fmt::Error> {
        Printed(if text.is_empty() { Ok(()) } else { self.0.write_str(text) })
    }
}

impl<W: fmt::Write + ?Sized> Prints for TextDestination<'_, W> {
    type Output = Written<fmt::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print(self, table: Table, fields: impl List, last: &str) -> Self::Output {
        let mut storage = storage();
        let window = window(&mut storage, table);
        let mut out = Buffer::new(window, true, FmtWriter::<_, true>(self.0));
        fields.print(&mut out, table);
        Printed(finish(&mut out, last))
    }
}

#[cfg(feature = "alloc")]
impl TextDestination<'_, String> {
    /// Carries out the call, in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print(self, table: Table, fields: impl List, last: &str) -> Written<fmt::Error> {
        let mut out = Buffer::in_string(self.0, crate::sink::writers::InString);
        fields.print(&mut out, table);
        out.constant_text(last);
        Printed(out.commit().map(drop).ok_or(fmt::Error))
    }
}

impl TextDestination<'_, fmt::Formatter<'_>> {
    /// Carries out the call.
    #[inline]
    pub fn print(self, table: Table, fields: impl List, last: &str) -> Written<fmt::Error> {
        Printed(to_formatter(self.0, &mut Unsent { table, fields: fields.erased().as_ref(), last }))
    }
}

/// The value of a bare `%s` writes straight to the `Formatter`, while no buffer is on the stack. So
/// values can nest deeply.
fn to_formatter(f: &mut fmt::Formatter<'_>, rest: &mut Unsent<'_>) -> fmt::Result {
    while let Some(child) = rest.send_up_to_child(f)? {
        if is_plain(f) { child.fmt(f) } else { write_plainly(f, child) }?;
    }
    Ok(())
}

/// Whether `f` has the options of a bare `{}`. A child can then take it as it is, which saves the
/// stack that `write!` takes.
fn is_plain(f: &fmt::Formatter<'_>) -> bool {
    #[allow(deprecated, reason = "no other method shows the `x` of `{:x?}`")]
    let has_flags = f.flags() != 0;
    let has_numbers = f.width().is_some() || f.precision().is_some();
    !has_flags && !has_numbers && f.align().is_none()
}

/// Gives `child` a `Formatter` without the width and the flags of `f`.
#[inline(never)]
fn write_plainly(f: &mut fmt::Formatter<'_>, child: &dyn Display) -> fmt::Result {
    write!(f, "{child}")
}

/// The part of a call that a `Formatter` has not got yet.
struct Unsent<'f> {
    table: Table,
    fields: &'f [AnyField<'f>],
    last: &'f str,
}

impl<'f> Unsent<'f> {
    /// Sends the output before the next `Display` of a bare `%s`, and returns that value.
    #[inline(never)]
    fn send_up_to_child(
        &mut self,
        f: &mut fmt::Formatter<'_>,
    ) -> Result<Option<&'f dyn Display>, fmt::Error> {
        // A child writes past the buffer, where `%n` would not count its output.
        let takes_child = !Trailer::read(self.table).has_count;
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, true, FmtWriter::<_, true>(f));
        let mut child = None;
        while child.is_none() {
            let Some(field) = self.fields.split_off_first() else {
                out.last_text(self.last);
                break;
            };
            self.table = field.print(&mut out, self.table, takes_child.then_some(&mut child));
        }
        out.flush().map(|()| child)
    }
}
