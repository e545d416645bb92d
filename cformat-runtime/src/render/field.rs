//! Signs, padding and grouping.

use crate::locale::Locale;
use crate::out::{Out, Put, Word};
use crate::syntax::{Flags, Spec};

#[inline(always)]
pub(super) fn sign(spec: Spec, negative: bool) -> Word {
    let positive = if spec.has(Flags::PLUS) { b'+' } else { b' ' };
    let always = spec.has(Flags::PLUS.with(Flags::SPACE));
    Word::when(negative | always, if always && !negative { positive } else { b'-' })
}

/// Whether the field is filled up with zeros.
#[inline(always)]
pub(super) fn pads_with_zeros(spec: Spec) -> bool {
    spec.has(Flags::ZERO) && !spec.has(Flags::LEFT)
}

/// An open field, which still needs its body and the padding after it.
#[must_use]
pub(super) struct Field(Option<usize>);

impl Field {
    /// Writes what stands before a body that counts `len`: spaces and `prefix`, or `prefix` and zeros.
    #[inline(always)]
    pub(super) fn open(
        out: &mut (impl Put + ?Sized),
        spec: Spec,
        prefix: Word,
        len: usize,
    ) -> Self {
        if !spec.has(Flags::WIDTH) {
            out.word(prefix);
            return Self(None);
        }
        let gap = (spec.width as usize).saturating_sub(prefix.len + len);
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

    #[inline(always)]
    pub(super) fn close(self, out: &mut (impl Put + ?Sized)) {
        if let Some(gap) = self.0 {
            out.fill(b' ', gap);
        }
    }
}

/// The digits before the point, with separators if the directive asks for them.
pub(super) struct Grouped<'a> {
    digits: &'a [u8],
    locale: &'a Locale,
    pub(super) separators: usize,
    first: usize,
}

impl<'a> Grouped<'a> {
    #[inline]
    pub(super) fn new(digits: &'a [u8], spec: Spec, locale: &'a Locale) -> Self {
        let (separators, first) =
            if spec.has(Flags::GROUP) { locale.split(digits.len()) } else { (0, digits.len()) };
        Self { digits, locale, separators, first }
    }

    #[inline]
    pub(super) fn write(&self, out: &mut Out) {
        let (first, mut rest) = self.digits.split_at(self.first);
        out.bytes(first);
        for index in (0..self.separators).rev() {
            let group;
            (group, rest) = rest.split_at(self.locale.group(index));
            out.char(self.locale.separator);
            out.bytes(group);
        }
    }
}
