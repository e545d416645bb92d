//! The command line.

use std::env;
use std::ffi::OsString;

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
  cformat --dump '%2$*1$s'
  cformat --check po/*.po";

const USAGE: &str = "\
cformat [OPTIONS] <FORMAT> [ARG]...
       cformat --check [--dialect <NAME>] <FILE>...";

const MORE_CHECK_HELP: &str = "\
An entry with the flag c-format or python-format is checked in that dialect. Entries with another
format flag are skipped, and so are fuzzy, obsolete and untranslated ones.

The exit code is 0 if all is well, 1 for a bad entry or an unreadable file, and 2 for wrong usage.";

/// What the command line asks for.
pub enum Task {
    Print(Request),
    Check(CheckRequest),
}

/// Checks the formats and the plural forms of gettext catalogues.
#[derive(Parser)]
#[command(name = "cformat", version, after_help = MORE_CHECK_HELP, args_override_self = true)]
#[command(override_usage = "cformat --check [OPTIONS] <FILE>...")]
pub struct CheckRequest {
    #[arg(long, required = true, hide = true)]
    check: bool,

    /// Also check the entries that have no format flag, in this dialect
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = dialects())]
    pub dialect: Option<Dialect>,

    /// Print no warnings
    #[arg(short, long)]
    pub quiet: bool,

    /// A .po or .pot file, or - for stdin
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<OsString>,
}

/// Prints its arguments by a format, as C's printf does.
#[derive(Parser)]
#[command(name = "cformat", version, after_help = MORE_HELP, args_override_self = true)]
#[command(override_usage = USAGE)]
pub struct Request {
    /// Check gettext catalogues, and print no format; see --check --help
    #[arg(long)]
    check: bool,

    /// Whose printf the format is written for
    #[arg(long, value_name = "NAME", default_value_t, ignore_case = true)]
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
    PossibleValuesParser::new(Dialect::ALL.iter().map(Dialect::to_string))
        .try_map(|name| name.to_ascii_lowercase().parse::<Dialect>())
}

impl Task {
    /// Parses the command line. Exits if it is wrong, or asks for help.
    ///
    /// The options end at the first word that does not look like an option. So a format such as
    /// `-%d-` needs no `--` before it, and an argument after the format is never mistaken for an
    /// option. Only with `--check` may more options follow.
    pub fn read() -> Self {
        let mut words: Vec<_> = env::args_os().collect();
        if cfg!(windows) {
            // Unpaired surrogates are replaced, as their bytes are in an encoding private to std.
            words = words.iter().map(|word| word.to_string_lossy().as_ref().into()).collect();
        }
        let end = (1..words.len())
            .find(|&at| !is_option(words[at].as_encoded_bytes()) && words[at - 1] != "--dialect");
        if words.iter().take(end.unwrap_or(words.len())).any(|word| word == "--check") {
            return Self::Check(CheckRequest::parse());
        }
        if let Some(at) = end.filter(|&at| words[at] != "--") {
            words.insert(at, "--".into());
        }
        Self::Print(Request::parse_from(words))
    }
}

/// Whether `word` looks like an option: one or two dashes and a letter, with no whitespace, `%` or
/// `\`, which would mark it as a format.
fn is_option(word: &[u8]) -> bool {
    let name = word.strip_prefix(b"--").or(word.strip_prefix(b"-")).unwrap_or_default();
    name.first().is_some_and(u8::is_ascii_alphabetic)
        && !name.iter().any(|byte| byte.is_ascii_whitespace() || b"%\\".contains(byte))
}
