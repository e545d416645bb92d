//! What a directive asks of a renderer.

/// The default limit of a width or precision.
pub const MAX_FIELD: u32 = 1 << 20;

/// The parts that a directive has, and the rules of its dialect that a renderer must follow.
///
/// The flags take three bytes. The top bit of each byte is unused, so that a table can store them
/// in a `str`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags(u32);

#[allow(missing_docs)]
impl Flags {
    /// The flag characters, in the order of their bits, starting at bit 0.
    pub const LETTERS: &[u8] = b"-+ #0'I";

    pub const NONE: Self = Self(0);
    pub const LEFT: Self = Self(1);
    pub const PLUS: Self = Self(1 << 1);
    pub const SPACE: Self = Self(1 << 2);
    pub const ALT: Self = Self(1 << 3);
    pub const ZERO: Self = Self(1 << 4);
    pub const GROUP: Self = Self(1 << 5);
    /// glibc's `I`, which asks for the locale's own digits. No `Locale` has such digits, so the
    /// output is unchanged.
    pub const LOCAL_DIGITS: Self = Self(1 << 6);
    pub const WIDTH: Self = Self(1 << 8);
    pub const PRECISION: Self = Self(1 << 9);
    pub const LENGTH: Self = Self(1 << 10);
    /// The conversion is a capital letter.
    pub const UPPER: Self = Self(1 << 11);
    /// Ties round away from zero.
    pub const TIES_AWAY: Self = Self(1 << 12);
    /// `%a` gives subnormals a leading 1.
    pub const NORMALIZE: Self = Self(1 << 13);
    /// `%#B` writes `0b`.
    pub const SMALL_PREFIX: Self = Self(1 << 14);
    /// Text is a C string: it counts bytes, and ends at a NUL.
    pub const C_STRING: Self = Self(1 << 16);
    /// `%n` counts characters, and so does a width when the argument is bytes.
    pub const COUNTS_CHARS: Self = Self(1 << 17);

    /// An argument gives the width or the precision.
    pub const STARS: Self = Self(1 << 18);
    /// The width or the precision as written is past the limit. This is set even if the conversion
    /// ignores that part.
    pub const PAST_LIMIT: Self = Self(1 << 19);
    /// In a table, the directive's header has the long form.
    pub const LONG: Self = Self(1 << 20);
    /// The directive takes its argument by name. [`name_of`](crate::name_of) finds the name.
    pub const NAMED: Self = Self(1 << 22);

    /// The flag that `byte` stands for, if any.
    #[inline]
    pub const fn of(byte: u8) -> Self {
        // A table and not a `match`, which would become an indirect jump.
        const BITS: [u8; 64] = {
            let mut bits = [0; 64];
            let mut at = 0;
            while at < Flags::LETTERS.len() {
                bits[(Flags::LETTERS[at] - b' ') as usize] = 1 << at;
                at += 1;
            }
            bits
        };
        let at = byte.wrapping_sub(b' ') as usize;
        Self(if at < BITS.len() { BITS[at] as u32 } else { 0 })
    }

    /// Parses the notation of the grammar tables: each flag stands for itself, `w` for a width, `.`
    /// for a precision and `l` for a length.
    pub const fn parse(parts: &str) -> Self {
        let mut flags = Self::NONE;
        let mut at = 0;
        while at < parts.len() {
            flags = flags.with(match parts.as_bytes()[at] {
                b'w' => Self::WIDTH,
                b'.' => Self::PRECISION,
                b'l' => Self::LENGTH,
                byte => Self::of(byte),
            });
            at += 1;
        }
        flags
    }

    /// Whether any of `other` is set.
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    #[must_use]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    #[must_use]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline]
    #[must_use]
    pub const fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// Declares an enum with a function `numbered`, which turns a discriminant back into its variant.
macro_rules! listed {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $name {
            /// The reverse of `as u8`. A number that is not a discriminant gives the first variant.
            #[inline]
            pub(crate) const fn numbered(number: u8) -> Self {
                match number {
                    $(_ if number == Self::$variant as u8 => Self::$variant,)*
                    _ => [$(Self::$variant),*][0],
                }
            }
        }
    };
}

listed! {
    /// What a directive prints.
    Conversion {
        /// `d i`
        Signed,
        /// `u`
        Unsigned,
        /// `o`
        Octal,
        /// `x X`
        Hex,
        /// `b B`
        Binary,
        /// `f F`
        Fixed,
        /// `e E`
        Exponent,
        /// `g G`
        General,
        /// `a A`
        HexFloat,
        /// `s`
        Text,
        /// `c`
        Char,
        /// `p`
        Pointer,
        /// `n`
        Count,
        /// `m`
        Error,
        /// `y Y`
        Truth,
        /// `J`
        Json,
        /// `q`
        Source,
        /// `Q`
        Unadorned,
        /// Python's `a`
        AsciiSource,
        /// `T`
        Type,
        /// `V`
        Primitive,
        /// `%`
        Percent,
        /// A letter that the host has defined. It prints as `%d`, `%f` or `%s`, depending on the
        /// type of its value.
        Host,
        /// A directive that `cformat-ffi` forgives. It prints only its `%`, and skips its
        /// arguments. Its value, if it has one, is an `int`, or with [`Length::Size`] a pointer.
        Skipped,
    }
}

impl Conversion {
    /// Whether the conversion is one of `d i u o x X b B`.
    pub const fn is_integer(self) -> bool {
        matches!(self, Self::Signed | Self::Unsigned | Self::Octal | Self::Hex | Self::Binary)
    }

    /// Whether the conversion is one of `f F e E g G a A`.
    pub const fn is_float(self) -> bool {
        matches!(self, Self::Fixed | Self::Exponent | Self::General | Self::HexFloat)
    }
}

listed! {
    /// A length modifier, by the C type that it names.
    Length {
        /// The directive has no length modifier.
        None,
        /// `hh`, `w8`
        Char,
        /// `h`, `w16`
        Short,
        /// `w32`, `I32`
        Bits32,
        /// `j`, `w64`, `I64`
        Bits64,
        /// `w128`
        Bits128,
        /// `l`
        Long,
        /// `ll`, `q`
        LongLong,
        /// `L`, which is `long long` for an integer
        LongDouble,
        /// `z`, `t`
        Size,
        /// Microsoft's `w`, which names no integer
        Wide,
        /// `wf8` in a format from C. The target's C library chooses the size of each fast type.
        Fast8,
        /// `wf16` in a format from C
        Fast16,
        /// `wf32` in a format from C
        Fast32,
    }
}

/// A directive without the parts that its conversion ignores, so a renderer must honour every part
/// that is left.
///
/// It takes two 64-bit words, so that it is passed in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    /// From the lowest byte up: three bytes of flags, one for the conversion and one for the
    /// length.
    shape: u64,
    /// The width in the low half and the precision in the high half. Each is zero unless its flag
    /// is set.
    numbers: u64,
}

impl Spec {
    /// A `Spec` whose width and precision are zero.
    #[inline]
    pub const fn new(conversion: Conversion, flags: Flags, length: Length) -> Self {
        Self::from_shape(flags.0 as u64 | (conversion as u64) << 24 | (length as u64) << 32)
    }

    /// The conversion with no flag, width, precision or length.
    #[inline]
    pub const fn plain(conversion: Conversion) -> Self {
        Self::new(conversion, Flags::NONE, Length::None)
    }

    /// Everything but the width and the precision, as a number that can be a const generic
    /// argument.
    pub const fn shape(self) -> u64 {
        self.shape
    }

    /// The reverse of [`Self::shape`].
    pub const fn from_shape(shape: u64) -> Self {
        Self { shape, numbers: 0 }
    }

    /// The conversion and the length, as two ASCII bytes. Directives with equal signatures take
    /// their argument in the same way.
    pub const fn signature(self) -> [u8; 2] {
        [(self.shape >> 24) as u8, (self.shape >> 32) as u8]
    }

    /// The conversion.
    #[inline]
    pub const fn conversion(self) -> Conversion {
        Conversion::numbered((self.shape >> 24) as u8)
    }

    /// The length modifier.
    #[inline]
    pub const fn length(self) -> Length {
        Length::numbered((self.shape >> 32) as u8)
    }

    /// All the flags.
    #[inline]
    pub const fn flags(self) -> Flags {
        Flags(self.shape as u32 & 0xff_ffff)
    }

    /// Whether the directive has any of `flags`.
    pub const fn has(self, flags: Flags) -> bool {
        self.shape as u32 & flags.0 != 0
    }

    /// The width and the precision, each zero if the directive has none.
    pub const fn numbers(self) -> (u32, u32) {
        (self.numbers as u32, (self.numbers >> 32) as u32)
    }

    /// The width, or zero.
    #[inline]
    pub const fn width(self) -> usize {
        saturated(self.numbers().0)
    }

    /// The precision, if the directive has one.
    #[inline]
    pub const fn precision(self) -> Option<usize> {
        if self.has(Flags::PRECISION) { Some(saturated(self.numbers().1)) } else { None }
    }

    /// Sets the width and the precision. Each must be zero unless its flag, `WIDTH` or `PRECISION`,
    /// is set.
    #[must_use]
    pub const fn with_numbers(self, width: u32, precision: u32) -> Self {
        Self { numbers: width as u64 | (precision as u64) << 32, ..self }
    }

    /// Sets the precision and its flag.
    #[inline]
    #[must_use]
    pub const fn with_precision(self, precision: u32) -> Self {
        self.with(Flags::PRECISION).with_numbers(self.numbers().0, precision)
    }

    /// A copy of this directive with another conversion.
    #[must_use]
    pub const fn with_conversion(self, conversion: Conversion) -> Self {
        Self { shape: self.shape & !(0xff << 24) | (conversion as u64) << 24, ..self }
    }

    /// Adds flags.
    #[must_use]
    pub const fn with(self, flags: Flags) -> Self {
        Self { shape: self.shape | flags.0 as u64, ..self }
    }

    /// Removes flags.
    #[must_use]
    pub const fn without(self, flags: Flags) -> Self {
        Self { shape: self.shape & !(flags.0 as u64), ..self }
    }
}

/// `number` as a `usize`. It saturates where a `usize` has only 16 bits.
pub(crate) const fn saturated(number: u32) -> usize {
    if usize::BITS < u32::BITS && number > usize::MAX as u32 { usize::MAX } else { number as usize }
}
