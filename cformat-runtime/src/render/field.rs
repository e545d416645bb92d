//! Signs, padding and grouping.

use crate::digits::Ties;
use crate::digits::packed::Packed;
use crate::locale::Locale;
use crate::sink::{Ascii, Out, Word};
use cformat_syntax::{Flags, Spec};

#[inline]
pub(super) fn sign(spec: Spec, negative: bool) -> Word {
    let positive = if spec.has(Flags::PLUS) { b'+' } else { b' ' };
    let always = spec.has(Flags::PLUS.with(Flags::SPACE));
    Word::when(negative | always, if always && !negative { positive } else { b'-' })
}

#[inline]
pub(super) fn ties(spec: Spec) -> Ties {
    if spec.has(Flags::TIES_AWAY) { Ties::Away } else { Ties::Even }
}

/// Whether the field is padded with zeros.
#[inline]
pub(super) fn pads_with_zeros(spec: Spec) -> bool {
    spec.has(Flags::ZERO) && !spec.has(Flags::LEFT)
}

/// An open field, which still needs its body and the padding after it.
#[must_use]
pub(crate) struct Field(Option<usize>);

impl Field {
    /// Writes all that precedes a body of length `len`: spaces and then `prefix`, or `prefix` and
    /// then zeros.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    pub(crate) fn open(
        out: &mut (impl Ascii + ?Sized),
        spec: Spec,
        prefix: Word,
        len: usize,
    ) -> Self {
        if !spec.has(Flags::WIDTH) {
            out.word(prefix);
            return Self(None);
        }
        let gap = (spec.width()).saturating_sub(prefix.len + len);
        if spec.has(Flags::LEFT) {
            out.word(prefix);
            return Self(Some(gap));
        }
        if spec.has(Flags::ZERO) {
            out.word(prefix);
            out.fill(b'0', gap);
        } else {
            out.fill(b' ', gap);
            out.word(prefix);
        }
        Self(None)
    }

    /// Like `open`, but for text, which has no prefix.
    #[inline]
    pub(crate) fn open_text(out: &mut Out, spec: Spec, len: usize) -> Self {
        let gap = spec.width().saturating_sub(len);
        if spec.has(Flags::WIDTH) && !spec.has(Flags::LEFT) {
            out.fill(if spec.has(Flags::ZERO) { b'0' } else { b' ' }, gap);
        }
        Self((spec.has(Flags::WIDTH) && spec.has(Flags::LEFT)).then_some(gap))
    }

    #[inline]
    pub(crate) fn close(self, out: &mut (impl Ascii + ?Sized)) {
        if let Some(gap) = self.0 {
            out.fill(b' ', gap);
        }
    }
}

/// The digits before the point, with separators if the directive asks for them.
pub(super) struct Grouped<'a> {
    locale: &'a Locale,
    pub(super) separators: usize,
    first: usize,
}

impl<'a> Grouped<'a> {
    #[inline]
    pub(super) fn new(digits: usize, spec: Spec, locale: &'a Locale) -> Self {
        let (separators, first) =
            if spec.has(Flags::GROUP) { locale.split(digits) } else { (0, digits) };
        Self { locale, separators, first }
    }

    #[inline]
    pub(super) fn write(&self, out: &mut Out, digits: &mut impl Digits) {
        let mut group = self.first;
        let mut left = self.separators;
        loop {
            digits.write(out, group);
            let Some(index) = left.checked_sub(1) else { return };
            out.char(self.locale.separator);
            group = self.locale.group(index);
            left = index;
        }
    }
}

/// Digits that are written from the left, a group at a time.
pub(super) trait Digits {
    fn left(&self) -> usize;
    fn write(&mut self, out: &mut Out, count: usize);
}

impl Digits for &[u8] {
    fn left(&self) -> usize {
        self.len()
    }

    #[inline]
    fn write(&mut self, out: &mut Out, count: usize) {
        out.digits(self.split_off(..count).unwrap_or_default());
    }
}

impl Digits for Packed {
    fn left(&self) -> usize {
        self.len
    }

    #[inline]
    fn write(&mut self, out: &mut Out, count: usize) {
        for _ in 0..count {
            out.ascii(self.take());
        }
    }
}
