//! The expression after `plural=`, which picks a form for the count `n`. Its syntax is a subset of
//! C, and it computes with unsigned 64-bit integers.

use cformat::cformat;

/// The longest formula, in bytes. This bounds the time of an evaluation and the depth of the tree.
const MAX_LEN: usize = 2000;
/// How deep brackets, `!` and `?:` may nest.
const MAX_DEPTH: usize = 100;

pub enum Formula {
    Count,
    Number(u64),
    Not(Box<Self>),
    Binary(Infix, Box<[Self; 2]>),
    /// A condition, the value if it holds, and the value if it does not.
    Choice(Box<[Self; 3]>),
}

#[derive(Clone, Copy)]
pub enum Infix {
    Or,
    And,
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Less,
    Greater,
    Plus,
    Minus,
    Times,
    Quotient,
    Remainder,
}

/// Each operator with its spelling and its precedence. `<=` must be tried before `<`.
const OPERATORS: [(Infix, &str, u8); 13] = [
    (Infix::Or, "||", 1),
    (Infix::And, "&&", 2),
    (Infix::Equal, "==", 3),
    (Infix::Unequal, "!=", 3),
    (Infix::AtMost, "<=", 4),
    (Infix::AtLeast, ">=", 4),
    (Infix::Less, "<", 4),
    (Infix::Greater, ">", 4),
    (Infix::Plus, "+", 5),
    (Infix::Minus, "-", 5),
    (Infix::Times, "*", 6),
    (Infix::Quotient, "/", 6),
    (Infix::Remainder, "%", 6),
];

/// Why a formula cannot be read.
pub struct Unreadable {
    pub why: String,
    /// The offset in the formula at which reading stopped.
    pub at: usize,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, Unreadable> {
        let mut parser = Parser { text, at: 0 };
        let formula = parser.choice(0)?;
        if parser.rest().is_empty() { Ok(formula) } else { Err(parser.lacks("an operator")) }
    }

    /// The form for `count`, or `None` if the formula divides by zero.
    pub fn form(&self, count: u64) -> Option<u64> {
        match self {
            Self::Count => Some(count),
            Self::Number(number) => Some(*number),
            Self::Not(operand) => Some((operand.form(count)? == 0).into()),
            Self::Binary(operator, operands) => {
                let [left, right] = &**operands;
                match (operator, left.form(count)?) {
                    (Infix::Or, 1..) => Some(1),
                    (Infix::And, 0) => Some(0),
                    (_, left) => operator.apply(left, right.form(count)?),
                }
            }
            Self::Choice(parts) => {
                let [condition, then, otherwise] = &**parts;
                if condition.form(count)? != 0 { then.form(count) } else { otherwise.form(count) }
            }
        }
    }
}

impl Infix {
    fn apply(self, left: u64, right: u64) -> Option<u64> {
        Some(match self {
            Self::Or => (left != 0 || right != 0).into(),
            Self::And => (left != 0 && right != 0).into(),
            Self::Equal => (left == right).into(),
            Self::Unequal => (left != right).into(),
            Self::AtMost => (left <= right).into(),
            Self::AtLeast => (left >= right).into(),
            Self::Less => (left < right).into(),
            Self::Greater => (left > right).into(),
            Self::Plus => left.wrapping_add(right),
            Self::Minus => left.wrapping_sub(right),
            Self::Times => left.wrapping_mul(right),
            Self::Quotient => left.checked_div(right)?,
            Self::Remainder => left.checked_rem(right)?,
        })
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Parser<'a> {
    fn choice(&mut self, depth: usize) -> Result<Formula, Unreadable> {
        let condition = self.binary(0, depth)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let then = self.choice(depth + 1)?;
        if !self.eat(":") {
            return Err(self.lacks("a `:`"));
        }
        let otherwise = self.choice(depth + 1)?;
        Ok(Formula::Choice(Box::new([condition, then, otherwise])))
    }

    /// Reads operands, for as long as the operators between them have a precedence above `floor`.
    fn binary(&mut self, floor: u8, depth: usize) -> Result<Formula, Unreadable> {
        let mut left = self.operand(depth)?;
        loop {
            let rest = self.rest();
            match OPERATORS.iter().find(|(_, spelling, _)| rest.starts_with(spelling)) {
                Some(&(operator, spelling, precedence)) if precedence > floor => {
                    self.at += spelling.len();
                    let right = self.binary(precedence, depth)?;
                    left = Formula::Binary(operator, Box::new([left, right]));
                }
                _ => return Ok(left),
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Formula, Unreadable> {
        if depth > MAX_DEPTH {
            return Err(self.error(cformat!("nests more than %u deep", MAX_DEPTH)));
        }
        if self.at >= MAX_LEN {
            return Err(self.error(cformat!("is longer than the limit of %u bytes", MAX_LEN)));
        }
        if self.eat("n") {
            return Ok(Formula::Count);
        }
        if self.eat("!") {
            return Ok(Formula::Not(Box::new(self.operand(depth + 1)?)));
        }
        if self.eat("(") {
            let inner = self.choice(depth + 1)?;
            return if self.eat(")") { Ok(inner) } else { Err(self.lacks("an operator or a `)`")) };
        }
        let start = self.at;
        let mut number = 0u64;
        for digit in self.rest().bytes().take_while(u8::is_ascii_digit) {
            number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
            self.at += 1;
        }
        if self.at == start {
            return Err(self.lacks("`n`, a number or a `(`"));
        }
        Ok(Formula::Number(number))
    }

    /// Skips blanks, and returns the text after them.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start_matches([' ', '\t']);
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        if found {
            self.at += token.len();
        }
        found
    }

    fn lacks(&self, what: &str) -> Unreadable {
        self.error(cformat!("needs %s here", what))
    }

    fn error(&self, why: String) -> Unreadable {
        Unreadable { why: cformat!("the plural expression %s", why), at: self.at }
    }
}
