//! The probe of `args!`, which knows no directive.

use core::marker::PhantomData;
use core::ops::Deref;

use super::probe::{Copied, Probe, Try};
use super::routes::Route;
use crate::value::Arg;

/// `args!` looks through a reference to a sized value, so that `&x` borrows `x` and no temporary.
pub struct Peel<'r, T: ?Sized>(pub Keep<'r, T>);
/// Any other argument of `args!`.
pub struct Keep<'r, T: ?Sized>(pub &'r T);

impl<'r, T: ?Sized> Deref for Peel<'r, T> {
    type Target = Keep<'r, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T> Peel<'_, &'a T> {
    /// The value, and the probe for it.
    #[inline]
    pub fn peel<Steps>(&self) -> (&'a T, Probe<T, Steps>) {
        (self.0.0, Probe(PhantomData))
    }
}

impl<'r, T: ?Sized> Keep<'r, T> {
    /// The value, and the probe for it.
    #[inline]
    pub fn peel<Steps>(&self) -> (&'r T, Probe<T, Steps>) {
        (self.0, Probe(PhantomData))
    }
}

impl<'a, T: Copy + Into<Arg<'a>>, Next> Probe<T, Copied<Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline]
    pub fn pick(&self, value: &T) -> Arg<'a> {
        (*value).into()
    }
}

impl<T: ?Sized, R: Route<T>, Next> Probe<T, Try<R, Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline]
    pub fn pick<'a>(&self, value: &'a T) -> Arg<'a> {
        R::arg(value)
    }
}

/// No type has this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the argument of a format",
    label = "cannot be printed",
    note = "an argument implements `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`"
)]
pub trait Printable {}

impl<T: ?Sized> Probe<T, ()> {
    /// For a call that will not compile.
    pub fn pick<V: Printable + ?Sized>(&self, _: &V) -> Arg<'static> {
        Arg::NULL
    }
}
