//! Where the loop gets its arguments.

use cformat_syntax::{Spec, Use};

use crate::fault::Fault;
use crate::value::{Arg, Value};

/// What the loop asks for.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub(crate) argument: Use,
    /// The directive that takes it.
    pub(crate) spec: Spec,
}

/// Gives each argument when it is asked: once for each use, in the order of the format.
pub(crate) trait Source {
    /// `None` if there is no such argument.
    fn get(&mut self, request: Request) -> Result<Option<Value<'_>>, Fault>;
}

/// The arguments of a call. A slice is by far the commonest source, and is read without a call.
pub(crate) enum Arguments<'a> {
    Slice(&'a [Arg<'a>]),
    Source(&'a mut dyn Source),
}
