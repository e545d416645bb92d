//! The table that tells the parser what a dialect accepts.

use crate::spec::{Conversion, Flags, Length, Spec};
use crate::type_set::TypeSet;

/// When a directive prints an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Consumes {
    Always,
    Never,
    /// Only if the directive has `#` or `n$`.
    WhenAsked,
}

/// A set of lengths.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lengths(u16);

impl Lengths {
    pub(crate) const INTEGER: Self = Self(!(1 << Length::Wide as u16));

    pub(crate) const fn of(lengths: &[Length]) -> Self {
        match lengths {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u16 | Self::of(rest).0),
        }
    }

    pub(crate) const fn has(self, length: Length) -> bool {
        self.0 >> length as u16 & 1 != 0
    }
}

/// The rules for some conversion letters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    letters: &'static str,
    pub(crate) conversion: Conversion,
    pub(crate) set: TypeSet,
    /// The parts that have an effect.
    pub(crate) heeds: Flags,
    /// The parts that are an error.
    pub(crate) forbids: Flags,
    /// Flags that every directive of this row gets, to tell the renderer a rule of the dialect.
    pub(crate) adds: Flags,
    /// The lengths that have an effect.
    pub(crate) lengths: Lengths,
    /// The length that applies if the directive has none of `lengths`.
    pub(crate) implied: Length,
    /// The precision that a `.` without digits gives.
    pub(crate) bare_dot: Option<u8>,
    pub(crate) consumes: Consumes,
}

impl Row {
    /// `heeds` is written as for [`Flags::parse`].
    pub(crate) const fn new(
        letters: &'static str,
        conversion: Conversion,
        set: TypeSet,
        heeds: &str,
    ) -> Self {
        let counts = conversion.is_integer() || matches!(conversion, Conversion::Count);
        let idle = matches!(conversion, Conversion::Percent | Conversion::Error);
        Self {
            letters,
            conversion,
            set,
            heeds: Flags::parse(heeds),
            forbids: Flags::NONE,
            adds: Flags::NONE,
            lengths: if counts { Lengths::INTEGER } else { Lengths(0) },
            implied: Length::None,
            bare_dot: Some(0),
            consumes: if idle { Consumes::Never } else { Consumes::Always },
        }
    }

    /// The row for `%%`. It takes no argument, so its set of types is never used.
    pub(crate) const PERCENT: Self = Self::new("%", Conversion::Percent, TypeSet::Anything, "");

    /// The row for a conversion of the host's. It keeps every part, and [`Grammar::as_if`] later
    /// drops those that have no effect.
    pub(crate) const HOST: Self = Self {
        lengths: Lengths::INTEGER,
        ..Self::new("", Conversion::Host, TypeSet::Anything, "-+ #0'w.")
    };

    pub(crate) const fn letters(self, letters: &'static str) -> Self {
        Self { letters, ..self }
    }

    /// Makes the row ignore `'` and `I`, as the C locale has no digit grouping and no digits of its
    /// own.
    pub(crate) const fn in_c_locale(self) -> Self {
        Self { heeds: self.heeds.without(Flags::GROUP.with(Flags::LOCAL_DIGITS)), ..self }
    }

    pub(crate) const fn forbids(self, parts: &str) -> Self {
        Self { forbids: Flags::parse(parts), ..self }
    }

    pub(crate) const fn adds(self, flags: Flags) -> Self {
        Self { adds: self.adds.with(flags), ..self }
    }

    pub(crate) const fn lengths(self, lengths: &[Length]) -> Self {
        Self { lengths: Lengths::of(lengths), ..self }
    }

    pub(crate) const fn implies(self, implied: Length) -> Self {
        Self { implied, ..self }
    }

    pub(crate) const fn bare_dot(self, bare_dot: Option<u8>) -> Self {
        Self { bare_dot, ..self }
    }

    pub(crate) const fn consumes(self, consumes: Consumes) -> Self {
        Self { consumes, ..self }
    }
}

/// Whether flags must be written in a fixed order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum FlagOrder {
    Free,
    /// Flags must follow the order of [`Grammar::flags`], each at most once. Only the `0` before a
    /// width may repeat.
    AsListed,
}

/// What `n$` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    /// The dialect has no `n$`.
    Malformed,
    /// Unnumbered directives keep a count of their own.
    Apart,
    /// A numbered directive also advances the count of the unnumbered ones.
    Advances,
}

/// What `*` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stars {
    /// The dialect has no `*`.
    Malformed,
    /// Every `*` takes an argument.
    Consume,
    /// A `*` takes an argument only in a directive that also prints one.
    ConsumeWithValue,
}

/// The syntax of a dialect.
#[derive(Debug)]
pub struct Grammar {
    /// Whether `%m` prints the OS error.
    pub reads_errno: bool,
    /// Whether a list as the first argument is the list of arguments.
    pub spreads_list: bool,
    /// Whether the dialect always has `%(name)s`, even without `Options::names`.
    pub has_names: bool,
    /// Whether the commonest directives are as in C, so that the parser can look them up.
    pub(crate) has_short_forms: bool,
    /// Whether the dialect has gettext's `%<PRIu64>`.
    pub(crate) has_pri: bool,
    /// Whether the `0` flag pads an integer that has a precision.
    pub zero_beside_precision: bool,
    pub(crate) rows: &'static [Row],
    /// The flag characters.
    pub(crate) flags: &'static str,
    pub(crate) flag_order: FlagOrder,
    /// For each length modifier: its text, its meaning, and the conversion letters that may follow
    /// it (empty for any letter). The first entry that matches is used.
    pub(crate) lengths: &'static [(&'static str, Length, &'static str)],
    pub(crate) numbering: Numbering,
    pub(crate) stars: Stars,
    /// Whether `.-3` is a precision of 0, and the `0` of `%01$d` a flag.
    pub(crate) lax_numbers: bool,
    /// For each byte, a combination of `ROW`, `FLAG` and `STARTS_LENGTH`. [`Self::indexed`] fills
    /// it in.
    pub(crate) classes: [u8; 256],
}

impl Grammar {
    /// The bits of an entry of `classes` that hold a conversion's row, counted from 1.
    pub(crate) const ROW: u8 = 0x3f;
    pub(crate) const FLAG: u8 = 0x40;
    pub(crate) const STARTS_LENGTH: u8 = 0x80;

    /// The defaults, which each dialect overrides as needed.
    pub(crate) const BASE: Self = Self {
        reads_errno: false,
        spreads_list: false,
        has_names: false,
        has_short_forms: false,
        has_pri: false,
        zero_beside_precision: false,
        rows: &[],
        flags: "-+ #0'",
        flag_order: FlagOrder::Free,
        lengths: &[],
        numbering: Numbering::Malformed,
        stars: Stars::Malformed,
        lax_numbers: false,
        classes: [0; 256],
    };

    /// Fills in `classes` from the other fields. Every grammar ends with this call.
    pub(crate) const fn indexed(mut self) -> Self {
        self.mark(self.flags.as_bytes(), Self::FLAG);
        let mut at = 0;
        while at < self.rows.len() {
            self.mark(self.rows[at].letters.as_bytes(), at as u8 + 1);
            at += 1;
        }
        at = 0;
        while at < self.lengths.len() {
            self.mark(self.lengths[at].0.as_bytes().split_at(1).0, Self::STARTS_LENGTH);
            at += 1;
        }
        self
    }

    const fn mark(&mut self, mut bytes: &[u8], class: u8) {
        while let [byte, rest @ ..] = bytes {
            self.classes[*byte as usize] |= class;
            bytes = rest;
        }
    }

    /// Turns `spec`, a conversion of the host's, into the directive that it would be with the
    /// conversion `letter`. Returns `None` if the dialect has no such conversion.
    pub fn as_if(&self, letter: u8, spec: Spec) -> Option<Spec> {
        let row = usize::from(self.classes[usize::from(letter)] & Self::ROW);
        let row = self.rows.get(row.checked_sub(1)?)?;
        let flags = spec.flags().within(row.heeds).with(row.adds);
        let keeps_length = spec.has(Flags::LENGTH) && row.lengths.has(spec.length());
        let length = if keeps_length { spec.length() } else { row.implied };
        let kept = |part, number| if flags.has(part) { number } else { 0 };
        let (width, precision) = spec.numbers();
        Some(
            Spec::new(row.conversion, flags, length)
                .with_numbers(kept(Flags::WIDTH, width), kept(Flags::PRECISION, precision)),
        )
    }

    /// The flags in the order in which they must be written. `None` if any order is allowed.
    pub fn flag_order(&self) -> Option<impl Iterator<Item = char>> {
        let allowed = |flag: &u8| self.rows.iter().any(|row| !row.forbids.has(Flags::of(*flag)));
        matches!(self.flag_order, FlagOrder::AsListed)
            .then(|| self.flags.bytes().filter(allowed).map(char::from))
    }

    /// The length modifiers, as they are written.
    pub fn lengths(&self) -> impl Iterator<Item = &'static str> {
        self.lengths.iter().map(|length| length.0)
    }

    /// The conversion letters, `%` among them.
    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.rows.iter().flat_map(|row| row.letters.chars())
    }
}
