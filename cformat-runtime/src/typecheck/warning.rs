//! The warning for a wrong type in a run-time format whose text the macro can see, such as an `if` between literals.
//!
//! A step that refuses the argument has a deprecated method, which is how a warning can depend on a type.

use core::marker::PhantomData;
use core::ops::Deref;

use super::families::Family;
use super::probe::{Probe, Refuse, Try};
use super::routes::Route;
use super::steps::UnlessBytes;
use crate::value::Arg;

/// A probe for the warning. It is a type of its own, since more methods on `Probe` would slow every literal's build.
pub struct Lint<V, Steps>(PhantomData<fn(V, Steps)>);

/// The `Lint` that tries the steps of a probe.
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

    /// The argument as its directive takes it.
    #[inline(always)]
    pub fn arg<'r>(&self, value: &'r &'a T) -> Arg<'r> {
        R::arg(value)
    }
}

impl<T: ?Sized, F: Family<T>, Set, Next> Lint<&T, Refuse<F, Set, Next>> {
    /// No value, since the type does not fit.
    #[inline(always)]
    pub fn arg(&self, _: &&T) -> Arg<'static> {
        Arg::NULL
    }
}

impl<T: ?Sized, F: Family<T>, Set, Next> Lint<&T, Refuse<F, UnlessBytes<Set>, Next>> {
    /// A list of integers gets no warning, since its element may not have a type yet.
    #[inline(always)]
    pub fn check_type(&self) {}
}
