//! The methods that a literal calls on the probe of an argument.
#![allow(clippy::extra_unused_type_parameters, reason = "every step must take the same generics")]

use super::directive::{Extras, Known, Star, put, put_or_return, put_with};
use crate::dialect::Named;
use crate::sink::{Buffer, Out, Sink};
use crate::typecheck::families::Family;
use crate::typecheck::messages::Fits;
use crate::typecheck::probe::{Probe, Refuse, Try};
use crate::typecheck::routes::{Own, Route};
use crate::value::Arg;

type Table = &'static str;

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Probe<&'a T, Try<R, Next>> {
    /// Prints the argument by the directive at the start of `table`, and returns the rest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put<K: Known, Part, Nth>(self, value: &'a T, out: &mut Out, table: Table) -> Table {
        put::<K, R, T>(out, value, table)
    }

    /// Like `put`, for a bare `%s` in `cwrite!`. While a `Display` writes its own children to a `Formatter`, only this
    /// small frame is on the stack, so values can nest deeply.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_child<'o, K: Known, Part, Nth>(
        self,
        value: &'a T,
        out: &mut Buffer<'o, impl Sink + 'o>,
        mut table: Table,
    ) -> Table {
        if let Some(child) = put_or_return::<K, R, T>(out, &value, &mut table) {
            out.display(child);
        }
        table
    }

    /// Like `put`, for a directive with a `*` or a call with a locale.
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

/// Each of these is a compile error, unless the argument is a list of bytes.
#[allow(missing_docs)]
impl<T: ?Sized, F: Family<T>, Set, Next> Probe<&T, Refuse<F, Set, Next>> {
    #[inline(always)]
    pub fn put<K: Known, Part, Nth>(
        self,
        value: &(impl Fits<Set, Part, Nth> + ?Sized),
        out: &mut Out,
        table: Table,
    ) -> Table {
        put::<K, Own, _>(out, &value.bytes(), table)
    }

    #[inline(always)]
    pub fn put_child<K: Known, Part, Nth>(
        self,
        value: &(impl Fits<Set, Part, Nth> + ?Sized),
        out: &mut Out,
        table: Table,
    ) -> Table {
        put::<K, Own, _>(out, &value.bytes(), table)
    }

    #[inline(always)]
    pub fn put_with<K: Known, Part, Nth>(
        self,
        value: &(impl Fits<Set, Part, Nth> + ?Sized),
        out: &mut Out,
        table: Table,
        extras: &Extras<'_>,
    ) -> Table {
        put_with::<K, Own, _>(out, &value.bytes(), table, extras)
    }

    #[inline(always)]
    pub fn star<D: Named, Part, Nth>(self, value: &(impl Fits<Set, Part, Nth> + ?Sized)) -> Star {
        Star::read::<D>(Arg::from(value.bytes()).0)
    }
}
