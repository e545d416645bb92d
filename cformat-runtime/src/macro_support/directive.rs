//! The typed call for one directive of a literal.
//!
//! The conversion, the flags and the length arrive as a const generic argument, and fold into the
//! renderer, as does the precision of a float. Other numbers are read from the table, which costs next to
//! nothing and lets all of a program's `%5d` and `%12d` share one function.

use core::marker::PhantomData;
use core::ops::Range;

use cformat_syntax::table::Header;
use cformat_syntax::{Conversion, Flags, Spec};

use crate::convert::{MAX_FIELD, Rules, Settings, number, star, unwrap};
use crate::dialect::{Named, named};
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::locale::Locale;
use crate::render::text;
use crate::sink::{Chunk, Out, guarded};
use crate::typecheck::routes::Route;
use crate::value::Value;

/// A directive, as far as its type tells.
pub trait Known: Named {
    /// Its conversion, flags and length.
    const SPEC: Spec;
    /// Whether it is all of its table.
    const IS_ALONE: bool = false;
}

/// The directive of dialect `D` with this [`Spec::shape`]. A `PRECISION` of 0 leaves that to the table.
pub struct Shaped<D, const SHAPE: u64, const PRECISION: u32 = 0>(PhantomData<D>);

impl<D: Named, const SHAPE: u64, const PRECISION: u32> Named for Shaped<D, SHAPE, PRECISION> {
    const RULES: &'static Rules = D::RULES;
}

impl<D: Named, const SHAPE: u64, const PRECISION: u32> Known for Shaped<D, SHAPE, PRECISION> {
    const SPEC: Spec = Spec::from_shape(SHAPE).with_numbers((0, PRECISION));
}

/// A directive with no text before it and no other after it, as where a number is only to be spelled.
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
        /// Most directives are one of these few, and a name is quicker to compile than a number.
        pub type $name = Shaped<named::c, { Spec::plain(Conversion::$conversion).shape() }>;
    )*};
}
plain!(PlainText Text PlainSigned Signed PlainUnsigned Unsigned);

/// Prints the text and the directive at the start of `table`, and returns the rest. With `small` the
/// optimiser may inline one that is seldom used, which reads the table at compile time and saves a frame.
#[cfg_attr(not(feature = "small"), inline(never))]
#[cfg_attr(feature = "small", inline)]
pub(super) fn put<'a, K: Known, R: Route<&'a T>, T: ?Sized>(
    out: &mut Out,
    value: &'a T,
    table: &'static str,
) -> &'static str {
    guarded(
        out,
        #[inline(always)]
        |out| step::<K>(out, R::arg(&value).0, table, None),
    )
}

/// The same with a `*` or a locale.
#[inline(never)]
pub(super) fn put_with<'a, K: Known, R: Route<&'a T>, T: ?Sized>(
    out: &mut Out,
    value: &'a T,
    table: &'static str,
    extras: &Extras<'_>,
) -> &'static str {
    guarded(
        out,
        #[inline(always)]
        |out| step::<K>(out, R::arg(&value).0, table, Some(extras)),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn step<K: Known>(
    out: &mut Out,
    value: Value<'_>,
    table: &'static str,
    extras: Option<&Extras<'_>>,
) -> &'static str {
    let Some((mut spec, written, rest)) = up_to::<K>(out, table) else { return "" };
    let with_locale;
    let settings = match extras {
        Some(extras) => {
            with_locale = settings::<K>(extras.locale);
            &with_locale
        }
        None => const { &settings::<K>(&Locale::DEFAULT) },
    };
    // The macro knows only the limit of the targets that can count that far.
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

/// Prints the text at the start of `table`. Returns the directive after it, its bytes in the table, and the rest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn up_to<K: Known>(
    out: &mut Out,
    table: &'static str,
) -> Option<(Spec, Range<usize>, &'static str)> {
    let header = Header::read_numbers(table.as_bytes(), K::SPEC)?;
    let ([text, start, end], mut spec) = (header.offsets(), header.entry.spec);
    if const { K::SPEC.numbers().1 > 0 } {
        spec = spec.with_precision(const { K::SPEC.numbers().1 });
    }
    if const { !K::IS_ALONE } && text < start && !out.text_before(Chunk::Text(table), text..start) {
        put_text(out, table, text, start);
    }
    Some((
        spec,
        start..end,
        if const { K::IS_ALONE } { "" } else { table.get(end..).unwrap_or_default() },
    ))
}

#[cold]
#[inline(never)]
fn put_text(out: &mut Out, table: &str, start: usize, end: usize) {
    out.text_inline(table.get(start..end).unwrap_or_default());
}

/// The branches are `const`, so that the compiler does not even instantiate the others.
#[cfg_attr(not(debug_assertions), inline(always))]
fn convert<K: Known>(out: &mut Out, spec: Spec, value: Value<'_>, settings: &Settings) -> Done {
    if const { K::SPEC.conversion().is_integer() && !K::RULES.lays_out_integers } {
        if let Value::Int(int) = value {
            return number::print_int(out, spec, int, settings);
        }
    } else if const { matches!(K::SPEC.conversion(), Conversion::Text) }
        && let Value::Str(string) = value
    {
        text::chunk(out, spec, Chunk::Text(string));
        return Ok(());
    }
    let converter = const { *K::RULES.converter(K::SPEC.conversion()) };
    unwrap::coerce(out, spec, &value, settings, converter)
}

#[inline(always)]
pub(super) const fn settings<D: Named>(locale: &Locale) -> Settings {
    Settings { locale: *locale, forgiving: true, ..const { D::RULES.settings } }
}

/// Fails the call if it can fail for this, and else copies the directive.
#[cold]
fn refuse(out: &mut Out, fault: Fault, written: Option<&str>) {
    if fault.is_wrong_argument() || !out.fail(fault) {
        out.text(written.unwrap_or_default());
    }
}

/// Prints text of the format that is not UTF-8, and so cannot stand in a table.
pub fn put_bytes(out: &mut Out, bytes: &[u8]) {
    guarded(out, |out| out.bytes(bytes));
}

/// What the argument of a `*` has given.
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

/// What few directives need.
pub struct Extras<'a> {
    /// For the width and for the precision. `None` after a fault.
    stars: Option<[Option<Signed>; 2]>,
    locale: &'a Locale,
}

/// Made before anything is written, so that a `*` which fails the call leaves a stream untouched.
#[inline]
pub fn extras<'a, K: Known>(out: &mut Out, stars: [Star; 2], locale: &'a Locale) -> Extras<'a> {
    let [width, precision] = stars.map(|star| star.0.transpose());
    let stars = width.and_then(|width| Ok([width, precision?]));
    let extras = Extras { stars: stars.as_ref().ok().copied(), locale };
    let mut spec = K::SPEC;
    if let Err(fault) = stars.and_then(|_| extras.fill(&mut spec, &Settings::C)) {
        out.fail(fault);
    }
    extras
}

impl Extras<'_> {
    #[inline(always)]
    fn fill(&self, spec: &mut Spec, settings: &Settings) -> Done {
        let [width, precision] = self.stars.ok_or(Fault::WRONG)?;
        width.map_or(Ok(()), |count| star::set(spec, Flags::WIDTH, count, settings))?;
        precision.map_or(Ok(()), |count| star::set(spec, Flags::PRECISION, count, settings))
    }
}
