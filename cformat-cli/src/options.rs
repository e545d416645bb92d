//! The command line.

use std::env;
use std::ffi::OsString;

use cformat::__private::dialect::LIST;
use cformat::Dialect;
use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};

const MORE_HELP: &str = "\
An argument is text, unless it starts with:
  n:  an integer                 n:42  n:-0x1f
  f:  a float                    f:2.5e-3
  b:  a truth value              b:false and b:0 are false, and all else is true
  s:  text, whatever follows     s:n:42
  j:  JSON                       'j:{\"id\":7}'
  e:  numbers and strings with + - * / and brackets, as in JavaScript
Text that is a number serves %d, %f and the like, and so does a character constant such as \"'k\".
Whatever follows FORMAT is an argument.

Unlike printf(1), it uses the format once, reads 0755 as decimal (octal is 0o755), and prints
binary for %b. Its %q is not shell quoting.

Examples:
  cformat '%-8s %6.2f%%' disk 93.256
  cformat '%#x %.2J' 'e:4*(60+4)' 'j:{\"tags\":[\"a\"]}'
  cformat --names '%(id)05d' 'j:{\"id\":7}'
  cformat --dump '%2$*1$s'";

/// Prints its arguments by a format, as C's printf does.
#[derive(Parser)]
#[command(name = "cformat", version, after_help = MORE_HELP, args_override_self = true)]
pub struct Request {
    /// Whose printf the format is written for
    #[arg(long, value_name = "NAME", default_value = LIST[0].name, ignore_case = true)]
    #[arg(value_parser = dialects())]
    pub dialect: Dialect,

    /// Print what can be printed: a missing argument is null, and a bad directive is copied
    #[arg(long)]
    pub forgiving: bool,

    /// Let %(key)s print a key of the first argument, as in the Python dialect
    #[arg(long)]
    pub names: bool,

    /// Explain each piece of the format, and print nothing else
    #[arg(short, long)]
    pub dump: bool,

    /// Add no newline to output that lacks one
    #[arg(short = 'n')]
    pub no_newline: bool,

    /// Do not warn of what printf(1) would do differently
    #[arg(short, long)]
    pub quiet: bool,

    /// Text with directives such as %5d, and C's escapes such as \t
    pub format: OsString,

    /// What the directives print
    #[arg(value_name = "ARG")]
    pub args: Vec<OsString>,
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(LIST.iter().map(|entry| entry.name)).map(|name| {
        let entry = LIST.iter().find(|entry| entry.name.eq_ignore_ascii_case(&name));
        entry.map(|entry| entry.dialect).unwrap_or_default()
    })
}

impl Request {
    /// Parses the command line. Exits if it is wrong, or asks for help.
    ///
    /// The options end at the first word that does not look like an option. So a format such as `-%d-` needs no
    /// `--` before it, and an argument after the format is never mistaken for an option.
    pub fn read() -> Self {
        let mut words: Vec<_> = env::args_os().collect();
        if cfg!(windows) {
            // Replace unpaired surrogates: their bytes are in an encoding private to std, and must not be printed.
            words = words.iter().map(|word| word.to_string_lossy().as_ref().into()).collect();
        }
        let end = (1..words.len())
            .find(|&at| !is_option(words[at].as_encoded_bytes()) && words[at - 1] != "--dialect");
        if let Some(at) = end.filter(|&at| words[at] != "--") {
            words.insert(at, "--".into());
        }
        Self::parse_from(words)
    }
}

/// Whether `word` looks like an option: one or two dashes and a letter, with no whitespace, `%` or `\`, which would
/// mark it as a format.
fn is_option(word: &[u8]) -> bool {
    let name = word.strip_prefix(b"--").or(word.strip_prefix(b"-")).unwrap_or_default();
    name.first().is_some_and(u8::is_ascii_alphabetic)
        && !name.iter().any(|byte| byte.is_ascii_whitespace() || b"%\\".contains(byte))
}
