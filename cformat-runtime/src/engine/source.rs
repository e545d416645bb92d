//! Where the loop gets an argument that the call's slice does not have.

use cformat_syntax::{Flags, Use};

use super::call::Call;
use super::directives::Step;
use crate::fault::Fault;
use crate::value::Value;

/// What the loop asks for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) argument: Use,
    /// `WIDTH` or `PRECISION` for a `*`, and else `NONE`.
    pub(crate) star: Flags,
    /// The directive that takes the argument.
    pub(crate) step: &'a Step,
    pub(crate) call: &'a Call<'a>,
}

impl<'a> Request<'a> {
    /// The name of the argument, if the directive takes it by name.
    #[inline]
    pub(crate) fn name(&self) -> Option<&'a str> {
        self.call.name(&self.step.entry, &self.step.span)
    }
}

/// Supplies arguments on demand. It is asked once for each use, in the order of the format.
pub(crate) trait Source {
    /// `None` if there is no such argument.
    fn get(&mut self, _: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        Ok(None)
    }
}
