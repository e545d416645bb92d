//! Writes the events of a value in a notation.
//!
//! Nested values recurse through this code, so `inline(always)` is off in debug builds, where it
//! would make the stack frames huge.

use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::notation::{BareKeys, Brackets, Notation, has_json_escape, json_escapes};
use crate::render::{integer, streamed};
use crate::sink::{Ascii, Chunk, Out, Word};
#[cfg(feature = "json")]
use crate::value::raw_json;
use crate::value::{Events, Shape, Value};

const QUOTE: Word = Word::new("\"");

/// What must stand before the next item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// Nothing.
    Bare,
    /// The margin after an opening bracket.
    First,
    /// The comma between two items.
    Further,
    /// The colon after a key.
    Colon,
    /// The closing quote of the key is still to be written.
    QuoteAndColon,
}

/// Writes structured values, in any notation.
pub(super) struct Writer<'a, 'o> {
    out: &'a mut Out<'o>,
    notation: &'a Notation,
    indent: usize,
    depth: usize,
    next: Next,
    /// The separator for each `Next` variant, when the output is on one line.
    leads: [Word; 5],
    /// Whether strings and keys are written as in JSON, which has a fast path.
    like_json: bool,
}

impl<'a, 'o> Writer<'a, 'o> {
    #[inline]
    pub(super) fn new(out: &'a mut Out<'o>, notation: &'a Notation, indent: usize) -> Self {
        let Notation { margin, comma, gap, colon, quoting, keys, unadorned, .. } = *notation;
        let leads = [Word::EMPTY, margin, comma.then(gap), colon, QUOTE.then(colon)];
        let like_json = quoting.is_like_json() && keys == BareKeys::None && !unadorned;
        Self { out, notation, indent, depth: 0, next: Next::Bare, leads, like_json }
    }

    /// Writes the separator before an item, and returns the buffer to write the item to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn item(&mut self) -> &mut Out<'o> {
        self.start(Word::EMPTY);
        self.out
    }

    /// Writes the separator before an item and the item's first bytes, `first`, in one store.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&mut self, first: Word) {
        let lead = self.lead();
        self.out.word(lead.then(first));
    }

    /// Returns the separator to write before an item. If that is a line break, writes it and
    /// returns an empty word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lead(&mut self) -> Word {
        let next = core::mem::replace(&mut self.next, Next::Further);
        if self.indent > 0 && matches!(next, Next::First | Next::Further) {
            self.new_line(if next == Next::First { Word::EMPTY } else { self.notation.comma });
            return Word::EMPTY;
        }
        self.leads[next as usize]
    }

    /// The fast path for a JSON string with nothing to escape: writes the separator, the opening
    /// quote and the text. Returns false if `value` must take the general path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_plain_string(&mut self, value: Value<'_>) -> bool {
        let Value::Str(text) = value else { return false };
        if !self.like_json {
            return false;
        }
        let lead = self.lead();
        self.out.short_string(lead, b'"', text, json_escapes) || self.start_long(lead, text)
    }

    #[inline(never)]
    fn start_long(&mut self, lead: Word, text: &str) -> bool {
        let plain = !has_json_escape(text);
        self.out.word(lead.then(Word::when(plain, b'"')));
        if plain {
            self.out.text_inline(text);
        } else {
            self.next = Next::Bare;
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

    fn is_adorned(&self) -> bool {
        self.depth > 0 || !self.notation.unadorned
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(&mut self, value: Value<'_>, quoted: bool) -> Done {
        let out = &mut *self.out;
        let notation = self.notation;
        match value {
            Value::Char(char) => {
                notation.quoting.chunk(out, Chunk::Text(char.encode_utf8(&mut [0; 4])), quoted);
            }
            Value::Float(float) => (notation.float)(out, float),
            Value::Bool(truth) => out.word(notation.truths[usize::from(truth)]),
            Value::Undefined => out.text("undefined"),
            _ => match (value.int(), value.chunk(), value.displayed()) {
                (Some(int), ..) => integer::decimal(out, int.get()),
                (_, Some(text), _) => notation.quoting.chunk(out, text, quoted),
                (.., Some(text)) => notation.quoting.display(out, text, quoted)?,
                _ => out.text(notation.null),
            },
        }
        self.check()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self) -> Done {
        if self.out.is_stopped() { Err(Fault::OutputLimit) } else { Ok(()) }
    }

    /// Whether `json`, which the value supplied as text, is copied to the output unparsed.
    #[cfg(feature = "json")]
    pub(super) fn copies(&self, json: &str) -> bool {
        use crate::notation::RawJson;

        let rule = self.notation.raw_json;
        let keeps_digits = rule == RawJson::ParsedButNumber && self.depth == 0;
        rule == RawJson::Copied
            || keeps_digits && raw_json::is_odd_number(json)
            || raw_json::stays_text(json)
    }

    /// Writes any scalar. This is the general path, which is not inlined.
    #[inline(never)]
    pub(super) fn other(&mut self, value: Value<'_>) -> Done {
        self.item();
        self.atom(value, self.is_adorned())
    }

    /// The general path for a key: one that is not a plain string, or that may go without quotes.
    #[inline(never)]
    fn special_key(&mut self, key: Value<'_>) -> Done {
        let keys = self.notation.keys;
        // JSON writes NaN and infinity as `null`, which as a quoted key would be mistaken for the
        // string `"null"`.
        #[cfg(feature = "json")]
        if keys == BareKeys::None && matches!(key, Value::Float(float) if !float.get().is_finite())
        {
            return Err(serde_core::ser::Error::custom("a map's key must be finite"));
        }
        self.item();
        self.next = Next::Colon;
        if matches!(key, Value::Int(_) | Value::Float(_) | Value::Bool(_)) {
            let quote = Word::when(!keys.has_bare_scalars(), self.notation.quoting.usual());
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
        self.atom(key, !(identifier && keys.has_bare_identifiers()))
    }
}

fn is_identifier(name: &str) -> bool {
    name.bytes().next().is_some_and(|first| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl Events for Writer<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(&mut self, value: Value<'_>) -> Done {
        if self.start_plain_string(value) {
            self.out.word(QUOTE);
            return self.check();
        }
        if let Value::Int(int) = value
            && !crate::SMALL
            && let Signed { negative, magnitude } = int.get()
            && let Ok(magnitude) = u32::try_from(magnitude)
        {
            let lead = self.lead();
            integer::decimal_u32(self.out, lead, negative, magnitude);
            return self.check();
        }
        if let Value::Str(_) = value {
            return self.other(value);
        }
        self.item();
        self.atom(value, self.is_adorned())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self, key: Value<'_>) -> Done {
        if self.start_plain_string(key) {
            self.next = Next::QuoteAndColon;
            return Ok(());
        }
        self.special_key(key)
    }

    #[inline]
    fn open(&mut self, shape: Shape) -> Done {
        let open = self.brackets(shape).open;
        self.start(open);
        self.depth += 1;
        self.next = Next::First;
        self.check()
    }

    #[inline]
    fn close(&mut self, shape: Shape) -> Done {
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
    fn json(&mut self, json: &str) -> Done {
        if self.copies(json) {
            self.verbatim(Value::Str(json))
        } else {
            raw_json::walk_parsed(json, self)
        }
    }

    fn verbatim(&mut self, value: Value<'_>) -> Done {
        match value {
            Value::Display(value) => streamed::write_display(self.item(), value)?,
            _ => self.item().chunk(value.chunk().unwrap_or(Chunk::Text(""))),
        }
        self.check()
    }
}
