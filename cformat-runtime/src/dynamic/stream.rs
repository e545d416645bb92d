//! A macro's run-time format. Nothing is held back and nothing is allocated, so the limit on the output
//! is kept by a trial run before it, and by a cap during it.

use core::fmt;

use super::{Call, Options, engine, like, spread};
use crate::fault::Fault;
use crate::out::sink::Tally;
use crate::out::{Buffer, Chunk, Out, Put, Sink};
use crate::render::text::Writer;
use crate::syntax::Conversion;
use crate::value::Arg;

/// How many directives may repeat a value that a trial does not run, before it runs them after all; and
/// how many may pass the limit, before the rest are copied unmeasured.
const PATIENCE: usize = 64;
/// A trial runs JSON with a wider indent, by which a small value can make any amount of output.
const MAX_USUAL_INDENT: u32 = 16;

/// Prints `format` forgivingly. An `original` is printed instead if `format` cannot stand in for it.
pub(crate) fn stream(
    out: &mut Out,
    options: Options,
    format: Chunk<'_>,
    original: Option<Chunk<'_>>,
    args: &[Arg<'_>],
    errno: i32,
) {
    let call = Call { options: &options.forgiving(true), format, parsed: None, args, errno };
    // A forgiving call has no errors but the limit, which is dealt with here, and the sink's own.
    let _ = spread(&call, |call| {
        let original = original.map(|format| Call { format, ..*call });
        let fits = original.is_none_or(|original| like::fits(call, original.format));
        let is_done = (fits && print_within_limit(out, call))
            || original.is_some_and(|original| print_within_limit(out, &original));
        if !is_done && !out.abort(Fault::OutputLimit) {
            print(out, original.as_ref().unwrap_or(call), true);
        }
        Ok::<(), crate::error::Error>(())
    });
}

/// Returns false, with nothing written, if a trial finds the output too long.
///
/// A `Display` may work only once, so the trial counts just the width of such a value. If there is
/// none and the output is short, as it mostly is, the trial is the only run.
fn print_within_limit(out: &mut Out, call: &Call<'_>) -> bool {
    let mut trial = Buffer::new(Tally { is_text: out.is_text(), left: call.options.max_output });
    let mut skipped = 0;
    let walked = engine::walk(&mut trial, call, &mut |trial, spec, value, write| {
        let is_suspect = skipped >= call.args.len() + PATIENCE
            || spec.conversion == Conversion::Json && spec.precision > MAX_USUAL_INDENT;
        if !value.is_wrapped()
            && value.displayed().is_none()
            && !matches!(value, crate::value::Value::Counter(_))
            || is_suspect && spec.conversion != Conversion::Count
        {
            return write(trial);
        }
        skipped += 1;
        trial.fill(b' ', spec.width as usize);
        Ok(())
    });
    match trial.whole() {
        _ if walked.is_err() => return false,
        Some((whole, _)) if skipped == 0 => out.chunk(whole),
        _ => print(out, call, false),
    }
    true
}

/// A directive that passes the limit fails the call if that can fail, and is else copied as written.
/// Once one is known to, each is measured first, as a stream cannot give output back.
fn print(out: &mut Out, call: &Call<'_>, too_long: bool) {
    let (limit, mut refused) = (call.options.max_output, 0);
    let unlimited = Call { options: &call.options.max_output(usize::MAX), ..*call };
    let _ = engine::walk(out, &unlimited, &mut |out, spec, _, write| {
        if spec.conversion == Conversion::Count {
            return write(out);
        }
        let tally = || Tally { is_text: out.is_text(), left: limit.saturating_sub(out.written()) };
        let (measure, cap, mark) = (tally(), tally(), out.written());
        let done = match refused {
            PATIENCE.. => Err(Fault::OutputLimit),
            0 if !too_long => Ok(()),
            _ => write_to(measure, write),
        }
        .and_then(|()| write_to(Capped { out, cap }, write));
        match done {
            _ if out.is_stopped() => Ok(()),
            Err(Fault::OutputLimit) if out.abort(Fault::OutputLimit) => Ok(()),
            _ => done.inspect_err(|fault| {
                refused += usize::from(*fault == Fault::OutputLimit);
                out.rewind(mark);
            }),
        }
    });
}

fn write_to(sink: impl Sink, write: Writer<'_>) -> Result<(), Fault> {
    let mut buffer = Buffer::new(sink);
    write(&mut buffer)?;
    buffer.finish_spilled().map_err(|_| Fault::OutputLimit)
}

/// Passes output on as far as the limit.
struct Capped<'a, 'o> {
    out: &'a mut Out<'o>,
    cap: Tally,
}

impl Sink for Capped<'_, '_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.cap.write(chunk)?;
        self.out.chunk(chunk);
        if self.out.is_stopped() { Err(fmt::Error) } else { Ok(()) }
    }

    fn is_text(&self) -> bool {
        self.cap.is_text
    }
}
