//! Whether one format fits the arguments of another.

use crate::error::{Cause, Error};
use crate::out::Chunk;
use crate::syntax::{Directive, Grammar, MAX_FIELD, Parser, Use};

/// Checks that `directive` takes only arguments that `known` lists, each as the same kind.
pub(super) fn check(
    format: Chunk<'_>,
    directive: &Directive,
    known: &(impl Iterator<Item = Use> + Clone),
) -> Result<(), Error> {
    let Some(Use { index, kind }) =
        directive.uses().find(|&used| !known.clone().any(|other| other == used))
    else {
        return Ok(());
    };
    let other = known.clone().find(|other| other.index == index).map(|other| other.kind);
    Err(Error::new(
        Cause::Mismatch { number: index + 1, kind, other },
        format,
        directive.span.clone(),
    ))
}

/// Whether `format` is well formed and fits the arguments of `model`. It allocates nothing.
pub(crate) fn fits(grammar: &Grammar, format: Chunk<'_>, model: Chunk<'_>) -> bool {
    let known =
        Parser::new(grammar, model.as_bytes()).flatten().flat_map(|directive| directive.uses());
    Parser::new(grammar, format.as_bytes()).all(|parsed| {
        parsed.is_ok_and(|directive| {
            directive.largest <= MAX_FIELD && check(format, &directive, &known).is_ok()
        })
    })
}
