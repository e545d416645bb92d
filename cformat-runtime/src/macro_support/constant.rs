//! A format that is a constant. The macro cannot see its text, so the compiler runs the parser.
//!
//! It parses the format once, into the steps that a `Format` keeps. The macro reads the results in
//! the arguments of const generics, because `cargo check` evaluates those. Each such argument is a
//! body of its own for the compiler, so each is just one call.

use core::num::NonZeroU32;
use core::ops::Range;

use cformat_syntax::{
    CONSTANT_NEEDS as NEEDS, Conversion, Entry, Flags, Grammar, Need, Parsed, Parser, Spec, Use,
    Words, name_of,
};

use super::forgiving::Interpreted;
use crate::convert::MAX_FIELD;
use crate::dialect::Named;
use crate::engine::directives::Step;
use crate::locale::Locale;
use crate::sink::Chunk;
use crate::typecheck::sets::{LIST, UNUSED};
use crate::value::Arg;

type Message = Words<256>;

/// A constant format with at most `STEPS` directives, checked against a call with `N` arguments.
pub struct Constant<const N: usize, const STEPS: usize> {
    /// What the call needs at run time.
    pub kept: Kept<[Step; STEPS]>,
    /// For each argument, the number of each set of types that it must belong to. After a mistake
    /// all are `UNUSED`, so that no error about a type follows.
    sets: [[u8; NEEDS]; N],
    /// For each of the `sets`, the `Letter` that its error names.
    letters: [[u8; NEEDS]; N],
    /// How many arguments the format takes.
    pub needed: usize,
    /// False if there is a `mistake`.
    is_sound: bool,
    /// The compile error.
    mistake: Message,
    /// The name of each argument, which is empty if it has none.
    names: [&'static str; N],
    /// The first directive that has no argument, and the index of that argument.
    lacking: Option<(Range<usize>, usize)>,
}

/// A parsed constant.
pub struct Kept<Steps: ?Sized> {
    /// The format.
    pub text: &'static str,
    /// The most sets that one argument must belong to. The call passes a row of all the arguments
    /// for each, and each step takes its argument from the row for its set.
    rows: usize,
    /// How many of the `steps` are in use.
    len: usize,
    steps: Steps,
}

impl Kept<[Step]> {
    /// The call that prints the constant.
    #[inline]
    pub fn call<'a, const N: usize>(
        &'a self,
        rows: &'a [[Arg<'a>; N]; NEEDS],
        locale: &'a Locale,
        errno: i32,
    ) -> Interpreted<'a> {
        Interpreted {
            format: Chunk::Text(self.text),
            steps: self.steps.get(..self.len).unwrap_or_default(),
            args: rows.get(..self.rows).unwrap_or_default().as_flattened(),
            locale,
            errno,
        }
    }
}

/// How many `%` the text has, which is at least its number of directives.
pub const fn count_percents(text: &str) -> usize {
    let mut bytes = text.as_bytes();
    let mut count = 0;
    while let [byte, rest @ ..] = bytes {
        count += (*byte == b'%') as usize;
        bytes = rest;
    }
    count
}

const NO_STEP: Step = Step {
    entry: Entry {
        spec: Spec::plain(Conversion::Percent),
        value: None,
        width_from: None,
        precision_from: None,
    },
    span: 0..0,
};

impl<const N: usize, const STEPS: usize> Constant<N, STEPS> {
    /// With `may_be_list`, a single argument can stand for several.
    pub const fn new<D: Named>(
        text: &'static str,
        names: [&'static str; N],
        may_be_list: bool,
    ) -> Self {
        let mut this = Self {
            kept: Kept { text, rows: 1, len: 0, steps: [NO_STEP; STEPS] },
            sets: [[UNUSED; NEEDS]; N],
            letters: [[b'%'; NEEDS]; N],
            needed: 0,
            is_sound: true,
            mistake: Message::EMPTY,
            names,
            lacking: None,
        };
        this.parse(D::RULES.grammar);
        if this.is_sound {
            this.count_arguments(may_be_list);
        }
        if !this.is_sound {
            this.sets = [[UNUSED; NEEDS]; N];
        }
        this
    }

    /// Fails the compilation if there is a mistake. The error points at the caller.
    #[track_caller]
    pub const fn check(&self) -> bool {
        if !self.is_sound {
            panic!("{}", self.mistake.as_str());
        }
        true
    }

    /// The number of the set of types for an argument in a row.
    pub const fn set(&self, index: usize, row: usize) -> u8 {
        self.sets[index][row]
    }

    /// The letter that the error for that set names.
    pub const fn letter(&self, index: usize, row: usize) -> u8 {
        self.letters[index][row]
    }

    /// Adds each directive, up to the first mistake.
    const fn parse(&mut self, grammar: &'static Grammar) {
        let text = self.kept.text.as_bytes();
        let len = text.len();
        let mut parser = Parser::new(grammar, text, MAX_FIELD).with_names();
        while self.is_sound {
            // The parser's own search is made for a processor, and is slow in the compiler.
            let (mut at, consumed) = parser.place();
            while at < len && text[at] != b'%' {
                at += 1;
            }
            parser = parser.resumed((at, consumed));
            match parser.step() {
                None => return,
                Some(Ok(parsed)) => self.add(&parsed, grammar),
                Some(Err(malformed)) => {
                    self.mistake.text("invalid directive ");
                    malformed.reason.describe(self.blame(&malformed.span));
                }
            }
        }
    }

    /// Checks a directive, notes what it needs of its arguments, and keeps its step.
    const fn add(&mut self, parsed: &Parsed, grammar: &Grammar) {
        let span = &parsed.span;
        let spec = parsed.entry.spec;
        if spec.has(Flags::PAST_LIMIT) {
            let words = self.blame(span).text("the width or precision is past the limit of ");
            words.number(MAX_FIELD as usize);
            return;
        }
        if !cfg!(feature = "std")
            && grammar.reads_errno
            && matches!(spec.conversion(), Conversion::Error)
        {
            self.blame(span).text("reading the OS error needs the `std` feature");
            return;
        }
        let [width, precision, value] = Need::all(parsed);
        let mut entry = parsed.entry;
        let is_named = spec.has(Flags::NAMED);
        if is_named {
            entry.spec = spec.without(Flags::NAMED);
            entry.value = self.find_name(span);
        }
        if let Some(number) = entry.width_from {
            entry.width_from = self.take(number, width.1, is_named, span);
        }
        if let Some(number) = entry.precision_from {
            entry.precision_from = self.take(number, precision.1, is_named, span);
        }
        if let Some(number) = entry.value {
            entry.value = self.take(number, value.1, is_named, span);
        }
        self.kept.steps[self.kept.len] = Step { entry, span: span.start..span.end };
        self.kept.len += 1;
    }

    /// The number of the argument that has the name of the directive at `span`.
    const fn find_name(&mut self, span: &Range<usize>) -> Option<NonZeroU32> {
        let mut index = 0;
        while let (Some(name), true) = (name_of(self.written(span)), index < N) {
            if !name.is_empty() && equal(self.names[index], name) {
                return NonZeroU32::new(index as u32 + 1);
            }
            index += 1;
        }
        let words = self.blame(span).text("no argument has this name; ");
        words.text("a constant cannot capture a variable, so write `name = value` after it");
        None
    }

    /// Notes that the directive at `span` takes an argument. Returns its number among all the rows.
    const fn take(
        &mut self,
        number: NonZeroU32,
        need: Need,
        is_named: bool,
        span: &Range<usize>,
    ) -> Option<NonZeroU32> {
        let index = Use::index_of(number);
        if !self.is_sound {
            return None;
        }
        if index >= self.needed {
            self.needed = index.saturating_add(1);
        }
        if index >= N {
            if self.lacking.is_none() {
                self.lacking = Some((span.start..span.end, index));
            }
            return Some(number);
        }
        let name = self.names[index];
        if !is_named && !name.is_empty() {
            self.blame(span).text("it has no name, but its argument has `").text(name).text(" =`");
            return None;
        }
        let mut row = 0;
        while row < NEEDS && self.sets[index][row] != need.set as u8 {
            if self.sets[index][row] == UNUSED {
                self.sets[index][row] = need.set as u8;
                self.letters[index][row] = need.part;
            } else {
                row += 1;
            }
        }
        if row == NEEDS {
            let words = self.blame(span).text("a constant takes an argument as ");
            words.number(NEEDS).text(" kinds of value at most; pass it a second time");
            return None;
        }
        if row >= self.kept.rows {
            self.kept.rows = row + 1;
        }
        if row == 0 { Some(number) } else { Some(number.saturating_add((row * N) as u32)) }
    }

    /// Checks that the call has each argument that the format takes, and no other.
    const fn count_arguments(&mut self, may_be_list: bool) {
        let is_list = may_be_list && self.needed > 1;
        if let (Some((span, index)), false) = (&self.lacking, is_list) {
            let span = span.start..span.end;
            let number = index.saturating_add(1);
            let needed = self.needed;
            let words = self.blame(&span).text("argument ").number(number);
            words.text(" is missing: the format takes ").number(needed);
            words.text(", but the call has ").number(N);
            return;
        }
        let mut index = 0;
        while index < N && self.sets[index][0] != UNUSED {
            if is_list {
                self.sets[index] = [UNUSED; NEEDS];
                self.sets[index][0] = LIST;
                self.letters[index][0] = b'%';
                self.kept.rows = 1;
            }
            index += 1;
        }
        if index < N {
            self.is_sound = false;
            match self.names[index] {
                name if name.is_empty() => self.mistake.text("argument ").number(index + 1),
                name => self.mistake.text("the argument `").text(name).text("`"),
            }
            .text(" is never used");
        }
    }

    const fn written(&self, span: &Range<usize>) -> &'static [u8] {
        self.kept.text.as_bytes().split_at(span.end).0.split_at(span.start).1
    }

    /// Starts the message for a mistake with the directive at `span`.
    const fn blame(&mut self, span: &Range<usize>) -> &mut Message {
        let written = self.written(span);
        self.is_sound = false;
        self.mistake.directive(written).text(" at byte ").number(span.start).text(": ")
    }
}

const fn equal(one: &str, other: &str) -> bool {
    let mut one = one.as_bytes();
    let mut other = other.as_bytes();
    while let ([first, rest @ ..], [second, others @ ..]) = (one, other) {
        if *first != *second {
            return false;
        }
        one = rest;
        other = others;
    }
    one.is_empty() && other.is_empty()
}

/// Does nothing. Its generic argument makes the compiler evaluate the check of a constant.
#[inline]
pub fn evaluated<const IS_SOUND: bool>() {}
