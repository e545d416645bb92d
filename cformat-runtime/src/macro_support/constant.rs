//! A format that is a constant. The macro cannot see its text, so the compiler runs the parser.
//!
//! Every check runs inside the argument of a const generic, because `cargo check` evaluates those. The call then
//! prints through `engine::run`, from a table that the compiler has made.

use core::num::NonZeroU32;

use cformat_syntax::table::Header;
use cformat_syntax::{
    CONSTANT_NEEDS as NEEDS, Conversion, Flags, Grammar, Need, Parsed, Parser, Use, Words, name_of,
};

use super::forgiving::with_call;
use crate::convert::MAX_FIELD;
use crate::dialect::Named;
use crate::engine::{Call, forgiving};
use crate::locale::Locale;
use crate::sink::{Chunk, Out};
use crate::typecheck::sets::{LIST, UNUSED};
use crate::value::Arg;

type Message = Words<256>;

/// A constant format, checked against a call with `N` arguments.
pub struct Constant<const N: usize> {
    /// The format.
    pub text: &'static str,
    grammar: &'static Grammar,
    /// The name of each argument, which is empty if it has none.
    names: [&'static str; N],
    /// For each argument, what the directives need of it, in their order.
    needs: [[Option<Need>; NEEDS]; N],
    /// How many arguments the format takes.
    pub needed: usize,
    /// Whether the only argument has to be a list of all the arguments.
    is_list: bool,
    mistake: Message,
}

impl<const N: usize> Constant<N> {
    /// With `may_be_list`, a single argument can stand for several.
    pub const fn new<D: Named>(
        text: &'static str,
        names: [&'static str; N],
        may_be_list: bool,
    ) -> Self {
        let mut this = Self {
            text,
            names,
            grammar: D::RULES.grammar,
            needs: [[None; NEEDS]; N],
            needed: 0,
            is_list: false,
            mistake: Message::EMPTY,
        };
        this.check(may_be_list);
        this
    }

    const fn parser(&self) -> Parser<'static> {
        Parser::new(self.grammar, self.text.as_bytes(), MAX_FIELD).with_names()
    }

    const fn written(&self, start: usize, end: usize) -> &'static [u8] {
        self.text.as_bytes().split_at(end).0.split_at(start).1
    }

    /// Like [`Need::all`], but a name gives the number of the argument with that name, or `None` if there is none.
    const fn uses(&self, parsed: &Parsed) -> [(Option<NonZeroU32>, Need); 3] {
        let mut uses = Need::all(parsed);
        if let Some(name) = name_of(self.written(parsed.span.start, parsed.span.end)) {
            let mut index = 0;
            while index < N && (name.is_empty() || !equal(self.names[index], name)) {
                index += 1;
            }
            uses[2].0 = if index < N { NonZeroU32::new(index as u32 + 1) } else { None };
        }
        uses
    }

    /// Fills in `needs`, and writes the message for the first mistake into `mistake`.
    const fn check(&mut self, may_be_list: bool) {
        let (mut parser, mut lacking) = (self.parser(), None);
        while let Some(found) = parser.step() {
            let parsed = match found {
                Ok(parsed) => parsed,
                Err(malformed) => {
                    let (start, end) = (malformed.span.start, malformed.span.end);
                    self.mistake.text("invalid directive ");
                    return malformed.reason.describe(self.blame(start, end));
                }
            };
            let (start, end, spec) = (parsed.span.start, parsed.span.end, parsed.entry.spec);
            if spec.has(Flags::PAST_LIMIT) {
                let words = self.blame(start, end);
                words.text("the width or precision is past the limit of ");
                words.number(MAX_FIELD as usize);
                return;
            }
            let reads_errno =
                self.grammar.reads_errno && matches!(spec.conversion(), Conversion::Error);
            if reads_errno && !cfg!(feature = "std") {
                self.blame(start, end).text("reading the OS error needs the `std` feature");
                return;
            }
            let mut uses: &[_] = &self.uses(&parsed);
            if spec.has(Flags::NAMED) && uses[2].0.is_none() {
                let words = self.blame(start, end).text("no argument has this name; ");
                words
                    .text("a constant cannot capture a variable, so write `name = value` after it");
                return;
            }
            while let [(number, need), others @ ..] = uses {
                uses = others;
                let Some(number) = *number else { continue };
                let index = Use::index_of(number);
                if index >= self.needed {
                    self.needed = index.saturating_add(1);
                }
                if index < N && !self.names[index].is_empty() && !spec.has(Flags::NAMED) {
                    let name = self.names[index];
                    self.blame(start, end)
                        .text("it has no name, but its argument has `")
                        .text(name)
                        .text(" =`");
                    return;
                } else if index >= N {
                    lacking = if lacking.is_some() { lacking } else { Some((start, end, index)) };
                } else if let Some(place) = self.place(index, *need) {
                    if self.needs[index][place].is_none() {
                        self.needs[index][place] = Some(*need);
                    }
                } else {
                    let words = self.blame(start, end).text("a constant takes an argument as ");
                    words.number(NEEDS).text(" kinds of value at most; pass it a second time");
                    return;
                }
            }
        }
        self.is_list = may_be_list && self.needed > 1;
        if let (Some((start, end, index)), false) = (lacking, self.is_list) {
            let needed = self.needed;
            let words = self.blame(start, end).text("argument ").number(index.saturating_add(1));
            words.text(" is missing: the format takes ").number(needed);
            words.text(", but the call has ").number(N);
            return;
        }
        let mut index = 0;
        while index < N && self.needs[index][0].is_some() {
            index += 1;
        }
        if index < N {
            match self.names[index] {
                name if name.is_empty() => self.mistake.text("argument ").number(index + 1),
                name => self.mistake.text("the argument `").text(name).text("`"),
            }
            .text(" is never used");
        }
    }

    /// Starts the message with a directive and its place.
    const fn blame(&mut self, start: usize, end: usize) -> &mut Message {
        let written = self.written(start, end);
        self.mistake.directive(written).text(" at byte ").number(start).text(": ")
    }

    /// The position of `need` among the needs of an argument, or else the first free position.
    const fn place(&self, index: usize, need: Need) -> Option<usize> {
        let mut place = 0;
        while place < NEEDS {
            match self.needs[index][place] {
                Some(other) if other.set as u8 != need.set as u8 => place += 1,
                _ => return Some(place),
            }
        }
        None
    }

    /// The compile error, if there is to be one.
    pub const fn mistake(&self) -> Option<&str> {
        let mistake = self.mistake.as_str();
        if mistake.is_empty() { None } else { Some(mistake) }
    }

    /// The number of the set and the `Taker` letter for one need of an argument. After a mistake the set is `UNUSED`, so
    /// that no error about a type follows.
    pub const fn need(&self, index: usize, place: usize) -> (u8, u8) {
        match self.needs[index][place] {
            Some(_) if self.is_list && self.mistake().is_none() => (LIST, b'%'),
            Some(need) if self.mistake().is_none() => (need.set as u8, need.part),
            _ => (UNUSED, b'%'),
        }
    }

    /// Whether any argument has more than one need.
    pub const fn has_several_needs(&self) -> bool {
        let mut index = 0;
        while index < N && self.needs[index][1].is_none() {
            index += 1;
        }
        index < N
    }

    /// The length of the table.
    pub const fn table_len(&self) -> usize {
        self.write_table(&mut [])
    }

    /// The table. `LEN` must be its `table_len`.
    pub const fn table<const LEN: usize>(&self) -> [u8; LEN] {
        let mut table = [0; LEN];
        self.write_table(&mut table);
        table
    }

    /// Writes as much of the table as fits, and returns its whole length. The call passes a row of arguments for each
    /// need, so each directive is renumbered to take its argument from the right row.
    const fn write_table(&self, table: &mut [u8]) -> usize {
        let (mut parser, mut done, mut len) = (self.parser(), 0, 0);
        while let Some(Ok(parsed)) = parser.step() {
            let [width, precision, value] = self.uses(&parsed);
            let Parsed { mut entry, span, .. } = parsed;
            entry.spec = entry.spec.without(Flags::NAMED);
            (entry.width_from, entry.precision_from, entry.value) =
                (self.renumber(width), self.renumber(precision), self.renumber(value));
            let (text, written) = ((span.start - done) as u32, (span.end - span.start) as u32);
            let (header, size) = Header { entry, text, written }.encode();
            len = cformat_syntax::table::copy(header.split_at(size).0, table, len);
            len = cformat_syntax::table::copy(self.written(done, span.end), table, len);
            done = span.end;
        }
        len
    }

    const fn renumber(&self, (number, need): (Option<NonZeroU32>, Need)) -> Option<NonZeroU32> {
        let Some(number) = number else { return None };
        let index = Use::index_of(number);
        match if index < N { self.place(index, need) } else { None } {
            Some(place) => Some(number.saturating_add((place * N) as u32)),
            None => Some(number),
        }
    }
}

const fn equal(one: &str, other: &str) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    while let ([first, rest @ ..], [second, others @ ..]) = (one, other) {
        if *first != *second {
            return false;
        }
        (one, other) = (rest, others);
    }
    one.is_empty() && other.is_empty()
}

/// Does nothing. Its generic argument makes the compiler evaluate the check of a constant.
#[inline(always)]
pub fn checked<const IS_SOUND: bool>() {}

/// Prints a constant. `rows` has the arguments once for each need.
#[inline(always)]
pub fn print_constant<D: Named, const N: usize>(
    out: &mut Out,
    (text, table, has_several_needs): (&str, &[u8], bool),
    rows: [[Arg<'_>; N]; NEEDS],
    locale: &Locale,
    errno: i32,
) {
    // As a copy, the first row lets the optimizer drop the others.
    let first = rows[0];
    let args = if has_several_needs { rows.as_flattened() } else { &first };
    let print = |call: &Call<'_>| forgiving::print_checked(out, call, Some(table));
    with_call::<D>((Chunk::Text(text), args), locale, errno, print);
}
