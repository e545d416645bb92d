//! The options and arguments that the targets build from the fuzzer's bytes.

use std::{fmt, ptr};

use arbitrary::Arbitrary;
use cformat::{Arg, DataModel, Dialect, Locale, Options, columns, decimal};
use serde::{Serialize, Serializer};

#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Settings {
    dialect: u8,
    locale: u8,
    model: u8,
    names: bool,
    has_conversions: bool,
    ties_away: bool,
    pub forgiving: bool,
    pub limits: Option<Limits>,
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Limits {
    pub max_field: u8,
    pub max_output: u16,
}

fn pick<T: Copy, const N: usize>(number: u8, from: [T; N]) -> T {
    from[usize::from(number) % N]
}

impl Settings {
    pub fn dialect(self) -> Dialect {
        Dialect::ALL[usize::from(self.dialect) % Dialect::ALL.len()]
    }

    pub fn locale(self) -> Locale {
        let odd = [Locale::new('٫', '\u{202f}', &[1, 2, 0]), Locale::new('\0', '𝄞', &[3, 2])];
        pick(self.locale, [Locale::default(), odd[0], odd[1], Locale::new(',', '.', &[])])
    }

    /// The options that a macro uses, but with an output limit low enough to keep the fuzzer quick.
    pub fn of_macro(self) -> Options {
        let options = Options::new().dialect(self.dialect()).locale(self.locale());
        options.forgiving(true).max_output(1 << 16)
    }

    pub fn options(self) -> Options {
        let model = pick(self.model, [DataModel::Lp64, DataModel::Ilp32, DataModel::Llp64]);
        let options = self.of_macro().forgiving(self.forgiving).data_model(model);
        let letters = if self.has_conversions { "khq@" } else { "" };
        let options = options.names(self.names).conversions(letters).ties_away(self.ties_away);
        self.limits.map_or(options, |limits| {
            options.max_field(limits.max_field.into()).max_output(limits.max_output.into())
        })
    }
}

#[derive(Arbitrary, Debug)]
pub enum Value {
    Null,
    Bool(bool),
    Char(char),
    Small(i8),
    Int(i32),
    Unsigned(u64),
    Huge(i128),
    Single(f32),
    Double(f64),
    Pointer(usize),
    Text(String),
    Bytes(Vec<u8>),
    Columns(String),
    Shown(Shown),
    Error(Shown),
    Data(Tree),
    Decimal(Numeral),
    ShownDecimal(Shown),
    Verbatim(Vec<u8>),
}

impl Value {
    pub fn arg(&self) -> Arg<'_> {
        match self {
            Self::Null => Arg::NULL,
            Self::Bool(value) => value.into(),
            Self::Char(value) => value.into(),
            Self::Small(value) => value.into(),
            Self::Int(value) => value.into(),
            Self::Unsigned(value) => value.into(),
            Self::Huge(value) => value.into(),
            Self::Single(value) => value.into(),
            Self::Double(value) => value.into(),
            Self::Pointer(address) => ptr::without_provenance::<u8>(*address).into(),
            Self::Text(text) => text.into(),
            Self::Bytes(bytes) => bytes.into(),
            Self::Columns(text) => columns(text).into(),
            Self::Shown(value) => Arg::display(value),
            Self::Error(error) => Arg::error(error),
            Self::Data(tree) => Arg::json(tree),
            Self::Decimal(Numeral(text)) => decimal(text.as_str()).into(),
            Self::ShownDecimal(value) => decimal(value).into(),
            Self::Verbatim(field) => Arg::verbatim(field),
        }
    }
}

/// Text that is often a number.
#[derive(Debug)]
pub struct Numeral(pub String);

impl Arbitrary<'_> for Numeral {
    fn arbitrary(input: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
        let chars =
            <&[u8]>::arbitrary(input)?.iter().map(|&byte| pick(byte, *b"00123455678999.e-+ "));
        Ok(Self(chars.map(char::from).collect()))
    }
}

/// Displays `text` repeated `times` times, and then fails if `fails` is set.
#[derive(Arbitrary, Debug)]
pub struct Shown {
    times: u8,
    fails: bool,
    text: String,
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.times).try_for_each(|_| f.write_str(&self.text))?;
        if self.fails { Err(fmt::Error) } else { Ok(()) }
    }
}

impl std::error::Error for Shown {}

/// Serde's data model, with map keys of any type.
#[derive(Arbitrary, Debug)]
pub enum Tree {
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    Shown(Shown),
    Maybe(Option<Box<Tree>>),
    Variant(Box<Tree>),
    List(Vec<Tree>),
    Map(Vec<(Tree, Tree)>),
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(to),
            Self::Int(value) => value.serialize(to),
            Self::Float(value) => value.serialize(to),
            Self::Text(text) => text.serialize(to),
            Self::Shown(value) => to.collect_str(value),
            Self::Maybe(tree) => tree.serialize(to),
            Self::Variant(tree) => to.serialize_newtype_variant("Tree", 0, "l", tree),
            Self::List(items) => items.serialize(to),
            Self::Map(pairs) => to.collect_map(pairs.iter().map(|(key, value)| (key, value))),
        }
    }
}
