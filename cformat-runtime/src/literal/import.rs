//! `write!` needs its trait imported and `cwrite!` does not. So that a caller who imports it anyway gets
//! no warning, the expansion calls a method that is the trait's if that is in scope, and else inherent.

use core::fmt;
use core::ops::Deref;

/// Implements both `Write` traits, and does nothing.
pub struct Imported;

/// Has their methods without them.
pub struct NotImported;

impl Deref for Imported {
    type Target = NotImported;

    #[inline]
    fn deref(&self) -> &NotImported {
        &NotImported
    }
}

impl NotImported {
    /// Stands in for `fmt::Write`.
    #[inline]
    pub fn write_str(&self, _: &str) {}

    /// Stands in for `io::Write`.
    #[inline]
    pub fn write_all(&self, _: &[u8]) {}
}

impl fmt::Write for Imported {
    #[inline]
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

#[cfg(feature = "std")]
impl std::io::Write for Imported {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
