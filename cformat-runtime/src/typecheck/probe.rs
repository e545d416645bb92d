//! Picks the route of an argument from its type, by method resolution (autoderef specialization).
//!
//! A [`Probe`] holds a list of attempts in its type, and derefs to the probe for the rest of the
//! list. The compiler calls the method of the first attempt whose bounds the argument meets.
#![allow(
    clippy::extra_unused_type_parameters,
    reason = "every attempt must take the same generics"
)]

use core::marker::PhantomData;
use core::ops::Deref;

use super::families::{Everything, Family, Misfits, Primitives};
use super::lists::IntegerLists;
use super::messages::{Needs, NoWarning, Refused, Warns};
use super::routes::Route;
use crate::value::Arg;

/// The `Attempts` still to be tried for a `V`.
pub struct Probe<V: ?Sized, Attempts>(pub(super) PhantomData<fn(&V, Attempts)>);

impl<V: ?Sized, Attempts> Copy for Probe<V, Attempts> {}

impl<V: ?Sized, Attempts> Clone for Probe<V, Attempts> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The probe that tries `Attempts` for an argument of a macro.
#[inline(always)]
pub fn probe<Attempts, V>(_: V) -> Probe<V, Attempts> {
    Probe(PhantomData)
}

/// Takes the argument by route `R` if it can.
pub struct Try<R, Next>(PhantomData<(R, Next)>);
/// Refuses the argument if it is in `Family`, with the messages of `Set`.
pub struct Refuse<Family, Set, Next>(PhantomData<(Family, Set, Next)>);
/// Takes a copy if `Arg::from` can, so that the `Arg` outlives a temporary.
pub struct Copied<Next>(PhantomData<Next>);
/// The end of every list.
pub type End<Set> = Refuse<Everything, Set, ()>;

/// A list of attempts, or a short type that stands for one. The compiler's work at a call grows
/// with the size of the probe's type, so the commonest probes name only their first attempt, and
/// unfold the rest when it is needed.
pub trait Unfold {
    /// The list.
    type Attempts;
}

impl Unfold for () {
    type Attempts = Self;
}

impl<R, Next> Unfold for Try<R, Next> {
    type Attempts = Self;
}

impl<F, Set, Next> Unfold for Refuse<F, Set, Next> {
    type Attempts = Self;
}

macro_rules! chain {
    ($([$($generics:tt)*] $attempt:ty,)*) => {$(
        impl<V: ?Sized, Next: Unfold, $($generics)*> Deref for Probe<V, $attempt> {
            type Target = Probe<V, Next::Attempts>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}
// `End` has no `Deref`, since the compiler works out every attempt of a list at every call.
chain! {
    [R] Try<R, Next>,
    [K, Set] Refuse<Primitives<K>, Set, Next>,
    [Set] Refuse<Misfits, Set, Next>,
    [Set, const OPTIONAL: bool] Refuse<IntegerLists<OPTIONAL>, Set, Next>,
    [] Copied<Next>,
}

/// The parameter of an attempt that refuses a `T` of the family `F`. To pass the argument for it is
/// a compile error, unless the argument is a list of bytes.
pub(crate) type Refusal<'r, T, F, Set, L, Number> =
    &'r <<F as Family<T>>::Messages<Set> as Needs<'r, T, L, Number>>::Object;

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Probe<&'a T, Try<R, Next>> {
    /// The argument as an `Arg`.
    #[inline]
    pub fn arg<'r, L, Number>(self, value: &'r &'a T) -> Arg<'r> {
        R::arg(value)
    }

    /// Like `arg`, for a format that the compiler only warns about.
    #[inline]
    pub fn arg_if_fit<'r>(self, value: &'r &'a T) -> Arg<'r> {
        R::arg(value)
    }

    /// The type fits.
    #[inline]
    pub fn warning(self) -> NoWarning {
        NoWarning
    }
}

impl<T: ?Sized, F: Family<T>, Set, Next> Probe<&T, Refuse<F, Set, Next>> {
    /// A compile error, unless the argument is a list of bytes.
    #[inline]
    pub fn arg<'r, L, Number>(self, value: Refusal<'r, T, F, Set, L, Number>) -> Arg<'r>
    where
        T: 'r,
        F::Messages<Set>: Needs<'r, T, L, Number>,
    {
        F::bytes(value.argument()).into()
    }

    /// No value, since the type does not fit.
    #[inline]
    pub fn arg_if_fit(self, _: &&T) -> Arg<'static> {
        Arg::NULL
    }

    /// The value whose method `in_format` gives the warning.
    #[inline]
    pub fn warning(self) -> <F::Warned<Set> as Warns>::Warning
    where
        F::Warned<Set>: Warns,
    {
        Default::default()
    }
}
