//! The warning for a wrong type where a format is read at run time, although the macro can read it too.
//!
//! A probe's last step has a deprecated method, which is the only warning that can depend on a type.

use core::marker::PhantomData;
use core::ops::Deref;

use super::probe::{Probe, Try};
use super::routes::Route;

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
