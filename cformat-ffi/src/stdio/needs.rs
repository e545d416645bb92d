//! The errors for a wrong type in `printf!` and its family.
//!
//! A call coerces an operand, or a `&()` that stands for it, to a `dyn` of one of these traits. A
//! bound would give a longer error. The compiler prints the path of the trait, so `lib.rs` declares
//! this module at the top of the crate.
#![allow(missing_docs)]

use core::fmt;

use cformat_runtime::for_ffi::{MaybeAddressed, Route};
use cformat_runtime::macro_support::{OwnNeeds, Refused};

use crate::stdio::values::{CValue, ForString, Serves, address_value};

/// Selects the messages for a directive by its length and conversion, whose bytes make up the
/// number.
pub struct Spelled<const BYTES: u64>;

/// A directive that reads an integer.
pub trait ReadsInteger {
    /// A type that must be used, whose name and message are the warning for a wider argument.
    type TooWide;
}

cformat_macros::declare_type_errors!();

/// The warning for a format that is parsed at run time.
pub struct WrongType;

impl WrongType {
    #[deprecated = "this argument is not the C string, the text or the pointer that its directive needs"]
    #[inline]
    pub fn in_format(self) {}
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be the argument of a C format",
    label = "pass a number, a pointer or text",
    note = "convert a `long double` type of your own to `f64`"
)]
pub trait Printable<T> {
    fn address(&self) -> CValue<'static>;
}

#[diagnostic::do_not_recommend]
impl<T: fmt::Pointer> Printable<Option<T>> for &Option<T> {
    fn address(&self) -> CValue<'static> {
        address_value(MaybeAddressed::arg(self))
    }
}

#[diagnostic::on_unimplemented(
    message = "a format must be a C string or text, but this is `{T}`",
    label = "not a format"
)]
pub trait Format<T> {
    fn text(&self) -> CValue<'_>;
}

#[diagnostic::do_not_recommend]
impl<T: Serves<ForString>> Format<T> for &T {
    #[inline]
    fn text(&self) -> CValue<'_> {
        T::value(self)
    }
}

#[inline]
pub fn format_value<T>(format: &dyn Format<T>) -> CValue<'_> {
    format.text()
}

/// No type implements this.
#[diagnostic::on_unimplemented(
    message = "`fprintf!` writes to C's `FILE *`, but this is `{T}`",
    label = "not a C stream",
    note = "for a Rust `io::Write`, use `cformat::cfprintf!`; for a `fmt::Write`, use `cformat::cwrite!`"
)]
pub trait Stream<T> {}

#[diagnostic::on_unimplemented(
    message = "a C string consists of `c_char`, `u8` or `i8`, but this has `{C}`",
    label = "not a pointer to bytes"
)]
pub trait Byte<C> {}

#[diagnostic::do_not_recommend]
impl Byte<u8> for () {}
#[diagnostic::do_not_recommend]
impl Byte<i8> for () {}

#[diagnostic::on_unimplemented(
    message = "the size of a buffer must be an integer, but this is `{N}`",
    label = "not a size"
)]
pub trait Size<N> {
    fn saturated(&self, size: N) -> usize;
}

#[diagnostic::do_not_recommend]
impl<N: TryInto<usize>> Size<N> for () {
    #[inline]
    fn saturated(&self, size: N) -> usize {
        size.try_into().unwrap_or(usize::MAX)
    }
}
