//! The types of the operands that are not arguments: a format, and the array of `csnprintf!`.
//!
//! As for an argument, a call coerces to a `dyn` trait, since a bound would give a longer error.

use core::ffi::CStr;

use crate::sink::Chunk;
use crate::value::c_str::CChar;

/// A format that is not a literal.
pub trait FormatText {
    /// The text or the bytes of the format.
    fn chunk(&self) -> Chunk<'_>;
}

macro_rules! formats {
    (|$value:ident| $chunk:expr, $([$($generics:tt)*] $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> FormatText for $type {
            #[inline]
            fn chunk(&self) -> Chunk<'_> {
                let $value = self;
                $chunk
            }
        }
    )*};
}
formats!(|text| Chunk::Text(text), [] str);
formats!(|bytes| Chunk::Bytes(bytes), [] [u8], [const N: usize] [u8; N]);
formats!(|text| Chunk::Bytes(text.to_bytes()), [] CStr);
#[cfg(feature = "alloc")]
formats!(|owner| (**owner).chunk(), [] alloc::string::String, [] alloc::vec::Vec<u8>, [] alloc::ffi::CString);

through_pointers!([] FormatText {
    #[inline]
    fn chunk(&self) -> Chunk<'_> {
        T::chunk(self)
    }
});

/// A reference to a [`FormatText`].
#[diagnostic::on_unimplemented(
    message = "a format must be text or bytes, but this is `{T}`",
    label = "not a format",
    note = "write a literal, or pass a `&str`, a `String`, a `&[u8]` or a `&CStr`",
    note = "a parsed `Format` prints itself: call `Format::format`, `Format::write` or `Format::write_io` with `&args![..]`"
)]
pub trait IsFormat<T: ?Sized> {
    /// The text or the bytes of the format.
    fn text(&self) -> Chunk<'_>;
}

#[diagnostic::do_not_recommend]
impl<T: FormatText + ?Sized> IsFormat<T> for &T {
    #[inline]
    fn text(&self) -> Chunk<'_> {
        T::chunk(self)
    }
}

/// Holds for `()` if a C string can consist of `C`.
#[diagnostic::on_unimplemented(
    message = "a C string consists of `c_char`, `u8` or `i8`, but this has `{C}`",
    label = "not an array of bytes"
)]
pub trait CString<C> {
    /// Views `array` as bytes.
    fn bytes<'a>(&self, array: &'a mut [C]) -> &'a mut [u8];
}

#[diagnostic::do_not_recommend]
impl<C: CChar> CString<C> for () {
    #[inline]
    fn bytes<'a>(&self, array: &'a mut [C]) -> &'a mut [u8] {
        C::bytes_mut(array)
    }
}
