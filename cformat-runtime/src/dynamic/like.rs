//! Whether a translation can stand in for its original.

use super::{Call, Options};
use crate::error::{Cause, Error, Mismatch};
use crate::out::Chunk;
use crate::syntax::{ArgKind, Conversion, Directive, Length, Parser};

/// An integer that the original prints whole is taken to have at most this many bits.
const USUAL_BITS: u32 = 64;

/// One use of an argument, with how much of its value that keeps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Taken {
    pub(super) index: usize,
    kind: ArgKind,
    /// `None` if it keeps all.
    bits: Option<u32>,
}

/// What `directive` takes: for its width, its precision and its value.
pub(super) fn taken(
    directive: &Directive,
    options: &Options,
) -> impl Iterator<Item = Taken> + Clone + use<> {
    let spec = directive.spec;
    let named = options.settings().sizes.bits(spec.length);
    let bits = match spec.conversion {
        conversion if conversion.is_integer() => named.or(options.rules.integer_bits),
        Conversion::Count => named,
        Conversion::Char if spec.length == Length::None => Some(u8::BITS),
        _ => None,
    };
    let stars = [directive.width_from, directive.precision_from].iter().flatten().count();
    directive.uses().enumerate().map(move |(at, used)| Taken {
        index: used.index,
        kind: used.kind,
        bits: bits.filter(|_| at == stars),
    })
}

/// Checks one directive of a translation. `known` gives the original's uses of an argument.
pub(super) fn check<I: Iterator<Item = Taken> + Clone>(
    format: Chunk<'_>,
    directive: &Directive,
    options: &Options,
    known: impl Fn(usize) -> I,
) -> Result<(), Error> {
    taken(directive, options).try_for_each(|Taken { index, kind, bits }| {
        let mut known = known(index);
        let alike = known.clone().filter(|other| other.kind == kind);
        // Where the original takes an argument in several ways, each of them is allowed.
        let why = match (alike.map(|other| other.bits.unwrap_or(USUAL_BITS)).min(), bits) {
            (Some(needed), Some(bits)) if bits < needed => Mismatch::Cuts(bits),
            (Some(_), _) => return Ok(()),
            (None, _) if kind == ArgKind::Counter => Mismatch::AddsCounter,
            (None, _) => {
                known.next().map_or(Mismatch::Absent, |other| Mismatch::Kind(kind, other.kind))
            }
        };
        Err(Error::new(Cause::Mismatch(why, index + 1), format, directive.span.clone()))
    })
}

/// The same for a macro, which allocates nothing and has the values at hand.
pub(super) fn fits(call: &Call<'_>, original: Chunk<'_>) -> bool {
    let Call { options, format, .. } = *call;
    let known = |index: usize| {
        let directives = Parser::new(options.rules.grammar, original.as_bytes()).flatten();
        directives.flat_map(|one| taken(&one, options)).filter(move |one| one.index == index)
    };
    Parser::new(options.rules.grammar, format.as_bytes()).all(|parsed| {
        parsed.is_ok_and(|directive| {
            directive.largest <= options.max_field
                && check(format, &directive, options, known).is_ok()
                && suits_values(call, &directive, |index| {
                    known(index).all(|one| one.bits.is_none())
                })
        })
    })
}

/// What the formats alone do not tell: whether each `*` is within the limit, and whether a length
/// keeps a value that the original prints whole, be it a large `u64` or an `i128`.
fn suits_values(call: &Call<'_>, directive: &Directive, is_whole: impl Fn(usize) -> bool) -> bool {
    let int = |index: usize| call.args.get(index)?.0.facet(false).int();
    let star = |number: Option<core::num::NonZeroU32>| Some(int(number?.get() as usize - 1)?.get());
    let precision = star(directive.precision_from).filter(|count| !count.negative);
    let keeps = |Taken { index, kind, bits }| match (int(index), bits) {
        (Some(int), Some(bits)) if kind == ArgKind::Integer && is_whole(index) => {
            let signed = directive.spec.conversion == Conversion::Signed || int.get().negative;
            int.cast(bits, signed) == int.get()
        }
        _ => true,
    };
    let mut stars = star(directive.width_from).into_iter().chain(precision);
    stars.all(|count| count.magnitude <= call.options.max_field.into())
        && taken(directive, call.options).all(keeps)
}
