//! From a number that a constant has worked out to the types that check an argument.

use cformat_syntax::{Takes, Way};

use super::messages::{part, row};
use super::probe::Try;
use super::route::Unused;
use super::takes;

/// A way of taking an argument, by its [`code`].
pub struct Coded<const CODE: u16>;

/// What the macro names itself for a literal.
pub trait Taken {
    /// The steps of the probe.
    type Steps;
    /// The same where the argument may be a list of all the arguments.
    type OrList;
    /// What the error names.
    type Part;
}

pub(super) const UNUSED: u16 = u16::MAX;
pub(super) const LIST: u16 = u16::MAX - 1;

impl Taken for Coded<UNUSED> {
    type Steps = Try<Unused, ()>;
    type OrList = Self::Steps;
    type Part = part::format;
}

impl Taken for Coded<LIST> {
    type Steps = takes::List<row::List>;
    type OrList = Self::Steps;
    type Part = part::format;
}

/// The code of `takes` for the part of this name.
const fn named(takes: Takes, part: &str) -> u16 {
    let part = match part.as_bytes() {
        [letter] => *letter,
        b"width" => b'*',
        b"precision" => b'.',
        _ => 0,
    };
    u16::from_be_bytes([takes as u8, part])
}

macro_rules! ways {
    ($($takes:ident for $row:ident: $($part:ident)*;)*) => {
        $($(impl Taken for Coded<{ named(Takes::$takes, stringify!($part)) }> {
            type Steps = takes::$takes;
            type OrList = takes::$takes<takes::List<row::$row>>;
            type Part = part::$part;
        })*)*

        /// A part that has no message of its own gets the first of its row.
        pub(super) const fn code(Way { takes, part }: Way) -> u16 {
            let mut parts: &[&str] = match takes {
                $(Takes::$takes => &[$(stringify!($part)),*],)*
            };
            let (first, code) = (named(takes, parts[0]), u16::from_be_bytes([takes as u8, part]));
            while let [part, others @ ..] = parts {
                if named(takes, part) == code {
                    return code;
                }
                parts = others;
            }
            first
        }
    };
}

ways! {
    Integer for Integer: d i u o x X b B D U O;
    Count for Count: width precision;
    OnlyInteger for OnlyInteger: x;
    OnlyNumber for OnlyNumber: d i u o x X f e E g G;
    Number for Number: f F e E g G a A;
    Whole for Whole: o x X;
    Real for Real: d i u f F e E g G;
    CharOrText for CharOrText: c;
    Char for Char: c C;
    CharOrNumber for CharOrNumber: c;
    Truth for Truth: y Y;
    Text for Text: s S;
    OnlyText for OnlyText: s;
    Pointer for Pointer: p;
    Counter for Counter: n;
    Data for Data: J q Q T V;
    DataOrText for Data: J q Q;
    Object for Anything: s r a;
    Anything for Anything: format;
}
