//! Numbers that are printed from the digits that they display.

use core::fmt::{self, Display, Write};

use cformat_syntax::{Conversion, Spec};

use super::arg::Arg;
use super::argument::{Argument, kind};
use super::variants::Value;
use crate::digits::numeral::{Numeral, Scanner};
use crate::fault::{Done, Fault, Found};
use crate::render::float;
use crate::render::numeral::{Context, numeral};
use crate::sink::Out;

/// A number that is printed from its decimal digits. Made by [`decimal`].
///
/// # Examples
/// ```
/// use cformat::cformat;
///
/// let prices = ["0.125", "2.675"].map(cformat::decimal);
/// assert_eq!(cformat!("%.2f %.2f", prices[0], prices[1]), "0.12 2.68");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Decimal<T>(T);

/// Makes `%f`, `%e`, `%g` and `%d` print the number that `value` displays, with no float in
/// between.
///
/// It suits money and big integers: `rust_decimal`, `bigdecimal`, `num-bigint` or plain text. The
/// digits are rounded once, and a tie goes to even unless [`ties_away`](crate::Options::ties_away)
/// is set. `%d` cuts toward zero. Text that is not a number is a wrong argument.
///
/// # Examples
/// ```
/// use cformat::{args, cformat, decimal, format_dyn};
///
/// let total = "123456789012345678.915";
/// assert_eq!(cformat!("%'.2f", decimal(total)), "123,456,789,012,345,678.92");
///
/// let text = format_dyn("%1$.3e %1$d", &args![decimal(&u64::MAX)])?;
/// assert_eq!(text, "1.845e+19 18446744073709551615");
/// # Ok::<(), cformat::Error>(())
/// ```
#[must_use]
pub fn decimal<T: Display>(value: T) -> Decimal<T> {
    Decimal(value)
}

impl<T: Display> Argument for Decimal<T> {
    type Kind = kind::Decimal;
    const BUILT_IN: bool = true;

    #[inline]
    fn to_arg(&self) -> Arg<'_> {
        Decimal(&self.0).into()
    }
}

impl<'a, T: Display> From<Decimal<&'a T>> for Arg<'a> {
    #[inline]
    fn from(number: Decimal<&'a T>) -> Self {
        Self(Value::Decimal(number.0, print))
    }
}

impl<'a> From<Decimal<&'a str>> for Arg<'a> {
    #[inline]
    fn from(number: Decimal<&'a str>) -> Self {
        Self(Value::DecimalStr(number.0, print))
    }
}

const NO_NUMBER: Fault = Fault::Wrong(Found::TextOfNoNumber);

#[inline]
fn print(out: &mut Out, spec: Spec, value: &dyn Display, context: Context<'_>) -> Done {
    // Most decimal fractions have no finite hexadecimal form.
    if spec.conversion() == Conversion::HexFloat {
        return Err(Fault::Wrong(Found::Decimal));
    }
    let mut reader = NumberReader {
        scanner: Scanner::default(),
        text: NumberText::new(),
        left: context.max_len,
        fault: None,
    };
    let written = write!(reader, "{value}").map_err(|_| Fault::DisplayFailed);
    let read = reader.fault.map_or(written, Err);
    let number = match read.and_then(|()| reader.scanner.finish().ok_or(NO_NUMBER)) {
        Err(NO_NUMBER) if context.forgiving && spec.conversion().is_float() => {
            float::not_a_number(out, spec);
            return Ok(());
        }
        Err(NO_NUMBER) if context.forgiving => Numeral::default(),
        number => number?,
    };
    let digit_at = &mut |at| reader.text.digit(at, value);
    numeral(out, spec, number, digit_at, context)
}

/// Collects the text that a value displays, and stops the value as soon as the text cannot be a
/// number.
struct NumberReader {
    scanner: Scanner,
    text: NumberText,
    left: usize,
    fault: Option<Fault>,
}

impl Write for NumberReader {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        match self.left.checked_sub(piece.len()) {
            _ if self.fault.is_some() => {}
            None => self.fault = Some(Fault::ExponentLimit),
            Some(_) if self.scanner.read(piece.as_bytes()).is_none() => {
                self.fault = Some(NO_NUMBER);
            }
            Some(left) => {
                self.left = left;
                return self.text.write_str(piece);
            }
        }
        Err(fmt::Error)
    }
}

const WINDOW: usize = 512;

/// The text of a number. The first `WINDOW` bytes are kept in `window`, and the rest on the heap.
/// Without a heap, the window is moved to the digit that is wanted, and the value is displayed
/// again to fill it.
struct NumberText {
    window: [u8; WINDOW],
    /// The offset of the window in the text.
    start: usize,
    /// The offset of the next byte to be written.
    at: usize,
    #[cfg(feature = "alloc")]
    rest: alloc::vec::Vec<u8>,
}

impl NumberText {
    #[inline]
    fn new() -> Self {
        Self {
            window: [0; WINDOW],
            start: 0,
            at: 0,
            #[cfg(feature = "alloc")]
            rest: alloc::vec::Vec::new(),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn digit(&mut self, at: usize, _: &dyn Display) -> u8 {
        *self.window.get(at).or_else(|| self.rest.get(at - WINDOW)).unwrap_or(&b'0')
    }

    #[cfg(not(feature = "alloc"))]
    #[inline]
    fn digit(&mut self, at: usize, value: &dyn Display) -> u8 {
        if at / WINDOW * WINDOW != self.start {
            self.start = at / WINDOW * WINDOW;
            self.at = 0;
            let _ = write!(self, "{value}");
        }
        // The value may display different text the second time, so the byte is forced to be a
        // digit.
        self.window[at % WINDOW].clamp(b'0', b'9')
    }
}

impl Write for NumberText {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for byte in piece.bytes() {
            match self.window.get_mut(self.at.wrapping_sub(self.start)) {
                Some(place) => *place = byte,
                #[cfg(feature = "alloc")]
                None => self.rest.push(byte),
                #[cfg(not(feature = "alloc"))]
                None => {}
            }
            self.at = self.at.saturating_add(1);
        }
        Ok(())
    }
}
