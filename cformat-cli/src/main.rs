//! The `cformat` command: prints a format, explains one, or checks gettext catalogues.

mod argument;
mod bad_word;
mod catalogue;
mod check;
mod constant;
mod dump;
mod escape;
mod expression;
mod mistake;
mod options;
mod quote;
mod review;
mod visible;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use cformat::{ErrorKind, Options, cfprintf};

use crate::argument::Value;
use crate::constant::WithConstants;
use crate::escape::Unescaped;
use crate::mistake::Mistake;
use crate::options::{Request, Task};
use crate::review::Review;

/// Why the command ends early.
enum Exit {
    Mistake(Mistake),
    Output(io::Error),
}

impl From<Mistake> for Exit {
    fn from(mistake: Mistake) -> Self {
        Self::Mistake(mistake)
    }
}

impl From<io::Error> for Exit {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn main() -> ExitCode {
    match Task::read() {
        Task::Print(request) => print(&request),
        Task::Check(request) => check::run(&request),
    }
}

fn print(request: &Request) -> ExitCode {
    let out = stdout().map_err(Exit::Output);
    let done = out.and_then(|out| run(request, &mut BufWriter::new(out)));
    // If writing to stderr fails too, only the exit code can report the failure.
    let _ = match done {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Exit::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Exit::Output(error)) => {
            cfprintf!(io::stderr(), "error: cannot write the output: %s\n", error)
        }
        Err(Exit::Mistake(mistake)) => cfprintf!(io::stderr(), "%s", mistake),
    };
    ExitCode::FAILURE
}

/// Returns stdout as a `File`. `io::Stdout` reports success when the descriptor is not open for
/// writing, and a `File` reports the error.
#[cfg(unix)]
fn stdout() -> io::Result<impl Write> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(std::fs::File::from)
}

#[cfg(not(unix))]
fn stdout() -> io::Result<impl Write> {
    Ok(io::stdout().lock())
}

fn run(request: &Request, out: &mut impl Write) -> Result<(), Exit> {
    let options =
        Options::new().dialect(request.dialect).forgiving(request.forgiving).names(request.names);
    let format = Unescaped::new(request.format.as_encoded_bytes(), request.forgiving)
        .map_err(|bad| Mistake::in_format(bad, request.format.as_encoded_bytes()))?;
    let words: Vec<_> = request.args.iter().map(|word| word.as_encoded_bytes()).collect();
    let blame = |index, bad| Mistake::in_argument(bad, words[index], index, &format, options);
    let mut values = Vec::new();
    for (index, word) in words.iter().enumerate() {
        values.push(Value::read(word).map_err(|bad| blame(index, bad))?);
    }

    let parsed = format.parse(options);
    if request.dump {
        let parsed = parsed.map_err(|error| Mistake::of(&error, &format))?;
        out.write_all(dump::table(&parsed, &format, request.dialect, &words).as_bytes())?;
        return Ok(out.flush()?);
    }
    let review = match parsed {
        Ok(parsed) => Review::new(request, &parsed, &words, &values)
            .map_err(|(index, bad)| blame(index, bad))?,
        // `parse` saw `?` in place of bytes that are not UTF-8. Printing reports the error from the
        // real bytes.
        Err(_) => Review::default(),
    };

    let mut watched = LastByte { out: &mut *out, last: None };
    let written = if review.has_constants {
        options.write_io_with(&mut watched, &format.bytes, &mut WithConstants(&values))
    } else {
        let args: Vec<_> = values.iter().map(Value::arg).collect();
        options.write_io(&mut watched, &format.bytes, &args)
    };
    written.map_err(|error| match error.kind() {
        ErrorKind::Write => Exit::Output(error.into()),
        _ => Mistake::of(&error, &format).into(),
    })?;
    if watched.last != Some(b'\n') && !request.no_newline {
        out.write_all(b"\n")?;
    }
    out.flush()?;
    for warning in review.warnings.iter().filter(|_| !request.quiet) {
        // The output has been written, so a failure to print a warning does not fail the command.
        let _ = cfprintf!(io::stderr(), "warning: %s\n", warning);
    }
    Ok(())
}

/// Remembers the last byte written, to decide on the final newline without holding the output in
/// memory.
struct LastByte<W> {
    out: W,
    last: Option<u8>,
}

impl<W: Write> Write for LastByte<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.out.write(bytes)?;
        self.last = bytes[..len].last().copied().or(self.last);
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
