//! Where the loop gets an argument that the call's slice does not have.

use core::ops::Range;

use cformat_syntax::{Entry, Use};

use super::call::Call;
use crate::fault::Fault;
use crate::value::Value;

/// What the loop asks for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) argument: Use,
    /// The directive that takes it, and its bytes in the format.
    pub(crate) entry: &'a Entry,
    pub(crate) span: &'a Range<usize>,
    pub(crate) call: &'a Call<'a>,
}

impl<'a> Request<'a> {
    /// The name that stands for the argument's position.
    #[inline]
    pub(crate) fn name(&self) -> Option<&'a str> {
        self.call.name(self.entry, self.span)
    }
}

/// Gives each argument when it is asked: once for each use, in the order of the format.
pub(crate) trait Source {
    /// `None` if there is no such argument.
    fn get(&mut self, _: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        Ok(None)
    }
}
