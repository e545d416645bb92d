//! Picks the route of an argument from its type, by method resolution (autoderef specialization).
//!
//! A [`Probe`] holds a list of steps in its type, and derefs to the probe for the rest of the list. The
//! compiler calls the method of the first step whose bounds the argument meets.
//!
//! A step that refuses the argument asks for it as a `&Blame`, which the call site has made a
//! `&dyn Trait` of an empty trait. The coercion fails, with that trait's `on_unimplemented` message.
//! So a correct call pays for no impl and no generic function of its own.
#![allow(clippy::extra_unused_type_parameters, reason = "every step must take the same generics")]

use core::marker::PhantomData;
use core::ops::Deref;

use super::put::{Extras, put, put_with};
use super::route::{Primitive, Route};
use crate::dialect::Named;
use crate::out::Out;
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
/// Refuses the argument if it is in `Family`.
pub struct Refuse<Family, Next>(PhantomData<(Family, Next)>);
/// Takes a copy if `Arg::from` can, so that the `Arg` outlives a temporary.
pub struct Copied<Next>(PhantomData<Next>);
/// The end of every list.
pub type End = Refuse<Everything, Unsized>;
/// Refuses what is left: a value that is not sized cannot become a `dyn Trait`.
pub enum Unsized {}

/// A set of types.
pub trait Family<T> {}
/// The [`Primitive`]s of one kind.
pub struct Primitives<K>(PhantomData<K>);
/// Every sized type.
pub enum Everything {}

impl<K, T: Primitive<K>> Family<T> for Primitives<K> {}
impl<T> Family<T> for Everything {}

macro_rules! chain {
    ($($step:ident $(<$parameter:ident>)?),*) => {$(
        impl<V: ?Sized, $($parameter,)? Next> Deref for Probe<V, $step<$($parameter,)? Next>> {
            type Target = Probe<V, Next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}
chain!(Try<R>, Refuse<F>, Copied);

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Probe<&'a T, Try<R, Next>> {
    /// Prints the argument.
    #[inline(always)]
    pub fn put<D: Named, const SHAPE: u32, Blame: ?Sized>(
        self,
        value: &'a T,
        out: &mut Out,
        text: &str,
        numbers: u64,
    ) {
        put::<D, R, T, SHAPE>(out, value, text, numbers);
    }

    /// The same with a `*`, a locale or the OS error.
    #[inline(always)]
    pub fn put_with<D: Named, const SHAPE: u32, Blame: ?Sized>(
        self,
        value: &'a T,
        out: &mut Out,
        text: &str,
        numbers: u64,
        extras: &Extras<'_>,
    ) {
        put_with::<D, R, T, SHAPE>(out, value, text, numbers, extras);
    }

    /// The argument as an `Arg`. It comes twice: to be checked, and by reference, which is sized.
    #[inline(always)]
    pub fn arg<'r, Blame: ?Sized>(self, _: &T, value: &'r &'a T) -> Arg<'r> {
        R::arg(value)
    }
}

/// No type has this.
#[diagnostic::on_unimplemented(
    message = "the directive for this argument does not take a `{Self}`",
    label = "write `&` before it to see which directive that is, and what it takes"
)]
pub trait Fitting {}

/// The methods above, for a call that will not compile.
macro_rules! refusals {
    ($value:ty) => {
        #[allow(missing_docs)]
        pub fn put<D, const SHAPE: u32, Blame: ?Sized>(
            self,
            _: $value,
            _: &mut Out,
            _: &str,
            _: u64,
        ) {
        }

        #[allow(missing_docs)]
        pub fn put_with<D, const SHAPE: u32, Blame: ?Sized>(
            self,
            _: $value,
            _: &mut Out,
            _: &str,
            _: u64,
            _: &Extras<'_>,
        ) {
        }

        #[allow(missing_docs)]
        pub fn arg<Blame: ?Sized>(self, _: $value, _: &&T) -> Arg<'static> {
            Arg::NULL
        }
    };
}

impl<T, F: Family<T>, Next> Probe<&T, Refuse<F, Next>> {
    refusals!(&Blame);
}

impl<T: ?Sized> Probe<&T, Unsized> {
    refusals!(&(impl Fitting + ?Sized));
}

/// `args!` looks through a reference to a sized value, so that `&x` borrows `x` and no temporary.
pub struct Peel<'r, T: ?Sized>(pub Keep<'r, T>);
/// Any other argument of `args!`.
pub struct Keep<'r, T: ?Sized>(pub &'r T);

impl<'r, T: ?Sized> Deref for Peel<'r, T> {
    type Target = Keep<'r, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T> Peel<'_, &'a T> {
    /// The value, and the probe for it.
    #[inline(always)]
    pub fn peel<Steps>(&self) -> (&'a T, Probe<T, Steps>) {
        (self.0.0, Probe(PhantomData))
    }
}

impl<'r, T: ?Sized> Keep<'r, T> {
    /// The value, and the probe for it.
    #[inline(always)]
    pub fn peel<Steps>(&self) -> (&'r T, Probe<T, Steps>) {
        (self.0, Probe(PhantomData))
    }
}

impl<'a, T: Copy + Into<Arg<'a>>, Next> Probe<T, Copied<Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline(always)]
    pub fn pick(&self, value: &T) -> Arg<'a> {
        (*value).into()
    }
}

impl<T: ?Sized, R: Route<T>, Next> Probe<T, Try<R, Next>> {
    /// The argument of `args!` as an `Arg`.
    #[inline(always)]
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

impl<T: ?Sized> Probe<T, Unsized> {
    /// For a call that will not compile.
    pub fn pick<V: Printable + ?Sized>(&self, _: &V) -> Arg<'static> {
        Arg::NULL
    }
}
