//! Lua 5.4's `string.format`, as an interpreter would build it: `cargo run --example lua`.

#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::Write;

use cformat::{Arg, ArgKind, ArgRequest, ArgSource, Directive, Options, Piece, cfprintf};

type Failure = Box<dyn Error>;

/// The values of the interpreter.
#[derive(Clone, Debug)]
enum Value {
    Nil,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    String(Vec<u8>),
    /// A table with a `__tostring`, which can raise an error.
    Table(fn() -> Result<String, Failure>),
}

impl Value {
    fn to_float(&self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(*integer as f64),
            Self::Float(float) => Some(*float),
            Self::String(text) => str::from_utf8(text).ok()?.trim().parse().ok(),
            _ => None,
        }
    }

    fn to_integer(&self) -> Option<i64> {
        let range = i64::MIN as f64..-(i64::MIN as f64);
        match self {
            Self::Integer(integer) => Some(*integer),
            _ => self
                .to_float()
                .filter(|it| it.fract() == 0.0 && range.contains(it))
                .map(|it| it as i64),
        }
    }

    fn tostring(&self, out: &mut Vec<u8>) -> Result<usize, Failure> {
        Ok(match self {
            Self::Nil => cfprintf!(out, "nil")?,
            Self::Boolean(truth) => cfprintf!(out, "%y", truth)?,
            Self::Integer(integer) => cfprintf!(out, "%d", integer)?,
            Self::Float(float) => {
                cfprintf!(out, "%.14g", float)?;
                let looks_whole = out.iter().all(|&byte| byte == b'-' || byte.is_ascii_digit());
                cfprintf!(out, "%s", if looks_whole { ".0" } else { "" })?
            }
            Self::String(text) => out.write(text)?,
            Self::Table(tostring) => cfprintf!(out, "%s", tostring()?)?,
        })
    }

    /// `%q`: source text that reads back as the value.
    fn quote(&self, out: &mut Vec<u8>) -> Result<usize, Failure> {
        Ok(match *self {
            Self::Integer(i64::MIN) => cfprintf!(out, "%#x", i64::MIN)?,
            Self::Float(float) if float.is_nan() => cfprintf!(out, "(0/0)")?,
            Self::Float(float) if float.is_infinite() => {
                cfprintf!(out, "%.0fe9999", float.signum())?
            }
            Self::Float(float) => cfprintf!(out, "%a", float)?,
            Self::String(ref text) => {
                out.push(b'"');
                for (at, &byte) in text.iter().enumerate() {
                    let digits =
                        if text.get(at + 1).is_some_and(u8::is_ascii_digit) { 3 } else { 1 };
                    match byte {
                        b'"' | b'\\' | b'\n' => cfprintf!(out, "\\%c", byte)?,
                        _ if byte.is_ascii_control() => cfprintf!(out, "\\%.*d", digits, byte)?,
                        _ => cfprintf!(out, "%c", byte)?,
                    };
                }
                cfprintf!(out, "\"")?
            }
            Self::Table(_) => return Err("value has no literal form".into()),
            _ => self.tostring(out)?,
        })
    }
}

/// The arguments of one call. Each is converted only when a directive asks for it.
struct Arguments<'a> {
    values: &'a [Value],
    scratch: Vec<u8>,
}

impl ArgSource for Arguments<'_> {
    type Error = Failure;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Failure> {
        let Some(value) = request.position().and_then(|at| self.values.get(at)) else {
            return Ok(None);
        };
        self.scratch.clear();
        match request.kind() {
            ArgKind::Integer | ArgKind::Char => {
                return Ok(Some(value.to_integer().ok_or("integer expected")?.into()));
            }
            ArgKind::Float => return Ok(Some(value.to_float().ok_or("number expected")?.into())),
            ArgKind::Text => value.tostring(&mut self.scratch)?,
            _ => value.quote(&mut self.scratch)?,
        };
        if request.directive().as_str().len() > "%s".len() && self.scratch.contains(&0) {
            return Err("string contains zeros".into());
        }
        Ok(Some(self.scratch.as_slice().into()))
    }
}

/// Lua allows less than C: only certain flags for each conversion, and at most two digits in a
/// width or precision.
fn is_allowed(directive: Directive<'_>) -> bool {
    let parts = &directive.as_str()[1..directive.as_str().len() - 1];
    let flags = match directive.conversion() {
        '%' | 'q' => return parts.is_empty(),
        'c' if parts.contains('.') => return false,
        'c' | 's' => "-",
        'd' | 'i' => "-+ 0",
        'u' => "-0",
        'o' | 'x' | 'X' => "-#0",
        'a' | 'A' | 'e' | 'E' | 'f' | 'g' | 'G' => "-+ #0",
        _ => return false,
    };
    let numbers = parts.trim_start_matches(|flag| flags.contains(flag));
    let is_short = |digits: &str| digits.len() <= 2 && digits.bytes().all(|it| it.is_ascii_digit());
    !numbers.starts_with('0') && numbers.split('.').all(is_short)
}

fn string_format(format: &str, values: &[Value]) -> Result<Vec<u8>, Failure> {
    let format = Options::new().conversions("q").parse(format)?;
    for piece in format.pieces() {
        if let Piece::Directive(directive) = piece
            && !is_allowed(directive)
        {
            return Err(format!("invalid conversion '{}' to 'format'", directive.as_str()).into());
        }
    }
    format.format_bytes_with(&mut Arguments { values, scratch: Vec::new() })
}

fn main() -> Result<(), Failure> {
    use Value::*;
    let point = Table(|| Ok("(1, 2)".into()));
    let values = [point, String(b"say \"hi\"".into()), Float(3.0), Integer(2), Boolean(true), Nil];
    let line = string_format("%-8s %q %03d %.2f %s %s\n", &values)?;
    Ok(std::io::stdout().write_all(&line)?)
}
