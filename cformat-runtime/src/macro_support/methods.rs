//! The methods that a literal calls on the probe of an argument.
#![allow(
    clippy::extra_unused_type_parameters,
    reason = "every attempt must take the same generics"
)]

use core::marker::PhantomData;

use super::directive::{Extras, Known, Star, TakesValue, put_with};
use super::field::AnyField;
use super::typed::Typed;
use crate::dialect::Named;
use crate::typecheck::families::Family;
use crate::typecheck::messages::{Needs, Refused};
use crate::typecheck::probe::{Probe, Refusal, Refuse, Try};
use crate::typecheck::routes::{Own, Route};
use crate::value::Arg;

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Probe<&'a T, Try<R, Next>> {
    /// The field that prints the argument by the directive `K`.
    #[inline]
    pub fn field<K: TakesValue, L, Number>(self, value: &&'a T) -> AnyField<'a> {
        AnyField::new(*value, K::put::<R, _>)
    }

    /// Like `field`, for a call that passes its fields as a tuple.
    #[inline]
    pub fn typed<K, L, Number>(self, value: &&'a T) -> Typed<K, R, &'a T> {
        Typed(*value, PhantomData)
    }

    /// Like `field`, for a directive with a `*` or a call with a locale.
    #[inline]
    pub fn field_with<K: Known, L, Number>(
        self,
        value: &&'a T,
        extras: &'a Extras,
    ) -> AnyField<'a> {
        AnyField::new((*value, extras), put_with::<K, R, _>)
    }

    /// The argument as a width or a precision.
    #[inline]
    pub fn star<D: Named, L, Number>(self, value: &&'a T) -> Star {
        Star::read::<D>(R::arg(value).0)
    }
}

/// Each of these is a compile error, unless the argument is a list of bytes.
#[allow(missing_docs)]
impl<'r, T: ?Sized + 'r, F: Family<T>, Set, Next> Probe<&T, Refuse<F, Set, Next>> {
    #[inline]
    pub fn field<K: TakesValue, L, Number>(
        self,
        value: Refusal<'r, T, F, Set, L, Number>,
    ) -> AnyField<'r>
    where
        F::Messages<Set>: Needs<'r, T, L, Number>,
    {
        AnyField::new(F::bytes(value.argument()), K::put::<Own, _>)
    }

    #[inline]
    pub fn typed<K, L, Number>(
        self,
        value: Refusal<'r, T, F, Set, L, Number>,
    ) -> Typed<K, Own, Option<&'r [u8]>>
    where
        F::Messages<Set>: Needs<'r, T, L, Number>,
    {
        Typed(F::bytes(value.argument()), PhantomData)
    }

    #[inline]
    pub fn field_with<K: Known, L, Number>(
        self,
        value: Refusal<'r, T, F, Set, L, Number>,
        extras: &'r Extras,
    ) -> AnyField<'r>
    where
        F::Messages<Set>: Needs<'r, T, L, Number>,
    {
        AnyField::new((F::bytes(value.argument()), extras), put_with::<K, Own, _>)
    }

    #[inline]
    pub fn star<D: Named, L, Number>(self, value: Refusal<'r, T, F, Set, L, Number>) -> Star
    where
        F::Messages<Set>: Needs<'r, T, L, Number>,
    {
        Star::read::<D>(Arg::from(F::bytes(value.argument())).0)
    }
}
