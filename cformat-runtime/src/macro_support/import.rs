//! `write!` needs its trait imported and `cwrite!` does not. So that a caller who imports it anyway gets
//! no warning, the expansion calls a method that is the trait's if that is in scope, and else inherent.
//!
//! That method is `write_fmt`, on a type with only one of the traits, so it is ambiguous only where `write!` is.

use core::fmt;
use core::ops::Deref;

/// What `write_fmt` is given.
pub const NO_ARGUMENTS: fmt::Arguments<'static> = format_args!("");

/// Has the method without a trait.
pub struct NoImport;

impl NoImport {
    /// Does nothing.
    #[inline]
    pub fn write_fmt(&self, _: fmt::Arguments<'_>) {}
}

macro_rules! imports {
    ($($name:ident)*) => {$(
        /// Implements one of the `Write` traits, and does nothing.
        pub struct $name;

        impl Deref for $name {
            type Target = NoImport;

            #[inline]
            fn deref(&self) -> &NoImport {
                &NoImport
            }
        }
    )*};
}
imports!(TextImport ByteImport);

impl fmt::Write for TextImport {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }

    #[inline]
    fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> fmt::Result {
        Ok(())
    }
}

#[cfg(feature = "std")]
impl std::io::Write for ByteImport {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }

    #[inline]
    fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> std::io::Result<()> {
        Ok(())
    }
}
