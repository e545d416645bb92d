//! The parts of a format.

use super::directive::Directive;

/// A part of a [`Format`](super::Format).
///
/// # Examples
/// ```
/// use cformat::{Format, Piece};
///
/// let format = Format::parse("load %5.1f")?;
/// let pieces: Vec<_> = format.pieces().collect();
/// assert!(matches!(pieces[..], [Piece::Text("load "), Piece::Directive(_)]));
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Piece<'a> {
    /// Text that is copied.
    Text(&'a str),
    /// A directive. `%%` is one too.
    Directive(Directive<'a>),
}
