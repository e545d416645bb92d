//! Picks the route of an argument from its type, by method resolution (autoderef specialization).
//!
//! A [`Probe`] holds a list of steps in its type, and derefs to the probe for the rest of the list. The
//! compiler calls the method of the first step whose bounds the argument meets.
//!
//! A step that refuses the argument asks for a trait that no type has, and whose message is the error.
#![allow(clippy::extra_unused_type_parameters, reason = "every step must take the same generics")]

use core::marker::PhantomData;
use core::ops::Deref;

use super::directive::{Extras, Known, Star, put, put_with};
use super::messages::Fits;
use super::route::{Primitive, Route};
use crate::dialect::Named;
use crate::sink::Out;
use crate::value::Arg;

/// The `Steps` still to be tried for a `V`.
pub struct Probe<V: ?Sized, Steps>(PhantomData<fn(&V, Steps)>);

impl<V: ?Sized, Steps> Copy for Probe<V, Steps> {}

impl<V: ?Sized, Steps> Clone for Probe<V, Steps> {
    fn clone(&self) -> Self {
        *self
    }
}

/// Starts on an argument of a macro.
#[inline(always)]
pub fn probe<Steps, V>(_: V) -> Probe<V, Steps> {
    Probe(PhantomData)
}

/// Takes the argument by route `R` if it can.
pub struct Try<R, Next>(PhantomData<(R, Next)>);
/// Refuses the argument if it is in `Family`, with the words for `Row`.
pub struct Refuse<Family, Row, Next>(PhantomData<(Family, Row, Next)>);
/// Takes a copy if `Arg::from` can, so that the `Arg` outlives a temporary.
pub struct Copied<Next>(PhantomData<Next>);
/// The end of every list.
pub type End<Row> = Refuse<Everything, Row, ()>;

/// A set of types.
pub trait Family<T: ?Sized> {}
/// The [`Primitive`]s of one kind.
pub struct Primitives<K>(PhantomData<K>);
/// Every type.
pub enum Everything {}

impl<K, T: Primitive<K> + ?Sized> Family<T> for Primitives<K> {}
impl<T: ?Sized> Family<T> for Everything {}

/// A list of steps, or a short name for one. The compiler's work at a call grows with the size of the
/// probe's type, so the commonest probes spell out only their first step.
pub trait Unfold {
    /// The list.
    type Steps;
}

impl Unfold for () {
    type Steps = Self;
}

impl<R, Next> Unfold for Try<R, Next> {
    type Steps = Self;
}

impl<F, Row, Next> Unfold for Refuse<F, Row, Next> {
    type Steps = Self;
}

macro_rules! chain {
    ($([$($parameter:ident)*] $step:ty),*) => {$(
        impl<V: ?Sized, $($parameter,)* Next: Unfold> Deref for Probe<V, $step> {
            type Target = Probe<V, Next::Steps>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}
// `End` derefs to nothing, as the compiler pays for every step at every call.
chain!([R] Try<R, Next>, [K Row] Refuse<Primitives<K>, Row, Next>, [] Copied<Next>);

type Table = &'static str;

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Probe<&'a T, Try<R, Next>> {
    /// Prints the argument by the directive at the start of `table`, and returns the rest.
    #[inline(always)]
    pub fn put<K: Known, Part, Nth>(self, value: &'a T, out: &mut Out, table: Table) -> Table {
        put::<K, R, T>(out, value, table)
    }

    /// The same with a `*` or a locale.
    #[inline(always)]
    pub fn put_with<K: Known, Part, Nth>(
        self,
        value: &'a T,
        out: &mut Out,
        table: Table,
        extras: &Extras<'_>,
    ) -> Table {
        put_with::<K, R, T>(out, value, table, extras)
    }

    /// The argument as a width or a precision.
    #[inline(always)]
    pub fn star<D: Named, Part, Nth>(self, value: &'a T) -> Star {
        Star::read::<D>(R::arg(&value).0)
    }

    /// The argument as an `Arg`. It comes twice: to be checked, and by reference, which is sized.
    #[inline(always)]
    pub fn arg<'r, Part, Nth>(self, _: &T, value: &'r &'a T) -> Arg<'r> {
        R::arg(value)
    }
}

/// The methods above, for a call that will not compile.
#[allow(missing_docs)]
impl<T: ?Sized, F: Family<T>, Row, Next> Probe<&T, Refuse<F, Row, Next>> {
    pub fn put<K, Part, Nth>(
        self,
        _: &(impl Fits<Row, Part, Nth> + ?Sized),
        _: &mut Out,
        _: Table,
    ) -> Table {
        ""
    }

    pub fn put_with<K, Part, Nth>(
        self,
        _: &(impl Fits<Row, Part, Nth> + ?Sized),
        _: &mut Out,
        _: Table,
        _: &Extras<'_>,
    ) -> Table {
        ""
    }

    pub fn star<D, Part, Nth>(self, _: &(impl Fits<Row, Part, Nth> + ?Sized)) -> Star {
        Star::NONE
    }

    pub fn arg<Part, Nth>(self, _: &(impl Fits<Row, Part, Nth> + ?Sized), _: &&T) -> Arg<'static> {
        Arg::NULL
    }
}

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
