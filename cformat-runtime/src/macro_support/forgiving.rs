//! The macro calls that are printed by the runtime's loop, and not by typed calls.

use core::ffi::CStr;

use super::directive::settings;
use crate::dialect::Named;
use crate::engine::{Call, Config, forgiving};
use crate::locale::Locale;
use crate::sink::{Chunk, Out};
use crate::value::Arg;

/// A format that is not a literal.
#[diagnostic::on_unimplemented(
    message = "a format must be text or bytes, but this is `{Self}`",
    label = "not a format",
    note = "write a literal, or pass a `&str`, a `String`, a `&[u8]` or a `&CStr`",
    note = "a parsed `Format` prints itself: call `Format::format`, `Format::write` or `Format::write_io` with `&args![..]`"
)]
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

/// Prints a format that is not a literal.
#[inline]
pub fn print_forgiving<D: Named>(
    out: &mut Out,
    format: &(impl FormatText + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    with_call::<D>((format.chunk(), args), locale, errno, |call| forgiving::print(out, call));
}

/// Prints `format` if it fits the arguments of `original`, and else `original`. `signatures` has
/// the original's `Spec::signature` for each argument, or is empty.
#[inline]
pub fn print_like<D: Named>(
    original: &(impl FormatText + ?Sized),
    signatures: &str,
    out: &mut Out,
    format: &(impl FormatText + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    with_call::<D>((format.chunk(), args), locale, errno, |call| {
        like::<D>(out, call, original.chunk(), signatures)
    });
}

/// This is generic only so that it is compiled in the crates that have a translation, and not in the runtime.
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters)]
fn like<D>(out: &mut Out, call: &Call<'_>, original: Chunk<'_>, signatures: &str) {
    crate::translation::print::print(out, call, original, signatures.as_bytes());
}

/// Prints a literal whose first argument may turn out to be a list of them all.
#[inline]
pub fn print_checked<D: Named>(
    out: &mut Out,
    format: &(impl FormatText + ?Sized),
    args: &[Arg<'_>],
    locale: &Locale,
    errno: i32,
) {
    with_call::<D>((format.chunk(), args), locale, errno, |call| {
        let original = Some(call.format.as_bytes());
        forgiving::print_checked(out, &Call { original, ..call.clone() }, None);
    });
}

/// Calls `print` with the [`Call`] for a macro's format, arguments and options.
#[inline(always)]
pub(super) fn with_call<D: Named>(
    (format, args): (Chunk<'_>, &[Arg<'_>]),
    locale: &Locale,
    errno: i32,
    print: impl FnOnce(&Call<'_>),
) {
    let config = &Config { rules: D::RULES, settings: settings::<D>(locale) };
    print(&Call { errno: Some(errno).into(), ..Call::new(config, format, args) });
}
