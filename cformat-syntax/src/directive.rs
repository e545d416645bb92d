//! A well-formed directive.

use core::num::NonZeroU32;
use core::ops::Range;

use crate::kind::ArgKind;
use crate::spec::{Flags, Spec};
use crate::type_set::TypeSet;

/// What it takes to print a directive, and what a table keeps of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// What it asks for. A `*` is still to be filled in.
    pub spec: Spec,
    /// The argument that it prints, counted from 1. Named directives are counted as the others are.
    pub value: Option<NonZeroU32>,
    /// The argument that gives the width.
    pub width_from: Option<NonZeroU32>,
    /// The argument that gives the precision.
    pub precision_from: Option<NonZeroU32>,
}

/// A directive as the parser found it.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// What it takes to print it.
    pub entry: Entry,
    /// Its bytes in the format.
    pub span: Range<usize>,
    /// Its conversion, as it is written.
    pub letter: u8,
    /// The number of bytes of the length that stands before that.
    pub length_len: u8,
    /// The types that a literal accepts for the value.
    pub set: TypeSet,
    /// The parts that are written.
    pub written: Flags,
    /// Those that are written and have no effect on this conversion.
    pub ignored: Flags,
    /// The flags that are written more than once.
    pub repeated: Flags,
}

/// One use of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    /// Counted from 0.
    pub index: usize,
    /// What is made of it.
    pub kind: ArgKind,
}

impl Use {
    /// The index of the argument with this number. One that no `usize` holds is past every list.
    #[inline]
    pub const fn index_of(number: NonZeroU32) -> usize {
        crate::spec::saturated(number.get() - 1)
    }
}

impl Entry {
    /// The arguments that it reads: width, precision, value.
    pub fn uses(&self) -> impl Iterator<Item = Use> + Clone + use<> {
        let value = (self.value, ArgKind::of(self.spec.conversion()));
        [(self.width_from, ArgKind::Integer), (self.precision_from, ArgKind::Integer), value]
            .into_iter()
            .filter_map(|(number, kind)| Some(Use { index: Use::index_of(number?), kind }))
    }
}

/// How many needs a constant format can have of one argument, as `%1$d %1$s` has two. The macro cannot
/// read such a format, and so passes each argument this many times.
pub const CONSTANT_NEEDS: usize = 4;

/// What a directive needs of the type of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Need {
    /// The types that fit.
    pub set: TypeSet,
    /// What the error names: the letter of the conversion, `*` for a width, `.` for a precision, or `%`
    /// for the format.
    pub part: u8,
}

impl Need {
    /// For the width, the precision and the value of a directive: the number of the argument, if it is
    /// one, and what is needed of it.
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

    /// Where any value will do, the error is about the format.
    pub const fn new(set: TypeSet, part: u8) -> Self {
        Self { set, part: if matches!(set, TypeSet::Anything) { b'%' } else { part } }
    }
}
