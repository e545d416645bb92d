//! Writes the events of a value in a notation.
//!
//! Values recurse through here, so inlining is not forced on an unoptimised build, where it would
//! make the stack frames huge.

use super::string::has_json_escape;
use super::{Brackets, Events, Keys, Notation, Scalar, Shape};
use crate::fault::Fault;
use crate::int::Signed;
use crate::out::{Chunk, Out, Put, Word};
use crate::render::integer;

const QUOTE: Word = Word::new("\"");

/// What a notation is asked to write.
pub(crate) enum Subject<'a> {
    Scalar(Scalar<'a>),
    #[cfg(feature = "json")]
    Tree(&'a dyn super::Tree),
}

/// Writes `subject`. `indent` is 0 for one line, 1 for a tab a level, and `n + 1` for `n` spaces.
#[inline(never)]
pub(crate) fn write(
    out: &mut Out,
    notation: &Notation,
    indent: usize,
    subject: Subject<'_>,
) -> Result<(), Fault> {
    let mut writer = Writer {
        out,
        notation,
        indent,
        depth: 0,
        next: Next::Bare,
        leads: [
            Word::EMPTY,
            notation.margin,
            notation.comma.then(notation.gap),
            notation.colon,
            QUOTE.then(notation.colon),
        ],
        like_json: notation.quoting.is_like_json()
            && notation.keys == Keys::Quoted
            && !notation.unadorned,
    };
    match subject {
        #[cfg(feature = "json")]
        Subject::Tree(tree) => {
            let walked = match notation.elision {
                Some(rules) => tree.walk(&mut super::elide::Elider::new(&mut writer, rules)),
                None => tree.write(&mut writer),
            };
            walked.map_err(|halt| halt.fault)
        }
        Subject::Scalar(Scalar::Bytes(bytes)) if !notation.bytes_are_text => (writer
            .open(Shape::List))
        .and_then(|()| bytes.iter().try_for_each(|&byte| writer.scalar(Scalar::Int(byte.into()))))
        .and_then(|()| writer.close(Shape::List)),
        Subject::Scalar(value) => writer.scalar(value),
    }
    // The walk is cut short when the sink fails, which is not the value's fault.
    .or_else(|fault| if writer.out.is_stopped() { Ok(()) } else { Err(fault) })
}

/// What must stand before the next item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Bare,
    First,
    Further,
    Colon,
    /// The closing quote of the key is still to be written.
    QuoteAndColon,
}

/// The one writer of structured values.
pub struct Writer<'a, 'o> {
    out: &'a mut Out<'o>,
    notation: &'a Notation,
    indent: usize,
    depth: usize,
    next: Next,
    /// For each `Next`, what it is on one line.
    leads: [Word; 5],
    /// Whether strings and keys are written as in JSON, for which there is a quick way.
    like_json: bool,
}

impl<'o> Writer<'_, 'o> {
    /// Writes what stands before an item, and returns the place for the item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn item(&mut self) -> &mut Out<'o> {
        self.start(Word::EMPTY);
        self.out
    }

    /// Writes what stands before an item, and `first` of it, into one room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&mut self, first: Word) {
        let next = core::mem::replace(&mut self.next, Next::Further);
        let mut lead = self.leads[next as usize];
        if self.indent > 0 && matches!(next, Next::First | Next::Further) {
            self.new_line(if next == Next::First { Word::EMPTY } else { self.notation.comma });
            lead = Word::EMPTY;
        }
        let room = &mut self.out.room();
        room.word(lead);
        room.word(first);
    }

    /// Starts an item with a quote and `value`, if that is a string with nothing to escape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_plain_string(&mut self, value: Scalar<'_>) -> bool {
        let Scalar::Str(text) = value else { return false };
        let plain = self.like_json && !has_json_escape(Chunk::Text(text));
        if plain {
            self.start(QUOTE);
            self.out.str(text);
        }
        plain
    }

    #[inline(never)]
    fn new_line(&mut self, before: Word) {
        self.out.word(before.then(Word::new("\n")));
        match self.indent {
            1 => self.out.fill(b'\t', self.depth),
            indent => self.out.fill(b' ', self.depth.saturating_mul(indent - 1)),
        }
    }

    #[inline]
    fn brackets(&self, shape: Shape) -> Brackets {
        let brackets = if shape == Shape::List { self.notation.list } else { self.notation.map };
        if self.is_adorned() {
            brackets
        } else {
            Brackets { open: Word::EMPTY, close: Word::EMPTY, ..brackets }
        }
    }

    #[inline]
    fn is_adorned(&self) -> bool {
        self.depth > 0 || !self.notation.unadorned
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(&mut self, value: Scalar<'_>, quoted: bool) -> Result<(), Fault> {
        let (out, notation) = (&mut *self.out, self.notation);
        match value {
            Scalar::Str(text) => notation.quoting.chunk(out, Chunk::Text(text), quoted),
            Scalar::Bytes(bytes) => notation.quoting.chunk(out, Chunk::Bytes(bytes), quoted),
            Scalar::Display(text) => notation.quoting.display(out, text, quoted)?,
            Scalar::Char(char) => {
                notation.quoting.chunk(out, Chunk::Text(char.encode_utf8(&mut [0; 4])), quoted);
            }
            Scalar::Int(int) => integer::decimal(out, int.get()),
            Scalar::Float(float) => (notation.float)(out, float),
            Scalar::Bool(truth) => {
                out.word(if truth { Word::new("true") } else { Word::new("false") })
            }
            Scalar::Undefined => out.text("undefined"),
            Scalar::Null => out.text(notation.null),
        }
        self.check()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self) -> Result<(), Fault> {
        if self.out.is_stopped() { Err(Fault::OutputLimit) } else { Ok(()) }
    }

    #[inline(never)]
    fn other_string(&mut self, text: &str) -> Result<(), Fault> {
        self.item();
        self.atom(Scalar::Str(text), self.is_adorned())
    }

    /// A key that is not a plain string, or that may go without quotes.
    #[inline(never)]
    fn special_key(&mut self, key: Scalar<'_>) -> Result<(), Fault> {
        self.item();
        self.next = Next::Colon;
        let keys = self.notation.keys;
        if matches!(key, Scalar::Int(_) | Scalar::Float(_) | Scalar::Bool(_)) {
            let quote =
                Word::when(keys != Keys::IdentifiersAndScalars, self.notation.quoting.usual());
            self.out.word(quote);
            self.atom(key, false)?;
            self.out.word(quote);
            return Ok(());
        }
        let identifier = match key {
            Scalar::Str(name) => is_identifier(name),
            Scalar::Char(char) => is_identifier(char.encode_utf8(&mut [0; 4])),
            _ => false,
        };
        self.atom(key, keys == Keys::Quoted || !identifier)
    }
}

fn is_identifier(name: &str) -> bool {
    name.bytes().next().is_some_and(|first| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl Events for Writer<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(&mut self, value: Scalar<'_>) -> Result<(), Fault> {
        if self.start_plain_string(value) {
            self.out.word(QUOTE);
            return self.check();
        }
        if let Scalar::Int(int) = value
            && !crate::SMALL
            && let Signed { negative, magnitude } = int.get()
            && let Ok(magnitude) = u32::try_from(magnitude)
        {
            // The sign goes with what stands before it.
            self.start(Word::when(negative, b'-'));
            integer::decimal_u32(self.out, magnitude);
            return self.check();
        }
        if let Scalar::Str(text) = value {
            return self.other_string(text);
        }
        self.item();
        self.atom(value, self.is_adorned())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self, key: Scalar<'_>) -> Result<(), Fault> {
        if self.start_plain_string(key) {
            self.next = Next::QuoteAndColon;
            return Ok(());
        }
        self.special_key(key)
    }

    #[inline]
    fn open(&mut self, shape: Shape) -> Result<(), Fault> {
        let open = self.brackets(shape).open;
        self.start(open);
        (self.depth, self.next) = (self.depth + 1, Next::First);
        self.check()
    }

    #[inline]
    fn close(&mut self, shape: Shape) -> Result<(), Fault> {
        self.depth -= 1;
        let brackets = self.brackets(shape);
        if self.next == Next::First && !self.notation.opens_empty {
            self.out.word(brackets.empty);
            self.next = Next::Bare;
        } else {
            self.next = Next::First;
        }
        self.start(brackets.close);
        Ok(())
    }

    #[cfg(feature = "json")]
    fn verbatim(&mut self, json: &str) -> Result<(), Fault> {
        self.item().text(json);
        self.check()
    }
}
