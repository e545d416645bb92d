//! Writes the events of a value in a notation.

use super::{Brackets, Keys, Notation};
use crate::fault::Fault;
use crate::out::{Chunk, Out, Put, Word};
use crate::render::integer;
use crate::value::{Events, Shape, Value};

/// Writes `value`. `indent` is 0 for one line, 1 for a tab a level, and `n + 1` for `n` spaces.
#[inline(never)]
pub(crate) fn write(
    out: &mut Out,
    notation: &Notation,
    indent: usize,
    value: Value<'_>,
) -> Result<(), Fault> {
    let mut writer = Writer { out, notation, indent, depth: 0, next: Next::Bare };
    let value = value.as_data();
    match value {
        #[cfg(feature = "json")]
        Value::Data(tree) | Value::Nested(_, tree) => {
            let walked = match notation.elision {
                Some(rules) => tree.walk(&mut super::elide::Elider::new(&mut writer, rules)),
                None => tree.write(&mut writer),
            };
            walked.map_err(|halt| halt.fault)
        }
        Value::Bytes(bytes) if !notation.bytes_are_text => {
            writer.open(Shape::List)?;
            bytes.iter().try_for_each(|&byte| writer.scalar(Value::Int(byte.into())))?;
            writer.close(Shape::List)
        }
        _ => writer.scalar(value),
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
}

/// The one writer of structured values.
pub struct Writer<'a, 'o> {
    out: &'a mut Out<'o>,
    notation: &'a Notation,
    indent: usize,
    depth: usize,
    next: Next,
}

impl<'o> Writer<'_, 'o> {
    /// Writes what stands before an item, and returns the place for the item.
    #[inline]
    pub(super) fn item(&mut self) -> &mut Out<'o> {
        match core::mem::replace(&mut self.next, Next::Further) {
            Next::Bare => {}
            Next::First => self.space(Word::EMPTY, self.notation.margin),
            Next::Further => self.space(self.notation.comma, self.notation.gap),
        }
        self.out
    }

    /// Writes `before`, then a new line or else `on_one_line`.
    #[inline(always)]
    fn space(&mut self, before: Word, on_one_line: Word) {
        if self.indent > 0 {
            return self.new_line(before);
        }
        let room = &mut self.out.room();
        room.word(before);
        room.word(on_one_line);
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

    #[inline(always)]
    fn atom(&mut self, value: Value<'_>, quoted: bool) -> Result<(), Fault> {
        let (out, notation) = (&mut *self.out, self.notation);
        if let Some(text) = value.chunk() {
            notation.quoting.chunk(out, text, quoted);
        } else if let Some(text) = value.displayed() {
            notation.quoting.display(out, text, quoted)?;
        } else if let Some(int) = value.int() {
            integer::decimal(out, int.get());
        } else {
            match value {
                Value::Char(char) => {
                    notation.quoting.chunk(out, Chunk::Text(char.encode_utf8(&mut [0; 4])), quoted);
                }
                Value::Float(float) => (notation.float)(out, float),
                Value::Bool(truth) => {
                    out.word(if truth { Word::new("true") } else { Word::new("false") })
                }
                Value::Undefined => out.text("undefined"),
                _ => out.text(notation.null),
            }
        }
        self.check()
    }

    #[inline(always)]
    fn check(&self) -> Result<(), Fault> {
        if self.out.is_stopped() { Err(Fault::OutputLimit) } else { Ok(()) }
    }

    /// A key that is not a plain string, or that may go without quotes.
    #[inline(never)]
    fn special_key(&mut self, key: Value<'_>) -> Result<(), Fault> {
        let keys = self.notation.keys;
        if matches!(key, Value::Int(_) | Value::Float(_) | Value::Bool(_)) {
            let quote =
                Word::when(keys != Keys::IdentifiersAndScalars, self.notation.quoting.usual());
            self.out.word(quote);
            self.atom(key, false)?;
            self.out.word(quote);
            return Ok(());
        }
        let identifier = match key {
            Value::Str(name) => is_identifier(name),
            Value::Char(char) => is_identifier(char.encode_utf8(&mut [0; 4])),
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
    #[inline(always)]
    fn scalar(&mut self, value: Value<'_>) -> Result<(), Fault> {
        self.item();
        self.atom(value, self.is_adorned())
    }

    #[inline(always)]
    fn key(&mut self, key: Value<'_>) -> Result<(), Fault> {
        self.item();
        match key {
            Value::Str(_) if self.notation.keys == Keys::Quoted => self.atom(key, true)?,
            _ => self.special_key(key)?,
        }
        self.out.word(self.notation.colon);
        self.next = Next::Bare;
        Ok(())
    }

    #[inline]
    fn open(&mut self, shape: Shape) -> Result<(), Fault> {
        let open = self.brackets(shape).open;
        self.item().word(open);
        (self.depth, self.next) = (self.depth + 1, Next::First);
        self.check()
    }

    #[inline]
    fn close(&mut self, shape: Shape) -> Result<(), Fault> {
        self.depth -= 1;
        let brackets = self.brackets(shape);
        if self.next == Next::First && !self.notation.opens_empty {
            self.out.word(brackets.empty);
        } else {
            self.space(Word::EMPTY, self.notation.margin);
        }
        self.out.word(brackets.close);
        self.next = Next::Further;
        Ok(())
    }

    #[cfg(feature = "json")]
    fn verbatim(&mut self, json: &str) -> Result<(), Fault> {
        self.item().text(json);
        self.check()
    }
}
