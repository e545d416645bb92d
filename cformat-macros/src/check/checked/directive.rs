//! A directive of any dialect, as far as `checked!` needs to know it.

use std::ops::Range;

use cformat_syntax::{Length, MAX_FIELD, Parser, dialect};

use crate::c_dialects::table::Kind;
use crate::check::messages::Message;
use crate::check::nul::Extent;
use crate::read::checked_options::Declaration;
use crate::read::literal::Literal;

pub struct Directive {
    pub span: Range<usize>,
    /// In the order in which C takes them.
    pub reads: Vec<Read>,
    /// How far the directive reads if its argument is a string.
    pub extent: Extent,
    /// The name of `<inttypes.h>` in which the directive ends.
    pub pri: Option<Pri>,
}

/// One use of an argument.
#[derive(Clone, Copy)]
pub struct Read {
    pub kind: Kind,
    /// The index of the argument, if the directive names it with `n$`.
    pub index: Option<usize>,
}

impl Read {
    /// A use of the argument that comes next.
    pub fn next(kind: Kind) -> Self {
        Self { kind, index: None }
    }
}

impl Directive {
    /// The directive of `directives(..)` that starts at `start`.
    pub fn declared(start: usize, declaration: &Declaration) -> Self {
        let reads = declaration.types.iter().map(|&index| Read::next(Kind::Declared(index)));
        let span = start..start + declaration.text.len();
        Self { span, reads: reads.collect(), extent: Extent::ToNul, pri: None }
    }

    /// Whether this is a `%.*s`, for whose last two arguments one slice can stand.
    pub fn takes_slice(&self) -> bool {
        self.extent == Extent::Star
            && matches!(self.reads[..], [.., star, Read { kind, index: None }]
                if star.kind == Kind::Star && kind.is_string())
    }
}

/// A message whose headline is the text in `span` and then `complaint`.
pub fn complain(literal: &Literal, span: &Range<usize>, complaint: &str) -> Message {
    Message::new(span, format!("`{}` {complaint}", literal.text(span.clone())))
}

/// A name such as `<PRIu64>` in a literal, and the length and conversion that C gets for it.
pub struct Pri {
    pub span: Range<usize>,
    pub length: &'static str,
    pub letter: u8,
    /// Whether the name ends in `PTR`. It is spelled with `ll`, since not every library has `z`.
    is_size: bool,
}

impl Pri {
    /// The name that starts at `start`.
    pub fn read(bytes: &[u8], start: usize) -> Option<Self> {
        let len = bytes[start..].iter().position(|&byte| byte == b'>')? + 1;
        let name = bytes[start..start + len].strip_prefix(b"<")?;
        let directive = [b"%<", name].concat();
        let parsed = Parser::new(&dialect::c::GRAMMAR, &directive, MAX_FIELD).next()?.ok()?;
        let length = match parsed.entry.spec.length() {
            Length::None => "",
            Length::Long => "l",
            _ => "ll",
        };
        let is_size = parsed.entry.spec.length() == Length::Size;
        Some(Self { span: start..start + len, length, letter: parsed.letter, is_size })
    }

    /// The kind of the argument, if the name's length does not give it.
    pub fn kind(&self) -> Option<Kind> {
        self.is_size.then_some(Kind::WidenedSize { is_signed: b"di".contains(&self.letter) })
    }
}
