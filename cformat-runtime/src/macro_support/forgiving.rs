//! The macro calls that are printed by the runtime's loop, and not by typed calls.

use super::directive::settings;
use super::field::AnyField;
use crate::dialect::Named;
use crate::engine::directives::Step;
use crate::engine::{Call, Config, forgiving};
use crate::locale::Locale;
use crate::sink::Chunk;
use crate::typecheck::operands::{FormatText, IsFormat};
use crate::value::Arg;

/// A macro call that the runtime's loop prints. Its methods make the only field of that call.
pub struct Interpreted<'a> {
    pub(super) format: Chunk<'a>,
    /// The steps of a constant.
    pub(super) steps: &'a [Step],
    pub(super) args: &'a [Arg<'a>],
    pub(super) locale: &'a Locale,
    pub(super) errno: i32,
}

/// The call with these operands.
#[inline]
pub fn interpreted<'a, T: ?Sized>(
    format: &'a dyn IsFormat<T>,
    args: &'a [Arg<'a>],
    locale: &'a Locale,
    errno: i32,
) -> Interpreted<'a> {
    Interpreted { format: format.text(), steps: &[], args, locale, errno }
}

/// The original of a translation.
pub struct Original<'a> {
    text: Chunk<'a>,
    signatures: &'static str,
}

/// `signatures` has the original's `Spec::signature` for each argument, or is empty.
#[inline]
pub fn original(
    text: &'static (impl FormatText + ?Sized),
    signatures: &'static str,
) -> Original<'static> {
    Original { text: text.chunk(), signatures }
}

impl Interpreted<'_> {
    /// Prints a format that is not a literal.
    #[inline]
    pub fn forgiving<D: Named>(&self) -> AnyField<'_> {
        AnyField::new(self, |this, out, table, _| {
            forgiving::print(out, &this.call(&this.config::<D>()));
            table
        })
    }

    /// Prints the format if it fits the arguments of `original`, and else `original`.
    #[inline]
    pub fn like<'a, D: Named>(&'a self, original: &'a Original<'a>) -> AnyField<'a> {
        AnyField::new((self, original), |field, out, table, _| {
            let (this, original) = *field;
            let config = this.config::<D>();
            let signatures = original.signatures.as_bytes();
            crate::translation::print::print(out, &this.call(&config), original.text, signatures);
            table
        })
    }

    /// Prints a literal whose first argument may turn out to be a list of them all.
    #[inline]
    pub fn spread<D: Named>(&self) -> AnyField<'_> {
        AnyField::new(self, |this, out, table, _| {
            let config = this.config::<D>();
            let original = Some(this.format.as_bytes());
            forgiving::print_verified(out, &Call { original, ..this.call(&config) }, None);
            table
        })
    }

    /// Prints a constant.
    #[inline]
    pub fn constant<D: Named>(&self) -> AnyField<'_> {
        AnyField::new(self, |this, out, table, _| {
            forgiving::print_verified(out, &this.call(&this.config::<D>()), Some(this.steps));
            table
        })
    }

    #[inline]
    fn config<D: Named>(&self) -> Config {
        Config { rules: D::RULES, settings: settings::<D>(self.locale) }
    }

    #[inline]
    fn call<'a>(&'a self, config: &'a Config) -> Call<'a> {
        Call { errno: Some(self.errno).into(), ..Call::new(config, self.format, self.args) }
    }
}
