//! Where the loop gets an argument that the call's slice does not have.

use cformat_syntax::{Spec, Use};

use crate::fault::Fault;
use crate::value::Value;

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
    fn get(&mut self, _: Request) -> Result<Option<Value<'_>>, Fault> {
        Ok(None)
    }
}
