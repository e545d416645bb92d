//! Slips of a translator that leave a well-formed format: prose that reads as a directive, a
//! directive that reads as prose, and a directive with a character missing or out of place.
//!
//! Each rule needs several clues at once, since one alone is often harmless: real catalogues
//! contain a `'% s'` that prints correctly, and plural forms that leave out the count.

use core::ops::Range;

use cformat_syntax::{ArgKind, Conversion, Flags, Parsed};

use crate::engine::Call;

/// Full-width, small, Arabic and commercial percent signs.
const LOOK_ALIKES: [&str; 4] = ["％", "﹪", "٪", "⁒"];
/// What may stand between a number and its percent sign.
const BLANKS: [&str; 4] = [" ", "\u{a0}", "\u{202f}", "\u{2009}"];
/// The most bytes that are scanned of a possible directive. The bound keeps the time linear.
const LONGEST: usize = 16;
/// The most bytes that are scanned of a possible name.
const LONGEST_NAME: usize = 64;
/// Only a width below this is suspected of being the number of an argument.
const NUMBERS: usize = 32;

/// A quick test of whether a directive in a macro's call needs the full checks: [`prose`],
/// [`no_conversion`], [`no_dollar`] and [`late_number`].
#[inline]
pub(super) fn is_suspect(call: &Call<'_>, parsed: &Parsed) -> bool {
    is_spaced(parsed)
        || is_in_word(call, parsed)
        || dollar_digit(after(call.format.as_bytes(), parsed.span.end)).is_some()
        || (1..=call.args.len()).contains(&parsed.entry.spec.width())
            && !parsed.written.has(Flags::ZERO)
}

/// The first directive whose conversion has been left out, as in `%(name) saved`.
#[inline]
pub(super) fn no_conversion(call: &Call<'_>, original: &Call<'_>) -> Option<Parsed> {
    let found = call.parser().flatten().find(|parsed| {
        parsed.entry.spec.has(Flags::NAMED) && is_spaced(parsed) && is_in_word(call, parsed)
    });
    found.filter(|_| count(call, is_spaced) > count(original, is_spaced))
}

/// The first directive whose width is meant as the number of another argument, as in `%2s of %1s`.
///
/// The original must have an argument with that number and of the same kind, and must not have that
/// width itself. Also, reading all such widths as numbers must not leave more arguments out than
/// before, so `%2d:%2d` passes as a time of day.
#[inline]
pub(super) fn no_dollar(call: &Call<'_>, original: &Call<'_>) -> Option<Parsed> {
    if !has_numbers(call) {
        return None;
    }
    let kind = |parsed: &Parsed| 1u16 << ArgKind::of(parsed.entry.spec.conversion()) as u8;
    let bit = |number: usize| if number < NUMBERS { 1u32 << number } else { 0 };
    let number = |parsed: &Parsed| parsed.entry.value.map_or(0, |number| number.get() as usize);
    // For each argument number of the original: a bit set of its kinds, and a bit set of its
    // widths.
    let mut known = [(0u16, 0u32); NUMBERS];
    for parsed in original.parser().flatten().filter(|parsed| parsed.entry.value.is_some()) {
        if let Some((kinds, widths)) = known.get_mut(number(&parsed)) {
            *kinds |= kind(&parsed);
            *widths |= bit(parsed.entry.spec.width());
        }
    }
    let known = |number: usize| known.get(number).copied().unwrap_or_default();
    let mut first = None;
    let mut taken = 0;
    let mut meant = 0;
    for parsed in call.parser().flatten().filter(|parsed| parsed.entry.value.is_some()) {
        let own = number(&parsed);
        let width = parsed.entry.spec.width();
        let text = call.format.as_bytes().get(parsed.span.clone()).unwrap_or_default();
        let is_number = matches!(text, [b'%', b'1'..=b'9', ..])
            && !text.contains(&b'$')
            && known(width).0 & kind(&parsed) != 0
            && known(own).1 & bit(width) == 0;
        // An argument that the original lacks does not count as taken.
        taken |= if known(own).0 != 0 { bit(own) } else { 0 };
        meant |= bit(if is_number { width } else { own });
        if is_number && width != own {
            first.get_or_insert(parsed);
        }
    }
    first.filter(|_| meant.count_ones() >= taken.count_ones())
}

/// The first directive that has the number of its argument after it, as in `%s$2 of %s$1`. The span
/// includes the number.
///
/// A `$2` may also be a price or a back-reference that comes from the original. So the translation
/// must have more of them than the original, both right after a directive and in all of its text.
#[inline]
pub(super) fn late_number(call: &Call<'_>, original: &Call<'_>) -> Option<Range<usize>> {
    let format = call.format.as_bytes();
    let mut suspects = call
        .parser()
        .flatten()
        .filter_map(|parsed| {
            Some((
                dollar_digit(after(format, parsed.span.end))?,
                parsed.entry.value.and(Some(parsed.span))?,
            ))
        })
        .peekable();
    suspects.peek()?;
    let ours = dollars(call);
    let theirs = dollars(original);
    let is_added = |digit: usize| {
        let counts = ours.get(digit).zip(theirs.get(digit));
        counts
            .is_some_and(|(ours, theirs)| ours.all > theirs.all && ours.attached > theirs.attached)
    };
    let (_, span) = suspects.find(|&(digit, _)| is_added(digit))?;
    let digits = after(format, span.end + 1).iter().take_while(|byte| byte.is_ascii_digit());
    Some(span.start..span.end + 1 + digits.count())
}

/// How often the text of a format has `$` before some digit.
#[derive(Clone, Copy, Default)]
struct Dollars {
    all: usize,
    /// How many of them come right after a directive that prints an argument.
    attached: usize,
}

/// For each digit, how often it follows a `$` in the text of the format.
#[inline]
fn dollars(call: &Call<'_>) -> [Dollars; 10] {
    let format = call.format.as_bytes();
    let mut counts = [Dollars::default(); 10];
    let mut done = 0;
    let mut follows_value = false;
    let directives = call.parser().flatten().map(|one| (one.span, one.entry.value.is_some()));
    for (span, has_value) in directives.chain(Some((format.len()..0, false))) {
        for at in done..span.start {
            if let Some(count) =
                dollar_digit(after(format, at)).and_then(|digit| counts.get_mut(digit))
            {
                count.all += 1;
                count.attached += usize::from(follows_value && at == done);
            }
        }
        done = span.end;
        follows_value = has_value;
    }
    counts
}

/// The value of the digit, if `text` starts with `$` and a digit.
#[inline]
fn dollar_digit(text: &[u8]) -> Option<usize> {
    if let [b'$', digit @ b'0'..=b'9', ..] = text { Some(usize::from(digit - b'0')) } else { None }
}

/// Whether the dialect has `n$`.
#[inline]
pub(super) fn has_numbers(call: &Call<'_>) -> bool {
    matches!(call.parser_of(b"%1$s").next(), Some(Ok(_)))
}

/// The first directive that is really a percent sign followed by a word, as in `50% de` and
/// `50%-os`.
#[inline]
pub(super) fn prose(call: &Call<'_>, original: &Call<'_>) -> Option<Range<usize>> {
    let format = call.format.as_bytes();
    let adds_space = count(call, is_spaced) > count(original, is_spaced);
    let loses_percent = count(call, is_percent) < count(original, is_percent);
    let adds_directive =
        count(call, |one| !is_percent(one)) > count(original, |one| !is_percent(one));
    let mut number_end = None;
    let found = call.parser().flatten().filter(|parsed| !is_percent(parsed)).find(|parsed| {
        let Range { start, end } = parsed.span.clone();
        let conversion = parsed.entry.spec.conversion();
        let text = format.get(start..end).unwrap_or_default();
        let before = before(format, start);
        let follows_directive = number_end == Some(start);
        number_end = (conversion.is_integer() || conversion.is_float()).then_some(end);
        let is_in_word = is_in_word(call, parsed);
        if text.starts_with(b"% ") {
            let follows_number = follows_directive || ends_number(before);
            adds_space && (is_in_word || loses_percent || follows_number && adds_directive)
        } else {
            let follows_number = follows_directive || before.last().is_some_and(u8::is_ascii_digit);
            let is_meant = text.contains(&b'$') || parsed.entry.spec.has(Flags::NAMED);
            loses_percent && is_in_word && follows_number && !is_meant
        }
    });
    found.map(|parsed| parsed.span)
}

/// The first text that looks like the remnant of a mangled directive, if the translation has more
/// remnants than the original. A remnant indicates a slip only if an argument is also left out.
#[inline]
pub(super) fn remnant(
    call: &Call<'_>,
    original: &Call<'_>,
    is_name: &dyn Fn(&str) -> bool,
) -> Option<Range<usize>> {
    let mut usual = Usual { letters: 0, has_percent: false, is_name };
    for parsed in original.parser().flatten() {
        let last = before(original.format.as_bytes(), parsed.span.end).last().unwrap_or(&0);
        usual.letters |= u128::from(last.is_ascii_alphabetic()) << (last & 0x7f);
        // A catalogue also has originals such as `% of total`, which is plain text but parses as
        // `% o`.
        usual.has_percent |= is_percent(&parsed) || is_spaced(&parsed);
    }
    let mut first = None;
    let mut surplus = 0isize;
    usual.each_remnant(original, &mut |_| surplus -= 1);
    usual.each_remnant(call, &mut |span| {
        first.get_or_insert(span);
        surplus += 1;
    });
    first.filter(|_| surplus > 0)
}

/// What the original's directives look like, so that their remnants can be recognised.
struct Usual<'n> {
    /// A bit set of the original's conversion letters, indexed by ASCII code.
    letters: u128,
    has_percent: bool,
    is_name: &'n dyn Fn(&str) -> bool,
}

impl Usual<'_> {
    #[inline]
    fn each_remnant(&self, call: &Call<'_>, each: &mut dyn FnMut(Range<usize>)) {
        let format = call.format.as_bytes();
        let mut done = 0;
        let directives = call.parser().flatten().filter(|parsed| !is_percent(parsed));
        for span in directives.map(|parsed| parsed.span).chain(Some(format.len()..0)) {
            let text = before(format, span.start);
            for at in core::mem::replace(&mut done, span.end)..span.start {
                if let Some(len) = self.remnant_len(before(text, at), after(text, at)) {
                    each(at..at + len);
                }
            }
        }
    }

    /// The length of the remnant at the start of `text`.
    #[inline]
    fn remnant_len(&self, before: &[u8], text: &[u8]) -> Option<usize> {
        let rest = match text {
            // A placeholder of another programming language: `{}`, `{0}` or `{name}`.
            [b'{', b'}', rest @ ..] | [b'{', b'0'..=b'9', b'}', rest @ ..] => rest,
            [b'{', rest @ ..] => self.after_name(rest, b'}')?,
            // A name that has lost its `%`. Only the conversion after it distinguishes this from
            // `Datei(n)`.
            [b'(', rest @ ..] => self.after_conversion(self.after_name(rest, b')')?)?,
            // A `%` in the text was doubled by mistake. `$` and `&` are typos, as they lie beside
            // `%` on keyboards.
            [b'%' | b'$', rest @ ..] => self.after_directive(rest)?,
            [b'&', rest @ ..] if !before.last().is_some_and(u8::is_ascii_alphabetic) => {
                self.after_directive(rest)?
            }
            _ => {
                let rest = strip_any(text, &LOOK_ALIKES)?;
                let spaced = strip_any(rest, &BLANKS).filter(|_| !ends_number(before));
                let is_stray = !self.has_percent && !ends_number(before) && !is_amount(rest);
                self.after_directive(spaced.unwrap_or(rest)).or(is_stray.then_some(rest))?
            }
        };
        Some(text.len() - rest.len())
    }

    /// If `text` starts with one of the original's names and then `close`, returns the rest of
    /// `text`.
    #[inline]
    fn after_name<'a>(&self, text: &'a [u8], close: u8) -> Option<&'a [u8]> {
        let len = text.iter().take(LONGEST_NAME + 1).position(|&byte| byte == close)?;
        (self.is_name)(str::from_utf8(before(text, len)).ok()?).then(|| after(text, len + 1))
    }

    /// If `text` starts like one of the original's directives without its `%`, returns the rest of
    /// `text`.
    #[inline]
    fn after_directive<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let [b'(', text @ ..] = text else { return self.after_conversion(text) };
        self.after_name(text, b')').map(|rest| self.after_conversion(rest).unwrap_or(rest))
    }

    /// Like `after_directive`, but for the part after any name: flags, numbers, a length and the
    /// conversion.
    #[inline]
    fn after_conversion<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let is_part = |byte: &&u8| byte.is_ascii_digit() || b"$-+#'.*hlLzjtI".contains(byte);
        let parts = text.iter().take(LONGEST).take_while(is_part).count();
        let (&letter, rest) = after(text, parts).split_first()?;
        (letter.is_ascii() && self.letters >> letter & 1 == 1 && !starts_with_letter(rest))
            .then_some(rest)
    }
}

#[inline]
fn count(call: &Call<'_>, test: fn(&Parsed) -> bool) -> usize {
    call.parser().flatten().filter(test).count()
}

#[inline]
fn is_percent(parsed: &Parsed) -> bool {
    parsed.entry.spec.conversion() == Conversion::Percent
}

#[inline]
fn is_spaced(parsed: &Parsed) -> bool {
    parsed.written.has(Flags::SPACE)
}

/// Whether a word goes on after the conversion.
#[inline]
fn is_in_word(call: &Call<'_>, parsed: &Parsed) -> bool {
    starts_with_letter(after(call.format.as_bytes(), parsed.span.end))
}

#[inline]
fn before(text: &[u8], at: usize) -> &[u8] {
    text.get(..at).unwrap_or_default()
}

#[inline]
fn after(text: &[u8], at: usize) -> &[u8] {
    text.get(at..).unwrap_or_default()
}

#[inline]
fn strip_any<'a>(text: &'a [u8], prefixes: &[&str]) -> Option<&'a [u8]> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix.as_bytes()))
}

/// Whether `text` starts with a Latin letter. No other script can continue a word that a conversion
/// letter starts.
#[inline]
fn starts_with_letter(text: &[u8]) -> bool {
    match *text {
        // `×` and `÷` lie among the letters from U+00C0 to U+027F.
        [0xc3, 0x97 | 0xb7, ..] => false,
        // The second range is from U+1E00 to U+1EFF, where Vietnamese has its vowels.
        [0xc3..=0xc9, ..] | [0xe1, 0xb8..=0xbb, ..] => true,
        _ => text.first().is_some_and(u8::is_ascii_alphabetic),
    }
}

/// Whether `text` ends in an ASCII, Arabic, Persian or full-width digit, optionally followed by one
/// of `BLANKS`.
#[inline]
fn ends_number(text: &[u8]) -> bool {
    matches!(
        BLANKS.iter().find_map(|blank| text.strip_suffix(blank.as_bytes())).unwrap_or(text),
        [.., b'0'..=b'9']
            | [.., 0xd9, 0xa0..=0xa9]
            | [.., 0xdb, 0xb0..=0xb9]
            | [.., 0xef, 0xbc, 0x90..=0x99]
    )
}

/// Whether `text` starts with a digit. Turkish and Persian write the number after the percent sign.
#[inline]
fn is_amount(text: &[u8]) -> bool {
    (1..=3).any(|len| ends_number(before(text, len)))
}
