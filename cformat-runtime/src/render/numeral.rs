//! Prints a `decimal` for the integer and float conversions, from digits of any length.

use cformat_syntax::{Conversion, Flags, Spec};

use super::field::{Digits, Field, Grouped, sign};
use super::streamed::captured;
use super::{float, integer};
use crate::digits::big::Cut;
use crate::digits::numeral::Numeral;
use crate::fault::{Done, Fault, Found};
use crate::int::Signed;
use crate::locale::Locale;
use crate::sink::{Ascii, Out};

/// Gives the digit at an offset of a [`Numeral`]'s text.
pub(crate) type DigitAt<'a> = &'a mut dyn FnMut(usize) -> u8;

/// The settings of a call that affect how a decimal is printed.
pub struct Context<'a> {
    pub(crate) locale: &'a Locale,
    pub(crate) forgiving: bool,
    pub(crate) ties_away: bool,
    pub(crate) spells_integers: bool,
    /// The longest text that is read as a number. If the output has no limit, this also limits the
    /// digits printed.
    pub(crate) max_len: usize,
}

/// Prints `numeral`. A large exponent can ask for any number of digits, so `max_len` limits them if
/// `out` does not.
#[inline]
pub(crate) fn numeral(
    out: &mut Out,
    spec: Spec,
    numeral: Numeral,
    digit_at: DigitAt<'_>,
    Context { locale, ties_away, spells_integers, max_len, .. }: Context<'_>,
) -> Done {
    let conversion = spec.conversion();
    if conversion.is_integer() && !integer::is_decimal(spec) {
        let magnitude = numeral.whole(digit_at).ok_or(Fault::Wrong(Found::HugeDecimal))?;
        let negative = numeral.negative && magnitude > 0;
        if spells_integers {
            let bare = Spec::plain(conversion).with(spec.flags().within(Flags::UPPER));
            let write = &mut |out: &mut Out| {
                integer::general(out, bare, Signed::unsigned(magnitude), locale);
                Ok(())
            };
            let prefix = integer::spelled_prefix(spec);
            captured(write, |digits| integer::spelled(out, spec, negative, prefix, digits));
        } else {
            integer::general(out, spec, Signed { negative, magnitude }, locale);
        }
        return Ok(());
    }
    if matches!(conversion, Conversion::Exponent | Conversion::General) {
        if numeral.is_saturated {
            return Err(Fault::ExponentLimit);
        }
    } else if let Ok(power) = u64::try_from(numeral.exponent) {
        if out.limit() < usize::MAX && power > out.limit() as u64 {
            // The digits would exceed the output limit. One `fill` past the limit stops the buffer
            // at once, without the time that writing them would take.
            out.fill(b'0', out.limit() + 1);
            return Ok(());
        }
        if out.limit() == usize::MAX && power >= max_len as u64 {
            return Err(Fault::ExponentLimit);
        }
    }
    if conversion.is_float() {
        fractional(out, spec, numeral, digit_at, locale, ties_away);
        return Ok(());
    }
    let mut digits = Run::whole(numeral, numeral.exponent, None, digit_at);
    // `value` is a stand-in: the code below looks only at its sign, and at whether it is zero.
    let is_whole = numeral.len > 0 && numeral.exponent >= 0;
    let value = Signed { negative: numeral.negative && is_whole, magnitude: is_whole.into() };
    if spells_integers {
        let len = digits.left();
        let zeros = spec.precision().unwrap_or(0).saturating_sub(len);
        let field = Field::open(out, spec, sign(spec, value.negative), zeros + len);
        out.fill(b'0', zeros);
        digits.write(out, len);
        field.close(out);
    } else {
        integer::around(out, spec, value, locale, &mut digits);
    }
    Ok(())
}

/// Prints `exact` for one of `f F e E g G`.
#[inline]
fn fractional(
    out: &mut Out,
    spec: Spec,
    exact: Numeral,
    digit_at: DigitAt<'_>,
    locale: &Locale,
    ties_away: bool,
) {
    let cut = float::cut(spec);
    let end = exact.offset(exact.len.saturating_sub(1));
    // `round` reads the final digit only to drop it. A final 5 is a tie, and rounds away if it is
    // read as a 6.
    let (numeral, last) = exact.round(cut, |at| match digit_at(at) {
        b'5' if ties_away && at == end => b'6',
        digit => digit,
    });
    let power = numeral.exponent;
    let near = power.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    // `units` is the index of the last digit before the point.
    let (units, places, has_exponent) = match cut {
        Cut::Places(places) => (power, places, false),
        Cut::Significant(len) if float::is_positional(spec, near, len) => {
            (power, (len as i64 - 1 - power) as usize, false)
        }
        Cut::Significant(len) => (0, len - 1, true),
    };
    let places = match float::trims_zeros(spec) {
        true => (numeral.len as i64 - 1 - units).max(0) as usize,
        false => places,
    };
    let has_point = places > 0 || spec.has(Flags::ALT);
    let exponent_len = power.unsigned_abs().max(10).ilog10() + 1;
    let suffix_len = if has_exponent { "e+".len() + exponent_len as usize } else { 0 };

    let mut digits = Run::whole(numeral, units, last, digit_at);
    let grouped = Grouped::new(digits.left(), spec, locale);
    let len = digits.left() + grouped.separators + usize::from(has_point) + places + suffix_len;
    let field = Field::open(out, spec, sign(spec, numeral.negative), len);
    grouped.write(out, &mut digits);
    if has_point {
        out.char(locale.point);
    }
    digits.write(out, places);
    if has_exponent {
        out.ascii(if spec.has(Flags::UPPER) { b'E' } else { b'e' });
        out.ascii(if power < 0 { b'-' } else { b'+' });
        for place in (0..exponent_len).rev() {
            out.ascii(b'0' + (power.unsigned_abs() / 10u64.pow(place).max(1) % 10) as u8);
        }
    }
    field.close(out);
}

/// The digits of a number, extended with endless zeros on both sides.
struct Run<'a> {
    numeral: Numeral,
    /// The last digit, if rounding has changed it.
    last: Option<u8>,
    digit_at: DigitAt<'a>,
    /// The index of the next digit to write.
    next: i64,
    /// The index of the last digit before the point.
    units: i64,
}

impl<'a> Run<'a> {
    /// Starts at the first digit before the point. There is always one, if only a zero.
    #[inline]
    fn whole(numeral: Numeral, units: i64, last: Option<u8>, digit_at: DigitAt<'a>) -> Self {
        Self { numeral, last, digit_at, next: units.min(0), units }
    }
}

impl Digits for Run<'_> {
    fn left(&self) -> usize {
        (self.units + 1 - self.next) as usize
    }

    #[inline]
    fn write(&mut self, out: &mut Out, count: usize) {
        let start = self.next;
        let end = self.next + count as i64;
        let len = self.numeral.len;
        let first = start.max(0).min(end);
        let after = start.max(len as i64).min(end);
        out.fill(b'0', (first - start) as usize);
        for index in (first..after).map(|index| index as usize) {
            let last = self.last.filter(|_| index + 1 == len);
            out.ascii(last.unwrap_or_else(|| (self.digit_at)(self.numeral.offset(index))));
        }
        out.fill(b'0', (end - after) as usize);
        self.next = end;
    }
}
