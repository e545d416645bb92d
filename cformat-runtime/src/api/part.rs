//! The part of a directive that an argument is for.

/// The part of a directive that an [`ArgSource`](crate::ArgSource) is asked for.
///
/// # Examples
/// ```
/// use cformat::{Arg, ArgRequest, ArgSource, Error, Options, Part};
///
/// struct Cell { width: usize, places: usize, value: f64 }
///
/// impl ArgSource for Cell {
///     type Error = Error;
///
///     fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
///         Ok(Some(match request.part() {
///             Part::Width => self.width.into(),
///             Part::Precision => self.places.into(),
///             _ => self.value.into(),
///         }))
///     }
/// }
///
/// let mut cell = Cell { width: 6, places: 2, value: 0.5 };
/// assert_eq!(Options::new().format_with("%*.*f|%.*e", &mut cell)?, "  0.50|5.00e-01");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The `*` of `%*d`.
    Width,
    /// The `*` of `%.*d`.
    Precision,
    /// What the directive prints.
    Value,
}
