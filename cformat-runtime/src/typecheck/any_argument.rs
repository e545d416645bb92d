//! The probe of `args!`, which knows no directive.

use core::marker::PhantomData;
use core::ops::Deref;

use super::families::Family;
use super::messages::Needs;
use super::probe::{Copied, Probe, Refusal, Refuse, Try};
use super::routes::Route;
use crate::value::Arg;

/// Removes one `&` from an argument of `args!`, so that the `Arg` for `&x` borrows `x` and not a
/// temporary reference.
pub struct Peel<'r, T: ?Sized>(pub Keep<'r, T>);
/// What [`Peel`] derefs to. It takes the arguments that are not references to a sized value.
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
    pub fn peel<Attempts>(&self) -> (&'a T, Probe<T, Attempts>) {
        (self.0.0, Probe(PhantomData))
    }
}

impl<'r, T: ?Sized> Keep<'r, T> {
    /// The value, and the probe for it.
    #[inline]
    pub fn peel<Attempts>(&self) -> (&'r T, Probe<T, Attempts>) {
        (self.0, Probe(PhantomData))
    }
}

impl<'a, T: Copy + Into<Arg<'a>>, Next> Probe<T, Copied<Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline]
    pub fn pick(&self, _: &&T, value: &T) -> Arg<'a> {
        (*value).into()
    }
}

impl<T: ?Sized, R: Route<T>, Next> Probe<T, Try<R, Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline]
    pub fn pick<'a>(&self, _: &&T, value: &'a T) -> Arg<'a> {
        R::arg(value)
    }
}

impl<T: ?Sized, F: Family<T>, Set, Next> Probe<T, Refuse<F, Set, Next>> {
    /// A compile error, unless the argument is a list of bytes. The argument is passed twice, since
    /// the `Arg` has to outlive the reference that is checked.
    #[inline]
    pub fn pick<'r, 'a>(&self, _: Refusal<'r, T, F, Set, (), ()>, value: &'a T) -> Arg<'a>
    where
        F::Messages<Set>: Needs<'r, T, (), ()>,
    {
        F::bytes(value).into()
    }
}

/// Whether `args!` takes the untyped numbers in an argument with this source text as bytes. It does
/// so only without `json`, and only for a list that is written out in the call, so that no variable
/// gets its type from the call.
pub const fn may_be_bytes(source: &str) -> bool {
    let mut source = source.as_bytes();
    while let [b'&' | b' ', rest @ ..] = source {
        source = rest;
    }
    !cfg!(feature = "json") && matches!(source, [b'[', ..] | [b'v', b'e', b'c', b'!', ..])
}
