//! The `format` of Samizdat.

use super::c;
use crate::convert::{Converter, Rules, Settings, number, text};
use crate::fault::{Done, Fault};
use crate::notation::{Notation, source};
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::{Conversion, Dialect, Spec, dialect};

const SOURCE: Notation = Notation { bytes_are_text: true, ..source::SOURCE };
const UNADORNED: Notation = Notation { unadorned: true, ..SOURCE };

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::Samizdat,
    grammar: &dialect::samizdat::GRAMMAR,
    // No cast: `%x` prints sign and magnitude, so -255 is `-ff`.
    settings: Settings { cast: Some(|int, _| Some(int.get())), ..Settings::C },
    reads_text: false,
    integer: Converter::of_scalars(|out, spec, value, settings| {
        number::print_coerced(out, spec, value.int().ok_or(Fault::WRONG), settings)
    }),
    text: Converter::of_scalars(text::only_text),
    source: Converter::of_trees(|out, spec, value, _| {
        let is_unadorned = spec.conversion() == Conversion::Unadorned;
        text::noted(out, spec, *value, if is_unadorned { &UNADORNED } else { &SOURCE })
    }),
    ..c::RULES
};

/// Like `RULES`, but `%s` prints a value that is not text as `%q` does.
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(super) const TEXT_OR_SOURCE: Rules =
    Rules { text: Converter::of_trees(text_or_source), ..RULES };

#[inline]
fn text_or_source(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match value.tree() {
        Some(tree) => text::tree(out, spec, tree, settings, &SOURCE, text_or_source),
        None if value.is_text() => text::only_text(out, spec, value, settings),
        None => text::noted(out, spec, *value, &SOURCE),
    }
}
