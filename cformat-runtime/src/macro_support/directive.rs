//! The typed call for one directive of a literal.
//!
//! The conversion, the flags and the length arrive as a const generic argument, and fold into the
//! renderer, as does the precision of a float. Other numbers are read from the table, which costs
//! next to nothing and lets all of a program's `%5d` and `%12d` share one function.

use core::marker::PhantomData;
use core::ops::Range;

use cformat_syntax::table::Header;
use cformat_syntax::{Conversion, Flags, Spec};

use super::field::{AnyField, Child, Table};
use crate::convert::{MAX_FIELD, Rules, Settings, number, star, unwrap};
use crate::dialect::{Named, named};
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::locale::Locale;
use crate::render;
use crate::sink::{Chunk, Out};
use crate::typecheck::routes::Route;
use crate::value::Value;

/// A type that carries what is known of a directive at compile time.
pub trait Known: Named {
    /// Its conversion, flags and length.
    const SPEC: Spec;
    /// Whether the table has only this directive, with no text before it.
    const IS_ALONE: bool = false;
}

/// The directive of dialect `D` with this [`Spec::shape`]. If `PRECISION` is 0, the table has the
/// precision.
pub struct Shaped<D, const SHAPE: u64, const PRECISION: u32 = 0>(PhantomData<D>);

impl<D: Named, const SHAPE: u64, const PRECISION: u32> Named for Shaped<D, SHAPE, PRECISION> {
    const RULES: &'static Rules = D::RULES;
}

impl<D: Named, const SHAPE: u64, const PRECISION: u32> Known for Shaped<D, SHAPE, PRECISION> {
    const SPEC: Spec = Spec::from_shape(SHAPE).with_numbers(0, PRECISION);
}

/// The only directive of a literal, with no text before it, as in `"%d"`.
pub struct Alone<K>(PhantomData<K>);

impl<K: Named> Named for Alone<K> {
    const RULES: &'static Rules = K::RULES;
}

impl<K: Known> Known for Alone<K> {
    const SPEC: Spec = K::SPEC;
    const IS_ALONE: bool = true;
}

macro_rules! plain {
    ($($name:ident $conversion:ident)*) => {$(
        /// A name for a common directive, which is quicker to compile than the number of its shape.
        pub type $name = Shaped<named::c, { Spec::plain(Conversion::$conversion).shape() }>;
    )*};
}
plain!(PlainText Text PlainSigned Signed PlainUnsigned Unsigned);

/// A directive that can print the argument of a literal. `cformat-ffi` has directives of its own.
pub trait TakesValue {
    /// Prints the text at the start of `table`, and then `value`, which takes the route `R`.
    fn put<'r, R: Route<V>, V>(
        value: &'r V,
        out: &mut Out,
        table: Table,
        child: Child<'_, 'r>,
    ) -> Table;
}

impl<K: Known> TakesValue for K {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<'r, R: Route<V>, V>(
        value: &'r V,
        out: &mut Out,
        table: Table,
        child: Child<'_, 'r>,
    ) -> Table {
        let value = R::arg(value).0;
        if const { K::SPEC.shape() == Spec::plain(Conversion::Text).shape() }
            && let Some(shown) = value.facet(true).displayed()
            && let Some(child) = child
        {
            *child = Some(shown);
            return up_to::<K>(out, table).map_or("", |(.., rest)| rest);
        }
        step::<K>(out, value, table, None)
    }
}

/// Like [`TakesValue::put`], for a directive with a `*` or a call with a locale.
pub(super) fn put_with<K: Known, R: Route<V>, V>(
    field: &(V, &Extras<'_>),
    out: &mut Out,
    table: Table,
    _: Child<'_, '_>,
) -> Table {
    let (value, extras) = field;
    step::<K>(out, R::arg(value).0, table, Some(extras))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn step<K: Known>(
    out: &mut Out,
    value: Value<'_>,
    table: Table,
    extras: Option<&Extras<'_>>,
) -> Table {
    let Some((mut spec, written, rest)) = up_to::<K>(out, table) else { return "" };
    let with_locale;
    let settings = match extras {
        Some(extras) => {
            with_locale = settings::<K>(extras.locale);
            &with_locale
        }
        None => const { &settings::<K>(&Locale::DEFAULT) },
    };
    // The macro has checked against the usual limit. Where a `usize` has 16 bits, the limit is
    // lower.
    let fits =
        const { usize::BITS >= u32::BITS } || spec.numbers().0.max(spec.numbers().1) <= MAX_FIELD;
    let done = match extras.map_or(Ok(()), |extras| extras.fill(&mut spec, settings)) {
        Ok(()) if fits => convert::<K>(out, spec, value, settings),
        filled => filled.and(Err(Fault::FieldLimit)),
    };
    if let Err(fault) = done {
        refuse(out, fault, table.get(written));
    }
    rest
}

/// Prints the text at the start of `table`. Returns the directive that follows the text, the range
/// in `table` where that directive is written, and the rest of the table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn up_to<K: Known>(out: &mut Out, table: Table) -> Option<(Spec, Range<usize>, Table)> {
    let header = Header::read(table.as_bytes(), K::SPEC)?;
    let [text, start, end] = header.offsets();
    let mut spec = header.spec;
    if const { K::SPEC.numbers().1 > 0 } {
        spec = spec.with_precision(const { K::SPEC.numbers().1 });
    }
    if const { !K::IS_ALONE } && text < start && !out.text_before(Chunk::Text(table), text..start) {
        put_text(out, table, text..start);
    }
    Some((
        spec,
        start..end,
        if const { K::IS_ALONE } { "" } else { table.get(end..).unwrap_or_default() },
    ))
}

/// The copy of a text that `text_before` has declined. With `small` that is every text.
#[cfg_attr(not(feature = "small"), cold)]
#[inline(never)]
fn put_text(out: &mut Out, table: Table, part: Range<usize>) {
    out.text_inline(table.get(part).unwrap_or_default());
}

/// Prints a value. The conditions are `const`, so the compiler instantiates only the branch that is
/// taken.
#[cfg_attr(not(debug_assertions), inline(always))]
fn convert<K: Known>(out: &mut Out, spec: Spec, value: Value<'_>, settings: &Settings) -> Done {
    if const { K::SPEC.conversion().is_integer() && !K::RULES.lays_out_integers } {
        if let Value::Int(int) = value {
            return number::print_int(out, spec, int, settings);
        }
    } else if const { matches!(K::SPEC.conversion(), Conversion::Text) }
        && let Value::Str(string) = value
    {
        render::text::chunk(out, spec, Chunk::Text(string));
        return Ok(());
    }
    let converter = const { *K::RULES.converter(K::SPEC.conversion()) };
    unwrap::coerce(out, spec, &value, settings, converter)
}

#[inline(always)]
pub(super) const fn settings<D: Named>(locale: &Locale) -> Settings {
    Settings { locale: *locale, forgiving: true, ..const { D::RULES.settings } }
}

/// Fails the call if its macro returns errors, and else prints the directive as written. A wrong
/// argument never fails a call.
#[cold]
fn refuse(out: &mut Out, fault: Fault, written: Option<&str>) {
    if fault.is_wrong_argument() || !out.fail(fault) {
        out.text(written.unwrap_or_default());
    }
}

/// The field for text of the format that is not UTF-8, and so cannot stand in the table.
#[inline]
pub fn raw_text(bytes: &'static [u8]) -> AnyField<'static> {
    AnyField::new(bytes, |bytes, out, table, _| {
        out.bytes(bytes);
        table
    })
}

/// The first field of a literal whose `%n` counts characters.
#[inline]
pub fn count_chars() -> AnyField<'static> {
    AnyField::new((), |(), out, table, _| {
        out.count_chars();
        table
    })
}

/// The count that the argument of a `*` gives, or why it gives none.
pub struct Star(Option<Result<Signed, Fault>>);

impl Star {
    /// There is no `*`.
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub(super) fn read<D: Named>(value: Value<'_>) -> Self {
        let (to_count, whole) = const { (D::RULES.star, D::RULES.integer.walks_trees) };
        Self(Some(star::read(value, const { &settings::<D>(&Locale::DEFAULT) }, to_count, whole)))
    }
}

/// The counts for `*` and the locale, which few directives need.
pub struct Extras<'a> {
    /// The counts for the width and the precision. `None` if an argument gave no count.
    stars: Option<[Option<Signed>; 2]>,
    /// Why a `*` fails the call.
    fault: Option<Fault>,
    locale: &'a Locale,
}

/// Reads the `*` of a directive.
#[inline]
pub fn extras<K: Known>(stars: [Star; 2], locale: &Locale) -> Extras<'_> {
    let [width, precision] = stars.map(|star| star.0.transpose());
    let stars = width.and_then(|width| Ok([width, precision?]));
    let extras = Extras { stars: stars.as_ref().ok().copied(), fault: None, locale };
    let mut spec = K::SPEC;
    let fault = stars.and_then(|_| extras.fill(&mut spec, &Settings::C)).err();
    Extras { fault, ..extras }
}

/// The first field of a literal with a `*`. So a `*` that fails the call leaves a stream untouched.
#[inline]
pub fn check_stars<'a>(all: &'a [Extras<'a>]) -> AnyField<'a> {
    AnyField::new(all, |all, out, table, _| {
        for fault in all.iter().filter_map(|extras| extras.fault.as_ref()) {
            out.fail(fault.clone());
        }
        table
    })
}

impl Extras<'_> {
    #[inline(always)]
    fn fill(&self, spec: &mut Spec, settings: &Settings) -> Done {
        let [width, precision] = self.stars.ok_or(Fault::WRONG)?;
        width.map_or(Ok(()), |count| star::set(spec, Flags::WIDTH, count, settings))?;
        precision.map_or(Ok(()), |count| star::set(spec, Flags::PRECISION, count, settings))
    }
}
