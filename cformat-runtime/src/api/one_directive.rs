//! Prints one value by one directive of a larger format.

use alloc::string::String;
use core::slice;

use super::arg_request::ArgRequest;
use super::arg_source::ArgSource;
use super::directive::Directive;
use super::options::Options;
use crate::error::Error;
use crate::sink::Chunk;
use crate::value::Arg;

impl Options {
    /// Formats one directive into a new `String`. `args` are the directive's `*` width, its `*`
    /// precision and then its value, whatever its `n$` or its name says.
    ///
    /// The directive is read in the dialect of these options, which need not be the dialect of the
    /// format that it comes from. An argument that is left over is ignored.
    ///
    /// # Errors
    /// See [`Options`]. The span of an error is the directive's [`span`](Directive::span).
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Options, Piece, args};
    ///
    /// let format = Format::parse("total: %3$*1$.2f")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(Options::new().format_directive(directive, &args![6, 2.5])?, "  2.50");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn format_directive(
        &self,
        directive: Directive<'_>,
        args: &[Arg<'_>],
    ) -> Result<String, Error> {
        let text = directive.as_str();
        let options = self.names(true);
        let source = &mut InOrder(args.iter());
        let is_numbered = directive.name().is_none() && text.contains('$');
        let printed = if is_numbered && self.forgiving(false).parse("%1$s").is_err() {
            options.format_with(&without_numbers(text), source)
        } else {
            options.format_with(text, source)
        };
        printed.map_err(|error| {
            let mut error = error.at(Chunk::Text(text), 0..text.len());
            error.span = directive.span();
            error
        })
    }
}

/// `directive` without each `n$`, for a dialect that cannot read them.
#[inline]
fn without_numbers(directive: &str) -> String {
    let mut kept = String::new();
    for char in directive.chars() {
        match char {
            '$' => kept.truncate(kept.trim_end_matches(|char: char| char.is_ascii_digit()).len()),
            _ => kept.push(char),
        }
    }
    kept
}

/// Answers each request with the next argument.
struct InOrder<'a>(slice::Iter<'a, Arg<'a>>);

impl ArgSource for InOrder<'_> {
    type Error = Error;

    #[inline]
    fn get(&mut self, _: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
        Ok(self.0.next().copied())
    }
}
