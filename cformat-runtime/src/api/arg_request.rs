//! What an interpreter is asked for.

use core::fmt;

use cformat_syntax::{ArgKind, Flags};

use super::directive::Directive;
use super::part::Part;
use crate::engine::source::Request;

/// Says which argument an [`ArgSource`](crate::ArgSource) is asked for, and how it will be used.
///
/// # Examples
/// ```
/// use cformat::{Arg, ArgKind, ArgRequest, ArgSource, Error, Options};
///
/// struct Echo;
///
/// impl ArgSource for Echo {
///     type Error = Error;
///
///     fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
///         assert_eq!((request.position(), request.name()), (None, Some("size")));
///         assert_eq!(request.kind(), ArgKind::Integer);
///         Ok(request.directive().width().map(Arg::from))
///     }
/// }
///
/// assert_eq!(Options::new().names(true).format_with("%(size)3d", &mut Echo)?, "  3");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct ArgRequest<'a>(pub(super) Request<'a>);

impl<'a> ArgRequest<'a> {
    /// The position of the argument, counted from 0. `None` if it is asked for by name.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        (!self.0.step.entry.spec.has(Flags::NAMED)).then_some(self.0.argument.index)
    }

    /// The name of the argument. `None` if it is asked for by position.
    #[must_use]
    pub fn name(&self) -> Option<&'a str> {
        self.0.name()
    }

    /// The kind of argument that is wanted. It is `Integer` for a `*`, and `Data` for a conversion
    /// of the host's.
    #[must_use]
    pub fn kind(&self) -> ArgKind {
        self.0.argument.kind
    }

    /// Whether the argument is the width, the precision or the value to print. [`Part`] has an
    /// example.
    #[must_use]
    pub fn part(&self) -> Part {
        match self.0.star {
            Flags::WIDTH => Part::Width,
            Flags::PRECISION => Part::Precision,
            _ => Part::Value,
        }
    }

    /// The directive that takes the argument.
    #[must_use]
    pub fn directive(&self) -> Directive<'a> {
        Directive::in_call(self.0.call, self.0.step)
    }
}

impl fmt::Debug for ArgRequest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ArgRequest")
            .field("position", &self.position())
            .field("name", &self.name())
            .field("kind", &self.kind())
            .field("part", &self.part())
            .field("directive", &self.directive())
            .finish()
    }
}
