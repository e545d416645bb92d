//! Passes the format, and the argument of each directive that reads a string.

use core::ffi::{CStr, c_int, c_void};
use core::ops::Deref;
use core::ptr::{self, NonNull};

use crate::pointers::{AnyPointer, MutPointer, RawPointer, addresses};
use crate::widths::{CWide, IntegerOf};

/// What a C string can be declared to consist of.
pub trait StringUnit {}

impl StringUnit for i8 {}
impl StringUnit for u8 {}
impl StringUnit for c_void {}

/// A pointer to a [`StringUnit`], or a reference to a `CStr` or to one of its owners.
pub trait PresentString {
    fn start(&self) -> *const c_void;
}

macro_rules! raw_strings {
    ($($type:ty),*) => {$(
        impl<T: StringUnit> PresentString for $type {
            #[inline]
            fn start(&self) -> *const c_void {
                AnyPointer::address(&mut { *self })
            }
        }
    )*};
}
raw_strings!(*const T, *mut T, NonNull<T>);

impl<T: AsRef<CStr> + ?Sized> PresentString for &T {
    #[inline]
    fn start(&self) -> *const c_void {
        T::as_ref(self).as_ptr().cast()
    }
}

/// A [`PresentString`], or an `Option` of one.
pub trait OptionalString {
    fn start_or_null(&self) -> *const c_void;
}

impl<T: PresentString> OptionalString for T {
    #[inline]
    fn start_or_null(&self) -> *const c_void {
        self.start()
    }
}

impl<T: PresentString> OptionalString for Option<T> {
    #[inline]
    fn start_or_null(&self) -> *const c_void {
        self.as_ref().map_or(ptr::null(), T::start)
    }
}

macro_rules! strings {
    ($($function:ident $trait:ident $bound:ident::$method:ident, [$($diagnostic:tt)*])*) => {$(
        #[diagnostic::on_unimplemented($($diagnostic)*)]
        pub trait $trait<const N: usize> {
            fn passed(&self) -> *const c_void;
        }

        #[diagnostic::do_not_recommend]
        impl<T: $bound, const N: usize> $trait<N> for T {
            #[inline]
            fn passed(&self) -> *const c_void {
                self.$method()
            }
        }

        /// The start of the C string.
        #[inline]
        pub fn $function<const N: usize>(value: &dyn $trait<N>) -> *const c_void {
            value.passed()
        }
    )*};
}

strings! {
    pass_string StringArgument OptionalString::start_or_null, [
        message = "`%s` reads a C string, but argument {N} after the format is `{Self}`",
        label = "pass a pointer to `c_char`, a `&CStr` or a `&CString`; a `&str` has no NUL, so write `c\"text\"`, or `%.*s` in place of `%s`"
    ]
    pass_escaped_string EscapedStringArgument OptionalString::start_or_null, [
        message = "the directive escapes a C string, but argument {N} after the format is `{Self}`",
        label = "pass a pointer to `c_char`, a `&CStr` or a `&CString`; a `&str` has no NUL, so write `c\"text\"`, or `.*` after the `%`"
    ]
    pass_present_string PresentStringArgument PresentString::start, [
        message = "the directive reads a C string that is not null, but argument {N} after the format is `{Self}`",
        label = "pass a pointer to `c_char`, a `&CStr` or a `&CString`; a `&str` has no NUL, so write `c\"text\"`, or make a `CString` of it"
    ]
    pass_format FormatArgument PresentString::start, [
        message = "the format must be a C string, but argument {N} is `{Self}`",
        label = "C needs a pointer to `c_char`, a `&CStr` or a `&CString`, which end in a NUL"
    ]
}

addresses! {
    pass_wide_string WideStringArgument<> [RawPointer<Pointee: IntegerOf<CWide>>]
        "the directive reads a wide string, but argument {N} after the format is `{Self}`"
        "pass a pointer to `wchar_t`"
    pass_freed_string FreedStringArgument<> [MutPointer + RawPointer<Pointee: StringUnit>]
        "SQLite's `%z` prints a string and frees it, but argument {N} after the format is `{Self}`"
        "pass a `*mut c_char` that SQLite has allocated; write `%s` for any other string, or `%llu` for a `usize`"
}

/// Holds if `Self` is a `Target`, or derefs to one.
///
/// The compiler infers `Path`, which keeps the two `impl`s apart. It is `()` for a `str`, `((),)`
/// for a `String`, and so on.
pub trait DerefsTo<Target: ?Sized, Path> {
    fn target(&self) -> &Target;
}

impl DerefsTo<str, ()> for str {
    fn target(&self) -> &str {
        self
    }
}

impl DerefsTo<[u8], ()> for str {
    #[inline]
    fn target(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl DerefsTo<[u8], ()> for [u8] {
    #[inline]
    fn target(&self) -> &[u8] {
        self
    }
}

impl<const LEN: usize> DerefsTo<[u8], ()> for [u8; LEN] {
    #[inline]
    fn target(&self) -> &[u8] {
        self
    }
}

impl<T, Target: ?Sized, Path> DerefsTo<Target, (Path,)> for T
where
    T: Deref<Target: DerefsTo<Target, Path>> + ?Sized,
{
    #[inline]
    fn target(&self) -> &Target {
        T::deref(self).target()
    }
}

#[diagnostic::on_unimplemented(
    message = "`%.*s` with one argument needs text or bytes, but argument {N} after the format is `{Self}`",
    label = "pass a `&str` or a `&[u8]`, or pass a length and then a pointer"
)]
pub trait TextArgument<const N: usize, Path> {
    fn bytes(&self) -> &[u8];
}

#[diagnostic::do_not_recommend]
impl<T: DerefsTo<[u8], Path>, const N: usize, Path> TextArgument<N, Path> for T {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.target()
    }
}

/// The length and the start of the text. A length that no `int` holds is cut, since C would take a
/// negative one to mean that the text ends in a NUL.
#[inline]
pub fn pass_slice<const N: usize, Path>(
    value: &dyn TextArgument<N, Path>,
) -> (c_int, *const c_void) {
    let bytes = value.bytes();
    (bytes.len().try_into().unwrap_or(c_int::MAX), bytes.as_ptr().cast())
}

/// What a macro such as `cstr!` can give.
pub trait MadeOfLiteral {
    fn new(text: &'static CStr) -> Self;
}

impl MadeOfLiteral for &CStr {
    #[inline]
    fn new(text: &'static CStr) -> Self {
        text
    }
}

impl<T> MadeOfLiteral for *const T {
    #[inline]
    fn new(text: &'static CStr) -> Self {
        text.as_ptr().cast()
    }
}

impl<T> MadeOfLiteral for *mut T {
    #[inline]
    fn new(text: &'static CStr) -> Self {
        text.as_ptr().cast_mut().cast()
    }
}

/// `text`, as the type that a call of `cstr!` gives. What that macro does is not known, so C gets
/// the text that was checked.
#[inline]
pub fn in_place_of<T: MadeOfLiteral>(_: impl FnOnce() -> T, text: &'static CStr) -> T {
    T::new(text)
}
