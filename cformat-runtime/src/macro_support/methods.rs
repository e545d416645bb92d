//! The methods that a literal calls on the probe of an argument.
#![allow(clippy::extra_unused_type_parameters, reason = "every step must take the same generics")]

use super::directive::{Extras, Known, Star, put, put_with};
use crate::dialect::Named;
use crate::sink::Out;
use crate::typecheck::families::Family;
use crate::typecheck::probe::{Probe, Refuse, Try};
use crate::typecheck::routes::Route;
use crate::typecheck::words::Fits;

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
}

/// The same, for a call that will not compile.
#[allow(missing_docs)]
impl<T: ?Sized, F: Family<T>, Set, Next> Probe<&T, Refuse<F, Set, Next>> {
    pub fn put<K, Part, Nth>(
        self,
        _: &(impl Fits<Set, Part, Nth> + ?Sized),
        _: &mut Out,
        _: Table,
    ) -> Table {
        ""
    }

    pub fn put_with<K, Part, Nth>(
        self,
        _: &(impl Fits<Set, Part, Nth> + ?Sized),
        _: &mut Out,
        _: Table,
        _: &Extras<'_>,
    ) -> Table {
        ""
    }

    pub fn star<D, Part, Nth>(self, _: &(impl Fits<Set, Part, Nth> + ?Sized)) -> Star {
        Star::NONE
    }
}
