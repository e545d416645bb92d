//! The quick way through a call whose arguments are numbers and strings, and in which nothing fails.
//!
//! Such a call has no side effect. So it is tried with no thought for errors, and at the first thing out
//! of the ordinary the attempt is dropped and the engine starts afresh.

use super::Options;
use crate::decimal::Float;
use crate::dialect::Rules;
use crate::out::{Chunk, Out, Put};
use crate::syntax::{
    Conversion, Directive, Flags, Grammar, Length, Numbering, Parser, Spec, Stars,
};
use crate::value::{Arg, Value};
use crate::{convert, render};

/// Renders one directive, or returns false.
type Lane = fn(&mut Out, &Spec, &Value<'_>, &Options) -> bool;

/// A directive, ready to be rendered.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    lane: Lane,
    spec: Spec,
    /// `None` for `%%`.
    argument: Option<usize>,
    /// Where the text before it starts, and where it starts itself.
    text: (usize, usize),
}

impl Step {
    /// `done` is where the directive before this one ends.
    #[inline(always)]
    pub(super) fn new<D: Rules>(
        directive: &Directive,
        done: usize,
        options: &Options,
    ) -> Option<Self> {
        let usual = directive.width_from.is_none()
            && directive.precision_from.is_none()
            && directive.largest <= options.max_field
            && (directive.value.is_some() || directive.spec.conversion == Conversion::Percent);
        usual.then(|| Self {
            lane: if D::HAS_LANES { lane::<D>(directive.spec) } else { any::<D> },
            spec: directive.spec,
            argument: directive.value.map(|number| number.get() as usize - 1),
            text: (done, directive.span.start),
        })
    }

    #[inline(always)]
    fn run(&self, out: &mut Out, format: Chunk<'_>, args: &[Arg<'_>], options: &Options) -> bool {
        super::engine::text(out, format, self.text.0..self.text.1);
        match self.argument {
            Some(index) => {
                args.get(index).is_some_and(|arg| (self.lane)(out, &self.spec, &arg.0, options))
            }
            None => {
                out.ascii(b'%');
                true
            }
        }
    }
}

/// Parses and renders.
pub(super) fn fresh<D: Rules>(
    out: &mut Out,
    format: &Chunk<'_>,
    args: &[Arg<'_>],
    options: &Options,
) -> bool {
    let mut done = 0;
    // Without `*` and `n$`, which are left to the engine, half of the parser folds away.
    let grammar = const {
        &Grammar { stars: Stars::Malformed, numbering: Numbering::Malformed, ..*D::GRAMMAR }
    };
    for parsed in Parser::new(grammar, format.as_bytes()) {
        let Ok(directive) = parsed else { return false };
        if !Step::new::<D>(&directive, done, options)
            .is_some_and(|step| step.run(out, *format, args, options))
        {
            return false;
        }
        done = directive.span.end;
    }
    super::engine::text(out, *format, done..format.len());
    true
}

/// The steps of a parsed format.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(super) struct Steps {
    steps: alloc::boxed::Box<[Step]>,
    /// Where the text after them starts.
    tail: usize,
}

#[cfg(feature = "alloc")]
impl Steps {
    pub(super) fn new<D: Rules>(
        parsed: &[super::engine::Parsed],
        options: &Options,
    ) -> Option<Self> {
        let mut tail = 0;
        let steps = parsed.iter().map(|parsed| {
            let directive = parsed.as_ref().ok()?;
            Step::new::<D>(directive, core::mem::replace(&mut tail, directive.span.end), options)
        });
        Some(Self { steps: steps.collect::<Option<_>>()?, tail })
    }

    #[inline(always)]
    pub(super) fn run(
        &self,
        out: &mut Out,
        format: Chunk<'_>,
        args: &[Arg<'_>],
        options: &Options,
    ) -> bool {
        let done = self.steps.iter().all(|step| step.run(out, format, args, options));
        super::engine::text(out, format, self.tail..format.len());
        done
    }
}

/// The commonest directives have the renderer folded around their flags, as a literal has.
#[inline(always)]
fn lane<D: Rules>(spec: Spec) -> Lane {
    macro_rules! lanes {
        ($($conversion:ident: $($flags:literal)*;)*) => {
            match spec.conversion {
                $(Conversion::$conversion => {
                    $(if spec.flags == const { Flags::parse($flags) } {
                        return folded::<D, { Spec::plain(Conversion::$conversion).with(Flags::parse($flags)).shape() }>;
                    })*
                })*
                _ => {}
            }
        };
    }
    lanes! {
        Signed: "" "w" "0w" "-w" "l";
        Unsigned: "" "w" "0w" "l";
        Hex: "" "0w" "l";
        Text: "" "w" "-w";
        Fixed: "." "" "w.";
        General: "" ".";
        Exponent: "" ".";
    }
    any::<D>
}

/// A float that is a number, and a string, are themselves in every dialect.
fn folded<D: Rules, const SHAPE: u32>(
    out: &mut Out,
    given: &Spec,
    value: &Value<'_>,
    options: &Options,
) -> bool {
    let shape = const { Spec::from_shape(SHAPE) };
    if !shape.has(Flags::LENGTH) && given.length != Length::None {
        return any::<D>(out, given, value, options);
    }
    let spec = Spec {
        length: if shape.has(Flags::LENGTH) { given.length } else { Length::None },
        ..shape.with_numbers(given.width, given.precision)
    };
    let cx = &options.context::<D>(0);
    match *value {
        Value::Int(int) if shape.conversion.is_integer() => {
            return convert::int::<D>(out, spec, int, cx).is_ok();
        }
        Value::Float(Float::Double(value)) if shape.conversion.is_float() && !value.is_nan() => {
            render::float::float(out, spec, value, cx.locale);
        }
        Value::Str(text) if shape.conversion == Conversion::Text && !out.is_stopped() => {
            render::text::chunk(out, spec, Chunk::Text(text))
        }
        _ => return any::<D>(out, given, value, options),
    }
    true
}

#[inline(never)]
fn any<D: Rules>(out: &mut Out, spec: &Spec, value: &Value<'_>, options: &Options) -> bool {
    // Once the buffer has run over, reading more text would be time lost.
    value.is_plain()
        && !out.is_stopped()
        && convert::any::<D>(out, spec, value, &options.context::<D>(0)).is_ok()
}
