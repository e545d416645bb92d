//! A well-formed directive.

use core::num::NonZeroU32;
use core::ops::Range;

use crate::kind::ArgKind;
use crate::spec::{Flags, Spec};
use crate::type_set::TypeSet;

/// Everything that is needed to print a directive. A table stores one of these for each directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The conversion, flags, width, precision and length. A width or precision from a `*` is not
    /// filled in yet.
    pub spec: Spec,
    /// The argument to print, counted from 1. Named directives are numbered in order, like any
    /// others.
    pub value: Option<NonZeroU32>,
    /// The argument that gives the width.
    pub width_from: Option<NonZeroU32>,
    /// The argument that gives the precision.
    pub precision_from: Option<NonZeroU32>,
}

/// A directive as the parser found it.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// What is needed to print the directive.
    pub entry: Entry,
    /// The directive's byte range in the format.
    pub span: Range<usize>,
    /// The conversion letter, as written.
    pub letter: u8,
    /// The number of bytes in the length modifier before `letter`.
    pub length_len: u8,
    /// The types that a literal accepts for the value.
    pub set: TypeSet,
    /// The parts that are written: flags, width, precision and length.
    pub written: Flags,
    /// The parts in `written` that have no effect on this conversion.
    pub ignored: Flags,
    /// The flags that are written more than once.
    pub repeated: Flags,
}

/// One use of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    /// The argument's index, counted from 0.
    pub index: usize,
    /// The kind of value that the argument is used as.
    pub kind: ArgKind,
}

impl Use {
    /// Converts an argument number, counted from 1, to an index. If that does not fit a `usize`, it
    /// saturates, and so is out of range for any argument list.
    #[inline]
    pub const fn index_of(number: NonZeroU32) -> usize {
        crate::spec::saturated(number.get() - 1)
    }
}

impl Entry {
    /// The arguments that the directive reads, in the order width, precision, value.
    pub fn uses(&self) -> impl Iterator<Item = Use> + Clone + use<> {
        let value = (self.value, ArgKind::of(self.spec.conversion()));
        [(self.width_from, ArgKind::Integer), (self.precision_from, ArgKind::Integer), value]
            .into_iter()
            .filter_map(|(number, kind)| Some(Use { index: Use::index_of(number?), kind }))
    }
}

/// How many different `Need`s a `const` format can have for one argument; `%1$d %1$s` has two. The
/// macro cannot read such a format, so it passes each argument this many times.
pub const CONSTANT_NEEDS: usize = 4;

/// A directive's requirement on the type of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Need {
    /// The types that fit.
    pub set: TypeSet,
    /// The part that a type error names: the conversion letter, `*` for a width, `.` for a
    /// precision, or `%` for the format as a whole.
    pub part: u8,
}

impl Need {
    /// The needs of a directive's width, precision and value, in that order. Each comes with the
    /// number of its argument, or `None` if that part takes no argument.
    pub const fn all(parsed: &Parsed) -> [(Option<NonZeroU32>, Self); 3] {
        let entry = &parsed.entry;
        let coerces = matches!(parsed.set, TypeSet::Anything | TypeSet::SerializableOrText);
        let star =
            if coerces && entry.value.is_some() { TypeSet::Anything } else { TypeSet::StarCounts };
        [
            (entry.width_from, Self::new(star, b'*')),
            (entry.precision_from, Self::new(star, b'.')),
            (entry.value, Self::new(parsed.set, parsed.letter)),
        ]
    }

    /// Creates a need. If `set` is `Anything`, a type error names the format as a whole instead of
    /// `part`.
    pub const fn new(set: TypeSet, part: u8) -> Self {
        Self { set, part: if matches!(set, TypeSet::Anything) { b'%' } else { part } }
    }
}
