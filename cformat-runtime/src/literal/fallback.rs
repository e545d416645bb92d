//! Macro calls that go through the run-time engine.

use core::ffi::CStr;

use crate::dialect::Named;
use crate::dynamic::{Options, stream};
use crate::locale::Locale;
use crate::out::{Chunk, Out};
use crate::value::Arg;

/// A format that is not a literal.
#[diagnostic::on_unimplemented(
    message = "a format must be text or bytes, but this is `{Self}`",
    label = "not a format",
    note = "write a literal, or pass a `&str`, a `String`, a `&[u8]` or a `&CStr`"
)]
pub trait Template {
    /// Its contents.
    fn chunk(&self) -> Chunk<'_>;
}

macro_rules! templates {
    (|$value:ident| $chunk:expr, $([$($generics:tt)*] $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Template for $type {
            #[inline]
            fn chunk(&self) -> Chunk<'_> {
                let $value = self;
                $chunk
            }
        }
    )*};
}
templates!(|text| Chunk::Text(text), [] str);
templates!(|bytes| Chunk::Bytes(bytes), [] [u8], [const N: usize] [u8; N]);
templates!(|text| Chunk::Bytes(text.to_bytes()), [] CStr);
#[cfg(feature = "alloc")]
templates!(|owner| (**owner).chunk(), [] alloc::string::String, [] alloc::vec::Vec<u8>, [] alloc::ffi::CString);

through_pointers!([] Template {
    #[inline]
    fn chunk(&self) -> Chunk<'_> {
        T::chunk(self)
    }
});

#[inline(always)]
fn options<D: Named>(locale: &Locale) -> Options {
    Options::with_rules::<D>().locale(*locale)
}

/// Prints a format that is not a literal.
#[inline]
pub fn fall_back<D: Named>(
    out: &mut Out,
    format: &(impl Template + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    stream(out, options::<D>(locale), format.chunk(), None, args, errno);
}

/// Prints `format` if it fits the arguments of `model`, and else `model`.
#[inline]
pub fn fall_back_like<D: Named>(
    model: &(impl Template + ?Sized),
    out: &mut Out,
    format: &(impl Template + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    stream(out, options::<D>(locale), format.chunk(), Some(model.chunk()), args, errno);
}

/// If `first` is a list, prints `format` with its items and returns true.
#[inline(always)]
#[cfg_attr(not(feature = "json"), expect(unused_variables))]
pub fn spread<D: Named>(
    out: &mut Out,
    format: &(impl Template + ?Sized),
    first: Arg<'_>,
    locale: &Locale,
) -> bool {
    #[cfg(feature = "json")]
    if first.0.facet(false).tree().is_some() {
        stream(out, options::<D>(locale), format.chunk(), None, &[first], 0);
        return true;
    }
    false
}
