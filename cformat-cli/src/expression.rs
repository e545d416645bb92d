//! The arithmetic of `e:`. It has no names and no calls, so it can run no code.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor}
//! factor  = number | string | "(" sum ")" | ("+" | "-") factor
//! ```
//!
//! The operators mean what they do in JavaScript, except that integers are exact up to 128 bits.

use cformat::cformat;

use crate::bad_word::BadWord;
use crate::escape::{Meaning, escape};

/// The maximum nesting depth of brackets and signs.
const MAX_DEPTH: usize = 128;

/// A value in an expression.
pub enum Operand {
    Int(i128),
    /// A number that `Operand::of` did not turn into an `Int`.
    Float(f64),
    Text(String),
}

impl Operand {
    /// Turns a whole float below 2^53 into an `Int`. JavaScript has one number type, so the result
    /// of `0.5 * 2` must print as `1`.
    fn of(float: f64) -> Self {
        let is_exact = float.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64;
        let is_whole = is_exact && (float as i128 as f64).to_bits() == float.to_bits();
        if is_whole { Self::Int(float as i128) } else { Self::Float(float) }
    }

    /// JavaScript's `String(value)`. The printj dialect already implements it for floats.
    fn text(self) -> String {
        match self {
            Self::Int(int) => int.to_string(),
            Self::Float(float) => cformat!(dialect = printj, "%s", float),
            Self::Text(text) => text,
        }
    }

    /// JavaScript's `Number(value)`. The printj dialect already implements it for text.
    fn float(&self) -> f64 {
        match self {
            Self::Int(int) => *int as f64,
            Self::Float(float) => *float,
            Self::Text(text) => {
                cformat!(dialect = printj, "%.16e", text).parse().unwrap_or(f64::NAN)
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    fn apply(self, left: Operand, right: Operand) -> Operand {
        let exact = match (self, &left, &right) {
            (Self::Add, Operand::Text(_), _) | (Self::Add, _, Operand::Text(_)) => {
                return Operand::Text(left.text() + &right.text());
            }
            (_, &Operand::Int(left), &Operand::Int(right)) => match self {
                Self::Add => left.checked_add(right),
                Self::Subtract => left.checked_sub(right),
                // A zero result may be -0 in JavaScript, so leave it to the float arithmetic below.
                Self::Multiply => left.checked_mul(right).filter(|&int| int != 0),
                Self::Divide => {
                    left.checked_div(right).filter(|&int| int != 0 && int * right == left)
                }
            },
            _ => None,
        };
        let left = left.float();
        let right = right.float();
        exact.map(Operand::Int).unwrap_or(Operand::of(match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
        }))
    }
}

pub fn evaluate(text: &str) -> Result<Operand, BadWord> {
    let mut reader = Evaluator { text, rest: text, depth: 0 };
    let value = reader.sum()?;
    if reader.rest.is_empty() {
        Ok(value)
    } else {
        Err(reader.bad("expected `+`, `-`, `*` or `/`"))
    }
}

struct Evaluator<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

type Read = Result<Operand, BadWord>;

impl Evaluator<'_> {
    fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// An error that points at the next character.
    fn bad(&self, why: impl Into<String>) -> BadWord {
        BadWord::new(self.at()..self.at() + self.rest.chars().next().map_or(0, char::len_utf8), why)
    }

    /// Skips blanks, and then `char` if it is next.
    fn eat(&mut self, char: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(char).inspect(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Read {
        self.chain([('+', Operator::Add), ('-', Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Read {
        self.chain([('*', Operator::Multiply), ('/', Operator::Divide)], Self::factor)
    }

    fn chain(&mut self, operators: [(char, Operator); 2], operand: fn(&mut Self) -> Read) -> Read {
        let mut value = operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|&(char, _)| self.eat(char)) {
            value = operator.apply(value, operand(self)?);
        }
        Ok(value)
    }

    fn factor(&mut self) -> Read {
        if self.eat('(') {
            let value = self.nested(Self::sum)?;
            return if self.eat(')') { Ok(value) } else { Err(self.bad("expected `)`")) };
        }
        if let Some((_, sign)) = [('+', 1), ('-', -1)].into_iter().find(|&(char, _)| self.eat(char))
        {
            return Ok(Operator::Multiply.apply(Operand::Int(sign), self.nested(Self::factor)?));
        }
        match self.rest.chars().next() {
            Some(quote @ ('"' | '\'')) => self.string(quote),
            Some('0'..='9' | '.') => self.number(),
            _ => Err(self.bad("expected a number, a string in quotes, or `(`")),
        }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Read) -> Read {
        if self.depth == MAX_DEPTH {
            let why = format!("brackets and signs nest more than {MAX_DEPTH} deep");
            return Err(BadWord::new(self.at() - 1..self.at(), why));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn number(&mut self) -> Read {
        let (radix, prefix) = match self.rest.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'o' | b'O', ..] => (8, 2),
            [b'0', b'b' | b'B', ..] => (2, 2),
            _ => (10, 0),
        };
        let continues = |&(at, char): &(usize, char)| match char {
            '+' | '-' => radix == 10 && self.rest[..at].ends_with(['e', 'E']),
            _ => char == '.' || char.is_ascii_alphanumeric(),
        };
        let (word, rest) =
            self.rest.split_at(self.rest.char_indices().take_while(continues).count());
        let start = self.at();
        self.rest = rest;
        match i128::from_str_radix(&word[prefix..], radix) {
            Ok(int) => Ok(Operand::Int(int)),
            Err(_) => match Operand::Text(word.into()).float() {
                float if float.is_nan() => Err(BadWord::new(start..self.at(), "this is no number")),
                float => Ok(Operand::of(float)),
            },
        }
    }

    /// Reads a string literal, which has the same escapes as the format. An escape for a byte, such
    /// as `\xe9`, gives the Latin-1 character with that code.
    fn string(&mut self, quote: char) -> Read {
        let unclosed = self.bad("this string does not end");
        let mut text = String::new();
        self.rest = &self.rest[1..];
        while let Some(next) = self.rest.chars().next() {
            let (meaning, len) = match next {
                '\\' => escape(self.rest.as_bytes()).map_err(|bad| bad.after(self.at()))?,
                _ => (Meaning::Char(next), next.len_utf8()),
            };
            self.rest = &self.rest[len..];
            match meaning {
                _ if next == quote => return Ok(Operand::Text(text)),
                Meaning::Byte(byte) => text.push(byte.into()),
                Meaning::Char(char) => text.push(char),
            }
        }
        Err(unclosed)
    }
}
