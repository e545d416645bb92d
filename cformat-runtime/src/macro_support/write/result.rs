//! The `write_fmt` that ends a `cwrite!`, for a destination that has been written already.
//!
//! `write!` needs its trait imported, and `cwrite!` does not. A caller who imports the trait anyway should get no warning
//! of an unused import. So that `write_fmt` is the trait's if the trait is in scope, and else an inherent method.

use core::fmt;
use core::mem::replace;
use core::ops::{Deref, DerefMut};
#[cfg(feature = "std")]
use std::io;

use super::sinks::OtherDestination;

/// What `finish` or `only_text` returns.
pub trait Finished {
    /// The type whose `write_fmt` gives the result of the call.
    type Recipient;

    fn recipient(self) -> Self::Recipient;
}

/// The receiver of the last `write_fmt`.
#[inline]
pub fn recipient<F: Finished>(finished: F) -> F::Recipient {
    finished.recipient()
}

impl<'w, W: ?Sized> Finished for OtherDestination<'w, W> {
    type Recipient = &'w mut W;

    #[inline]
    fn recipient(self) -> &'w mut W {
        self.0
    }
}

impl Finished for fmt::Result {
    type Recipient = Written<fmt::Error>;

    #[inline]
    fn recipient(self) -> Self::Recipient {
        Written(NotImported(self))
    }
}

#[cfg(feature = "std")]
impl Finished for io::Result<usize> {
    type Recipient = Written<io::Error>;

    #[inline]
    fn recipient(self) -> Self::Recipient {
        Written(NotImported(self.map(drop)))
    }
}

/// The result of a call. It implements the `Write` trait that has the error `E`, and writes nothing.
pub struct Written<E>(NotImported<E>);

/// What [`Written`] derefs to.
pub struct NotImported<E>(Result<(), E>);

impl<E> NotImported<E> {
    /// Returns the result of the call.
    #[inline]
    pub fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> Result<(), E> {
        replace(&mut self.0, Ok(()))
    }
}

impl<E> Deref for Written<E> {
    type Target = NotImported<E>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<E> DerefMut for Written<E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl fmt::Write for Written<fmt::Error> {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }

    #[inline]
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        self.0.write_fmt(arguments)
    }
}

#[cfg(feature = "std")]
impl io::Write for Written<io::Error> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    #[inline]
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> io::Result<()> {
        self.0.write_fmt(arguments)
    }
}

/// Marks an import of `io::Write` as used by `cfprintf!`, which calls `write_fmt` on this and drops the result.
#[cfg(feature = "std")]
#[inline]
pub fn byte_import() -> Written<io::Error> {
    Written(NotImported(Ok(())))
}

/// What `cfprintf!` passes to the `write_fmt` of [`byte_import`].
#[cfg(feature = "std")]
pub const NO_ARGUMENTS: fmt::Arguments<'static> = format_args!("");
