//! Binds the directives of a call to its values.

use core::iter;
use core::ops::{ControlFlow, Range};

use cformat_syntax::{ArgKind, Conversion, Flags, Malformed, Spec, Use};

use super::call::{Call, Config};
use super::direct;
use super::directives::{Step, unparsed};
use super::repeats::{Repeats, reads_whole};
use super::run::{Binder, run};
use super::search::find_first;
use super::source::{Request, Source};
use crate::convert::star;
use crate::error::Error;
use crate::fault::{Done, Fault, Found};
use crate::int::Signed;
use crate::sink::Out;
use crate::value::Value;

/// The code that started the loop. It handles errors, and supplies the arguments that are not in
/// the slice.
pub(crate) trait Caller: Source {
    /// Handles an error, and says whether the loop goes on. `mark` is the length of the output
    /// before the directive.
    fn on_error(
        &mut self,
        out: &mut Out,
        call: &Call<'_>,
        error: Error,
        mark: usize,
    ) -> ControlFlow<()>;
}

/// Runs the loop for `call`, from the offset `start` in its format on. If the format has no
/// `steps`, it is parsed as it goes.
#[inline(never)]
pub(crate) fn print(
    out: &mut Out,
    call: &Call<'_>,
    steps: Option<&[Step]>,
    start: usize,
    caller: &mut dyn Caller,
) {
    if call.config.settings.counts_chars {
        out.count_chars();
    }
    let mut kept = steps.map(<[Step]>::iter);
    let first = if steps.is_some() { None } else { find_first(call.format.as_bytes()) };
    let mut parsed = unparsed(call, first);
    let directives = iter::from_fn(|| match &mut kept {
        Some(kept) => kept.next().cloned().map(Ok),
        None => parsed.next(),
    });
    let is_printed =
        |found: &Result<Step, Malformed>| found.as_ref().is_ok_and(|step| step.span.start < start);
    let values = &mut Values { call, caller, start, asked: &mut Asked::default() };
    let _ = run(out, call.format, directives.filter(|found| !is_printed(found)), values);
}

/// The arguments that `coerce` has asked for.
#[derive(Default)]
struct Asked {
    /// The last of them, and whether a `*` takes it.
    last: Option<(Use, bool)>,
    repeats: Repeats,
}

/// The `Binder` for `Value`s. Only inlined functions get the whole struct, so that its fields can
/// stay in registers.
struct Values<'a> {
    call: &'a Call<'a>,
    caller: &'a mut dyn Caller,
    start: usize,
    asked: &'a mut Asked,
}

impl Binder for Values<'_> {
    fn start(&self) -> usize {
        self.start
    }

    #[inline]
    fn text(&self, out: &mut Out, part: Range<usize>) {
        out.format_text(&self.call.format, part);
    }

    #[inline]
    fn print(&mut self, out: &mut Out, step: &Step) -> Done {
        if !crate::SMALL && direct::print(out, step, self.call) {
            return Ok(());
        }
        coerce(out, self.call, self.caller, step, self.asked)
    }

    #[inline]
    fn on_malformed(&mut self, out: &mut Out, malformed: Malformed) -> ControlFlow<()> {
        self.caller.on_error(out, self.call, Error::unparsed(malformed, self.call.format), 0)
    }

    #[inline]
    fn on_fault(
        &mut self,
        out: &mut Out,
        fault: Fault,
        span: Range<usize>,
        mark: usize,
    ) -> ControlFlow<()> {
        let error = explain(fault, self.call, span, out.limit(), self.asked);
        self.caller.on_error(out, self.call, error, mark)
    }
}

#[cold]
fn explain(
    mut fault: Fault,
    call: &Call<'_>,
    span: Range<usize>,
    max_output: usize,
    asked: &Asked,
) -> Error {
    let max_field = call.config.settings.max_field as usize;
    let limit = if matches!(fault, Fault::FieldLimit) { max_field } else { max_output };
    let is_number = asked.last.is_some_and(|(argument, _)| argument.kind != ArgKind::Counter);
    if is_number
        && call.config.rules.reads_text
        && matches!(fault, Fault::Wrong(Found::Text | Found::Bytes))
    {
        fault = Fault::Wrong(Found::TextOfNoNumber);
    }
    let mut error = Error::new(fault).at(call.format, span).with_figure(limit);
    error.argument = asked.last;
    error
}

/// Asks for the width, the precision and the value, and hands them to the dialect.
#[inline(never)]
fn coerce(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    step: &Step,
    asked: &mut Asked,
) -> Done {
    let mut place = Value::Int(call.errno().into());
    let mut spec = step.entry.spec;
    if spec.has(Flags::STARS.with(Flags::PAST_LIMIT)) {
        spec = with_stars(call, caller, step, asked, out.limit())?;
    }
    let mut is_repeat = false;
    let value = match step.entry.value {
        Some(number) => {
            let argument =
                Use { index: Use::index_of(number), kind: ArgKind::of(spec.conversion()) };
            let request = Request { argument, star: Flags::NONE, step, call };
            asked.last = Some((argument, false));
            is_repeat = asked.repeats.takes(&request);
            find(request, caller, &mut place)?
        }
        None => &place,
    };
    match spec.conversion() {
        _ if is_repeat && reads_whole(spec, value, call.config.rules) => {
            convert_again(out, spec, *value, call.config, &mut asked.repeats)
        }
        Conversion::Host => by_type(out, spec, *value, call.config),
        _ => call.config.convert(out, spec, value),
    }
    .map_err(|fault| value.blame(fault))
}

/// Prints an argument that an earlier directive may have read, and counts its text.
#[inline(never)]
fn convert_again(
    out: &mut Out,
    spec: Spec,
    value: Value<'_>,
    config: &Config,
    repeats: &mut Repeats,
) -> Done {
    repeats.read(value, out.limit(), &mut |value| match spec.conversion() {
        Conversion::Host => by_type(out, spec, value, config),
        _ => config.convert(out, spec, &value),
    })
}

#[inline(never)]
fn with_stars(
    call: &Call<'_>,
    caller: &mut dyn Caller,
    step: &Step,
    asked: &mut Asked,
    max_output: usize,
) -> Result<Spec, Fault> {
    let Config { rules, settings } = call.config;
    let entry = step.entry;
    let mut spec = step.entry.spec;
    if spec.has(Flags::PAST_LIMIT) {
        return Err(Fault::FieldLimit);
    }
    for (number, part) in
        [(entry.width_from, Flags::WIDTH), (entry.precision_from, Flags::PRECISION)]
    {
        let (Some(number), mut place) = (number, Value::Null) else { continue };
        let argument = Use { index: Use::index_of(number), kind: ArgKind::Integer };
        let request = Request { argument, star: part, step, call };
        asked.last = Some((argument, true));
        let is_repeat = asked.repeats.takes(&request);
        let value = *find(request, caller, &mut place)?;
        let mut count = Signed::ZERO;
        let read = &mut |value: Value<'_>| {
            count = star::read(value, settings, rules.star, rules.integer.walks_trees)?;
            Ok(())
        };
        match value {
            Value::Int(int) => count = int.get(),
            _ if is_repeat => asked.repeats.read(value, max_output, read)?,
            _ => read(value).map_err(|fault| value.blame(fault))?,
        }
        star::set(&mut spec, part, count, settings)?;
    }
    Ok(spec)
}

/// Finds the argument for `request`, or the stand-in for a missing one. A value that is not in the
/// slice is stored in `place`.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline(always))]
fn find<'v>(
    mut request: Request<'v>,
    caller: &'v mut dyn Caller,
    place: &'v mut Value<'v>,
) -> Result<&'v Value<'v>, Fault> {
    let call = request.call;
    if let Some(name) = request.name() {
        request.argument.index = call.index_of(name).unwrap_or(usize::MAX);
    }
    if let Some(arg) = call.args.get(request.argument.index) {
        return Ok(&arg.0);
    }
    *place = match caller.get(request)? {
        Some(value) => value,
        None if call.config.rules.has_undefined => Value::Undefined,
        None if call.config.settings.forgiving => Value::Null,
        None => return Err(Fault::Missing),
    };
    Ok(place)
}

/// Prints the value of a host's own conversion as `%d`, `%f` or `%s` would.
#[cold]
fn by_type(out: &mut Out, spec: Spec, value: Value<'_>, config: &Config) -> Done {
    #[cfg(feature = "json")]
    if let Value::Data(tree) = value {
        let record = crate::data::record::Record::of(tree)?;
        return by_scalar_type(out, spec, record.value(), config);
    }
    by_scalar_type(out, spec, value, config)
}

fn by_scalar_type(out: &mut Out, spec: Spec, value: Value<'_>, config: &Config) -> Done {
    let as_if = |letter| config.rules.grammar.as_if(letter, spec);
    let number = match value.facet_or_decimal(false) {
        Value::Int(_) => as_if(b'd'),
        Value::Float(_) | Value::Decimal(..) | Value::DecimalStr(..) => as_if(b'f'),
        _ => None,
    };
    config.convert(out, number.or(as_if(b's')).ok_or(Fault::WRONG)?, &value)
}
