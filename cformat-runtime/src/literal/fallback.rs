//! Macro calls that go through the run-time engine.

use core::ffi::CStr;

use crate::dynamic::{Call, Compiled, Mode, Options, fits};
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

pub(crate) fn run<D: Compiled>(
    out: &mut Out,
    format: Chunk<'_>,
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    let options = &Options::with_rules::<D>().forgiving(true).locale(*locale);
    let call = Call { options, format, parsed: None, args, errno, mode: Mode::Streamed };
    // A forgiving call that streams has no errors but the sink's, which the sink keeps.
    let _ = (options.engine.run)(out, &call);
}

/// Prints a format that is not a literal.
#[inline]
pub fn fall_back<D: Compiled>(
    out: &mut Out,
    format: &(impl Template + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    run::<D>(out, format.chunk(), args, locale, errno);
}

/// Prints `format` if it fits the arguments of `model`, and else `model`.
#[inline]
pub fn fall_back_like<D: Compiled>(
    model: &(impl Template + ?Sized),
    out: &mut Out,
    format: &(impl Template + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    let (format, model) = (format.chunk(), model.chunk());
    run::<D>(
        out,
        if fits(D::GRAMMAR, format, model) { format } else { model },
        args,
        locale,
        errno,
    );
}

/// If `first` is a list, prints `format` with its items and returns true.
#[inline(always)]
#[cfg_attr(not(feature = "json"), expect(unused_variables))]
pub fn spread<D: Compiled>(
    out: &mut Out,
    format: &(impl Template + ?Sized),
    first: Arg<'_>,
    locale: &Locale,
) -> bool {
    #[cfg(feature = "json")]
    if first.0.as_list().is_some() {
        run::<D>(out, format.chunk(), &[first], locale, 0);
        return true;
    }
    false
}
