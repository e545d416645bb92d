//! What the `print` of a destination returns to `cwrite!`.
//!
//! `write!` needs its trait imported, and `cwrite!` does not. A caller who imports the trait anyway
//! should get no warning of an unused import. So the `write_fmt` in the expansion, though it is
//! never called for a writer, is the trait's if the trait is in scope, and else an inherent method.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;
#[cfg(feature = "std")]
use std::io;

use crate::macro_support::destinations::display;
use crate::macro_support::field::Table;
use crate::macro_support::typed::List;

/// The result of a call, or else the destination and the text for its own `write_fmt`.
pub enum Outcome<R, To, Text> {
    /// The destination is a writer, and has got the output.
    Printed(R),
    /// The destination has only a method `write_fmt`.
    Unprinted(To, Text),
}

/// The outcome for a writer whose error is `E`.
pub(super) type Written<E> = Outcome<Result<(), E>, Importer<E>, Infallible>;

/// Prints to a writer that has no inherent `print` of its own. An inherent method wins over this.
pub trait Prints {
    /// What the call returns.
    type Output;

    /// Carries out the call.
    fn print(self, table: Table, fields: impl List, last: &str) -> Self::Output;
}

/// A destination that has only a method `write_fmt`, borrowed.
pub struct OtherDestination<'a, W: ?Sized>(&'a mut W);

impl<'w, W: ?Sized> OtherDestination<'w, W> {
    #[inline]
    pub(super) fn new(to: &'w mut W) -> Self {
        Self(to)
    }

    /// Leaves a call to the destination. Its `write_fmt` gives `R` its type.
    #[inline]
    pub fn print<F, R>(
        self,
        table: Table,
        fields: F,
        last: &'static str,
    ) -> Outcome<R, &'w mut W, Unformatted<F>> {
        Outcome::Unprinted(self.0, Unformatted { table, fields, last })
    }

    /// Like `print`, for a call with no directive.
    #[inline]
    pub fn only_text<R>(self, text: &'static str) -> Outcome<R, &'w mut W, &'static str> {
        Outcome::Unprinted(self.0, text)
    }
}

/// A call that formats when it is displayed.
pub struct Unformatted<F> {
    table: Table,
    fields: F,
    last: &'static str,
}

impl<F: List> fmt::Display for Unformatted<F> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, self.table, self.fields.erased().as_ref(), self.last)
    }
}

/// Implements the `Write` trait that has the error `E`, and writes nothing.
pub struct Importer<E>(NotImported<E>);

/// What [`Importer`] derefs to.
pub struct NotImported<E>(PhantomData<E>);

impl<E> NotImported<E> {
    /// Writes nothing.
    #[inline]
    pub fn write_fmt(&self, _: fmt::Arguments<'_>) -> Result<(), E> {
        Ok(())
    }
}

impl<E> Deref for Importer<E> {
    type Target = NotImported<E>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl fmt::Write for Importer<fmt::Error> {
    #[inline]
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

#[cfg(feature = "std")]
impl io::Write for Importer<io::Error> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    #[inline]
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    #[inline]
    fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> io::Result<()> {
        Ok(())
    }
}

/// Marks an import of `io::Write` as used by `cfprintf!`, which calls `write_fmt` on this.
#[cfg(feature = "std")]
#[inline]
pub fn byte_import() -> Importer<io::Error> {
    Importer(NotImported(PhantomData))
}

/// What `cfprintf!` passes to the `write_fmt` of [`byte_import`].
#[cfg(feature = "std")]
pub const NO_ARGUMENTS: fmt::Arguments<'static> = format_args!("");
