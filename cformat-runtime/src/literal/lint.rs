//! The warning for a wrong type where a format is read at run time, although the macro can read it too.
//!
//! A probe's last step has a deprecated method, which is the only warning that can depend on a type.

use core::marker::PhantomData;
use core::ops::Deref;

use super::messages::row;
use super::probe::{Family, Primitives, Probe, Refuse, Try, probe};
use super::route::{CString, OwnShown, Route, Unused};

/// The steps for `%s`. Those of a literal would make bytes of a list of untyped numbers.
type Steps = Try<OwnShown, Refuse<Primitives<CString>, row::CString, Try<Unused, ()>>>;

/// `probe` for these steps.
#[inline(always)]
pub fn no_c_string<V>(value: V) -> Probe<V, Steps> {
    probe(value)
}

/// A probe for the warning. Were its methods those of `Probe`, every literal would pay for the search.
pub struct Lint<V, Steps>(PhantomData<fn(V, Steps)>);

/// Starts on the steps of a probe.
#[inline(always)]
pub fn lint<V, Steps>(_: Probe<V, Steps>) -> Lint<V, Steps> {
    Lint(PhantomData)
}

impl<V, Steps, Next> Deref for Lint<V, Steps>
where
    Probe<V, Steps>: Deref<Target = Probe<V, Next>>,
{
    type Target = Lint<V, Next>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &Lint(PhantomData)
    }
}

impl<'a, T: ?Sized, R: Route<&'a T>, Next> Lint<&'a T, Try<R, Next>> {
    /// The type fits.
    #[inline(always)]
    pub fn check_type(&self) {}
}

macro_rules! warnings {
    ($($($row:ident)* => $warning:literal,)*) => {$($(
        impl<T: ?Sized, F: Family<T>, Next> Lint<&T, Refuse<F, row::$row, Next>> {
            /// The type does not fit.
            #[deprecated = $warning]
            #[inline(always)]
            pub fn check_type(&self) {}
        }
    )*)*};
}

warnings! {
    Integer OnlyInteger Whole => "the directive for this argument needs an integer",
    Count => "the `*` for this argument needs an integer",
    Number OnlyNumber Real => "the directive for this argument needs a number",
    Char CharOrNumber CharOrText => "the directive for this argument needs a `char` or an integer",
    Truth => "the directive for this argument needs a `bool` or an integer",
    OnlyText => "the directive for this argument needs text",
    Pointer => "the directive for this argument needs a pointer",
    Counter => "the directive for this argument needs a `&Cell<usize>`",
    CString => "`%s` does not read this as a C string: pass `c_str(&array)`, or `unsafe { CStr::from_ptr(pointer) }`",
}
