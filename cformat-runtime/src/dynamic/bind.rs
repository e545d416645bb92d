//! Binds a directive to its arguments.

use core::num::NonZeroU32;
use core::ops::Range;

use cformat_syntax::{ArgKind, Conversion, Entry, Flags, Spec, Use};

use super::call::{Call, Config};
use super::source::{Request, Source};
use crate::convert::{star, unwrap};
use crate::error::Cause;
use crate::fault::{Done, Fault};
use crate::sink::Out;
use crate::value::Value;

/// A directive in its call.
pub(super) struct Binding<'a> {
    pub(super) call: &'a Call<'a>,
    pub(super) entry: &'a Entry,
    pub(super) span: &'a Range<usize>,
}

impl<'a> Binding<'a> {
    /// Asks for the width, the precision and the value, and hands them to the dialect.
    #[inline]
    pub(super) fn print(&self, out: &mut Out, source: &mut dyn Source) -> Result<(), Cause> {
        let (config, errno, mut spec) = (self.call.config, self.call.errno(), self.entry.spec);
        if spec.has(Flags::STARS.with(Flags::PAST_LIMIT)) {
            spec = self.with_stars(source)?;
        }
        let mut place = Value::Int(errno.into());
        let found = match self.entry.value {
            Some(number) => {
                self.argument(source, number, ArgKind::of(spec.conversion()), &mut place)
            }
            None => Ok(&place),
        };
        let done = found.and_then(|value| match spec.conversion() {
            Conversion::Host => by_type(out, spec, *value, config),
            _ => convert(out, spec, value, config),
        });
        done.map_err(|fault| self.blame(fault, self.entry.value))
    }

    /// The argument with this `number`, or what stands in for it. `place` keeps the answer of a source.
    #[inline(always)]
    fn argument<'v>(
        &self,
        source: &'v mut dyn Source,
        number: NonZeroU32,
        kind: ArgKind,
        place: &'v mut Value<'v>,
    ) -> Result<&'v Value<'v>, Fault>
    where
        'a: 'v,
    {
        let Self { call, entry, span } = *self;
        let argument = Use { index: Use::index_of(number), kind };
        let mut request = Request { argument, entry, span, call };
        if let Some(name) = request.name() {
            request.argument.index = call.index_of(name).unwrap_or(usize::MAX);
        }
        let found = match call.args.get(request.argument.index) {
            Some(arg) => Some(&arg.0),
            None => source.get(request)?.map(|value| {
                *place = value;
                &*place
            }),
        };
        match found {
            Some(value) => Ok(value),
            None if call.config.rules.has_undefined => Ok(&Value::Undefined),
            None if call.config.settings.forgiving => Ok(&Value::Null),
            None => Err(Fault::Missing),
        }
    }

    #[inline(never)]
    fn with_stars(&self, source: &mut dyn Source) -> Result<Spec, Cause> {
        let Config { rules, settings } = self.call.config;
        let Entry { mut spec, width_from, precision_from, .. } = *self.entry;
        if spec.has(Flags::PAST_LIMIT) {
            return Err(self.blame(Fault::FieldLimit, None));
        }
        for (number, part) in [(width_from, Flags::WIDTH), (precision_from, Flags::PRECISION)] {
            if let Some(from) = number {
                self.argument(source, from, ArgKind::Integer, &mut Value::Null)
                    .and_then(|value| {
                        star::read(*value, settings, rules.star, rules.integer.walks_trees)
                    })
                    .and_then(|count| star::set(&mut spec, part, count, settings))
                    .map_err(|fault| self.blame(fault, number))?;
            }
        }
        Ok(spec)
    }

    #[cold]
    fn blame(&self, fault: Fault, number: Option<NonZeroU32>) -> Cause {
        match number {
            _ if fault == Fault::FieldLimit => {
                Cause::Limit(fault, self.call.config.settings.max_field as usize)
            }
            Some(number) => Cause::Argument(fault, number.get()),
            None => Cause::Call(fault),
        }
    }
}

#[inline(always)]
fn convert(out: &mut Out, spec: Spec, value: &Value<'_>, config: &Config) -> Done {
    unwrap::coerce(out, spec, value, &config.settings, *config.rules.converter(spec.conversion()))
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
    convert(out, number.or(as_if(b's')).ok_or(Fault::NoText)?, &value, config)
}
