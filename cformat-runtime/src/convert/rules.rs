//! What a dialect decides, as data.

use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::locale::Locale;
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::{Conversion, Dialect, Extensions, Grammar, Length, Spec};

/// The default limit of a width or precision. It is lower where a `usize` has 16 bits.
pub(crate) const MAX_FIELD: u32 =
    if usize::BITS < 32 { isize::MAX as u32 } else { cformat_syntax::MAX_FIELD };

/// The default limit of the output of a run-time format.
pub(crate) const MAX_OUTPUT: usize =
    if usize::BITS < 32 { isize::MAX as usize } else { (256u32 << 20) as usize };

/// A dialect: its grammar, and for each conversion the function that coerces a value to it.
pub struct Rules {
    pub(crate) dialect: Dialect,
    pub(crate) grammar: &'static Grammar,
    /// The default settings, which `Options` can override.
    pub(crate) settings: Settings,
    /// Whether a missing argument is JavaScript's `undefined`, and not an error.
    pub(crate) has_undefined: bool,
    /// Whether text is parsed as a number. If so, the error for a wrong argument says "text that is
    /// no number", where it would otherwise say "text".
    pub(crate) reads_text: bool,
    /// Whether `%c` parses text as the number of a character.
    pub(crate) char_reads_number: bool,
    /// How many bits an integer conversion keeps when it has no length. `None` keeps them all.
    pub(crate) integer_bits: Option<u32>,
    /// Whether `integer` lays out its own field, and so must get even the values that need no
    /// coercion. Such a dialect must also set `Settings::cast`.
    pub(crate) lays_out_integers: bool,
    /// Coerces the argument of a `*`, if that is not an integer. If `integer.walks_trees`, a
    /// `Serialize` value is passed to this function whole, before it is serialized.
    pub(crate) star: ToCount,
    pub(crate) integer: Converter,
    pub(crate) float: Converter,
    pub(crate) text: Converter,
    pub(crate) character: Converter,
    pub(crate) pointer: Converter,
    pub(crate) counter: Converter,
    pub(crate) error: Converter,
    pub(crate) json: Converter,
    pub(crate) source: Converter,
    pub(crate) primitive: Converter,
    /// The converter for `%y`, `%T` and `%%`, which print a fixed word.
    pub(crate) word: Converter,
}

impl Rules {
    #[inline]
    pub(crate) const fn converter(&self, conversion: Conversion) -> &Converter {
        use Conversion::*;
        match conversion {
            Signed | Unsigned | Octal | Hex | Binary => &self.integer,
            Fixed | Exponent | General | HexFloat => &self.float,
            Text | Host => &self.text,
            Char => &self.character,
            Pointer => &self.pointer,
            Count => &self.counter,
            Error => &self.error,
            Json => &self.json,
            Source | Unadorned | AsciiSource => &self.source,
            Primitive => &self.primitive,
            Truth | Type | Percent | Skipped => &self.word,
        }
    }
}

/// Coerces a value, and hands it to a renderer. After a fault, none of the value's output is left
/// in the buffer.
pub(crate) type Convert = fn(&mut Out, Spec, &Value<'_>, &Settings) -> Done;

/// Coerces the argument of a `*` to a width or a precision.
pub(crate) type ToCount = fn(Value<'_>) -> Result<Signed, Fault>;

/// How a dialect carries out a conversion.
#[derive(Clone, Copy)]
pub(crate) struct Converter {
    pub(crate) convert: Convert,
    pub(crate) walks_trees: bool,
}

impl Converter {
    /// For a `convert` that takes no tree (`Serialize` value). The tree is serialized first, and
    /// `convert` gets its value if that is a scalar, and otherwise a `Value::Container`.
    pub(crate) const fn of_scalars(convert: Convert) -> Self {
        Self { convert, walks_trees: false }
    }

    /// For a `convert` that is passed a tree whole, before it is serialized, and walks it once.
    pub(crate) const fn of_trees(convert: Convert) -> Self {
        Self { convert, walks_trees: true }
    }
}

/// The settings of a call that affect how a directive is printed.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) locale: Locale,
    pub(crate) sizes: Sizes,
    /// The dialect's own cast for the integer conversions. `None` casts as C does.
    pub(crate) cast: Option<fn(Int, Target) -> Option<Signed>>,
    /// Whether `%n` counts characters, which the buffer must then keep track of.
    pub(crate) counts_chars: bool,
    /// Whether an argument that no directive takes is a fault.
    pub(crate) counts_arguments: bool,
    /// Whether a negative `*` precision means zero. In C it means that there is no precision.
    pub(crate) clamps_precision: bool,
    /// Whether a decimal's whole part is laid out as Python lays out an integer.
    pub(crate) spells_integers: bool,
    pub(crate) forgiving: bool,
    /// Whether the caller wants ties rounded away from zero. printj's grammar asks for that too,
    /// but only for floats.
    pub(crate) ties_away: bool,
    pub(crate) max_field: u32,
    pub(crate) extensions: Extensions,
}

impl Settings {
    pub(crate) const C: Self = Self {
        locale: Locale::DEFAULT,
        sizes: Sizes::TARGET,
        cast: None,
        counts_chars: false,
        counts_arguments: false,
        clamps_precision: false,
        spells_integers: false,
        forgiving: false,
        ties_away: false,
        max_field: MAX_FIELD,
        extensions: Extensions::NONE,
    };
}

/// For each [`Length`], the size in bits of the integer type that it names, or zero if it names
/// none. This is a table because a `match` would become an indirect jump.
#[derive(Clone, Copy)]
pub(crate) struct Sizes([u8; 16]);

impl Sizes {
    const TARGET: Self = Self::new(core::ffi::c_long::BITS as u8, usize::BITS as u8);
    pub(crate) const LP64: Self = Self::new(64, 64);

    /// Takes the sizes in bits of C's `long` and `size_t`.
    pub(crate) const fn new(long: u8, size: u8) -> Self {
        let mut bits = [64; 16];
        bits[Length::None as usize] = 0;
        bits[Length::Wide as usize] = 0;
        bits[Length::Char as usize] = 8;
        bits[Length::Short as usize] = 16;
        bits[Length::Bits32 as usize] = 32;
        bits[Length::Bits128 as usize] = 128;
        bits[Length::Long as usize] = long;
        bits[Length::Size as usize] = size;
        Self(bits)
    }

    /// The entry for the length modifier of `spec`, found without a branch.
    #[inline]
    pub(crate) fn of(&self, spec: Spec) -> u8 {
        self.0[usize::from(spec.signature()[1]) % self.0.len()]
    }

    #[inline]
    pub(crate) fn bits(&self, length: Length) -> Option<u32> {
        let bits = self.0[length as usize];
        (!matches!(length, Length::None) && bits > 0).then_some(bits.into())
    }
}

/// The C type that an integer conversion prints.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    /// The size that the length modifier names. `None` if there is no length modifier.
    pub(crate) bits: Option<u32>,
    pub(crate) signed: bool,
}

impl Target {
    /// `%d`
    pub(crate) const INT: Self = Self { bits: None, signed: true };
    /// `%c`
    pub(crate) const BYTE: Self = Self { bits: Some(8), signed: false };

    #[inline]
    pub(crate) fn of(spec: Spec, settings: &Settings) -> Self {
        let signed = spec.conversion() == Conversion::Signed;
        let has_length = spec.shape() >> u32::BITS != 0;
        Self { bits: if has_length { settings.sizes.bits(spec.length()) } else { None }, signed }
    }

    /// Casts as C does. With no length modifier, an integer keeps its own size, and `%d` prints its
    /// value unchanged.
    #[inline]
    pub(crate) fn cast(self, int: Int) -> Signed {
        match self.bits {
            None if self.signed => int.get(),
            bits => int.cast(bits.unwrap_or(int.bits()), self.signed),
        }
    }
}
